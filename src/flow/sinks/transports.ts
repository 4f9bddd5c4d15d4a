import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { bodiesOf } from "../callees/bodies.js";
import { suppliersOf } from "../callees/suppliers.js";
import { findApi, HTTP_BODIES, LOCAL_STREAMS, SOCKETS } from "../known-apis.js";
import { isLeftOpen, overridesOf } from "../symbols/members.js";
import { foreignOriginOf, isPlatform, ownersOf } from "../symbols/origin.js";
import { isOwnSource } from "../symbols/program.js";
import {
  calleeNameOf,
  declarationsOf,
  isAccess,
  memberNameOf,
  ownDeclarationsOf,
  referencesTo,
} from "../symbols/references.js";
import { isBinary } from "../symbols/types.js";
import type { TaintedCall } from "../taint/flows.js";
import { isRequest } from "../taint/taint.js";
import { suppliedTargetsOf } from "../taint/unknown-callees.js";
import { isNamedAsConnection, writesToNamedConnection } from "./connection-names.js";

// Callees that are no known API, but send the values to judge by what they are given.

/** A web stream of bytes or its writer, as WebTransport and Web Serial give. */
function isByteStream(context: Context, node: ts.Expression): boolean {
  const { checker } = context;
  const owners = ownersOf(context, node, 0);
  if (!isPlatform({ owners }) || !owners.some(({ name }) => /^WritableStream(DefaultWriter)?$/.test(name)))
    return false;
  const type = checker.getNonNullableType(checker.getTypeAtLocation(node));
  const [chunk] = (type as ts.TypeReference).typeArguments ?? [];
  return chunk !== undefined && isBinary(context, chunk);
}

function isConnection(context: Context, node: ts.Expression): boolean {
  const owners = ownersOf(context, node, 0);
  if (findApi(LOCAL_STREAMS, { name: "", owners })) return false;
  return ["send", "write"].some((name) => findApi(SOCKETS, { name, owners })) || isByteStream(context, node);
}

/** A stream of any type that is a connection where the program makes it, or is piped into one. */
const leadsToConnection = perProgram((context, stream: ts.Expression): boolean => {
  const isPiped = (use: ts.Node): boolean => {
    const call = use.parent.parent;
    const target = memberNameOf(use.parent) === "pipe" && ts.isCallExpression(call) && call.arguments[0];
    return !!target && [target, ...suppliersOf(context, target)].some((each) => isConnection(context, each));
  };
  return (
    suppliersOf(context, stream).some((each) => isConnection(context, each)) ||
    ownDeclarationsOf(context, stream).some((each) => referencesTo(context, each).some(isPiped))
  );
});

/** `codec.write(socket, message)`: a package's function is told where to send. */
function isGivenConnection(context: Context, { call, callee, index }: TaintedCall): boolean {
  const origin = foreignOriginOf(context, callee);
  if (origin.owners.length === 0 || isPlatform(origin)) return false;
  const [first] = call.arguments ?? [];
  return index > 0 && !!first && (isConnection(context, first) || wrapsConnection(context, first));
}

/** `new Client(new Session(socket))`, where both come from packages. */
export const wrapsConnection = perProgram((context, object: ts.Expression): boolean => {
  const parts = new Set([object]);
  for (const part of parts) {
    for (const made of [part, ...suppliersOf(context, part)]) {
      if (!ts.isNewExpression(made) && !ts.isCallExpression(made)) continue;
      const origin = foreignOriginOf(context, made.expression);
      if (origin.owners.length === 0 || isPlatform(origin)) continue;
      if (made.arguments?.some((each) => isConnection(context, each))) return true;
      made.arguments?.forEach((each) => parts.add(each));
    }
  }
  return false;
});

/** Declared here, or not at all, with nothing to tell what runs. */
function isOpaque(context: Context, tainted: TaintedCall): boolean {
  const { bodies, origins } = suppliedTargetsOf(context, tainted);
  return (
    bodies.length === 0 &&
    origins.length === 0 &&
    foreignOriginOf(context, tainted.callee).owners.length === 0
  );
}

function acceptsBytes(context: Context, { call, index }: TaintedCall): boolean {
  const parameter = context.checker.getResolvedSignature(call)?.parameters[index]?.valueDeclaration;
  if (!parameter || !isOwnSource(context, parameter.getSourceFile())) return false;
  const type = context.checker.getNonNullableType(context.checker.getTypeAtLocation(parameter));
  return unionMembers(type).some((member) => isBinary(context, member));
}

// A name only narrows these down: each also needs a connection at hand, or values that are JSON.
const REMOTE_CALL = /^(call|notify|request|invoke|send|write|publish)/;
const SEND = /^(send|publish)$/;

/** `sendMessage`, `_send` and `onSend`. Browsers and chat clients have such names too, so the program must declare it. */
const OWN_SEND =
  /^([_#]*(send|transmit)|(on|do|raw)Send)(er|Fn|Func|Function|Raw|Message|Msg|Data|Text|String|Request|Packet)?$/;

function isNamedAsSend(context: Context, callee: ts.Expression): boolean {
  const name = calleeNameOf(callee);
  return SEND.test(name) || (OWN_SEND.test(name) && ownDeclarationsOf(context, callee).length > 0);
}

/** What counts for a callee that could be anything. */
function looksLikeTransport(context: Context, tainted: TaintedCall): boolean {
  const { callee, taint } = tainted;
  if (isNamedAsConnection(context, tainted)) return true;
  return (taint.isJson === true || isRequest(taint)) && isNamedAsSend(context, callee);
}

/** Spares the checker the questions below for most calls. */
function maySend({ callee, taint }: TaintedCall): boolean {
  const name = calleeNameOf(callee);
  return taint.isJson === true || REMOTE_CALL.test(name) || OWN_SEND.test(name) || name.startsWith("emit");
}

/** The object of a package that has no types to contradict its name. */
function isOfUntypedPackage(context: Context, callee: ts.Expression): boolean {
  const origin = foreignOriginOf(context, callee);
  return origin.owners.length > 0 && !isPlatform(origin) && declarationsOf(context, callee).length === 0;
}

/** A child process reads requests as JSON. */
function isChildInput({ callee, taint }: TaintedCall): boolean {
  return (
    !!taint.isJson &&
    isAccess(callee) &&
    memberNameOf(callee) === "write" &&
    memberNameOf(skipWrappers(ts, callee.expression)) === "stdin"
  );
}

/** JSON-RPC is spoken over any stream that the user hands in. A file or an HTTP body is none. */
function writesRequest(context: Context, { callee, index, taint }: TaintedCall): boolean {
  if (!taint.isRequestText || index !== 0 || calleeNameOf(callee) !== "write") return false;
  const origin = foreignOriginOf(context, callee);
  return !findApi(HTTP_BODIES, origin) && !origin.owners.some(({ module }) => module === "fs");
}

/** The call sends the values, though no known API says so. */
export function isUnknownTransport(context: Context, tainted: TaintedCall): boolean {
  const { callee, taint, callbacks } = tainted;
  const name = calleeNameOf(callee);
  if (!maySend(tainted) || bodiesOf(context, callee, callbacks).length > 0) return false;
  if (isChildInput(tainted) || writesRequest(context, tainted)) return true;
  if (looksLikeTransport(context, tainted) && isOpaque(context, tainted)) return true;
  if (writesToNamedConnection(context, tainted) && isOfUntypedPackage(context, callee)) return true;
  const stream = name === "write" && isAccess(callee) ? skipWrappers(ts, callee.expression) : undefined;
  if (
    stream &&
    (isByteStream(context, stream) || (tainted.index === 0 && leadsToConnection(context, stream)))
  )
    return true;
  if (REMOTE_CALL.test(name) && isAccess(callee) && wrapsConnection(context, callee.expression)) return true;
  if (REMOTE_CALL.test(name) && isGivenConnection(context, tainted)) return true;
  return (
    !!taint.isJson && taint.form === "values" && isOpaque(context, tainted) && acceptsBytes(context, tainted)
  );
}

/**
 * The callee has bodies here, but is a member that its user may implement too.
 * A class that only fits an interface may do so by chance, so it does not speak for the interface.
 */
export function isOpenTransport(context: Context, tainted: TaintedCall): boolean {
  const { callee, index, taint } = tainted;
  if (index < 0 || !isAccess(callee) || !maySend(tainted)) return false;
  const [member] = ownDeclarationsOf(context, callee);
  if (!member || !isLeftOpen(member) || bodiesOf(context, callee).length === 0) return false;
  if (overridesOf(context, member).length === 0 && looksLikeTransport(context, tainted)) return true;
  if (taint.isJson && writesToNamedConnection(context, tainted)) return true;
  const isWrite = index === 0 && /^(send|write)$/.test(calleeNameOf(callee));
  return isWrite && leadsToConnection(context, skipWrappers(ts, callee.expression));
}
