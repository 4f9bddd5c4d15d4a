import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { TYPED_ARRAY_WIDTHS } from "../../analysis/types/builtins.js";
import { unionMembers, widthOf } from "../../analysis/types/markers.js";
import { numericValueOf } from "../../analysis/types/scalar-shape.js";
import { originOf } from "../../flow/symbols/origin.js";
import { constantValueOf } from "../../flow/symbols/references.js";
import { lineageOf } from "../../flow/symbols/types.js";
import { INTEGER_RANGES } from "../../runtime/ranges.js";

/** The least and greatest value of an expression that is certain to be an integer. */
export type Range = readonly [number, number];

const LONGEST_TRACE = 8;

function rangeOfWidth(width: string | undefined): Range | undefined {
  return INTEGER_RANGES[width as keyof typeof INTEGER_RANGES];
}

function rangeOfType(context: Context, type: ts.Type): Range | undefined {
  const ranges = unionMembers(type).map((member): Range | undefined => {
    const value = numericValueOf(context, member);
    return typeof value === "number" && Number.isInteger(value)
      ? [value, value]
      : rangeOfWidth(widthOf(context, member));
  });
  if (!ranges.every((range) => range !== undefined)) return undefined;
  return [Math.min(...ranges.map(([least]) => least)), Math.max(...ranges.map(([, most]) => most))];
}

function rangeOfOperation(operator: ts.SyntaxKind, left?: Range, right?: Range): Range | undefined {
  const { i32, u32 } = INTEGER_RANGES;
  const naturals = [left, right].flatMap((range) =>
    range && range[0] >= 0 && range[1] <= i32[1] ? [range[1]] : [],
  );
  const shift = right && right[0] === right[1] ? 2 ** (right[0] & 31) : 1;
  const isNatural = left && left[0] >= 0 && left[1] <= i32[1];
  switch (operator) {
    case ts.SyntaxKind.AmpersandToken:
      return naturals.length > 0 ? [0, Math.min(...naturals)] : i32;
    case ts.SyntaxKind.BarToken:
    case ts.SyntaxKind.CaretToken:
      return naturals.length === 2 ? [0, 2 ** (32 - Math.clz32(Math.max(...naturals))) - 1] : i32;
    case ts.SyntaxKind.GreaterThanGreaterThanGreaterThanToken:
      return [0, Math.floor((isNatural ? left[1] : u32[1]) / shift)];
    case ts.SyntaxKind.GreaterThanGreaterThanToken:
      return isNatural ? [0, Math.floor(left[1] / shift)] : [i32[0] / shift, Math.floor(i32[1] / shift)];
    case ts.SyntaxKind.LessThanLessThanToken:
      return isNatural && shift > 1 && left[1] * shift <= i32[1] ? [0, left[1] * shift] : i32;
    case ts.SyntaxKind.PercentToken:
      return left && right && left[0] >= 0 && right[0] > 0 ? [0, right[1] - 1] : undefined;
    case ts.SyntaxKind.PlusToken:
      return left && right && [left[0] + right[0], left[1] + right[1]];
    case ts.SyntaxKind.MinusToken:
      return left && right && [left[0] - right[1], left[1] - right[0]];
    default:
      return undefined;
  }
}

/** `buffer.readUInt16LE(0)`, `view.getInt8(0)` and `bytes[0]` */
function widthRead(context: Context, node: ts.Expression): string | undefined {
  if (ts.isElementAccessExpression(node)) {
    const lineage = lineageOf(context, context.checker.getTypeAtLocation(node.expression));
    return lineage
      .map(({ name }) => (name === "Uint8Array" ? "u8" : TYPED_ARRAY_WIDTHS.get(name)))
      .find(Boolean);
  }
  if (!ts.isCallExpression(node)) return undefined;
  const { name, owners } = originOf(context, node.expression);
  const match = /^(?:read|get)(U?)[iI]nt(8|16|32)/.exec(name);
  const isReader = owners.some((owner) => owner.name === "Buffer" || owner.name === "DataView");
  return match && isReader ? (match[1] ? "u" : "i") + match[2] : undefined;
}

export function rangeOf(context: Context, expression: ts.Expression, depth = 0): Range | undefined {
  const node = skipWrappers(ts, expression);
  if (depth++ > LONGEST_TRACE) return undefined;
  const declared = rangeOfType(context, context.checker.getTypeAtLocation(node));
  if (declared) return declared;
  if (ts.isBinaryExpression(node)) {
    const [left, right] = [node.left, node.right].map((operand) => rangeOf(context, operand, depth));
    return rangeOfOperation(node.operatorToken.kind, left, right);
  }
  if (ts.isPropertyAccessExpression(node) && node.name.text === "length") {
    const holder = context.checker.getTypeAtLocation(node.expression);
    return holder.getNumberIndexType() ? INTEGER_RANGES.u32 : undefined;
  }
  const constant = constantValueOf(context, node);
  return constant ? rangeOf(context, constant, depth) : rangeOfWidth(widthRead(context, node));
}
