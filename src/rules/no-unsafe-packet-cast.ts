import type { TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { restParameterOf } from "../analysis/calls/annotation.js";
import type { Context } from "../analysis/context.js";
import { isWrapper, skipWrappers } from "../analysis/syntax.js";
import { builderCastsOf } from "../flow/builders.js";
import { isUntyped, isUntypedList } from "../flow/symbols/types.js";
import { isPacked } from "./casts/packed-argument.js";
import { misfitOf } from "./casts/width-fit.js";
import { decodingOf } from "./casts/wire-data.js";
import { excerptOf } from "./definition/describe.js";
import { maySeeMarkers } from "./definition/marker-reach.js";
import { SINKS_SCHEMA } from "./definition/options.js";
import { createRule, typedFileOf } from "./definition/rule.js";
import { replacementsFor } from "./suggestions/check.js";

type Options = [{ sinks: string[] }];
type Cause = "builderValue" | "wireData" | "mayNotFit" | "uncheckedArgument";
type MessageId = Cause | "useCast" | "useWidth" | "useUnpack";

interface Finding {
  readonly messageId: Cause;
  readonly data?: Record<string, string>;
}

/** `x as unknown as T` is one cast, and the outer one speaks for it. */
function isInnerCast(node: ts.Node): boolean {
  const { parent } = node;
  return isWrapper(ts, parent) && (ts.isAssertionExpression(parent) || isInnerCast(parent));
}

function passesThroughUntyped(context: Context, cast: ts.AssertionExpression): boolean {
  for (let node: ts.Expression = cast; ; node = node.expression) {
    if (isUntypedList(context, context.checker.getTypeAtLocation(node))) return true;
    if (!isWrapper(ts, node)) return false;
  }
}

function findingOf(context: Context, cast: ts.AssertionExpression, sinks: string[]): Finding | undefined {
  const { checker } = context;
  if (ts.isConstTypeReference(cast.type) || isInnerCast(cast)) return undefined;
  const operand = skipWrappers(ts, cast.expression);
  const source = checker.getTypeAtLocation(operand);
  const target = checker.getTypeFromTypeNode(cast.type);
  // `unknown` and `unknown[]` still have to be narrowed before use.
  const element = checker.isArrayType(target) ? target.getNumberIndexType() : target.getStringIndexType();
  if ((element ?? target).flags & ts.TypeFlags.Unknown) return undefined;

  const isSourceUntyped = isUntypedList(context, source);
  // A cast that only drops `undefined` or `null` is a `!`, and guesses no type.
  const isProven =
    !isSourceUntyped && !isUntyped(target) && checker.isTypeAssignableTo(source.getNonNullableType(), target);
  // `values as [u8, u8]` only takes the annotation off.
  if (restParameterOf(context, operand) && !passesThroughUntyped(context, cast)) return undefined;
  if (isSourceUntyped && builderCastsOf(context, sinks).has(cast)) return { messageId: "builderValue" };
  const decoding = isProven ? undefined : decodingOf(context, operand);
  if (decoding) return { messageId: "wireData", data: { decoder: excerptOf(decoding.expression) } };
  if (!maySeeMarkers(context, cast.getSourceFile())) return undefined;
  if (!isProven && passesThroughUntyped(context, cast) && isPacked(context, cast))
    return { messageId: "uncheckedArgument" };
  const width = misfitOf(context, operand, target);
  return width && { messageId: "mayNotFit", data: { width } };
}

export default createRule<Options, MessageId>({
  name: "no-unsafe-packet-cast",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow unchecked casts of values that come from the wire or go to it",
      recommended: true,
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    schema: [{ type: "object", properties: { sinks: SINKS_SCHEMA }, additionalProperties: false }],
    defaultOptions: [{ sinks: [] }],
    messages: {
      builderValue:
        "This cast guesses the type of an untyped packet builder's value. Annotate the builder as `Variadic<T>`, or check the value with `cast<T>(value)`.",
      wireData:
        "This cast trusts what `{{decoder}}` read from the wire. Check it with `unpack<T>(bytes)` or `cast<T>(value)`.",
      mayNotFit: "This cast does not check that the value fits `{{width}}`. `{{width}}(value)` does.",
      uncheckedArgument:
        "This cast takes a value through `any` or `unknown` into a packet. Check it with `cast<T>(value)`.",
      useCast: "Check the value with `{{name}}`.",
      useWidth: "Check the range with `{{name}}(value)`.",
      useUnpack: "Decode and check in one step with `{{name}}`.",
    },
  },
  create(rule, [{ sinks }]) {
    const { context, services } = typedFileOf(rule);
    return {
      "TSAsExpression, TSTypeAssertion"(node: TSESTree.TSAsExpression | TSESTree.TSTypeAssertion): void {
        const cast = services.esTreeNodeToTSNodeMap.get(node);
        const finding = findingOf(context, cast, sinks);
        if (!finding) return;
        const suggest = replacementsFor(context, cast).map(({ messageId, name, edits }) => ({
          messageId,
          data: { name },
          fix: () => edits,
        }));
        rule.report({ node, ...finding, suggest });
      },
    };
  },
});
