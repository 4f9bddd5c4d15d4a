import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { bodiesOf } from "../callees/bodies.js";
import { suppliersOf } from "../callees/suppliers.js";
import { findApi, HTTP_BODIES } from "../known-apis.js";
import { hasBody } from "../symbols/functions.js";
import { isLeftOpen, overridesOf } from "../symbols/members.js";
import { foreignOriginOf, isPlatform, ownersOf } from "../symbols/origin.js";
import { isOwnSource } from "../symbols/program.js";
import {
  calleeNameOf,
  declarationsOf,
  isAccess,
  memberNameOf,
  ownDeclarationsOf,
} from "../symbols/references.js";
import { isBinary } from "../symbols/types.js";
import type { TaintedCall } from "../taint/flows.js";
import { isMessage, isRequest } from "../taint/taint.js";
import { suppliedTargetsOf } from "../taint/unknown-callees.js";
import {
  CLIENT_METHOD,
  invokesByName,
  isNamedAsConnection,
  isNamedAsOtherChannel,
  isNamedAsSend,
  mayBeNamedAsSender,
  writesToNamedConnection,
} from "./connection-names.js";
import { isByteStream, isGivenConnection, leadsToConnection, wrapsConnection } from "./connections.js";

// Callees that are no known API, but send the values to judge by what they are given. One counts if it:
// - is made from a connection, or is given one;
// - is a `send`, `write`, `emit`, `call` or the like of an object that is named as a connection, a transport or `rpc`;
// - is a `send`, `publish`, `post` or stream that is given JSON, or a message such as `{ method, params }`.
// A list inside a message is no evidence on an HTTP response, a window, a worker or an IPC channel.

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

/** What counts for a callee that could be anything. */
function looksLikeTransport(context: Context, tainted: TaintedCall): boolean {
  const { callee, index, taint } = tainted;
  if (isNamedAsConnection(context, tainted) || invokesByName(context, tainted)) return true;
  // With a URL before it, this would be HTTP.
  if (taint.isRequestText && index === 0 && calleeNameOf(callee) === "post") return true;
  if (!isNamedAsSend(context, callee)) return false;
  if (taint.isJson === true || isRequest(taint)) return true;
  // State machines and event buses have a `send` or `publish` too.
  const isTelling = calleeNameOf(callee) === "send" ? index > 0 : calleeNameOf(callee) !== "publish";
  return isTelling && isMessage(taint) && !isNamedAsOtherChannel(context, callee);
}

/** A package's `send` may as well answer an HTTP request, so JSON is not enough. */
function looksLikePackageTransport(context: Context, tainted: TaintedCall): boolean {
  if (writesToNamedConnection(context, tainted)) return true;
  const { callee, taint } = tainted;
  return !taint.isJson && looksLikeTransport(context, tainted) && !isNamedAsOtherChannel(context, callee);
}

/** Spares the checker the questions below for most calls. */
function maySend({ callee, taint }: TaintedCall): boolean {
  return taint.isJson === true || mayBeNamedAsSender(callee);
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

/** JSON-RPC is spoken over any stream that the user hands in. A file, an HTTP body or the error log is none. */
function writesRequest(context: Context, { callee, index, taint }: TaintedCall): boolean {
  if (!taint.isRequestText || index !== 0 || calleeNameOf(callee) !== "write") return false;
  const origin = foreignOriginOf(context, callee);
  const isLocal = origin.owners.some(({ module }) => module === "fs") || /\bstderr\b/.test(callee.getText());
  return !isLocal && !findApi(HTTP_BODIES, origin);
}

/** A web stream that takes whole messages has an encoder behind it. */
function writesMessages(context: Context, writer: ts.Expression, { taint }: TaintedCall): boolean {
  return (
    isMessage(taint) &&
    ownersOf(context, writer, 0).some(({ name }) => name === "WritableStreamDefaultWriter")
  );
}

function writesToStream(context: Context, tainted: TaintedCall): boolean {
  const { callee, index } = tainted;
  if (!isAccess(callee) || memberNameOf(callee) !== "write") return false;
  const stream = skipWrappers(ts, callee.expression);
  // A `Buffer` has a `write` too.
  if (isBinary(context, context.checker.getTypeAtLocation(stream))) return false;
  if (isByteStream(context, stream) || writesMessages(context, stream, tainted)) return true;
  return index === 0 && leadsToConnection(context, stream);
}

function callsConnectedClient(context: Context, tainted: TaintedCall): boolean {
  const { callee } = tainted;
  if (!CLIENT_METHOD.test(calleeNameOf(callee)) || isPlatform(foreignOriginOf(context, callee))) return false;
  return (
    (isAccess(callee) && wrapsConnection(context, callee.expression)) || isGivenConnection(context, tainted)
  );
}

/** The call sends the values, though no known API says so. */
export function isUnknownTransport(context: Context, tainted: TaintedCall): boolean {
  const { callee, taint, callbacks } = tainted;
  if (!maySend(tainted) || bodiesOf(context, callee, callbacks).length > 0) return false;
  if (isChildInput(tainted) || writesRequest(context, tainted)) return true;
  if (looksLikeTransport(context, tainted) && isOpaque(context, tainted)) return true;
  if (isOfUntypedPackage(context, callee) && looksLikePackageTransport(context, tainted)) return true;
  if (writesToStream(context, tainted) || callsConnectedClient(context, tainted)) return true;
  return (
    !!taint.isJson && taint.form === "values" && isOpaque(context, tainted) && acceptsBytes(context, tainted)
  );
}

/** `transport = options.transport ?? overHttp`: the program's own function is only the default. */
function isOption(context: Context, callee: ts.Expression): boolean {
  return suppliersOf(context, callee).some((each) =>
    ownDeclarationsOf(context, each).some(ts.isPropertySignature),
  );
}

/**
 * The callee has bodies here, but its user may implement it too.
 * A class that only fits an interface may do so by chance, so it does not speak for the interface.
 */
export function isOpenTransport(context: Context, tainted: TaintedCall): boolean {
  const { callee, index, taint } = tainted;
  if (index < 0 || !maySend(tainted)) return false;
  const [member] = ownDeclarationsOf(context, callee);
  if (!member || bodiesOf(context, callee).length === 0) return false;
  if (!hasBody(member) && looksLikeTransport(context, tainted) && isOption(context, callee)) return true;
  if (!isAccess(callee) || !isLeftOpen(member)) return false;
  if (overridesOf(context, member).length === 0 && looksLikeTransport(context, tainted)) return true;
  if (taint.isJson && writesToNamedConnection(context, tainted)) return true;
  const isWrite = index === 0 && /^(send|write)$/.test(calleeNameOf(callee));
  return isWrite && leadsToConnection(context, skipWrappers(ts, callee.expression));
}
