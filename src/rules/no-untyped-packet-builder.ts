import ts from "typescript";
import type { Context } from "../analysis/context.js";
import { outermostWrapper } from "../analysis/syntax.js";
import { buildersOf } from "../flow/builders/builders.js";
import { sourcesIn, type Source } from "../flow/builders/sources.js";
import { localUsesOf } from "../flow/symbols/references.js";
import type { Sink } from "../flow/taint/flows.js";
import { excerptOf, placeOf } from "./definition/describe.js";
import { offering } from "./definition/fix.js";
import { SINKS_SCHEMA } from "./definition/options.js";
import { createRule, typedFileOf } from "./definition/rule.js";
import { FIX_MESSAGES, nextStepsFor } from "./suggestions/next-steps.js";

type Options = [{ scope: "builders" | "all"; sinks: string[] }];
type Cause = "reachesBytes" | "reachesWire" | "untypedRest" | "untypedList" | "encodesByHand" | "nestsByHand";
type MessageId = Cause | keyof typeof FIX_MESSAGES;

/** The compiler demands `...args: any[]` of a mixin's constructor. */
function isMixinConstructor(checker: ts.TypeChecker, node: ts.Node): boolean {
  const base = ts.isConstructorDeclaration(node) ? node.parent.heritageClauses?.[0]?.types[0] : undefined;
  return base !== undefined && checker.getTypeAtLocation(base.expression).isTypeParameter();
}

/** `encode([id, args])` writes the values as one array inside the message, which `pack(id, ...args)` does not. */
function isNested(context: Context, { name }: ts.ParameterDeclaration): boolean {
  const uses = ts.isIdentifier(name) ? localUsesOf(context, name) : [];
  const holders = uses.map((use) => outermostWrapper(ts, use).parent);
  const isLiteral = (node: ts.Node): boolean =>
    ts.isArrayLiteralExpression(node) || ts.isObjectLiteralElement(node);
  return holders.some(isLiteral) && !holders.some(ts.isSpreadElement);
}

function causeOf(context: Context, { kind, parameter }: Source, sink: Sink | undefined): Cause {
  if (!sink) return "untypedRest";
  if (kind === "list") return "untypedList";
  if (kind === "annotated") return isNested(context, parameter) ? "nestsByHand" : "encodesByHand";
  return sink.medium === "socket" ? "reachesWire" : "reachesBytes";
}

export default createRule<Options, MessageId>({
  name: "no-untyped-packet-builder",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow untyped lists of values that become bytes or go on the wire",
      recommended: true,
      requiresTypeChecking: true,
      strict: [{ scope: "all" }],
    },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          scope: {
            description: "Whether to report packet builders only, or every untyped rest parameter.",
            type: "string",
            enum: ["builders", "all"],
          },
          sinks: SINKS_SCHEMA,
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ scope: "builders", sinks: [] }],
    messages: {
      reachesBytes:
        "The untyped values of `{{name}}` become bytes in `{{sink}}` ({{place}}). Annotate the parameter as `Variadic<T>`, so that their static types decide the bytes.",
      reachesWire:
        "The untyped values of `{{name}}` go on the wire in `{{sink}}` ({{place}}). Annotate the parameter as `Variadic<T>`, so that their static types decide the bytes.",
      untypedList:
        "The untyped elements of `{{name}}` are encoded in `{{sink}}` ({{place}}). Take them as a rest parameter of type `Variadic<T>`, or give the list a type `T` and add a parameter of type `Codec<T>`.",
      encodesByHand:
        "`{{name}}` is annotated, but `{{sink}}` ({{place}}) still encodes its values without their static types. Pass them to `pack(...{{name}})`, to a layout's `pack`, or to an overload set's `each`.",
      nestsByHand:
        "`{{name}}` is annotated, but `{{sink}}` ({{place}}) still encodes its values without their static types, as one array inside a message. To keep those bytes, take a tuple and a codec of the whole message, as in `({{name}}: [...T], packet = codec<[number, string, T]>())`, and call `packet.encode`.",
      untypedRest:
        "The values of `{{name}}` are untyped. Give them a type, or annotate the parameter as `Variadic<T>`.",
      ...FIX_MESSAGES,
    },
  },
  create(rule, [{ scope, sinks }]) {
    const { context, file, locationOf } = typedFileOf(rule);
    return {
      "Program:exit"(): void {
        for (const source of sourcesIn(context, file)) {
          const { parameter, kind } = source;
          const builders = buildersOf(context, sinks);
          const sink = builders.sinkOf(source);
          const isInScope = scope === "all" && kind === "rest";
          if (!sink && (!isInScope || isMixinConstructor(context.checker, parameter.parent))) continue;
          const name = excerptOf(parameter.name);
          rule.report({
            loc: locationOf(parameter),
            messageId: causeOf(context, source, sink),
            data: {
              name,
              ...(sink && { sink: excerptOf(sink.node), place: placeOf(sink.node, file, rule.cwd) }),
            },
            ...offering(file, nextStepsFor(context, source, builders)),
          });
        }
      },
    };
  },
});
