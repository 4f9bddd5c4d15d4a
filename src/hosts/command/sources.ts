import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type TS from "typescript";
import type { Context } from "../../analysis/context.js";
import { ownLengthOf } from "../../project/components/component.js";
import { isInPackage, realPathOf, SOURCE } from "../../project/disk.js";
import type { Project } from "../../project/project.js";
import { SetupError } from "../../project/setup-error.js";
import { configsAbove, Workspace } from "../../project/workspace.js";

/** The configuration that `--project` names, as a file or as its folder, or else the nearest. */
export function configPathOf(project: string | undefined): string {
  if (project === undefined) {
    const [nearest] = configsAbove(process.cwd());
    if (nearest) return nearest;
    throw new SetupError(
      `there is no tsconfig.json in ${process.cwd()} or above it. Add one, or name yours with -p.`,
    );
  }
  const isFolder = statSync(project, { throwIfNoEntry: false })?.isDirectory();
  const path = resolve(isFolder ? join(project, "tsconfig.json") : project);
  if (existsSync(path)) return realPathOf(path);
  throw new SetupError(`-p names ${path}, which does not exist.`);
}

export interface Source {
  readonly context: Context;
  readonly file: TS.SourceFile;
  /** The files of other projects that this one's program holds. */
  readonly referenced: readonly TS.SourceFile[];
}

/** A project and those that it refers to, without the ones that list no files. */
export function projectsOf(configPath: string): Project[] {
  const projects = [...new Workspace(configPath).projectsFrom([configPath])];
  const missing = projects.flatMap(({ config }) => config.references).find((path) => !existsSync(path));
  if (missing) throw new SetupError(`a tsconfig refers to ${missing}, which does not exist.`);
  const withFiles = projects.filter(({ config }) => config.rootNames.size > 0);
  if (withFiles.length === 0) throw new SetupError(`${configPath} includes no files.`);
  return withFiles;
}

/** Each of the user's files once, with the types of its own project. */
export function* sourcesIn(
  projects: readonly Project[],
  onDone?: (project: Project) => void,
): Generator<Source> {
  const listed = new Set(projects.flatMap(({ config }) => [...config.rootNames]));
  const seen = new Set<string>();
  for (const project of projects) {
    const { context } = project;
    const referenced = context.program
      .getSourceFiles()
      .filter(
        ({ fileName, isDeclarationFile }) =>
          !isDeclarationFile && listed.has(fileName) && !project.config.rootNames.has(fileName),
      );
    for (const file of context.program.getSourceFiles()) {
      const path = file.fileName;
      const isOwn = listed.has(path) ? project.config.rootNames.has(path) : !file.isDeclarationFile;
      if (!isOwn || isInPackage(path) || !SOURCE.test(path) || seen.has(path)) continue;
      seen.add(path);
      yield { context, file, referenced };
    }
    onDone?.(project);
  }
}

/** The files of a project and of those that it refers to, with one program in memory at a time. */
export function sourcesOf(configPath: string): Generator<Source> {
  return sourcesIn(projectsOf(configPath), (project) => project.close());
}

export function syntaxErrorsOf({
  context,
  file,
}: Pick<Source, "context" | "file">): readonly TS.DiagnosticWithLocation[] {
  // For a component that is JavaScript, the compiler would also refuse the declarations that we add after its end.
  return context.program.getSyntacticDiagnostics(file).filter(({ start }) => start <= ownLengthOf(file));
}
