import { existsSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { compilerFor } from "./compiler.js";
import { isInPackage, slashed, TYPESCRIPT } from "./disk.js";
import { UNTOUCHED, type Outcome } from "./outcome.js";
import { Project } from "./project.js";

function configsAbove(directory: string): string[] {
  const here = slashed(join(directory, "tsconfig.json"));
  const above = dirname(directory) === directory ? [] : configsAbove(dirname(directory));
  return existsSync(here) ? [here, ...above] : above;
}

/** Finds the project that gives a file its types, much as an editor does. */
export class Workspace {
  private readonly projects = new Map<string, Project>();
  private readonly configFiles = new Set<string>();
  /** The projects that have caught up with the disk since `expire`. */
  private readonly fresh = new Set<Project>();
  /** The bundler's own root folder. */
  root = process.cwd();

  constructor(public tsconfig: string | undefined) {}

  /** Files may have changed. Each project looks when it is next needed. */
  expire(): void {
    this.fresh.clear();
  }

  outcomeOf(path: string): Outcome {
    return this.projectOf(path)?.outcomeOf(path) ?? UNTOUCHED;
  }

  /** The user's files that types come from, and the missing ones that they would come from. */
  watchFiles(): string[] {
    const sources = [...this.projects.values()]
      .flatMap((project) => project.dependencies())
      .filter((path) => TYPESCRIPT.test(path) || (/\.([cm]?jsx?|json)$/.test(path) && existsSync(path)));
    return [...new Set([...this.configFiles, ...sources])].filter((path) => !isInPackage(path));
  }

  /** Changes whenever `watchFiles` may have grown. */
  get extent(): number {
    return [...this.projects.values()].reduce((sum, { extent }) => sum + extent, this.configFiles.size);
  }

  private projectOf(path: string): Project | undefined {
    const isOwn = TYPESCRIPT.test(path) && !isInPackage(path);
    const candidates: Project[] = [];
    for (const project of isInPackage(path) ? [] : this.candidatesFor(path)) {
      if (project.config.rootNames.has(path)) return project;
      candidates.push(project);
    }
    for (const [configPath, project] of this.projects) {
      if (project.isOpen && this.project(configPath).reaches(path)) return project;
    }
    // JavaScript, and the sources of packages, count only as part of a program.
    if (!isOwn) return undefined;

    const isSolution = ({ config }: Project): boolean =>
      config.rootNames.size === 0 && config.references.length > 0;
    const nearest = candidates.find((project) => !isSolution(project));
    if (!nearest) {
      throw new Error(
        `typed-variadics: no tsconfig.json covers ${path}, so there is no type information for it. ` +
          `Add one, or name yours: typedVariadics({ tsconfig: "path/to/tsconfig.json" }).`,
      );
    }
    if (!nearest.reaches(path)) nearest.adopt(path);
    return nearest;
  }

  /** Nearest first, each followed by its references. None is read before it is needed. */
  private *candidatesFor(path: string): Generator<Project> {
    const seen = new Set<string>();
    const pending = this.tsconfig ? [this.namedConfig(this.tsconfig)] : this.configsFor(path);
    for (let next = pending.shift(); next; next = pending.shift()) {
      if (seen.has(next)) continue;
      seen.add(next);
      const project = this.project(next);
      yield project;
      pending.unshift(...project.config.references);
    }
  }

  private configsFor(path: string): string[] {
    // JavaScript under another tsconfig is most likely a linked package's output.
    const above = TYPESCRIPT.test(path) ? configsAbove(dirname(path)) : [];
    return above.length > 0 ? above : configsAbove(this.root);
  }

  private namedConfig(name: string): string {
    const path = resolve(this.root, name);
    if (existsSync(path)) return slashed(realpathSync(path));
    throw new Error(`typed-variadics: the tsconfig option names ${path}, which does not exist.`);
  }

  private project(configPath: string): Project {
    let project = this.projects.get(configPath);
    if (!project) {
      const ts = compilerFor([this.root, dirname(configPath)]);
      project = new Project(ts, configPath, (read) => this.configFiles.add(read));
    } else if (!this.fresh.has(project)) project.refresh();
    this.projects.set(configPath, project);
    this.fresh.add(project);
    return project;
  }
}
