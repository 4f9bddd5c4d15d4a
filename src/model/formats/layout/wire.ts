import type { PrefixWidth } from "../../../runtime/markers.js";
import type { Width } from "../../../runtime/ranges.js";
import type {
  ArrayShape,
  BooleanShape,
  BytesShape,
  NumericShape,
  ObjectShape,
  Shape,
  StringShape,
  TupleShape,
} from "../../shape.js";
import type { Step } from "../fault.js";

// A shape as one layout writes it: each wrapper is a node of its own, and every default is filled in.
// Two wires of one kind whose shapes have the same key, and that are both or neither a packet, need the same code.

export interface Prefix {
  readonly prefix: PrefixWidth;
  readonly add: number;
}

/** How the end of text, bytes or an array is found. */
export type Length =
  | ({ readonly kind: "prefix" } & Prefix)
  | { readonly kind: "fixed"; readonly size: number; readonly stopsAtNul: boolean }
  | { readonly kind: "counted"; readonly field: string }
  | { readonly kind: "nul" | "trailing" };

/** The `field` of a length that a `Prefixed` holds, further out than other wrappers. */
export const OUTER_PREFIX = "";

export interface NumberWire {
  readonly kind: "number";
  readonly shape: NumericShape;
  readonly width: Width;
}

export interface VarintWire {
  readonly kind: "varint";
  readonly shape: NumericShape;
  readonly zigzag: boolean;
  /** Negative values are written as their two's complement. */
  readonly signed: boolean;
  /** It can take more than 32 bits. */
  readonly isLong: boolean;
}

export interface BitsWire {
  readonly kind: "bits";
  readonly shape: NumericShape | BooleanShape;
  readonly size: number;
  readonly signed: boolean;
}

export interface BooleanWire {
  readonly kind: "boolean";
  readonly shape: BooleanShape;
  readonly width: Width;
}

export interface TextWire {
  readonly kind: "text";
  readonly shape: StringShape;
  readonly length: Length;
  /** The bytes of a code unit, and so of a NUL. */
  readonly unit: number;
}

export interface BytesWire {
  readonly kind: "bytes";
  readonly shape: BytesShape;
  readonly length: Length;
}

export interface ArrayWire {
  readonly kind: "array";
  readonly shape: ArrayShape;
  readonly length: Length;
  readonly element: Wire;
}

export interface Member {
  /** Where it is in the value. */
  readonly key: string | number;
  /** What a `Counted` calls it: a field's key or an element's label. */
  readonly name: string | undefined;
  /** What errors call it. */
  readonly step: string | number;
  readonly wire: Wire;
  /** A rest element. One that is only written need not be the last. */
  readonly repeats?: "to the end" | "as given";
}

export interface StructWire {
  readonly kind: "struct";
  readonly shape: TupleShape | ObjectShape;
  readonly members: readonly Member[];
  readonly isPacket: boolean;
}

export interface ChoiceWire {
  readonly kind: "choice";
  readonly shape: Shape;
  readonly members: readonly Wire[];
  readonly isPacket: boolean;
}

interface Wrapper {
  readonly shape: Shape;
  readonly inner: Wire;
  readonly isPacket: boolean;
}

/** The prefix of a frame counts bytes. That of `prefixed` is the length of the text, bytes or array inside. */
export interface PrefixWire extends Wrapper, Prefix {
  readonly kind: "framed" | "prefixed";
  readonly nullable: boolean;
}

export interface PaddedWire extends Wrapper {
  readonly kind: "padded";
  readonly multiple: number;
}

export interface ChecksummedWire extends Wrapper {
  readonly kind: "checksummed";
  readonly name: string;
  readonly size: number;
}

export interface CustomWire {
  readonly kind: "custom";
  readonly shape: Shape;
  readonly name: string;
}

export type WrapperWire = PrefixWire | PaddedWire | ChecksummedWire;
export type Wire =
  | NumberWire
  | VarintWire
  | BitsWire
  | BooleanWire
  | TextWire
  | BytesWire
  | ArrayWire
  | StructWire
  | ChoiceWire
  | CustomWire
  | WrapperWire;

export function partsOf(wire: Wire): readonly Wire[] {
  if (wire.kind === "struct") return wire.members.map((member) => member.wire);
  if (wire.kind === "choice") return wire.members;
  return wire.kind === "array" ? [wire.element] : "inner" in wire ? [wire.inner] : [];
}

/** The wire and all inside it, each after its parts unless they lead back to it. */
export function reachableFrom(root: Wire, isKnown: (wire: Wire) => boolean = () => false): Wire[] {
  const seen = new Set<Wire>();
  const found: Wire[] = [];
  const visit = (wire: Wire): void => {
    if (seen.has(wire) || isKnown(wire)) return;
    seen.add(wire);
    partsOf(wire).forEach(visit);
    found.push(wire);
  };
  visit(root);
  return found;
}

/** What is inside all the wrappers. */
export function coreOf(wire: Wire): Exclude<Wire, WrapperWire> {
  return "inner" in wire ? coreOf(wire.inner) : wire;
}

/** The keys from the member called `name` down to the count `field`, if that starts with it. */
export function keysBelow(name: string | undefined, field: string): string[] | undefined {
  if (name === field) return [];
  return name && field.startsWith(`${name}.`) ? field.slice(name.length + 1).split(".") : undefined;
}

/** The members that `names` lead through, as far as they exist. */
export function membersAlong(wire: Wire, names: readonly string[]): Member[] {
  const core = coreOf(wire);
  const member =
    core.kind === "struct" && core.members.find(({ name }) => name !== undefined && name === names[0]);
  return member ? [member, ...membersAlong(member.wire, names.slice(1))] : [];
}

export function stepTo({ key, step }: Pick<Member, "key" | "step">): Step {
  return typeof key === "string"
    ? { field: key }
    : { index: key, label: key === step ? undefined : String(step) };
}
