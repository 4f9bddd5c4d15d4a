import { createRequire } from "node:module";
import { dirname } from "node:path";
import { name as packageName } from "../../../../package.json";
import { isSupported, versionOf } from "../../../project/compiler.js";
import { realPathOf } from "../../../project/disk.js";
import { SetupError } from "../../../project/setup-error.js";
import { importsThisPackage } from "../../../project/unrewritten.js";
import { counted, relativePath } from "../problems.js";
import { projectsOf, sourcesIn, syntaxErrorsOf, type Source } from "../sources.js";
import { obstacleToRewrite, rewriteAll } from "./files.js";
import { neighboursOf } from "./neighbours.js";
import { fixInMemory, textOf, type Fixed, type FixHost } from "./rounds.js";

function requirePackage({ context: { ts, program }, file }: Source): void {
  const { fileName, impliedNodeFormat } = file;
  const options = program.getCompilerOptions();
  if (
    ts.resolveModuleName(packageName, fileName, options, ts.sys, undefined, undefined, impliedNodeFormat)
      .resolvedModule
  )
    return;
  throw new SetupError(
    `a fix would import ${packageName} in ${relativePath(fileName)}, where it cannot be found. ` +
      `Install it with "npm install ${packageName}", and run this again. No file was changed.`,
  );
}

/** We may be reading types through a stand-in, while the project is still compiled by its own TypeScript. */
function obstacleToImport(source: Source): string | undefined {
  const version = versionOf(createRequire(source.file.fileName), "typescript");
  if (version && !isSupported(version) && parseInt(version) < 6)
    return `would import ${packageName}, whose types are not for TypeScript ${version}. Upgrade to 5.9 or later`;
  requirePackage(source);
  return undefined;
}

/** Fixes the project on the disk. */
export function fix(configPath: string, findingsIn: FixHost["findingsIn"]): Fixed {
  const projects = projectsOf(configPath);
  const neighbours = neighboursOf(configPath, projects);
  function obstacleIn(source: Source): string | undefined {
    const { fileName } = source.file;
    const isInProject = projects.some(
      ({ config, path }) => config.rootNames.has(fileName) || fileName.startsWith(`${dirname(path)}/`),
    );
    if (!isInProject) return "is outside the project";
    // The file is then shared with code that we know nothing of.
    if (realPathOf(fileName) !== fileName) return "is reached through a symbolic link";
    if (syntaxErrorsOf(source).length > 0) return "has a syntax error";
    return obstacleToRewrite(fileName, textOf(source.file));
  }
  /** Decided when a file is first asked for, which is before its first edit. */
  const obstacles = new Map<string, string | undefined>();
  const fixed = fixInMemory({
    findingsIn,
    snapshotWith(texts) {
      const all = [...projects, ...neighbours];
      for (const project of all) project.overlay(texts);
      return { contexts: all.map(({ context }) => context), sources: [...sourcesIn(projects)] };
    },
    obstacleTo(source, { path, text }) {
      if (!obstacles.has(path)) obstacles.set(path, obstacleIn(source));
      return obstacles.get(path) ?? (text.includes(packageName) ? obstacleToImport(source) : undefined);
    },
  });
  rewriteAll(
    fixed.before.sources.flatMap(({ file }) => {
      const after = fixed.after.texts.get(file.fileName);
      return after === undefined ? [] : { path: file.fileName, before: textOf(file), after };
    }),
  );
  return fixed;
}

function leftOutLinesOf({ leftOut }: Fixed): string[] {
  const lines = leftOut
    .toSorted((a, b) => a.file.fileName.localeCompare(b.file.fileName) || a.start - b.start)
    .map(({ file, start, reason }) => {
      const { line, character } = file.getLineAndCharacterOfPosition(start);
      return `  ${relativePath(file.fileName)}(${line + 1},${character + 1}): ${reason}`;
    });
  return lines.length === 0 ? [] : [`Left out the fix for ${counted(lines.length, "problem")}:`, ...lines];
}

const AFTER_NEW_CHECKS = [
  "Peers get the same messages, but the new checks can throw a VariadicError where a wrong value used to pass. In a listener, catch it.",
  "A listener that is wrapped in checked does not throw: it logs a call that does not fit its types, and drops it. Make sure that those types allow all that your peers send.",
  "json.parse reads null as undefined where a type allows only that. If you pass such a key on, add | null to its type.",
  `The project now needs the rewrite: build and test it with "${packageName} build", or with the plugin for your bundler or runner. List ${packageName} under "dependencies".`,
];
const AFTER_NEW_TYPES = [
  "These fixes only add types, so no new check can throw, and none needs the rewrite.",
];

function appliedLinesOf({ after: { texts, sources }, rounds }: Fixed): string[] {
  const count = rounds.flat().length;
  if (count === 0) return ["Found no fix to apply."];
  // A type that is declared in one file may change the checks of a call in another.
  const usesPackage = sources.some(({ file }) => importsThisPackage(file.text));
  return [
    `Applied ${count} ${count === 1 ? "fix" : "fixes"} in ${counted(texts.size, "file")}:`,
    ...[...texts.keys()].map((path) => `  ${relativePath(path)}`).sort(),
    ...(usesPackage ? AFTER_NEW_CHECKS : AFTER_NEW_TYPES),
  ];
}

export function summaryOf(fixed: Fixed): string {
  return [...leftOutLinesOf(fixed), ...appliedLinesOf(fixed)].join("\n");
}
