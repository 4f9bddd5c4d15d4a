import { relative } from "node:path";
import type TS from "typescript";
import type { Compiler } from "../../analysis/context.js";
import { componentOf } from "../../project/components/component.js";
import { slashed } from "../../project/disk.js";

/** Something that `check` or `lock` reports at a place in a file. */
export interface Problem {
  /** Relative to the working directory. */
  readonly file: string;
  /** Lines and columns start at 1. */
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly rule: string;
  readonly message: string;
}

export interface Shown {
  readonly problem: Problem;
  /** As tsc prints an error, with or without colours and the source line. */
  readonly text: (isPretty: boolean) => string;
}

export function relativePath(path: string): string {
  return slashed(relative(process.cwd(), path));
}

export function problemAt(
  ts: Compiler,
  parsed: TS.SourceFile,
  { rule, message, start, end }: { rule: string; message: string; start: number; end: number },
): Shown {
  const [from, to] = [start, end].map((index) => parsed.getLineAndCharacterOfPosition(index));
  const problem: Problem = {
    ...{ file: relativePath(parsed.fileName), line: from!.line + 1, column: from!.character + 1 },
    ...{ endLine: to!.line + 1, endColumn: to!.character + 1, rule, message },
  };
  const text = (isPretty: boolean): string => {
    if (!isPretty) return `${problem.file}(${problem.line},${problem.column}): error ${rule}: ${message}`;
    const source = componentOf(parsed)?.source;
    const file =
      source === undefined ? parsed : ts.createSourceFile(parsed.fileName, source, ts.ScriptTarget.Latest);
    const diagnostic = { category: ts.DiagnosticCategory.Error, code: 0, messageText: message };
    const host = {
      getCurrentDirectory: () => process.cwd(),
      getCanonicalFileName: String,
      getNewLine: () => "\n",
    };
    return ts
      .formatDiagnosticsWithColorAndContext([{ ...diagnostic, file, start, length: end - start }], host)
      .replace(" TS0: ", ` ${rule}: `);
  };
  return { problem, text };
}

/** A compiler's diagnostic. Ours end in their name, which takes the place of the number. */
export function problemOf(
  ts: Compiler,
  { file, start, length, code, messageText }: TS.DiagnosticWithLocation,
): Shown {
  const text = ts.flattenDiagnosticMessageText(messageText, "\n");
  const [, message = text, rule = `TS${code}`] = /^(.*) \[(typed-variadics\/[\w-]+)\]$/s.exec(text) ?? [];
  return problemAt(ts, file, { rule, message, start, end: start + length });
}

export function inReadingOrder(shown: readonly Shown[]): Shown[] {
  return shown.toSorted(
    ({ problem: a }, { problem: b }) =>
      Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line || a.column - b.column,
  );
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** As tsc decides it. */
export function isPrettyByDefault(): boolean {
  return !process.env.NO_COLOR && (Boolean(process.env.FORCE_COLOR) || process.stdout.isTTY === true);
}

export function print(shown: readonly Shown[]): void {
  for (const { text } of inReadingOrder(shown)) console.log(text(isPrettyByDefault()));
}
