import type { Element, Field, Shape } from "../../shape.js";
import { allows, membersOf, partsOfShape, withoutUndefined } from "../../shape-queries.js";

// JSON has no undefined and no dates. A type's *received shape* also takes what `JSON.stringify` writes in their
// place, so that the usual checks, with their rule for unions, can judge a value before any of it is converted.

export function readsNullAsUndefined(shape: Shape): boolean {
  return allows(shape, "undefined") && !allows(shape, "null") && !membersOf(shape).some(takesAnything);
}

export function takesAnything(shape: Shape): boolean {
  return shape.kind === "object" && shape.takes === "anything";
}

/** Under `exactOptionalPropertyTypes`, an optional member may be missing, but may not be undefined. */
export function presentShapeOf(member: Field | Element): Shape {
  const [shape, isOptional] =
    "key" in member ? [member.shape, member.optional] : [member.item, member.arity === "optional"];
  return isOptional && member.isExact ? withoutUndefined(shape) : shape;
}

const converting = new WeakMap<Shape, boolean>();

/** Some value of the shape, or some part of one, is not what `JSON.parse` gives for it. */
export function needsConversion(root: Shape): boolean {
  if (!converting.has(root)) {
    const found = new Set([root]);
    // The undefined in `null | undefined` is never converted, so it is not looked at by itself.
    for (const shape of found)
      for (const part of partsOfShape(shape))
        if (shape.kind !== "union" || part.kind !== "undefined") found.add(part);
    converting.set(
      root,
      [...found].some((shape) => shape.kind === "date" || readsNullAsUndefined(shape)),
    );
  }
  return converting.get(root)!;
}

function receivedField(field: Field): Field {
  const shape = receivedShapeOf(presentShapeOf(field));
  if (field.optional) return { ...field, shape };
  // `JSON.stringify` leaves out a key whose value is undefined.
  return { ...field, shape, optional: takesAnything(field.shape) };
}

function receivedMembers(shape: Shape): Shape[] {
  // A date's test goes before that of all strings. Of other members that fit equally well, the first is taken.
  const rank = (member: Shape): number => (member.kind === "date" ? -1 : Number(needsConversion(member)));
  const members = membersOf(shape)
    .toSorted((left, right) => rank(left) - rank(right))
    .map((member) => (member.kind === "undefined" ? member : receivedShapeOf(member)));
  return readsNullAsUndefined(shape) ? [...members, { kind: "null" }] : members;
}

function receivedParts(shape: Shape): Partial<Shape> {
  switch (shape.kind) {
    case "date":
      return { mayBeText: true };
    case "undefined":
    case "union":
      return { kind: "union", members: receivedMembers(shape) };
    case "array":
      return { element: receivedShapeOf(shape.element) };
    case "tuple":
      return {
        elements: shape.elements.map((each) => ({ ...each, item: receivedShapeOf(presentShapeOf(each)) })),
      };
    case "object": {
      const { fields, index } = shape;
      return {
        fields: fields.map(receivedField),
        index: index && { ...index, value: receivedShapeOf(index.value) },
      };
    }
    default:
      return {};
  }
}

const received = new WeakMap<Shape, Shape>();

export function receivedShapeOf(shape: Shape): Shape {
  let result = received.get(shape);
  if (!result) {
    // It is known before its parts are, since one of them may be the type itself.
    received.set(shape, (result = { ...shape }));
    Object.assign(result, receivedParts(shape));
  }
  return result;
}
