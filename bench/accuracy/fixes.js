// Runs the code of `check --fix` on a checkout, in memory, and follows each reported builder through the edits.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import ts from "typescript";
import { programMakerFor, sourcesOf } from "./program.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const BUILDER_RULE = "typed-variadics/no-untyped-packet-builder";

/** The package exports none of these, so they are bundled from its source. */
function loadInternals() {
  const contents = `
    export { contextOf } from "./src/analysis/context.js";
    export { buildersOf } from "./src/flow/builders/builders.js";
    export { sourcesIn } from "./src/flow/builders/sources.js";
    export { lintFile } from "./src/hosts/command/check/linter.js";
    export { filesAffectedBy, newErrorsIn } from "./src/hosts/command/fix/new-errors.js";
    export { fixInMemory } from "./src/hosts/command/fix/rounds.js";
    export { editsIn, originOf, touches } from "./src/hosts/command/fix/text-edits.js";`;
  mkdirSync(join(ROOT, ".scratch"), { recursive: true });
  const folder = mkdtempSync(join(ROOT, ".scratch", "accuracy-"));
  const outfile = join(folder, "internals.cjs");
  // As in src/hosts/compiler-bound.ts, the bundle takes its `require` as an argument.
  const wrapper = {
    banner: { js: "module.exports = (require) => { const module = {};" },
    footer: { js: "return module.exports; };" },
  };
  buildSync({
    stdin: { contents, resolveDir: ROOT },
    outfile,
    bundle: true,
    platform: "node",
    external: ["typescript"],
    ...wrapper,
  });
  const require = createRequire(import.meta.url);
  const instantiate = require(outfile);
  rmSync(folder, { recursive: true });
  return instantiate((id) => (id === "typescript" ? compiler : require(id)));
}

/** The compiler's members are getters, which are slow to call through. */
const compiler = { ...ts, __esModule: true };
compiler.default = compiler;

const {
  buildersOf,
  contextOf,
  editsIn,
  filesAffectedBy,
  fixInMemory,
  lintFile,
  newErrorsIn,
  originOf,
  sourcesIn,
  touches,
} = loadInternals();

function fixCheckout(directory) {
  const makeProgram = programMakerFor(directory);
  return fixInMemory({
    snapshotWith(texts) {
      const context = contextOf(compiler, makeProgram(texts));
      const sources = sourcesOf(context.program, directory).map(({ file }) => ({ context, file }));
      return { contexts: [context], sources };
    },
    findingsIn: ({ context: { program }, file }) =>
      program.getSyntacticDiagnostics(file).length > 0
        ? []
        : lintFile(program, file, { preset: "recommended", sinks: [] }),
    mayEdit: () => true,
  });
}

/** Where a position of the fixed file was before the first round. */
function firstOriginOf(rounds, path, position) {
  return rounds.reduceRight(
    ({ start, end }, changes) => {
      const edits = editsIn(path, changes);
      return { start: originOf(start, edits).start, end: originOf(end, edits).end };
    },
    { start: position, end: position },
  );
}

function builderReportsIn({ sources, findings }) {
  return sources.flatMap((source) =>
    findings
      .get(source.file.fileName)
      .filter(({ rule, isDisabled }) => rule === BUILDER_RULE && !isDisabled)
      .map((finding) => ({ ...source, ...finding, path: source.file.fileName })),
  );
}

function formatOf({ context, file, start }) {
  const source = sourcesIn(context, file).find(({ parameter }) => parameter.getStart() === start);
  return buildersOf(context, []).routeOf(source)?.format ?? "unknown";
}

/** `note` is told of each builder that is still reported, each new report and each new error. */
export function scoreFixes(directory, labels, note) {
  const { before, after, rounds } = fixCheckout(directory);
  const placeOf = ({ file, start }) => {
    const { line, character } = file.getLineAndCharacterOfPosition(start);
    return `${relative(directory, file.fileName).replaceAll("\\", "/")}:${line + 1}:${character + 1}`;
  };
  const left = builderReportsIn(after).map((report) => ({
    ...report,
    origin: firstOriginOf(rounds, report.path, report.start),
  }));
  const isSame = (old, { path, origin }) => path === old.path && touches(old, origin);
  const reported = builderReportsIn(before);
  const builders = reported.map((report) => {
    const [format, place] = [formatOf(report), placeOf(report)];
    const remaining = left.find((each) => isSame(report, each));
    const isOffered = remaining?.fixes.some(({ keepsWireFormat }) => keepsWireFormat);
    if (remaining) note(`left (${format}, ${isOffered ? "its fix adds an error" : "no fix"}): ${place}`);
    return { format, isFinished: !remaining, isLabelled: labels.builders.includes(place) };
  });
  const added = left.filter((report) => !reported.some((old) => isSame(old, report)));
  for (const report of added) note(`new report: ${placeOf(report)} of the fixed text`);

  // The rounds compare each step with the last. This compares the end with the start.
  const [[first], [last]] = [before.contexts, after.contexts];
  const errors = filesAffectedBy(last, [...after.texts.keys()]).flatMap((path) =>
    newErrorsIn(path, first, last, (position) => firstOriginOf(rounds, path, position)),
  );
  for (const error of errors)
    note(`new error: ${placeOf(error)} ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`);
  return { builders, newReports: added.length, newErrors: errors.length, fixes: rounds.flat().length };
}

export function printFixScores(name, scores) {
  const builders = scores.flatMap((score) => score.builders);
  const sum = (key) => scores.reduce((total, score) => total + score[key], 0);
  const print = (label, some) => {
    const finished = some.filter(({ isFinished }) => isFinished).length;
    if (some.length > 0)
      console.log(
        `  ${label}: ${finished} of ${some.length} (${Math.round((100 * finished) / some.length)}%)`,
      );
  };
  console.log(`${name}: ${scores.length} repositories with labelled builders, ${sum("fixes")} fixes applied`);
  print("reported builders that get a finishing fix", builders);
  for (const format of [...new Set(builders.map((each) => each.format))].sort())
    print(
      `  ${format}`,
      builders.filter((each) => each.format === format),
    );
  print(
    "of those that are labelled",
    builders.filter(({ isLabelled }) => isLabelled),
  );
  console.log(`  new builder reports: ${sum("newReports")}`);
  console.log(
    `  repositories with a new type error or build error: ${scores.filter(({ newErrors }) => newErrors > 0).length}`,
  );
}
