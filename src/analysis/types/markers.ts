import type TS from "typescript";
import type { Extent } from "../../model/shape.js";
import { fitsWidth, INTEGER_RANGES, type Width } from "../../runtime/ranges.js";
import { perProgram, type Context } from "../context.js";

// Reads the marker properties of src/runtime/markers.ts. Names and import paths are never evidence.

const PREFIX = "~typed-variadics/";

type Marker =
  | "holds"
  | "encoding"
  | "extent"
  | "layer"
  | "variadic"
  | "target"
  | "intrinsic"
  | "packet"
  | "codec"
  | "text";

export function markerName(marker: Marker): string {
  return PREFIX + marker;
}

export function isMarker(property: TS.Symbol): boolean {
  return property.name.startsWith(PREFIX);
}

export function unionMembers(type: TS.Type): readonly TS.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function intersectionMembers(type: TS.Type): readonly TS.Type[] {
  return type.isIntersection() ? type.types : [type];
}

export function definedMembers({ ts }: Context, type: TS.Type): TS.Type[] {
  return unionMembers(type).filter((member) => !(member.flags & ts.TypeFlags.Undefined));
}

/** `getNonNullableType` would work out all the members of an object type, which is never null. */
export function withoutNullish({ ts }: Context, type: TS.Type): TS.Type {
  return type.flags & ts.TypeFlags.Object ? type : type.getNonNullableType();
}

export function propertyType({ checker }: Context, type: TS.Type, name: string): TS.Type | undefined {
  const property = checker.getPropertyOfType(type, name);
  return property && checker.getTypeOfSymbol(property);
}

/** The possible values of a marker, if the type has it. */
export function markerOf(context: Context, type: TS.Type, marker: Marker): TS.Type[] | undefined {
  const value = propertyType(context, type, markerName(marker));
  return value && definedMembers(context, value);
}

const hasOnlyMarkers = perProgram(({ checker }, type: TS.Type): boolean => {
  const properties = checker.getPropertiesOfType(type);
  return properties.length > 0 && properties.every(isMarker);
});

/** The part of an intersection that holds only markers. */
export function isMarkerHolder(context: Context, type: TS.Type): boolean {
  const { TypeFlags, SymbolFlags } = context.ts;
  const isLiteral = type.flags & TypeFlags.Object && type.symbol?.flags & SymbolFlags.TypeLiteral;
  return !!isLiteral && hasOnlyMarkers(context, type);
}

/** Widest first: a width's own name is the widest of those that it holds. */
const WIDTHS = ["u64", "i64", "f64", "f32", "i32", "u32", "i16", "u16", "i8", "u8"] as const;

function literalValues(types: TS.Type[] | undefined): unknown[] {
  return types?.map((type) => (type as TS.LiteralType).value) ?? [];
}

/** The width that `varint` and `zigzag` hold if they are given none. */
const ENCODED_WIDTHS = { varint: "u32", zigzag: "i32" } as const;

export function encodingOf(context: Context, type: TS.Type): "varint" | "zigzag" | undefined {
  const [encoding] = type.isIntersection() ? literalValues(markerOf(context, type, "encoding")) : [];
  return encoding === "varint" || encoding === "zigzag" ? encoding : undefined;
}

function widestOf(held: unknown[]): Width | undefined {
  return WIDTHS.find((width) => held.includes(width));
}

/** The width whose values a type takes. In `u16 & varint` that is `u16`: the `u32` in `varint` only stands in for one. */
export function rangeOf(context: Context, type: TS.Type): Width | undefined {
  if (!type.isIntersection()) return undefined;
  const encoding = encodingOf(context, type);
  if (!encoding) return widestOf(literalValues(markerOf(context, type, "holds")));
  const declared = type.types
    .map((part) => literalValues(markerOf(context, part, "holds")))
    .filter((held) => held.length > 0 && widestOf(held) !== ENCODED_WIDTHS[encoding]);
  const width = widestOf(declared[0]?.filter((each) => declared.every((held) => held.includes(each))) ?? []);
  return !width || width === "f32" || width === "f64" ? encoding : width;
}

const widthOfIntersection = perProgram((context, type: TS.Type): Width | undefined => {
  const [range, encoding] = [rangeOf(context, type), encodingOf(context, type)];
  const bounds = encoding && INTEGER_RANGES[range as keyof typeof INTEGER_RANGES];
  return bounds?.every((bound) => fitsWidth(bound, encoding!)) ? encoding : range;
});

/** The width of a type that is not a union. It takes all the type's values. */
export function widthOf(context: Context, type: TS.Type): Width | undefined {
  return type.isIntersection() ? widthOfIntersection(context, type) : undefined;
}

/** The extent that each part of an intersection gives. */
export function extentsOf(context: Context, type: TS.Type): Extent[] {
  const markers = type.isIntersection() ? type.types.map((part) => markerOf(context, part, "extent")) : [];
  const extents = markers.flatMap((marker) => {
    const values = literalValues(marker);
    return !marker ? [] : values.length === 1 && values[0] !== undefined ? (values[0] as Extent) : "mixed";
  });
  return [...new Set(extents)];
}

export function extentOf(context: Context, type: TS.Type): Extent | undefined {
  const extents = extentsOf(context, type);
  if (extents.length < 2) return extents[0];
  // `Fixed<CString, N>` has two.
  const [size, other] = extents.filter((extent) => extent !== "nul");
  return typeof size === "number" && other === undefined ? size : "mixed";
}
