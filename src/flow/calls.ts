import ts from "typescript";
import type { Context } from "../analysis/context.js";
import { outermostWrapper, skipWrappers } from "../analysis/syntax.js";
import { throughFunction, throughMethod } from "./builtins.js";
import { bodiesOf } from "./callees.js";
import { unwrapped, type Spot } from "./cargo.js";
import { enter, type Passing } from "./functions.js";
import { BUILTIN, originOf } from "./symbols/origin.js";
import { isAccess, memberNameOf } from "./symbols/references.js";
import { suppliersOf } from "./symbols/suppliers.js";
import { throughUnknown } from "./transports.js";

/** Undoes `.call`, `.apply` and `.bind`. */
function passingAt({ node, cargo, frame }: Spot): Passing | undefined {
  const { parent } = node;
  if (isAccess(parent) && parent.expression === node) {
    const method = outermostWrapper(ts, parent);
    const call = method.parent;
    const isCalled = ts.isCallExpression(call) && call.expression === method;
    return isCalled ? { call, callee: parent, index: -1, isSpread: false, cargo, frame } : undefined;
  }
  if ((!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) || parent.expression === node)
    return undefined;
  const args: readonly ts.Node[] = parent.arguments ?? [];
  const callee = skipWrappers(ts, parent.expression);
  const index = args.indexOf(node);
  const direct = { call: parent, callee, index, isSpread: ts.isSpreadElement(node), cargo, frame };
  const method = memberNameOf(callee);
  if (!isAccess(callee) || (method !== "apply" && method !== "call" && method !== "bind")) return direct;

  const isReflect = callee.expression.getText() === "Reflect";
  const inner = skipWrappers(ts, isReflect ? (args[0] as ts.Expression) : callee.expression);
  const position = index - (isReflect ? 2 : 1);
  if (method !== "apply" || position < 0) return { ...direct, callee: inner, index: Math.max(position, -1) };
  return { ...direct, callee: inner, index: 0, isSpread: true, cargo: unwrapped(cargo)! };
}

/** An instance of a package's class is no function, even where the package has no types. */
function isLibraryObject(context: Context, node: ts.Expression): boolean {
  const type = context.checker.getNonNullableType(context.checker.getTypeAtLocation(node));
  if (type.getCallSignatures().length > 0) return false;
  return suppliersOf(context, node).some(
    (each) =>
      ts.isNewExpression(each) &&
      originOf(context, each.expression).owners.some(({ module }) => module !== BUILTIN),
  );
}

/** How a call takes the values at a spot. `rpc.call(name, args)` may well be a method of that name. */
export function resolvePassing(context: Context, spot: Spot): Passing | undefined {
  const passing = passingAt(spot);
  if (!passing || passing.callee === skipWrappers(ts, passing.call.expression)) return passing;
  const { call } = passing;
  const callee = skipWrappers(ts, call.expression);
  const isMethod =
    bodiesOf(context, callee, spot.frame).length > 0 || isLibraryObject(context, passing.callee);
  if (!isMethod) return passing;
  const index = (call.arguments as readonly ts.Node[]).indexOf(spot.node);
  return { ...passing, callee, index, isSpread: ts.isSpreadElement(spot.node), cargo: spot.cargo };
}

export function throughCall(context: Context, passing: Passing): Spot[] {
  if (passing.index < 0) return throughMethod(context, passing);
  const bodies = bodiesOf(context, passing.callee, passing.frame);
  if (bodies.length === 0) {
    const known = throughFunction(context, passing);
    return known.length > 0 ? known : throughUnknown(context, passing);
  }
  // `super(...args)` into fixed parameters only spares a subclass from repeating them.
  const isRelay = passing.isSpread && passing.callee.kind === ts.SyntaxKind.SuperKeyword;
  return bodies
    .filter(({ parameters }) => !isRelay || parameters.at(-1)?.dotDotDotToken)
    .flatMap((body) => enter(context, body, passing));
}
