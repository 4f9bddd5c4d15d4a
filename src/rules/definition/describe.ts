import { relative, sep } from "node:path";
import type ts from "typescript";

/** The text of a node, on one line and short enough for a message. */
export function excerptOf(node: ts.Node): string {
  const text = node.getText().replace(/\s*\n\s*/g, "");
  return text.length > 50 ? `...${text.slice(-47)}` : text;
}

/** `line 3` in the file being linted, `src/wire.ts:3` in another. */
export function placeOf(node: ts.Node, linted: ts.SourceFile, directory: string): string {
  const file = node.getSourceFile();
  const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
  return file === linted
    ? `line ${line}`
    : `${relative(directory, file.fileName).replaceAll(sep, "/")}:${line}`;
}
