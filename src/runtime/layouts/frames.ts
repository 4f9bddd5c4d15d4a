import { failure, type Key, type VariadicError } from "../error.js";
import type { PrefixWidth } from "../markers.js";
import { reserve, type Writer } from "../writer.js";
import { PREFIXES } from "./prefixes.js";
import { varintSize, writeVarint, writeZeros } from "./write.js";

// What follows from the size of a value that is already written. A slab that grows moves its packet,
// so `start` counts from the start of the packet.

export function prefixOverflow(length: number, add: number, prefix: PrefixWidth, key: Key): VariadicError {
  const added = add === 0 ? "" : `, ${add < 0 ? "less" : "plus"} ${Math.abs(add)},`;
  return failure("out-of-range", `a length of ${length}${added} does not fit its ${prefix} prefix`, key);
}

/** Fills in the prefix before `start`, for which its bytes, or one byte of LEB128, were left. */
export function endFrame(
  writer: Writer,
  end: number,
  start: number,
  prefix: PrefixWidth,
  add: number,
  little: boolean,
  key?: Key,
): number {
  const length = end - writer.start - start;
  const value = length + add;
  const [size, least, greatest] = PREFIXES[prefix];
  if (value < least || value > greatest) throw prefixOverflow(length, add, prefix, key);
  if (size > 0) {
    const at = writer.start + start - size;
    for (let index = 0; index < size; index++)
      writer.bytes[at + index] = value >> (8 * (little ? index : size - 1 - index));
    return end;
  }
  const unsigned = prefix === "varint" ? value : ((value << 1) ^ (value >> 31)) >>> 0;
  const extra = varintSize(unsigned) - 1;
  if (extra > 0) {
    end = reserve(writer, end, extra, key);
    writer.bytes.copyWithin(end - length + extra, end - length, end);
  }
  writeVarint(writer, end - length - 1, unsigned);
  return end + extra;
}

/** The bytes that take `size` up to a multiple of `multiple`. */
export function paddingOf(size: number, multiple: number): number {
  return (multiple - (size % multiple)) % multiple;
}

export function writePadding(writer: Writer, at: number, start: number, multiple: number, key: Key): number {
  return writeZeros(writer, at, paddingOf(at - writer.start - start, multiple), key);
}
