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

function hasUnits(bytes: Uint8Array, at: number, units: string): boolean {
  for (let index = 0; index < units.length; index++)
    if (bytes[at + index] !== units.charCodeAt(index)) return false;
  return true;
}

/**
 * Where a member of the small array or map at the reader's position starts. A key is given as its MessagePack
 * bytes, one in each unit. For any other form, and for any fault, the result is the end of the input.
 */
export function findMember(reader: Reader, member: string | number, depth: number): number {
  const { bytes, end } = reader;
  const isKey = typeof member === "string";
  let at = reader.at;
  const count = bytes[at++]! - (isKey ? 0x80 : 0x90);
  for (let index = 0; index < count && count < 16 && at < end; index++) {
    if (isKey) {
      if (hasUnits(bytes, at, member)) return at + member.length;
      const tag = bytes[at]!;
      if (tag >> 5 !== 5) break;
      at += tag - 0x9f;
      if (at >= end) break;
    } else if (index === member) {
      return at;
    }
    const size = SIZES[bytes[at]!]!;
    at = size > 0 ? at + size : endOfAny(reader, at, depth);
  }
  return end;
}
