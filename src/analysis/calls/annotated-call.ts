import type TS from "typescript";
import type { LayoutTarget } from "../../model/plan.js";
import type { Context } from "../context.js";
import { Refusal, refusalsIn, within } from "../diagnostics.js";
import type { AnnotatedCallSite, CallLike } from "../site.js";
import { isUnresolved } from "../types/builtins.js";
import { shapeOf } from "../types/shape-of.js";
import { resolveTarget, type ResolvedTarget } from "../types/target.js";
import { withoutMarkers } from "../types/tuple-elements.js";
import { restParameterOf, restTypeOf, signatureTargetOf, type Annotation } from "./annotation.js";
import {
  ambiguous,
  argumentGroupsOf,
  opaqueGroups,
  type ArgumentGroup,
  type CallValues,
} from "./argument-types.js";
import { handoverOf } from "./callee.js";
import { declaredListOf } from "./declared-list.js";
import { checkLiterals } from "./literal-range.js";
import { inferredElementsOf, withOrigins } from "./origins.js";
import { argumentStep, valuesOf } from "./values.js";
import { targetTypeOf } from "./variadic-type.js";
import { planWrappedList } from "./wrapped-list.js";
import { writtenOutGroups } from "./written-out.js";

function checkArgumentLiterals(
  context: Context,
  call: CallLike,
  signature: TS.Signature,
  groups: readonly ArgumentGroup[],
  layout: LayoutTarget | undefined,
): void {
  const typed = groups.flatMap((group) =>
    "alternatives" in group && group.alternatives.length === 1 ? group.alternatives[0]! : [],
  );
  call.arguments?.forEach((node, position) => {
    const argument = typed.find((each) => each.node === node);
    const isLeading = position < signature.parameters.length - 1;
    const label = isLeading ? signature.parameters[position]!.name : argument?.label;
    within(argumentStep({ label, position }), () =>
      checkLiterals(context, node, argument?.item, isLeading ? undefined : layout),
    );
  });
}

/** `Variadic<T>` carries types only as a rest parameter. Anywhere else it is just `T`, which only the caller knows. */
function checkPlacement(context: Context, { args }: CallValues): void {
  const { ts, checker } = context;
  for (const node of args) {
    const isWhole = !ts.isSpreadElement(node) && restParameterOf(context, node);
    if (isWhole && isUnresolved(context, checker.getTypeAtLocation(node))) {
      throw new Refusal(
        "unresolved-type",
        `The types of ${node.getText()} are known only where you spread it. To nest its values as one array, take them as a tuple with a codec parameter for the whole packet: (values: [...T], packet = codec<[string, T]>()).`,
        node,
      );
    }
    if (!ts.isSpreadElement(node) || restParameterOf(context, node.expression)) continue;
    const type = checker.getTypeAtLocation(node.expression);
    if (!targetTypeOf(context, type) || !isUnresolved(context, type)) continue;
    throw new Refusal(
      "not-a-rest-parameter",
      `${node.expression.getText()} has the type Variadic, which is misplaced anywhere but on a rest parameter: no other variable or field carries its caller's types. Spread the rest parameter itself, or keep a function that does, as in () => pack(...values).`,
      node,
    );
  }
}

function groupsOf(context: Context, call: CallLike, values: CallValues): ArgumentGroup[] {
  const { ts } = context;
  const args = call.arguments ?? ([] as readonly TS.Expression[]);
  const earlySpread = args.slice(0, values.position).find(ts.isSpreadElement);
  if (!earlySpread) return withOrigins(context, argumentGroupsOf(context, values), values);
  if (args.some((node) => ts.isSpreadElement(node) && restParameterOf(context, node.expression))) {
    throw ambiguous(
      "This spread covers parameters before the forwarded values. Pass those arguments one by one.",
      earlySpread,
    );
  }
  const groups = opaqueGroups(context, { ...values, args: [earlySpread] }).map((group) => ({
    ...group,
    nodes: args,
  }));
  return withOrigins(context, groups, values, values.position);
}

type Planned = Pick<AnnotatedCallSite, "values" | "groups">;

function planValues(context: Context, call: CallLike, values: CallValues, resolved: ResolvedTarget): Planned {
  const plan = (groups: ArgumentGroup[]): Planned => ({
    groups,
    values: valuesOf(context, groups, resolved),
  });
  try {
    return plan(groupsOf(context, call, values));
  } catch (error) {
    refusalsIn(error);
    checkPlacement(context, values);
    // The checker's list goes first, so that bytes stay as they are wherever it was right.
    const groups = resolved.target.kind === "layout" && writtenOutGroups(context, values);
    if (!groups) throw error;
    return plan(groups);
  }
}

/** What keeps the build from pairing arguments with types. A declared list has no need of that pairing. */
const PAIRING_REFUSALS = new Set(["ambiguous-values", "target-mismatch"]);

export function planAnnotatedCall(
  context: Context,
  call: CallLike,
  signature: TS.Signature,
  annotation: Annotation,
  isIntrinsic = false,
): AnnotatedCallSite {
  const { ts } = context;
  const { position } = annotation;
  const [handover, called] = isIntrinsic
    ? (["always", signature] as const)
    : handoverOf(context, call, signature);
  // The signature that stands for a union of functions has a rest parameter of its own making.
  const isCombined = signature.parameters.at(-1)?.valueDeclaration !== annotation.parameter;
  const typed = isCombined && !called.typeParameters ? called : signature;
  const type = restTypeOf(context, typed);
  // A spread of `any` swallows the marker and the target with it.
  if (type.flags & ts.TypeFlags.Any)
    within(argumentStep({ position }), () => shapeOf(context, type), call.arguments?.[position]);
  const resolved = resolveTarget(context, signatureTargetOf(context, typed));
  const args = call.arguments?.slice(position) ?? [];
  const inferred = inferredElementsOf(context, call, annotation);
  const values = { call, args, position, type, inferred, isEachOwn: isIntrinsic };
  if (resolved.target.kind === "json" && handover !== "checked")
    throw new Refusal(
      "unknown-target",
      "This builder takes its target as a type parameter, and JSON cannot be one. Write typeof json in its annotation.",
      call,
    );
  const list = isIntrinsic ? undefined : declaredListOf(context, called);
  // With a key of several events, the arguments' types do not say which event it is. The key's value does.
  const isKeyOpen = list?.keyPosition !== undefined && withoutMarkers(context, type).isUnion();
  const declared = handover !== "always" || isKeyOpen ? list : undefined;
  const layout = resolved.target.kind === "layout" ? resolved.target : undefined;
  let planned: Planned = { values: [], groups: [] };
  try {
    const wrapped =
      layout && planWrappedList(context, values, annotation, layout, () => groupsOf(context, call, values));
    planned = wrapped ?? planValues(context, call, values, resolved);
  } catch (error) {
    if (!declared || !refusalsIn(error).every(({ name }) => PAIRING_REFUSALS.has(name))) throw error;
  }
  checkArgumentLiterals(context, call, typed, planned.groups, layout);
  return {
    kind: "annotated-call",
    node: call,
    position,
    target: resolved.target,
    handover,
    declared,
    ...planned,
  };
}
