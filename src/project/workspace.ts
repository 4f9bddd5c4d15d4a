import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Compiler } from "../analysis/context.js";
import { compilerFor } from "./compiler.js";
import { Configs } from "./config.js";
import { COMPONENT, isInPackage, realPathOf, slashed, SOURCE, TYPESCRIPT } from "./disk.js";
import { UNTOUCHED, type Outcome } from "./outcome.js";
import { Project } from "./project.js";
import { SetupError } from "./setup-error.js";
import { importsThisPackage, LooseCodeCheck } from "./unrewritten.js";

export function configsAbove(directory: string): string[] {
  const here = slashed(join(directory, "tsconfig.json"));
  const above = dirname(directory) === directory ? [] : configsAbove(dirname(directory));
  return existsSync(here) ? [here, ...above] : above;
}

/** A host that keeps symbolic links shows a linked package in node_modules, where the compiler does not. */
function compilersPathOf(path: string): string {
  return isInPackage(path) ? realPathOf(path) : path;
}

/** Whether the file imports this package, or is part of a package that depends on it. */
function usesThisPackage(path: string): boolean {
  const folder = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0];
  const manifest = folder && existsSync(`${folder}/package.json`) && readFileSync(`${folder}/package.json`);
  return (
    (manifest && manifest.includes('"typed-variadics"')) || importsThisPackage(readFileSync(path).toString())
  );
}

/** Finds the project that gives a file its types, much as an editor does. */
export class Workspace {
  private readonly projects = new Map<string, Project>();
  private readonly configs = new Configs();
  /** The projects that have caught up with the disk since `expire`. */
  private readonly fresh = new Set<Project>();
  private looseCode?: LooseCodeCheck;
  /** The host's own root folder. */
  root = process.cwd();

  constructor(public tsconfig: string | undefined) {}

  /** Files may have changed. Each project looks when it is next needed. */
  expire(): void {
    this.fresh.clear();
    this.configs.expire();
  }

  outcomeOf(hostsPath: string): Outcome {
    const path = compilersPathOf(hostsPath);
    return this.projectOf(path)?.outcomeOf(path) ?? UNTOUCHED;
  }

  /** The error for a call of ours in JavaScript that is in no project. */
  errorInLooseCode(path: string, code: string): string | undefined {
    const nearest = (): Project | undefined =>
      [...this.projectsFrom(this.rootConfigs())].find((each) => !each.isSolution);
    if (!importsThisPackage(code) && (isInPackage(path) || !nearest())) return undefined;
    this.looseCode ??= new LooseCodeCheck(
      this.compilerAt(dirname(path)),
      () => nearest()?.config.commandLine.options,
    );
    return this.looseCode.errorIn(path, code);
  }

  /** The user's files that types come from, and the missing ones that they would come from. */
  watchFiles(): string[] {
    const sources = [...this.projects.values()]
      .flatMap((project) => project.dependencies())
      .filter(
        (path) =>
          TYPESCRIPT.test(path) || ((SOURCE.test(path) || path.endsWith(".json")) && existsSync(path)),
      );
    return [...new Set([...this.configs.files, ...sources])].filter((path) => !isInPackage(path));
  }

  /** The files that one file's outcome depends on. */
  dependenciesOf(hostsPath: string): string[] {
    const path = compilersPathOf(hostsPath);
    const project = this.projectOf(path);
    return project ? [...new Set([...project.dependenciesOf(path), ...this.configs.files])] : [];
  }

  /** Changes whenever `watchFiles` may have grown. */
  get extent(): number {
    return [...this.projects.values()].reduce((sum, { extent }) => sum + extent, this.configs.files.size);
  }

  /** Each configuration's project, followed by its references. None is read before it is needed. */
  *projectsFrom(configPaths: readonly string[]): Generator<Project> {
    const seen = new Set<string>();
    const pending = [...configPaths];
    for (let next = pending.shift(); next; next = pending.shift()) {
      if (seen.has(next) || !existsSync(next)) continue;
      seen.add(next);
      const project = this.project(next);
      yield project;
      pending.unshift(...project.config.references);
    }
  }

  /** The projects that may hold a TypeScript file, the likeliest first. */
  candidatesFor(path: string): Generator<Project> {
    return this.projectsFrom(this.configsFor(path, true));
  }

  private projectOf(path: string): Project | undefined {
    const isTyped = TYPESCRIPT.test(path) || COMPONENT.test(path);
    const candidates: Project[] = [];
    for (const project of isInPackage(path) ? [] : this.projectsFrom(this.configsFor(path, isTyped))) {
      if (project.config.rootNames.has(path)) return project;
      candidates.push(project);
    }
    const open = [...this.projects].flatMap(([configPath, { isOpen }]) => (isOpen ? [configPath] : []));
    // A referenced project need not have its configuration above its files, nor under the usual name.
    for (const project of isInPackage(path) ? [] : this.projectsFrom(open)) {
      if (project.config.rootNames.has(path)) return project;
    }
    const importing = open.map((each) => this.project(each)).find((project) => project.reaches(path));
    // JavaScript counts only as part of a program.
    if (importing || !isTyped) return importing;
    return isInPackage(path) ? this.projectOfPackaged(path) : this.adoptingProject(path, candidates);
  }

  /** A dev server bundles a package's sources before it asks for any file of the user's. */
  private projectOfPackaged(path: string): Project | undefined {
    const candidates = [...this.projectsFrom(this.rootConfigs())];
    const importing = candidates.find((project) => !project.isSolution && project.reaches(path));
    return importing ?? (usesThisPackage(path) ? this.adoptingProject(path, candidates) : undefined);
  }

  private adoptingProject(path: string, candidates: readonly Project[]): Project | undefined {
    const nearest = candidates.find((project) => !project.isSolution);
    if (nearest && !nearest.reaches(path)) nearest.adopt([path]);
    if (nearest || (COMPONENT.test(path) && !usesThisPackage(path))) return nearest;
    throw new SetupError(
      `no tsconfig.json covers ${path}, so there is no type information for it. ` +
        `Add one, or name yours: typedVariadics({ tsconfig: "path/to/tsconfig.json" }).`,
    );
  }

  /** Nearest first. JavaScript under another tsconfig is most likely a linked package's output. */
  private configsFor(path: string, isTyped: boolean): string[] {
    const above = isTyped && !this.tsconfig ? configsAbove(dirname(path)) : [];
    return above.length > 0 ? above : this.rootConfigs();
  }

  private rootConfigs(): string[] {
    if (!this.tsconfig) return configsAbove(this.root);
    const path = resolve(this.root, this.tsconfig);
    if (existsSync(path)) return [realPathOf(path)];
    throw new SetupError(`the tsconfig option names ${path}, which does not exist.`);
  }

  private compilerAt(directory: string): Compiler {
    return compilerFor([this.root, directory]);
  }

  private project(configPath: string): Project {
    let project = this.projects.get(configPath);
    if (!project) project = new Project(this.compilerAt(dirname(configPath)), configPath, this.configs);
    else if (!this.fresh.has(project)) project.refresh();
    this.projects.set(configPath, project);
    this.fresh.add(project);
    return project;
  }
}
