import type { Width } from "../../../runtime/ranges.js";
import { isWellFormed } from "../../../runtime/text/encode-utf8.js";

export const WIDTH_TAGS: Readonly<Record<Width, number>> = {
  f32: 0xca,
  f64: 0xcb,
  u8: 0xcc,
  u16: 0xcd,
  u32: 0xce,
  u64: 0xcf,
  i8: 0xd0,
  i16: 0xd1,
  i32: 0xd2,
  i64: 0xd3,
  varint: 0xce,
  zigzag: 0xd2,
};

/** The header of an array or map that the source spells out, and so has fewer than 65,536 members. */
export function headerBytes(kind: "array" | "map", count: number): number[] {
  if (count < 16) return [(kind === "array" ? 0x90 : 0x80) | count];
  return [kind === "array" ? 0xdc : 0xde, count >> 8, count & 0xff];
}

/** A short string, whole. Others are left to the runtime, which also refuses lone surrogates. */
export function stringBytes(text: string): number[] | undefined {
  const bytes = new TextEncoder().encode(text);
  return bytes.length < 32 && isWellFormed(text) ? [0xa0 | bytes.length, ...bytes] : undefined;
}
