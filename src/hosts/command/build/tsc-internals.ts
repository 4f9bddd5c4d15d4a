import type TS from "typescript";
import type { Compiler } from "../../../analysis/context.js";

// The parts of tsc's own command line that give `build` its look and its exit codes. They are not in the
// compiler's declarations, but are the same in 5.9 and in 6, the last version that is written in JavaScript.

export interface TscInternals {
  createDiagnosticReporter(system: TS.System, pretty?: boolean): TS.DiagnosticReporter;
  createWatchStatusReporter(system: TS.System, pretty?: boolean): TS.WatchStatusReporter;
  getErrorSummaryText(
    count: number,
    files: readonly (TS.ReportFileInError | undefined)[],
    newLine: string,
    host: TS.System,
  ): string;
  emitFilesAndReportErrorsAndGetExitStatus(
    program: TS.Program | TS.BuilderProgram,
    report: TS.DiagnosticReporter,
    write: (line: string) => void,
    summarize?: TS.ReportEmitErrorSummary,
  ): TS.ExitStatus;
  convertToOptionsWithAbsolutePaths(
    options: TS.CompilerOptions,
    toAbsolute: (path: string) => string,
  ): TS.CompilerOptions;
  /** Takes the command line as it is, for the flags that compile nothing. */
  executeCommandLine(system: TS.System, onProgram: () => void, args: readonly string[]): void;
}

export type Tsc = Compiler & TscInternals;
