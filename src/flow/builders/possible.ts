import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { bodiesOf } from "../callees/bodies.js";
import { NO_CALLBACKS } from "../callees/callbacks.js";
import { operationOf } from "../own-api.js";
import { mayBeNamedAsSender } from "../sinks/connection-names.js";
import { isInPackageWithTransport } from "../sinks/package-transports.js";
import { namedDeclarationOf } from "../symbols/functions.js";
import { foreignOriginOf, isPlatform } from "../symbols/origin.js";
import {
  calleeNameOf,
  declarationsOf,
  declaredNameOf,
  isAccess,
  memberNameOf,
  ownDeclarationsOf,
} from "../symbols/references.js";
import { taintedCallAt } from "../taint/calls.js";
import type { TaintedCall } from "../taint/flows.js";
import type { Trace } from "../taint/search.js";
import { isMessage } from "../taint/taint.js";
import { isLogLevel } from "./loggers.js";
import type { Source } from "./sources.js";

// For an audit: lists that reach no known sink, but that go where the search cannot follow.

/** `target.call(name, ...args)` passes for `Function#call` where `target` has no type. */
function mayBeMethodNamedCall(context: Context, { call }: TaintedCall): boolean {
  const written = skipWrappers(ts, call.expression);
  const receiver = isAccess(written) && memberNameOf(written) === "call" && call.arguments?.[0];
  if (!receiver || /^(this|null|undefined)$/.test(receiver.getText())) return false;
  return declarationsOf(context, written).length === 0;
}

/** `listener(...args)` and `handlers[name](...args)` pass the values on as they came, to the program's own code. */
function isRelay(context: Context, tainted: TaintedCall): boolean {
  const { call, callee, index, isSpread } = tainted;
  if (!isSpread || index > 0 || mayBeMethodNamedCall(context, tainted)) return false;
  if (ts.isNewExpression(call)) return true;
  const isNamed = ts.isIdentifier(callee) || memberNameOf(callee) !== undefined;
  return !isNamed || ownDeclarationsOf(context, callee).some((each) => !ts.isTypeElement(each));
}

function isUnknownCall(context: Context, tainted: TaintedCall): boolean {
  const { call, callee, index, taint } = tainted;
  if (index < 0 || taint.isPart || taint.form === "opaque") return false;
  const name = calleeNameOf(callee);
  // JSON text is made to be sent or stored, and the program's user may do either.
  if (declarationsOf(context, callee).length > 0 && isPlatform(foreignOriginOf(context, callee)))
    return name === "stringify" || (name === "next" && isMessage(taint));
  if (isLogLevel(name) || isRelay(context, tainted)) return false;
  return bodiesOf(context, callee).length === 0 && !operationOf(context, call);
}

/** A library may leave the transport to its user. Such a call is then the only sign of one. */
function looksLikeSending({ call, callee, taint }: TaintedCall): boolean {
  return isMessage(taint) || [callee, skipWrappers(ts, call.expression)].some(mayBeNamedAsSender);
}

/** The nearest callee that may send the values, though nothing shows that it does. */
export function possibleSenderOf(
  context: Context,
  { parameter }: Source,
  trace: Trace,
): ts.Expression | undefined {
  if (isLogLevel(declaredNameOf(namedDeclarationOf(parameter.parent)) ?? "")) return undefined;
  const hasTransport = isInPackageWithTransport(context, parameter.getSourceFile());
  for (const { visits } of trace.summaries) {
    for (const visit of visits) {
      const tainted = taintedCallAt(context, visit, NO_CALLBACKS);
      if (!tainted) continue;
      const isLikely = looksLikeSending(tainted);
      // Text with spaces is mostly a log line.
      const isPlausible = isLikely || (hasTransport && visit.taint.form !== "logLine");
      if (isPlausible && isUnknownCall(context, tainted)) return tainted.call.expression;
    }
  }
  return undefined;
}
