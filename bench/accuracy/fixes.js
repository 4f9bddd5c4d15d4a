// Runs the code of `check --fix` on a checkout, in memory. It is trusted only for its edits: ESLint and the compiler
// judge the texts before and after them, in programs of their own.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { buildSync } from "esbuild";
import ts from "typescript";
import { programMakerFor, ROOT, sourcesOf } from "./program.js";
import { reportsIn, RULES } from "./reports.js";
import { share } from "./score.js";

/** The package exports none of these, so they are bundled from its source. */
function loadInternals() {
  const contents = `
    export { contextOf } from "./src/analysis/context.js";
    export { buildersOf } from "./src/flow/builders/builders.js";
    export { sourcesIn } from "./src/flow/builders/sources.js";
    export { lintFile } from "./src/hosts/command/check/linter.js";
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

const { buildersOf, contextOf, editsIn, fixInMemory, lintFile, originOf, sourcesIn, touches } =
  loadInternals();

function fixCheckout(repository) {
  const makeProgram = programMakerFor(repository);
  return fixInMemory({
    snapshotWith(texts) {
      const context = contextOf(compiler, makeProgram(texts));
      const sources = sourcesOf(context.program, repository.directory).map(({ file }) => ({ context, file }));
      return { contexts: [context], sources };
    },
    findingsIn: ({ context: { program }, file }) =>
      program.getSyntacticDiagnostics(file).length > 0
        ? []
        : lintFile(program, file, { preset: "recommended", sinks: [] }),
    obstacleTo: () => undefined,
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

function formatOf(program, { file, position }) {
  const context = contextOf(compiler, program);
  const source = sourcesIn(context, file).find(({ parameter }) => parameter.getStart() === position);
  return (source && buildersOf(context, []).routeOf(source)?.format) ?? "unknown";
}

function typeErrorsIn(program, directory) {
  return program
    .getSourceFiles()
    .filter(({ fileName }) => !relative(directory, fileName).startsWith(".."))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, start, code, messageText }) => {
      const { line, character } = file.getLineAndCharacterOfPosition(start);
      return {
        // Only the first few unknown names of a program get the code of "Did you mean".
        rule: `TS${code === 2552 ? 2304 : code}`,
        file,
        position: start,
        place: `${relative(directory, file.fileName)}:${line + 1}:${character + 1}`,
        message: ts.flattenDiagnosticMessageText(messageText, " "),
      };
    });
}

/** Pairs each problem with one of its kind at the place that it came from. */
function compare(before, after, rounds) {
  const gone = new Set(before);
  const added = after.filter(({ rule, file, position }) => {
    const origin = firstOriginOf(rounds, file.fileName, position);
    const old = [...gone].find(
      (each) =>
        each.rule === rule &&
        each.file.fileName === file.fileName &&
        touches(origin, { start: each.position, end: each.position }),
    );
    return !gone.delete(old);
  });
  return { gone, added };
}

/** `note` is told of each builder that is still reported, each fix that was left out, and each new report and error. */
export function scoreFixes(repository, note, { after: fixed, rounds, leftOut } = fixCheckout(repository)) {
  const { directory, labels } = repository;
  const makeProgram = programMakerFor(repository);
  const problemsIn = (program) => [
    ...reportsIn(program, sourcesOf(program, directory), { rules: Object.keys(RULES) }),
    ...(rounds.length > 0 ? typeErrorsIn(program, directory) : []),
  ];
  const program = makeProgram();
  const before = problemsIn(program);
  const { gone, added } = compare(
    before,
    rounds.length > 0 ? problemsIn(makeProgram(fixed.texts)) : before,
    rounds,
  );
  const builders = before
    .filter(({ rule }) => rule === "builders")
    .map((report) => ({
      place: report.place,
      format: formatOf(program, report),
      isFinished: gone.has(report),
      isLabelled: labels.builders.includes(report.place),
    }));
  for (const { isFinished, format, place } of builders) if (!isFinished) note(`left (${format}): ${place}`);
  for (const { file, start, reason } of leftOut)
    note(
      `fix left out: ${relative(directory, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1} ${reason}`,
    );
  for (const { rule, place, message } of added)
    note(`new in ${rule}: ${place} of the fixed text: ${message}`);
  return {
    builders,
    casts: before.filter(({ rule }) => rule === "casts").map((report) => ({ isFinished: gone.has(report) })),
    fixes: rounds.flat().length,
    newReports: added.filter(({ rule }) => rule === "builders").length,
    hasNewTypeError: added.some(({ rule }) => rule.startsWith("TS")),
    hasNewBuildError: added.some(({ rule }) => rule === "buildErrors"),
  };
}

export function printFixScores(name, scores) {
  const sum = (key) => scores.reduce((total, score) => total + Number(score[key]), 0);
  const print = (label, reports) =>
    console.log(`  ${label}: ${share(reports, ({ isFinished }) => isFinished)}`);
  const builders = scores.flatMap((score) => score.builders);
  const inFormat = (wanted) => builders.filter(({ format }) => format === wanted);
  const labelled = builders.filter(({ isLabelled }) => isLabelled);
  const casts = scores.flatMap((score) => score.casts);
  console.log(`${name}: ${scores.length} repositories with labelled builders, ${sum("fixes")} fixes applied`);
  print("reported builders that get a finishing fix", builders);
  for (const format of new Set(builders.map((each) => each.format).sort()))
    print(`  ${format}`, inFormat(format));
  print("the same, of those that are labelled", labelled);
  print("reports of the cast rule that get a fix", casts);
  console.log(`  new builder reports: ${sum("newReports")}`);
  console.log(`  repositories with a new type error: ${sum("hasNewTypeError")}`);
  console.log(`  repositories with a new build error: ${sum("hasNewBuildError")}`);
}
