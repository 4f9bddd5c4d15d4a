import type ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { refusalsIn } from "../../analysis/diagnostics.js";
import { shapeOf } from "../../analysis/types/shape-of.js";
import type { Format } from "../../model/plan.js";
import type { Shape } from "../../model/shape.js";
import { membersOf, partsOfShape, sortedFields } from "../../model/shape-queries.js";

// Compares two types by their bytes. That one takes fewer values than the other is no difference.

/** Undefined for a type that bytes cannot carry, which is for the build to report. */
export function shapeIfAny(context: Context, type: ts.Type): Shape | undefined {
  try {
    return shapeOf(context, type);
  } catch (error) {
    refusalsIn(error);
    return undefined;
  }
}

/** What decides the bytes of a shape, apart from its members. */
function encodingOf(shape: Shape, format: Format): string {
  const layout = format.kind === "layout" ? format : undefined;
  const isBits = shape.layers?.some(({ kind }) => kind === "bits");
  const width = "ranges" in shape && !isBits && (shape.width ?? layout?.number);
  const fields = shape.kind === "object" ? shape.fields.filter(({ brand }) => !brand) : [];
  if (!layout) return JSON.stringify([width, sortedFields(fields).map(({ key }) => key)]);
  const hasLength = shape.kind === "string" || shape.kind === "bytes" || shape.kind === "array";
  const layers = shape.layers?.map((layer) =>
    layer.kind === "tagged" ? encodingOf(layer.tag, format) : layer,
  );
  return JSON.stringify([
    width,
    fields.map(({ key }) => key),
    hasLength && (shape.extent ?? layout.length),
    layers,
  ]);
}

function isUnmarked(shape: Shape): boolean {
  return (
    shape.kind !== "object" &&
    !shape.layers &&
    !("width" in shape && shape.width) &&
    !("extent" in shape && shape.extent)
  );
}

function partsByKey(shape: Shape): Map<string | number, Shape> {
  const keys = shape.kind === "object" ? shape.fields.map(({ key }) => key) : [];
  return new Map(partsOfShape(shape).map((part, index) => [keys[index] ?? index, part]));
}

/**
 * A member of one type has a counterpart of its kind in the other, and the format writes the two differently.
 * With "unmarked", only the parts of `type` that have no width or wrapper count.
 */
export function differOnWire(
  context: Context,
  type: ts.Type,
  declared: ts.Type,
  format: Format,
  places: "all" | "unmarked" = "all",
): boolean {
  const verdicts = new Map<Shape, Map<Shape, boolean>>();
  const membersDiffer = (one: Shape, other: Shape): boolean => {
    const known = verdicts.get(one) ?? new Map<Shape, boolean>();
    verdicts.set(one, known);
    if (!known.has(other)) {
      // A recursive type meets the same pair again.
      known.set(other, false);
      const others = partsByKey(other);
      known.set(
        other,
        ((places === "all" || isUnmarked(one)) && encodingOf(one, format) !== encodingOf(other, format)) ||
          [...partsByKey(one)].some(([key, part]) => others.has(key) && differ(part, others.get(key)!)),
      );
    }
    return known.get(other)!;
  };
  const differ = (one: Shape, other: Shape): boolean =>
    one !== other &&
    membersOf(one).some((member) => {
      const counterparts = membersOf(other).filter(({ kind }) => kind === member.kind);
      return counterparts.length > 0 && counterparts.every((each) => membersDiffer(member, each));
    });
  const [own, wanted] = type === declared ? [] : [type, declared].map((each) => shapeIfAny(context, each));
  return !!own && !!wanted && differ(own, wanted);
}
