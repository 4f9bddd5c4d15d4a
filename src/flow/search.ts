import ts from "typescript";
import type { Context } from "../analysis/context.js";
import { callbackPassing } from "./builtins.js";
import { resolvePassing, throughCall } from "./calls.js";
import { at, converted, ELEMENT, isAnswer, isBuried, keyOfSpot, type Spot } from "./cargo.js";
import { throughExpression } from "./expressions.js";
import { sinkOfAssignment, sinkOfCall, type Sink } from "./sinks.js";
import { storeIn } from "./stores.js";
import { isAccess, memberNameOf } from "./symbols/references.js";

/** The most expressions that one parameter's values are followed to. */
const MOST_SPOTS = 4000;
/** The most ways in which one expression is visited, so that a busy helper cannot use up the whole search. */
const MOST_WAYS = 6;

export interface Trail {
  /** The nearest one. */
  readonly sink: Sink;
  /** The casts of the values, in the functions that take them to a sink. */
  readonly casts: readonly ts.AssertionExpression[];
}

interface Visit extends Spot {
  readonly previous: Visit | undefined;
}

function advance(context: Context, spot: Spot, sinks: readonly string[]): Sink | Spot[] {
  const { cargo, frame } = spot;
  const passing = resolvePassing(context, spot);
  const sink = passing
    ? sinkOfCall(context, callbackPassing(passing) ?? passing, sinks)
    : sinkOfAssignment(context, spot);
  if (!sink) return passing ? throughCall(context, passing) : throughExpression(context, spot);
  // `Buffer.from(value).toString("hex")` only makes other text of one value.
  if (
    passing &&
    sink.kind === "bytes" &&
    cargo.path.length === 0 &&
    memberNameOf(passing.call.parent) === "toString"
  )
    return at(passing.call, converted(cargo), frame);
  if (cargo.form === "values" || (cargo.form !== "prose" && sink.kind === "socket")) return sink;
  if (sink.kind === "socket" || cargo.form === "prose") return [];
  // The bytes of a joined text are a packet only if they go on to a socket.
  const filled = isAccess(sink.node) ? storeIn(context, sink.node.expression, converted(cargo), frame) : [];
  return [...filled, ...(passing ? at(passing.call, converted(cargo), frame) : [])];
}

function isCastOfValues({ node, cargo }: Spot): boolean {
  return (
    ts.isAssertionExpression(node) &&
    !cargo.isConverted &&
    !cargo.isStored &&
    cargo.path.every((step) => step === ELEMENT)
  );
}

/** Follows values breadth first, so that the nearest sink is met first and the limit cuts only far trails. */
export function search(context: Context, start: Spot[], sinks: readonly string[]): Trail | undefined {
  const visits: Visit[] = [];
  const seen = new Map<ts.Node, Set<string>>();
  const add = (spots: Spot[], previous?: Visit): void => {
    for (const spot of spots) {
      if (visits.length >= MOST_SPOTS) return;
      const keys = seen.get(spot.node) ?? new Set();
      const key = keyOfSpot(spot);
      if (keys.has(key) || keys.size >= MOST_WAYS || isBuried(spot.cargo) || isAnswer(spot.cargo)) continue;
      seen.set(spot.node, keys.add(key));
      visits.push({ ...spot, previous });
    }
  };
  let nearest: Sink | undefined;
  const carriers = new Set<ts.Node | undefined>();
  add(start);
  for (const visit of visits) {
    const next = advance(context, visit, sinks);
    if (Array.isArray(next)) {
      add(next, visit);
      continue;
    }
    nearest ??= next;
    for (let step: Visit | undefined = visit; step; step = step.previous)
      carriers.add(ts.findAncestor(step.node, ts.isFunctionLike));
  }
  if (!nearest) return undefined;
  const casts = visits
    .filter((visit) => isCastOfValues(visit) && ts.findAncestor(visit.node, (each) => carriers.has(each)))
    .map(({ node }) => node as ts.AssertionExpression);
  return { sink: nearest, casts };
}
