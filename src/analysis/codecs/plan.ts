import type TS from "typescript";
import { formatOf } from "../../model/formats/formats.js";
import type { CodecPlan, Format } from "../../model/plan.js";
import type { Context } from "../context.js";
import { Refusal, refusalsIn, within } from "../diagnostics.js";
import type { Site } from "../site.js";
import { wireShapeOf, type Origin } from "../sources/wire-type.js";
import { functionName, outermostWrapper } from "../syntax.js";
import { checkShape, refuseOpaque } from "../types/format-rules.js";
import { boundShapeOf, checkedShapeOf, shapeOf, type TypeBindings } from "../types/shape-of.js";
import { isJsonTarget } from "../types/target.js";
import { codecTypeOf, isCodecParameter, targetOfCodec, type CodecType } from "./codec-type.js";
import { noOwnCodec, ownCodecAt } from "./own-codec.js";

export function isOpenType(error: unknown): boolean {
  return refusalsIn(error).some(({ name }) => name === "unresolved-type");
}

export function callsFunctions({ target, shape }: CodecPlan): boolean {
  return formatOf(target).callsFunctions(shape, true);
}

/** The plan of a new codec, or code for the one that generic code has at `place`. */
export function codecFor(
  context: Context,
  place: TS.Node,
  wanted: CodecType,
  origin?: Origin,
): CodecPlan | string {
  // JSON keeps undeclared keys, so it has no lost ones to look for, and it can read a member of any type.
  const isJson = isJsonTarget(context, wanted.target);
  try {
    shapeOf(context, wanted.value, isJson ? "json" : "bytes");
  } catch (error) {
    if (!isOpenType(error)) throw error;
    const own = ownCodecAt(context, place, wanted);
    if (own) return own;
    throw noOwnCodec(context, wanted);
  }
  const target = codecFormatOf(context, wanted);
  const shape = isJson
    ? refuseOpaque(shapeOf(context, wanted.value, "json"))
    : wireShapeOf(context, wanted.value, origin, target);
  return checkedPlan({ target, shape, checked: checkedShapeOf(context, wanted.value) });
}

/** The plan of a codec for a generic type, whose type parameters stand for `bindings`. */
export function boundCodecFor(context: Context, wanted: CodecType, bindings: TypeBindings): CodecPlan {
  const target = codecFormatOf(context, wanted);
  try {
    const [shape, checked] = ([target.kind === "json" ? "json" : "bytes", "checks"] as const).map((purpose) =>
      boundShapeOf(context, wanted.value, bindings, purpose),
    );
    return checkedPlan({
      target,
      shape: formatOf(target).isSelfDescribing ? refuseOpaque(shape!) : shape!,
      checked: checked!,
    });
  } catch (error) {
    if (!isOpenType(error)) throw error;
    throw new Refusal(
      "missing-type-argument",
      `is for ${context.checker.typeToString(wanted.value)}, and the arguments give that another type than the result is declared to have. Write the type argument.`,
    );
  }
}

function codecFormatOf(context: Context, wanted: CodecType): Format {
  const { target } = targetOfCodec(context, wanted);
  if (target.kind === "overload")
    throw new Refusal(
      "unknown-target",
      "is for an overload set, which has no codec. Use a layout, JSON or MessagePack.",
    );
  return target;
}

function checkedPlan(plan: CodecPlan): CodecPlan {
  checkShape(plan.target, "codec", plan.shape);
  return plan;
}

/** `codec<T>()`, or `codec<T>` without the call. */
export function planCodec(
  context: Context,
  node: TS.CallExpression | TS.ExpressionWithTypeArguments,
): CodecPlan | Site {
  const { ts, checker } = context;
  const type = checker.getTypeAtLocation(node);
  const wanted = codecTypeOf(
    context,
    ts.isCallExpression(node) ? type : type.getCallSignatures()[0]!.getReturnType(),
  )!;
  const { parent } = outermostWrapper(ts, node);
  if (ts.isParameter(parent) && isCodecParameter(context, parent)) {
    const owner = functionName(ts, parent.parent);
    return { kind: "codec-default", node, parameter: parent.name.getText(), owner };
  }
  const [written] = node.typeArguments ?? [];
  if (!written) {
    throw new Refusal(
      "missing-type-argument",
      "codec needs its type, and never infers it. Write it out, as in codec<User>().",
      node,
    );
  }
  const codec = within("type argument T", () => codecFor(context, node, wanted), written);
  if (typeof codec !== "string") return codec;
  if (!ts.isCallExpression(node))
    throw new Refusal("unresolved-type", `Only the caller knows this type. Use ${codec}.`, node);
  return { kind: "own-codec", node, code: codec };
}
