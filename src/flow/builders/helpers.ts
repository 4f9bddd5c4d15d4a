import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { isExported } from "../symbols/exports.js";
import { argumentsFor, callsOf, contains, positionOf } from "../symbols/functions.js";
import { declarationsOf } from "../symbols/references.js";
import { isUntyped, isUntypedList } from "../symbols/types.js";
import type { Trace } from "../taint/search.js";
import { isUnconstrainedList } from "./generic-lists.js";

// Tells a builder's entry point from the helpers under it.

/** The traced values are passed for `parameter`, as its list or in it. */
export function reaches({ summaries }: Trace, parameter: ts.ParameterDeclaration): boolean {
  const position = positionOf(parameter);
  return summaries.some(
    ({ entry }) =>
      entry?.callee === parameter.parent &&
      (entry.index === position || (entry.isSpread && entry.index < position)),
  );
}

/** The values and lists that an argument is made of, as in `[name, ...args]`. */
function partsOf(argument: ts.Expression): ts.Expression[] {
  const node = skipWrappers(ts, ts.isSpreadElement(argument) ? argument.expression : argument);
  return ts.isArrayLiteralExpression(node) ? node.elements.flatMap(partsOf) : [node];
}

/** A private `write(args: unknown[])` under `emit(name, ...args: Events[K])`, which no untyped value reaches. */
export function isUnderTypedBuilder(
  context: Context,
  list: ts.ParameterDeclaration,
  below: readonly ts.Node[] = [],
): boolean {
  if (below.includes(list) || isExported(context, list.parent)) return false;
  const { checker } = context;
  const listParameterOf = (part: ts.Expression): ts.ParameterDeclaration | undefined => {
    const parameter = ts.isIdentifier(part) ? declarationsOf(context, part).find(ts.isParameter) : undefined;
    return parameter && checker.isArrayLikeType(checker.getTypeAtLocation(part)) ? parameter : undefined;
  };
  const isTyped = (part: ts.Expression): boolean => {
    const parameter = listParameterOf(part);
    if (parameter && isUnconstrainedList(context, parameter)) return false;
    if (!isUntypedList(context, checker.getTypeAtLocation(part))) return true;
    return !!parameter && isUnderTypedBuilder(context, parameter, [...below, list]);
  };
  const parts = argumentsFor(context, list).flatMap(partsOf);
  return parts.some(listParameterOf) && parts.every(isTyped);
}

/** `writeArray(list)` under `write(value: unknown)`: a serializer of single values, which is no builder. */
export function isArrayCaseOfSerializer(
  context: Context,
  list: ts.ParameterDeclaration,
  trace: Trace,
): boolean {
  const isUnderList = (node: ts.Node): boolean =>
    trace.summaries.some(({ entry }) => entry && contains(entry.callee, node));
  return argumentsFor(context, list).some((argument) => {
    const given = skipWrappers(ts, argument);
    // `writeArray(message[key])`, for each key.
    const isField = ts.isElementAccessExpression(given) && !ts.isLiteralExpression(given.argumentExpression);
    const [value] = declarationsOf(context, isField ? skipWrappers(ts, given.expression) : given);
    if (!value || !ts.isParameter(value) || value.parent === list.parent) return false;
    const type = context.checker.getTypeAtLocation(value);
    const takesAnyValue = isUntyped(type) || (!context.checker.isArrayType(type) && reaches(trace, value));
    if (!takesAnyValue) return false;
    // If only the list's own elements come to that function, the list is the way in.
    const calls = callsOf(context, value.parent);
    return (
      calls.length === 0 ||
      !calls.every(isUnderList) ||
      !isExported(context, list.parent) ||
      isExported(context, value.parent)
    );
  });
}
