import type { Width } from "../runtime/ranges.js";
import type { LayoutTarget } from "./plan.js";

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

export function textSizeOf(text: string, { text: encoding = "utf8" }: LayoutTarget): number {
  return encoding === "utf8"
    ? new TextEncoder().encode(text).length
    : text.length * (encoding === "latin1" ? 1 : 2);
}
