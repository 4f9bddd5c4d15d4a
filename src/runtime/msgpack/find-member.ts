import type { Reader } from "../reader.js";
import { skipValue } from "./skip.js";

/** For each tag, the size of its value, if the tag alone gives that. */
const SIZES = /* @__PURE__ */ (() => {
  const sizes = new Uint8Array(256).fill(1, 0, 0x80).fill(1, 0xe0);
  for (let size = 0; size < 32; size++) sizes[0xa0 + size] = 1 + size;
  sizes.set([1, 0, 1, 1], 0xc0);
  sizes.set([5, 9, 2, 3, 5, 9, 2, 3, 5, 9], 0xca);
  return sizes;
})();

function endOfAny(reader: Reader, at: number, depth: number): number {
  const start = reader.at;
  reader.at = at;
  try {
    skipValue(reader, undefined, depth + 1);
    return reader.at;
  } catch {
    return reader.end;
  } finally {
    reader.at = start;
  }
}

// These look ahead for a discriminant. For a rare form, and for any fault, they give the end of the input or more.

function valueEnd(reader: Reader, at: number, depth: number): number {
  const size = at < reader.end ? SIZES[reader.bytes[at]!]! : 1;
  return size > 0 ? at + size : endOfAny(reader, at, depth);
}

/** Where the key at `at` and its value end. */
export function entryEnd(reader: Reader, at: number, depth: number): number {
  const tag = reader.bytes[at]!;
  return tag >> 5 === 5 ? valueEnd(reader, at + tag - 0x9f, depth) : reader.end;
}

/** Where an element of the small array at the reader's position starts. */
export function findElement(reader: Reader, index: number, depth: number): number {
  let at = reader.at;
  const count = reader.bytes[at++]! - 0x90;
  if (count >= 16 || index >= count) return reader.end;
  for (let left = index; left > 0; left--) at = valueEnd(reader, at, depth);
  return at;
}
