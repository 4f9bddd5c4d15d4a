import { int32Big } from "../binary.js";
import { copyOf } from "../containers.js";
import { failure, MAX_DEPTH, tooDeep, wrongCount, type Key, type VariadicError } from "../error.js";
import { take, type Reader } from "../reader.js";
import { decodeUtf8 } from "../text/decode-utf8.js";
import { expectBody, peekFamily, readLength, startsUndefined, unexpected } from "./families.js";

export function readNil<T>(reader: Reader, value: T, key: Key): T {
  if (reader.bytes[reader.at] === 0xc0) reader.at++;
  else if (startsUndefined(reader)) take(reader, 3, key);
  else throw unexpected(reader, "nil", key);
  return value;
}

/** For a type that has both, and a peer that tells them apart. */
export function readNullOrUndefined(reader: Reader, key: Key): null | undefined {
  return readNil(reader, startsUndefined(reader) ? undefined : null, key);
}

export function readBoolean(reader: Reader, key: Key): boolean {
  const tag = reader.bytes[reader.at]!;
  if ((tag | 1) !== 0xc3) throw unexpected(reader, "boolean", key);
  reader.at++;
  return tag === 0xc3;
}

/** Passes a header whose tags for 1, 2 and 4 length bytes start at `firstTag`, and returns the length. */
function readSize(reader: Reader, firstTag: number, expected: string, key: Key): number {
  const start = reader.at;
  const step = reader.bytes[start]! - firstTag;
  if (!(step >= 0 && step <= 2)) throw unexpected(reader, expected, key);
  const size = readLength(reader, 1 << step, key);
  expectBody(reader, start, size, key);
  return size;
}

/** Passes a string, and returns where its text starts. */
export function passString(reader: Reader, key: Key): number {
  const tag = reader.bytes[reader.at]!;
  if (tag >> 5 === 5) return take(reader, tag - 0x9f, key) + 1;
  return take(reader, readSize(reader, 0xd9, "string", key), key);
}

export function readString(reader: Reader, key: Key): string {
  const { bytes, at } = reader;
  const tag = bytes[at]!;
  // The two commonest headers are read in line.
  let start = at + (tag === 0xd9 ? 2 : 1);
  let end = start + (tag === 0xd9 ? bytes[at + 1]! : tag - 0xa0);
  if (!(end <= reader.end && (tag >> 5 === 5 || tag === 0xd9))) {
    start = passString(reader, key);
    end = reader.at;
  }
  reader.at = end;
  return decodeUtf8(bytes, start, end, key, at);
}

export function passBytes(reader: Reader, key: Key): number {
  return take(reader, readSize(reader, 0xc4, "bytes", key), key);
}

export function readBytes(reader: Reader, key: Key): Uint8Array {
  const start = passBytes(reader, key);
  return copyOf(reader.bytes, start, reader.at - start);
}

/** Passes an extension's tag and length, and returns the size of its data. Its type byte comes next. */
export function readExtensionSize(reader: Reader, key: Key): number {
  const tag = reader.bytes[reader.at]!;
  if (tag < 0xd4) return readLength(reader, 1 << (tag - 0xc7), key);
  reader.at++;
  return 1 << (tag - 0xd4);
}

export function readDate(reader: Reader, key: Key): Date {
  const { bytes, at: start } = reader;
  if (peekFamily(reader, key) !== "extension") throw unexpected(reader, "Date", key);
  const size = readExtensionSize(reader, key);
  expectBody(reader, start, 1, key);
  const type = bytes[reader.at]!;
  if (type !== 0xff)
    throw failure("wrong-type", `expected Date, got extension ${(type << 24) >> 24}`, key, start);
  if (size !== 4 && size !== 8 && size !== 12) {
    throw failure("malformed", `a timestamp cannot have ${size} bytes`, key, start);
  }
  expectBody(reader, start, 1 + size, key);
  const at = take(reader, 1 + size, key) + 1;
  const first = size === 4 ? 0 : int32Big(bytes, at);
  const nanoseconds = size === 12 ? first >>> 0 : first >>> 2;
  const high = size === 12 ? int32Big(bytes, at + 4) : first & 3;
  const seconds = high * 0x100000000 + (int32Big(bytes, at + size - 4) >>> 0);
  const time = seconds * 1000 + Math.floor(nanoseconds / 1e6);
  if (nanoseconds >= 1e9 || Math.abs(time) > 8.64e15) throw failure("malformed", "invalid date", key, start);
  return new Date(time);
}

function readCount(
  reader: Reader,
  smallTag: number,
  firstTag: number,
  expected: string,
  key: Key,
  depth: number,
): number {
  const tag = reader.bytes[reader.at]!;
  const isSmall = (tag & 0xf0) === smallTag;
  if (!isSmall && (tag & 0xfe) !== firstTag) throw unexpected(reader, expected, key);
  if (depth > MAX_DEPTH) throw tooDeep(key, reader.at);
  if (!isSmall) return readLength(reader, tag === firstTag ? 2 : 4, key);
  reader.at++;
  return tag & 0x0f;
}

function readBoundedCount(reader: Reader, isMap: boolean, key: Key, depth: number): number {
  const start = reader.at;
  const count = isMap
    ? readCount(reader, 0x80, 0xde, "map", key, depth)
    : readCount(reader, 0x90, 0xdc, "array", key, depth);
  expectBody(reader, start, isMap ? count * 2 : count, key);
  return count;
}

/** A count above 15 is never more than the bytes that are left. */
export function readArrayHeader(reader: Reader, key: Key, depth: number): number {
  const tag = reader.bytes[reader.at]!;
  if (tag >> 4 !== 9 || depth > MAX_DEPTH) return readBoundedCount(reader, false, key, depth);
  reader.at++;
  return tag & 0x0f;
}

/** A wrong count comes before a short input, since no further bytes would mend it. `most` is -1 for no limit. */
export function readTupleHeader(
  reader: Reader,
  least: number,
  most: number,
  key: Key,
  depth: number,
): number {
  const start = reader.at;
  if (least < 16 && reader.bytes[start] === 0x90 + least && depth <= MAX_DEPTH) {
    reader.at = start + 1;
    return least;
  }
  const count = readCount(reader, 0x90, 0xdc, "array", key, depth);
  if (count < least || (most >= 0 && count > most)) throw wrongCount(count, least, most, key, start);
  return count;
}

export function readMapHeader(reader: Reader, key: Key, depth: number): number {
  const tag = reader.bytes[reader.at]!;
  if (tag >> 4 !== 8 || depth > MAX_DEPTH) return readBoundedCount(reader, true, key, depth);
  reader.at++;
  return tag & 0x0f;
}

export function missingKey(key: string, offset: number): VariadicError {
  return failure("wrong-type", "a required key is missing", key, offset);
}
