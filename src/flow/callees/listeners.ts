import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import type { Body, Call } from "../symbols/functions.js";
import { addTo, isOwnSource, oncePerProgram } from "../symbols/program.js";
import { declarationsOf, memberNameOf, occurrencesOf } from "../symbols/references.js";
import { lineageOf } from "../symbols/types.js";
import { bodiesOf } from "./bodies.js";

// `emit("send", message)` runs what `on("send", listener)` registered.

/** With more, the name is one that many emitters use. */
const MOST_LISTENERS = 2;
const PLATFORM_EVENTS = /^(message|data|error|close|end|event|log|debug)$/;

/** A literal or the member of an enum. */
function eventOf({ arguments: args }: Call): string | undefined {
  const [event] = args ?? [];
  if (event && ts.isPropertyAccessExpression(event)) return event.getText();
  return event && ts.isStringLiteralLike(event) ? event.text : undefined;
}

/** The calls of the methods with these names, by the event that they name. */
function callsByEvent(context: Context, methods: readonly string[]): Map<string, ts.CallExpression[]> {
  const calls = new Map<string, ts.CallExpression[]>();
  for (const { parent: access } of methods.flatMap((name) => occurrencesOf(context, name))) {
    const call = access.parent;
    if (!ts.isPropertyAccessExpression(access) || !ts.isCallExpression(call) || call.expression !== access)
      continue;
    const event = eventOf(call);
    if (event && call.arguments[1]) addTo(calls, event, call);
  }
  return calls;
}

const registrationsByEvent = oncePerProgram((context) => callsByEvent(context, ["on", "addListener"]));
const emitsByEvent = oncePerProgram((context) => callsByEvent(context, ["emit"]));

export function listenersOf(context: Context, call: Call): Body[] {
  const event = memberNameOf(call.expression) === "emit" ? eventOf(call) : undefined;
  const registrations =
    (event && !PLATFORM_EVENTS.test(event) && registrationsByEvent(context).get(event)) || [];
  return registrations.length > MOST_LISTENERS
    ? []
    : registrations.flatMap((each) => bodiesOf(context, each.arguments[1]!));
}

/** `emitter.on(event, listener)`, where the event is known. */
export function isRegistration(node: ts.Node): node is ts.CallExpression {
  return (
    ts.isCallExpression(node) &&
    /^(on|once|addListener)$/.test(memberNameOf(node.expression) ?? "") &&
    eventOf(node) !== undefined
  );
}

/** The program's own classes and interfaces that the receiver of a call has. */
function emitterClassesOf(context: Context, { expression }: ts.CallExpression): ts.Symbol[] {
  const type = context.checker.getTypeAtLocation((expression as ts.AccessExpression).expression);
  return lineageOf(context, type).filter(({ declarations }) =>
    declarations?.some((each) => isOwnSource(context, each.getSourceFile())),
  );
}

/** The calls that run a registered listener: those of its event, on an emitter of the same class or name. */
export function emitsFor(context: Context, registration: ts.CallExpression): ts.CallExpression[] {
  const emits = emitsByEvent(context).get(eventOf(registration)!) ?? [];
  const holdersOf = ({ expression }: ts.CallExpression): readonly ts.Node[] =>
    declarationsOf(context, (expression as ts.AccessExpression).expression);
  return emits.filter(
    (emit) =>
      holdersOf(emit).some((each) => holdersOf(registration).includes(each)) ||
      emitterClassesOf(context, emit).some((each) => emitterClassesOf(context, registration).includes(each)),
  );
}
