import type { SourceMap } from "magic-string";
import type TS from "typescript";
import type { Context } from "../analysis/context.js";
import { toCompilerDiagnostic } from "../analysis/diagnostics.js";
import { planFile } from "../analysis/file.js";
import { applyToText } from "../transformer/apply-to-text.js";
import { fingerprintOf } from "../transformer/fingerprint.js";
import { reportOf } from "../transformer/report.js";
import { rewriteOf } from "../transformer/rewrite.js";

/** What becomes of one file. It holds no compiler objects, so it keeps no old program alive. */
export interface Outcome {
  readonly fingerprint: string;
  /** The text that was analysed. */
  readonly source?: string;
  readonly error?: string;
  readonly output?: { readonly code: string; readonly map: SourceMap };
}

export const UNTOUCHED: Outcome = { fingerprint: "" };

export function outcomeOf(context: Context, file: TS.SourceFile): Outcome {
  const { ts } = context;
  const known = { fingerprint: fingerprintOf(context, file), source: file.text };
  const diagnostics = planFile(context, file).diagnostics.map((each) => toCompilerDiagnostic(ts, each));
  if (diagnostics.length > 0) return { ...known, error: reportOf(ts, diagnostics) };
  const rewrite = rewriteOf(context, file);
  if (!rewrite) return known;
  const text = applyToText(ts, file, rewrite);
  const map = text.generateMap({ source: file.fileName, hires: "boundary", includeContent: true });
  return { ...known, output: { code: text.toString(), map } };
}
