import { isAssignmentKind } from "ts-api-utils";
import ts from "typescript";
import { perProgram, type Context } from "../../../analysis/context.js";
import { branchesOf, walk } from "../../../analysis/syntax.js";
import { markerName } from "../../../analysis/types/markers.js";
import { bodiesOf } from "../../../flow/callees/bodies.js";
import { isCall, returnedExpressionsOf, type Body, type Call } from "../../../flow/symbols/functions.js";
import { indirectCallOf } from "../../../flow/symbols/indirect-calls.js";
import { declarationsOf, isAccess, ownDeclarationsOf, textOfKey } from "../../../flow/symbols/references.js";
import { resolverOf } from "../../../flow/wire/arguments.js";
import { bare } from "../constants.js";
import { typeAt } from "../packed-types.js";
import { operandsOfBuiltIn } from "./built-ins.js";
import { resolvedBy } from "./callers.js";
import { copyOf, frameOf, indirect, KEY, partsOfList, valueAt, type Source, type Value } from "./value.js";
import { ARITHMETIC, holdsValue, isFixedMember, sourcesOfDeclaration } from "./declarations.js";
import { keysOf, keysRead, mayBe } from "./keys.js";

// One step back: where a value may come from. The order of statements plays no part, and all the instances of a type
// share a field.

function membersOf(context: Context, literal: ts.ObjectLiteralExpression, { path, frame }: Value): Value[] {
  const [key, ...rest] = path;
  return literal.properties.flatMap((member) => {
    if (ts.isSpreadAssignment(member)) return [valueAt(context, member.expression, path, frame)];
    const computed = ts.isComputedPropertyName(member.name) ? member.name.expression : undefined;
    const keys = computed ? keysOf(context, computed) : [textOfKey(member.name)!];
    const isWanted = key === undefined || (key !== KEY && mayBe(key, keys));
    const own = ts.isPropertyAssignment(member)
      ? member.initializer
      : ts.isShorthandPropertyAssignment(member)
        ? member.name
        : member;
    return [
      ...(computed && (key === undefined || key === KEY) ? [valueAt(context, computed, [], frame)] : []),
      ...(isWanted ? [valueAt(context, own, rest, frame)] : []),
    ];
  });
}

function yieldedBy(generator: Body): ts.YieldExpression[] {
  const found: ts.YieldExpression[] = [];
  walk(generator.body, (node) => {
    if (ts.isYieldExpression(node) && node.expression) found.push(node);
    return !ts.isFunctionLike(node);
  });
  return found;
}

function resultsOf(context: Context, call: Call, value: Value): Source[] {
  const { path, frame } = value;
  const operand = bare(context, call);
  if (operand !== call) return [copyOf(valueAt(context, operand, path, frame))];
  const resolver = resolverOf(call);
  if (resolver) return resolvedBy(context, resolver, valueAt(context, call, path));
  const callee = indirectCallOf(call)?.target ?? call.expression;
  const bodies = ts.isNewExpression(call) ? [] : bodiesOf(context, callee);
  if (bodies.length === 0) return operandsOfBuiltIn(context, call, value).map(copyOf).map(indirect);
  return bodies.flatMap((body) => {
    const inner = frameOf(context, call, body, frame);
    if (!body.asteriskToken)
      return returnedExpressionsOf(body).map((result) => copyOf(valueAt(context, result, path, inner)));
    return yieldedBy(body).map(({ expression, asteriskToken }) =>
      indirect(copyOf(valueAt(context, expression!, asteriskToken ? path : path.slice(1), inner))),
    );
  });
}

/** `Op[op]` gives the member's name, which is the same whatever its number. */
function isEnumName(context: Context, access: ts.AccessExpression): boolean {
  return (
    declarationsOf(context, access.expression).some(ts.isEnumDeclaration) &&
    !!(context.checker.getTypeAtLocation(access).flags & ts.TypeFlags.String)
  );
}

/** A member of a library's object with methods. No packet holds such an object, and the program does not fill it. */
const isOfForeignObject = perProgram((context, access: ts.AccessExpression): boolean => {
  const declarations = declarationsOf(context, access);
  const isForeign = (file: ts.SourceFile): boolean =>
    file.isDeclarationFile && !context.program.isSourceFileDefaultLibrary(file);
  if (declarations.length === 0 || !declarations.every((each) => isForeign(each.getSourceFile())))
    return false;
  const object = typeAt(context, access.expression).getNonNullableType();
  // A codec is followed, to find out which one a call uses.
  return (
    !object.getProperty(markerName("codec")) &&
    object.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method)
  );
});

function sourcesOfExpression(context: Context, node: ts.Node, value: Value): Source[] {
  const { path, frame } = value;
  const at = (each: ts.Node, inner = path): Source => copyOf(valueAt(context, each, inner, frame));
  if (ts.isIdentifier(node))
    return ownDeclarationsOf(context, node)
      .filter(holdsValue)
      .map((each) => at(each));
  if (isAccess(node)) {
    if (isEnumName(context, node)) return [];
    const declared = ownDeclarationsOf(context, node)
      .filter(holdsValue)
      .map((each) => {
        const source = copyOf(valueAt(context, each, path));
        return isFixedMember(each) ? source : indirect(source);
      });
    if (isOfForeignObject(context, node)) return [];
    return [...declared, ...keysRead(context, node).map((key) => at(node.expression, [key, ...path]))];
  }
  if (ts.isAwaitExpression(node)) return [at(node.expression)];
  if (ts.isArrayLiteralExpression(node)) return partsOfList(context, node.elements, path, frame).map(copyOf);
  if (ts.isObjectLiteralExpression(node)) return membersOf(context, node, value).map(copyOf);
  if (isCall(node)) return resultsOf(context, node, value);
  if (ts.isTemplateExpression(node))
    return node.templateSpans.map(({ expression }) => indirect(at(expression, [])));
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
    return node.operator === ts.SyntaxKind.ExclamationToken ? [] : [indirect(at(node.operand))];
  const branches = branchesOf(ts, node);
  if (branches || !ts.isBinaryExpression(node)) return (branches ?? []).map((each) => at(each));
  const {
    left,
    operatorToken: { kind },
    right,
  } = node;
  if (ARITHMETIC.test(ts.tokenToString(kind)!)) return [left, right].map((side) => indirect(at(side)));
  return isAssignmentKind(kind) || kind === ts.SyntaxKind.CommaToken ? [at(right)] : [];
}

export const sourcesOf = perProgram((context, value: Value): Source[] => {
  const { node } = value;
  return holdsValue(node)
    ? sourcesOfDeclaration(context, node, value)
    : sourcesOfExpression(context, node, value);
});
