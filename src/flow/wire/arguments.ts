import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { outermostWrapper } from "../../analysis/syntax.js";
import { emitsFor, isRegistration } from "../callees/listeners.js";
import { isCall, positionOf } from "../symbols/functions.js";
import { indirectCallOf } from "../symbols/indirect-calls.js";
import { isAccess, memberNameOf } from "../symbols/references.js";
import { holdersOfFunction, holdersOfParameter } from "./function-values.js";

// What a function is given, by whatever way it is called.

/** A function with more callers serves the whole program, and none of them speaks for it. */
const MOST_CALLERS = 8;

/** These hand their callback the receiver's value, or one element of it. */
const HANDS_ON_RECEIVER = /^(then|forEach|map|flatMap)$/;

function fromPosition(args: readonly ts.Expression[], position: number, isRest: boolean): ts.Expression[] {
  return args.filter(
    (each, index) => index === position || (index < position ? ts.isSpreadElement(each) : isRest),
  );
}

/** What the function that `holder` evaluates to is given there, for each call. */
function givenAt(context: Context, holder: ts.Node, position: number, isRest: boolean): ts.Expression[][] {
  const { parent } = holder;
  if (isCall(parent) && parent.expression === holder)
    return [fromPosition(parent.arguments ?? [], position, isRest)];
  if (isAccess(parent) && parent.expression === holder) {
    const indirect = indirectCallOf(parent.parent);
    if (!indirect) return [];
    const args = (parent.parent as ts.CallExpression).arguments.slice(indirect.skipped);
    return [indirect.method === "apply" ? args : fromPosition(args, position, isRest)];
  }
  if (isRegistration(parent))
    return emitsFor(context, parent).map((emit) => fromPosition(emit.arguments.slice(1), position, isRest));
  const method =
    ts.isCallExpression(parent) && parent.arguments[0] === holder ? parent.expression : undefined;
  const isCallback = method && isAccess(method) && HANDS_ON_RECEIVER.test(memberNameOf(method) ?? "");
  return isCallback && position === 0 ? [[method.expression]] : [];
}

function givenTo(context: Context, holders: ts.Node[], position: number, isRest: boolean): ts.Expression[] {
  const wholes = new Set(holders.map((holder) => outermostWrapper(ts, holder)));
  const calls = [...wholes]
    .flatMap((holder) => givenAt(context, holder, position, isRest))
    .filter((given) => given.length > 0);
  return calls.length > MOST_CALLERS ? [] : calls.flat();
}

/** The expressions that a parameter's value, or a part of it, comes from. */
export const valuesGivenFor = perProgram((context, parameter: ts.ParameterDeclaration): ts.Expression[] =>
  givenTo(
    context,
    holdersOfFunction(context, parameter.parent),
    positionOf(parameter),
    !!parameter.dotDotDotToken,
  ),
);

/** The `resolve` of `new Promise((resolve) => ...)`. */
export function resolverOf(node: ts.Node): ts.ParameterDeclaration | undefined {
  const isPromise =
    ts.isNewExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === "Promise";
  const executor = isPromise ? node.arguments?.[0] : undefined;
  return executor && ts.isFunctionLike(executor) ? executor.parameters[0] : undefined;
}

/** What a promise is resolved with, also by code that finds `resolve` in a table of pending requests. */
export const valuesResolvedBy = perProgram((context, resolver: ts.ParameterDeclaration): ts.Expression[] =>
  givenTo(context, holdersOfParameter(context, resolver), 0, false),
);
