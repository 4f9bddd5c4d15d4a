import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";
import { DiskRecord, isInPackage, TYPESCRIPT } from "./disk.js";
import { ImportGraph } from "./import-graph.js";

/** Whether its declarations reach files that do not import it. */
function isGlobal(ts: Compiler, file: TS.SourceFile): boolean {
  return !ts.isExternalModule(file) || /\bdeclare\s+(global|module)\b|\bas\s+namespace\b/.test(file.text);
}

/**
 * One program that follows the disk, and parses only what changed.
 * It has no project references: a bundler takes a referenced project's sources, not its declarations,
 * which may be old or not built.
 */
export class LiveProgram {
  private readonly disk = new DiskRecord();
  private readonly parsed = new Map<string, TS.SourceFile | undefined>();
  private readonly graph = new ImportGraph();
  /** The files whose types can reach the bundle. Others, such as its own output, must not be watched. */
  private readonly needed = new Set<string>();
  program: TS.Program;

  constructor(
    private readonly ts: Compiler,
    private readonly options: TS.CompilerOptions,
    rootNames: readonly string[],
  ) {
    this.program = ts.createProgram({ rootNames, options, host: this.createHost() });
    this.needGlobals();
  }

  /** The file is in the bundle. */
  need(path: string): void {
    this.graph.addWithImports([path], this.needed);
  }

  /** The needed sources, and whatever else the program read or looked for. */
  dependencies(): string[] {
    return this.disk.paths().filter((path) => this.needed.has(path) || !this.parsed.has(path));
  }

  /** Changes whenever `dependencies` may have grown. */
  get extent(): number {
    return this.disk.size + this.needed.size;
  }

  /** Catches up with the disk. Returns the files whose types may have changed. */
  update(rootNames: readonly string[]): ReadonlySet<string> | "all" {
    const { ts, options, program: old } = this;
    const changed = this.disk.takeChanges();
    const hasSameRoots = rootNames.join("\n") === old.getRootFileNames().join("\n");
    if (changed.length === 0 && hasSameRoots) return new Set();

    // An old program hands on its resolved imports, which hold only while no file comes or goes.
    const areEdits = changed.every((path) => this.parsed.get(path) && ts.sys.fileExists(path));
    for (const path of changed) if (this.parsed.has(path)) this.parsed.set(path, undefined);
    const oldProgram = areEdits ? old : undefined;
    this.program = ts.createProgram({ rootNames, options, host: this.createHost(), oldProgram });
    this.graph.addWithImports([...this.needed], this.needed);
    this.needGlobals();
    return areEdits ? this.reachOf(changed, old) : "all";
  }

  private reachOf(changed: readonly string[], old: TS.Program): ReadonlySet<string> | "all" {
    const { ts, program } = this;
    const onlyIn = (one: TS.Program, other: TS.Program): string[] =>
      one.getSourceFiles().flatMap(({ fileName }) => (other.getSourceFile(fileName) ? [] : [fileName]));
    const reached = this.graph.withImporters([...changed, ...onlyIn(old, program), ...onlyIn(program, old)]);
    const versions = [...reached].flatMap((path) => [old.getSourceFile(path), program.getSourceFile(path)]);
    return versions.some((file) => file && isGlobal(ts, file)) ? "all" : reached;
  }

  private needGlobals(): void {
    for (const file of this.program.getSourceFiles()) {
      const { fileName } = file;
      if (TYPESCRIPT.test(fileName) && !isInPackage(fileName) && isGlobal(this.ts, file)) this.need(fileName);
    }
  }

  private createHost(): TS.CompilerHost {
    const { ts, options, disk, parsed, graph } = this;
    const host = ts.createCompilerHost(options);
    const parse = host.getSourceFile.bind(host);
    const noting =
      <T>(ask: (path: string) => T) =>
      (path: string): T => (disk.note(path), ask(path));
    const canonical = host.getCanonicalFileName.bind(host);
    const resolutions = ts.createModuleResolutionCache(host.getCurrentDirectory(), canonical, options);

    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
    host.readFile = noting((path) => ts.sys.readFile(path));
    host.fileExists = noting((path) => ts.sys.fileExists(path));
    host.directoryExists = noting((path) => ts.sys.directoryExists(path));
    host.getModuleResolutionCache = () => resolutions;
    host.getSourceFile = (path, format, onError) => {
      // A package.json decides whether a file is ESM or CommonJS, and may have changed.
      const implied = typeof format === "object" ? format.impliedNodeFormat : undefined;
      const known = parsed.get(path);
      if (!known || known.impliedNodeFormat !== implied) parsed.set(path, parse(path, format, onError));
      return parsed.get(path);
    };
    host.resolveModuleNameLiterals = (literals, importer, redirect, _options, file) =>
      literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(file, literal, options);
        const found = ts.resolveModuleName(
          literal.text,
          importer,
          options,
          host,
          resolutions,
          redirect,
          mode,
        );
        const path = found.resolvedModule?.resolvedFileName;
        if (path) graph.add(importer, path);
        return found;
      });
    return host;
  }
}
