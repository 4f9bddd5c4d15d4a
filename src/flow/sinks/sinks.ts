import ts from "typescript";
import { annotationOf } from "../../analysis/calls/annotation.js";
import { perProgram, type Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { bodiesOf } from "../callees/bodies.js";
import { holdsUntyped } from "../taint/declared-type.js";
import { sinkAt, type Encoding, type Sink, type Step, type TaintedCall } from "../taint/flows.js";
import { ELEMENT, isMessage, isRequest, type Taint } from "../taint/taint.js";
import { suppliedTargetsOf } from "../taint/unknown-callees.js";
import {
  BYTE_ARRAY,
  BYTE_WRITES,
  ENCODERS,
  findApi,
  LOCAL_STREAMS,
  SOCKETS,
  type Api,
} from "../known-apis.js";
import { staysLocal } from "./local-bytes.js";
import { foreignOriginOf, isPlatform, originOf, type Origin } from "../symbols/origin.js";
import {
  calleeNameOf,
  declarationsOf,
  declaredNameOf,
  isAccess,
  memberNameOf,
} from "../symbols/references.js";
import { isBinary, isPrimitive, isUntypedList, lineageOf } from "../symbols/types.js";
import { isOpenTransport, isUnknownTransport } from "./transports.js";
import { operationOf, signatureOf, takesTypedValues, writesJson } from "../own-api.js";
import { isRemoteEvent } from "./remote-events.js";
import { isWriterMethod } from "./writers.js";

// A sink is a byte write, an encoder or a socket. It is known by the module that declares it, or by its import if the
// package has no types, so a method of the program's own that is named `send` is followed like any other. A callee
// with no body is judged by other evidence: see transports.ts, writers.ts and remote-events.ts.

function takesValues(api: Api | undefined, { index, isSpread, taint }: TaintedCall): boolean {
  // What takes any number of values serializes them itself, so a result that it gets is no encoding.
  if (taint.form === "opaque" && api?.argument === undefined) return false;
  const wanted = api && (api.argument ?? index);
  return wanted !== undefined && (wanted === index || (isSpread && wanted > index));
}

/** A sink of the user's is `name`, `Owner.name`, or the callee as it is written. */
function isConfigured(context: Context, callee: ts.Expression, sinks: readonly string[]): boolean {
  if (sinks.length === 0) return false;
  const { name, owners } = originOf(context, callee);
  const written = callee.getText().replaceAll("?.", ".");
  const names = [written, written.replace(/^this\./, ""), name, memberNameOf(callee)];
  for (const owner of owners) names.push(`${owner.name}.${name}`, `${owner.module}.${name}`);
  for (const declaration of declarationsOf(context, callee)) {
    const own = declaredNameOf(declaration);
    const { parent } = declaration;
    const holder =
      parent && (ts.isTypeLiteralNode(parent) || ts.isExpression(parent) ? parent.parent : parent);
    names.push(own, holder && `${declaredNameOf(holder)}.${own}`);
  }
  return sinks.some((sink) => names.includes(sink));
}

const returnsBytes = perProgram((context, signature: ts.Signature): boolean => {
  const result = context.checker.getAwaitedType(signature.getReturnType());
  return result !== undefined && isBinary(context, result);
});

const apisOf = perProgram((_context, origin: Origin) => {
  return {
    socket: findApi(LOCAL_STREAMS, origin) ? undefined : findApi(SOCKETS, origin),
    write: findApi(BYTE_WRITES, origin),
    encoder: findApi(ENCODERS, origin),
  };
});

/** A function without a body here that returns bytes, for any value or for a whole message. */
function hasEncoderSignature(context: Context, { call, index, taint }: TaintedCall): boolean {
  const signature = signatureOf(context, call);
  const parameter = (signature?.parameters[index] ?? signature?.parameters.at(-1))?.valueDeclaration;
  if (!signature || !parameter || !returnsBytes(context, signature)) return false;
  // A subclass of `Uint8Array` inherits its constructors.
  if (context.program.isSourceFileDefaultLibrary(parameter.getSourceFile())) return false;
  const type = context.checker.getTypeAtLocation(parameter);
  return isUntypedList(context, type) || (taint.accessPath.length > 0 && !isPrimitive(type));
}

/** `encode(values)` of a package that has no types to say what it returns. */
function isUntypedEncoder(context: Context, { callee, taint, isSpread }: TaintedCall): boolean {
  const { name, owners } = foreignOriginOf(context, callee);
  if (owners.length === 0 || !/^([a-z]?encode|pack)(Sync)?$/.test(name)) return false;
  const isList = isSpread || taint.accessPath.length > 0;
  return isList && (context.checker.getTypeAtLocation(callee).flags & ts.TypeFlags.Any) !== 0;
}

/** Numbers, text or lists of them can be written as they are. An object that holds some cannot. */
function isWritable({ accessPath }: Taint): boolean {
  return accessPath.every((key) => key === ELEMENT);
}

/** What a callee that sends does with values that come to it as they were. Without `api`, it is no known one. */
function encodingOfSender({ taint, isSpread, index }: TaintedCall, api?: Api): Encoding | undefined {
  if (taint.form === "opaque") return undefined;
  if (api?.sendsJson || isRequest(taint)) return "json";
  const takesData = api
    ? api.argument !== undefined
    : index === 0 && !isSpread && taint.accessPath.length === 0;
  return takesData && !isMessage(taint) ? undefined : "emit";
}

/** `Buffer.from(value)` and `TextEncoder` take text that is already a message as well as the parts of a binary one. */
function mayCopyText({ callee, taint }: TaintedCall): boolean {
  const name = calleeNameOf(callee);
  return (
    name === "concat" || (taint.accessPath.length === 0 && /^(from|Buffer|write|encode(Into)?)$/.test(name))
  );
}

export function sinkOfCall(
  context: Context,
  tainted: TaintedCall,
  configured: readonly string[],
): Sink | undefined {
  const { call, callee, taint, index, isSpread, callbacks } = tainted;
  if (index < 0) return undefined;
  if (isConfigured(context, callee, configured)) return sinkAt(callee, "socket", encodingOfSender(tainted));
  const bodies = bodiesOf(context, callee, callbacks);
  const hasBodies = bodies.length > 0;
  const supplied = hasBodies ? [] : suppliedTargetsOf(context, tainted).origins;
  const apis = [originOf(context, callee), ...supplied].map((origin) => apisOf(context, origin));
  const sender = apis.find(({ socket }) => takesValues(socket, tainted))?.socket;
  if (sender || isUnknownTransport(context, tainted))
    return sinkAt(callee, "socket", encodingOfSender(tainted, sender));
  // The platform's functions are known by name, so their many overloads need not be resolved.
  const isKnown = isPlatform(foreignOriginOf(context, callee));
  const mayBeTyped = hasBodies ? bodies.some((body) => annotationOf(context, body)) : !isKnown;
  if (mayBeTyped && takesTypedValues(context, call, isSpread ? Infinity : index))
    return {
      ...sinkAt(callee, "typed", writesJson(context, call) ? "json" : "bytes"),
      isCodec: operationOf(context, call)?.startsWith("codec."),
      isChecked: () => !holdsUntyped(context, call.arguments?.[index] ?? call, taint),
    };
  const isUnknown = !isKnown && !hasBodies;
  if (isUnknown && taint.form !== "opaque" && isRemoteEvent(context, tainted))
    return sinkAt(callee, "socket", "emit");
  // One value for the constructor of a typed array is its length.
  if (ts.isNewExpression(call) && taint.accessPath.length === 0 && taint.form !== "opaque") return undefined;
  const isEncoded =
    apis.some(
      ({ write, encoder }) =>
        takesValues(encoder, tainted) || (isWritable(taint) && takesValues(write, tainted)),
    ) ||
    (isUnknown &&
      (hasEncoderSignature(context, tainted) ||
        isWriterMethod(context, callee) ||
        isUntypedEncoder(context, tainted)));
  const isListed = (each: ts.Expression): boolean => isConfigured(context, each, configured);
  if (!isEncoded || staysLocal(context, call, !!taint.isJson, isListed)) return undefined;
  const isCopy = apis.some(({ write }) => write) && mayCopyText(tainted);
  return sinkAt(callee, "bytes", isCopy ? undefined : "bytes");
}

/** Where the values leave if the program's user implements the callee. Its own bodies are still followed. */
export function presumedSinksOf(context: Context, tainted: TaintedCall): Sink[] {
  const isSent = tainted.taint.form !== "logLine" && isOpenTransport(context, tainted);
  return isSent ? [{ ...sinkAt(tainted.callee, "socket", encodingOfSender(tainted)), isPresumed: true }] : [];
}

/** `{ send: connection.sendRequest }`: a known function is itself the implementation. */
export function sinkOfAlias(context: Context, node: ts.Expression): Sink | undefined {
  if (!ts.isIdentifier(node) && !isAccess(node)) return undefined;
  const { socket, write, encoder } = apisOf(context, originOf(context, node));
  // One that takes a single piece of data would drop the other values.
  const api = socket ?? write ?? encoder;
  if (!api || api.argument !== undefined) return undefined;
  return socket ? sinkAt(node, "socket", socket.sendsJson ? "json" : "emit") : sinkAt(node, "bytes", "bytes");
}

/** `bytes[offset] = value` */
export function sinkOfAssignment(context: Context, { node, taint }: Step): Sink | undefined {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent) || parent.right !== node || !isWritable(taint)) return undefined;
  const { kind } = parent.operatorToken;
  if (kind !== ts.SyntaxKind.EqualsToken && kind !== ts.SyntaxKind.BarEqualsToken) return undefined;
  const target = skipWrappers(ts, parent.left);
  if (!isAccess(target) || memberNameOf(target) !== undefined) return undefined;
  const type = context.checker.getTypeAtLocation(skipWrappers(ts, target.expression));
  const isBytes =
    isBinary(context, type) && lineageOf(context, type).some(({ name }) => BYTE_ARRAY.test(name));
  return isBytes ? sinkAt(target, "bytes", "bytes") : undefined;
}
