import type { PrefixWidth } from "../runtime/markers.js";
import type { Width } from "../runtime/ranges.js";
import type { Hole } from "../runtime/text/template.js";

// The model of a packed type: plain data with no compiler objects. A recursive type is a cycle of references.

/** How a layout finds the end of a string, bytes or an array. A number is a `Fixed` size. */
export type Extent = PrefixWidth | "nul" | "trailing" | "mixed" | number;

/** A value fits if it is in one of `ranges` or `literals`, or if both are empty. */
export interface NumericShape {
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
export interface StringShape {
  readonly kind: "string";
  readonly literals: readonly string[];
  readonly templates: readonly Template[];
  readonly extent?: Extent;
}

export interface BooleanShape {
  readonly kind: "boolean";
  readonly only?: boolean;
}

export interface SimpleShape {
  readonly kind: "null" | "undefined" | "date";
}

export interface BytesShape {
  readonly kind: "bytes";
  /** Declared as Node's `Buffer`, so reading must give one. */
  readonly isBuffer: boolean;
  readonly extent?: Extent;
}

export interface ArrayShape {
  readonly kind: "array";
  readonly element: Shape;
  /** The name of the class, such as `Float32Array`. */
  readonly typedArray?: string;
  readonly extent?: Extent;
}

export interface SetShape {
  readonly kind: "set";
  readonly element: Shape;
}

export interface MapShape {
  readonly kind: "map";
  readonly key: Shape;
  readonly value: Shape;
}

/** One place in a tuple or an argument list. An optional element's item includes `undefined`. */
export interface Element<Item = Shape> {
  readonly item: Item;
  readonly arity: "one" | "optional" | "rest";
  readonly label?: string;
}

export interface TupleShape {
  readonly kind: "tuple";
  readonly elements: readonly Element[];
}

/** An optional field's shape includes `undefined`. */
export interface Field {
  readonly key: string;
  readonly shape: Shape;
  readonly optional: boolean;
}

export interface ObjectShape {
  readonly kind: "object";
  /** For messages and generated names only. */
  readonly name?: string;
  /** In declaration order if `ordered`, else sorted. */
  readonly fields: readonly Field[];
  /** One named declaration fixes the order of the fields. */
  readonly ordered: boolean;
  /** An index signature: the keys that it takes, and their values. */
  readonly index?: { readonly key: StringShape; readonly value: Shape };
}

/** No member is a union, and no two are of one primitive kind. `never` has no members. */
export interface UnionShape {
  readonly kind: "union";
  readonly members: readonly Shape[];
}

export type ScalarShape = NumericShape | StringShape | BooleanShape | SimpleShape | BytesShape;
export type ContainerShape = ArrayShape | SetShape | MapShape | TupleShape | ObjectShape;
export type Shape = ScalarShape | ContainerShape | UnionShape;
