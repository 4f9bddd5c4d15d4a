import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";
import { reportOf } from "../transformer/report.js";
import { isWrittenForEarlier } from "./compiler.js";
import { COMPONENT_EXTENSIONS } from "./disk.js";
import { readTranslated } from "./later-config.js";
import { SetupError } from "./setup-error.js";

export interface Config {
  readonly commandLine: TS.ParsedCommandLine;
  readonly rootNames: ReadonlySet<string>;
  /** The paths of the referenced projects' configuration files. */
  readonly references: readonly string[];
}

/** "The 'files' list is empty" and "No inputs were found": the bundler brings the files. */
const HARMLESS_CODES = [18002, 18003];

function readConfig(ts: Compiler, path: string, onRead: (path: string) => void): Config {
  const errors: TS.Diagnostic[] = [];
  const host: TS.ParseConfigFileHost = {
    ...ts.sys,
    readFile: (name) => (onRead(name), readTranslated(ts, name)),
    onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
  };
  const components = COMPONENT_EXTENSIONS.map((extension) => ({
    extension,
    isMixedContent: true,
    scriptKind: ts.ScriptKind.Deferred,
  }));
  const parsed = ts.getParsedCommandLineOfConfigFile(path, {}, host, undefined, undefined, components);
  if (parsed) errors.push(...ts.getConfigFileParsingDiagnostics(parsed));
  const serious = errors.filter(({ code }) => !HARMLESS_CODES.includes(code));
  if (!parsed || serious.length > 0)
    throw new SetupError(`cannot get types from ${path}:\n${reportOf(ts, serious)}`);
  // Before version 6, a configuration with no `types` got every package under @types.
  if (isWrittenForEarlier(ts, path)) parsed.options.types ??= ["*"];
  return {
    commandLine: parsed,
    rootNames: new Set(parsed.fileNames),
    references: (parsed.projectReferences ?? []).map(ts.resolveProjectReferencePath),
  };
}

/** Reads each configuration once, however many projects refer to it. */
export class Configs {
  private readonly known = new Map<Compiler, Map<string, Config>>();
  /** Every configuration that was read, and each file that one extends. */
  readonly files = new Set<string>();

  expire(): void {
    this.known.clear();
  }

  get(ts: Compiler, path: string): Config {
    const known = this.known.get(ts) ?? new Map<string, Config>();
    const config = known.get(path) ?? readConfig(ts, path, (name) => this.files.add(name));
    this.known.set(ts, known.set(path, config));
    return config;
  }

  /** The projects that `config` refers to, directly or not. A partial checkout may lack some. */
  referencedBy(ts: Compiler, config: Config): Map<string, Config> {
    const paths = new Set(config.references);
    const referenced = new Map<string, Config>();
    for (const path of paths) {
      if (!ts.sys.fileExists(path)) continue;
      referenced.set(path, this.get(ts, path));
      for (const next of referenced.get(path)!.references) paths.add(next);
    }
    return referenced;
  }
}
