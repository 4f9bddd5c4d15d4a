import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { outermostWrapper, skipWrappers } from "../../analysis/syntax.js";
import { bodiesOf } from "../callees/bodies.js";
import { isInPackageWithTransport } from "../sinks/package-transports.js";
import {
  callsOf,
  hasBody,
  isCall,
  namedDeclarationOf,
  returnedExpressionsOf,
  type Body,
} from "../symbols/functions.js";
import { isPlatform, originOf } from "../symbols/origin.js";
import { oncePerProgram } from "../symbols/program.js";
import { calleeNameOf, isAccess, localUsesOf, memberNameOf } from "../symbols/references.js";
import { isUntyped } from "../symbols/types.js";
import { resolverOf, valuesResolvedBy } from "./arguments.js";
import { backtrack, placeOf, type Place } from "./backtrack.js";
import { decoderOf, isJsonParse } from "./decoders.js";
import { isRemoteCall, parameterNamedBy } from "./received.js";
import {
  givesPromise,
  hasOpenMember,
  hasOpenResult,
  replyCallbackOf,
  replyTypeOf,
  takesCheck,
} from "./reply-types.js";
import { sendOf } from "./senders.js";
import { LIFECYCLE } from "./subscriptions.js";

// Finds the program's functions that send a request and hand out the reply with a type that nothing has checked.

export interface Request {
  /** The callee that sends the request, or failing that the one that decodes the reply. */
  readonly transport: ts.Expression | undefined;
  /** Otherwise it only looks like a request. */
  readonly isTraced: boolean;
}

/** What a function's result comes from. */
type ReplySource =
  /** Another request function, which is the one to report. */
  | { readonly kind: "request"; readonly owner: Body }
  /** A library's request function. */
  | { readonly kind: "library"; readonly call: ts.CallExpression }
  /** A promise that other code settles: one that finds `resolve` in a table, or a callback. */
  | { readonly kind: "kept" | "callback" };

/** A typed request with more callers is the entry point, and they are its users. */
const MOST_CALLERS = 4;

function isLifecycleListener({ parent }: ts.Node): boolean {
  const [event] = ts.isCallExpression(parent) ? parent.arguments : [];
  return !!event && ts.isStringLiteralLike(event) && LIFECYCLE.test(event.text);
}

/** In `(reply) => resolve(reply.result)`, the value is what a callback inside the executor was given. */
function callbackGiven(context: Context, value: ts.Expression, executor: ts.Node): ts.Node | undefined {
  const match = ({ node }: Place): ts.Node | undefined => {
    const callback = parameterNamedBy(context, node)?.parent;
    const isInner = callback && ts.findAncestor(callback.parent, (each) => each === executor);
    return isInner && !isLifecycleListener(callback) ? callback : undefined;
  };
  const operandsOf = (node: ts.Expression): readonly ts.Expression[] => {
    if (!ts.isCallExpression(node)) return [];
    if (isAccess(node.expression) && memberNameOf(node.expression) === "toString")
      return [node.expression.expression];
    const isUnchecked =
      isJsonParse(context, node.expression) || isUntyped(context.checker.getTypeAtLocation(node));
    return isUnchecked ? node.arguments : [];
  };
  return backtrack(context, placeOf(value), { match, operandsOf, crossesFunctions: false });
}

/** The callback is handed to a request function that takes one. */
function requestGiven(context: Context, { parent: call }: ts.Node): ReplySource | undefined {
  const bodies = ts.isCallExpression(call) ? bodiesOf(context, call.expression) : [];
  const owner = bodies.find((body) => replyCallbackOf(context, body) && requestOf(context, body));
  return owner && { kind: "request", owner };
}

function originAtUse(
  context: Context,
  use: ts.Node,
  resolver: ts.ParameterDeclaration,
): ReplySource | undefined {
  const { parent } = use;
  if (!isCall(parent)) {
    // One that is kept on its own, and is never seen to get a value, only ends a wait.
    const isAlone =
      ts.isBinaryExpression(parent) &&
      (ts.isIdentifier(parent.left) || /^this\.#?\w+$/.test(parent.left.getText()));
    return isAlone && valuesResolvedBy(context, resolver).length === 0 ? undefined : { kind: "kept" };
  }
  if (parent.expression === use) {
    const [value] = parent.arguments ?? [];
    const origin = value && originOfValue(context, value);
    if (origin?.kind === "request" || origin?.kind === "library") return origin;
    const callback = value && callbackGiven(context, value, resolver.parent);
    return callback && (requestGiven(context, callback) ?? { kind: "callback" });
  }
  const request = requestGiven(context, use);
  if (request) return request;
  const callee = parent.expression;
  const name = calleeNameOf(callee);
  if (name === "then" && isAccess(callee)) return originOfValue(context, callee.expression);
  if (/^(set|push|unshift)$/.test(name)) return { kind: "kept" };
  if (/^on(ce)?$/.test(name)) return isLifecycleListener(use) ? undefined : { kind: "callback" };
  // The platform calls back when a timer ends or a write is done.
  return isPlatform(originOf(context, callee)) || name === "setTimeout" ? undefined : { kind: "kept" };
}

function isConstant(value: ts.Expression): boolean {
  return ts.isLiteralExpression(value) || /^(true|false|null|undefined|this|void 0)$/.test(value.getText());
}

const originOfPromise = perProgram((context, resolver: ts.ParameterDeclaration): ReplySource | undefined => {
  const origins = (ts.isIdentifier(resolver.name) ? localUsesOf(context, resolver.name) : []).flatMap(
    (use) => originAtUse(context, outermostWrapper(ts, use), resolver) ?? [],
  );
  const origin = origins.find(({ kind }) => kind === "request" || kind === "library") ?? origins[0];
  if (origin?.kind !== "kept") return origin;
  const values = valuesResolvedBy(context, resolver);
  return values.length > 0 && values.every(isConstant) ? undefined : origin;
});

/** The functions and promises that are being worked out, since each may lead back to itself. */
const underWayOf = oncePerProgram(() => new Set<ts.Node>());

function unlessUnderWay<Result>(context: Context, node: ts.Node, compute: () => Result): Result | undefined {
  const underWay = underWayOf(context);
  if (underWay.has(node)) return undefined;
  underWay.add(node);
  try {
    return compute();
  } finally {
    underWay.delete(node);
  }
}

function originOfValue(context: Context, value: ts.Expression): ReplySource | undefined {
  const match = ({ node, passed }: Place): ReplySource | false | undefined => {
    const resolver = resolverOf(node);
    if (resolver) {
      const origin = unlessUnderWay(context, node, () => originOfPromise(context, resolver));
      // A helper that turns any callback into a promise says nothing of what the callback gets.
      const isHelper = origin?.kind === "callback" && passed.size > 0;
      return (!isHelper && origin) || false;
    }
    if (memberNameOf(node) === "promise") return { kind: "kept" };
    // What a function is handed is its caller's business.
    const callback = parameterNamedBy(context, node)?.parent;
    if (callback && !ts.isCallExpression(callback.parent)) return false;
    if (!ts.isCallExpression(node)) return undefined;
    if (calleeNameOf(node.expression) === "withResolvers") return { kind: "kept" };
    if (isRemoteCall(context, node)) return { kind: "library", call: node };
    const bodies = bodiesOf(context, node.expression);
    if (bodies.some((body) => takesCheck(context, body))) return false;
    const owner = bodies.find((body) => requestOf(context, body));
    if (owner) return { kind: "request", owner };
    // The many functions that each use one typed request are no entry points.
    const isShared = (body: Body): boolean =>
      !!sendOf(context, body) && callsOf(context, body).length > MOST_CALLERS;
    return bodies.some((body) => givesPromise(context, body) && isShared(body)) ? false : undefined;
  };
  // `withTimeout(promise)`, `Promise.all([promise])` and `retry(() => promise)` give what they were given.
  const operandsOf = (node: ts.Expression): ts.Expression[] => {
    const isChained =
      ts.isCallExpression(node) && /^(then|catch|finally)$/.test(calleeNameOf(node.expression));
    if (!ts.isCallExpression(node) || isChained) return [];
    return node.arguments
      .flatMap((each) => (ts.isArrayLiteralExpression(each) ? each.elements : [each]))
      .flatMap((each) => (hasBody(each) ? returnedExpressionsOf(each) : [each]))
      .filter((each) => context.checker.getTypeAtLocation(each).getProperty("then"));
  };
  return backtrack(context, placeOf(value), { match, operandsOf, crossesFunctions: true });
}

/** The name at which a function is reported. A callback has none. */
export function nameOfFunction(owner: Body): ts.Node | undefined {
  const named = namedDeclarationOf(owner);
  // `procedure(name)` and a proxy's `get` return the function that sends.
  const maker =
    ts.isReturnStatement(named) || (ts.isArrowFunction(named) && named !== owner)
      ? ts.findAncestor(named, hasBody)
      : undefined;
  if (maker) return nameOfFunction(maker);
  if (ts.isBinaryExpression(named))
    return ts.isPropertyAccessExpression(named.left) ? named.left.name : undefined;
  return isCall(named) ? undefined : (named as ts.NamedDeclaration).name;
}

export function decoderOfReply(context: Context, owner: Body): ts.Expression | undefined {
  const query = { crossesFunctions: true, isChecked: () => false };
  return returnedExpressionsOf(owner)
    .map((result) => decoderOf(context, skipWrappers(ts, result), query))
    .find(Boolean);
}

function findRequest(context: Context, owner: Body, includesPossible: boolean): Request | undefined {
  if (LIFECYCLE.test(nameOfFunction(owner)?.getText() ?? "")) return undefined;
  if (replyCallbackOf(context, owner) && !takesCheck(context, owner)) {
    const send = sendOf(context, owner);
    if (send && send.channel !== "local") return { transport: send.callee, isTraced: true };
  }
  if (ts.isAccessor(owner)) return undefined;
  if (hasOpenResult(context, owner)) return promisingRequestOf(context, owner, includesPossible);
  const request =
    includesPossible && hasOpenMember(context, owner) ? promisingRequestOf(context, owner, true) : undefined;
  return request && { ...request, isTraced: false };
}

/** For a function that returns the reply, or a promise of it. */
function promisingRequestOf(context: Context, owner: Body, includesPossible: boolean): Request | undefined {
  if (takesCheck(context, owner)) return undefined;
  const origins = returnedExpressionsOf(owner).flatMap((result) => originOfValue(context, result) ?? []);
  const origin = origins.find(({ kind }) => kind !== "request");
  if (!origin && origins.length > 0) return undefined;
  // Where the function names a type for a library's reply, that call is the boundary.
  if (origin?.kind === "library")
    return isUntyped(replyTypeOf(context, owner) ?? context.checker.getVoidType())
      ? { transport: origin.call.expression, isTraced: true }
      : undefined;
  const isAsync = ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Async;
  if (!origin && !isAsync) return undefined;
  const hasReply = origin ?? decoderOfReply(context, owner);
  const send = hasReply || includesPossible ? sendOf(context, owner) : undefined;
  if (send?.channel === "local") return undefined;
  // The reply may come from a library that waits for it.
  if (!hasReply)
    return send && returnedExpressionsOf(owner).length > 0
      ? { transport: send.callee, isTraced: false }
      : undefined;
  if (send) return { transport: send.callee, isTraced: true };
  if (!includesPossible || origin?.kind !== "kept") return undefined;
  const decoder = decoderOfReply(context, owner);
  const isPossible = decoder || isInPackageWithTransport(context, owner.getSourceFile());
  return isPossible ? { transport: decoder, isTraced: false } : undefined;
}

const tracedRequestOf = perProgram((context, owner: Body) => findRequest(context, owner, false));

/** Only such a function makes wrappers of its callers, so that a guess never hides one that is known to send. */
export function requestOf(context: Context, owner: Body): Request | undefined {
  const request = unlessUnderWay(context, owner, () => tracedRequestOf(context, owner));
  return request?.isTraced ? request : undefined;
}

/** Also a function that only looks like a request. */
export const possibleRequestOf = perProgram((context, owner: Body): Request | undefined => {
  const request = unlessUnderWay(context, owner, () => findRequest(context, owner, true));
  if (!request || request.isTraced) return request;
  const wrapsAnother = (result: ts.Expression): boolean => {
    const call = skipWrappers(ts, ts.isAwaitExpression(result) ? result.expression : result);
    return (
      ts.isCallExpression(call) &&
      bodiesOf(context, call.expression).some((body) => possibleRequestOf(context, body))
    );
  };
  return unlessUnderWay(context, owner, () => returnedExpressionsOf(owner).some(wrapsAnother))
    ? undefined
    : request;
});

/** The request function that a call runs, or whose reply the function that it runs only passes on. */
export function requestBehind(
  context: Context,
  call: ts.CallExpression,
  includesPossible: boolean,
): Body | undefined {
  const bodies = bodiesOf(context, call.expression);
  const own = bodies.find((body) => (includesPossible ? possibleRequestOf : requestOf)(context, body));
  if (own || bodies.length === 0) return own;
  const origin = originOfValue(context, call);
  return origin?.kind === "request" ? origin.owner : undefined;
}
