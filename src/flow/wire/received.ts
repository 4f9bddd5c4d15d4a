import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { outermostWrapper, skipWrappers } from "../../analysis/syntax.js";
import { findApi, LOCAL_STREAMS, SOCKETS, type Api } from "../known-apis.js";
import { isRemoteListener } from "../sinks/remote-events.js";
import { mentionsOf } from "../symbols/functions.js";
import { boundFunctionOf } from "../symbols/indirect-calls.js";
import { ownersOf } from "../symbols/origin.js";
import {
  declarationsOf,
  declaredNameOf,
  isAccess,
  memberNameOf,
  valuesAssignedTo,
} from "../symbols/references.js";
import { lineageOf } from "../symbols/types.js";

// Where data comes in from a connection.

/** The streams that a `readline` interface may have been created on. */
function inputsOf(context: Context, lines: ts.Expression): ts.Expression[] {
  const inputs: ts.Expression[] = [];
  const values = new Set([lines]);
  for (const value of values) {
    const node = skipWrappers(ts, value);
    if (!ts.isCallExpression(node)) {
      for (const declaration of declarationsOf(context, node))
        valuesAssignedTo(context, declaration).forEach((each) => values.add(each));
    } else if (isAccess(node.expression) && SUBSCRIBES.test(memberNameOf(node.expression) ?? ""))
      values.add(node.expression.expression);
    else if (node.arguments[0]) {
      const [first] = node.arguments;
      const option =
        ts.isObjectLiteralExpression(first) &&
        first.properties.find((each) => declaredNameOf(each) === "input");
      inputs.push(...(option ? valuesAssignedTo(context, option) : [first]));
    }
  }
  return inputs;
}

function connectionApiOf(context: Context, object: ts.Expression): Api | undefined {
  const isLines = ownersOf(context, object, 0).some(({ module }) => module === "readline");
  const streams = isLines ? inputsOf(context, object) : [object];
  const owners = streams.flatMap((stream) => ownersOf(context, stream, 0));
  if (findApi(LOCAL_STREAMS, { name: "", owners })) return undefined;
  return ["send", "write", "publish"].map((name) => findApi(SOCKETS, { name, owners })).find(Boolean);
}

/** `socket.on("data", listener)` or `socket.onmessage = listener` */
export interface Subscription {
  /** `socket.on` */
  readonly method: ts.Expression;
  /** The connection sends values of any type, so it also decodes what it hands its listeners. */
  readonly isDecoded: boolean;
}

const SUBSCRIBES =
  /^(on|once|emit|add(Event)?Listener|prepend(Once)?Listener|p?subscribe|on(Any|[mM]essage|Notification|Request))$/;
const LIFECYCLE = /error|close|connect|^(open|end|ready|drain|timeout|listening|upgrade)$/;

function subscriptionAt(context: Context, mention: ts.Node): Subscription | undefined {
  const bound = mention.parent.parent ?? mention;
  const listener = outermostWrapper(ts, boundFunctionOf(bound) === mention ? bound : mention);
  const { parent } = listener;
  if (
    ts.isCallExpression(parent) &&
    parent.expression !== listener &&
    isRemoteListener(context, parent.expression)
  )
    return { method: parent.expression, isDecoded: true };
  const method = ts.isCallExpression(parent)
    ? parent.expression
    : ts.isBinaryExpression(parent) && parent.left;
  if (!method || method === listener || !isAccess(method) || !SUBSCRIBES.test(memberNameOf(method) ?? ""))
    return undefined;
  const [event] = ts.isCallExpression(parent) ? parent.arguments : [];
  if (event && ts.isStringLiteralLike(event) && LIFECYCLE.test(event.text)) return undefined;
  const api = connectionApiOf(context, method.expression);
  return api && { method, isDecoded: api.argument === undefined };
}

const subscriptionOfListener = perProgram((context, listener: ts.SignatureDeclaration) =>
  [listener, ...mentionsOf(context, listener)].map((each) => subscriptionAt(context, each)).find(Boolean),
);

export function parameterNamedBy(context: Context, node: ts.Node): ts.ParameterDeclaration | undefined {
  const [declared] = ts.isIdentifier(node) ? declarationsOf(context, node) : [];
  const whole =
    declared && ts.isBindingElement(declared) ? ts.walkUpBindingElementsAndPatterns(declared) : declared;
  return whole && ts.isParameter(whole) ? whole : undefined;
}

/** If `node` names a parameter of a connection's listener. */
export function subscriptionOf(context: Context, node: ts.Node): Subscription | undefined {
  const parameter = parameterNamedBy(context, node);
  return parameter && subscriptionOfListener(context, parameter.parent);
}

function isMessageEvent(context: Context, node: ts.Node): boolean {
  return lineageOf(context, context.checker.getTypeAtLocation(node)).some(
    ({ name, declarations }) =>
      name === "MessageEvent" && declarations?.[0]?.getSourceFile().isDeclarationFile,
  );
}

/** The data of a message event, what a connection's listener is given, or what is read from a connection. */
export function isReceived(context: Context, node: ts.Expression): boolean {
  if (isAccess(node)) return memberNameOf(node) === "data" && isMessageEvent(context, node.expression);
  const [element] = ts.isIdentifier(node) ? declarationsOf(context, node) : [];
  if (element && ts.isBindingElement(element) && isMessageEvent(context, element.parent)) return true;
  const { parent } = node;
  const isRead =
    ts.isForOfStatement(parent) || (memberNameOf(parent) === "read" && ts.isCallExpression(parent.parent));
  return (isRead && !!connectionApiOf(context, node)) || !!subscriptionOf(context, node);
}
