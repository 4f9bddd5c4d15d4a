import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { bodiesOf } from "../callees/bodies.js";
import { findApi, SOCKETS } from "../known-apis.js";
import { isNamedAsOtherChannel } from "../sinks/connection-names.js";
import { wrapsConnection } from "../sinks/connections.js";
import { isInPackageWithTransport } from "../sinks/package-transports.js";
import { addressesOtherSide } from "../sinks/remote-events.js";
import { BUILTIN, isPlatform, originOf } from "../symbols/origin.js";
import { declarationsOf, isAccess, memberNameOf } from "../symbols/references.js";
import { isPrimitive, lineageOf } from "../symbols/types.js";
import { resolverOf } from "./arguments.js";
import { backtrack, placeOf, type Place } from "./backtrack.js";
import { holdersOfFunction, holdersOfParameter } from "./function-values.js";
import { isLocalListener, methodGiven } from "./local-messages.js";
import { connectionApiOf, isOfFramework, subscriptionThrough, type Subscription } from "./subscriptions.js";

// Where data comes in from a connection.

function subscriptionAt(context: Context, holder: ts.Node): Subscription | undefined {
  const method = methodGiven(holder);
  return method && subscriptionThrough(context, method);
}

function firstSubscriptionAt(context: Context, holders: readonly ts.Node[]): Subscription | undefined {
  return holders.map((holder) => subscriptionAt(context, holder)).find(Boolean);
}

const subscriptionOfListener = perProgram((context, listener: ts.SignatureDeclaration) =>
  firstSubscriptionAt(context, holdersOfFunction(context, listener)),
);

export function parameterNamedBy(context: Context, node: ts.Node): ts.ParameterDeclaration | undefined {
  const [declared] = ts.isIdentifier(node) ? declarationsOf(context, node) : [];
  const whole =
    declared && ts.isBindingElement(declared) ? ts.walkUpBindingElementsAndPatterns(declared) : declared;
  return whole && ts.isParameter(whole) ? whole : undefined;
}

/** If `node` names a parameter of a connection's listener, or is a promise whose `resolve` is one. */
export function subscriptionOf(context: Context, node: ts.Node): Subscription | undefined {
  const resolver = resolverOf(node);
  if (resolver) return firstSubscriptionAt(context, holdersOfParameter(context, resolver));
  const parameter = parameterNamedBy(context, node);
  return parameter && subscriptionOfListener(context, parameter.parent);
}

export const CALLS_REMOTELY =
  /^(call|request|invoke|sendRequest|emitWithAck|emitRpc|call(Remote)?Proc|Invoke(Server|Client))$/;

/** The result of a package's remote call is the other side's reply. */
export function isRemoteCall(context: Context, { expression: callee }: ts.CallExpression): boolean {
  const name = memberNameOf(callee) ?? "";
  if (!isAccess(callee) || !CALLS_REMOTELY.test(name)) return false;
  const origin = originOf(context, callee);
  if (findApi(SOCKETS, origin)) return true;
  if (origin.owners.some(({ module }) => module === BUILTIN) || bodiesOf(context, callee).length > 0)
    return false;
  // A platform's plain `call` sends an event, and gives nothing.
  if (name !== "call" && addressesOtherSide(context, callee)) return true;
  return (
    name === "emitWithAck" || isOfFramework(context, callee) || wrapsConnection(context, callee.expression)
  );
}

/** It is named as a remote call and given the name of a method, and nothing shows what it runs. */
export function mayBeRemoteCall(
  context: Context,
  { expression: callee, arguments: [method] }: ts.CallExpression,
): boolean {
  return (
    CALLS_REMOTELY.test(memberNameOf(callee) ?? "") &&
    !!method &&
    isPrimitive(context.checker.getTypeAtLocation(method)) &&
    bodiesOf(context, callee).length === 0 &&
    !isPlatform(originOf(context, callee)) &&
    !isNamedAsOtherChannel(context, callee) &&
    (declarationsOf(context, callee).length === 0 ||
      isInPackageWithTransport(context, callee.getSourceFile()))
  );
}

function isMessageEvent(context: Context, node: ts.Node): boolean {
  return lineageOf(context, context.checker.getTypeAtLocation(node)).some(
    ({ name, declarations }) =>
      name === "MessageEvent" && declarations?.[0]?.getSourceFile().isDeclarationFile,
  );
}

function isLocalEvent(context: Context, event: ts.Expression): boolean {
  const match = ({ node }: Place): true | undefined => {
    const parameter = parameterNamedBy(context, node);
    return (parameter && isLocalListener(context, parameter.parent)) || undefined;
  };
  return !!backtrack(context, placeOf(event), { match, operandsOf: () => [], crossesFunctions: true });
}

/** The data of a message event, what a connection's listener is given, or what is read from a connection. */
export function isReceived(context: Context, node: ts.Expression): boolean {
  if (isAccess(node))
    return (
      memberNameOf(node) === "data" &&
      isMessageEvent(context, node.expression) &&
      !isLocalEvent(context, node)
    );
  const [element] = ts.isIdentifier(node) ? declarationsOf(context, node) : [];
  if (element && ts.isBindingElement(element) && isMessageEvent(context, element.parent))
    return !isLocalEvent(context, node);
  const { parent } = node;
  const isRead =
    ts.isForOfStatement(parent) || (memberNameOf(parent) === "read" && ts.isCallExpression(parent.parent));
  return (isRead && !!connectionApiOf(context, node)) || !!subscriptionOf(context, node);
}
