import { int32Big, int32Little, uint16Big, uint16Little } from "../binary.js";
import { copyOf } from "../containers.js";
import { failure, mismatch, type Key } from "../error.js";
import { cutShort, take, viewOf, type Reader } from "../reader.js";
import { decodeText } from "../text/decode.js";
import { LONGEST_SHORT, shortAscii } from "../text/short-ascii.js";
import type { TextEncoding } from "./options.js";
import type { BasicPrefix } from "./prefixes.js";

function takeU8(reader: Reader, key: Key): number {
  return reader.bytes[take(reader, 1, key)]!;
}

// Generated code reads numbers, prefixes and frames in line. Code from earlier builds calls these for them.

export function takeWidth(
  reader: Reader,
  type: string,
  size: number,
  little: boolean,
  key: Key,
): number | bigint {
  return viewOf(reader)[`get${type}` as "getInt32"](take(reader, size, key), little);
}

export function takeBoolean(reader: Reader, key: Key): boolean {
  const byte = takeU8(reader, key);
  if (byte > 1) throw mismatch(byte, "a boolean, 0 or 1", key, "number", reader.at - 1);
  return byte === 1;
}

export function takeVarint(reader: Reader, key: Key): number {
  const { bytes, at } = reader;
  let value = 0;
  for (let index = 0; index < 5; index++) {
    if (at + index >= reader.end) throw cutShort(reader, index + 1, key);
    const byte = bytes[at + index]!;
    value |= (byte & 0x7f) << (7 * index);
    if (byte < 0x80) {
      if (index === 4 && byte > 0x0f) throw failure("out-of-range", "a varint exceeds 32 bits", key, at);
      reader.at = at + index + 1;
      return value >>> 0;
    }
  }
  throw failure("malformed", "a varint is longer than 5 bytes", key, at);
}

export function takeZigzag(reader: Reader, key: Key): number {
  const value = takeVarint(reader, key);
  return (value >>> 1) ^ -(value & 1);
}

export function takePrefix(reader: Reader, prefix: BasicPrefix, little: boolean, key: Key): number {
  if (prefix === "u8") return takeU8(reader, key);
  if (prefix === "varint") return takeVarint(reader, key);
  if (prefix === "u16") return (little ? uint16Little : uint16Big)(reader.bytes, take(reader, 2, key));
  return (little ? int32Little : int32Big)(reader.bytes, take(reader, 4, key)) >>> 0;
}

/** Refuses a count whose elements, of at least `leastSize` bytes each, cannot all be there. */
export function expectElements(reader: Reader, count: number, leastSize: number, key?: Key): void {
  if (reader.at + count * leastSize > reader.end) throw cutShort(reader, count * leastSize, key);
}

export function enterFrame(reader: Reader, prefix: BasicPrefix, little: boolean): void {
  const size = takePrefix(reader, prefix, little, undefined);
  expectElements(reader, size, 1);
  reader.end = reader.at + size;
  reader.framed = true;
}

export function leaveFrame(reader: Reader): void {
  const left = reader.end - reader.at;
  if (left > 0) throw failure("malformed", `${left} bytes are left over in the frame`, undefined, reader.at);
}

export function takeBytes(reader: Reader, size: number, key: Key): Uint8Array {
  return copyOf(reader.bytes, take(reader, size, key), size);
}

export function takeText(reader: Reader, size: number, encoding: TextEncoding, key: Key): string {
  const start = take(reader, size, key);
  return decodeText(reader.bytes, start, start + size, encoding, key);
}

export function takeFixedText(reader: Reader, size: number, encoding: TextEncoding, key: Key): string {
  const text = takeText(reader, size, encoding, key);
  let length = text.length;
  while (length > 0 && text.charCodeAt(length - 1) === 0) length--;
  return text.slice(0, length);
}

/** C's `char[N]`: whatever follows the first NUL is not text. */
export function takeCharArray(reader: Reader, size: number, encoding: TextEncoding, key: Key): string {
  const start = take(reader, size, key);
  return decodeText(
    reader.bytes,
    start,
    nulIn(reader.bytes, start, start + size, unitOf(encoding)),
    encoding,
    key,
  );
}

function unitOf(encoding: TextEncoding): number {
  return encoding === "utf16le" ? 2 : 1;
}

/** Where the first NUL is, or would be after the last whole unit. */
export function nulIn(bytes: Uint8Array, at: number, end: number, unit: number): number {
  while (at + unit <= end && (bytes[at] !== 0 || bytes[at + unit - 1] !== 0)) at += unit;
  return at;
}

export function takeCString(reader: Reader, encoding: TextEncoding, key: Key): string {
  const { bytes, at: start } = reader;
  if (encoding === "utf8") {
    // The search for the NUL also finds whether the text is ASCII, which then needs no checking.
    const limit = reader.end;
    let at = start;
    while (at < limit && (bytes[at]! - 1) >>> 0 < 0x7f) at++;
    if (at < limit && bytes[at] === 0) {
      reader.at = at + 1;
      return at - start > LONGEST_SHORT
        ? decodeText(bytes, start, at, "latin1", key)
        : shortAscii(bytes, start, at - start)!;
    }
  }
  const end = nulIn(bytes, start, reader.end, unitOf(encoding));
  take(reader, end + unitOf(encoding) - start, key);
  return decodeText(bytes, start, end, encoding, key);
}

/** The size of a `Trailing` value. An offset beyond the input leaves less than nothing. */
export function remaining(reader: Reader, key: Key): number {
  expectElements(reader, 0, 0, key);
  return reader.end - reader.at;
}

export function impossibleLength(length: number | bigint, key: Key, offset: number): Error {
  return failure("malformed", `the length would be ${length}`, key, offset);
}

/** The length of a `Counted` value, from the field that holds it. */
export function countFrom(reader: Reader, count: number | bigint, key: Key): number {
  const length = Number(count);
  // A custom reader can give any number.
  if (length < 0 || !Number.isInteger(length)) throw impossibleLength(count, key, reader.at);
  return length;
}
