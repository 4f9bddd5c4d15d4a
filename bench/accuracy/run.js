// Scores the builder rule and the cast rule against the labels in this folder. README.md lists the options.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { candidatesIn } from "./candidates.js";
import { installTypes } from "./dependencies.js";
import { programMakerFor, sourcesOf } from "./program.js";
import {
  commitOf,
  fail,
  fromCaller,
  readSet,
  repositoryAt,
  requireCheckouts,
  SETS,
  strayLabelsOf,
} from "./sets.js";

const SCOPES = ["default", "possible"];

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    set: { type: "string", multiple: true, default: SETS },
    only: { type: "string", multiple: true },
    scope: { type: "string", multiple: true, default: ["default"] },
    verbose: { type: "boolean" },
    "skip-missing": { type: "boolean" },
    "skip-suggestions": { type: "boolean" },
    "skip-types": { type: "boolean" },
    fixes: { type: "boolean" },
    compare: { type: "string" },
    prepare: { type: "boolean" },
    unlabelled: { type: "string" },
  },
});
if (positionals.length !== 1) fail("Give the folder that holds the checkouts, each as <owner>/<name>.");
if (!options.scope.every((scope) => SCOPES.includes(scope))) fail(`--scope takes ${SCOPES.join(" or ")}.`);
const checkouts = fromCaller(positionals[0]);

function withTypes(repository) {
  return options["skip-types"]
    ? repository
    : { ...repository, types: installTypes(repository, join(checkouts, ".types")) };
}

/** Runs no rule, so that a new repository can be labelled before one has seen it. */
function printCandidates(name) {
  const commit = commitOf(join(checkouts, name));
  if (!commit) fail(`There is no checkout at ${join(checkouts, name)}`);
  const repository = withTypes(repositoryAt(checkouts, name, { commit }));
  const program = programMakerFor(repository)();
  for (const source of sourcesOf(program, repository.directory))
    for (const { kind, place, text } of candidatesIn(program, source))
      console.log(kind, place, text.replace(/\s+/g, " ").slice(0, 200));
}

function printStrayLabels(set, labelsByRepository) {
  const labels = labelsByRepository.flat();
  console.log(
    `${set}: ${labelsByRepository.length} repositories, ${labels.length} labels that point at nothing`,
  );
  for (const label of labels) console.log(`  ${label}`);
  if (labels.length > 0) process.exitCode = 1;
}

/** What to `measure` in each repository, and how to `print` a set's results. Only the chosen mode's code is loaded. */
async function chooseMode() {
  if (options.prepare) {
    const measure = (repository) => strayLabelsOf(repository).map((label) => `${repository.name} ${label}`);
    return { measure, print: printStrayLabels };
  }
  if (options.fixes) {
    const { scoreFixes, printFixScores } = await import("./fixes.js");
    return {
      measure: (repository, note) => scoreFixes(repository, note),
      print: printFixScores,
      needsBuilders: true,
    };
  }
  if (options.compare) {
    const { compareBuilders, printComparison } = await import("./compare.js");
    const build = fromCaller(options.compare);
    if (!existsSync(join(build, "dist")))
      fail(`--compare takes a built copy of this package, and ${build} has no dist.`);
    return {
      measure: (repository) => compareBuilders(repository, build),
      print: printComparison,
      needsBuilders: true,
    };
  }
  const { score, printScores } = await import("./score.js");
  const settings = { scopes: [...new Set(options.scope)], checksSuggestions: !options["skip-suggestions"] };
  return { measure: (repository, note) => score(repository, note, settings), print: printScores };
}

function chooseRepositories(needsBuilders) {
  const isWanted = ({ name, labels }) =>
    (options.only?.includes(name) ?? true) && (!needsBuilders || labels.builders?.length > 0);
  const sets = options.set.map((set) => [set, readSet(set, checkouts).filter(isWanted)]);
  const chosen = sets.flatMap(([, repositories]) => repositories);
  const unknown = options.only?.find((wanted) => !chosen.some(({ name }) => name === wanted));
  const condition = needsBuilders ? " that have labelled builders" : "";
  if (unknown)
    fail(
      `--only names ${unknown}, which is not among the repositories${condition} in ${options.set.join(", ")}.`,
    );
  const isKept = ({ checkout }) => !options["skip-missing"] || existsSync(checkout);
  const missing = chosen.filter((each) => !isKept(each));
  if (missing.length > 0) console.log(`Left out ${missing.length} repositories that have no checkout.`);
  requireCheckouts(chosen.filter(isKept));
  return sets
    .map(([set, repositories]) => [set, repositories.filter(isKept)])
    .filter(([, repositories]) => repositories.length > 0);
}

if (options.unlabelled) printCandidates(options.unlabelled);
else {
  const { measure, print, needsBuilders } = await chooseMode();
  for (const [set, untyped] of chooseRepositories(needsBuilders)) {
    const repositories = untyped.map(withTypes);
    const results = repositories.map((repository) =>
      measure(repository, (text) => options.verbose && console.log(repository.name, text)),
    );
    print(set, results);
    for (const { name, types } of repositories)
      if (types?.skipped.length > 0) console.log(`  not installed for ${name}: ${types.skipped.join(", ")}`);
  }
}
