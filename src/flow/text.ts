import ts from "typescript";
import type { Context } from "../analysis/context.js";
import { converted, type Cargo } from "./cargo.js";

// Tells the text of a protocol from the text of a log, by what stands between the values.

function constantText({ checker }: Context, node: ts.Node): string | undefined {
  if (ts.isStringLiteralLike(node)) return node.text;
  const type = checker.getTypeAtLocation(node);
  return type.isStringLiteral() ? type.value : undefined;
}

function isBinaryDelimiter(text: string): boolean {
  return [...text].some((character) => character < "\t" || (character >= "\x1c" && character < " "));
}

/** The result of `values.join(separator)`. */
export function joined(context: Context, cargo: Cargo, separator: ts.Node | undefined): Cargo {
  const text = (separator && constantText(context, separator)) ?? ",";
  if (text.includes("\r\n")) return converted(cargo, "record");
  if (cargo.form === "prose" || text.includes(" ")) return converted(cargo, "prose");
  return converted(cargo, isBinaryDelimiter(text) ? cargo.form : "record");
}

function piecesOf(context: Context, node: ts.TemplateExpression | ts.BinaryExpression): string[] {
  if (ts.isBinaryExpression(node))
    return [node.left, node.right].flatMap((operand) => constantText(context, operand) ?? []);
  const spans = node.templateSpans.flatMap(({ expression, literal }) => [
    constantText(context, expression) ?? "",
    literal.text,
  ]);
  return [node.head.text, ...spans];
}

/** The result of a template or a `+` that takes in the values. */
export function concatenated(
  context: Context,
  cargo: Cargo,
  node: ts.TemplateExpression | ts.BinaryExpression,
): Cargo {
  if (cargo.form === "result") return cargo;
  const pieces = piecesOf(context, node);
  // Line protocols such as IRC and SMTP separate by spaces too, but their lines end in CRLF.
  if (pieces.some((piece) => piece.includes("\r\n")))
    return converted(cargo, cargo.form === "values" ? "values" : "record");
  if (cargo.form === "prose" || pieces.some((piece) => piece.includes(" "))) return converted(cargo, "prose");
  const isDelimited = cargo.path.length > 0 || pieces.some((piece) => piece && !isBinaryDelimiter(piece));
  return converted(cargo, isDelimited ? "record" : cargo.form);
}
