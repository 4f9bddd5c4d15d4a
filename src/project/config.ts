import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";
import { reportOf } from "../transformer/report.js";

export interface Config {
  readonly options: TS.CompilerOptions;
  readonly rootNames: ReadonlySet<string>;
  /** The paths of the referenced projects' configuration files. */
  readonly references: readonly string[];
}

/** "The 'files' list is empty" and "No inputs were found": the bundler brings the files. */
const HARMLESS_CODES = [18002, 18003];

/** `onRead` hears of the file, and of each one that it extends. */
export function readConfig(ts: Compiler, path: string, onRead: (path: string) => void): Config {
  const errors: TS.Diagnostic[] = [];
  const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...ts.sys,
    readFile: (name) => (onRead(name), ts.sys.readFile(name)),
    onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
  });
  if (parsed) errors.push(...ts.getConfigFileParsingDiagnostics(parsed));
  const serious = errors.filter(({ code }) => !HARMLESS_CODES.includes(code));
  if (!parsed || serious.length > 0)
    throw new Error(`typed-variadics: cannot get types from ${path}:\n${reportOf(ts, serious)}`);
  return {
    // A compiler that ts-patch has patched would run the transformer on our program too.
    options: { ...parsed.options, plugins: undefined },
    rootNames: new Set(parsed.fileNames),
    references: (parsed.projectReferences ?? []).map(ts.resolveProjectReferencePath),
  };
}
