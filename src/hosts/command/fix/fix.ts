import { dirname } from "node:path";
import { name as packageName } from "../../../../package.json";
import { realPathOf } from "../../../project/disk.js";
import { SetupError } from "../../../project/setup-error.js";
import { rewriteOf } from "../../../transformer/rewrite.js";
import { counted, relativePath } from "../problems.js";
import { projectsOf, sourcesIn, syntaxErrorsOf, type Source } from "../sources.js";
import { canRewrite, rewriteAll } from "./files.js";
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

/** Fixes the project on the disk. */
export function fix(configPath: string, findingsIn: FixHost["findingsIn"]): Fixed {
  const projects = projectsOf(configPath);
  const isInProject = (path: string): boolean =>
    realPathOf(path) === path &&
    projects.some(
      ({ config, path: own }) => config.rootNames.has(path) || path.startsWith(`${dirname(own)}/`),
    );
  /** Decided when a file is first asked for, which is before its first edit. */
  const editable = new Map<string, boolean>();
  const fixed = fixInMemory({
    findingsIn,
    snapshotWith(texts) {
      for (const project of projects) project.overlay(texts);
      return { contexts: projects.map(({ context }) => context), sources: [...sourcesIn(projects)] };
    },
    mayEdit(source, { path, text }) {
      if (!editable.has(path))
        editable.set(
          path,
          isInProject(path) && canRewrite(path, textOf(source.file)) && syntaxErrorsOf(source).length === 0,
        );
      if (editable.get(path) && text.includes(packageName)) requirePackage(source);
      return editable.get(path)!;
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

export function summaryOf({ after: { texts, sources }, rounds }: Fixed): string {
  const count = rounds.flat().length;
  if (count === 0) return "Found no fix to apply.";
  const needsRewrite = sources.some(
    ({ context, file }) => !file.isDeclarationFile && rewriteOf(context, file)?.edits.length,
  );
  return [
    `Applied ${count} ${count === 1 ? "fix" : "fixes"} in ${counted(texts.size, "file")}:`,
    ...[...texts.keys()].map((path) => `  ${relativePath(path)}`).sort(),
    "Peers get the same messages. Any new checks can throw a VariadicError where a wrong value used to pass.",
    ...(needsRewrite
      ? [
          `The project now needs the rewrite: build and test it with "${packageName} build", or with the plugin for your bundler or runner.`,
        ]
      : []),
  ].join("\n");
}
