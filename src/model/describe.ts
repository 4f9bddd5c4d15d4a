import { createHash } from "node:crypto";
import type { Format } from "./plan.js";
import type { Element, Extent, Layer, NumericShape, ObjectShape, Shape } from "./shape.js";
import {
  allows,
  isScalar,
  membersOf,
  partsOfShape,
  sortedFields,
  unionOf,
  withLayers,
} from "./shape-queries.js";
import { summarize } from "./summarize.js";
import { formatOf } from "./formats/formats.js";

// A type in full, much as it is written, without the names of its aliases and interfaces.

/** A type that uses another twice, level after level, would double each time. A longer text ends in its hash. */
const LONGEST_TEXT = 2000;

export function describeElements<Item>(
  elements: readonly Element<Item>[],
  describeItem: (item: Item) => string,
): string {
  return elements
    .map(({ item, arity, label }) => {
      const text = describeItem(item);
      if (arity === "rest") return `...${text.includes(" ") ? `(${text})` : text}[]`;
      return label
        ? `${label}${arity === "optional" ? "?" : ""}: ${text}`
        : arity === "optional"
          ? `(${text})?`
          : text;
    })
    .join(", ");
}

function narrowed(values: string, type: string): string {
  return `${values.includes(" | ") ? `(${values})` : values} & ${type}`;
}

function describeNumeric(shape: NumericShape): string {
  const { width, ranges, literals } = shape;
  const values = summarize(shape, Infinity);
  if (!width || (ranges.join() === width && literals.length === 0)) return values;
  return literals.length === 0 && ranges.length === 1 ? `${width}<${values}>` : narrowed(values, width);
}

function withExtent(text: string, extent: Extent | undefined): string {
  if (extent === undefined) return text;
  if (extent === "nul") return text === "string" ? "CString" : narrowed(text, "CString");
  if (typeof extent === "number") return `Fixed<${text}, ${extent}>`;
  return extent === "trailing" ? `Trailing<${text}>` : `Prefixed<${text}, "${extent}">`;
}

class Description {
  private readonly texts = new Map<Shape, string>();
  /** A type that holds itself is spelt once, after `#1 =`, and is `#1` from then on. */
  private recursive = 0;

  constructor(private readonly hasWrappers: boolean) {}

  of(shape: Shape): string {
    const known = this.texts.get(shape);
    if (known !== undefined) return known;
    // A cycle through a tuple or an object is numbered there, and not at the array around it too.
    const isPassage =
      shape.kind === "array" && (shape.element.kind === "tuple" || shape.element.kind === "object");
    const isRecursive = !isScalar(shape) && shape.kind !== "union" && !isPassage && holds(shape, shape);
    if (isRecursive) this.texts.set(shape, `#${++this.recursive}`);
    const before = this.recursive;
    let text = this.wrapped(shape);
    if (text.length > LONGEST_TEXT)
      text = `${text.slice(0, LONGEST_TEXT / 2)}... (sha256 ${createHash("sha256").update(text).digest("hex")})`;
    if (isRecursive) return `(${this.texts.get(shape)} = ${text})`;
    if (this.recursive === before) this.texts.set(shape, text);
    return text;
  }

  /** The layers that all members of a union share are spelt around it, with the null that they take. */
  private wrapped(shape: Shape): string {
    const members = membersOf(shape);
    const present = members.filter(({ kind }) => kind !== "null" && kind !== "undefined");
    const outermost = new Set(present.map(({ layers }) => JSON.stringify(layers?.at(-1) ?? "")));
    const isLifted =
      this.hasWrappers &&
      outermost.size === 1 &&
      present[0]!.layers &&
      !present.some((each) => each !== shape && holds(each, each));
    if (!isLifted) return this.core(shape);
    const layer = present[0]!.layers!.at(-1)!;
    const inside = (each: Shape): Shape => {
      const rest = withLayers(each, each.layers?.slice(0, -1) ?? []);
      return layer.kind === "prefixed" && "extent" in rest ? { ...rest, extent: undefined } : rest;
    };
    // A null that no wrapper further in allows is this one's to write, or stands beside it.
    const allowsNull = (each: Layer): boolean => "nullable" in each && each.nullable;
    const isInside = (each: Shape): boolean =>
      each.kind !== "null" || present.some(({ layers }) => layers!.some(allowsNull));
    const inner = this.wrapped(unionOf(members.filter(isInside).map(inside)));
    const isNullElsewhere = allowsNull(layer) && !allows(shape, "null");
    const text = this.layer(layer, isNullElsewhere ? `null | ${inner}` : inner);
    return members.every(isInside) ? text : `${text} | null`;
  }

  private layer(layer: Layer, text: string): string {
    switch (layer.kind) {
      case "framed":
      case "prefixed": {
        const name = layer.kind === "framed" ? "Framed" : "Prefixed";
        return `${name}<${text}, "${layer.prefix}"${layer.add ? `, ${layer.add}` : ""}>`;
      }
      case "padded":
        return `Padded<${text}, ${layer.multiple}>`;
      case "checksummed":
        return `Checksummed<${text}, ${JSON.stringify(layer.name)}, ${layer.size}>`;
      case "custom":
        return `Custom<${text}, ${JSON.stringify(layer.name)}>`;
      case "counted":
        return `Counted<${text}, ${JSON.stringify(layer.field)}>`;
      case "tagged": {
        const places = layer.places.map((place) => JSON.stringify(place)).join(" and ");
        return `Tagged<${text}, ${this.of(layer.tag)}${places === "[0]" || places === "[]" ? "" : ` at ${places}`}>`;
      }
      case "bits": {
        const type = /true|false|boolean/.test(text)
          ? "Bit"
          : `Bits<${layer.size}${layer.signed ? ', "signed"' : ""}>`;
        return text === "number" || text === "boolean" ? type : narrowed(text, type);
      }
      case "varint":
        return `${layer.zigzag ? "zigzag" : "varint"}<${text}>`;
      case "sized":
        return `Fixed<${text}, ${layer.size}>`;
      case "terminated":
        return text.startsWith("Fixed<string,")
          ? text.replace("string", "CString")
          : narrowed(text, "CString");
      case "unclear":
        return `Unclear<${text}>`;
    }
  }

  private core(shape: Shape): string {
    const inner = (member: Shape): string => this.of(member);
    const extent = this.hasWrappers && "extent" in shape ? shape.extent : undefined;
    switch (shape.kind) {
      case "number":
      case "bigint":
        return describeNumeric(shape);
      case "string":
        return withExtent(summarize(shape, Infinity), extent);
      case "array":
        return withExtent(shape.typedArray ?? `Array<${inner(shape.element)}>`, extent);
      case "set":
        return `Set<${inner(shape.element)}>`;
      case "map":
        return `Map<${inner(shape.key)}, ${inner(shape.value)}>`;
      case "tuple":
        return `[${describeElements(shape.elements, inner)}]`;
      case "object":
        return this.object(shape);
      case "union":
        return shape.members.map(inner).join(" | ") || "never";
      default:
        return withExtent(summarize(shape), extent);
    }
  }

  private object(shape: ObjectShape): string {
    if (shape.opaque) return "object";
    const fields = (this.hasWrappers ? shape.fields : sortedFields(shape.fields)).map(
      ({ key, optional, shape: value }) =>
        `${/^[\w$]+$/.test(key) ? key : JSON.stringify(key)}${optional ? "?" : ""}: ${this.of(value)}`,
    );
    if (shape.index) fields.push(`[key: ${this.of(shape.index.key)}]: ${this.of(shape.index.value)}`);
    return fields.length > 0 ? `{ ${fields.join("; ")} }` : "{}";
  }
}

const reaches = new WeakMap<Shape, Set<Shape>>();

function holds(outer: Shape, inner: Shape): boolean {
  let found = reaches.get(outer);
  if (!found) {
    reaches.set(outer, (found = new Set(partsOfShape(outer))));
    for (const each of found) for (const part of partsOfShape(each)) found.add(part);
  }
  return found.has(inner);
}

/**
 * Shapes that one format writes differently are described differently. For MessagePack, wrappers and the order of
 * fields are left out, since they change no byte.
 */
export function describe(shape: Shape, format?: Format): string {
  return new Description(!format || !formatOf(format).isSelfDescribing).of(shape);
}
