import ts from "typescript";
import { trailOf, untypedRestParametersIn } from "../flow/builders.js";
import { excerptOf, placeOf } from "./definition/describe.js";
import { SINKS_SCHEMA } from "./definition/options.js";
import { createRule, typedFileOf } from "./definition/rule.js";
import { annotate } from "./suggestions/annotate.js";

type Options = [{ scope: "builders" | "all"; sinks: string[] }];
type MessageId = "reachesBytes" | "reachesWire" | "untypedRest" | "annotate";

/** The compiler demands `...args: any[]` of a mixin's constructor. */
function isMixinConstructor(checker: ts.TypeChecker, node: ts.Node): boolean {
  const base = ts.isConstructorDeclaration(node) ? node.parent.heritageClauses?.[0]?.types[0] : undefined;
  return base !== undefined && checker.getTypeAtLocation(base.expression).isTypeParameter();
}

export default createRule<Options, MessageId>({
  name: "no-untyped-packet-builder",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow untyped rest parameters whose values become bytes or go on the wire",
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
      untypedRest:
        "The values of `{{name}}` are untyped. Give them a type, or annotate the parameter as `Variadic<T>`.",
      annotate: "Annotate `{{name}}` as `Variadic<T>`.",
    },
  },
  create(rule, [{ scope, sinks }]) {
    const { context, file, locationOf } = typedFileOf(rule);
    return {
      "Program:exit"(): void {
        for (const parameter of untypedRestParametersIn(context, file)) {
          const sink = trailOf(context, parameter, sinks)?.sink;
          if (!sink && (scope === "builders" || isMixinConstructor(context.checker, parameter.parent)))
            continue;
          const name = excerptOf(parameter.name);
          const edits = annotate(context, parameter);
          rule.report({
            loc: locationOf(parameter),
            messageId: !sink ? "untypedRest" : sink.kind === "bytes" ? "reachesBytes" : "reachesWire",
            data: {
              name,
              ...(sink && { sink: excerptOf(sink.node), place: placeOf(sink.node, file, rule.cwd) }),
            },
            suggest: edits ? [{ messageId: "annotate", data: { name }, fix: () => edits }] : [],
          });
        }
      },
    };
  },
});
