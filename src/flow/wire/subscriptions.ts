import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { bodiesOf } from "../callees/bodies.js";
import { findApi, LOCAL_STREAMS, SOCKETS, type Api } from "../known-apis.js";
import { hasConnectionName, hasEventSocketName } from "../sinks/connection-names.js";
import { isRemoteListener } from "../sinks/remote-events.js";
import { foreignOriginOf, isPlatform, originOf, ownersOf } from "../symbols/origin.js";
import {
  calleeNameOf,
  declarationsOf,
  declaredNameOf,
  isAccess,
  memberNameOf,
  valuesAssignedTo,
} from "../symbols/references.js";

// The calls and assignments that give a connection a listener for what the other side sends.

/** `socket.on("data", listener)` or `socket.onmessage = listener` */
export interface Subscription {
  /** `socket.on` */
  readonly method: ts.Expression;
  /** The connection sends values of any type, so it also decodes what it hands its listeners. */
  readonly isDecoded: boolean;
  /** Nothing shows that the emitter is remote, or that it is not. */
  readonly isGuess?: boolean;
  /** The values are known to travel as JSON. */
  readonly isJson?: boolean;
  /** On a server, the platform puts its object for the sender before the values. */
  readonly mayPassSender?: boolean;
}

export const SUBSCRIBES =
  /^(on|once|emit|add(Event)?Listener|prepend(Once)?Listener|p?subscribe|on(Any|[mM]essage|Notification|Request))$/;

const STREAM_EVENT = /^(end|ready|timeout|listening|upgrade|onerror|onclose)$/;

/** Where the program names the events, `userConnected` and `closeRoom` are messages. */
export const LIFECYCLE =
  /^((dis|re|secure)?connect(ion|ing|ed)?(_[a-z]+)?|(connect_)?error|open|close|drain|p[io]ng|(new|remove)Listener)$/i;

const SOCKET_IO = /^socket\.io(-client)?$|[-/]socket[.-]?io(-client)?$/;
const COLYSEUS_SERVER = ["colyseus", "@colyseus/core"];

/** Frameworks that decode for their listeners. `sendsJson` holds for what they receive, too. */
const DECODING_APIS: readonly Api[] = [
  { modules: [SOCKET_IO], name: /^(on|once|onAny|prependAny|addListener|emit)$/, sendsJson: true },
  { modules: [/^@(microsoft|aspnet)\/signalr$/], name: /^on$/, sendsJson: true },
  { modules: [...COLYSEUS_SERVER, "colyseus.js", "@colyseus/sdk"], name: /^onMessage$/ },
  { modules: [/json-?rpc|^rpc-websockets$/], name: /^(addMethod|register|expose)$/, sendsJson: true },
  { modules: [/^vscode-(jsonrpc|language)/], name: /^on(Request|Notification)$/, sendsJson: true },
  { modules: ["rxjs"], owner: /^WebSocketSubject$/, name: /^subscribe$/, sendsJson: true },
  { modules: [/^alt-(server|client)$|^@altv\//], name: /^on(Rpc|Player)$/ },
];

/** The methods of `DECODING_APIS` and of game platforms that `SUBSCRIBES` lacks. */
export const REGISTERS =
  /^(prependAny|add(Method|NetEventListener)|register|expose|on(ce)?(Net|Client|Server|Player)?(Rpc)?)$/;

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

export function connectionApiOf(context: Context, object: ts.Expression): Api | undefined {
  const isLines = ownersOf(context, object, 0).some(({ module }) => module === "readline");
  const streams = isLines ? inputsOf(context, object) : [object];
  const owners = streams.flatMap((stream) => ownersOf(context, stream, 0));
  if (findApi(LOCAL_STREAMS, { name: "", owners })) return undefined;
  return ["send", "write", "publish"].map((name) => findApi(SOCKETS, { name, owners })).find(Boolean);
}

/** For a method that no known API declares, and that has no body here. */
function subscriptionByName(
  context: Context,
  method: ts.Expression,
  event: string,
): Subscription | undefined {
  const isEmit = calleeNameOf(method) === "emit";
  const isMessage = !isEmit && /^(on)?message$/i.test(event);
  const isDecoded = isEmit || (!isMessage && event !== "data");
  const isNamed = isDecoded ? hasEventSocketName : hasConnectionName;
  if (!isMessage && !(isAccess(method) && isNamed(context, method.expression))) return undefined;
  const isKnown = isPlatform(originOf(context, method)) || bodiesOf(context, method).length > 0;
  return isKnown ? undefined : { method, isDecoded };
}

function isRageAdd(method: ts.Expression): boolean {
  return /^add(Proc)?$/.test(calleeNameOf(method)) && method.getText().startsWith("mp.events.");
}

/** RAGE MP has one `add` for its own events, which are plain words, and for those that the other side calls. */
function isRageEvent(context: Context, method: ts.Expression, event: ts.Expression | undefined): boolean {
  if (!event || !isRageAdd(method)) return false;
  if (!ts.isStringLiteralLike(event) || !/^[a-z][a-zA-Z]*$/.test(event.text)) return true;
  // Its declarations list its own events, in the first parameters of its overloads.
  const { checker } = context;
  const signatures = checker.getTypeAtLocation(method).getCallSignatures();
  const names = signatures
    .flatMap(({ parameters: [name] }) => (name ? [checker.getTypeOfSymbol(name)] : []))
    .flatMap((type) => unionMembers(checker.getBaseConstraintOfType(type) ?? type));
  return signatures.length > 0 && !names.some((name) => name.isStringLiteral() && name.value === event.text);
}

function gameSubscriptionThrough(context: Context, method: ts.Expression): Subscription | undefined {
  const { parent: call } = method;
  if (!ts.isCallExpression(call)) return undefined;
  const name = calleeNameOf(method);
  if (isRemoteListener(context, method) || name === "addNetEventListener")
    return { method, isDecoded: true, mayPassSender: name.includes("Client") };
  return isRageEvent(context, method, call.arguments[0])
    ? { method, isDecoded: true, mayPassSender: true }
    : undefined;
}

function frameworkSubscriptionThrough(context: Context, method: ts.Expression): Subscription | undefined {
  const origin = foreignOriginOf(context, method);
  const api = findApi(DECODING_APIS, origin);
  // socket.io's manager has only events of its own.
  if (!api || origin.owners.some(({ name }) => name === "Manager")) return undefined;
  const mayPassSender = origin.owners.some(
    ({ module }) => COLYSEUS_SERVER.includes(module) || /^alt-server$|^@altv\/.*server$/.test(module),
  );
  return { method, isDecoded: true, isJson: api.sendsJson, mayPassSender };
}

/** A method of any name, of a framework that decodes for its listeners. */
export function isOfFramework(context: Context, method: ts.Expression): boolean {
  const apis = DECODING_APIS.map((api) => ({ ...api, name: /^/ }));
  return !!findApi(apis, foreignOriginOf(context, method));
}

/** For the callee of a call, or the target of an assignment. */
export const subscriptionThrough = perProgram((context, method: ts.Expression): Subscription | undefined => {
  const name = calleeNameOf(method);
  if (!SUBSCRIBES.test(name) && !REGISTERS.test(name) && !isRageAdd(method)) return undefined;
  const game = gameSubscriptionThrough(context, method);
  if (game) return game;
  const [first] = ts.isCallExpression(method.parent) ? method.parent.arguments : [];
  const event = first && ts.isStringLiteralLike(first) ? first.text : name;
  if (LIFECYCLE.test(event) && name !== "emit") return undefined;
  const framework = frameworkSubscriptionThrough(context, method);
  if (framework || !SUBSCRIBES.test(name) || STREAM_EVENT.test(event)) return framework;
  const api = isAccess(method) && connectionApiOf(context, method.expression);
  const found = api
    ? { method, isDecoded: api.argument === undefined, isJson: api.sendsJson }
    : subscriptionByName(context, method, event);
  // A connection of bytes has few events, so any that mentions one of these words is its own.
  return found?.isDecoded || !/error|close|connect/.test(event) ? found : undefined;
});
