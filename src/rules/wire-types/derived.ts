import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { refusalsIn } from "../../analysis/diagnostics.js";
import { coreOf } from "../../analysis/sources/members.js";
import type { Trail } from "../../analysis/sources/source.js";
import { extentOf } from "../../analysis/types/markers.js";
import { shapeOf } from "../../analysis/types/shape-of.js";
import type { RawFormat } from "../../model/plan.js";
import type { Extent } from "../../model/shape.js";
import { excerptOf } from "../definition/describe.js";
import type { Imported } from "../suggestions/imports.js";
import type { Loss, Written } from "./loss.js";
import { ownTypeAt, typeQueryAt, writtenAt } from "./type-names.js";

// `name.trim()` is a plain string, though `name` is a `CString`.

const LONGEST_CHAIN = 8;

/** Functions that give their first argument again, as a copy or in another class. */
const CONVERSIONS = /^(String|\w*Array(\.from)?|Buffer\.from)$/;

/** What an expression makes its value from. */
function operandsOf(node: ts.Node): readonly ts.Expression[] {
  if (ts.isTemplateExpression(node)) return node.templateSpans.map(({ expression }) => expression);
  if (ts.isArrayLiteralExpression(node))
    return node.elements.filter(ts.isSpreadElement).map(({ expression }) => expression);
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind === ts.SyntaxKind.PlusToken ? [node.left, node.right] : [];
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return [];
  if (CONVERSIONS.test(node.expression.getText())) return node.arguments?.slice(0, 1) ?? [];
  return ts.isPropertyAccessExpression(node.expression) ? [node.expression.expression] : [];
}

/** Text stays text, and a list stays a list: the words of a `CString` need not be `CString`s. */
function familyOf(context: Context, type: ts.Type): "text" | "list" | undefined {
  try {
    const { kind } = shapeOf(context, type);
    return kind === "string" ? "text" : kind === "array" || kind === "bytes" ? "list" : undefined;
  } catch (error) {
    refusalsIn(error);
    return undefined;
  }
}

/** The marked value that `node` is derived from, in however many steps. */
function markedOperand(trail: Trail, node: ts.Node, family: string, steps = 0): ts.Expression | undefined {
  const { context } = trail;
  for (const operand of steps < LONGEST_CHAIN ? operandsOf(node) : []) {
    const type = context.checker.getTypeAtLocation(operand).getNonNullableType();
    if (familyOf(context, type) !== family) continue;
    if (extentOf(context, type) !== undefined) return operand;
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
  if (!core || extent === "mixed" || typeof extent === "object") return undefined;
  if (extent === "trailing") return ownTypeAt(context, place, "Trailing", [core.name]);
  return ownTypeAt(context, place, typeof extent === "number" ? "Fixed" : "Prefixed", [
    core.name,
    JSON.stringify(extent),
  ]);
}

export function derivedLoss(
  trail: Trail,
  { source: node, type: written, place }: Written,
  layout: RawFormat,
): Loss | undefined {
  const { context } = trail;
  const { checker } = context;
  if (operandsOf(node).length === 0 || extentOf(context, written) !== undefined) return undefined;
  const [own, family] = [checker.getTypeAtLocation(node), familyOf(context, written)];
  // The elements of a call's result have that call as their node too.
  const operand = family && checker.isTypeAssignableTo(own, written) && markedOperand(trail, node, family);
  if (!operand) return undefined;
  const marked = checker.getTypeAtLocation(operand).getNonNullableType();
  const extent = extentOf(context, marked)!;
  if (extent === layout.length) return undefined;
  const isSameCore = family === "text" || coreOf(context, marked) === own;
  return {
    messageId: "derived",
    data: {
      value: excerptOf(node),
      operand: excerptOf(operand),
      type: checker.typeToString(marked),
      length: String(layout.length),
    },
    node: place,
    restored:
      markerFor(context, place, extent) ?? (isSameCore ? typeQueryAt(context, place, operand) : undefined),
  };
}
