import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";
import { DiskRecord } from "./disk.js";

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
  readonly disk = new DiskRecord();
  private readonly parsed = new Map<string, TS.SourceFile | undefined>();
  private readonly importers = new Map<string, Set<string>>();
  program: TS.Program;

  constructor(
    private readonly ts: Compiler,
    private readonly options: TS.CompilerOptions,
    rootNames: readonly string[],
  ) {
    this.program = ts.createProgram({ rootNames, options, host: this.createHost() });
  }

  /** Catches up with the disk. Returns the files whose types may have changed. */
  update(rootNames: readonly string[]): ReadonlySet<string> | "all" {
    const { ts, options, program: old } = this;
    const changed = this.disk.takeChanges();
    const hasSameRoots = rootNames.join("\n") === old.getRootFileNames().join("\n");
    if (changed.length === 0 && hasSameRoots) return new Set();

    // An old program hands on its resolved imports, which hold only while no file comes or goes.
    const areEdits = changed.every((path) => this.parsed.get(path) && ts.sys.fileExists(path));
    for (const path of changed) this.parsed.delete(path);
    const oldProgram = areEdits ? old : undefined;
    this.program = ts.createProgram({ rootNames, options, host: this.createHost(), oldProgram });
    return areEdits ? this.reachOf(changed, old) : "all";
  }

  private reachOf(changed: readonly string[], old: TS.Program): ReadonlySet<string> | "all" {
    const { ts, program } = this;
    const onlyIn = (one: TS.Program, other: TS.Program): string[] =>
      one.getSourceFiles().flatMap(({ fileName }) => (other.getSourceFile(fileName) ? [] : [fileName]));
    const reached = new Set([...changed, ...onlyIn(old, program), ...onlyIn(program, old)]);
    for (const path of reached) {
      const versions = [old.getSourceFile(path), program.getSourceFile(path)];
      if (versions.some((file) => file && isGlobal(ts, file))) return "all";
      for (const importer of this.importers.get(path) ?? []) reached.add(importer);
    }
    return reached;
  }

  private createHost(): TS.CompilerHost {
    const { ts, options, disk, parsed, importers } = this;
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
        if (path) importers.set(path, (importers.get(path) ?? new Set<string>()).add(importer));
        return found;
      });
    return host;
  }
}
