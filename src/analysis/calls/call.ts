import type TS from "typescript";
import { isTypedOperation, type Values } from "../../model/plan.js";
import type { Context } from "../context.js";
import { Refusal, within } from "../diagnostics.js";
import type { AnnotatedCallSite, CallLike, Site } from "../site.js";
import { isPlainReference, skipWrappers } from "../syntax.js";
import { unionMembers } from "../types/markers.js";
import { shapeOf } from "../types/shape-of.js";
import { resolveFormat, resolveTarget } from "../types/target.js";
import { elementsOf, withoutMarkers } from "../types/tuple-elements.js";
import {
  annotationOf,
  calleeTypeOf,
  intrinsicOf,
  restParameterOf,
  restTypeOf,
  targetTypeOf,
  type Annotation,
  type Intrinsic,
} from "./annotation.js";
import { ambiguous, argumentGroupsOf, opaqueGroups, type ArgumentGroup } from "./argument-types.js";
import { chooseHandler } from "./handler-choice.js";
import { checkLiterals } from "./literal-range.js";
import { planTypedOperation } from "./typed-operation.js";
import { argumentStep, valuesOf } from "./values.js";

/** If the call infers the values' types: how many leading ones the callee declares, as in `[id: u32, ...T]`. */
function declaredLeadingOf(
  context: Context,
  call: CallLike,
  { parameter, type }: Annotation,
): number | undefined {
  if (call.typeArguments) return undefined;
  const declared = withoutMarkers(context, type);
  const elements = elementsOf(context, declared) ?? [{ item: declared, arity: "rest" }];
  const { ts } = context;
  const owner =
    ts.isConstructorDeclaration(parameter.parent) && ts.isNewExpression(call)
      ? parameter.parent.parent
      : parameter.parent;
  const index = elements.findIndex(({ item, arity }) => {
    const declaration =
      arity === "rest" && item.isTypeParameter() ? item.symbol.declarations?.[0] : undefined;
    // A contextually typed function borrows the type parameters of its annotation.
    return declaration && (declaration.parent === owner || !parameter.type);
  });
  return index < 0 ? undefined : index;
}

function checkArgumentLiterals(
  context: Context,
  call: CallLike,
  signature: TS.Signature,
  groups: ArgumentGroup[],
): void {
  const typed = groups.flatMap((group) =>
    "alternatives" in group && group.alternatives.length === 1 ? group.alternatives[0]! : [],
  );
  call.arguments?.forEach((node, position) => {
    const argument = typed.find((each) => each.node === node);
    const isLeading = position < signature.parameters.length - 1;
    const label = isLeading ? signature.parameters[position]!.name : argument?.label;
    within(argumentStep({ label, position }), () => checkLiterals(context, node, argument?.item));
  });
}

/** One resolved signature stands for all members of a union, and they may not all take the hidden argument. */
function checkUnionCallee(context: Context, call: CallLike, { position }: Annotation): void {
  const { ts, checker } = context;
  const callee = calleeTypeOf(context, call.expression);
  if (!callee.isUnion()) return;
  const kind = ts.isNewExpression(call) ? ts.SignatureKind.Construct : ts.SignatureKind.Call;
  const signatures = unionMembers(callee).flatMap((member) => checker.getSignaturesOfType(member, kind));
  if (signatures.some(({ declaration }) => annotationOf(context, declaration)?.position !== position)) {
    throw new Refusal(
      "unannotated-function",
      "The callee is one of several functions, and not all have the same annotation. Annotate them alike, or narrow to one.",
      call.expression,
    );
  }
}

function planAnnotatedCall(
  context: Context,
  call: CallLike,
  signature: TS.Signature,
  annotation: Annotation,
): AnnotatedCallSite {
  const { position } = annotation;
  const type = restTypeOf(context, signature);
  checkUnionCallee(context, call, annotation);
  // A spread of `any` swallows the marker and the target with it.
  if (type.flags & context.ts.TypeFlags.Any) {
    within(argumentStep({ position }), () => shapeOf(context, type), call.arguments?.[position]);
  }
  const resolved = resolveTarget(
    context,
    targetTypeOf(context, type) ?? targetTypeOf(context, annotation.type)!,
  );
  const args = call.arguments ?? ([] as readonly TS.Expression[]);
  const values = {
    call,
    args: args.slice(position),
    position,
    type,
    declaredLeading: declaredLeadingOf(context, call, annotation),
  };
  const earlySpread = args.slice(0, position).find(context.ts.isSpreadElement);
  const spreadsTuple =
    earlySpread &&
    args.some((node) => context.ts.isSpreadElement(node) && restParameterOf(context, node.expression));
  if (spreadsTuple) {
    throw ambiguous(
      "This spread covers parameters before the forwarded values. Pass those arguments one by one.",
      earlySpread,
    );
  }
  const groups = earlySpread
    ? opaqueGroups(context, { ...values, args: [earlySpread] })
    : argumentGroupsOf(context, values);
  const planned = valuesOf(context, groups, resolved);
  checkArgumentLiterals(context, call, signature, groups);
  return { kind: "annotated-call", node: call, position, target: resolved.target, values: planned };
}

function planPack(
  context: Context,
  call: TS.CallExpression,
  signature: TS.Signature,
  operation: "pack" | "packInto",
): Site {
  const { ts } = context;
  const site = planAnnotatedCall(context, call, signature, annotationOf(context, signature.declaration)!);
  const isForwarded = (node: TS.Node): boolean =>
    site.values.some((values) => values.kind === "forwarded" && values.node === node);
  const isDirect =
    !ts.isCallChain(call) &&
    isPlainReference(ts, call.expression) &&
    call.arguments.every((node) => !ts.isSpreadElement(node) || isForwarded(node)) &&
    site.values.every((values: Values) => values.kind === "forwarded" || values.alternatives.length === 1);
  if (!isDirect || site.target.kind === "overload") return site;
  return { kind: "pack", node: call, operation, target: site.target, values: site.values };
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
    declaredLeading: 0,
  };
  const groups = forwarded
    ? [{ forwarded, node: list }]
    : ts.isArrayLiteralExpression(literal) && literal === list
      ? argumentGroupsOf(context, { ...values, args: literal.elements })
      : opaqueGroups(context, { ...values, args: [] });
  const resolved = resolveTarget(context, target);
  const planned = valuesOf(context, groups, resolved);
  within("argument 1", () => checkLiterals(context, list));
  return { kind: "annotated-call", node: call, position: 0, target: resolved.target, values: planned };
}

function planDispatch(
  context: Context,
  call: TS.CallExpression,
  signature: TS.Signature,
  target: TS.Type,
): Site {
  const value = firstArgument(context, call);
  const { handlers } = resolveTarget(context, target);
  const own = context.checker.getTypeAtLocation(value);
  // A literal keeps its own type, which inference would widen. An object's own type is too strict: it is fresh.
  const isLiteral = unionMembers(own).every((member) => member.flags & context.ts.TypeFlags.Literal);
  const type =
    isLiteral && !call.typeArguments
      ? context.checker.getNonNullableType(own)
      : context.checker.getTypeOfSymbol(signature.parameters[0]!);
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
export function planCall(context: Context, call: CallLike): Site | undefined {
  const signature = context.checker.getResolvedSignature(call);
  if (!signature?.declaration) return undefined;
  const intrinsic = context.ts.isCallExpression(call) && intrinsicOf(context, signature, call.expression);
  if (intrinsic) return planIntrinsic(context, call, signature, intrinsic);
  const annotation = annotationOf(context, signature.declaration);
  return annotation && planAnnotatedCall(context, call, signature, annotation);
}

/** `values.filter(is<u8>)`: the generated function itself takes the place of the expression. */
export function planInstantiation(context: Context, node: TS.ExpressionWithTypeArguments): Site | undefined {
  const [signature] = context.checker.getTypeAtLocation(node.expression).getCallSignatures();
  const intrinsic = signature && intrinsicOf(context, signature, node.expression);
  if (!intrinsic || !isTypedOperation(intrinsic.operation)) return undefined;
  return planTypedOperation(context, node, intrinsic.operation, resolveFormat(context, intrinsic.target));
}
