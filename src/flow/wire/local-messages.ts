import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { outermostWrapper, skipWrappers } from "../../analysis/syntax.js";
import { isPlatform, originOf, ownersOf } from "../symbols/origin.js";
import { isAccess } from "../symbols/references.js";
import { holdersOfFunction } from "./function-values.js";

// A `MessageEvent` also comes from a worker, a frame or an HTTP stream, and none of those is the wire.

const LOCAL_CHANNEL = /Worker|^(Window|MessagePort|BroadcastChannel|EventSource)$/;

/** The `target.method` of `target.method(listener)` and `target.method = listener`. */
export function methodGiven(holder: ts.Node): ts.Expression | undefined {
  const listener = outermostWrapper(ts, holder);
  const { parent } = listener;
  const method = ts.isCallExpression(parent)
    ? parent.expression
    : ts.isBinaryExpression(parent) && parent.left;
  return method && method !== listener ? method : undefined;
}

function isOfLocalChannel(context: Context, method: ts.Expression): boolean {
  if (!isAccess(method))
    return /^(onmessage|addEventListener)$/.test(method.getText()) && isPlatform(originOf(context, method));
  const target = skipWrappers(ts, method.expression);
  return (
    (ts.isIdentifier(target) && target.text === "globalThis") ||
    ownersOf(context, target, 0).some(({ name }) => LOCAL_CHANNEL.test(name))
  );
}

export const isLocalListener = perProgram((context, listener: ts.SignatureDeclaration): boolean =>
  holdersOfFunction(context, listener).some((holder) => {
    const method = methodGiven(holder);
    return !!method && isOfLocalChannel(context, method);
  }),
);
