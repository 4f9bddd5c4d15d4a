import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { widthOf } from "../../analysis/types/markers.js";
import { excerptOf } from "../definition/describe.js";
import type { Loss, Written } from "./loss.js";
import { ownTypeAt } from "./type-names.js";

// After `if (is<u8>(hp))`, a `u16` is written as one byte.

/** Methods whose result has the type that their callback guards. */
const GUARDED_METHODS = /^(filter|find|findLast)$/;

function declaredTypeOf({ checker }: Context, node: ts.Node): ts.Type | undefined {
  if (ts.isCallExpression(node)) {
    const callee = node.expression;
    const isGuarded = ts.isPropertyAccessExpression(callee) && GUARDED_METHODS.test(callee.name.text);
    return isGuarded ? checker.getTypeAtLocation(callee.expression).getNumberIndexType() : undefined;
  }
  if (ts.isElementAccessExpression(node) && !ts.isLiteralExpression(node.argumentExpression))
    return checker.getTypeAtLocation(node.expression).getNumberIndexType();
  const symbol = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(ts.isElementAccessExpression(node) ? node.argumentExpression : node);
  return symbol && checker.getTypeOfSymbol(symbol);
}

export function narrowedLoss(
  context: Context,
  { source: node, type: written, place }: Written,
): Loss | undefined {
  const isList = ts.isCallExpression(node) && context.checker.isArrayType(written);
  const width = widthOf(context, isList ? written.getNumberIndexType()! : written);
  const type = width && declaredTypeOf(context, node);
  // A union of widths has none, and a guard is how one of them is picked.
  const declared = type && widthOf(context, type.getNonNullableType());
  if (!width || !declared || declared === width) return undefined;
  const restored = ownTypeAt(context, place, declared);
  return {
    messageId: "narrowed",
    data: { value: excerptOf(node), declared, width },
    node: place,
    restored: restored && isList ? { ...restored, name: `${restored.name}[]` } : restored,
  };
}
