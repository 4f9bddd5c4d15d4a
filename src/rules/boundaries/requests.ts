import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { outlineOf } from "../../analysis/outline.js";
import { outermostWrapper } from "../../analysis/syntax.js";
import { findApi, SOCKETS } from "../../flow/known-apis.js";
import { signatureOf } from "../../flow/own-api.js";
import { hasBody, type Body } from "../../flow/symbols/functions.js";
import { originOf } from "../../flow/symbols/origin.js";
import { CALLS_REMOTELY, isRemoteCall, mayBeRemoteCall } from "../../flow/wire/received.js";
import { callsNamed } from "../../flow/wire/remote-listeners.js";
import { replyCallbackOf, replyTypeOf } from "../../flow/wire/reply-types.js";
import {
  decoderOfReply,
  nameOfFunction,
  possibleRequestOf,
  requestBehind,
  requestOf,
  type Request,
} from "../../flow/wire/requests.js";
import { isJsonParse } from "../../flow/wire/decoders.js";
import { excerptOf, placeOf } from "../definition/describe.js";
import type { Finding } from "../definition/rule.js";
import { replacementsFor } from "../suggestions/check.js";
import type { Encoding, Replacement } from "../suggestions/claim.js";
import { toCodecParameter } from "../suggestions/codec-parameter.js";
import { encodingOf } from "./advice.js";
import type { BoundaryQuery, Scope } from "./boundary.js";
import { isVague } from "./checks.js";
import { trustsOf } from "./trust.js";

// Reports where replies get their type: at the program's own request function, or at each call of a library's.

export const REQUEST_MESSAGES = {
  uncheckedReplies: "This function hands out {{source}} {{how}}, with no check. {{advice}}",
  uncheckedReply: "This call trusts its reply to be `{{type}}`. {{advice}}",
  useCodecParameter: "Take a codec for the reply's type, and check each reply with it.",
};

type RequestFinding = Finding<keyof typeof REQUEST_MESSAGES | Replacement["messageId"]>;

function reportedRequestOf(context: Context, owner: Body, scope: Scope): Request | undefined {
  return nameOfFunction(owner) && (scope === "possible" ? possibleRequestOf : requestOf)(context, owner);
}

/** An acknowledgement or a library's call inside a request function is mended with it. */
export function isInReportedRequest(context: Context, node: ts.Node, scope: Scope): boolean {
  const owner = ts.findAncestor(node.parent, (each): each is Body => hasBody(each) && !!nameOfFunction(each));
  return !!owner && !!reportedRequestOf(context, owner, scope);
}

/** The code only waits for the promise, or handles its failure. */
function isDropped({ parent }: ts.Expression): boolean {
  if (ts.isAwaitExpression(parent)) return isDropped(parent);
  if (!ts.isPropertyAccessExpression(parent) || !ts.isCallExpression(parent.parent))
    return ts.isExpressionStatement(parent) || ts.isVoidExpression(parent);
  const [callback] = parent.parent.arguments;
  if (parent.name.text === "then") return !!callback && hasBody(callback) && callback.parameters.length === 0;
  return /^(catch|finally)$/.test(parent.name.text) && isDropped(parent.parent);
}

/** The type that the code takes a library's reply to have, unless it checks the reply or makes no use of it. */
function trustedReplyOf(context: Context, call: ts.CallExpression, scope: Scope): ts.Type | undefined {
  const { checker } = context;
  if (isDropped(call)) return undefined;
  if (!isRemoteCall(context, call) && !(scope === "possible" && mayBeRemoteCall(context, call)))
    return undefined;
  const reply = checker.getAwaitedType(checker.getTypeAtLocation(call));
  if (!reply || reply.flags & ts.TypeFlags.VoidLike) return undefined;
  // A library that fixes the reply's type itself is taken to know it.
  const declared = signatureOf(context, call)?.declaration;
  const isFixed =
    declared && !declared.typeParameters && !(reply.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));
  const [trust] = isFixed
    ? []
    : trustsOf(context, call, isVague(context, reply) ? undefined : reply).unchecked;
  return trust && (trust.target ?? reply);
}

/** The call, or the function that it calls, is reported, so a cast of its result is not. */
export function isReportedRequest(context: Context, call: ts.CallExpression, scope: Scope): boolean {
  if (trustedReplyOf(context, call, scope)) return true;
  if (isRemoteCall(context, call)) return isInReportedRequest(context, call, scope);
  return !!requestBehind(context, call, scope === "possible");
}

function encodingOfReplies(context: Context, owner: Body, { transport }: Request): Encoding {
  const decoder = decoderOfReply(context, owner);
  if (decoder) return isJsonParse(context, decoder) ? "json" : encodingOf(context, decoder);
  return transport && findApi(SOCKETS, originOf(context, transport))?.sendsJson ? "json" : "unknown";
}

function findingOfFunction(query: BoundaryQuery, owner: Body, request: Request): RequestFinding {
  const { context, file, cwd } = query;
  const { transport, isTraced } = request;
  const encoding = encodingOfReplies(context, owner, request);
  const codec = encoding === "binary" ? "codec<T>()" : "json.codec<T>()";
  const replies = isTraced ? "the other side's replies" : "what may be the other side's replies";
  const { checker } = context;
  const callback = replyCallbackOf(context, owner);
  const position = owner.parameters.at(-1)?.dotDotDotToken
    ? " Take the other arguments as one list, so that it can come last."
    : "";
  const fix = toCodecParameter(context, owner, encoding);
  return {
    node: nameOfFunction(owner)!,
    messageId: "uncheckedReplies",
    data: {
      source: transport
        ? `${replies} (through \`${excerptOf(transport)}\`, ${placeOf(transport, file, cwd)})`
        : replies,
      how: callback
        ? `to \`${callback.name.getText()}\``
        : `as \`${checker.typeToString(replyTypeOf(context, owner) ?? checker.getAnyType(), owner)}\``,
      advice: `Add a codec parameter, as in \`<T>(name: string, reply = ${codec}): Promise<T>\`, and hand out \`reply.cast(value)\`.${position}`,
    },
    fixes: fix ? [fix] : [],
  };
}

/** For `await hub.invoke<T>(name)`, `(await hub.invoke(name)) as T` and `const value: T = await hub.invoke(name)`. */
function castsOfReply(context: Context, call: ts.CallExpression): Replacement[] {
  const { parent: reply } = call;
  if (!ts.isAwaitExpression(reply)) return [];
  const whole = outermostWrapper(ts, reply);
  if (ts.isAssertionExpression(whole))
    return replacementsFor(context, {
      node: whole,
      operand: whole.expression,
      type: whole.type,
      encoding: "unknown",
    });
  const type = [
    ts.isVariableDeclaration(whole.parent) ? whole.parent.type : undefined,
    call.typeArguments?.[0],
  ].find(
    (each) =>
      each &&
      (each !== call.typeArguments?.[0] ||
        context.checker.getTypeFromTypeNode(each) === context.checker.getTypeAtLocation(reply)),
  );
  return type ? replacementsFor(context, { node: reply, operand: reply, type, encoding: "unknown" }) : [];
}

function findingOfCall(context: Context, call: ts.CallExpression, type: ts.Type): RequestFinding {
  const { expression: callee } = call;
  const advice =
    type.flags & ts.TypeFlags.Instantiable
      ? "A type parameter is only known to the caller, so add a codec parameter, as in `(name: string, reply = json.codec<T>())`, and call `reply.cast(value)`."
      : "Check it with `cast<T>(value)`.";
  return {
    node: ts.isPropertyAccessExpression(callee) ? callee.name : callee,
    messageId: "uncheckedReply",
    data: { type: context.checker.typeToString(type, call), advice },
    fixes: castsOfReply(context, call),
  };
}

/** By syntax alone, so that the checker is asked about few functions. */
function mayGivePromise(owner: Body): boolean {
  const { type, body } = owner;
  if (!type)
    return (
      /\b(Promise|promise|await)\b/.test(body.getText()) ||
      !!(ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Async)
    );
  return type.kind === ts.SyntaxKind.AnyKeyword
    ? /promise/i.test(body.getText())
    : /Promis|Thenable|Bluebird/.test(type.getText());
}

function mayKeepCallback({ parameters, body }: Body): boolean {
  const mayBeCallback = ({ type }: ts.ParameterDeclaration): boolean =>
    !!type && (ts.isFunctionTypeNode(type) || ts.isTypeReferenceNode(type) || ts.isUnionTypeNode(type));
  return parameters.some(mayBeCallback) && /\.set\(|\]\s*=[^=]/.test(body.getText());
}

export function requestFindings(query: BoundaryQuery): RequestFinding[] {
  const { context, file, scope } = query;
  const findings: RequestFinding[] = [];
  for (const { node } of outlineOf(ts, file).places) {
    const request =
      hasBody(node) &&
      nameOfFunction(node) &&
      (mayGivePromise(node) || mayKeepCallback(node)) &&
      reportedRequestOf(context, node, scope);
    // Two closures that one function returns share its name.
    if (request && !findings.some((each) => each.node === nameOfFunction(node)))
      findings.push(findingOfFunction(query, node, request));
  }
  for (const call of callsNamed(file, (name) => CALLS_REMOTELY.test(name))) {
    const type = trustedReplyOf(context, call, scope);
    if (type && !isInReportedRequest(context, call, scope)) findings.push(findingOfCall(context, call, type));
  }
  return findings;
}
