import type TS from "typescript";
import { formatOf } from "../../model/formats/formats.js";
import type { Format, LayoutTarget, Target } from "../../model/plan.js";
import { LAYOUT_CHOICES } from "../../runtime/layouts/options.js";
import { perProgram, type Context } from "../context.js";
import { Refusal } from "../diagnostics.js";
import { isUnresolved } from "./builtins.js";
import { markerName, propertyType, unionMembers } from "./markers.js";
import { elementsOf } from "./tuple-elements.js";

/** A target, and for an overload set the type of value that each handler takes. */
export interface ResolvedTarget {
  readonly target: Target;
  readonly handlers: readonly TS.Type[];
}

function unknownTarget(what: string, fix: string): Refusal {
  return new Refusal("unknown-target", `The build cannot tell ${what}. ${fix}.`);
}

function unknownOption(name: string): Refusal {
  return unknownTarget(
    `the layout's "${name}" option`,
    "Write the options as literals in the call of layout, or declare them as const",
  );
}

function layoutOf(context: Context, description: TS.Type): LayoutTarget {
  const { TypeFlags } = context.ts;
  const more = propertyType(context, description, "more")?.getNonNullableType();
  const choices = Object.keys(LAYOUT_CHOICES).map((name) => {
    if (name === "number" && !more) return [name, undefined];
    const value = propertyType(context, name === "number" ? more! : description, name);
    if (value && value.flags & TypeFlags.Undefined) return [name, undefined];
    if (!value?.isStringLiteral()) throw unknownOption(name);
    return [name, value.value === "none" ? undefined : value.value];
  });
  const functions = ["custom", "checksums"].map((name) => {
    const names = more && propertyType(context, propertyType(context, more, name)!, "0")!;
    if (!names || names.flags & TypeFlags.Never) return [name, undefined];
    const literals = unionMembers(names).filter((each) => each.isStringLiteral());
    if (literals.length < unionMembers(names).length) throw unknownOption(name);
    return [name, literals.map(({ value }) => value).sort()];
  });
  return { kind: "layout", ...Object.fromEntries([...choices, ...functions]) } as LayoutTarget;
}

function handlersOf(context: Context, description: TS.Type): TS.Type[] {
  const { checker } = context;
  const tuple = propertyType(context, description, "handlers");
  const elements = tuple && elementsOf(context, tuple);
  if (!elements?.every(({ arity }) => arity === "one")) {
    throw unknownTarget("the handlers of this overload set", "List them one by one in the call of overload");
  }
  return elements.map(({ item }, index) => {
    const [signature, other] = item.getCallSignatures();
    if (!signature || other) {
      throw unknownTarget(`what handler ${index} takes`, "Give each handler exactly one signature");
    }
    if (signature.parameters.length === 0) return checker.getUnknownType();
    const taken =
      signature.typeParameters && propertyType(context, description, "taken")?.getNonNullableType();
    const erased = taken && elementsOf(context, taken)?.[index]?.item.getCallSignatures()[0];
    const parameter = (erased ?? signature).getTypeParameterAtPosition(0);
    return parameter.isTypeParameter()
      ? (checker.getBaseConstraintOfType(parameter) ?? checker.getUnknownType())
      : parameter;
  });
}

export const resolveTarget = perProgram((context, type: TS.Type): ResolvedTarget => {
  const isChoice =
    type.isUnion() &&
    !type.types.every((each) =>
      isSameTarget(resolveTarget(context, each), resolveTarget(context, type.types[0]!)),
    );
  const description =
    isUnresolved(context, type) || isChoice ? undefined : propertyType(context, type, markerName("target"));
  const format = description && propertyType(context, description, "format");
  switch (format?.isStringLiteral() && format.value) {
    case "msgpack":
      return { target: { kind: "msgpack" }, handlers: [] };
    case "json":
      return { target: { kind: "json" }, handlers: [] };
    case "raw":
      return { target: layoutOf(context, description!), handlers: [] };
    case "overload":
      return { target: { kind: "overload" }, handlers: handlersOf(context, description!) };
    default:
      throw unknownTarget(
        "which target these values are for",
        "Use typeof one layout, one overload set or json as the second argument of Variadic",
      );
  }
});

/** Unlike `resolveTarget`, this takes any type. */
export const isJsonTarget = perProgram((context, type: TS.Type): boolean => {
  const description = propertyType(context, type, markerName("target"));
  const format = description && propertyType(context, description, "format");
  return !!format?.isStringLiteral() && format.value === "json";
});

export function resolveFormat(context: Context, type: TS.Type): Format {
  return resolveTarget(context, type).target as Format;
}

function nameOf(target: Target): string {
  return target.kind === "overload" ? "the overload set" : formatOf(target).fullName;
}

export function isSameTarget(left: ResolvedTarget, right: ResolvedTarget): boolean {
  return (
    nameOf(left.target) === nameOf(right.target) &&
    left.handlers.length === right.handlers.length &&
    left.handlers.every((handler, index) => handler === right.handlers[index])
  );
}

export function describeTarget({ checker }: Context, { target, handlers }: ResolvedTarget): string {
  if (target.kind !== "overload") return nameOf(target);
  return `${nameOf(target)} of (${handlers.map((handler) => checker.typeToString(handler)).join(", ")})`;
}
