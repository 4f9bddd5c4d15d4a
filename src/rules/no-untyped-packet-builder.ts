import ts from "typescript";
import { buildersOf } from "../flow/builders/builders.js";
import { isUnconstrainedList } from "../flow/builders/generic-lists.js";
import type { Route } from "../flow/builders/route.js";
import { sourcesIn, type Source } from "../flow/builders/sources.js";
import { adviceFor } from "./builders/advice.js";
import { excerptOf, placeOf } from "./definition/describe.js";
import { SINKS_SCHEMA } from "./definition/options.js";
import { defineRule, type Finding } from "./definition/rule.js";
import { FIX_MESSAGES, nextStepsFor } from "./suggestions/next-steps.js";

interface Options {
  readonly scope: "builders" | "possible" | "all";
  readonly sinks: readonly string[];
}

type Cause = "reachesBytes" | "reachesWire" | "untypedRest" | "untypedList" | "encodesByHand" | "nestsByHand";
type MessageId = Cause | "maySend" | keyof typeof FIX_MESSAGES;

const IGNORES_ANNOTATION =
  "`{{name}}` is annotated, but its values are encoded{{format}} without their static types in `{{sink}}` ({{place}}){{steps}}. {{advice}}";

/** The compiler demands `...args: any[]` of a mixin's constructor. */
function isMixinConstructor(checker: ts.TypeChecker, node: ts.Node): boolean {
  const base = ts.isConstructorDeclaration(node) ? node.parent.heritageClauses?.[0]?.types[0] : undefined;
  return base !== undefined && checker.getTypeAtLocation(base.expression).isTypeParameter();
}

function causeOf({ kind }: Source, route: Route): Cause {
  if (kind === "list") return "untypedList";
  if (kind === "annotated") return route.isNested ? "nestsByHand" : "encodesByHand";
  return route.sink.medium === "socket" ? "reachesWire" : "reachesBytes";
}

const AS_FORMAT: Partial<Record<Route["format"], string>> = { json: " as JSON", text: " as text" };

const MOST_STEPS_SHOWN = 3;

/** A long route keeps its first and last steps: where the values leave the builder, and what encodes them. */
function describeSteps({ steps }: Route): string {
  const names = [...new Set(steps.map((step) => `\`${excerptOf(step)}\``))];
  const shown = names.length > MOST_STEPS_SHOWN ? [names[0], "...", names.at(-1)] : names;
  return shown.length > 0 ? `, by way of ${shown.join(" > ")}` : "";
}

export default defineRule<Options, MessageId>({
  description: "Disallow untyped lists of values that become bytes or go on the wire",
  options: {
    schema: {
      scope: {
        description:
          "Whether to report packet builders, also what may be one, or every untyped rest parameter.",
        type: "string",
        enum: ["builders", "possible", "all"],
      },
      sinks: SINKS_SCHEMA,
    },
    defaults: { scope: "builders", sinks: [] },
    strict: { scope: "all" },
  },
  hasSuggestions: true,
  messages: {
    reachesBytes:
      "The untyped values of `{{name}}` become bytes{{format}} in `{{sink}}` ({{place}}){{steps}}. {{advice}}",
    reachesWire:
      "The untyped values of `{{name}}` go on the wire{{format}} in `{{sink}}` ({{place}}){{steps}}. {{advice}}",
    untypedList:
      "The untyped elements of `{{name}}` are encoded{{format}} in `{{sink}}` ({{place}}){{steps}}. {{advice}}",
    encodesByHand: IGNORES_ANNOTATION,
    nestsByHand: IGNORES_ANNOTATION,
    maySend:
      "The untyped values of `{{name}}` go to `{{callee}}` ({{place}}), which may send them. If it does, list it in the option `sinks`, or type the list with a tuple, a union or an event map.",
    untypedRest:
      "The values of `{{name}}` are untyped. Give them a type, or annotate the parameter as `Variadic<T>`.",
    ...FIX_MESSAGES,
  },
  check({ context, file, cwd, options: { scope, sinks } }) {
    const placeHere = (node: ts.Node): string => placeOf(node, file, cwd);
    const describe = (source: Source, route: Route): Record<string, string> => ({
      format: AS_FORMAT[route.format] ?? "",
      sink: excerptOf(route.sink.node),
      place: placeHere(route.sink.node),
      steps: describeSteps(route),
      advice: adviceFor(context, source, route, placeHere),
    });
    // A wrapper that is generic in its arguments has no better type to take.
    const isInScope = ({ kind, parameter }: Source): boolean =>
      scope === "all" &&
      kind === "rest" &&
      !isUnconstrainedList(context, parameter) &&
      !isMixinConstructor(context.checker, parameter.parent);
    return sourcesIn(context, file).flatMap((source): Finding<MessageId>[] => {
      const { parameter } = source;
      const builders = buildersOf(context, sinks);
      const route = builders.routeOf(source);
      const callee = !route && scope === "possible" && builders.possibleSenderOf(source);
      if (callee) {
        const data = { name: excerptOf(parameter.name), callee: excerptOf(callee), place: placeHere(callee) };
        return [{ node: parameter, messageId: "maySend", data }];
      }
      if (!route && !isInScope(source)) return [];
      const messageId = route ? causeOf(source, route) : "untypedRest";
      const data = { name: excerptOf(parameter.name), ...(route && describe(source, route)) };
      return [{ node: parameter, messageId, data, fixes: nextStepsFor(context, source, builders) }];
    });
  },
});
