import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";
import type { Config } from "./config.js";
import { DiskRecord, isInPackage, TYPESCRIPT } from "./disk.js";
import { ImportGraph } from "./import-graph.js";
import { createProgramHost } from "./program-host.js";

/** Whether its declarations reach files that do not import it. */
export function isGlobal(ts: Compiler, file: TS.SourceFile): boolean {
  return !ts.isExternalModule(file) || /\bdeclare\s+(global|module)\b|\bas\s+namespace\b/.test(file.text);
}

export interface ProgramInputs {
  readonly config: Config;
  readonly rootNames: readonly string[];
  /** By the path of their configuration, the indirect ones too. */
  readonly referenced: ReadonlyMap<string, Config>;
}

function referencesKey({ config, referenced }: ProgramInputs): string {
  const projects = [...referenced.values()].map(({ commandLine }) => [
    commandLine.options,
    commandLine.fileNames,
  ]);
  return JSON.stringify([config.references, projects]);
}

/** One program that follows the disk, and parses only what changed. Its own options must stay the same. */
export class LiveProgram {
  private readonly disk = new DiskRecord();
  private readonly parsed = new Map<string, TS.SourceFile | undefined>();
  private readonly graph = new ImportGraph();
  /** The files whose types can reach the bundle. Others, such as its own output, must not be watched. */
  private readonly needed = new Set<string>();
  private readonly options: TS.CompilerOptions;
  private globals: string[] = [];
  private manifests: string[] = [];
  private references: string;
  private overlaid: ReadonlyMap<string, string> = new Map();
  program: TS.Program;

  constructor(
    private readonly ts: Compiler,
    inputs: ProgramInputs,
  ) {
    // A compiler that ts-patch has patched would run the transformer on our program too.
    this.options = { ...inputs.config.commandLine.options, plugins: undefined, allowNonTsExtensions: true };
    this.references = referencesKey(inputs);
    this.program = this.createProgram(inputs);
  }

  /** The file is in the bundle. */
  need(path: string): void {
    this.graph.addWithImports([path], this.needed);
  }

  /** The needed sources, and whatever else the program read or looked for. */
  dependencies(): string[] {
    return this.disk.paths().filter((path) => this.needed.has(path) || !this.parsed.has(path));
  }

  /** The files that the types in one file may come from. A package.json stands for its package's files. */
  dependenciesOf(path: string): string[] {
    const sources = new Set<string>();
    this.graph.addWithImports([path, ...this.globals], sources);
    return [...[...sources].filter((each) => this.parsed.get(each) && !isInPackage(each)), ...this.manifests];
  }

  /** Changes whenever `dependencies` may have grown. */
  get extent(): number {
    return this.disk.size + this.needed.size;
  }

  /** Catches up with the disk. Returns the files whose types may have changed. */
  update(inputs: ProgramInputs): ReadonlySet<string> | "all" {
    const { ts, program: old } = this;
    const changed = this.disk.takeChanges();
    const hasSameRoots = inputs.rootNames.join("\n") === old.getRootFileNames().join("\n");
    const references = referencesKey(inputs);
    const hasSameReferences = references === this.references;
    this.references = references;
    if (changed.length === 0 && hasSameRoots && hasSameReferences) return new Set();

    // An old program hands on its resolved imports, which hold only while no file comes or goes.
    const areEdits =
      hasSameReferences && changed.every((path) => this.parsed.get(path) && ts.sys.fileExists(path));
    for (const path of changed) if (this.parsed.has(path)) this.parsed.set(path, undefined);
    this.program = this.createProgram(inputs, areEdits ? old : undefined);
    return areEdits ? this.reachOf(changed, old) : "all";
  }

  /** Reads these texts, by path, in place of the files on the disk. They replace those of the last call. */
  overlay(texts: ReadonlyMap<string, string>, inputs: () => ProgramInputs): void {
    const changed = [...texts.keys(), ...this.overlaid.keys()].filter(
      (path) => this.parsed.has(path) && texts.get(path) !== this.overlaid.get(path),
    );
    this.overlaid = texts;
    for (const path of changed) this.parsed.set(path, undefined);
    if (changed.length > 0) this.program = this.createProgram(inputs(), this.program);
  }

  private reachOf(changed: readonly string[], old: TS.Program): ReadonlySet<string> | "all" {
    const { ts, program } = this;
    const onlyIn = (one: TS.Program, other: TS.Program): string[] =>
      one.getSourceFiles().flatMap(({ fileName }) => (other.getSourceFile(fileName) ? [] : [fileName]));
    const reached = this.graph.withImporters([...changed, ...onlyIn(old, program), ...onlyIn(program, old)]);
    const versions = [...reached].flatMap((path) => [old.getSourceFile(path), program.getSourceFile(path)]);
    return versions.some((file) => file && isGlobal(ts, file)) ? "all" : reached;
  }

  private createProgram(
    { config, rootNames, referenced }: ProgramInputs,
    oldProgram?: TS.Program,
  ): TS.Program {
    const { ts, options, disk, parsed, graph } = this;
    const imported = new Set<string>();
    const onImport = (importer: string, path: string): void => (
      graph.add(importer, path),
      void imported.add(path)
    );
    const host = createProgramHost(ts, { options, referenced, disk, parsed, onImport });
    const readFromDisk = host.readFile.bind(host);
    host.readFile = (path) => this.overlaid.get(path) ?? readFromDisk(path);
    const isOnDisk = host.fileExists.bind(host);
    host.fileExists = (path) => isOnDisk(path) || this.overlaid.has(path);
    const { projectReferences } = config.commandLine;
    const program = ts.createProgram({ rootNames, options, projectReferences, host, oldProgram });
    // An import of a referenced project's declarations leads on to their source.
    for (const path of imported) {
      const source = program.getSourceFile(path)?.fileName;
      if (source && source !== path) graph.add(path, source);
    }
    this.globals = program
      .getSourceFiles()
      .filter((file) => TYPESCRIPT.test(file.fileName) && !isInPackage(file.fileName) && isGlobal(ts, file))
      .map(({ fileName }) => fileName);
    this.manifests = disk.presentPaths().filter((path) => path.endsWith("/package.json"));
    graph.addWithImports([...this.needed, ...this.globals], this.needed);
    return program;
  }
}
