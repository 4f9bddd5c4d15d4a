import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { skipWrappers, walk } from "../../analysis/syntax.js";
import { bodiesOf } from "../callees/bodies.js";
import { listenersOf } from "../callees/listeners.js";
import { findApi, HTTP_BODIES, LOCAL_CONSUMERS, LOCAL_STREAMS, SOCKETS } from "../known-apis.js";
import {
  hasConnectionName,
  hasEventSocketName,
  isNamedAsOtherChannel,
  isNamedAsSend,
} from "../sinks/connection-names.js";
import { isByteStream, leadsToConnection } from "../sinks/connections.js";
import { addressesOtherSide, isRemoteEventName } from "../sinks/remote-events.js";
import { hasBody, type Body } from "../symbols/functions.js";
import { isLeftOpen } from "../symbols/members.js";
import { foreignOriginOf, isPlatform, originOf } from "../symbols/origin.js";
import { calleeNameOf, isAccess, memberNameOf, ownDeclarationsOf } from "../symbols/references.js";

// Whether running a function sends something. A request need have no values, so this follows calls and not data.

export interface Send {
  readonly callee: ts.Expression;
  /** `unknown` is a transport that the program is handed. `local` is a worker, a frame or HTTP. */
  readonly channel: "wire" | "unknown" | "local";
}

/** Spares the checker most calls. */
const MAY_SEND =
  /send|transmit|transport|write|emit|publish|call|invoke|notify|request|trigger|fire|post|^(fetch|next|end)$/i;

const MOST_FUNCTIONS = 40;
const MOST_CALLEES = 8;

/** Code outside the program may implement it. */
function isOpen(context: Context, callee: ts.Expression): boolean {
  return bodiesOf(context, callee).length === 0 || ownDeclarationsOf(context, callee).some(isLeftOpen);
}

function isOnWire(context: Context, callee: ts.Expression): boolean {
  const origin = originOf(context, callee);
  if (findApi(LOCAL_STREAMS, origin)) return false;
  if (findApi(SOCKETS, origin) || addressesOtherSide(context, callee)) return true;
  if (!isAccess(callee)) return false;
  const [name, object] = [calleeNameOf(callee), skipWrappers(ts, callee.expression)];
  if (name === "write" && (memberNameOf(object) === "stdin" || isByteStream(context, object))) return true;
  if (name === "write" && leadsToConnection(context, object)) return true;
  if (!isOpen(context, callee)) return false;
  if (name === "emit") return !isPlatform(origin) && hasEventSocketName(context, object);
  return /^(send|write)$/.test(name) && hasConnectionName(context, object);
}

function channelOf(context: Context, callee: ts.Expression): Send["channel"] | undefined {
  if (isOnWire(context, callee)) return "wire";
  const name = calleeNameOf(callee);
  const origin = foreignOriginOf(context, callee);
  if (name === "postMessage" || findApi(HTTP_BODIES, origin)) return "local";
  if (!isOpen(context, callee) || findApi(LOCAL_CONSUMERS, origin)) return undefined;
  const isStream = name === "write" && !origin.owners.some(({ module }) => module === "buffer");
  if (!isStream && !isNamedAsSend(context, callee) && !name.startsWith("send") && !isRemoteEventName(name))
    return undefined;
  return isNamedAsOtherChannel(context, callee) ? "local" : "unknown";
}

/** That one subclass overrides a method to send does not make each call of the method a send. */
function usualBodiesOf(context: Context, callee: ts.Expression): Body[] {
  const declared = ownDeclarationsOf(context, callee)
    .filter((each) => !isLeftOpen(each))
    .filter(hasBody);
  return declared.length > 0 ? declared : bodiesOf(context, callee);
}

const stepsOf = perProgram((context, owner: Body): { sends: Send[]; callees: Body[] } => {
  const sends: Send[] = [];
  const callees: Body[] = [];
  walk(owner.body, (node) => {
    if (!ts.isCallExpression(node)) return;
    const callee = skipWrappers(ts, node.expression);
    const channel = MAY_SEND.test(calleeNameOf(callee)) ? channelOf(context, callee) : undefined;
    if (channel) sends.push({ callee, channel });
    const bodies = [...usualBodiesOf(context, callee), ...listenersOf(context, node)];
    if (bodies.length <= MOST_CALLEES) callees.push(...bodies);
  });
  return { sends, callees };
});

/** The nearest send to a connection. Failing that, one to a local channel explains what an unknown one is. */
export const sendOf = perProgram((context, owner: Body): Send | undefined => {
  const bodies = new Set([owner]);
  const others: Send[] = [];
  for (const body of bodies) {
    const { sends, callees } = stepsOf(context, body);
    const onWire = sends.find(({ channel }) => channel === "wire");
    if (onWire) return onWire;
    others.push(...sends);
    for (const callee of callees) if (bodies.size < MOST_FUNCTIONS) bodies.add(callee);
  }
  return others.find(({ channel }) => channel === "local") ?? others[0];
});
