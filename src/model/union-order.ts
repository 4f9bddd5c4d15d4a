import { createHash } from "node:crypto";
import type { Shape } from "./shape.js";
import { byCodeUnit, isScalar, keyOf, sortedFields, withLayers } from "./shape-queries.js";

const DEEPEST_COMPARED = 5;

const LONGEST_OUTLINE = 1000;

const outlines = new WeakMap<Shape, string[]>();

/** Remembered, and cut short by a hash: in a wide recursive union, it would multiply with each level. */
function outline(shape: Shape, levels: number): string {
  const known = outlines.get(shape) ?? [];
  outlines.set(shape, known);
  const text = known[levels] ?? fullOutline(shape, levels);
  return (known[levels] =
    text.length > LONGEST_OUTLINE ? createHash("sha256").update(text).digest("hex") : text);
}

/** The structure down to `levels`, free of names and of every order that carries no meaning. */
function fullOutline(shape: Shape, levels: number): string {
  // Of two members that match a value the first wins, so the one that rounds goes last.
  if (isScalar(shape)) return keyOf(shape.layers ? withLayers(shape, []) : shape).replace("f32", "~f32");
  if (shape.kind === "union")
    return `(${shape.members
      .map((member) => outline(member, levels))
      .sort()
      .join()})`;
  if (levels === 0) return shape.kind;
  const inner = (member: Shape): string => outline(member, levels - 1);
  switch (shape.kind) {
    case "array":
      return `array ${shape.typedArray ?? ""} ${inner(shape.element)}`;
    case "set":
      return `set ${inner(shape.element)}`;
    case "map":
      return `typed map ${inner(shape.key)} ${inner(shape.value)}`;
    case "tuple":
      return `[${shape.elements.map(({ arity, item }) => arity + inner(item)).join()}]`;
    case "object": {
      const fields = sortedFields(shape.fields).map(
        (field) => JSON.stringify(field.key) + inner(field.shape),
      );
      return `object {${fields.join()}} ${shape.index ? inner(shape.index.value) : ""}`;
    }
  }
}

/** The checker orders members by when it first met them, which differs between builds. Bytes must not. */
export function compareMembers(left: Shape, right: Shape): number {
  if (isScalar(left) !== isScalar(right)) return isScalar(left) ? -1 : 1;
  for (let levels = 1; levels <= DEEPEST_COMPARED; levels++) {
    const order = byCodeUnit(outline(left, levels), outline(right, levels));
    if (order !== 0) return order;
  }
  return 0;
}
