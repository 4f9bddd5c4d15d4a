import ts from "typescript";
import type { Trail } from "../../analysis/sources/source.js";
import { branchesOf, outermostWrapper, skipWrappers } from "../../analysis/syntax.js";
import { builtinNameOf } from "../../analysis/types/builtins.js";
import { unionMembers } from "../../analysis/types/markers.js";
import type { LayoutTarget } from "../../model/plan.js";
import { excerptOf } from "../definition/describe.js";
import { differOnWire, shapeIfAny } from "./difference.js";
import type { Loss, Written } from "./loss.js";
import { ownTypeAt, writtenAt } from "./type-names.js";

// `hp + 1` is a plain number, though `hp` is a `u16`. A layout with the option `number` writes it in that width.

const LONGEST_CHAIN = 8;

const ARITHMETIC = /^([-+*/%&|^]|\*\*|<<|>>>?)=?$/;

/** The numbers that an expression computes its value from. */
function operandsOf({ context }: Trail, node: ts.Node): readonly ts.Expression[] {
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isSatisfiesExpression(node))
    return [node.expression];
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return [node.operand];
  if (ts.isBinaryExpression(node))
    return ARITHMETIC.test(ts.tokenToString(node.operatorToken.kind)!) ? [node.left, node.right] : [];
  if (!ts.isCallExpression(node)) return [];
  const callee = skipWrappers(ts, node.expression);
  const owner = context.checker.getResolvedSignature(node)?.declaration?.parent;
  const builtin =
    owner &&
    ts.isInterfaceDeclaration(owner) &&
    builtinNameOf(context, context.checker.getTypeAtLocation(owner));
  if (builtin === "Math" || builtin === "NumberConstructor") return node.arguments;
  return builtin === "Number" && ts.isPropertyAccessExpression(callee) ? [callee.expression] : [];
}

/** The operand, however many steps back, that the layout would write otherwise than the `plain` result. */
function sizedOperand(
  trail: Trail,
  node: ts.Node,
  plain: ts.Type,
  layout: LayoutTarget,
  steps = 0,
): ts.Expression | undefined {
  const { context } = trail;
  for (const operand of steps < LONGEST_CHAIN ? operandsOf(trail, node) : []) {
    if (differOnWire(context, plain, context.checker.getTypeAtLocation(operand), layout)) return operand;
    for (const source of ts.isSpreadElement(operand) ? [] : trail.of(operand)) {
      const sized = sizedOperand(trail, source.node, plain, layout, steps + 1);
      if (sized) return sized;
    }
  }
  return undefined;
}

/** In `alive ? hp : 0`, the literal makes the whole choice a plain number. */
function chosenOperand(
  { context }: Trail,
  { source, type, merged }: Written,
  layout: LayoutTarget,
): ts.Node | undefined {
  const plain = unionMembers(merged).find(({ flags }) => flags & ts.TypeFlags.Number);
  const isChosen = branchesOf(ts, outermostWrapper(ts, source).parent) !== undefined;
  return plain && isChosen && differOnWire(context, plain, type, layout) ? source : undefined;
}

export function computedLoss(trail: Trail, written: Written, layout: LayoutTarget): Loss | undefined {
  if (!layout.number) return undefined;
  const { context } = trail;
  const { source, type, place } = written;
  const isPlain = type.flags & ts.TypeFlags.Number;
  const operand = isPlain ? sizedOperand(trail, source, type, layout) : chosenOperand(trail, written, layout);
  if (!operand) return undefined;
  const sized = context.checker.getTypeAtLocation(operand).getNonNullableType();
  const shape = shapeIfAny(context, sized);
  const width = shape?.kind === "number" && !shape.layers && shape.width;
  return {
    messageId: "computed",
    data: {
      value: excerptOf(isPlain ? source : outermostWrapper(ts, source).parent),
      operand: excerptOf(operand),
      width: String(layout.number),
    },
    node: place,
    restored: width ? ownTypeAt(context, place, width) : writtenAt(context, place, sized),
  };
}
