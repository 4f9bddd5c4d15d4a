import type TS from "typescript";
import { withTags } from "../../model/formats/layout/tags.js";
import type { LayoutTarget, StaticValues } from "../../model/plan.js";
import type { Shape } from "../../model/shape.js";
import { countsOf, listElementsOf, membersOf, unionOf } from "../../model/shape-queries.js";
import { compareMembers } from "../../model/union-order.js";
import type { Context } from "../context.js";
import { Refusal, within } from "../diagnostics.js";
import { wireShapeOf } from "../sources/wire-type.js";
import { isWrapped } from "../types/layers.js";
import { checkShape } from "../types/format-rules.js";
import { unionMembers } from "../types/markers.js";
import { shapeOf } from "../types/shape-of.js";
import { elementsOf, withoutMarkers } from "../types/tuple-elements.js";
import { restParameterOf, type Annotation } from "./annotation.js";
import { ambiguous, elementAt, type ArgumentGroup, type CallValues } from "./argument-types.js";
import { argumentStep } from "./values.js";

// A list of values can have wrappers of its own, as in `wire.pack<Framed<[u8, string], "u16">>(1, "a")`.
// It is then written as one value of that type.

export function wrappedValuesOf(wrapped: Shape, layout: LayoutTarget): StaticValues {
  within("the list", () => checkShape(layout, "packet", wrapped));
  const alternatives = membersOf(wrapped).map((member) => listElementsOf(withTags(member))!);
  return { kind: "static", alternatives, wrapped };
}

function isWrappedTuple(context: Context, type: TS.Type): boolean {
  return unionMembers(type).some(
    (member) => isWrapped(context, member) && context.checker.isTupleType(withoutMarkers(context, member)),
  );
}

/** The members of a list's type that the arguments can be, so that the others cost no code and no test. */
function fittingMembers(context: Context, { args, type }: CallValues): readonly TS.Type[] {
  const { ts, checker } = context;
  const members = unionMembers(type);
  if (members.length === 1 || args.some(ts.isSpreadElement)) return members;
  const fitting = members.filter((member) => {
    const elements = elementsOf(context, member) ?? [];
    const { least, most } = countsOf(elements);
    const fits = (node: TS.Expression, index: number): boolean => {
      const { item } = elementAt(elements, index, args.length);
      // Only literals rule a member out. The type of an object or array literal here is that of one member.
      const isLiteral = unionMembers(item).every(({ flags }) => flags & ts.TypeFlags.Literal);
      return (
        !isLiteral ||
        unionMembers(checker.getTypeAtLocation(node)).some(
          (own) => checker.isTypeAssignableTo(own, item) || !(own.flags & ts.TypeFlags.Literal),
        )
      );
    };
    return args.length >= least && (most < 0 || args.length <= most) && args.every(fits);
  });
  return fitting.length > 0 ? fitting : members;
}

function declaredValues(
  context: Context,
  values: CallValues,
  groups: readonly ArgumentGroup[],
  layout: LayoutTarget,
): StaticValues {
  // A generic list in a wrapper still takes its values' types from where they were declared.
  for (const argument of groups.flatMap((group) =>
    "alternatives" in group ? group.alternatives.flat() : [],
  )) {
    const { item, origin, node } = argument;
    if (origin) within(argumentStep(argument), () => wireShapeOf(context, item, origin, layout), node);
  }
  const shapes = fittingMembers(context, values).map((member) =>
    within("the list", () => shapeOf(context, member)),
  );
  for (const shape of shapes) wrappedValuesOf(shape, layout);
  try {
    return wrappedValuesOf(unionOf(shapes.sort(compareMembers)), layout);
  } catch (error) {
    throw error instanceof Refusal ? ambiguous(error.toDiagnostic(values.call).message) : error;
  }
}

/** Undefined unless the call's list is declared with wrappers, or is the spread of a tuple that has some. */
export function planWrappedList(
  context: Context,
  values: CallValues,
  { type: declared }: Annotation,
  layout: LayoutTarget,
  groupsOf: () => ArgumentGroup[],
): { values: StaticValues[]; groups: ArgumentGroup[] } | undefined {
  const { ts, checker } = context;
  const { args, inferred, type, position } = values;
  const spreads = args.filter(ts.isSpreadElement);
  const own = spreads.filter(({ expression }) => !restParameterOf(context, expression));
  const isOpen =
    inferred && withoutMarkers(context, declared).isTypeParameter() && !isWrapped(context, declared);
  // Forwarded values bring their wrappers with them.
  if (isWrapped(context, type) && !(isOpen && own.length < spreads.length)) {
    const groups = groupsOf();
    return { values: [declaredValues(context, values, groups, layout)], groups };
  }
  const spread =
    inferred && own.find(({ expression }) => isWrappedTuple(context, checker.getTypeAtLocation(expression)));
  if (!spread) return undefined;
  if (args.length > 1 || !isOpen) {
    throw new Refusal(
      "ambiguous-layout",
      "This tuple has a wrapper such as Framed or Tagged, which a spread among other values would drop. Pass it as one value, without the dots.",
      spread,
    );
  }
  const plan = (): StaticValues => {
    const { expression } = spread;
    const shape = within(argumentStep({ position }), () =>
      wireShapeOf(context, checker.getTypeAtLocation(expression), (trail) => trail.of(expression), layout),
    );
    return wrappedValuesOf(shape, layout);
  };
  return { values: [within("", plan, spread)], groups: [] };
}
