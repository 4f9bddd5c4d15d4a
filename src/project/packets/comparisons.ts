import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { outlineOf } from "../../analysis/outline.js";
import { contextualTypeAt } from "../../analysis/symbols.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { operationOf } from "../../flow/own-api.js";
import { calleeNameOf, isAccess } from "../../flow/symbols/references.js";
import { elementTypeOf, isPrimitive, isUntyped } from "../../flow/symbols/types.js";
import { enumsWithin, type Numbering } from "./enums.js";
import { enumsBehind, originsOf } from "./origins.js";
import { typeAt } from "./packed-types.js";
import { ANY, KEY, valueAt, type Path, type Value } from "./values/value.js";

// The enums that give a meaning to what is read: `op === Op.Move`, `handlers[op]`, `op as Op`.

const COMPARES = /^([=!]==?|[<>]=?|[&|^]=?)$/;
const SEEKS_ELEMENT = /^(has|includes|indexOf|lastIndexOf)$/;
const SEEKS_KEY = /^(has|get|emit)$/;

/** An expression that is compared with another, or with a part of another. */
type Comparison = readonly [ts.Expression, ts.Expression, Path?];

function comparisonsAt(context: Context, node: ts.Node): Comparison[] {
  if (ts.isCaseClause(node)) return [[node.expression, node.parent.parent.expression]];
  if (ts.isElementAccessExpression(node)) return [[node.argumentExpression, node.expression, [KEY]]];
  if (ts.isBinaryExpression(node)) {
    const operator = ts.tokenToString(node.operatorToken.kind)!;
    if (operator === "in") return [[node.left, node.right, [KEY]]];
    return COMPARES.test(operator) ? [[node.right, node.left]] : [];
  }
  if (!ts.isCallExpression(node) || !isAccess(node.expression) || !node.arguments[0]) return [];
  const [name, receiver] = [calleeNameOf(node.expression), node.expression.expression];
  const [first, second] = node.arguments;
  if (second && /^(is|hasOwn)$/.test(name)) return [[second, first, name === "is" ? [] : [KEY]]];
  if (!SEEKS_KEY.test(name) && !SEEKS_ELEMENT.test(name)) return [];
  const isSet = /Set$/.test(
    context.checker.getTypeAtLocation(receiver).getNonNullableType().getSymbol()?.name ?? "",
  );
  return [[first, receiver, [SEEKS_KEY.test(name) && !isSet ? KEY : ANY]]];
}

/** Spares the search for what can be no enum and no part of a packet. */
function mayMatter(context: Context, expression: ts.Expression): boolean {
  const { checker } = context;
  const node = skipWrappers(ts, expression);
  if (ts.isLiteralExpression(node) || ts.isTypeOfExpression(node)) return false;
  const type = typeAt(context, node);
  if (type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.BooleanLike)) return false;
  return isUntyped(type) || isPrimitive(checker.getBaseConstraintOfType(type) ?? type);
}

/** The sides of a comparison whose other side was read. */
function sidesMeetingPackets(context: Context, [one, other, path]: Comparison): Value[] {
  if (!mayMatter(context, one) || (!path && !mayMatter(context, other))) return [];
  const [left, right] = [valueAt(context, one), valueAt(context, other, path)];
  const origins = originsOf(context, left);
  return [
    ...(origins.packet ? [right] : []),
    ...(origins.enum && originsOf(context, right).packet ? [left] : []),
  ];
}

/** A number becomes an enum with a cast or a check, and also by being passed or assigned. */
function enumsGivenTo(context: Context, node: ts.Expression, type: ts.Type | undefined): Numbering[] {
  const enums = type ? enumsWithin(context, type) : [];
  return enums.length > 0 && originsOf(context, valueAt(context, node)).packet ? enums : [];
}

function enumsClaimedAt(context: Context, node: ts.Node): Numbering[] {
  const { checker } = context;
  if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type))
    return enumsGivenTo(context, node.expression, checker.getTypeFromTypeNode(node.type));
  if (!ts.isCallExpression(node) || !node.arguments[0]) return [];
  const operation = operationOf(context, node) ?? "";
  if (!/^(codec\.)?(is|cast)$/.test(operation)) return [];
  const signature = checker.getResolvedSignature(node)!;
  const type = checker.getTypePredicateOfSignature(signature)?.type ?? signature.getReturnType();
  return enumsGivenTo(context, node.arguments[0], type);
}

function enumsExpectedOf(context: Context, node: ts.Expression): Numbering[] {
  const expected = contextualTypeAt(context, node)?.getNonNullableType();
  const isScalars = expected && isPrimitive(elementTypeOf(context, expected) ?? expected);
  return isScalars ? enumsGivenTo(context, node, expected) : [];
}

export function enumsMeetingPacketsIn(context: Context, file: ts.SourceFile): Numbering[] {
  const { nodes, places } = outlineOf(ts, file);
  const computed = nodes.filter(
    (node) => ts.isBinaryExpression(node) && !ts.isExpressionStatement(node.parent),
  );
  const comparisons = nodes.flatMap((node) => comparisonsAt(context, node));
  const handedOn = places.flatMap(({ node, isHandedOn }) => (isHandedOn ? node : []));
  return [
    ...enumsBehind(
      context,
      comparisons.flatMap((each) => sidesMeetingPackets(context, each)),
    ),
    ...nodes.flatMap((node) => enumsClaimedAt(context, node)),
    ...[...handedOn, ...computed].flatMap((node) => enumsExpectedOf(context, node as ts.Expression)),
  ];
}
