import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { bodiesOf } from "../callees/bodies.js";
import { resolveCallback } from "../callees/callbacks.js";
import { listenersOf } from "../callees/listeners.js";
import { namesakesCalledBy } from "../callees/namesakes.js";
import { sampledSuppliersOf, suppliersOf } from "../callees/suppliers.js";
import { isChannel } from "../callees/trace.js";
import { operationOf } from "../own-api.js";
import { hasBody, type Body } from "../symbols/functions.js";
import { foreignOriginOf, isPlatform, ownersOf, type Origin } from "../symbols/origin.js";
import { isOwnSource } from "../symbols/program.js";
import { calleeNameOf, declarationsOf, isAccess, memberNameOf } from "../symbols/references.js";
import { at, enter, type Flow, type TaintedCall } from "./flows.js";
import { converted, stringified } from "./taint.js";

// Callees that have no body and no known API, and what the program hands in for them.

/** A wrapper passes its arguments on as they came. A transport is given them as one list, message or text. */
function carriesMessage({ index, isSpread, taint }: TaintedCall): boolean {
  return index >= 0 && !isSpread && !taint.isPart && (taint.accessPath.length > 0 || taint.isJson === true);
}

/** `forward(event, ...args)` puts a header before the values, which a wrapper does not. */
function addsHeader({ index, isSpread, taint }: TaintedCall): boolean {
  return isSpread && index > 0 && !taint.isPart && !taint.isStored;
}

/** `writer.short(value)` on an object that is typed `any`. It names a method, so it is no callback. */
function isUntypedMethod(context: Context, callee: ts.Expression): boolean {
  return memberNameOf(callee) !== undefined && declarationsOf(context, callee).length === 0;
}

interface Targets {
  readonly bodies: readonly Body[];
  readonly origins: readonly Origin[];
}

const NO_TARGETS: Targets = { bodies: [], origins: [] };

const targetsOf = perProgram((context, callee: ts.Expression): Targets => {
  const functions = [callee, ...suppliersOf(context, callee)];
  if (functions.some((each) => declarationsOf(context, each).some((member) => isChannel(context, member))))
    return NO_TARGETS;
  const bodies = functions.flatMap((each) => bodiesOf(context, each));
  const origins = functions.map((each) => foreignOriginOf(context, each));
  for (const method of functions.filter(isAccess)) {
    const name = memberNameOf(method) ?? "";
    const receiver = skipWrappers(ts, method.expression);
    const findSuppliers = isUntypedMethod(context, method) ? sampledSuppliersOf : suppliersOf;
    for (const object of [receiver, ...findSuppliers(context, receiver)]) {
      const members = context.checker.getTypeAtLocation(object).getProperty(name)?.declarations ?? [];
      bodies.push(...members.filter(hasBody));
      // A member that the program declares is its own, whatever its class extends.
      if (!members.some((each) => isOwnSource(context, each.getSourceFile())))
        origins.push({ name, owners: ownersOf(context, object, 0) });
    }
  }
  return { bodies: [...new Set(bodies)], origins: origins.filter(({ owners }) => owners.length > 0) };
});

/** The functions that were handed in for a callee, through a constructor, a factory or an option. */
export function suppliedTargetsOf(context: Context, tainted: TaintedCall): Targets {
  const { callee, callbacks } = tainted;
  const takesAnyTarget = carriesMessage(tainted) || isUntypedMethod(context, callee);
  if (!takesAnyTarget && !addsHeader(tainted)) return NO_TARGETS;
  if (foreignOriginOf(context, callee).owners.length > 0) return NO_TARGETS;
  const targets = targetsOf(context, resolveCallback(context, callee, callbacks));
  // A handler that names its parameters takes the values apart, and does not send them on.
  return takesAnyTarget ? targets : { ...targets, bodies: targets.bodies.filter(ts.hasRestParameter) };
}

/** Into what was handed in. Failing that, the callee may be an encoder, which shows if its result is sent. */
export function throughUnknown(context: Context, tainted: TaintedCall): Flow[] {
  const { call, callee, taint } = tainted;
  const { bodies, origins } = suppliedTargetsOf(context, tainted);
  if (bodies.length > 0) return bodies.map((body) => enter(body, tainted));
  const namesakes = origins.length === 0 && !taint.isPart ? namesakesCalledBy(context, call) : [];
  if (namesakes.length > 0) return namesakes.map((body) => enter(body, tainted));
  if (!carriesMessage(tainted)) return [];
  const listeners = listenersOf(context, call);
  if (listeners.length > 0)
    return listeners.map((body) => enter(body, { ...tainted, index: tainted.index - 1 }, true));
  // What a program hangs on a socket, as in `socket.codec.encode`, is not the platform's.
  const isDeclared = declarationsOf(context, callee).length > 0;
  const isKnown = (isDeclared && isPlatform(foreignOriginOf(context, callee))) || origins.some(isPlatform);
  if (isKnown || taint.form !== "values" || ts.isNewExpression(call)) return [];
  // What `cast` returns has a checked type.
  if (operationOf(context, call)) return [];
  // A serializer that stands in for `JSON` is named after it.
  if (calleeNameOf(callee) === "stringify") return at(call, stringified(taint, "text"));
  return at(call, { ...converted(taint, "opaque"), isJson: false, isRequestText: false });
}
