import type ts from "typescript";
import { isJsonBuilder } from "../../analysis/calls/annotation.js";
import type { Context } from "../../analysis/context.js";
import { oncePerProgram, ownSourcesOf } from "../symbols/program.js";
import { advance } from "../taint/advance.js";
import type { Trace } from "../taint/search.js";
import { Summaries } from "../taint/summary.js";
import { castsAlong } from "./casts.js";
import { encodingAt, formatAmong, type Format, type FoundSink } from "./formats.js";
import { isUnconstrainedList } from "./generic-lists.js";
import { isArrayCaseOfSerializer, isUnderTypedBuilder, reaches } from "./helpers.js";
import { possibleSenderOf } from "./possible.js";
import { routeAlong, type Route } from "./route.js";
import { declaresTypes, isForwarded, sourcesIn, type Source } from "./sources.js";
import { traceSource } from "./traces.js";

/** The packet builders of one program: the sources whose values reach a sink. */
export class Builders {
  private readonly summaries: Summaries;
  private readonly traces = new Map<Source, Trace>();
  private readonly routes = new Map<Source, Route | undefined>();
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

  /** How the values of a builder that is worth a report get to a sink, and in what format. */
  routeOf(source: Source): Route | undefined {
    if (!this.routes.has(source))
      this.routes.set(source, this.isReported(source) ? this.findRoute(source) : undefined);
    return this.routes.get(source);
  }

  /** For an untyped list that reaches no known sink: the callee that may send it all the same. */
  possibleSenderOf(source: Source): ts.Expression | undefined {
    const trace = this.traceOf(source);
    if (source.kind === "annotated" || trace.sinks.length > 0) return undefined;
    if (
      source.kind === "list" &&
      (isUnderTypedBuilder(this.context, source.parameter) || this.isHelper(source))
    )
      return undefined;
    return possibleSenderOf(this.context, source, trace);
  }

  /** The builder whose value it guesses the type of, an untyped one first. The cast may be in a helper, far from it. */
  builderOfCast(cast: ts.AssertionExpression): Source | undefined {
    if (!this.casts) {
      this.casts = new Map();
      for (const source of this.all().filter((each) => !this.isFinished(each)))
        for (const each of castsAlong(this.context, this.traceOf(source)))
          if (source.kind !== "annotated" || !this.casts.has(each)) this.casts.set(each, source);
    }
    return this.casts.get(cast);
  }

  /** For a source whose values reach a sink, whether or not it is reported. */
  formatOf(source: Source): Format {
    return formatAmong(this.context, this.sinksOf(source)).format;
  }

  private findRoute(source: Source): Route {
    const isReported = (other: Source): boolean => this.isReported(other);
    const route = routeAlong(this.context, this.traceOf(source), this.sinksOf(source), source, isReported);
    // What an annotated builder does with the values says more than its annotation.
    const isHandedOver = route.sink.medium === "typed" && route.next?.kind === "annotated";
    return isHandedOver ? { ...route, format: this.routeOf(route.next)!.format } : route;
  }

  private isReported(source: Source): boolean {
    if (this.sinksOf(source).length === 0 || this.isFinished(source)) return false;
    return source.kind !== "list" || !this.isHelper(source);
  }

  /** Only bytes depend on static types. For any other format it is enough that the values have them. */
  private isFinished(source: Source): boolean {
    if (source.kind === "rest") return false;
    const { context } = this;
    const { kind, parameter } = source;
    if (this.formatOf(source) === "bytes") return false;
    if (kind === "list") return isUnderTypedBuilder(context, parameter);
    const isAllJson = (): boolean =>
      this.sinksOf(source).every((sink) => encodingAt(context, sink) !== "bytes");
    return declaresTypes(context, source) || (isJsonBuilder(context, parameter.parent) && isAllJson());
  }

  private traceOf(source: Source): Trace {
    let trace = this.traces.get(source);
    if (!trace) this.traces.set(source, (trace = traceSource(this.summaries, source)));
    return trace;
  }

  /** None, if the values reach something that knows their types, or are checked on the way. */
  private sinksOf(source: Source): readonly FoundSink[] {
    const { kind, parameter } = source;
    if (kind === "annotated" && isForwarded(this.context, parameter)) return [];
    const { sinks } = this.traceOf(source);
    if (kind === "annotated") return sinks.some(({ medium }) => medium === "typed") ? [] : sinks;
    if (sinks.some(({ isCodec }) => isCodec) && isUnconstrainedList(this.context, parameter)) return [];
    return kind === "list" ? sinks.filter(({ isChecked }) => !isChecked?.()) : sinks;
  }

  /** Finished builders are among them, since their helpers are still no entry points. */
  private all(): Source[] {
    return (this.found ??= ownSourcesOf(this.context)
      .flatMap((file) => sourcesIn(this.context, file))
      .filter((source) => this.sinksOf(source).length > 0));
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
