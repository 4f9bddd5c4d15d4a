import type { NumericShape, Place, ScalarShape, Shape, TaggedLayer } from "../../shape.js";
import { layerOf, literalsOf, membersOf, requiredMembersOf, withLayers } from "../../shape-queries.js";
import { summarize } from "../../summarize.js";
import { FormatFault } from "../fault.js";
import { checkLiterals } from "./scalars.js";

// A union is read by the literals that tell its members apart. All that `Tagged` does is give them a wire type.

const DEEPEST_TAG = 4;

/** What a custom function writes has no place on the wire that the build knows. */
function innerMembersOf(shape: Shape): Map<string | number, Shape> {
  return layerOf(shape, "custom") ? new Map<string, Shape>() : requiredMembersOf(shape);
}

export function shapeAt(shape: Shape | undefined, [key, ...rest]: Place): Shape | undefined {
  return shape && key !== undefined ? shapeAt(innerMembersOf(shape).get(key), rest) : shape;
}

/** The places of a shape's literals, in the order of their bytes. */
function literalPlacesIn(shape: Shape, levels = DEEPEST_TAG): Place[] {
  if (literalsOf(shape)) return [[]];
  if (levels === 0) return [];
  return [...innerMembersOf(shape)].flatMap(([key, member]) =>
    literalPlacesIn(member, levels - 1).map((place) => [key, ...place]),
  );
}

/** A place at which the literals sort some members into several groups. */
export interface Split<Item> {
  readonly place: Place;
  readonly groups: readonly { readonly literals: readonly string[]; readonly items: readonly Item[] }[];
}

export function splitsOf<Item>(items: readonly Item[], shapeOf: (item: Item) => Shape): Split<Item>[] {
  return literalPlacesIn(shapeOf(items[0]!)).flatMap((place) => {
    let groups: Split<Item>["groups"] = [];
    for (const item of items) {
      const shape = shapeAt(shapeOf(item), place);
      const literals = shape && literalsOf(shape);
      if (!literals) return [];
      const met = groups.filter((group) => group.literals.some((each) => literals.includes(each)));
      const joined = {
        literals: [...new Set([...met.flatMap((group) => group.literals), ...literals])],
        items: [...met.flatMap((group) => group.items), item],
      };
      groups = [...groups.filter((group) => !met.includes(group)), joined];
    }
    return groups.length > 1 ? { place, groups } : [];
  });
}

/** Equal for literals that are written alike. */
export function wireTypeOf(shape: Shape): string {
  return JSON.stringify({
    ...shape,
    ranges: undefined,
    literals: undefined,
    templates: undefined,
    only: undefined,
  });
}

function isPlain(shape: Shape): boolean {
  return (
    !shape.layers && !("width" in shape && shape.width) && !("extent" in shape && shape.extent !== undefined)
  );
}

/** By a union, or by a group of its members: each member asks for the same ones. */
const knownSplits = new WeakMap<object, Split<Shape>[]>();

/**
 * The places in `member` of the literals that a `Tagged` of `union` writes as `tag`. The whole union decides,
 * so a narrowed value is written as it was before.
 */
export function tagPlacesOf(member: Shape, union: Shape, tag: Shape, inner: readonly Place[]): Place[] {
  const bare = withLayers(member, []);
  const isFree = (place: Place): boolean => {
    const shape = shapeAt(bare, place);
    return (
      shape?.kind === tag.kind && isPlain(shape) && !inner.some((other) => other.join() === place.join())
    );
  };
  let group: readonly Shape[] = membersOf(union).filter(
    ({ kind }) => kind !== "null" && kind !== "undefined",
  );
  const used: Place[] = group.length === 1 ? literalPlacesIn(bare) : [];
  if (group.length === 1) return (used.some(isFree) ? used.filter(isFree) : used).slice(0, 1);
  for (let key: object = union; group.length > 1; key = group) {
    const splits = knownSplits.get(key) ?? splitsOf(group, (each) => each);
    knownSplits.set(key, splits);
    const split = splits.find(({ place }) => isFree(place)) ?? splits[0];
    if (!split) break;
    used.push(split.place);
    const [own] = literalsOf(shapeAt(bare, split.place) ?? bare) ?? [];
    group = split.groups.find(({ literals }) => literals.includes(own!))?.items ?? [];
    // In `[1, 1] | [1, 2] | [2, 1]`, the last member needs no second literal, but it is a tag like the others'.
    const later = split.groups.flatMap(({ items }) =>
      group.length === 1 && items.length > 1 ? splitsOf(items, (each) => each).slice(0, 1) : [],
    );
    for (const { place } of later)
      if (
        isFree(place) &&
        literalsOf(shapeAt(bare, place)!) &&
        !used.some((each) => each.join() === place.join())
      )
        used.push(place);
  }
  return used.some(isFree) ? used.filter(isFree) : used.slice(0, 1);
}

function asTag(literal: Shape, tag: ScalarShape): Shape {
  if (literal.kind !== tag.kind) {
    const example =
      literal.kind === "string"
        ? "Fixed<string, 4> or CString"
        : literal.kind === "boolean"
          ? "boolean"
          : literal.kind === "bigint"
            ? "u64"
            : "u8";
    throw new FormatFault(
      `is told apart by ${summarize(literal)}, which cannot be written as ${summarize(tag)}`,
      `Give Tagged a type for that literal, such as ${example}`,
    );
  }
  if (!isPlain(literal)) {
    if (wireTypeOf(literal) === wireTypeOf(tag)) return literal;
    throw new FormatFault(
      `is told apart by ${summarize(literal)}, which has a wire type other than that of its Tagged`,
      "Leave the literal plain",
    );
  }
  if (literal.kind === "boolean") return { ...tag, only: literal.only } as Shape;
  const { literals } = literal as Extract<Shape, { literals: unknown }>;
  if ("ranges" in tag) checkLiterals(literal as NumericShape, tag.ranges);
  return (
    tag.kind === "string" ? { ...tag, literals, templates: [] } : { ...tag, ranges: [], literals }
  ) as Shape;
}

function retagged(shape: Shape, [key, ...rest]: Place, tag: ScalarShape): Shape {
  if (key === undefined) return asTag(shape, tag);
  const inner = (member: Shape): Shape => retagged(withTags(member), rest, tag);
  if (shape.kind === "tuple") {
    const element = shape.elements[key as number]!;
    return {
      ...shape,
      elements: shape.elements.with(key as number, { ...element, item: inner(element.item) }),
    };
  }
  if (shape.kind !== "object") return shape;
  return {
    ...shape,
    fields: shape.fields.map((field) =>
      field.key === key ? { ...field, shape: inner(field.shape) } : field,
    ),
  };
}

function applyTag(shape: Shape, { places, tag }: TaggedLayer): Shape {
  if (places.length === 0) {
    throw new FormatFault(
      "is Tagged, but no literal tells its members apart",
      "Give each member a literal of its own at the same index or key, as in Tagged<[1, string] | [2, i16], u8>",
    );
  }
  return places.reduce((tagged, place) => retagged(tagged, place, tag), shape);
}

/** The shape without its `Tagged` layers, and with the wire types that they give to its literals. */
export function withTags(shape: Shape): Shape {
  if (!layerOf(shape, "tagged")) return shape;
  let tagged = withLayers(shape, []);
  for (const layer of shape.layers!) {
    tagged =
      layer.kind === "tagged"
        ? applyTag(tagged, layer)
        : withLayers(tagged, [...(tagged.layers ?? []), layer]);
  }
  return tagged;
}
