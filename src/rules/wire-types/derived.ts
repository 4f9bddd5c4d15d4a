import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { coreOf } from "../../analysis/sources/members.js";
import type { Trail } from "../../analysis/sources/source.js";
import { layersOf } from "../../analysis/types/layers.js";
import { extentOf } from "../../analysis/types/markers.js";
import type { LayoutTarget } from "../../model/plan.js";
import type { Extent } from "../../model/shape.js";
import { excerptOf } from "../definition/describe.js";
import type { Imported } from "../suggestions/imports.js";
import { shapeIfAny } from "./difference.js";
import type { Loss, Written } from "./loss.js";
import { ownTypeAt, typeQueryAt, writtenAt } from "./type-names.js";

// `name.trim()` is a plain string, though `name` is a `CString`.

const LONGEST_CHAIN = 8;

/** Functions that give their first argument again, as a copy or in another class. */
const CONVERSIONS = /^(String|Set|\w*Array(\.from)?|Buffer\.(from|concat))$/;

/** What an expression makes its value from. */
function operandsOf(node: ts.Node): readonly ts.Expression[] {
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) return operandsOf(node.expression);
  if (ts.isTemplateExpression(node)) return node.templateSpans.map(({ expression }) => expression);
  if (ts.isArrayLiteralExpression(node))
    return node.elements.filter(ts.isSpreadElement).map(({ expression }) => expression);
  if (ts.isElementAccessExpression(node)) return [node.expression];
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind === ts.SyntaxKind.PlusToken ? [node.left, node.right] : [];
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return [];
  const [first] = node.arguments ?? [];
  if (first && CONVERSIONS.test(node.expression.getText()))
    return ts.isArrayLiteralExpression(first) && !first.elements.some(ts.isSpreadElement)
      ? first.elements
      : [first];
  return ts.isPropertyAccessExpression(node.expression) ? [node.expression.expression] : [];
}

/** Text stays text, and a list stays a list: the words of a `CString` need not be `CString`s. */
function familyOf(context: Context, type: ts.Type): "text" | "list" | undefined {
  const kind = shapeIfAny(context, type)?.kind;
  if (kind === "string") return "text";
  return kind === "array" || kind === "bytes" || kind === "set" ? "list" : undefined;
}

/** The type that an operand is written as. A field of a mapped type has the wrapper of its declaration. */
function wireTypeOf(trail: Trail, operand: ts.Expression): ts.Type {
  const [source, other] = trail.of(operand);
  const isRestored = source?.kind === "declared" && source.isRestored && !other;
  return isRestored ? source.type : trail.context.checker.getTypeAtLocation(operand).getNonNullableType();
}

function isMarked(context: Context, type: ts.Type): boolean {
  return extentOf(context, type) !== undefined || layersOf(context, type).length > 0;
}

/** The type's extent, if that is all there is to its marker. */
function soleExtentOf(context: Context, type: ts.Type): Extent | undefined {
  const isPlain = layersOf(context, type).every((layer) => layer.kind === "prefixed" && layer.add === 0);
  return isPlain ? extentOf(context, type) : undefined;
}

/** The marked value that `node` is derived from, in however many steps. */
function markedOperand(trail: Trail, node: ts.Node, family: string, steps = 0): ts.Expression | undefined {
  const { context } = trail;
  for (const operand of steps < LONGEST_CHAIN ? operandsOf(node) : []) {
    const type = wireTypeOf(trail, operand);
    const own = familyOf(context, type);
    // The rows of a marked list have a marker of their own, or none.
    if (own === family && ts.isElementAccessExpression(node)) continue;
    if (own === family && isMarked(context, type)) return operand;
    // An element of a list is derived from text only if the list is: `name.split(" ")[0]`.
    if (own !== family && (own !== "list" || !ts.isElementAccessExpression(node))) continue;
    for (const source of trail.of(operand)) {
      const marked = markedOperand(trail, source.node, family, steps + 1);
      if (marked) return marked;
    }
  }
  return undefined;
}

function markerFor(context: Context, place: ts.Node, extent: Extent): Imported | undefined {
  if (extent === "nul") return ownTypeAt(context, place, "CString");
  const core = writtenAt(
    context,
    place,
    context.checker.getBaseTypeOfLiteralType(context.checker.getTypeAtLocation(place)),
  );
  if (!core || extent === "mixed") return undefined;
  if (extent === "trailing") return ownTypeAt(context, place, "Trailing", [core.name]);
  return ownTypeAt(context, place, typeof extent === "number" ? "Fixed" : "Prefixed", [
    core.name,
    JSON.stringify(extent),
  ]);
}

export function derivedLoss(
  trail: Trail,
  { source: node, type: written, place }: Written,
  layout: LayoutTarget,
): Loss | undefined {
  const { context } = trail;
  const { checker } = context;
  if (operandsOf(node).length === 0 || isMarked(context, written)) return undefined;
  const [own, family] = [checker.getTypeAtLocation(node).getNonNullableType(), familyOf(context, written)];
  // The elements of a call's result have that call as their node too.
  const operand = family && checker.isTypeAssignableTo(own, written) && markedOperand(trail, node, family);
  if (!operand) return undefined;
  const marked = wireTypeOf(trail, operand);
  const extent = soleExtentOf(context, marked);
  if (extent !== undefined && extent === layout.length) return undefined;
  const isSameCore = family === "text" || coreOf(context, marked) === own;
  return {
    messageId: "derived",
    data: {
      value: excerptOf(node),
      operand: excerptOf(operand),
      length: String(layout.length),
    },
    node: place,
    restored:
      (extent === undefined ? undefined : markerFor(context, place, extent)) ??
      (isSameCore ? typeQueryAt(context, place, operand) : undefined),
  };
}
