import type { Tag } from "../runtime/signatures.js";
import type { ContainerShape, Element, Field, Layer, NumericShape, ScalarShape, Shape } from "./shape.js";

function isContainer(shape: Shape): shape is ContainerShape {
  const { kind } = shape;
  return kind === "array" || kind === "set" || kind === "map" || kind === "tuple" || kind === "object";
}

export function isScalar(shape: Shape): shape is ScalarShape {
  return shape.kind !== "union" && !isContainer(shape);
}

export function membersOf(shape: Shape): readonly Shape[] {
  return shape.kind === "union" ? shape.members : [shape];
}

export function unionOf(members: readonly Shape[]): Shape {
  return members.length === 1 ? members[0]! : { kind: "union", members };
}

export function allows(shape: Shape, kind: Shape["kind"]): boolean {
  return membersOf(shape).some((member) => member.kind === kind);
}

export function withoutUndefined(shape: Shape): Shape {
  return allows(shape, "undefined")
    ? unionOf(membersOf(shape).filter(({ kind }) => kind !== "undefined"))
    : shape;
}

export function layerOf<Kind extends Layer["kind"]>(
  shape: Shape,
  kind: Kind,
): (Layer & { kind: Kind }) | undefined {
  return shape.layers?.find((layer): layer is Layer & { kind: Kind } => layer.kind === kind);
}

export function withLayers<Same extends Shape>(shape: Same, layers: readonly Layer[]): Same {
  return { ...shape, layers: layers.length > 0 ? layers : undefined };
}

export function partsOfShape(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case "array":
    case "set":
      return [shape.element];
    case "map":
      return [shape.key, shape.value];
    case "tuple":
      return shape.elements.map(({ item }) => item);
    case "object":
      return [...shape.fields.map((field) => field.shape), ...(shape.index ? [shape.index.value] : [])];
    default:
      return shape.kind === "union" ? shape.members : [];
  }
}

/** The number that a literal of a numeric shape stands for. */
export function literalValue(source: string): number | bigint {
  return source.endsWith("n") ? BigInt(source.slice(0, -1)) : Number(source);
}

export function fitsBits(
  value: number | bigint,
  { size, signed }: { size: number; signed: boolean },
): boolean {
  const least = signed ? -(2 ** (size - 1)) : 0;
  return Number.isInteger(value) && value >= least && value < least + 2 ** size;
}

export function tagOf(shape: Shape): Tag {
  return ("width" in shape && shape.width) || shape.kind;
}

/** The shape takes other numbers than its width does, as `u16 & varint` and `varint<i32>` do. */
export function hasOwnRange(shape: Shape): boolean {
  if (shape.kind !== "number" || !shape.width) return false;
  return shape.ranges.some((range) => range !== shape.width) || isTwosComplement(shape);
}

/** A varint that can be negative. */
export function isTwosComplement({ width, ranges, literals }: NumericShape): boolean {
  return width === "varint" && [...ranges, ...literals].some((each) => /^[i-]/.test(each));
}

export function byCodeUnit(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

export function sortedFields(fields: readonly Field[]): Field[] {
  return fields.toSorted((left, right) => byCodeUnit(left.key, right.key));
}

/** How many values a list of elements takes. `most` is -1 for no limit. */
export function countsOf(elements: readonly Element<unknown>[]): { least: number; most: number } {
  const least = elements.filter(({ arity }) => arity === "one").length;
  return { least, most: elements.some(({ arity }) => arity === "rest") ? -1 : elements.length };
}

/** The one number of values that all these lists take, if there is one. */
export function fixedCountOf(lists: readonly (readonly Element<unknown>[])[]): number | undefined {
  const [count, other] = new Set(lists.map(countsOf).flatMap(({ least, most }) => [least, most]));
  return other === undefined ? count : undefined;
}

/** Each list has a fixed length, and no two have the same. */
export function differInLength(lists: readonly (readonly Element<unknown>[])[]): boolean {
  const isFixed = lists.flat().every(({ arity }) => arity === "one");
  return isFixed && new Set(lists.map(({ length }) => length)).size === lists.length;
}

/** The values of a shape that has only a few, as JavaScript source. */
export function literalsOf(shape: Shape): readonly string[] | undefined {
  if (shape.kind === "boolean") return shape.only === undefined ? undefined : [String(shape.only)];
  if ("ranges" in shape && shape.ranges.length === 0 && shape.literals.length > 0) return shape.literals;
  if (shape.kind === "string" && shape.templates.length === 0 && shape.literals.length > 0) {
    return shape.literals.map((literal) => JSON.stringify(literal));
  }
  return undefined;
}

/** The index or key whose literal value tells some tuples or objects apart, and each one's values. */
export interface Discriminant {
  readonly member: string | number;
  readonly cases: readonly (readonly string[])[];
}

/** In the order of `fields`, unless they are given in another. */
export function requiredMembersOf(
  shape: Shape,
  order = (fields: readonly Field[]) => fields,
): Map<string | number, Shape> {
  const required = new Map<string | number, Shape>();
  if (shape.kind === "object") {
    for (const field of order(shape.fields)) if (!field.optional) required.set(field.key, field.shape);
  } else if (shape.kind === "tuple") {
    for (const { arity, item } of shape.elements) {
      if (arity !== "one") break;
      required.set(required.size, item);
    }
  }
  return required;
}

export function discriminantOf(shapes: readonly Shape[]): Discriminant | undefined {
  const required = shapes.map((shape) => requiredMembersOf(shape, sortedFields));
  for (const member of required[0]?.keys() ?? []) {
    const cases = required.map((members) => (members.has(member) && literalsOf(members.get(member)!)) || []);
    const all = cases.flat();
    if (cases.every((values) => values.length > 0) && new Set(all).size === all.length)
      return { member, cases };
  }
  return undefined;
}

const keys = new WeakMap<object, string>();

/** Equal only for shapes that need the same code. A part that was met before is written as its number. */
export function keyOf(shape: Shape): string {
  let key = keys.get(shape);
  if (key === undefined) {
    const seen = new Map<Shape, number>();
    const numberRepeats = (name: string, value: Shape | undefined): unknown => {
      // A shape's copy with other layers shares these with it, which `stringify` would take for a cycle.
      if (name === "elements" || name === "fields")
        return (value as unknown as object[]).map((each) => ({ ...each }));
      if (name === "index") return value && { ...value };
      if (typeof value !== "object" || !(isContainer(value) || value.kind === "union")) return value;
      if (seen.has(value)) return seen.get(value);
      seen.set(value, seen.size);
      return value;
    };
    keys.set(shape, (key = isScalar(shape) ? JSON.stringify(shape) : JSON.stringify(shape, numberRepeats)));
  }
  return key;
}

/** The elements of a packet or a line. An array is one rest element; any other shape is no list. */
export function listElementsOf(shape: Shape): readonly Element[] | undefined {
  if (shape.kind === "array") return [{ item: shape.element, arity: "rest" }];
  return shape.kind === "tuple" ? shape.elements : undefined;
}

/** A codec writes such a value as `pack` writes its elements. */
export function isTuples(shape: Shape): boolean {
  const members = membersOf(shape);
  return members.length > 0 && members.every(({ kind }) => kind === "tuple");
}
