import { failure, type Key } from "../error.js";
import { cutShort, type Reader } from "../reader.js";
import { reserve, type Writer } from "../writer.js";

const LONGEST = 10;

/** A negative value is written as its two's complement, in ten bytes. */
export function writeVarint64(writer: Writer, at: number, value: bigint, key: Key): number {
  const unsigned = BigInt.asUintN(64, value);
  // The bits are split once, since each operation on a bigint allocates.
  let low = Number(unsigned & 0xffffffffn);
  let high = Number(unsigned >> 32n);
  const bits = high > 0 ? 64 - Math.clz32(high) : 32 - Math.clz32(low | 1);
  const size = Math.ceil(bits / 7);
  at = reserve(writer, at, size, key);
  const bytes = writer.bytes;
  for (let left = size - 1; left > 0; left--) {
    bytes[at++] = low | 0x80;
    low = (low >>> 7) | (high << 25);
    high >>>= 7;
  }
  bytes[at] = low;
  return at + 1;
}

export function writeZigzag64(writer: Writer, at: number, value: bigint | number, key: Key): number {
  const big = BigInt(value);
  return writeVarint64(writer, at, (big << 1n) ^ (big >> 63n), key);
}

export function takeVarint64(reader: Reader, signed: boolean, key: Key): bigint {
  const { bytes, at } = reader;
  // Four groups of seven bits, and the six that are left: each part fits a number.
  let low = 0;
  let high = 0;
  for (let index = 0; index < LONGEST; index++) {
    if (at + index >= reader.end) throw cutShort(reader, index + 1, key);
    const byte = bytes[at + index]!;
    if (index < 4) low |= (byte & 0x7f) << (7 * index);
    else high += (byte & 0x7f) * 2 ** (7 * (index - 4));
    if (byte >= 0x80) continue;
    if (index === LONGEST - 1 && byte > 1) throw failure("out-of-range", "a varint exceeds 64 bits", key, at);
    reader.at = at + index + 1;
    if (high === 0) return BigInt(low);
    const value = (BigInt(high) << 28n) | BigInt(low);
    return signed ? BigInt.asIntN(64, value) : value;
  }
  throw failure("malformed", `a varint is longer than ${LONGEST} bytes`, key, at);
}

export function takeZigzag64(reader: Reader, key: Key): bigint {
  const value = takeVarint64(reader, false, key);
  return (value >> 1n) ^ -(value & 1n);
}

/** For a `zigzag<u32>`, whose 33 bits are too many for `takeZigzag`. */
export function takeWideZigzag(reader: Reader, key: Key): number {
  return Number(takeZigzag64(reader, key));
}
