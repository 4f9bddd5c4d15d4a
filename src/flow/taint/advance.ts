import type { Context } from "../../analysis/context.js";
import type { Callbacks } from "../callees/callbacks.js";
import { presumedSinksOf, sinkOfAssignment, sinkOfCall } from "../sinks/sinks.js";
import { isAccess, memberNameOf } from "../symbols/references.js";
import { callbackCallOf } from "./builtins.js";
import { taintedCallAt, throughCall } from "./calls.js";
import { throughExpression } from "./expressions.js";
import { at, type Flow, type Step } from "./flows.js";
import { storeIn } from "./stores.js";
import { converted } from "./taint.js";

/** Where taint goes from one expression. */
export function advance(
  context: Context,
  step: Step,
  callbacks: Callbacks,
  configuredSinks: readonly string[],
): Flow[] {
  const { taint } = step;
  const tainted = taintedCallAt(context, step, callbacks);
  const sink = tainted
    ? sinkOfCall(context, callbackCallOf(tainted) ?? tainted, configuredSinks)
    : sinkOfAssignment(context, step);
  if (!sink)
    return tainted
      ? [...throughCall(context, tainted), ...presumedSinksOf(context, tainted)]
      : throughExpression(context, step);
  const result = tainted ? at(tainted.call, converted(taint)) : [];
  // `Buffer.from(value).toString("hex")` only makes other text of one value.
  const isText = tainted && taint.accessPath.length === 0 && memberNameOf(tainted.call.parent) === "toString";
  if (isText && sink.medium === "bytes") return result;
  if (taint.form === "logLine") return [];
  if (taint.form === "values" || sink.medium === "socket") return [sink];
  // The bytes of a joined text are a packet only if they go on to a socket.
  const filled = isAccess(sink.node) ? storeIn(context, sink.node.expression, converted(taint)) : [];
  return [...filled, ...result];
}
