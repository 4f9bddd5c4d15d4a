import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type TS from "typescript";
import { compilerFor } from "../../../project/compiler.js";
import { slashed } from "../../../project/disk.js";
import { keepLaterLibrary } from "../../../project/later-config.js";
import { SetupError } from "../../../project/setup-error.js";
import { patchProgram } from "../../../transformer/program.js";
import { isPrettyByDefault, relativePath } from "../problems.js";
import { configPathOf } from "../sources.js";
import { systemOf } from "./system.js";
import type { Tsc } from "./tsc-internals.js";

export interface BuildOptions {
  readonly project?: string;
  readonly build?: boolean;
  readonly watch?: boolean;
}

type Builder = TS.EmitAndSemanticDiagnosticsBuilderProgram;

/** One run of tsc, in which every program is patched. Its methods return the exit code, or nothing if they watch. */
class Compilation {
  private readonly system: TS.System;
  private readonly warned = new Set<string>();

  constructor(private readonly ts: Tsc) {
    this.system = systemOf(ts);
  }

  project(configPath: string, args: readonly string[]): number | undefined {
    const { ts, system } = this;
    const flags = ts.parseCommandLine(args, (path) => system.readFile(path));
    if (flags.errors.length > 0) return this.refuse(flags.errors);
    if (flags.fileNames.length > 0)
      throw new SetupError(
        `build takes its files from a tsconfig, and was given ${flags.fileNames[0]}. Use -p or -b.`,
      );
    if (flags.options.showConfig)
      return void ts.executeCommandLine(system, () => {}, ["-p", configPath, ...args]);
    const overrides = ts.convertToOptionsWithAbsolutePaths(flags.options, (path) => slashed(resolve(path)));
    const errors: TS.Diagnostic[] = [];
    const parseHost = {
      ...system,
      onUnRecoverableConfigFileDiagnostic: (error: TS.Diagnostic) => errors.push(error),
    };
    const config = ts.getParsedCommandLineOfConfigFile(configPath, overrides, parseHost);
    if (!config) return this.refuse(errors);
    if (config.fileNames.length === 0 && config.projectReferences?.length)
      console.error(
        `typed-variadics: ${relativePath(configPath)} has no files of its own. To build the projects that it refers to, add -b.`,
      );
    if (!config.options.watch) return this.once(config);
    const { report, reportWatching } = this.reportersFor(config.options);
    const host = ts.createWatchCompilerHost(
      configPath,
      overrides,
      system,
      this.createBuilder,
      report,
      reportWatching,
      flags.watchOptions,
    );
    ts.createWatchProgram(this.prepare(host));
    return undefined;
  }

  solution(args: readonly string[]): number | undefined {
    const { ts, system, createBuilder } = this;
    const { buildOptions, watchOptions, projects, errors } = ts.parseBuildCommand(args);
    if (errors.length > 0) return this.refuse(errors);
    const { report, reportStatus, reportWatching, summarize } = this.reportersFor(buildOptions);
    if (buildOptions.watch) {
      const host = ts.createSolutionBuilderWithWatchHost(
        system,
        createBuilder,
        report,
        reportStatus,
        reportWatching,
      );
      ts.createSolutionBuilderWithWatch(this.prepare(host), projects, buildOptions, watchOptions).build();
      return undefined;
    }
    const host = ts.createSolutionBuilderHost(system, createBuilder, report, reportStatus, summarize);
    const builder = ts.createSolutionBuilder(this.prepare(host), projects, buildOptions);
    return buildOptions.clean ? builder.clean() : builder.build();
  }

  private once(config: TS.ParsedCommandLine): number {
    const { ts, system } = this;
    const { options, fileNames: rootNames, projectReferences } = config;
    const isIncremental = options.incremental || options.composite;
    const host = this.prepare(
      isIncremental
        ? ts.createIncrementalCompilerHost(options, system)
        : Object.assign(ts.createCompilerHost(options), {
            readFile: (path: string) => system.readFile(path),
          }),
    );
    const configErrors = ts.getConfigFileParsingDiagnostics(config);
    const program = isIncremental
      ? this.createBuilder(
          rootNames,
          options,
          host,
          ts.readBuilderProgram(options, host),
          configErrors,
          projectReferences,
        )
      : this.createProgram({
          rootNames,
          options,
          host,
          projectReferences,
          configFileParsingDiagnostics: configErrors,
        });
    const { report, summarize } = this.reportersFor(options);
    return ts.emitFilesAndReportErrorsAndGetExitStatus(
      program,
      report,
      (line) => system.write(line + system.newLine),
      summarize,
    );
  }

  private readonly createBuilder: TS.CreateProgram<Builder> = (
    rootNames,
    options,
    host,
    old,
    configErrors,
    projectReferences,
  ) => {
    // One that was read from a build's record has no program.
    const oldProgram = (
      old as { getProgramOrUndefined?(): TS.Program | undefined } | undefined
    )?.getProgramOrUndefined?.();
    const program = this.createProgram({
      ...{ rootNames: rootNames!, options: options!, host, oldProgram, projectReferences },
      configFileParsingDiagnostics: configErrors,
    });
    return this.ts.createEmitAndSemanticDiagnosticsBuilderProgram(program, host!, old, configErrors);
  };

  private createProgram(inputs: TS.CreateProgramOptions): TS.Program {
    this.warnOfOtherTransformers(inputs.options);
    return patchProgram(this.ts, this.ts.createProgram(inputs));
  }

  private warnOfOtherTransformers({ plugins }: TS.CompilerOptions): void {
    // `ts-patch install` makes every use of the compiler run them.
    if (Reflect.get(this.ts, "originalCreateProgram") || !Array.isArray(plugins)) return;
    for (const { transform } of plugins as { transform?: string }[]) {
      if (!transform || transform.startsWith("typed-variadics/") || this.warned.has(transform)) continue;
      this.warned.add(transform);
      console.error(
        `typed-variadics: build does not run the transformer ${transform}. To run both, use tspc.`,
      );
    }
  }

  private prepare<Host extends Pick<TS.CompilerHost, "getDefaultLibFileName" | "jsDocParsingMode">>(
    host: Host,
  ): Host {
    keepLaterLibrary(this.ts, host);
    return Object.assign(host, { jsDocParsingMode: this.ts.JSDocParsingMode.ParseForTypeErrors });
  }

  private reportersFor({ pretty = isPrettyByDefault() }: TS.CompilerOptions | TS.BuildOptions): Reporters {
    const { ts, system } = this;
    const isPretty = pretty === true;
    return {
      report: ts.createDiagnosticReporter(system, isPretty),
      reportStatus: ts.createBuilderStatusReporter(system, isPretty),
      reportWatching: ts.createWatchStatusReporter(system, isPretty),
      summarize: isPretty
        ? (count, files) => system.write(ts.getErrorSummaryText(count, files, system.newLine, system))
        : undefined,
    };
  }

  private refuse(errors: readonly TS.Diagnostic[]): number {
    errors.forEach(this.ts.createDiagnosticReporter(this.system));
    return this.ts.ExitStatus.DiagnosticsPresent_OutputsSkipped;
  }
}

interface Reporters {
  readonly report: TS.DiagnosticReporter;
  readonly reportStatus: TS.DiagnosticReporter;
  readonly reportWatching: TS.WatchStatusReporter;
  readonly summarize: TS.ReportEmitErrorSummary | undefined;
}

/** The compiler would report a missing tsconfig itself. Where both are missing, the folder is likely the wrong one. */
function compilerForSolution(args: readonly string[]): Tsc {
  const named = args.filter((each) => !/^(-.*|true|false)$/.test(each)).map((each) => resolve(each));
  try {
    return compilerFor([process.cwd(), ...named]) as Tsc;
  } catch (error) {
    const configs = (named.length > 0 ? named : [process.cwd()]).map((path) =>
      path.endsWith(".json") ? path : join(path, "tsconfig.json"),
    );
    if (configs.some((path) => existsSync(path))) throw error;
    throw new SetupError(`there is no ${configs[0]}. Add it, or name your project after -b.`);
  }
}

/** `rest` are tsc's other flags, and the projects of `-b`. Returns the exit code, unless it goes on watching. */
export function build(
  { project, build: isSolution, watch }: BuildOptions,
  rest: readonly string[],
): number | undefined {
  if (rest.some((flag) => /^(--init|--all|--version|-v)$/.test(flag))) {
    const ts = compilerFor([process.cwd()]) as Tsc;
    return void ts.executeCommandLine(ts.sys, () => {}, rest);
  }
  const args = watch ? [...rest, "--watch"] : rest;
  if (isSolution && project === undefined) return new Compilation(compilerForSolution(rest)).solution(args);
  const configPath = configPathOf(project);
  const compilation = new Compilation(compilerFor([process.cwd(), dirname(configPath)]) as Tsc);
  return isSolution ? compilation.solution([configPath, ...args]) : compilation.project(configPath, args);
}
