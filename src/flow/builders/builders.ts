import type ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { oncePerProgram, ownSourcesOf } from "../symbols/program.js";
import { advance } from "../taint/advance.js";
import type { Sink } from "../taint/flows.js";
import type { Trace } from "../taint/search.js";
import { Summaries } from "../taint/summary.js";
import { castsAlong } from "./casts.js";
import { isArrayCaseOfSerializer, reaches } from "./helpers.js";
import { routeAlong, type Route } from "./route.js";
import { isForwarded, sourcesIn, type Source } from "./sources.js";
import { traceSource } from "./traces.js";

/** The packet builders of one program: the sources whose values reach a sink. */
export class Builders {
  private readonly summaries: Summaries;
  private readonly traces = new Map<Source, Trace>();
  private found: Source[] | undefined;
  private casts: Map<ts.Node, Source> | undefined;

  constructor(
    private readonly context: Context,
    configuredSinks: readonly string[],
  ) {
    this.summaries = new Summaries(context, (step, callbacks) =>
      advance(context, step, callbacks, configuredSinks),
    );
  }

  /** The nearest sink of a builder that is worth a report. */
  sinkOf(source: Source): Sink | undefined {
    const [sink] = this.openSinksOf(source);
    return sink && source.kind === "list" && this.isHelper(source) ? undefined : sink;
  }

  /** How the values of a builder that is worth a report get to a sink, and in what format. */
  routeOf(source: Source): Route | undefined {
    if (!this.sinkOf(source)) return undefined;
    const isReported = (other: Source): boolean => this.sinkOf(other) !== undefined;
    return routeAlong(this.context, this.traceOf(source), this.openSinksOf(source), source, isReported);
  }

  /** The builder whose value it guesses the type of, an untyped one first. The cast may be in a helper, far from it. */
  builderOfCast(cast: ts.AssertionExpression): Source | undefined {
    if (!this.casts) {
      this.casts = new Map();
      for (const source of this.all())
        for (const each of castsAlong(this.context, this.traceOf(source)))
          if (source.kind !== "annotated" || !this.casts.has(each)) this.casts.set(each, source);
    }
    return this.casts.get(cast);
  }

  private traceOf(source: Source): Trace {
    let trace = this.traces.get(source);
    if (!trace) this.traces.set(source, (trace = traceSource(this.summaries, source)));
    return trace;
  }

  /** An annotated builder is done once its values reach something that knows their types, and a list once they are checked. */
  private openSinksOf(source: Source): Trace["sinks"] {
    if (source.kind === "annotated" && isForwarded(this.context, source.parameter)) return [];
    const { sinks } = this.traceOf(source);
    if (source.kind === "list") return sinks.filter(({ isChecked }) => !isChecked?.());
    return source.kind === "annotated" && sinks.some(({ medium }) => medium === "typed") ? [] : sinks;
  }

  private all(): Source[] {
    return (this.found ??= ownSourcesOf(this.context)
      .flatMap((file) => sourcesIn(this.context, file))
      .filter((source) => this.openSinksOf(source).length > 0));
  }

  /** Another builder hands it its values. Of two that hand them to each other, the first is the entry point. */
  private isHelper(list: Source): boolean {
    const all = this.all();
    // The other lists of a helper, such as the one that it fills, are no entry points either.
    const listsBeside = ({ parameter: own }: Source): Source[] =>
      sourcesIn(this.context, own.getSourceFile()).filter(({ parameter }) => parameter.parent === own.parent);
    const feeds = (from: Source, lists: Source[]): boolean =>
      lists.some(({ parameter }) => reaches(this.traceOf(from), parameter));
    const lists = listsBeside(list);
    const isAbove = (other: Source, index: number): boolean =>
      other.parameter.parent !== list.parameter.parent &&
      feeds(other, lists) &&
      (other.kind !== "list" || !feeds(list, listsBeside(other)) || index < all.indexOf(list));
    return all.some(isAbove) || isArrayCaseOfSerializer(this.context, list.parameter, this.traceOf(list));
  }
}

const buildersBySinks = oncePerProgram(() => new Map<string, Builders>());

export function buildersOf(context: Context, configuredSinks: readonly string[]): Builders {
  const known = buildersBySinks(context);
  const key = configuredSinks.join();
  if (!known.has(key)) known.set(key, new Builders(context, configuredSinks));
  return known.get(key)!;
}
