import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import type { Body, Call } from "../symbols/functions.js";
import { addTo, oncePerProgram } from "../symbols/program.js";
import { memberNameOf, occurrencesOf } from "../symbols/references.js";
import { bodiesOf } from "./bodies.js";

// `emit("send", message)` runs what `on("send", listener)` registered.

/** With more, the name is one that many emitters use. */
const MOST_LISTENERS = 2;
const PLATFORM_EVENTS = /^(message|data|error|close|end|event|log|debug)$/;

/** A literal or the member of an enum. */
function eventOf({ arguments: args }: Call): string | undefined {
  const [event] = args ?? [];
  if (event && ts.isPropertyAccessExpression(event)) return event.getText();
  return event && ts.isStringLiteralLike(event) && !PLATFORM_EVENTS.test(event.text) ? event.text : undefined;
}

const listenersByEvent = oncePerProgram((context) => {
  const listeners = new Map<string, ts.Expression[]>();
  for (const { parent: access } of ["on", "addListener"].flatMap((name) => occurrencesOf(context, name))) {
    const call = access.parent;
    if (!ts.isPropertyAccessExpression(access) || !ts.isCallExpression(call) || call.expression !== access)
      continue;
    const event = eventOf(call);
    if (event && call.arguments[1]) addTo(listeners, event, call.arguments[1]);
  }
  return listeners;
});

export function listenersOf(context: Context, call: Call): Body[] {
  const event = memberNameOf(call.expression) === "emit" ? eventOf(call) : undefined;
  const listeners = (event && listenersByEvent(context).get(event)) || [];
  return listeners.length > MOST_LISTENERS ? [] : listeners.flatMap((each) => bodiesOf(context, each));
}
