import type { RawFormat } from "../plan.js";
import type { Element, Extent, NumericShape, ObjectShape, Shape, StringShape } from "../shape.js";
import { byCodeUnit, isTwosComplement, sortedFields, withoutUndefined } from "../shape-queries.js";
import { applied, atom, type Member, type WireType } from "./wire-type.js";

// Mirrors the emitters: two shapes get the same wire type if they are written alike.

const sorted = (literals: readonly string[]): string[] =>
  literals.toSorted((left, right) => parseFloat(left) - parseFloat(right) || byCodeUnit(left, right));

function textLiterals({ literals, templates }: StringShape): string[] {
  return templates.length > 0 ? [] : sorted(literals.map((literal) => JSON.stringify(literal)));
}

function numberLiterals({ ranges, literals }: NumericShape): string[] {
  return ranges.length > 0 ? [] : sorted(literals);
}

export abstract class WireTypes {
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

  /** What goes around a packet's values. */
  packetOf(values: WireType): WireType {
    return values;
  }

  protected abstract convert(shape: Shape): WireType;

  protected choiceOf(shapes: readonly Shape[]): WireType {
    const hasNull = shapes.some(({ kind }) => kind === "null");
    const options = shapes.filter(({ kind }) => !hasNull || kind !== "undefined");
    return options.length === 1
      ? this.convert(options[0]!)
      : { kind: "choice", options: options.map((option) => this.of(option)) };
  }
}

export class MessagePackTypes extends WireTypes {
  protected convert(shape: Shape): WireType {
    switch (shape.kind) {
      case "number":
      case "bigint":
        return atom(this.widthOf(shape), numberLiterals(shape));
      case "string":
        return atom("string", textLiterals(shape));
      case "boolean":
        return atom("boolean", shape.only === undefined ? [] : [String(shape.only)]);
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

  private widthOf(shape: NumericShape): string {
    // Such a varint takes the signed tag only when it is negative.
    if (shape.width === "varint") return isTwosComplement(shape) ? "u32_or_i32" : "u32";
    return shape.width === "zigzag" ? "i32" : (shape.width ?? shape.kind);
  }

  private recordOf({ fields, index }: ObjectShape): WireType {
    const members = sortedFields(fields).map(({ key, shape, optional }) =>
      this.memberOf({ label: key, item: shape, arity: optional ? "optional" : "one" }),
    );
    return {
      kind: "record",
      members: index ? [...members, { arity: "rest", type: this.of(index.value) }] : members,
    };
  }
}

/** A layout's options go into the types that they bear on, so an option that a packet does not use is no part of it. */
export class LayoutTypes extends WireTypes {
  constructor(private readonly layout: RawFormat) {
    super();
  }

  override packetOf(values: WireType): WireType {
    return this.layout.frame ? applied("Framed", values, this.ordered(this.layout.frame)) : values;
  }

  protected convert(shape: Shape): WireType {
    switch (shape.kind) {
      case "number":
      case "bigint":
        return this.ordered(isTwosComplement(shape) ? "signed_varint" : shape.width!, numberLiterals(shape));
      case "string":
        return this.bounded(atom(this.layout.text ?? "utf8", textLiterals(shape)), shape.extent);
      case "boolean":
        return atom("boolean", shape.only === undefined ? [] : [String(shape.only)]);
      case "bytes":
        return this.bounded(applied("Array", atom("u8")), shape.extent);
      case "array":
        return this.bounded(applied("Array", this.of(shape.element)), shape.extent);
      case "tuple":
        return { kind: "list", members: shape.elements.map((element) => this.memberOf(element)) };
      case "object":
        return {
          kind: "list",
          members: shape.fields.map(({ key, shape: item }) =>
            this.memberOf({ label: key, item, arity: "one" }),
          ),
        };
      case "union":
        return this.choiceOf(shape.members);
      case "null":
      case "undefined":
      case "date":
      case "set":
      case "map":
        throw new Error(`The analysis let a ${shape.kind} into a layout`);
    }
  }

  private ordered(width: string, literals?: readonly string[]): WireType {
    const hasOrder = /^[uif](16|24|32|64)$/.test(width);
    return atom(hasOrder ? width + (this.layout.endian === "big" ? "be" : "le") : width, literals);
  }

  private bounded(contents: WireType, extent: Extent = this.layout.length!): WireType {
    if (typeof extent === "number") return applied("Fixed", contents, atom(extent));
    if (extent === "nul") return applied("CString", contents);
    return extent === "trailing"
      ? applied("Trailing", contents)
      : applied("Prefixed", contents, this.ordered(extent));
  }
}
