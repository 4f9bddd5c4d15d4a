import type TS from "typescript";
import { mayCallFunctions } from "../../model/formats/layout/packet.js";
import { isTypedOperation, type Values } from "../../model/plan.js";
import { fixedCountOf } from "../../model/shape-queries.js";
import type { Context } from "../context.js";
import { Refusal, within } from "../diagnostics.js";
import type { CallLike, Site } from "../site.js";
import { isPlainReference, skipWrappers } from "../syntax.js";
import { resolveFormat, resolveTarget } from "../types/target.js";
import { planAnnotatedCall } from "./annotated-call.js";
import { annotationOf, intrinsicOf, isJsonBuilder, restParameterOf, type Intrinsic } from "./annotation.js";
import { ambiguous, argumentGroupsOf, opaqueGroups } from "./argument-types.js";
import { checkPlainCallee, soleIntrinsicOf } from "./callee.js";
import { chooseHandler } from "./handler-choice.js";
import { planListener } from "./listener.js";
import { checkLiterals } from "./literal-range.js";
import { withOrigins } from "./origins.js";
import { planTypedOperation } from "./typed-operation.js";
import { dispatchedType, valuesOf } from "./values.js";

function planPack(
  context: Context,
  call: TS.CallExpression,
  signature: TS.Signature,
  operation: "pack" | "packInto",
): Site {
  const { ts } = context;
  const site = planAnnotatedCall(
    context,
    call,
    signature,
    annotationOf(context, signature.declaration)!,
    true,
  );
  const isForwarded = (node: TS.Node): boolean =>
    site.values.some((values) => values.kind === "forwarded" && values.node === node);
  const isDirect =
    !ts.isCallChain(call) &&
    isPlainReference(ts, call.expression) &&
    call.arguments.every((node) => !ts.isSpreadElement(node) || isForwarded(node)) &&
    site.values.every(
      (values: Values) =>
        values.kind === "forwarded" ||
        (values.alternatives.length === 1 &&
          fixedCountOf(values.alternatives) === values.alternatives[0]!.length),
    );
  // Only the layout that is called has its functions, so a call that may need them goes through it.
  if (!isDirect || site.target.kind === "overload" || mayCallFunctions(site.target, site.values)) return site;
  return {
    kind: "pack",
    node: call,
    operation,
    target: site.target,
    values: site.values,
    groups: site.groups,
  };
}

function firstArgument({ ts }: Context, call: TS.CallExpression): TS.Expression {
  const [first] = call.arguments;
  if (!first || ts.isSpreadElement(first))
    throw ambiguous("The first argument is missing or spread. Pass it on its own.", first);
  return first;
}

function planEach(context: Context, call: TS.CallExpression, signature: TS.Signature, target: TS.Type): Site {
  const { ts, checker } = context;
  const list = firstArgument(context, call);
  const literal = skipWrappers(ts, list);
  const forwarded = restParameterOf(context, list);
  const values = {
    call: list,
    position: 0,
    type: checker.getTypeOfSymbol(signature.parameters[0]!),
    inferred: call.typeArguments ? undefined : [{ item: true, arity: "rest" } as const],
  };
  const groups = forwarded
    ? [{ forwarded, node: list }]
    : ts.isArrayLiteralExpression(literal) && literal === list
      ? withOrigins(context, argumentGroupsOf(context, { ...values, args: literal.elements }), {
          ...values,
          args: literal.elements,
        })
      : opaqueGroups(context, { ...values, args: [] });
  const resolved = resolveTarget(context, target);
  const planned = valuesOf(context, groups, resolved);
  within("argument 1", () => checkLiterals(context, list));
  return {
    kind: "annotated-call",
    node: call,
    position: 0,
    target: resolved.target,
    handover: "always",
    values: planned,
    groups,
  };
}

function planDispatch(
  context: Context,
  call: TS.CallExpression,
  signature: TS.Signature,
  target: TS.Type,
): Site {
  const value = firstArgument(context, call);
  const { handlers } = resolveTarget(context, target);
  const item = context.checker.getTypeOfSymbol(signature.parameters[0]!);
  const type = call.typeArguments
    ? item
    : dispatchedType(context, { item, node: value, origin: (trail) => trail.of(value) });
  const choose = (): Site => {
    checkLiterals(context, value, type);
    return { kind: "dispatch", node: call, handler: chooseHandler(context, handlers, type) };
  };
  return within("argument 1", choose, value);
}

function planTags(context: Context, call: TS.CallExpression): Site {
  const values = firstArgument(context, call);
  const annotation = restParameterOf(context, values);
  if (!annotation) {
    throw new Refusal(
      "not-a-rest-parameter",
      "Only a Variadic rest parameter carries tags. Pass tagsOf that parameter itself, not a copy.",
      values,
    );
  }
  if (isJsonBuilder(context, annotation.parameter.parent))
    throw new Refusal(
      "target-mismatch",
      "The values of a builder for JSON carry no tags, since it takes no hidden argument. Test them with typeof.",
      values,
    );
  return { kind: "tags", node: call, restName: (annotation.parameter.name as TS.Identifier).text };
}

function planIntrinsic(
  context: Context,
  call: TS.CallExpression,
  signature: TS.Signature,
  { operation, target }: Intrinsic,
): Site {
  if (isTypedOperation(operation))
    return planTypedOperation(context, call, operation, resolveFormat(context, target));
  switch (operation) {
    case "pack":
    case "packInto":
      return planPack(context, call, signature, operation);
    case "each":
      return planEach(context, call, signature, target);
    case "dispatch":
      return planDispatch(context, call, signature, target);
    case "checked":
      return planListener(context, call);
    case "tagsOf":
      return planTags(context, call);
    default:
      throw new Refusal(
        "unknown-target",
        "The build cannot tell which function of typed-variadics this is. Call one of them directly, and use one version of the package.",
      );
  }
}

/** What to do with a call, if it is ours. Throws a Refusal, or an AggregateError of them. */
export function planCall(context: Context, call: CallLike, signature: TS.Signature): Site | undefined {
  const intrinsic = context.ts.isCallExpression(call) && intrinsicOf(context, signature, call.expression);
  if (intrinsic)
    return planIntrinsic(context, call, signature, soleIntrinsicOf(context, call.expression, intrinsic));
  const annotation = annotationOf(context, signature.declaration);
  if (annotation) return planAnnotatedCall(context, call, signature, annotation);
  checkPlainCallee(context, call.expression);
  return undefined;
}

/** `values.filter(is<u8>)`: the generated function itself takes the place of the expression. */
export function planInstantiation(context: Context, node: TS.ExpressionWithTypeArguments): Site | undefined {
  const [signature] = context.checker.getTypeAtLocation(node.expression).getCallSignatures();
  const resolved = signature && intrinsicOf(context, signature, node.expression);
  const intrinsic = resolved && soleIntrinsicOf(context, node.expression, resolved);
  if (!intrinsic || !isTypedOperation(intrinsic.operation)) return undefined;
  return planTypedOperation(context, node, intrinsic.operation, resolveFormat(context, intrinsic.target));
}
