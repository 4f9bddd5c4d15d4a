import { dirname } from "node:path";
import type TS from "typescript";
import type { Context } from "../analysis/context.js";
import { componentOf } from "./components/component.js";
import { COMPONENT, COMPONENT_EXTENSIONS, TYPESCRIPT } from "./disk.js";
import type { Project } from "./project.js";
import { SetupError } from "./setup-error.js";
import { configsAbove, Workspace } from "./workspace.js";

export interface TypedFile {
  readonly context: Context;
  readonly file: TS.SourceFile;
}

const DECLARATIONS = /\.d\.([cm]?|.+\.)ts$/;
const EXTENSIONS = ["ts", "tsx", "mts", "cts", ...COMPONENT_EXTENSIONS].map((name) => `.${name}`);

/** The files that a linter is likely to ask for along with this one: those under the same tsconfig.json. */
function neighboursOf({ ts }: Project, path: string): string[] {
  const nearestConfigOf = (file: string): string | undefined => configsAbove(dirname(file))[0];
  const config = nearestConfigOf(path);
  // The compiler's search enters neither node_modules nor hidden folders, unless it starts there.
  return [...new Set([dirname(config ?? path), dirname(path)])]
    .flatMap((folder) => ts.sys.readDirectory(folder, EXTENSIONS, undefined, ["**/*"]))
    .filter(
      (each) => DECLARATIONS.test(each) === DECLARATIONS.test(path) && nearestConfigOf(each) === config,
    );
}

/** Gives types to the files that a linter hands over one by one, with one program for each project. */
export class LintedFiles {
  private readonly configured: Workspace;
  /** The same projects with the files that they leave out, such as tests. Those must not change the others' types. */
  private readonly widened: Workspace;

  constructor(root: string, tsconfig: string | undefined) {
    this.configured = new Workspace(tsconfig);
    this.widened = new Workspace(tsconfig);
    this.configured.root = this.widened.root = root;
  }

  /** Files may have changed. */
  expire(): void {
    this.configured.expire();
    this.widened.expire();
  }

  /**
   * The file with this text, which need not be saved. All other files are read from the disk, since a linter
   * never says that an edit was discarded. JavaScript has types only as part of a program.
   */
  typed(path: string, text: string): TypedFile | undefined {
    const project = this.projectOf(path);
    if (!project) return undefined;
    const withOverlay = (...texts: [string, string][]): TS.SourceFile | undefined => {
      project.overlay(new Map(texts));
      return project.context.program.getSourceFile(path);
    };
    // Saved text needs no overlay, and so no new program.
    let file = project.ts.sys.readFile(path) === text ? withOverlay() : undefined;
    if (!file || (componentOf(file)?.source ?? file.text) !== text) file = withOverlay([path, text]);
    if (!file)
      throw new SetupError(`TypeScript leaves ${path} out of ${project.path}. Have the linter ignore it.`);
    return { context: project.context, file };
  }

  private projectOf(path: string): Project | undefined {
    const candidates: Project[] = [];
    for (const project of this.configured.candidatesFor(path)) {
      if (project.config.rootNames.has(path)) return project;
      if (!project.isSolution) candidates.push(project);
    }
    const nearest = candidates.find((each) => path.startsWith(`${dirname(each.path)}/`)) ?? candidates[0];
    // Asking what a project reaches makes its program, so the other folders of a monorepo are not asked.
    const importing = candidates.find(
      (each) => dirname(each.path) === dirname(nearest!.path) && each.reaches(path),
    );
    if (importing || !(TYPESCRIPT.test(path) || COMPONENT.test(path))) return importing;
    if (nearest) return this.widenedFor(path, nearest);
    throw new SetupError(
      `no tsconfig.json covers ${path}, so there is no type information for it. Add one, have the linter ignore ` +
        `the file, or name yours in the linter's settings: { "typed-variadics": { "tsconfig": "path/to/tsconfig.json" } }.`,
    );
  }

  private widenedFor(path: string, nearest: Project): Project {
    const project = this.widened.projectsFrom([nearest.path]).next().value as Project;
    // Taking the files one at a time would make a program for each.
    if (!project.hasAdopted(path))
      project.adopt([path, ...(project.ts.sys.fileExists(path) ? neighboursOf(project, path) : [])]);
    return project;
  }
}
