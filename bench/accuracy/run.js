// Scores the builder rule and the cast rule against the labels in this folder, or else what `check --fix` mends.
//   npm run bench:accuracy -- <folder of checkouts> [--fixes] [--set unseen] [--only <owner/name>] [--verbose]
//   npm run bench:accuracy -- <folder of checkouts> --unlabelled <owner/name>
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { candidatesIn } from "./candidates.js";
import { programMakerFor, sourcesOf } from "./program.js";
import { reportsIn, RULES } from "./reports.js";
import { errorAfter } from "./suggestions.js";

const SETS = ["unseen", "fitted", "tuning"];
const LABELLED = ["builders", "casts"];

function fail(message) {
  console.error(message);
  process.exit(2);
}

/** A set is a JSON file of `{ "owner/name": { commit, folder?, builders, casts? } }`. A label is `path:line:column`. */
function readSet(name) {
  const path = SETS.includes(name) ? new URL(`${name}.json`, import.meta.url) : name;
  if (!existsSync(path))
    fail(`--set takes ${SETS.join(", ")} or the path of a file like theirs, not ${name}`);
  return Object.entries(JSON.parse(readFileSync(path, "utf8")));
}

function commitOf(checkout) {
  if (!existsSync(join(checkout, ".git"))) return undefined;
  return execFileSync("git", ["-C", checkout, "rev-parse", "HEAD"], { encoding: "utf8" }).trim();
}

function requireCheckouts(folder, repositories) {
  const commands = repositories.flatMap(([name, { commit }]) => {
    const checkout = join(folder, name);
    const found = commitOf(checkout);
    const clone = found ? [] : [`git clone https://github.com/${name} ${checkout}`];
    return found === commit ? [] : [...clone, `git -C ${checkout} checkout ${commit}`];
  });
  if (commands.length > 0)
    fail(`Some checkouts are missing or at another commit. Run:\n\n${commands.join("\n")}`);
}

/** Counts for one repository. `note` is told of each miss, false report and broken suggestion. */
function score(directory, labels, note) {
  const makeProgram = programMakerFor(directory);
  const program = makeProgram();
  const kinds = LABELLED.filter((kind) => labels[kind]);
  const reports = reportsIn(program, directory, kinds);
  const counts = {};
  for (const kind of kinds) {
    const own = reports.filter(({ rule }) => rule === kind);
    const missed = labels[kind].filter((label) => !own.some(({ place }) => place === label));
    const wrong = own.filter(({ place }) => !labels[kind].includes(place));
    for (const place of missed) note(`missed in ${kind}: ${place}`);
    for (const { place, message } of wrong) note(`false in ${kind}: ${place} ${message}`);
    counts[kind] = {
      labelled: labels[kind].length,
      found: labels[kind].length - missed.length,
      reports: own.length,
      right: own.length - wrong.length,
    };
  }
  const errors = reports.flatMap((report) =>
    report.suggestions.map((suggestion) => {
      const error = errorAfter({ program, makeProgram }, report, suggestion);
      if (error) note(`broken suggestion: ${report.place} ${error}`);
      return error;
    }),
  );
  return {
    ...counts,
    suggestions: { offered: errors.length, valid: errors.filter((error) => !error).length },
  };
}

function printScores(name, scores) {
  const sum = (kind, key) => scores.reduce((total, each) => total + (each[kind]?.[key] ?? 0), 0);
  const share = (kind, part, whole) => {
    const [some, all] = [sum(kind, part), sum(kind, whole)];
    return `${some} of ${all}${all > 0 ? ` (${Math.round((100 * some) / all)}%)` : ""}`;
  };
  console.log(`${name}: ${scores.length} repositories`);
  for (const [kind, rule] of Object.entries(RULES).filter(([kind]) => scores.some((each) => each[kind])))
    console.log(
      `  ${rule}: found ${share(kind, "found", "labelled")}, reports right ${share(kind, "right", "reports")}`,
    );
  console.log(`  suggestions that type-check: ${share("suggestions", "valid", "offered")}`);
}

/** Runs no rule, so that a new repository can be labelled before one has seen it. */
function printCandidates(directory) {
  if (!existsSync(directory)) fail(`There is no checkout at ${directory}`);
  const program = programMakerFor(directory)();
  for (const source of sourcesOf(program, directory))
    for (const { kind, place, node } of candidatesIn(program, source))
      console.log(
        kind,
        place,
        (kind === "cast" ? node : node.parent).getText().replace(/\s+/g, " ").slice(0, 200),
      );
}

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    set: { type: "string", multiple: true, default: SETS },
    verbose: { type: "boolean" },
    fixes: { type: "boolean" },
    only: { type: "string", multiple: true },
    unlabelled: { type: "string" },
  },
});
if (positionals.length !== 1) fail("Give the folder that holds the checkouts, each as <owner>/<name>.");
// npm runs a script in the package's folder.
const folder = resolve(process.env.INIT_CWD ?? "", positionals[0]);

if (options.unlabelled) printCandidates(join(folder, options.unlabelled));
else {
  const isWanted = ([repository, { builders }]) =>
    (options.only?.includes(repository) ?? true) && (!options.fixes || builders?.length > 0);
  const sets = options.set
    .map((name) => [name, readSet(name).filter(isWanted)])
    .filter(([, repositories]) => repositories.length > 0);
  const chosen = sets.flatMap(([, repositories]) => repositories);
  const unknown = options.only?.find((name) => !chosen.some(([repository]) => repository === name));
  const condition = options.fixes ? " that have labelled builders" : "";
  if (unknown)
    fail(
      `--only names ${unknown}, which is not among the repositories${condition} in ${options.set.join(", ")}.`,
    );
  const { scoreFixes, printFixScores } = options.fixes ? await import("./fixes.js") : {};
  requireCheckouts(folder, chosen);
  for (const [name, repositories] of sets) {
    const scores = repositories.map(([repository, labels]) =>
      (scoreFixes ?? score)(
        join(folder, repository, labels.folder ?? ""),
        labels,
        (text) => options.verbose && console.log(repository, text),
      ),
    );
    (printFixScores ?? printScores)(name, scores);
  }
}
