import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { bodiesOf, implementationOf, MOST_BODIES } from "../callees/bodies.js";
import { sinkOfAlias } from "../sinks/sinks.js";
import { callsOf, hasBody, positionOf } from "../symbols/functions.js";
import { untypedAssignmentsFor } from "../symbols/late-members.js";
import { implementationsOf } from "../symbols/members.js";
import { valuesAssignedTo } from "../symbols/references.js";
import { at, type Flow } from "../taint/flows.js";
import { search, type Trace } from "../taint/search.js";
import type { Summaries } from "../taint/summary.js";
import { ONE_VALUE, WHOLE_LIST } from "../taint/taint.js";
import { isLogger, replacesConsole } from "./loggers.js";
import type { Source } from "./sources.js";

/** `socket.send = (...args) => ...` only relays: its callers see the fixed parameters of `send`. */
function standsInForFixedParameters({ checker }: Context, node: ts.SignatureDeclaration): boolean {
  const expected = ts.isExpression(node) ? checker.getContextualType(node) : undefined;
  const declarations =
    expected
      ?.getNonNullableType()
      .getCallSignatures()
      .map(({ declaration }) => declaration) ?? [];
  return declarations.length > 0 && declarations.every((each) => each && !ts.hasRestParameter(each));
}

/** The bodies behind a signature, and the expressions that are given for it. */
export function implementersOf(context: Context, signature: ts.SignatureDeclaration): ts.Node[] {
  const isRelay = ts.hasRestParameter(signature) && standsInForFixedParameters(context, signature);
  if (isRelay || replacesConsole(context, signature)) return [];
  const own = implementationOf(context, signature);
  if (own.length > 0) return own;
  const declared = [signature, ...implementationsOf(context, signature)].flatMap((member): ts.Node[] =>
    hasBody(member) ? [member] : valuesAssignedTo(context, member),
  );
  return declared.length > 0 ? declared : untypedAssignmentsFor(context, signature);
}

/** A member that only the program's user implements is a builder if the calls of it are sinks. */
function spreadsInto(context: Context, parameter: ts.ParameterDeclaration): Flow[] {
  if (!ts.isTypeElement(parameter.parent)) return [];
  return callsOf(context, parameter.parent).flatMap((call) => {
    const argument = call.arguments?.[positionOf(parameter)];
    return argument && ts.isSpreadElement(argument) ? at(argument, ONE_VALUE) : [];
  });
}

export function traceSource(summaries: Summaries, { parameter, kind }: Source): Trace {
  const { context } = summaries;
  const implementers = implementersOf(context, parameter.parent);
  const given = implementers.filter((each): each is ts.Expression => !hasBody(each));
  const bodies = [...implementers.filter(hasBody), ...given.flatMap((each) => bodiesOf(context, each))];
  const isSpread = kind !== "list";
  const passed = { index: positionOf(parameter), isSpread, taint: isSpread ? ONE_VALUE : WHOLE_LIST };
  const entries = bodies
    .slice(0, MOST_BODIES)
    .map((callee) => ({ kind: "entry" as const, callee, ...passed }));
  const start = implementers.length > 0 ? entries : spreadsInto(context, parameter);
  const trace = search(summaries.ofSource(parameter, start));
  if (trace.sinks.length > 0)
    return isLogger(context, parameter.parent, trace) ? { ...trace, sinks: [] } : trace;
  return { ...trace, sinks: given.flatMap((each) => sinkOfAlias(context, each) ?? []) };
}
