import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { suppliersOf } from "../callees/suppliers.js";
import { DECODERS, findApi, type Api } from "../known-apis.js";
import { isNamedAsOtherChannel } from "../sinks/connection-names.js";
import { wrapsConnection } from "../sinks/connections.js";
import { isInPackageWithTransport } from "../sinks/package-transports.js";
import { indexOf } from "../symbols/file-index.js";
import { hasBody, isCall, type Call } from "../symbols/functions.js";
import { foreignOriginOf, isPlatform } from "../symbols/origin.js";
import { oncePerProgram, ownSourcesOf } from "../symbols/program.js";
import {
  calleeNameOf,
  declaredNameOf,
  isAccess,
  memberNameOf,
  valuesAssignedTo,
} from "../symbols/references.js";
import { isFunction, isLifecycleCall, ListenerSearch, type Registration } from "./listener-search.js";
import {
  isOfFramework,
  LIFECYCLE,
  REGISTERS,
  SUBSCRIBES,
  subscriptionThrough,
  type Subscription,
} from "./subscriptions.js";

// Finds the program's subscriptions to remote events, once, and with them its remote listeners.

const HANDLER_DECORATORS: readonly Api[] = [
  { modules: ["@nestjs/websockets"], name: /^SubscribeMessage$/ },
  { modules: ["@nestjs/microservices"], name: /^(MessagePattern|EventPattern)$/ },
  { modules: ["socket-controllers"], name: /^OnMessage$/ },
];

/** By syntax alone, so that the checker is asked about few calls. */
function mayBeFunction(node: ts.Expression): boolean {
  const inner = skipWrappers(ts, node);
  if (hasBody(inner)) return inner.parameters.length > 0;
  return ts.isIdentifier(inner) || isAccess(inner) || ts.isCallExpression(inner);
}

/** The calls in a file whose callee has a name that matches. */
export function callsNamed(file: ts.SourceFile, isWanted: (name: string) => boolean): ts.CallExpression[] {
  const calls: ts.CallExpression[] = [];
  for (const [text, uses] of indexOf(file).names) {
    for (const use of isWanted(text) ? uses : []) {
      const callee = memberNameOf(use.parent) === text ? use.parent : use;
      if (ts.isCallExpression(callee.parent) && callee.parent.expression === callee)
        calls.push(callee.parent);
    }
  }
  return calls;
}

/** Angular code subscribes on every other line, so those calls are looked at only beside a socket that gives observables. */
const usesRemoteObservables = oncePerProgram((context) =>
  ownSourcesOf(context).some(({ statements }) =>
    statements.some(
      (each) =>
        ts.isImportDeclaration(each) && /rxjs\/webSocket|-socket-io/.test(each.moduleSpecifier.getText()),
    ),
  ),
);

/** `webSocket(url).subscribe` and `socket.fromEvent("move").subscribe` */
function isRemoteObservable(context: Context, method: ts.Expression): boolean {
  if (isOfFramework(context, method)) return true;
  const source = isAccess(method) ? skipWrappers(ts, method.expression) : undefined;
  const sources = source ? [source, ...suppliersOf(context, source)] : [];
  return sources.some(
    (each) =>
      ts.isCallExpression(each) &&
      calleeNameOf(each.expression) === "fromEvent" &&
      isOfFramework(context, each.expression),
  );
}

/** The argument that would be the listener. Only a few methods take one with no event before it. */
function listenerArgumentOf(
  context: Context,
  { expression, arguments: args }: ts.CallExpression,
): ts.Expression | undefined {
  const name = calleeNameOf(expression);
  if (
    name === "subscribe" &&
    args[0] &&
    usesRemoteObservables(context) &&
    isRemoteObservable(context, expression)
  ) {
    const next =
      ts.isObjectLiteralExpression(args[0]) &&
      args[0].properties.find((each) => declaredNameOf(each) === "next");
    return next ? valuesAssignedTo(context, next)[0] : args[0];
  }
  const isAlone = /Any$|^on[A-Zm]/.test(name);
  const last = args.findLast((each) => hasBody(skipWrappers(ts, each))) ?? args.at(-1);
  if (last && ts.isSpreadElement(last)) return last;
  return last && (last !== args[0] || isAlone) && mayBeFunction(last) ? last : undefined;
}

const MAY_REGISTER = new RegExp(
  `${SUBSCRIBES.source}|${REGISTERS.source}|^(Subscribe|On)Message$|Pattern$|^on[A-Z]|^add(Proc)?$`,
);

/** The stream that a binary codec's package makes, as in `socket.pipe(createDecodeStream())`. */
function isDecodingStream(context: Context, stream: ts.Expression): boolean {
  const makersOf = (node: ts.Expression): Call[] =>
    [skipWrappers(ts, node), ...suppliersOf(context, node)].filter(isCall);
  const makers = makersOf(stream).flatMap((made) =>
    memberNameOf(made.expression) === "pipe" && made.arguments?.[0] ? makersOf(made.arguments[0]) : [made],
  );
  return makers.some((made) => {
    const { name, owners } = foreignOriginOf(context, made.expression);
    return /decode|unpack/i.test(name) && !!findApi(DECODERS, { name: "decode", owners });
  });
}

/** A package's emitter that was made from a connection, or one that nothing is known of. */
function guessSubscription(
  context: Context,
  method: ts.Expression,
  includesPossible: boolean,
): Subscription | undefined {
  if (!isAccess(method) || !/^(on(ce)?|addListener|subscribe|on[A-Z]\w+)$/.test(calleeNameOf(method)))
    return undefined;
  const event = calleeNameOf(method).replace(/^on/, "");
  if (isLifecycleCall(method.parent as ts.CallExpression) || LIFECYCLE.test(event)) return undefined;
  if (
    isDecodingStream(context, method.expression) ||
    (event === "subscribe" && isRemoteObservable(context, method))
  )
    return { method, isDecoded: true };
  const origin = foreignOriginOf(context, method);
  const isPossible = (): boolean =>
    isInPackageWithTransport(context, method.getSourceFile()) &&
    !isPlatform(origin) &&
    !isNamedAsOtherChannel(context, method);
  if (origin.owners.length > 0 && wrapsConnection(context, method.expression))
    return { method, isDecoded: false };
  return includesPossible && isPossible() ? { method, isDecoded: false, isGuess: true } : undefined;
}

export type RemoteListeners = Pick<ListenerSearch, "listeners" | "relays">;

function findListeners(context: Context, includesPossible: boolean): RemoteListeners {
  const search = new ListenerSearch(context);
  const guessed: [ts.Expression, Registration][] = [];
  for (const file of ownSourcesOf(context)) {
    for (const call of callsNamed(file, (name) => MAY_REGISTER.test(name))) {
      const { expression: method, parent } = call;
      if (ts.isDecorator(parent)) {
        if (!hasBody(parent.parent) || !findApi(HANDLER_DECORATORS, foreignOriginOf(context, method)))
          continue;
        const subscription = { method, isDecoded: true, mayPassSender: true };
        search.add(parent.parent, { subscription, site: parent, firstPosition: 0, relays: [] });
        continue;
      }
      const site = listenerArgumentOf(context, call);
      if (!site) continue;
      const known = subscriptionThrough(context, method);
      const subscription = known ?? guessSubscription(context, method, includesPossible);
      // The last argument of `emit` is data, unless it is an acknowledgement.
      const mayBeData = calleeNameOf(method) === "emit" && !ts.isSpreadElement(site);
      if (!subscription || (mayBeData && !isFunction(context, site))) continue;
      // `onAny` passes the event's name first.
      const firstPosition = calleeNameOf(method).endsWith("Any") ? 1 : 0;
      const registration = { subscription, site, firstPosition, relays: [] };
      if (known) search.follow(site, registration);
      else guessed.push([site, registration]);
    }
  }
  // A function has one registration, so a guess must not take the place of a known one.
  for (const [site, registration] of guessed) search.follow(site, registration);
  return search;
}

export const tracedListenersOf = oncePerProgram((context) => findListeners(context, false));

/** Also the listeners of emitters that may or may not be remote. */
export const possibleListenersOf = oncePerProgram((context) => findListeners(context, true));
