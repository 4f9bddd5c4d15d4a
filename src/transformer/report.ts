import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";

/** Diagnostics as tsc prints them, for hosts that take only an error's text. */
export function reportOf(ts: Compiler, diagnostics: readonly TS.Diagnostic[]): string {
  const host: TS.FormatDiagnosticsHost = {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: (name) => name,
    getNewLine: () => "\n",
  };
  return ts.formatDiagnostics(diagnostics, host).trimEnd();
}
