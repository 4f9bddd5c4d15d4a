import { failure, mismatch, type Key } from "../error.js";
import { fitsI64, fitsU64 } from "../ranges.js";
import { encodeUtf8, utf8Size } from "../text/encode-utf8.js";
import { copyBytes, reserve, type Writer } from "../writer.js";

// In a caller's array, each function reserves exactly what it writes, so `packInto` says no-room only when that is true.

/** A tag and a big-endian integer of `size` bytes: 0, 1, 2 or 4. */
function writeTagged(
  writer: Writer,
  at: number,
  tag: number,
  value: number,
  size: number,
  key?: Key,
): number {
  at = reserve(writer, at, 1 + size, key);
  const bytes = writer.bytes;
  bytes[at] = tag;
  for (let index = size; index > 0; index--, value >>= 8) bytes[at + index] = value;
  return at + 1 + size;
}

function writeHeader(writer: Writer, at: number, smallTag: number, firstTag: number, count: number): number {
  if (count < 16) return writeTagged(writer, at, smallTag | count, 0, 0);
  return count < 0x10000
    ? writeTagged(writer, at, firstTag, count, 2)
    : writeTagged(writer, at, firstTag + 1, count, 4);
}

export function writeArrayHeader(writer: Writer, at: number, count: number): number {
  if (count >= 16 || at >= writer.limit) return writeHeader(writer, at, 0x90, 0xdc, count);
  writer.bytes[at] = 0x90 | count;
  return at + 1;
}

export function writeMapHeader(writer: Writer, at: number, count: number): number {
  return writeHeader(writer, at, 0x80, 0xde, count);
}

export function writeBigint(writer: Writer, at: number, value: bigint, key: Key): number {
  const signed = fitsI64(value);
  if (!signed && !fitsU64(value)) throw mismatch(value, "a bigint of at most 64 bits", key, "bigint");
  at = reserve(writer, at, 9, key);
  writer.view.setInt8(at, signed ? 0xd3 : 0xcf);
  writer.view.setBigUint64(at + 1, value);
  return at + 9;
}

function stringHeaderSize(size: number): number {
  return size < 32 ? 1 : size < 0x100 ? 2 : size < 0x10000 ? 3 : 5;
}

export function writeString(writer: Writer, at: number, text: string, key: Key): number {
  const length = text.length;
  if (at + 5 + length * 3 > writer.limit) at = reserveString(writer, at, text, key);
  const bytes = writer.bytes;
  const start = at + stringHeaderSize(length);
  const size = encodeUtf8(text, bytes, start, key);
  if (size >= 32) return closeLongString(bytes, at, start, size);
  bytes[at] = 0xa0 | size;
  return start + size;
}

function reserveString(writer: Writer, at: number, text: string, key: Key): number {
  // Measuring costs a pass, so a slab rather makes room for the worst case, unless that is large.
  const size = writer.origin < 0 && text.length < 0x1000 ? text.length * 3 : utf8Size(text, key);
  return reserve(writer, at, stringHeaderSize(size) + size, key);
}

/** Writes the header of the text at `start`, which moves if it has turned out to need a longer one. */
function closeLongString(bytes: Uint8Array, at: number, start: number, size: number): number {
  const body = at + stringHeaderSize(size);
  if (body > start) bytes.copyWithin(body, start, start + size);
  bytes[at] = 0xd9 + ((body - at - 1) >> 1);
  for (let index = body - 1, rest = size; index > at; index--, rest >>= 8) bytes[index] = rest;
  return body + size;
}

export function writeBytes(writer: Writer, at: number, value: Uint8Array, key: Key): number {
  const size = value.length;
  if (size > 0xffffffff) throw failure("out-of-range", "more bytes than MessagePack can count", key);
  const step = size < 0x100 ? 0 : size < 0x10000 ? 1 : 2;
  return copyBytes(writer, writeTagged(writer, at, 0xc4 + step, size, 1 << step, key), value, key);
}

/** The timestamp extension, type -1, in the smallest of its three forms. */
export function writeDate(writer: Writer, at: number, value: Date, key: Key): number {
  const time = value.getTime();
  if (Number.isNaN(time)) throw failure("malformed", "invalid date", key);
  const seconds = Math.floor(time / 1000);
  const nanoseconds = (time - seconds * 1000) * 1e6;
  const high = Math.floor(seconds / 0x100000000);
  const size = high === 0 && nanoseconds === 0 ? 6 : high >= 0 && high < 4 ? 10 : 15;
  at = reserve(writer, at, size, key);
  const view = writer.view;
  if (size === 6) {
    view.setInt16(at, 0xd6ff);
  } else if (size === 10) {
    view.setInt16(at, 0xd7ff);
    view.setInt32(at + 2, (nanoseconds * 4 + high) | 0);
  } else {
    view.setInt32(at, 0xc70cff00 | 0);
    view.setInt32(at + 3, nanoseconds);
    view.setInt32(at + 7, high);
  }
  view.setInt32(at + size - 4, seconds | 0);
  return at + size;
}
