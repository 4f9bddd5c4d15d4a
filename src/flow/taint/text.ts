import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { asText, converted, type Taint } from "./taint.js";

// Tells the text of a protocol from the text of a log, by what stands between the values:
// - JSON, each value on its own, or values joined by NUL are a packet at any sink.
// - Values joined by another delimiter, or a line that ends in CRLF, are one only at a socket.
// - Any other text with spaces between its parts, or from `util.format`, never is.

function constantText({ checker }: Context, node: ts.Node): string | undefined {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
  const symbol = checker.getSymbolAtLocation(node);
  const type = symbol && checker.getTypeOfSymbol(symbol);
  return type?.isStringLiteral() ? type.value : undefined;
}

function isBinaryDelimiter(text: string): boolean {
  return [...text].some((character) => character < "\t" || (character >= "\x1c" && character < " "));
}

/** The result of `values.join(separator)`. */
export function joined(context: Context, taint: Taint, separator: ts.Node | undefined): Taint {
  const text = (separator && constantText(context, separator)) ?? ",";
  if (text.includes("\r\n")) return converted(taint, "delimited");
  if (taint.form === "logLine" || text.includes(" ")) return converted(taint, "logLine");
  return converted(taint, isBinaryDelimiter(text) ? taint.form : "delimited");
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
  operand: Taint,
  node: ts.TemplateExpression | ts.BinaryExpression,
): Taint {
  if (operand.form === "opaque") return operand;
  const pieces = piecesOf(context, node);
  // Without any text beside it, a `+` may be a sum.
  const taint = pieces.length > 0 ? asText(operand) : operand;
  // Line protocols such as IRC and SMTP separate by spaces too, but their lines end in CRLF.
  if (pieces.some((piece) => piece.includes("\r\n")))
    return converted(taint, taint.form === "values" ? "values" : "delimited");
  if (taint.form === "logLine" || pieces.some((piece) => piece.includes(" ")))
    return converted(taint, "logLine");
  const isDelimited =
    taint.accessPath.length > 0 || pieces.some((piece) => piece && !isBinaryDelimiter(piece));
  return converted(taint, isDelimited ? "delimited" : taint.form);
}
