import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { branchesOf, outermostWrapper, skipWrappers } from "../../analysis/syntax.js";
import { bodiesOf } from "../callees/bodies.js";
import { operationOf } from "../own-api.js";
import {
  argumentsFor,
  callsOf,
  hasBody,
  parametersOf,
  returnedExpressionsOf,
  type Body,
} from "../symbols/functions.js";
import { boundArgumentCountOf, boundFunctionOf, indirectCallOf } from "../symbols/indirect-calls.js";
import {
  isAccess,
  localUsesOf,
  memberNameOf,
  ownDeclarationsOf,
  valuesAssignedTo,
} from "../symbols/references.js";
import { isUntypedList } from "../symbols/types.js";
import { LIFECYCLE, type Subscription } from "./subscriptions.js";

// Works back from each subscription to the functions that it runs: through names, `bind`, decorators, and the
// program's own wrappers, such as `listen(event, handler) { socket.on(event, (...args) => handler(...args)) }`.

/** How a function comes to be called with what the other side sent. */
export interface Registration {
  readonly subscription: Subscription;
  /** The argument or the decorator by which the function is handed over. */
  readonly site: ts.Expression | ts.Decorator;
  /** The position of the first parameter that may get a received value. */
  readonly firstPosition: number;
  /** The parameters of the wrappers that the values pass through on their way. */
  readonly relays: readonly ts.ParameterDeclaration[];
  /** It is wrapped in `checked`, which covers the parameters that have a type. */
  readonly isChecked?: boolean;
}

const MOST_RELAYS = 4;

export function isLifecycleCall({ arguments: [event] }: ts.CallExpression): boolean {
  return !!event && ts.isStringLiteralLike(event) && LIFECYCLE.test(event.text);
}

/** A schema of Zod, Valibot, TypeBox or another library, or a codec. */
export function isSchema({ checker }: Context, node: ts.Node): boolean {
  const type = checker.getTypeAtLocation(node).getNonNullableType();
  return ["~standard", "safeParse", "static"].some((name) => checker.getApparentType(type).getProperty(name));
}

export function isFunction({ checker }: Context, node: ts.Expression): boolean {
  const type = checker.getTypeAtLocation(node).getNonNullableType();
  return type.getCallSignatures().length > 0 || type.getSymbol()?.name === "Function";
}

export class ListenerSearch {
  readonly listeners = new Map<Body, Registration>();
  /** The parameters that hand their values on to a listener that was found. */
  readonly relays = new Set<ts.ParameterDeclaration>();
  private readonly seen = new Set<ts.Node>();

  constructor(private readonly context: Context) {}

  /** `value` is an expression that may evaluate to the listener. */
  follow(value: ts.Expression, registration: Registration): void {
    const node = skipWrappers(ts, value);
    if (this.seen.has(node)) return;
    this.seen.add(node);
    const bound = boundFunctionOf(node);
    if (hasBody(node)) this.add(node, registration);
    else if (bound) {
      const firstPosition = registration.firstPosition + boundArgumentCountOf(node);
      this.follow(bound, { ...registration, firstPosition });
    } else if (ts.isSpreadElement(node)) this.followLastOfRest(node, registration);
    else if (ts.isCallExpression(node)) this.followResult(node, registration);
    else if (ts.isIdentifier(node) || isAccess(node)) this.followName(node, registration);
    else branchesOf(ts, node)?.forEach((branch) => this.follow(branch, registration));
  }

  add(listener: Body, registration: Registration): void {
    registration.relays.forEach((relay) => this.relays.add(relay));
    if (this.listeners.has(listener)) return;
    this.listeners.set(listener, registration);
    if (registration.relays.length >= MOST_RELAYS) return;
    for (const parameter of parametersOf(listener).slice(registration.firstPosition).toReversed())
      this.followRelay(parameter, registration);
  }

  /** `debounce(listener)` stands for its argument, and `handlerFor(room)` for the function that it returns. */
  private followResult(call: ts.CallExpression, registration: Registration): void {
    const { context } = this;
    if (operationOf(context, call) === "checked" && call.arguments[0])
      return this.follow(call.arguments[0], { ...registration, isChecked: true });
    if (call.arguments.some((each) => isSchema(context, each))) return;
    const bodies = bodiesOf(context, call.expression);
    const wrapped = call.arguments.find((each) => isFunction(context, each));
    if (bodies.length > 0)
      bodies.flatMap(returnedExpressionsOf).forEach((each) => this.follow(each, registration));
    else if (wrapped) this.follow(wrapped, registration);
    else if (isAccess(call.expression) && memberNameOf(call.expression) === "get")
      bodiesOf(context, call).forEach((body) => this.add(body, registration));
  }

  private followName(name: ts.Identifier | ts.AccessExpression, registration: Registration): void {
    const { context } = this;
    if (isAccess(name) && this.followDecorator(name, registration)) return;
    const declarations = ownDeclarationsOf(context, name);
    for (const declaration of declarations) {
      if (hasBody(declaration)) this.add(declaration, registration);
      else if (ts.isParameter(declaration)) this.followArguments(declaration, registration);
      else valuesAssignedTo(context, declaration).forEach((each) => this.follow(each, registration));
    }
    // An entry of a table, or a member of an interface.
    if (declarations.every((each) => ts.isTypeElement(each) || ts.isBindingElement(each)))
      bodiesOf(context, name).forEach((body) => this.add(body, registration));
  }

  /** `emit(name, ...args) { socket.emit(name, ...args) }` passes on an acknowledgement with the values. */
  private followLastOfRest({ expression }: ts.SpreadElement, registration: Registration): void {
    const [rest] = ownDeclarationsOf(this.context, skipWrappers(ts, expression));
    const calls =
      rest && ts.isParameter(rest) && rest.dotDotDotToken ? callsOf(this.context, rest.parent) : [];
    for (const site of calls.flatMap((call) => call.arguments?.at(-1) ?? []))
      if (hasBody(site) || ts.isSpreadElement(site)) this.follow(site, { ...registration, site });
  }

  private followArguments(parameter: ts.ParameterDeclaration, registration: Registration): void {
    for (const site of argumentsFor(this.context, parameter)) {
      const call = site.parent;
      const isChecked =
        ts.isCallExpression(call) &&
        (isLifecycleCall(call) || call.arguments.some((each) => isSchema(this.context, each)));
      if (!isChecked) this.follow(site, { ...registration, site });
    }
  }

  /** `descriptor.value` or `target[key]` in the function that a decorator factory returns. */
  private followDecorator(member: ts.AccessExpression, registration: Registration): boolean {
    const { context } = this;
    const [holder] = ownDeclarationsOf(context, skipWrappers(ts, member.expression));
    const factory = holder && ts.isParameter(holder) && ts.findAncestor(holder.parent.parent, hasBody);
    const decorators = (factory ? callsOf(context, factory) : [])
      .map(({ parent }) => parent)
      .filter(ts.isDecorator);
    for (const site of decorators) if (hasBody(site.parent)) this.add(site.parent, { ...registration, site });
    return decorators.length > 0;
  }

  /** An untyped or generic parameter may go, as it is, to the callback that a wrapper was given. */
  private followRelay(parameter: ts.ParameterDeclaration, registration: Registration): void {
    const { context } = this;
    if (!ts.isIdentifier(parameter.name) || !isOpen(context, parameter)) return;
    for (const use of localUsesOf(context, parameter.name).map((each) => outermostWrapper(ts, each))) {
      const argument = ts.isSpreadElement(use.parent) ? use.parent : use;
      const call = argument.parent;
      const position = ts.isCallExpression(call) ? call.arguments.indexOf(argument as ts.Expression) : -1;
      if (!ts.isCallExpression(call) || position < 0) continue;
      const indirect = indirectCallOf(call);
      const callee = indirect?.target ?? skipWrappers(ts, call.expression);
      if (!ownDeclarationsOf(context, callee).some(ts.isParameter)) continue;
      // What comes before a list is the wrapper's own, such as the sender. Single values come in order.
      const earlier = call.arguments.slice(indirect?.skipped ?? 0, position);
      const isReceived = (each: ts.Expression): boolean =>
        ownDeclarationsOf(context, each).some(({ parent }) => parent === parameter.parent);
      const firstPosition = earlier.findLastIndex((each) => !isReceived(each)) + 1;
      this.follow(callee, {
        ...registration,
        isChecked: false,
        firstPosition,
        relays: [...registration.relays, parameter],
      });
    }
  }
}

/** Its type is left to the caller of the function around it. */
function isOpen(context: Context, parameter: ts.ParameterDeclaration): boolean {
  const type = context.checker.getTypeAtLocation(parameter);
  return !parameter.type || !!(type.flags & ts.TypeFlags.Instantiable) || isUntypedList(context, type);
}
