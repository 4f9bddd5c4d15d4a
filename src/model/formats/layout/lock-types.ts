import { OUTER_PREFIX, type Length, type Prefix, type VarintWire, type Wire } from "./wire.js";
import type { LayoutTarget } from "../../plan.js";
import { literalsIn } from "../msgpack/lock-types.js";
import { applied, atom, COUNTED, quoted, type WireType } from "../../lock/wire-type.js";

/** Only negative values show how many bits a varint may have. */
function varintName({ zigzag, signed, isLong }: VarintWire): string {
  return zigzag ? "zigzag" : signed ? `varint_i${isLong ? 64 : 32}` : "varint";
}

/** A layout's options go into the types that they bear on, so an option that a packet does not use is no part of it. */
export class LayoutTypes {
  private readonly known = new Map<Wire, WireType>();
  private readonly order: string;

  constructor(private readonly layout: LayoutTarget) {
    this.order = layout.endian === "big" ? "be" : "le";
  }

  of(wire: Wire): WireType {
    if (!this.known.has(wire)) {
      // A recursive wire meets its own type before that is filled in.
      const type = {} as WireType;
      this.known.set(wire, type);
      Object.assign(type, this.convert(wire));
    }
    return this.known.get(wire)!;
  }

  /** With the layout's frame, if it has one. */
  packetOf(values: WireType): WireType {
    const { frame } = this.layout;
    return frame ? this.prefixed("Framed", values, { prefix: frame, add: 0 }) : values;
  }

  private convert(wire: Wire): WireType {
    switch (wire.kind) {
      case "number":
        return this.ordered(wire.width, literalsIn(wire.shape));
      case "varint":
        return atom(varintName(wire), literalsIn(wire.shape));
      case "bits":
        return atom(`${wire.signed ? "signed_" : ""}bits${wire.size}${this.order}`, literalsIn(wire.shape));
      case "boolean": {
        const flag = atom("boolean", literalsIn(wire.shape));
        return wire.width === "u8" ? flag : applied("Sized", flag, this.ordered(wire.width));
      }
      case "text":
        return this.bounded(atom(this.layout.text ?? "utf8", literalsIn(wire.shape)), wire.length);
      case "bytes":
        return this.bounded(applied("Array", atom("u8")), wire.length);
      case "array":
        return this.bounded(applied("Array", this.of(wire.element)), wire.length);
      case "struct":
        return {
          kind: "list",
          members: wire.members.map(({ name, wire: each, repeats }) => ({
            key: name,
            arity: repeats ? "rest" : "one",
            type: this.of(each),
          })),
        };
      case "choice":
        return { kind: "choice", options: wire.members.map((member) => this.of(member)) };
      case "framed":
      case "prefixed": {
        const type = this.prefixed(wire.kind === "framed" ? "Framed" : "Prefixed", this.of(wire.inner), wire);
        return wire.nullable ? { kind: "choice", options: [atom("nil"), type] } : type;
      }
      case "padded":
        return applied("Padded", this.of(wire.inner), atom(wire.multiple));
      case "checksummed":
        return applied("Checksummed", this.of(wire.inner), quoted(wire.name), atom(wire.size));
      case "custom":
        return applied("Custom", quoted(wire.name));
    }
  }

  private ordered(width: string, literals?: readonly string[]): WireType {
    return atom(/^[uif](16|24|32|64)$/.test(width) ? width + this.order : width, literals);
  }

  private prefixed(name: string, contents: WireType, { prefix, add }: Prefix): WireType {
    return applied(name, contents, this.ordered(prefix), ...(add === 0 ? [] : [atom(add)]));
  }

  private bounded(contents: WireType, length: Length): WireType {
    switch (length.kind) {
      case "prefix":
        return this.prefixed("Prefixed", contents, length);
      case "fixed":
        return applied("Fixed", contents, atom(length.size));
      case "counted":
        return length.field === OUTER_PREFIX ? contents : applied(COUNTED, contents, quoted(length.field));
      case "nul":
        return applied("CString", contents);
      case "trailing":
        return applied("Trailing", contents);
    }
  }
}
