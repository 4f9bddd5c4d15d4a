import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { outermostWrapper, skipWrappers } from "../../analysis/syntax.js";
import { elementsOf } from "../../analysis/types/tuple-elements.js";
import { bodiesOf, MOST_BODIES } from "../callees/bodies.js";
import { resolveCallback, type Callbacks } from "../callees/callbacks.js";
import { suppliersOf } from "../callees/suppliers.js";
import { hasBody, isCall } from "../symbols/functions.js";
import { boundArgumentCountOf, indirectCallOf } from "../symbols/indirect-calls.js";
import { BUILTIN, originOf, ownersOf } from "../symbols/origin.js";
import { oncePerProgram } from "../symbols/program.js";
import { isAccess, occurrencesOf, ownDeclarationsOf } from "../symbols/references.js";
import { throughFunction, throughMethod } from "./builtins.js";
import { enter, type Flow, type Step, type TaintedCall } from "./flows.js";
import { unwrapped } from "./taint.js";
import { throughUnknown } from "./unknown-callees.js";

/** A package's object is no function, even where the package has no types. */
function isLibraryObject(context: Context, node: ts.Expression): boolean {
  const type = context.checker.getNonNullableType(context.checker.getTypeAtLocation(node));
  if (type.getCallSignatures().length > 0) return false;
  if (
    type.flags & ts.TypeFlags.Object &&
    ownersOf(context, node, 0).every(({ module }) => module !== BUILTIN)
  )
    return true;
  return suppliersOf(context, node).some(
    (each) =>
      ts.isNewExpression(each) &&
      originOf(context, each.expression).owners.some(({ module }) => module !== BUILTIN),
  );
}

/** The result of `bind` has one rest parameter, of those that are left. */
function leavesNoParameter(context: Context, bound: ts.Node): boolean {
  const [signature] = context.checker.getTypeAtLocation(bound).getCallSignatures();
  const [rest] = signature?.parameters ?? [];
  return !!rest && elementsOf(context, context.checker.getTypeOfSymbol(rest))?.length === 0;
}

/** Most programs never bind some arguments and leave others, and are spared a search behind every callee. */
const bindsArguments = oncePerProgram((context) =>
  occurrencesOf(context, "bind").some(
    ({ parent: { parent: call } }) => boundArgumentCountOf(call) > 0 && !leavesNoParameter(context, call),
  ),
);

/** How many arguments a `.bind` gave the function that a callee stands for. */
const boundArgumentsOf = perProgram((context, callee: ts.Expression): number => {
  if (!bindsArguments(context)) return 0;
  const isHeld = ownDeclarationsOf(context, callee).some((each) => !hasBody(each));
  const values = isHeld ? suppliersOf(context, callee) : [callee];
  return values.map(boundArgumentCountOf).find((count) => count > 0) ?? 0;
});

/** The call that takes a step's expression as an argument or as its receiver, with any indirection undone. */
export function taintedCallAt(context: Context, step: Step, callbacks: Callbacks): TaintedCall | undefined {
  const { node, taint } = step;
  const { parent: call } = node;
  if (isAccess(call) && call.expression === node) {
    const method = outermostWrapper(ts, call);
    const { parent } = method;
    const isCalled = ts.isCallExpression(parent) && parent.expression === method;
    return isCalled
      ? { call: parent, callee: call, index: -1, isSpread: false, taint, callbacks }
      : undefined;
  }
  if (!isCall(call) || call.expression === node) return undefined;
  const callee = skipWrappers(ts, call.expression);
  const index = (call.arguments as readonly ts.Node[]).indexOf(node);
  const direct = { call, callee, index, isSpread: ts.isSpreadElement(node), taint, callbacks };
  const indirect = indirectCallOf(call);
  // `rpc.call(name, args)` may well be a method of that name.
  if (
    !indirect ||
    bodiesOf(context, callee, callbacks).length > 0 ||
    isLibraryObject(context, indirect.target)
  ) {
    const bound = boundArgumentsOf(context, resolveCallback(context, callee, callbacks));
    return bound > 0 ? { ...direct, index: index + bound } : direct;
  }
  const { method, target, skipped } = indirect;
  if (method !== "apply" || index < skipped)
    return { ...direct, callee: target, index: Math.max(index - skipped, -1) };
  return { ...direct, callee: target, index: 0, isSpread: true, taint: unwrapped(taint)! };
}

export function throughCall(context: Context, tainted: TaintedCall): Flow[] {
  if (tainted.index < 0) return throughMethod(context, tainted);
  const bodies = bodiesOf(context, tainted.callee, tainted.callbacks);
  if (bodies.length === 0) {
    const known = throughFunction(context, tainted);
    return known.length > 0 ? known : throughUnknown(context, tainted);
  }
  // `super(...args)` into fixed parameters only spares a subclass from repeating them.
  const isRelay = tainted.isSpread && tainted.callee.kind === ts.SyntaxKind.SuperKeyword;
  return bodies
    .filter(({ parameters }) => !isRelay || parameters.at(-1)?.dotDotDotToken)
    .slice(0, MOST_BODIES)
    .map((body) => enter(body, tainted));
}
