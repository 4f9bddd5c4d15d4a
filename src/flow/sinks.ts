import ts from "typescript";
import { annotationOf } from "../analysis/calls/annotation.js";
import { perProgram, type Context } from "../analysis/context.js";
import { skipWrappers } from "../analysis/syntax.js";
import { bodiesOf } from "./callees.js";
import type { Spot } from "./cargo.js";
import type { Passing } from "./functions.js";
import {
  BYTE_ARRAY,
  BYTE_WRITES,
  ENCODERS,
  findApi,
  LOCAL_STREAMS,
  SOCKETS,
  type Api,
} from "./known-apis.js";
import { staysLocal } from "./local-bytes.js";
import { foreignOriginOf, originOf, type Origin } from "./symbols/origin.js";
import { declarationsOf, declaredNameOf, isAccess, memberNameOf } from "./symbols/references.js";
import { isBinary, isUntypedList, lineageOf } from "./symbols/types.js";
import { isPlatform, isUnknownTransport, suppliedTargetsOf } from "./transports.js";

/** Where values leave the program's types behind. */
export interface Sink {
  readonly kind: "bytes" | "socket";
  /** The callee, or the element that is assigned. */
  readonly node: ts.Node;
}

function takesValues(api: Api | undefined, { index, isSpread, cargo }: Passing): boolean {
  // What takes any number of values serializes them itself, so a result that it gets is no encoding.
  if (cargo.form === "result" && api?.argument === undefined) return false;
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

// One search meets a busy call many times.
const signatureOf = perProgram(({ checker }, call: Passing["call"]) => checker.getResolvedSignature(call));

const returnsBytes = perProgram((context, signature: ts.Signature): boolean => {
  const result = context.checker.getAwaitedType(signature.getReturnType());
  return result !== undefined && isBinary(context, result);
});

const apisOf = perProgram((_context, origin: Origin) => {
  return {
    socket: findApi(LOCAL_STREAMS, origin) ? undefined : findApi(SOCKETS, origin),
    encoder: findApi(BYTE_WRITES, origin) ?? findApi(ENCODERS, origin),
  };
});

/** A function without a body here that returns bytes, for any value or for a whole message. */
function hasEncoderSignature(context: Context, { call, callee, index, cargo, frame }: Passing): boolean {
  if (bodiesOf(context, callee, frame).length > 0) return false;
  const signature = signatureOf(context, call);
  const parameter = (signature?.parameters[index] ?? signature?.parameters.at(-1))?.valueDeclaration;
  if (!signature || !parameter || !returnsBytes(context, signature)) return false;
  return cargo.path.length > 0 || isUntypedList(context, context.checker.getTypeAtLocation(parameter));
}

export function sinkOfCall(context: Context, passing: Passing, sinks: readonly string[]): Sink | undefined {
  const { call, callee, cargo, index } = passing;
  if (index < 0) return undefined;
  if (isConfigured(context, callee, sinks)) return { kind: "socket", node: callee };
  const supplied =
    bodiesOf(context, callee, passing.frame).length > 0 ? [] : suppliedTargetsOf(context, passing).origins;
  const apis = [originOf(context, callee), ...supplied].map((origin) => apisOf(context, origin));
  if (apis.some(({ socket }) => takesValues(socket, passing)) || isUnknownTransport(context, passing))
    return { kind: "socket", node: callee };
  // The platform's functions are known by name, so their many overloads need not be resolved.
  const needsSignature = !isPlatform(foreignOriginOf(context, callee));
  const annotation = needsSignature && annotationOf(context, signatureOf(context, call)?.declaration);
  if (annotation) return index >= annotation.position ? { kind: "bytes", node: callee } : undefined;
  // One value for the constructor of a typed array is its length.
  if (ts.isNewExpression(call) && cargo.path.length === 0) return undefined;
  const isEncoded =
    apis.some(({ encoder }) => takesValues(encoder, passing)) ||
    (needsSignature && hasEncoderSignature(context, passing));
  return isEncoded && !staysLocal(context, call) ? { kind: "bytes", node: callee } : undefined;
}

/** `{ send: connection.sendRequest }`: a known function is itself the implementation. */
export function sinkOfAlias(context: Context, node: ts.Expression): Sink | undefined {
  if (!ts.isIdentifier(node) && !isAccess(node)) return undefined;
  const { socket, encoder } = apisOf(context, originOf(context, node));
  // One that takes a single piece of data would drop the other values.
  const api = socket ?? encoder;
  return api && api.argument === undefined ? { kind: socket ? "socket" : "bytes", node } : undefined;
}

/** `bytes[offset] = value` */
export function sinkOfAssignment(context: Context, { node }: Spot): Sink | undefined {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent) || parent.right !== node) return undefined;
  const { kind } = parent.operatorToken;
  if (kind !== ts.SyntaxKind.EqualsToken && kind !== ts.SyntaxKind.BarEqualsToken) return undefined;
  const target = skipWrappers(ts, parent.left);
  if (!isAccess(target) || memberNameOf(target) !== undefined) return undefined;
  const type = context.checker.getTypeAtLocation(skipWrappers(ts, target.expression));
  const isBytes =
    isBinary(context, type) && lineageOf(context, type).some(({ name }) => BYTE_ARRAY.test(name));
  return isBytes ? { kind: "bytes", node: target } : undefined;
}
