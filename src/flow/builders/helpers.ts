import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { isExported } from "../symbols/exports.js";
import { argumentsFor, callsOf, contains, positionOf } from "../symbols/functions.js";
import { declarationsOf } from "../symbols/references.js";
import { isUntyped } from "../symbols/types.js";
import type { Trace } from "../taint/search.js";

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
