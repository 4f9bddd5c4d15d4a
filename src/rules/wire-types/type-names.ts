import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { importAt, type Imported } from "../suggestions/imports.js";

const KEYWORDS = new Set(["string", "number", "bigint", "boolean", "null", "undefined", "readonly"]);

export function isVisibleAt(
  { checker }: Context,
  place: ts.Node,
  name: string,
  meaning: ts.SymbolFlags,
): boolean {
  return checker.resolveName(name, place, meaning, false) !== undefined;
}

/** The type as it can be written at `place` with no new import. */
export function writtenAt(context: Context, place: ts.Node, type: ts.Type): Imported | undefined {
  const name = context.checker.typeToString(type, place, ts.TypeFormatFlags.NoTruncation);
  const words = name.replace(/"[^"]*"|\.\w+/g, "").match(/[A-Za-z_$][\w$]*/g) ?? [];
  const isKnown = (word: string): boolean =>
    KEYWORDS.has(word) || isVisibleAt(context, place, word, ts.SymbolFlags.Type | ts.SymbolFlags.Namespace);
  return !name.includes("~") && words.every(isKnown) ? { name, edits: [] } : undefined;
}

/** `typeof value`, if `value` is a name or a chain of them that is in scope at `place`. */
export function typeQueryAt(context: Context, place: ts.Node, value: ts.Expression): Imported | undefined {
  let root = value;
  while (ts.isPropertyAccessExpression(root) && !root.questionDotToken) root = root.expression;
  const isInside =
    place.getSourceFile() === value.getSourceFile() && place.pos <= value.pos && value.end <= place.end;
  const isInScope = ts.isIdentifier(root)
    ? context.checker.resolveName(root.text, place, ts.SymbolFlags.Value, true) ===
      context.checker.getSymbolAtLocation(root)
    : isInside && root.kind === ts.SyntaxKind.ThisKeyword;
  return isInScope ? { name: `typeof ${value.getText()}`, edits: [] } : undefined;
}

/** One of this package's types, with its type arguments. */
export function ownTypeAt(
  context: Context,
  place: ts.Node,
  name: string,
  args: string[] = [],
): Imported | undefined {
  const imported = importAt(context, place, name, "type");
  return imported && args.length > 0
    ? { ...imported, name: `${imported.name}<${args.join(", ")}>` }
    : imported;
}
