import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";
import { parseComponent } from "./components/component.js";
import type { Config } from "./config.js";
import { COMPONENT, type DiskRecord } from "./disk.js";
import { keepLaterLibrary } from "./later-config.js";

export interface HostState {
  readonly options: TS.CompilerOptions;
  readonly referenced: ReadonlyMap<string, Config>;
  readonly disk: DiskRecord;
  readonly parsed: Map<string, TS.SourceFile | undefined>;
  readonly onImport: (importer: string, imported: string) => void;
}

/** A host that notes all that it asks of the disk, parses a file once, and knows components. */
export function createProgramHost(
  ts: Compiler,
  { options, referenced, disk, parsed, onImport }: HostState,
): TS.CompilerHost {
  // As in an editor, a referenced project is its sources: its declarations may be old, or not built.
  const host = Object.assign(ts.createCompilerHost(options), {
    useSourceOfProjectReferenceRedirect: () => true,
  });
  const parseScript = host.getSourceFile.bind(host);
  const noting =
    <T>(ask: (path: string) => T) =>
    (path: string): T => (disk.note(path), ask(path));
  const canonical = host.getCanonicalFileName.bind(host);
  const resolutions = ts.createModuleResolutionCache(host.getCurrentDirectory(), canonical, options);

  keepLaterLibrary(ts, host);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
  host.readFile = noting((path) => ts.sys.readFile(path));
  host.fileExists = noting((path) => ts.sys.fileExists(path));
  host.directoryExists = noting((path) => ts.sys.directoryExists(path));
  host.getModuleResolutionCache = () => resolutions;
  host.getParsedCommandLine = (path) => referenced.get(path)?.commandLine;
  host.getSourceFile = (path, format, onError) => {
    const known = parsed.get(path);
    if (COMPONENT.test(path)) {
      const source = known ? undefined : host.readFile(path);
      parsed.set(path, source === undefined ? known : parseComponent(ts, path, source));
    } else {
      // A package.json decides whether a file is ESM or CommonJS, and may have changed.
      const implied = typeof format === "object" ? format.impliedNodeFormat : undefined;
      if (!known || known.impliedNodeFormat !== implied) parsed.set(path, parseScript(path, format, onError));
    }
    return parsed.get(path);
  };

  /** The compiler finds only scripts, so it is told that App.vue is there as App.vue.ts. */
  function resolveComponent(
    resolve: (name: string, host: TS.ModuleResolutionHost) => TS.ResolvedModuleWithFailedLookupLocations,
    name: string,
  ): TS.ResolvedModuleWithFailedLookupLocations | undefined {
    const componentAt = (path: string): string | undefined => /^(.*\.(?:vue|svelte))\.ts$/.exec(path)?.[1];
    const fileExists = (path: string): boolean => host.fileExists(componentAt(path) ?? path);
    const { resolvedModule } = resolve(`${name}.js`, { ...host, fileExists });
    const resolvedFileName = resolvedModule && componentAt(resolvedModule.resolvedFileName);
    return resolvedFileName ? { resolvedModule: { ...resolvedModule, resolvedFileName } } : undefined;
  }

  // A referenced project's files resolve their imports by its own options, which `redirect` carries.
  host.resolveModuleNameLiterals = (literals, importer, redirect, _options, file) =>
    literals.map((literal) => {
      const mode = ts.getModeForUsageLocation(file, literal, redirect?.commandLine.options ?? options);
      const resolve = (
        name: string,
        asked: TS.ModuleResolutionHost,
      ): TS.ResolvedModuleWithFailedLookupLocations =>
        ts.resolveModuleName(
          name,
          importer,
          options,
          asked,
          asked === host ? resolutions : undefined,
          redirect,
          mode,
        );
      const found =
        (COMPONENT.test(literal.text) ? resolveComponent(resolve, literal.text) : undefined) ??
        resolve(literal.text, host);
      if (found.resolvedModule) onImport(importer, found.resolvedModule.resolvedFileName);
      return found;
    });
  return host;
}
