import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { outermostWrapper, skipWrappers } from "../../analysis/syntax.js";
import { bodiesOf } from "../../flow/callees/bodies.js";
import { operationOf, signatureOf } from "../../flow/own-api.js";
import { isPlatform, originOf } from "../../flow/symbols/origin.js";
import { calleeNameOf, isAccess } from "../../flow/symbols/references.js";
import { isUntypedList } from "../../flow/symbols/types.js";
import { inputKindOf } from "../../flow/wire/decoders.js";
import { claimsNothing } from "../casts/claims.js";
import { factsAt } from "../casts/kind-tests.js";

// The ways in which code checks a received value: by hand, with a type guard, or with a schema.

/** The value is only compared or tested here. */
export function isTestOf(use: ts.Node): boolean {
  const { parent } = use;
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    if (operator === "&&" || operator === "||")
      return (operator === "&&" && parent.left === use) || isTestOf(outermostWrapper(ts, parent));
    return /^([!=]==?|in|instanceof)$/.test(operator);
  }
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isConditionalExpression(parent)) return parent.condition === use;
  return (
    ts.isTypeOfExpression(parent) ||
    ts.isIfStatement(parent) ||
    ts.isWhileStatement(parent) ||
    ts.isSwitchStatement(parent)
  );
}

/** `schema.parse(value)` and `parse(schema, value)`, for a Standard Schema or this package's own checks. */
export function isSchemaCheck(context: Context, call: ts.CallExpression): boolean {
  const { checker } = context;
  const { expression: callee } = call;
  if (/^(codec\.)?(cast|is)$/.test(operationOf(context, call) ?? "")) return true;
  const schemas = [...(isAccess(callee) ? [callee.expression] : []), ...call.arguments.slice(0, -1)];
  if (schemas.some((each) => checker.getTypeAtLocation(each).getProperty("~standard"))) return true;
  // Other libraries, and those whose types are not installed, have only the name to go by.
  const origin = originOf(context, callee);
  return (
    /^((safe)?parse|validate|assert|check)(Async|Sync)?$/i.test(origin.name) &&
    !isPlatform(origin) &&
    !inputKindOf(context, call) &&
    bodiesOf(context, callee).length === 0
  );
}

/** A type guard, an assertion, or a function whose answer is used as one. */
export function isGuard(context: Context, call: ts.CallExpression): boolean {
  const signature = signatureOf(context, call);
  if (signature && context.checker.getTypePredicateOfSignature(signature)) return true;
  const isAnswer = isTestOf(outermostWrapper(ts, call)) || ts.isExpressionStatement(call.parent);
  return (
    isAnswer &&
    /^[_#]?(is|has|assert|check|validate|ensure|verify)(?![a-z])/.test(calleeNameOf(call.expression))
  );
}

function pathOf(node: ts.Expression): string {
  const bare = skipWrappers(ts, node);
  if (ts.isPropertyAccessExpression(bare)) return `${pathOf(bare.expression)}.${bare.name.text}`;
  if (!ts.isElementAccessExpression(bare)) return bare.getText();
  const key = bare.argumentExpression;
  return `${pathOf(bare.expression)}.${ts.isStringLiteralLike(key) ? key.text : key.getText()}`;
}

/** A guard that says more than that the value is an object or a list. */
function vouchesForMembers(context: Context, call: ts.CallExpression): boolean {
  if (!isGuard(context, call) || isPlatform(originOf(context, call.expression))) return false;
  const signature = signatureOf(context, call);
  const guarded = signature && context.checker.getTypePredicateOfSignature(signature)?.type;
  return !guarded || !isVague(context, guarded);
}

/** `any`, `unknown`, or a list or a record of them. */
export function isVague(context: Context, type: ts.Type): boolean {
  if (type.isUnionOrIntersection() && type.types.every((each) => isVague(context, each))) return true;
  if (type.flags & ts.TypeFlags.Any || isUntypedList(context, type) || claimsNothing(context, type))
    return true;
  const member = type.getStringIndexType();
  return !!member && isUntypedList(context, member) && type.getProperties().length === 0;
}

/**
 * The conditions on the way to `use` have found what kind of value it is. For a `target` that is an object, they
 * must have tested each member that it requires: its discriminant alone is not enough.
 */
export function isCheckedAt(context: Context, use: ts.Expression, target?: ts.Type): boolean {
  const facts = factsAt(context, use);
  const isFound = (path: string, needsMembers: boolean): boolean =>
    facts.some(({ test, is }) => {
      if (ts.isTypeOfExpression(test))
        return (
          !needsMembers &&
          pathOf(test.expression) === path &&
          typeof is === "object" &&
          !/object|undefined/.test(is.getText())
        );
      if (ts.isBinaryExpression(test))
        return test.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword && pathOf(test.left) === path;
      if (!ts.isCallExpression(test))
        return typeof is === "object" && ts.isLiteralExpression(is) && pathOf(test) === path;
      const subjects = test.arguments.map(pathOf);
      // `list.every(isName)`
      if (calleeNameOf(test.expression) === "every") return pathOf(test.expression) === `${path}.every`;
      if (
        subjects.some((subject) => `${path}.`.startsWith(`${subject}.`)) &&
        vouchesForMembers(context, test)
      )
        return true;
      return !needsMembers && subjects.includes(path);
    });
  const path = pathOf(use);
  const wanted = target?.getNonNullableType();
  const isObject =
    !!wanted && (wanted.isUnion() ? wanted.types : [wanted]).some(({ flags }) => flags & ts.TypeFlags.Object);
  if (isFound(path, isObject)) return true;
  if (!isObject || wanted.isUnion() || context.checker.isArrayType(wanted)) return false;
  const isTuple = context.checker.isTupleType(wanted);
  const required = wanted
    .getProperties()
    .filter(({ flags, name }) => !(flags & ts.SymbolFlags.Optional) && (!isTuple || /^\d/.test(name)));
  return required.length > 0 && required.every(({ name }) => isFound(`${path}.${name}`, false));
}
