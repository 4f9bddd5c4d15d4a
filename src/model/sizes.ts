import type { Width } from "../runtime/ranges.js";
import type { RawFormat } from "./plan.js";
import type { Shape } from "./shape.js";

/** The bytes that a width's value needs. As LEB128, a varint or zigzag takes from one to five. */
export const WIDTH_SIZES: Readonly<Record<Width, number>> = {
  u8: 1,
  i8: 1,
  u16: 2,
  i16: 2,
  u32: 4,
  i32: 4,
  f32: 4,
  f64: 8,
  u64: 8,
  i64: 8,
  varint: 4,
  zigzag: 4,
};

export function isLeb128(width: string): width is "varint" | "zigzag" {
  return width === "varint" || width === "zigzag";
}

/** The fewest bytes that a layout writes for a value. */
export function leastRawSize(shape: Shape, layout: RawFormat, enclosing: readonly Shape[] = []): number {
  if (enclosing.includes(shape)) return 0;
  const sum = (members: Shape[]): number =>
    members.reduce((total, member) => total + leastRawSize(member, layout, [...enclosing, shape]), 0);
  switch (shape.kind) {
    case "number":
    case "bigint":
      return !shape.width || isLeb128(shape.width) ? 1 : WIDTH_SIZES[shape.width];
    case "tuple":
      return sum(shape.elements.map(({ item }) => item));
    case "object":
      return sum(shape.fields.map((field) => field.shape));
    case "string":
    case "bytes":
    case "array": {
      const extent = shape.extent ?? layout.length;
      if (typeof extent === "number") return extent * (shape.kind === "array" ? sum([shape.element]) : 1);
      if (extent === "nul") return layout.text === "utf16le" ? 2 : 1;
      return extent === "trailing" ? 0 : extent === "u16" || extent === "u32" ? WIDTH_SIZES[extent] : 1;
    }
    default:
      return 1;
  }
}
