import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import type { Call } from "../../flow/symbols/functions.js";
import { bare, operate, valueOf, type Constant, type Literal } from "./constants.js";
import { constantAt } from "./enums.js";
import { sourcesOf } from "./values/sources.js";
import { valueAt, type Path, type Value } from "./values/value.js";

// The literal or constant that leads a packet: its opcode, or the name of its event.

export interface Opcode {
  readonly literal: Literal;
  /** Where the code picks it. */
  readonly choice: ts.Node;
  /** The call that passes it, if that is a caller of the function which writes the packet. */
  readonly caller?: Call;
  readonly constant?: Constant;
}

/** How far `table[key]` and `op | FLAG` are worked out inside each other. */
const DEEPEST_OPERAND = 2;

const SETS_BITS = /^([|&^+]|<<)$/;

/** The opcodes of `table[key]` and `op | FLAG`, which follow from those of `key` and `op`. */
function derivedOpcodesOf(
  context: Context,
  { node, path, frame }: Value,
  search: (value: Value) => Opcode[],
): Opcode[] {
  const at = (each: ts.Node, inner: Path = []): Opcode[] => search(valueAt(context, each, inner, frame));
  if (ts.isElementAccessExpression(node))
    return at(node.argumentExpression).flatMap(({ literal, choice, caller }) =>
      at(node.expression, [String(literal), ...path]).map((member) => ({ ...member, choice, caller })),
    );
  if (!ts.isBinaryExpression(node) || path.length > 0 || !SETS_BITS.test(node.operatorToken.getText()))
    return [];
  // Only with a constant on one side: two operands that vary need not come in every combination.
  const [left, right] = [node.left, node.right].map((side) => valueOf(context, bare(context, side)));
  if (left === undefined && right === undefined) return [];
  const [fixed, varying] = left === undefined ? [node.right, node.left] : [node.left, node.right];
  const operands = at(varying);
  // In `PUBLISH | flags`, with flags that come from data, the constant's bits are the opcode.
  if (operands.length === 0 && node.operatorToken.kind === ts.SyntaxKind.BarToken)
    return at(fixed).filter(({ literal }) => literal !== 0);
  return operands.flatMap(({ literal: operand, choice, caller }) => {
    const literal = operate(node.operatorToken, left ?? operand, right ?? operand);
    return literal === undefined ? [] : { literal, choice, caller };
  });
}

/**
 * The values that the code fixes. One that is computed from data, or kept in a mutable place, gives none.
 * The search does not go on to the callers of `builders`.
 */
export function opcodesOf(
  context: Context,
  start: Value,
  builders: readonly ts.Node[] = [],
  depth = 0,
): Opcode[] {
  const search = (value: Value): Opcode[] =>
    depth < DEEPEST_OPERAND ? opcodesOf(context, value, builders, depth + 1) : [];
  const found: Opcode[] = [];
  const callers = new Map<Value, Call | undefined>([[start, undefined]]);
  for (const [value, caller] of callers) {
    const { node, path, frame } = value;
    if (!frame && ts.isParameter(node) && builders.includes(node.parent)) continue;
    const literal = path.length === 0 && ts.isExpression(node) ? valueOf(context, node) : undefined;
    const own: Opcode[] =
      literal === undefined
        ? derivedOpcodesOf(context, value, search)
        : [{ literal, choice: node, constant: constantAt(context, node) }];
    for (const opcode of own) found.push({ ...opcode, caller: opcode.caller ?? caller });
    for (const source of own.length > 0 ? [] : sourcesOf(context, value))
      if (!source.isIndirect && !callers.has(source.value))
        callers.set(source.value, source.caller ?? caller);
  }
  return found;
}
