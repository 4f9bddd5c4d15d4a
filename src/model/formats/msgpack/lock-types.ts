import type {
  BooleanShape,
  Element,
  Field,
  NumericShape,
  ObjectShape,
  Shape,
  StringShape,
} from "../../shape.js";
import {
  byCodeUnit,
  isTwosComplement,
  membersOf,
  sortedFields,
  withoutUndefined,
} from "../../shape-queries.js";
import { applied, atom, type Member, type WireType } from "../../lock/wire-type.js";

// Mirrors the MessagePack writer: two shapes get the same wire type if they are written alike.

/** The only values that a scalar takes, sorted. None if it takes any of its kind. */
export function literalsIn(shape: NumericShape | StringShape | BooleanShape): string[] {
  if (shape.kind === "boolean") return shape.only === undefined ? [] : [String(shape.only)];
  if (shape.kind === "string")
    return shape.templates.length > 0
      ? []
      : shape.literals.map((text) => JSON.stringify(text)).sort(byCodeUnit);
  return shape.ranges.length > 0
    ? []
    : shape.literals.toSorted((left, right) => parseFloat(left) - parseFloat(right));
}

export class MessagePackTypes {
  private readonly known = new Map<Shape, WireType>();

  of(shape: Shape): WireType {
    if (!this.known.has(shape)) {
      // A recursive shape meets its own type before that is filled in.
      const type = {} as WireType;
      this.known.set(shape, type);
      Object.assign(type, this.convert(shape));
    }
    return this.known.get(shape)!;
  }

  memberOf({ item, arity, label }: Element): Member {
    return { key: label, arity, type: this.of(arity === "optional" ? withoutUndefined(item) : item) };
  }

  private choiceOf(shapes: readonly Shape[]): WireType {
    const hasNull = shapes.some(({ kind }) => kind === "null");
    const options = shapes.filter(({ kind }) => !hasNull || kind !== "undefined");
    return options.length === 1
      ? this.convert(options[0]!)
      : { kind: "choice", options: options.map((option) => this.of(option)) };
  }

  protected convert(shape: Shape): WireType {
    switch (shape.kind) {
      case "number":
      case "bigint":
        return atom(this.widthOf(shape), literalsIn(shape));
      case "string":
        return atom("string", literalsIn(shape));
      case "boolean":
        return atom("boolean", literalsIn(shape));
      case "null":
      case "undefined":
        return atom("nil");
      case "date":
        return atom("Date");
      case "bytes":
        return atom("bytes");
      case "array":
      case "set":
        return { kind: "list", members: [{ arity: "rest", type: this.of(shape.element) }] };
      case "map":
        return shape.key.kind === "string" && shape.key.literals.length === 0
          ? { kind: "record", members: [{ arity: "rest", type: this.of(shape.value) }] }
          : applied("Map", this.of(shape.key), this.of(shape.value));
      case "tuple":
        return { kind: "list", members: shape.elements.map((element) => this.memberOf(element)) };
      case "object":
        return this.recordOf(shape);
      case "union":
        return this.choiceOf(shape.members);
    }
  }

  protected widthOf(shape: NumericShape): string {
    // Such a varint takes the signed tag only when it is negative.
    if (shape.width === "varint") return isTwosComplement(shape) ? "u32_or_i32" : "u32";
    return shape.width === "zigzag" ? "i32" : (shape.width ?? shape.kind);
  }

  private recordOf({ fields, index }: ObjectShape): WireType {
    // A brand that is no primitive is hardly ever in a value, and a lock of version 1 does not list it.
    const isListed = ({ brand, shape }: Field): boolean =>
      !brand ||
      membersOf(shape).some(({ kind }) => kind === "string" || kind === "number" || kind === "boolean");
    const members = sortedFields(fields.filter(isListed)).map(({ key, shape, optional }) =>
      this.memberOf({ label: key, item: shape, arity: optional ? "optional" : "one" }),
    );
    return {
      kind: "record",
      members: index ? [...members, { arity: "rest", type: this.of(index.value) }] : members,
    };
  }
}
