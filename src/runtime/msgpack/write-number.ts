import type { Key } from "../error.js";
import { createWriter, reserve, type Writer } from "../writer.js";

// A plain number takes the smallest form that holds it.

const LONGEST = 9;

/**
 * The tag and the size of an integer, as `tag << 8 | size`, by its leading sign bits, plus 33 if it is negative.
 * From -32 to 127 it is its own tag, and has a form of 0. A table, since branches on these would be mispredicted.
 */
const FORMS = /* @__PURE__ */ /* @__PURE__ */ new Int32Array(66).map((_, index) => {
  const negative = +(index > 32);
  const bits = 32 - (index % 33) + negative;
  const step = +(bits > 8) + +(bits > 16);
  return bits > 7 - negative ? ((0xcc + 4 * negative + step) << 8) | (1 << step) : 0;
});

/** Needs room for the longest form, and may put zeros past the end of a shorter one. */
export function putNumber(view: DataView, at: number, value: number): number {
  const integer = value | 0;
  if (integer !== value || Object.is(value, -0)) return putWideNumber(view, at, value);
  const sign = integer >> 31;
  const form = FORMS[Math.clz32(integer ^ sign) + (sign & 33)]!;
  const size = form & 7;
  // All ones, unless the value is its own tag.
  const tagged = -size >> 31;
  view.setInt8(at, (form >> 8) | (integer & ~tagged));
  view.setInt32(at + 1, (integer << (32 - (size << 3))) & tagged);
  return at + 1 + size;
}

function putWideNumber(view: DataView, at: number, value: number): number {
  // The only zero that gets here is -0.
  if (!Number.isSafeInteger(value) || value === 0) {
    view.setInt8(at, 0xcb);
    view.setFloat64(at + 1, value);
    return at + 9;
  }
  const high = Math.floor(value / 0x100000000);
  view.setInt8(at, high === 0 ? 0xce : high < 0 ? 0xd3 : 0xcf);
  if (high !== 0) {
    view.setInt32(at + 1, high);
    at += 4;
  }
  view.setInt32(at + 1, value | 0);
  return at + 5;
}

/** How many numbers `putNumber` can take from `at` on. In a caller's array, its zeros would do harm. */
export function roomForNumbers(writer: Writer, at: number): number {
  return writer.origin < 0 ? ((writer.limit - at) / LONGEST) | 0 : 0;
}

const scratch = /* @__PURE__ */ createWriter(/* @__PURE__ */ new ArrayBuffer(256));

export function writeNumber(writer: Writer, at: number, value: number, key: Key): number {
  if (writer.origin < 0 && at + LONGEST <= writer.limit) return putNumber(writer.view, at, value);
  const size = putNumber(scratch.view, 0, value);
  at = reserve(writer, at, size, key);
  for (let index = 0; index < size; index++) writer.bytes[at++] = scratch.bytes[index]!;
  return at;
}
