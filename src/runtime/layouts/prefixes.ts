import type { PrefixWidth } from "../markers.js";

/** For each prefix: its bytes, or 0 for LEB128, and the least and greatest number that it holds. */
export const PREFIXES: Readonly<
  Record<PrefixWidth, readonly [size: number, least: number, greatest: number]>
> = {
  u8: [1, 0, 0xff],
  u16: [2, 0, 0xffff],
  u24: [3, 0, 0xffffff],
  u32: [4, 0, 0xffffffff],
  i16: [2, -0x8000, 0x7fff],
  i32: [4, -0x80000000, 0x7fffffff],
  varint: [0, 0, 0xffffffff],
  zigzag: [0, -0x80000000, 0x7fffffff],
};

/** The prefixes that `writePrefix`, `writePrefixedText` and `takePrefix` know. */
export type BasicPrefix = "u8" | "u16" | "u32" | "varint";

export function isBasicPrefix(prefix: PrefixWidth): prefix is BasicPrefix {
  return prefix === "u8" || prefix === "u16" || prefix === "u32" || prefix === "varint";
}
