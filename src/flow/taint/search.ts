import type { Sink } from "./flows.js";
import type { Summary, Trail } from "./summary.js";

// The limits of one search. In the end, every function of a program leads to every other.
const MOST_STEPS = 4000;
const DEEPEST_CALL = 12;
/** So that a busy helper cannot use up the whole search. */
const MOST_SUMMARIES_OF_ONE = 6;

interface Reach {
  readonly summary: Summary;
  readonly distance: number;
  /** In nested calls. */
  readonly depth: number;
  /** How many of the summary's edges and visits the search has taken in. */
  edges: number;
  visits: number;
}

/** Where the values of one source go. */
export interface Trace {
  /** The source's own comes first. */
  readonly summaries: readonly Summary[];
  /** Nearest first. */
  readonly sinks: readonly (Sink & Partial<Trail>)[];
}

/** Goes from summary to summary breadth first, so that the limits cut off only what is far from the source. */
export function search(source: Summary, mostSteps = MOST_STEPS): Trace {
  const reached: Reach[] = [{ summary: source, distance: 0, depth: 0, edges: 0, visits: 0 }];
  const known = new Set([source]);
  const counts = new Map<object, number>();
  const taken = new Map<Summary, Reach>();
  let steps = 0;
  const takeIn = (reach: Reach): void => {
    const { summary } = reach;
    steps += summary.visits.length - reach.visits;
    reach.visits = summary.visits.length;
    for (; reach.edges < summary.edges.length; reach.edges++) {
      const { to, distance } = summary.edges[reach.edges]!;
      const depth = to.entry ? reach.depth + 1 : 1;
      const count = counts.get(to.subject) ?? 0;
      if (known.has(to) || depth > DEEPEST_CALL + 1 || count >= MOST_SUMMARIES_OF_ONE) continue;
      known.add(to);
      counts.set(to.subject, count + 1);
      reached.push({ summary: to, distance: reach.distance + distance, depth, edges: 0, visits: 0 });
    }
  };
  for (const next of reached) {
    if (steps > mostSteps) break;
    taken.set(next.summary, next);
    const pending = new Set([next]);
    for (const reach of pending) {
      pending.delete(reach);
      // Its callers now have results to go on with.
      for (const caller of reach.summary.complete()) if (taken.has(caller)) pending.add(taken.get(caller)!);
      takeIn(reach);
    }
  }
  const sinks = [...taken.values()]
    .flatMap(({ summary, distance }) =>
      summary.sinks.map((sink) => ({ sink, total: distance + sink.distance })),
    )
    .sort(
      (left, right) =>
        Number(!!left.sink.isPresumed) - Number(!!right.sink.isPresumed) || left.total - right.total,
    );
  return { summaries: [...taken.keys()], sinks: sinks.map(({ sink }) => sink) };
}
