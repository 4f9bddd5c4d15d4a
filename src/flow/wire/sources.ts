import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { bodiesOf } from "../callees/bodies.js";
import { ENCODERS, findApi, LOCAL_SOURCES, LOCAL_STREAMS, SOCKETS } from "../known-apis.js";
import { hasBody, isCall } from "../symbols/functions.js";
import { isPlatform, originOf, ownersOf } from "../symbols/origin.js";
import { declaredNameOf, isAccess, memberNameOf, ownDeclarationsOf } from "../symbols/references.js";
import { isBinary, isPrimitive } from "../symbols/types.js";
import { ELEMENT } from "../taint/taint.js";
import { backtrack, type Place } from "./backtrack.js";
import { isLocalListener } from "./local-messages.js";
import { isReceived, parameterNamedBy, subscriptionOf } from "./received.js";
import { tracedListenersOf } from "./remote-listeners.js";
import {
  eventOf,
  feedersOf,
  isFedByTransport,
  onlyPostsMessages,
  writesJsonToPipe,
} from "./transport-hints.js";

// Finds where a text, or the bytes of a message, came from.

export type Source =
  /** `node` is what a connection gave, or a message that was itself decoded. */
  | { readonly kind: "received"; readonly node: ts.Expression }
  /** `node` holds bytes that the program was handed. Those count as received unless a way leads to a local source. */
  | { readonly kind: "bytes"; readonly node: ts.Expression }
  /** The search lost the way back from `node`. */
  | { readonly kind: "unknown"; readonly node: ts.Expression; readonly mayBeLocal: boolean }
  /** Every way ends at a literal, a file, storage, a process, a worker or HTTP. */
  | { readonly kind: "local" };

function mayBeBytes(context: Context, node: ts.Node): boolean {
  const type = context.checker.getTypeAtLocation(node).getNonNullableType();
  return !(type.flags & ts.TypeFlags.Never) && unionMembers(type).some((member) => isBinary(context, member));
}

/** Lengths, offsets and options say how a text is cut, and are no part of it. */
function mayHoldData({ checker }: Context, node: ts.Expression): boolean {
  if (ts.isFunctionLike(node) || ts.isLiteralExpression(node)) return false;
  return !(checker.getTypeAtLocation(node).flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike));
}

/** `Buffer` and `zlib` only hold functions. */
function isNamespace(context: Context, node: ts.Expression): boolean {
  return (
    ts.isIdentifier(node) &&
    ownDeclarationsOf(context, node).length === 0 &&
    isPlatform(originOf(context, node))
  );
}

function inputsOf(
  context: Context,
  { expression: callee, arguments: args }: ts.CallExpression | ts.NewExpression,
): ts.Expression[] {
  const receiver = isAccess(callee) && !isNamespace(context, callee.expression) ? [callee.expression] : [];
  // What a store gives for a key is not made of that key.
  if (receiver.length > 0 && /^[hm]?get$/.test(memberNameOf(callee) ?? "")) return receiver;
  return [...(args ?? []), ...receiver].filter((each) => mayHoldData(context, each));
}

function isLibraryCall(context: Context, node: ts.Expression): boolean {
  return (
    isCall(node) &&
    !isPlatform(originOf(context, node.expression)) &&
    bodiesOf(context, node.expression).length === 0
  );
}

/** What a text is put together or cut out from. A library's function is taken to convert what it is given. */
function piecesOf(context: Context, node: ts.Expression): readonly ts.Expression[] {
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind === ts.SyntaxKind.PlusToken ? [node.left, node.right] : [];
  if (ts.isTemplateExpression(node)) return node.templateSpans.map(({ expression }) => expression);
  if (ts.isNewExpression(node)) {
    if (node.expression.getText() === "Promise") return [];
    // A library's object reads the bytes or the stream that it is made with. A text is only its address or its name.
    const isText = (each: ts.Expression): boolean => isPrimitive(context.checker.getTypeAtLocation(each));

    return inputsOf(context, node).filter((each) => !isLibraryCall(context, node) || !isText(each));
  }
  if (!ts.isCallExpression(node) || bodiesOf(context, node.expression).length > 0) return [];
  const isOfPromise = originOf(context, node.expression).owners.some(({ name }) =>
    name.startsWith("Promise"),
  );
  return isOfPromise ? [] : inputsOf(context, node);
}

function isLocalSource(context: Context, node: ts.Expression): boolean {
  if (isCall(node) && findApi(LOCAL_SOURCES, originOf(context, node.expression))) return true;
  if (findApi(LOCAL_SOURCES, { name: "", owners: ownersOf(context, node, 0) })) return true;
  const parameter = parameterNamedBy(context, node);
  return !!parameter && isLocalListener(context, parameter.parent);
}

/** `decode(encode(value))` is a deep clone. */
function isEncodedHere(context: Context, node: ts.Expression): boolean {
  if (!ts.isCallExpression(node)) return false;
  const origin = originOf(context, node.expression);
  return (origin.name === "stringify" && isPlatform(origin)) || !!findApi(ENCODERS, origin);
}

/** What a `send` is given is on its way out, also where a mock or a hook reads it. */
function isOutgoing(context: Context, node: ts.Expression): boolean {
  const owner = parameterNamedBy(context, node)?.parent;
  return !!owner && declaredNameOf(owner) === "send";
}

/** A process's stream, and not the text that it printed. */
function isPipe({ checker }: Context, node: ts.Expression): boolean {
  return (
    /^std(in|out)$/.test(memberNameOf(node) ?? "") &&
    !!checker.getTypeAtLocation(node).getNonNullableType().getProperty("pipe")
  );
}

function isConnection(context: Context, node: ts.Expression): boolean {
  const owners = ownersOf(context, node, 0);
  if (findApi(LOCAL_STREAMS, { name: "", owners })) return false;
  return ["send", "write"].some((name) => findApi(SOCKETS, { name, owners }));
}

/** A parameter, a field or an ambient variable: the code at hand did not make its bytes. */
function isGivenBytes(context: Context, node: ts.Expression): boolean {
  const [declaration] = ts.isIdentifier(node) ? ownDeclarationsOf(context, node) : [];
  const isGiven = declaration
    ? parameterNamedBy(context, node) || ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient
    : isAccess(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
  return !!isGiven && mayBeBytes(context, node);
}

/** A text that the program wrote itself, or a helper such as `new TextDecoder()`, which holds no data. */
function isMadeHere(context: Context, node: ts.Expression): boolean {
  if (ts.isLiteralExpression(node) || ts.isArrayLiteralExpression(node)) return true;
  if (/^(null|undefined)$/.test(node.getText())) return true;
  if (!isCall(node) || !isPlatform(originOf(context, node.expression))) return false;
  // A promise, a collection, and the room that `Buffer.alloc(size)` makes, are filled later.
  const [size] = node.arguments ?? [];
  const isRoom =
    size &&
    context.checker.getTypeAtLocation(size).flags & ts.TypeFlags.NumberLike &&
    mayBeBytes(context, node);
  return !isRoom && !/^(Promise|(Weak)?Map|Set|Array)$/.test(node.expression.getText());
}

/** A listener may be registered far from its connection, as by a decorator. */
function isOfRemoteListener(context: Context, { parent: listener }: ts.ParameterDeclaration): boolean {
  return hasBody(listener) && tracedListenersOf(context).listeners.has(listener);
}

/** The objects that a library's callback, or a call that could not be followed, gets its data from. */
function suppliersOf(
  context: Context,
  node: ts.Expression,
  feeders: readonly ts.Expression[],
): ts.Expression[] {
  if (ts.isCallExpression(node)) return inputsOf(context, node);
  return feeders
    .filter(isAccess)
    .filter((method) => !/error|close/i.test(eventOf(method)) && bodiesOf(context, method).length === 0)
    .map(({ expression }) => expression);
}

/** `isDecoded` tells a message that was decoded from the wire, since a text can be a field of one. */
export function sourceOf(context: Context, start: Place, isDecoded: (place: Place) => boolean): Source {
  let bytes: ts.Expression | undefined;
  let hinted: ts.Expression | undefined;
  let isLost = false;
  let isPiped = false;
  let mayBeLocal = false;
  const received = backtrack(context, start, {
    match(place) {
      const { node } = place;
      if (isReceived(context, node)) {
        if (subscriptionOf(context, node) || !onlyPostsMessages(node.getSourceFile())) return node;
        mayBeLocal = isLost = true;
        return false;
      }
      if (isDecoded(place)) return node;
      if (isEncodedHere(context, node) || isOutgoing(context, node)) return false;
      if (isPipe(context, node)) {
        if (writesJsonToPipe(context, node.getSourceFile())) return node;
        isPiped = true;
        return false;
      }
      if (isLocalSource(context, node)) {
        mayBeLocal = true;
        return false;
      }
      // A member of what some library made with a connection, such as a row, is not the connection's data.
      if (place.accessPath.every((key) => key === ELEMENT || key === "data") && isConnection(context, node))
        return node;
      if (isGivenBytes(context, node)) bytes ??= node;
      // `connect(process.env.HOST)` may give more than what it is made of.
      isLost ||= isLibraryCall(context, node);
      return undefined;
    },
    operandsOf: (node) => piecesOf(context, node),
    beyond({ node }) {
      if (isMadeHere(context, node)) return [];
      const parameter = parameterNamedBy(context, node);
      if (parameter && isOfRemoteListener(context, parameter)) hinted = node;
      const feeders = parameter ? feedersOf(context, parameter.parent) : [];
      if (feeders.some((method) => findApi(LOCAL_SOURCES, originOf(context, method)))) {
        mayBeLocal = true;
        return [];
      }
      // A subject or a stream that the program makes may be fed by its user, as a parameter is.
      const fed = parameter ?? (ts.isNewExpression(node) ? parameterNamedBy(context, start.node) : undefined);
      if (fed && isFedByTransport(context, fed)) hinted ??= parameter ? node : start.node;
      const suppliers = suppliersOf(context, node, feeders);
      isLost ||= suppliers.length === 0;
      return suppliers;
    },
    onGivingUp: () => (isLost = true),
    crossesFunctions: true,
  });
  if (received) return { kind: "received", node: received };
  // A process may print plain output, or speak a protocol.
  if (isPiped) return { kind: "unknown", node: start.node, mayBeLocal };
  if (bytes && !mayBeLocal) return { kind: "bytes", node: bytes };
  if (hinted && !mayBeLocal) return { kind: "received", node: hinted };
  return isLost ? { kind: "unknown", node: start.node, mayBeLocal } : { kind: "local" };
}
