import type { default as MagicString, SourceMap } from "magic-string";
import type TS from "typescript";
import type { Compiler, Context } from "../analysis/context.js";
import { toCompilerDiagnostic } from "../analysis/diagnostics.js";
import { planFile } from "../analysis/file.js";
import { applyToText } from "../transformer/apply-to-text.js";
import type { FileRewrite } from "../transformer/edits.js";
import { fingerprintOf } from "../transformer/fingerprint.js";
import { reportOf } from "../transformer/report.js";
import { rewriteOf } from "../transformer/rewrite.js";
import { componentOf, ownLengthOf, type Component } from "./components/component.js";
import { markupErrorsOf } from "./unrewritten.js";

export interface Output {
  readonly code: string;
  readonly map: SourceMap;
}

/** What becomes of one file. It holds no compiler objects, so it keeps no old program alive. */
export interface Outcome {
  readonly fingerprint: string;
  /** The text that was analysed. */
  readonly source?: string;
  readonly error?: string;
  readonly output?: Output;
}

export const UNTOUCHED: Outcome = { fingerprint: "" };

/** For hosts that take a map only as part of the code. */
export function withInlineMap({ code, map }: Output): string {
  return `${code}\n//# sourceMappingURL=${map.toUrl()}\n`;
}

function applyToComponent(
  ts: Compiler,
  file: TS.SourceFile,
  rewrite: FileRewrite,
  { source, outerScriptEnd }: Component,
): MagicString {
  // A string in a type must not end the script.
  const hoisted = rewrite.hoisted.replace(/<\/(?=script)/gi, "<\\/");
  const text = applyToText(ts, file, { ...rewrite, hoisted: "" }, source);
  return hoisted ? text.appendRight(outerScriptEnd, `\n${hoisted};\n`) : text;
}

export function buildErrorsOf(context: Context, file: TS.SourceFile): TS.DiagnosticWithLocation[] {
  return planFile(context, file)
    .diagnostics.filter(({ node }) => node.end <= ownLengthOf(file))
    .map((each) => toCompilerDiagnostic(context.ts, each))
    .concat(markupErrorsOf(context, file));
}

export function outcomeOf(context: Context, file: TS.SourceFile): Outcome {
  const { ts } = context;
  const component = componentOf(file);
  const known = { fingerprint: fingerprintOf(context, file), source: component?.source ?? file.text };
  const diagnostics = buildErrorsOf(context, file);
  if (diagnostics.length > 0) return { ...known, error: reportOf(ts, diagnostics) };
  const whole = rewriteOf(context, file);
  const rewrite = whole && {
    ...whole,
    edits: whole.edits.filter(({ node }) => node.end <= known.source.length),
  };
  if (!rewrite || rewrite.edits.length === 0) return known;
  const text = component ? applyToComponent(ts, file, rewrite, component) : applyToText(ts, file, rewrite);
  const map = text.generateMap({ source: file.fileName, hires: "boundary", includeContent: true });
  return { ...known, output: { code: text.toString(), map } };
}
