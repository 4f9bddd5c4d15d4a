import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { bodiesOf } from "../callees/bodies.js";
import { isCall } from "../symbols/functions.js";
import { declarationsOf } from "../symbols/references.js";
import type { Sink } from "../taint/flows.js";
import type { Trace } from "../taint/search.js";
import type { Summary, Trail, Visit } from "../taint/summary.js";
import { isMessage } from "../taint/taint.js";
import { formatAmong, type Format, type FoundSink } from "./formats.js";
import { sourcesIn, type Source } from "./sources.js";

/** How the values of a builder get to a sink. */
export interface Route {
  readonly format: Format;
  readonly sink: Sink;
  /** The callees that the values pass through before the sink, in order. */
  readonly steps: readonly ts.Node[];
  /** They come to an encoder as one array inside a message, as in `encode([id, args])`. */
  readonly isNested: boolean;
  /** The first other reported builder that the values pass through. */
  readonly next?: Source;
}

/** Within one summary, and the callees that gave the values back to it. */
function visitsAlong(last: Partial<Trail>): Visit[] {
  const visits: Visit[] = [];
  for (let trail = last; trail.previous || trail.throughCallee; trail = trail.previous ?? {}) {
    if (trail.throughCallee) visits.unshift(...visitsAlong(trail.throughCallee));
    if (trail.previous) visits.unshift(trail.previous);
  }
  return visits;
}

/** The expressions that hold the values, from the source to the sink. */
function visitsTo(sink: FoundSink, { summaries }: Trace): Visit[] {
  const trailsTo = new Map<Summary, Trail[]>([[summaries[0]!, []]]);
  const searched = new Set(summaries);
  for (const [summary, trails] of trailsTo) {
    if (summary.sinks.some((each) => each === sink)) return [...trails, sink].flatMap(visitsAlong);
    for (const edge of summary.edges)
      if (searched.has(edge.to) && !trailsTo.has(edge.to)) trailsTo.set(edge.to, [...trails, edge]);
  }
  return [];
}

/** The callee that takes the expression as an argument, or that is its `join`. */
function calleeTaking({ node }: Visit): ts.Node[] {
  const { parent } = node;
  if (isCall(parent) && parent.expression !== node) return [parent.expression];
  return ts.isPropertyAccessExpression(parent) && parent.name.text === "join" ? [parent] : [];
}

function sourcesReadBy(context: Context, { node }: Visit): Source[] {
  if (!ts.isIdentifier(node)) return [];
  const { checker } = context;
  const declarations = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)?.declarations
    : declarationsOf(context, node);
  return sourcesIn(context, node.getSourceFile()).filter(({ parameter }) =>
    declarations?.includes(parameter),
  );
}

/** The search stops at a call of an annotated builder, though that one may still be reported. */
function annotatedBuildersAt(context: Context, { medium, node }: Sink): Source[] {
  const bodies = medium === "typed" ? bodiesOf(context, node as ts.Expression) : [];
  return bodies.flatMap((body) =>
    sourcesIn(context, body.getSourceFile()).filter(
      ({ kind, parameter }) => kind === "annotated" && parameter.parent === body,
    ),
  );
}

export function routeAlong(
  context: Context,
  trace: Trace,
  sinks: readonly FoundSink[],
  source: Source,
  isReported: (other: Source) => boolean,
): Route {
  const { format, sink } = formatAmong(context, sinks);
  const visits = visitsTo(sink, trace);
  // The values of a signature start in its implementation, which is no other builder.
  const own = [source, ...visits.slice(0, 1).flatMap((visit) => sourcesReadBy(context, visit))];
  const passed = visits.flatMap((visit) => sourcesReadBy(context, visit));
  const next = [...passed, ...annotatedBuildersAt(context, sink)].find(
    (other) => !own.includes(other) && isReported(other),
  );
  const callees = visits.filter((visit) => visit !== sink.previous).flatMap(calleeTaking);
  const isNested = sinks.some(
    ({ node, medium, previous }) =>
      node === sink.node && medium === "bytes" && !!previous && isMessage(previous.taint),
  );
  return { format, sink, steps: [...new Set(callees)], isNested, next };
}
