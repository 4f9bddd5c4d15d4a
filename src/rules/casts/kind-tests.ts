import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { outermostWrapper, skipWrappers, walk } from "../../analysis/syntax.js";
import { signatureOf } from "../../flow/own-api.js";
import { isPlatform, originOf } from "../../flow/symbols/origin.js";
import { declarationsOf, isAccess, valuesAssignedTo } from "../../flow/symbols/references.js";
import { isPrimitive, isUntyped, isUntypedList } from "../../flow/symbols/types.js";

// A cast guesses nothing if the code has tested the value's kind in a way that the checker cannot follow.

function leaves(statement: ts.Statement): boolean {
  const last = ts.isBlock(statement) ? statement.statements.at(-1) : statement;
  return (
    !!last && (ts.isReturnStatement(last) || ts.isThrowStatement(last) || ts.isBreakOrContinueStatement(last))
  );
}

/** `if (...) throw` and `assertKind(...)` */
function guardOf(statement: ts.Statement): ts.Expression[] {
  if (ts.isIfStatement(statement)) return leaves(statement.thenStatement) ? [statement.expression] : [];
  const call = ts.isExpressionStatement(statement) && statement.expression;
  const isCheck =
    call &&
    ts.isCallExpression(call) &&
    /\b(assert|check|validate|ensure|expect|verify)/.test(call.expression.getText());
  return isCheck ? [call] : [];
}

/** The conditions that decide whether `node` is reached in its function. */
function conditionsOf(node: ts.Node): ts.Expression[] {
  const conditions: ts.Expression[] = [];
  for (let { parent } = node; parent && !ts.isFunctionLike(node); node = parent, { parent } = node) {
    if (ts.isIfStatement(parent) && parent.expression !== node) conditions.push(parent.expression);
    else if (ts.isConditionalExpression(parent) && parent.condition !== node)
      conditions.push(parent.condition);
    else if (
      ts.isBinaryExpression(parent) &&
      parent.right === node &&
      /^(&&|\|\|)$/.test(parent.operatorToken.getText())
    )
      conditions.push(parent.left);
    else if (ts.isCaseBlock(parent)) conditions.push(parent.parent.expression);
    else if (ts.isBlock(parent) || ts.isCaseOrDefaultClause(parent))
      conditions.push(...parent.statements.filter(({ end }) => end <= node.pos).flatMap(guardOf));
  }
  return conditions;
}

/** The value that is cast to `target` is the subject of a condition on the way to the cast. */
export function isKindTested(context: Context, operand: ts.Expression, target: ts.Type): boolean {
  const { checker } = context;
  if (!ts.isIdentifier(operand) && !isAccess(operand)) return false;
  const text = operand.getText();
  const isSubject = (node: ts.Expression): boolean => skipWrappers(ts, node).getText() === text;
  const isTest = (node: ts.Node): boolean => {
    if (ts.isTypeOfExpression(node)) return isPrimitive(target) && isSubject(node.expression);
    if (ts.isBinaryExpression(node))
      return node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword && isSubject(node.left);
    // The discriminant of a declared type. An untyped message's `kind` says nothing of its other fields.
    if (isAccess(node))
      return isSubject(node.expression) && !isUntypedList(context, checker.getTypeAtLocation(operand));
    if (!ts.isCallExpression(node) || !node.arguments.some(isSubject)) return false;
    const origin = originOf(context, node.expression);
    if (isPlatform(origin) && origin.name === "isArray")
      return isUntypedList(context, target) && !isUntyped(target);
    if (isPlatform(origin)) return /^is(?!NaN)/.test(origin.name);
    // The checker has applied a type guard, so a cast after it claims more than was tested.
    const signature = signatureOf(context, node);
    return !signature || !checker.getTypePredicateOfSignature(signature)?.type;
  };
  const conditions = new Set<ts.Node>(conditionsOf(operand));
  let found = false;
  for (const condition of conditions) {
    walk(condition, (node) => {
      found ||= isTest(node);
      // `const kind = kindOf(value)`
      const isName = ts.isIdentifier(node) && !isAccess(node.parent) && !isSubject(node);
      const [variable] = isName ? declarationsOf(context, node).filter(ts.isVariableDeclaration) : [];
      const values = variable ? valuesAssignedTo(context, variable) : [];
      if (values.length === 1) conditions.add(values[0]!);
      return !found && !ts.isFunctionLike(node);
    });
  }
  return found;
}

/** The cast only lets the code look at a value to test it: `typeof (value as Move).x`, or any cast in a type guard. */
export function isProbe(cast: ts.AssertionExpression): boolean {
  const result = ts.findAncestor(cast, ts.isFunctionLike)?.type;
  if (result && ts.isTypePredicateNode(result)) return true;
  let use = outermostWrapper(ts, cast);
  const isMember = isAccess(use.parent) && use.parent.expression === use;
  while (isAccess(use.parent) && use.parent.expression === use) use = outermostWrapper(ts, use.parent);
  const { parent } = use;
  if (ts.isTypeOfExpression(parent)) return true;
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    return (
      /^([!=]==?|in|instanceof)$/.test(operator) || (isMember && operator === "&&" && parent.left === use)
    );
  }
  const isNegated = ts.isPrefixUnaryExpression(parent) && parent.operator === ts.SyntaxKind.ExclamationToken;
  return (
    isMember &&
    (isNegated ||
      ts.isIfStatement(parent) ||
      (ts.isConditionalExpression(parent) && parent.condition === use))
  );
}
