import { int32Big, toFloat32, toFloat64, uint16Big } from "../binary.js";
import type { Key } from "../error.js";
import { decodeUtf8 } from "../text/decode-utf8.js";

// A packet of scalars needs no reader. Generated code first finds where each value ends, and then loads them all.
// An end beyond the input stands for any other form and for any fault, which the general readers then take on.

export function stringEnd(bytes: Uint8Array, at: number): number {
  const { length } = bytes;
  if (at >= length) return length + 1;
  const tag = bytes[at]!;
  if (tag >> 5 === 5) return at + tag - 0x9f;
  if (at + 3 > length) return length + 1;
  if (tag === 0xd9) return at + 2 + bytes[at + 1]!;
  return tag === 0xda ? at + 3 + uint16Big(bytes, at + 1) : length + 1;
}

export function stringAt(bytes: Uint8Array, at: number, end: number, key: Key): string {
  const tag = bytes[at]!;
  return decodeUtf8(bytes, at + (tag < 0xc0 ? 1 : tag - 0xd7), end, key, at);
}

/** By tag. Integers of 64 bits are left out, since a number may not hold them. */
const NUMBER_SIZES = /* @__PURE__ */ (() => {
  const sizes = new Uint8Array(256).fill(1, 0, 0x80).fill(1, 0xe0);
  sizes.set([5, 9, 2, 3, 5, 0, 2, 3, 5], 0xca);
  return sizes;
})();

export function numberEnd(bytes: Uint8Array, at: number): number {
  const size = at < bytes.length ? NUMBER_SIZES[bytes[at]!]! : 0;
  return size > 0 ? at + size : bytes.length + 1;
}

export function numberAt(bytes: Uint8Array, at: number, end: number): number {
  const tag = bytes[at]!;
  const size = end - at - 1;
  if (size === 0) return (tag << 24) >> 24;
  if (size === 8) return toFloat64(int32Big(bytes, at + 1), int32Big(bytes, at + 5));
  const bits = size === 4 ? int32Big(bytes, at + 1) : size === 2 ? uint16Big(bytes, at + 1) : bytes[at + 1]!;
  if (tag === 0xca) return toFloat32(bits);
  const unused = 32 - 8 * size;
  return tag < 0xd0 ? bits >>> 0 : (bits << unused) >> unused;
}
