import ts from "typescript";
import { hasCodecParameter } from "../analysis/codecs/codec-type.js";
import { givesPrimitive, isPrimitiveResult } from "../analysis/conformance/assignments.js";
import { mentionsAnnotation } from "../analysis/conformance/mentions.js";
import type { Context } from "../analysis/context.js";
import { outlineOf, type Place } from "../analysis/outline.js";
import { contextualTypeAt } from "../analysis/symbols.js";
import { outermostWrapper } from "../analysis/syntax.js";
import { baseMembersOf } from "../flow/symbols/members.js";
import { excerptOf } from "./definition/describe.js";
import { maySeeMarkers } from "./definition/marker-reach.js";
import { defineRule, type Finding } from "./definition/rule.js";
import { calleeBehindAny, isHandedOver, receivingTypesOf } from "./escapes/hand-over.js";
import { getsExtraValues, lostAnnotation, mayCall, needsRewrite } from "./escapes/lost-annotation.js";
import { decoratorsSeeingHiddenArgument, spiedFunction } from "./escapes/watchers.js";

type MessageId = "escapes" | "extraValues" | "plainSignature" | "decorated" | "spied";

type Escape = Finding<MessageId>;

/** `(a, b) => a.id - b.id` has no annotation or codec parameter, and gives nothing that could have one. */
function isPlainCallback({ checker }: Context, node: ts.Expression): boolean {
  if (!ts.isArrowFunction(node)) return false;
  if (node.parameters.some((each) => each.dotDotDotToken ?? each.questionToken ?? each.initializer))
    return false;
  const result = checker.getSignatureFromDeclaration(node)?.getReturnType();
  return !!result && isPrimitiveResult(ts, result);
}

function escapeOf(context: Context, node: ts.Expression): Escape | undefined {
  const { checker } = context;
  if (givesPrimitive(context, node) || isPlainCallback(context, node)) return undefined;
  // The type of an expression is worked out anew each time, so the cheaper contextual type goes first.
  const expected = contextualTypeAt(context, node);
  const isCast = outermostWrapper(ts, node) !== node;
  if (!expected || (!isCast && !mayCall(context, expected))) return undefined;
  const type = checker.getTypeAtLocation(node);
  if (!(type.flags & ts.TypeFlags.StructuredType)) return undefined;
  if (!mentionsAnnotation(context, type) && !needsRewrite(context, type)) return undefined;
  if (getsExtraValues(context, type, expected))
    return { node, messageId: "extraValues", data: { subject: subjectOf(node, "") } };
  const [step, hidden] = calleeBehindAny(context, node) ?? [];
  const path =
    hidden && needsRewrite(context, hidden)
      ? step
      : receivingTypesOf(context, node)
          .map((receiving) => lostAnnotation(context, type, receiving))
          .find((each) => each !== undefined);
  return path === undefined
    ? undefined
    : { node, messageId: "escapes", data: { subject: subjectOf(node, path) } };
}

function subjectOf(node: ts.Node, path: string): string {
  if (!ts.isFunctionLike(node)) return `\`${excerptOf(node)}${path}\``;
  return path ? "The result of this function" : "This function";
}

function isBehindPlainSignature(context: Context, member: ts.Node): boolean {
  const { checker } = context;
  const { parent } = member;
  if (ts.isClassLike(parent) && !parent.heritageClauses) return false;
  if (ts.isMethodDeclaration(member) && !ts.hasRestParameter(member) && !hasCodecParameter(context, member))
    return false;
  const type = checker.getTypeAtLocation(member);
  return (
    needsRewrite(context, type) &&
    baseMembersOf(context, member).some(
      (base) => lostAnnotation(context, type, checker.getTypeAtLocation(base)) !== undefined,
    )
  );
}

function findingsAt(context: Context, { node, isHandedOn }: Place): Escape[] {
  if (ts.isMethodDeclaration(node) || ts.isPropertyDeclaration(node)) {
    const data = { name: excerptOf(node.name) };
    if (isBehindPlainSignature(context, node))
      return [{ node: node.name, messageId: "plainSignature", data }];
    return decoratorsSeeingHiddenArgument(context, node).map((decorator) => ({
      node: decorator,
      messageId: "decorated",
      data,
    }));
  }
  const spied = (ts.isCallExpression(node) || ts.isNewExpression(node)) && spiedFunction(context, node);
  if (spied) return [{ node, messageId: "spied", data: { name: spied } }];
  const mayEscape = isHandedOn
    ? !ts.isAssertionExpression(node) && !ts.isClassExpression(node)
    : ts.isExpressionWithTypeArguments(node);
  const escape = mayEscape && isHandedOver(node) && escapeOf(context, node as ts.Expression);
  return escape ? [escape] : [];
}

export default defineRule({
  description: "Disallow handing an annotated function to code that calls it without the rewrite",
  messages: {
    escapes:
      "{{subject}} works only where the build rewrites its calls, and here it gets a type without its annotation or codec parameter. Wrap it in an arrow function with concrete parameter types.",
    plainSignature:
      "`{{name}}` is also called through a signature that lacks its annotation or codec parameter. Give that signature the same parameter.",
    extraValues:
      "{{subject}} is called here with more arguments than it declares values, and a rest parameter takes them all. Wrap it in an arrow function that passes only its values.",
    decorated:
      "`{{name}}` takes its values' types as a hidden argument, which this decorator sees as one more value. Declare the values, as in `Variadic<[id: u32]>`, or decorate a method that takes the packet.",
    spied:
      "`{{name}}` takes its values' types as a hidden argument, which this spy records as one more value, so assertions on its calls mislead. Put a function in its place that passes the values on: `(...values) => spy(...values)`.",
  },
  check: ({ context, file }) =>
    maySeeMarkers(context, file)
      ? outlineOf(ts, file).places.flatMap((place) => findingsAt(context, place))
      : [],
});
