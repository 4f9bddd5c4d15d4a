import type { PrefixWidth } from "../runtime/markers.js";
import type { Width } from "../runtime/ranges.js";
import type { Hole } from "../runtime/text/template.js";

// The model of a packed type: plain data with no compiler objects. A recursive type is a cycle of references.

/** How a layout finds the end of a string, bytes or an array. A number is a `Fixed` size. */
export type Extent = PrefixWidth | "nul" | "trailing" | "mixed" | number;

/** The keys down to a part of a value. */
export type Place = readonly (string | number)[];

export interface PrefixLayer {
  readonly kind: "framed" | "prefixed";
  readonly prefix: PrefixWidth;
  readonly add: number;
  /** Its type argument allows `null`, which is a member of the union beside this shape. */
  readonly nullable: boolean;
}

export interface TaggedLayer {
  readonly kind: "tagged";
  readonly tag: ScalarShape;
  /** The literals that are written as `tag`. */
  readonly places: readonly Place[];
}

/** What a layout writes around a value or in its place, beyond its width and extent. */
export type Layer =
  | PrefixLayer
  | TaggedLayer
  | { readonly kind: "padded"; readonly multiple: number }
  | { readonly kind: "checksummed"; readonly name: string; readonly size: number }
  | { readonly kind: "custom"; readonly name: string; readonly nullable: boolean; readonly optional: boolean }
  | { readonly kind: "counted"; readonly field: string }
  | { readonly kind: "bits"; readonly size: number; readonly signed: boolean }
  /** A bigint as LEB128. */
  | { readonly kind: "varint"; readonly zigzag: boolean }
  /** A boolean of this many bytes. */
  | { readonly kind: "sized"; readonly size: number }
  /** Text of a fixed size that ends at its first NUL. */
  | { readonly kind: "terminated" }
  /** A wrapper that only a layout needs to refuse. */
  | { readonly kind: "unclear"; readonly problem: string; readonly fix: string };

interface Layered {
  /** Innermost first, and never empty. Those of a union are on each of its members. */
  readonly layers?: readonly Layer[];
}

/** A value fits if it is in one of `ranges` or `literals`, or if both are empty. */
export interface NumericShape extends Layered {
  readonly kind: "number" | "bigint";
  /** How it is written. Several widths together have none. */
  readonly width?: Width;
  readonly ranges: readonly Width[];
  /** As JavaScript source: `-1`, `5n`. */
  readonly literals: readonly string[];
}

export interface Template {
  readonly parts: readonly string[];
  readonly holes: readonly Hole[];
}

/** A value fits if it is in `literals` or matches one of `templates`, or if both are empty. */
export interface StringShape extends Layered {
  readonly kind: "string";
  readonly literals: readonly string[];
  readonly templates: readonly Template[];
  readonly extent?: Extent;
}

export interface BooleanShape extends Layered {
  readonly kind: "boolean";
  readonly only?: boolean;
}

export interface SimpleShape extends Layered {
  readonly kind: "null" | "undefined" | "date";
  /** Only for reading JSON: a date that may still be the text that `toJSON` gave. */
  readonly mayBeText?: boolean;
}

export interface BytesShape extends Layered {
  readonly kind: "bytes";
  /** Declared as Node's `Buffer`, so reading must give one. */
  readonly isBuffer: boolean;
  readonly extent?: Extent;
}

export interface ArrayShape extends Layered {
  readonly kind: "array";
  readonly element: Shape;
  /** The name of the class, such as `Float32Array`. */
  readonly typedArray?: string;
  readonly extent?: Extent;
}

export interface SetShape extends Layered {
  readonly kind: "set";
  readonly element: Shape;
}

export interface MapShape extends Layered {
  readonly kind: "map";
  readonly key: Shape;
  readonly value: Shape;
}

/** One place in a tuple or an argument list. An optional element's item includes `undefined`. */
export interface Element<Item = Shape> {
  readonly item: Item;
  readonly arity: "one" | "optional" | "rest";
  readonly label?: string;
  /** As in a `Field`. */
  readonly isExact?: boolean;
}

export interface TupleShape extends Layered {
  readonly kind: "tuple";
  readonly elements: readonly Element[];
}

/** An optional field's shape includes `undefined`. */
export interface Field {
  readonly key: string;
  readonly shape: Shape;
  readonly optional: boolean;
  /** A required key must be there (`is` and `cast`), or an optional one must not hold `undefined` (also JSON). */
  readonly isExact?: boolean;
  /** It is a brand, beside the object's type or inside it. That makes it optional: few values have the key. */
  readonly brand?: "beside" | "inside";
}

/** The keys that an index signature covers, and their values. */
export interface IndexSignature {
  readonly key: StringShape;
  /** For a signature of numbers, such as `Record<u8, T>`: what a key that spells a number must be. */
  readonly numbers?: NumericShape;
  readonly value: Shape;
}

export interface ObjectShape extends Layered {
  readonly kind: "object";
  /** For messages and generated names only. */
  readonly name?: string;
  /** In declaration order if `ordered`, else sorted. */
  readonly fields: readonly Field[];
  /** Its declaration, or one chain of them, fixes the order of the fields. */
  readonly ordered: boolean;
  /** Read from MessagePack, its keys come in sorted order all the same: it has no one named declaration. */
  readonly readsSorted?: boolean;
  /** Why only a layout's custom function can write it. It then has no fields. */
  readonly opaque?: string;
  /** Only for `is`, `cast` and JSON: a type that takes values of any structure. It then has no fields. */
  readonly takes?: "anything" | "any object" | "any value";
  readonly index?: IndexSignature;
}

/** No member is a union, and no two are of one primitive kind. `never` has no members. */
export interface UnionShape extends Layered {
  readonly kind: "union";
  readonly members: readonly Shape[];
}

export type ScalarShape = NumericShape | StringShape | BooleanShape | SimpleShape | BytesShape;
export type ContainerShape = ArrayShape | SetShape | MapShape | TupleShape | ObjectShape;
export type Shape = ScalarShape | ContainerShape | UnionShape;
