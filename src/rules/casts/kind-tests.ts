import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { outermostWrapper, skipWrappers } from "../../analysis/syntax.js";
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

/** That `test` is true, is false, or equals another expression. */
export interface Fact {
  readonly test: ts.Expression;
  readonly is: boolean | ts.Expression;
}

/** `if (...) throw` and `assertKind(...)` */
function factsAfter(statement: ts.Statement): Fact[] {
  if (ts.isIfStatement(statement))
    return leaves(statement.thenStatement) ? [{ test: statement.expression, is: false }] : [];
  const call = ts.isExpressionStatement(statement) && statement.expression;
  const isCheck =
    call &&
    ts.isCallExpression(call) &&
    /\b(assert|check|validate|ensure|expect|verify)/.test(call.expression.getText());
  return isCheck ? [call, ...call.arguments].map((test) => ({ test, is: true })) : [];
}

function factsIn(parent: ts.Node, child: ts.Node): Fact[] {
  if (ts.isIfStatement(parent) && parent.expression !== child)
    return [{ test: parent.expression, is: child === parent.thenStatement }];
  if (ts.isConditionalExpression(parent) && parent.condition !== child)
    return [{ test: parent.condition, is: child === parent.whenTrue }];
  if (ts.isCaseClause(child)) return [{ test: child.parent.parent.expression, is: child.expression }];
  if (ts.isBlock(parent) || ts.isCaseOrDefaultClause(parent))
    return parent.statements.filter(({ end }) => end <= child.pos).flatMap(factsAfter);
  if (!ts.isBinaryExpression(parent) || parent.right !== child) return [];
  const operator = parent.operatorToken.getText();
  return operator === "&&" || operator === "||" ? [{ test: parent.left, is: operator === "&&" }] : [];
}

/** The simpler facts that one is made of. Of `a || b` only one need hold, but either is a test of some kind. */
function partsOf(context: Context, { test, is }: Fact): Fact[] {
  if (ts.isParenthesizedExpression(test)) return [{ test: test.expression, is }];
  if (ts.isPrefixUnaryExpression(test) && test.operator === ts.SyntaxKind.ExclamationToken)
    return [{ test: test.operand, is: !is }];
  if (ts.isBinaryExpression(test)) {
    const { left, right } = test;
    const operator = test.operatorToken.getText();
    if (operator === "&&" || operator === "||") return [left, right].map((each) => ({ test: each, is }));
    const areEqual = /^===?$/.test(operator) ? is : /^!==?$/.test(operator) && !is;
    return areEqual
      ? [
          { test: left, is: right },
          { test: right, is: left },
        ]
      : [];
  }
  // `const kind = kindOf(value)`
  const [variable] = ts.isIdentifier(test)
    ? declarationsOf(context, test).filter(ts.isVariableDeclaration)
    : [];
  const values = variable ? valuesAssignedTo(context, variable) : [];
  return values.length === 1 ? [{ test: values[0]!, is }] : [];
}

const MOST_FACTS = 200;

/** What the conditions on the way to `node` say, within its function. */
export function factsAt(context: Context, node: ts.Node): Fact[] {
  const facts: Fact[] = [];
  for (; node.parent && !ts.isFunctionLike(node); node = node.parent)
    facts.push(...factsIn(node.parent, node));
  for (const fact of facts) if (facts.length < MOST_FACTS) facts.push(...partsOf(context, fact));
  return facts.filter(({ is }) => is !== false);
}

/** That `typeof` gives `kind` is all that `target` claims: it is that primitive, or a record of anything. */
function isAllOf({ checker }: Context, kind: string, target: ts.Type): boolean {
  if (kind !== "object") return isPrimitive(target) && kind === checker.typeToString(target);
  const member = target.getStringIndexType();
  return !!member && isUntyped(member) && target.getProperties().length === 0;
}

/** A condition on the way to the cast has found what kind of value it is. To have ruled out another kind is not enough. */
export function isKindTested(context: Context, operand: ts.Expression, target: ts.Type): boolean {
  const { checker } = context;
  if (!ts.isIdentifier(operand) && !isAccess(operand)) return false;
  const text = operand.getText();
  const isSubject = (node: ts.Expression): boolean => skipWrappers(ts, node).getText() === text;
  const facts = factsAt(context, operand);
  const isTested = ({ name }: ts.Symbol): boolean =>
    facts.some(
      ({ test }) =>
        ts.isTypeOfExpression(test) && test.expression.getText().replace("?.", ".") === `${text}.${name}`,
    );
  const required = target.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  if (required.length > 0 && required.every(isTested)) return true;
  return facts.some(({ test, is }) => {
    if (ts.isTypeOfExpression(test))
      return (
        isSubject(test.expression) &&
        typeof is === "object" &&
        isAllOf(context, is.getText().slice(1, -1), target)
      );
    if (ts.isBinaryExpression(test))
      return test.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword && isSubject(test.left);
    // The discriminant of a declared type. An untyped message's `kind` says nothing of its other fields.
    if (isAccess(test))
      return isSubject(test.expression) && !isUntypedList(context, checker.getTypeAtLocation(operand));
    if (!ts.isCallExpression(test) || !test.arguments.some(isSubject)) return false;
    const origin = originOf(context, test.expression);
    if (isPlatform(origin) && origin.name === "isArray")
      return isUntypedList(context, target) && !isUntyped(target);
    if (isPlatform(origin)) return /^is(?!NaN)/.test(origin.name);
    const signature = signatureOf(context, test);
    const guarded = signature && checker.getTypePredicateOfSignature(signature)?.type;
    return !guarded || checker.isTypeAssignableTo(guarded, target);
  });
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
