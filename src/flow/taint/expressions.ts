import { isAssignmentKind } from "ts-api-utils";
import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { branchesOf, isWrapper } from "../../analysis/syntax.js";
import { at, type Flow, type Step } from "./flows.js";
import { converted, picked, unwrapped, wrapped, type Taint } from "./taint.js";
import { bind, storeIn, storeInField } from "./stores.js";
import { isAccess, memberNameOf, textOfKey } from "../symbols/references.js";
import { concatenated } from "./text.js";

const ARITHMETIC = /^([-*/%&|^]|\*\*|<<|>>>?)=?$/;

/** `list[1]` and `list[list.length - 1]` */
function hasFixedIndex(node: ts.Node): boolean {
  const index = ts.isElementAccessExpression(node) ? node.argumentExpression : undefined;
  return (
    !!index &&
    (ts.isNumericLiteral(index) || (ts.isBinaryExpression(index) && memberNameOf(index.left) === "length"))
  );
}

/** `[list[0], list[1]]` is the list again, not a pick from it. */
function isPick(access: ts.Node): boolean {
  const { parent } = access;
  return (
    hasFixedIndex(access) &&
    !(ts.isArrayLiteralExpression(parent) && parent.elements.filter(hasFixedIndex).length > 1)
  );
}

function throughOperator(context: Context, { node, taint }: Step, parent: ts.BinaryExpression): Flow[] {
  const { kind } = parent.operatorToken;
  const operator = ts.tokenToString(kind)!;
  const isAssignment = isAssignmentKind(kind);
  if (isAssignment && parent.left === node) return [];
  let result: Taint | undefined;
  if (operator === "+" || operator === "+=") result = concatenated(context, taint, parent);
  else if (ARITHMETIC.test(operator)) result = taint.accessPath.length === 0 ? converted(taint) : undefined;
  else if (isAssignment || (operator === "," && parent.right === node)) result = taint;
  return [...at(parent, result), ...(isAssignment ? storeIn(context, parent.left, result) : [])];
}

/** Where the values go from one expression, other than into a call. */
export function throughExpression(context: Context, step: Step): Flow[] {
  const { node, taint } = step;
  const { parent } = node;
  if (ts.isBindingElement(node)) return bind(context, node.name, taint);
  if (
    isWrapper(ts, parent) ||
    ts.isAwaitExpression(parent) ||
    branchesOf(ts, parent)?.some((each) => each === node)
  )
    return at(parent, taint);
  // `flag ? 1 : 0` is the value as a number.
  if (ts.isConditionalExpression(parent) && [parent.whenTrue, parent.whenFalse].every(ts.isNumericLiteral))
    return taint.accessPath.length === 0 ? at(parent, converted(taint)) : [];
  if (ts.isBinaryExpression(parent)) return throughOperator(context, step, parent);
  if (isAccess(parent)) {
    if (parent.expression !== node) return [];
    return at(parent, isPick(parent) ? picked(taint) : unwrapped(taint, memberNameOf(parent)));
  }
  if (ts.isSpreadElement(parent)) return at(parent, unwrapped(taint));
  if (ts.isArrayLiteralExpression(parent)) return at(parent, wrapped(taint));
  if (ts.isSpreadAssignment(parent))
    return at(parent.parent, taint.accessPath.length > 0 ? taint : { ...taint, isPart: true });
  if (ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent))
    return at(parent.parent, wrapped(taint, textOfKey(parent.name)));
  if (ts.isTemplateSpan(parent)) return at(parent.parent, concatenated(context, taint, parent.parent));
  if (ts.isPrefixUnaryExpression(parent))
    return taint.accessPath.length === 0 && parent.operator !== ts.SyntaxKind.ExclamationToken
      ? at(parent, converted(taint))
      : [];
  if (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent))
    return parent.initializer === node ? bind(context, parent.name, taint) : [];
  if (ts.isPropertyDeclaration(parent)) return storeInField(context, parent, taint);
  if (ts.isForOfStatement(parent) && parent.expression === node) {
    const { initializer } = parent;
    return ts.isVariableDeclarationList(initializer)
      ? initializer.declarations.flatMap(({ name }) => bind(context, name, unwrapped(taint)))
      : storeIn(context, initializer, unwrapped(taint));
  }
  if (!ts.isReturnStatement(parent) && !ts.isArrowFunction(parent) && !ts.isYieldExpression(parent))
    return [];
  const owner = ts.findAncestor(parent, ts.isFunctionLike);
  const isElement = ts.isYieldExpression(parent) && !parent.asteriskToken;
  return owner ? [{ kind: "result", owner, taint: isElement ? wrapped(taint) : taint }] : [];
}
