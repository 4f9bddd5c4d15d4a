import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { contains, hasBody, isCall, type Body } from "../../flow/symbols/functions.js";
import { calleeNameOf, localUsesOf } from "../../flow/symbols/references.js";
import type { Registration } from "../../flow/wire/listener-search.js";
import { parameterNamedBy } from "../../flow/wire/received.js";
import {
  possibleListenersOf,
  tracedListenersOf,
  type RemoteListeners,
} from "../../flow/wire/remote-listeners.js";
import { excerptOf, placeOf } from "../definition/describe.js";
import type { Finding } from "../definition/rule.js";
import { obstacleToChecked, thatCompile, toChecked } from "../suggestions/checked.js";
import type { Replacement } from "../suggestions/claim.js";
import { fixAtEach } from "../suggestions/trusts.js";
import type { BoundaryQuery, Scope } from "./boundary.js";
import { isGuard, isSchemaCheck } from "./checks.js";
import { dataParametersOf, hasDataType, isUnread } from "./listener-parameters.js";
import { isInReportedRequest } from "./requests.js";
import { trustsOf, type Trust } from "./trust.js";

// Reports each listener that relies on what a transport has decoded for it.

export const LISTENER_MESSAGES = {
  remoteListener: "This listener trusts what arrives through {{source}}. {{advice}}",
  possibleListener: "This listener trusts what arrives through {{source}}, which may be remote. {{advice}}",
  useChecked: "Check the arguments with `checked`, and drop a call that fails.{{caution}}",
};

function listenersIn(context: Context, scope: Scope): RemoteListeners {
  return scope === "possible" ? possibleListenersOf(context) : tracedListenersOf(context);
}

const isTrusted = perProgram((context, parameter: ts.ParameterDeclaration): boolean => {
  if (isUnread(context, parameter)) return false;
  const type = context.checker.getTypeAtLocation(parameter);
  if (hasDataType(context, parameter)) return trustsOf(context, parameter, type).unchecked.length > 0;
  // An untyped value that goes whole to an untyped place has not been read.
  const isPassedOn = ({ value, target }: Trust): boolean =>
    !target &&
    parameterNamedBy(context, value) === parameter &&
    ts.isIdentifier(parameter.name) &&
    (ts.isSpreadElement(value.parent) || isCall(value.parent) || ts.isObjectLiteralElement(value.parent));
  return !trustsOf(context, parameter).unchecked.every(isPassedOn);
});

function isCovered(
  context: Context,
  parameter: ts.ParameterDeclaration,
  registration?: Registration,
): boolean {
  return !!registration?.isChecked && hasDataType(context, parameter);
}

/** The listener's data parameters, if it is a boundary. */
function reportedParametersOf(context: Context, listener: Body, scope: Scope): ts.ParameterDeclaration[] {
  const { listeners, relays } = listenersIn(context, scope);
  const registration = listeners.get(listener);
  if (!registration || registration.relays.some((relay) => isCheckedByWrapper(context, relay))) return [];
  // What a wrapper only hands on is reported at the listeners that it is handed to.
  const parameters = dataParametersOf(context, listener, registration).filter(
    (each) => !relays.has(each) && !isCovered(context, each, registration),
  );
  const isBoundary = parameters.some((each) => isTrusted(context, each));
  return isBoundary && !isInReportedRequest(context, listener, scope) ? parameters : [];
}

/** The wrapper tests the value, and hands it on nowhere without a check. */
function isCheckedByWrapper(context: Context, relay: ts.ParameterDeclaration): boolean {
  const isTested = ({ parent }: ts.Node): boolean =>
    ts.isTypeOfExpression(parent) ||
    (ts.isCallExpression(parent) && (isGuard(context, parent) || isSchemaCheck(context, parent)));
  return (
    trustsOf(context, relay).unchecked.length === 0 &&
    localUsesOf(context, relay.name as ts.Identifier).some(isTested)
  );
}

/** The parameter has a type, and its listener is wrapped in `checked`. */
export function isCheckedParameter(
  context: Context,
  parameter: ts.ParameterDeclaration,
  scope: Scope,
): boolean {
  const { parent: listener } = parameter;
  return (
    hasBody(listener) && isCovered(context, parameter, listenersIn(context, scope).listeners.get(listener))
  );
}

/** The parameter's listener is reported, in whichever file, so a cast of its value is not. */
export function isReportedListenerParameter(
  context: Context,
  parameter: ts.ParameterDeclaration,
  scope: Scope,
): boolean {
  const { parent: listener } = parameter;
  if (!hasBody(listener)) return false;
  return (
    listenersIn(context, scope).relays.has(parameter) ||
    reportedParametersOf(context, listener, scope).includes(parameter)
  );
}

/** "`socket.on("move")`", and where that is if it is not around the listener. */
function describeSource(
  { file, cwd }: BoundaryQuery,
  listener: Body,
  { subscription }: Registration,
): string {
  const { method } = subscription;
  const call = method.parent as ts.CallExpression;
  const [event] = call.arguments;
  const text = `\`${excerptOf(method)}${event && !hasBody(event) ? `(${excerptOf(event)})` : ""}\``;
  return listener.parent === call ? text : `${text} (${placeOf(method, file, cwd)})`;
}

/** Nothing in a listener such as `(raw: unknown) => handle(raw)` shows where the value is trusted. */
function describeDistantUse(
  { context, file, cwd }: BoundaryQuery,
  listener: Body,
  parameters: ts.ParameterDeclaration[],
): string {
  const untyped = parameters.filter((each) => !hasDataType(context, each) && isTrusted(context, each));
  const trusts = untyped.flatMap((each) => trustsOf(context, each).unchecked);
  const trust = trusts.find(({ target }) => target) ?? trusts[0];
  if (!trust || contains(listener, trust.value)) return "";
  const node = trust.cast ?? trust.value;
  return `It is relied on in \`${excerptOf(node)}\` (${placeOf(node, file, cwd)}). `;
}

function adviceFor(
  context: Context,
  parameters: ts.ParameterDeclaration[],
  registration: Registration,
): string {
  if (registration.isChecked)
    return "`checked` lets an untyped value through, so write the types of its parameters.";
  if (ts.isDecorator(registration.site))
    return "Declare each value as `unknown`, and check it with `cast<T>(value)`.";
  const isGeneric = (each: ts.Node): boolean =>
    !!(context.checker.getTypeAtLocation(each).flags & ts.TypeFlags.Instantiable);
  if (parameters.some(isGeneric))
    return "A type parameter is only known to the caller, so add a codec parameter, as in `(event: string, message = json.codec<T>())`, and call `message.cast(value)`.";
  if (parameters.some((each) => !hasDataType(context, each) && isTrusted(context, each)))
    return "Write the types of its parameters, and wrap it in `checked(listener, onInvalid)`.";
  const { site } = registration;
  const isNamed = !hasBody(site) && calleeNameOf(site) !== "";
  const advice = `Wrap it in \`checked(listener, onInvalid)\`${isNamed ? ", and use the result wherever it is added or removed" : ""}.`;
  const obstacle = obstacleToChecked(context, registration);
  return obstacle ? `${advice} A type has to change first: ${obstacle}` : advice;
}

/** Where no parameter has a type, each place that gives one a type can check it instead. */
function castsIn({ context, file }: BoundaryQuery, parameters: ts.ParameterDeclaration[]): Replacement[] {
  if (parameters.some((each) => hasDataType(context, each))) return [];
  const trusts = parameters.flatMap((each) => trustsOf(context, each).unchecked);
  const areAllHere = trusts.every(({ value, target }) => target && value.getSourceFile() === file);
  return areAllHere ? fixAtEach(context, trusts, "unknown") : [];
}

export function listenerFindings(
  query: BoundaryQuery,
): Finding<keyof typeof LISTENER_MESSAGES | Replacement["messageId"]>[] {
  const { context, file, scope } = query;
  const boundaries = [...listenersIn(context, scope).listeners].flatMap(([listener, registration]) => {
    const parameters =
      listener.getSourceFile() === file ? reportedParametersOf(context, listener, scope) : [];
    if (parameters.length === 0) return [];
    // `checked` lets an untyped value through, so it would end the report and check nothing.
    const isTyped = parameters.every((each) => hasDataType(context, each) || !isTrusted(context, each));
    const fix = isTyped && !registration.isChecked ? toChecked(context, listener, registration) : undefined;
    return [{ listener, registration, parameters, fix }];
  });
  const compiling = thatCompile(
    context,
    boundaries.flatMap(({ fix }) => fix ?? []),
  );
  return boundaries.map(({ listener, registration, parameters, fix }) => ({
    node: parameters[0]!,
    end: parameters.at(-1)!.end,
    messageId: tracedListenersOf(context).listeners.has(listener) ? "remoteListener" : "possibleListener",
    data: {
      source: describeSource(query, listener, registration),
      advice: describeDistantUse(query, listener, parameters) + adviceFor(context, parameters, registration),
    },
    fixes: fix && compiling.has(fix) ? [fix] : castsIn(query, parameters),
  }));
}
