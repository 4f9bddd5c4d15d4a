import { isAssignmentKind } from "ts-api-utils";
import ts from "typescript";
import type { Context } from "../analysis/context.js";
import { branchesOf, isWrapper } from "../analysis/syntax.js";
import { at, converted, unwrapped, wrapped, type Cargo, type Spot } from "./cargo.js";
import { leave } from "./functions.js";
import { bind, storeIn, storeInField } from "./stores.js";
import { isAccess, memberNameOf } from "./symbols/references.js";
import { concatenated } from "./text.js";

const ARITHMETIC = /^([-*/%&|^]|\*\*|<<|>>>?)=?$/;

function throughOperator(
  context: Context,
  { node, cargo, frame }: Spot,
  parent: ts.BinaryExpression,
): Spot[] {
  const { kind } = parent.operatorToken;
  const operator = ts.tokenToString(kind)!;
  const isAssignment = isAssignmentKind(kind);
  if (isAssignment && parent.left === node) return [];
  let result: Cargo | undefined;
  if (operator === "+" || operator === "+=") result = concatenated(context, cargo, parent);
  else if (ARITHMETIC.test(operator)) result = cargo.path.length === 0 ? converted(cargo) : undefined;
  else if (isAssignment || (operator === "," && parent.right === node)) result = cargo;
  return [
    ...at(parent, result, frame),
    ...(isAssignment ? storeIn(context, parent.left, result, frame) : []),
  ];
}

/** Where the values go from one expression, other than into a call. */
export function throughExpression(context: Context, spot: Spot): Spot[] {
  const { node, cargo, frame } = spot;
  const { parent } = node;
  if (ts.isBindingElement(node)) return bind(context, node.name, cargo, frame);
  if (
    isWrapper(ts, parent) ||
    ts.isAwaitExpression(parent) ||
    branchesOf(ts, parent)?.some((each) => each === node)
  )
    return at(parent, cargo, frame);
  // `flag ? 1 : 0` is the value as a number.
  if (ts.isConditionalExpression(parent) && [parent.whenTrue, parent.whenFalse].every(ts.isNumericLiteral))
    return cargo.path.length === 0 ? at(parent, converted(cargo), frame) : [];
  if (ts.isBinaryExpression(parent)) return throughOperator(context, spot, parent);
  if (isAccess(parent))
    return parent.expression === node ? at(parent, unwrapped(cargo, memberNameOf(parent)), frame) : [];
  if (ts.isSpreadElement(parent)) return at(parent, unwrapped(cargo), frame);
  if (ts.isArrayLiteralExpression(parent)) return at(parent, wrapped(cargo), frame);
  if (ts.isSpreadAssignment(parent))
    return at(parent.parent, cargo.path.length > 0 ? cargo : { ...cargo, isPart: true }, frame);
  if (ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent))
    return at(parent.parent, wrapped(cargo, "text" in parent.name ? parent.name.text : undefined), frame);
  if (ts.isTemplateSpan(parent)) return at(parent.parent, concatenated(context, cargo, parent.parent), frame);
  if (ts.isPrefixUnaryExpression(parent))
    return cargo.path.length === 0 && parent.operator !== ts.SyntaxKind.ExclamationToken
      ? at(parent, converted(cargo), frame)
      : [];
  if (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent))
    return parent.initializer === node ? bind(context, parent.name, cargo, frame) : [];
  if (ts.isPropertyDeclaration(parent)) return storeInField(context, parent, cargo, frame);
  if (ts.isForOfStatement(parent) && parent.expression === node) {
    const { initializer } = parent;
    return ts.isVariableDeclarationList(initializer)
      ? initializer.declarations.flatMap(({ name }) => bind(context, name, unwrapped(cargo), frame))
      : storeIn(context, initializer, unwrapped(cargo), frame);
  }
  if (!ts.isReturnStatement(parent) && !ts.isArrowFunction(parent) && !ts.isYieldExpression(parent))
    return [];
  const owner = ts.findAncestor(parent, ts.isFunctionLike);
  const isElement = ts.isYieldExpression(parent) && !parent.asteriskToken;
  return owner ? leave(context, owner, isElement ? wrapped(cargo) : cargo, frame) : [];
}
