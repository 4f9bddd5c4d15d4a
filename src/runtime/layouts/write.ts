import { failure, type Key } from "../error.js";
import { encodeText, textSize } from "../text/encode.js";
import { copyAscii } from "../text/encode-utf8.js";
import { reserve, type Writer } from "../writer.js";
import type { TextEncoding } from "./options.js";
import type { BasicPrefix } from "./prefixes.js";

export function varintSize(value: number): number {
  return value < 0x80 ? 1 : value < 0x4000 ? 2 : value < 0x200000 ? 3 : value < 0x10000000 ? 4 : 5;
}

export function writeVarint(writer: Writer, at: number, value: number, key?: Key): number {
  at = reserve(writer, at, varintSize(value), key);
  const bytes = writer.bytes;
  for (; value >= 0x80; value >>>= 7) bytes[at++] = value | 0x80;
  bytes[at] = value;
  return at + 1;
}

export function writeZigzag(writer: Writer, at: number, value: number, key: Key): number {
  return writeVarint(writer, at, ((value << 1) ^ (value >> 31)) >>> 0, key);
}

function prefixSize(prefix: BasicPrefix, length: number): number {
  return prefix === "u8" ? 1 : prefix === "u16" ? 2 : prefix === "u32" ? 4 : varintSize(length);
}

export function writePrefix(
  writer: Writer,
  at: number,
  length: number,
  prefix: BasicPrefix,
  little: boolean,
  key?: Key,
): number {
  if (length > (prefix === "u8" ? 0xff : prefix === "u16" ? 0xffff : 0xffffffff)) {
    throw failure("out-of-range", `a length of ${length} does not fit its ${prefix} prefix`, key);
  }
  if (prefix === "varint") return writeVarint(writer, at, length, key);
  const size = prefixSize(prefix, length);
  at = reserve(writer, at, size, key);
  if (size === 1) writer.view.setInt8(at, length);
  else if (size === 2) writer.view.setInt16(at, length, little);
  else writer.view.setInt32(at, length, little);
  return at + size;
}

export function openFrame(writer: Writer, prefix: BasicPrefix): number {
  const size = prefixSize(prefix, 0);
  return reserve(writer, writer.start, size) + size;
}

export function closeFrame(writer: Writer, end: number, prefix: BasicPrefix, little: boolean): number {
  const left = prefixSize(prefix, 0);
  const length = end - writer.start - left;
  const extra = prefixSize(prefix, length) - left;
  if (extra > 0) {
    end = reserve(writer, end, extra);
    writer.bytes.copyWithin(end - length + extra, end - length, end);
  }
  writePrefix(writer, writer.start, length, prefix, little);
  return end + extra;
}

export function wrongLength(length: number, expected: number, key: Key): Error {
  return failure("out-of-range", `expected a length of exactly ${expected}, got ${length}`, key);
}

/** `count` is the earlier field `field`, which stands for the prefix of a `Counted` value. */
export function expectCount(length: number, count: number | bigint, field: string, key: Key): void {
  if (length !== Number(count))
    throw failure("out-of-range", `the length is ${length}, but ${field} is ${count}`, key);
}

/** Any number of such elements would fit in no bytes, so nothing would bound how many are read. */
export function emptyElement(key: Key, offset?: number): Error {
  return failure("malformed", "an element of an array takes no bytes", key, offset);
}

export function writeTrailingText(
  writer: Writer,
  at: number,
  text: string,
  encoding: TextEncoding,
  key: Key,
): number {
  // Measuring costs a pass, so it is done only when the worst case might not fit.
  if (at + text.length * 3 > writer.limit) at = reserve(writer, at, textSize(text, encoding, key), key);
  return at + encodeText(text, encoding, writer.bytes, at, key);
}

export function writePrefixedText(
  writer: Writer,
  at: number,
  text: string,
  encoding: TextEncoding,
  prefix: BasicPrefix,
  little: boolean,
  key: Key,
): number {
  const length = text.length;
  const start = at + prefixSize(prefix, length);
  if (
    length < 32 &&
    encoding !== "utf16le" &&
    start + length <= writer.limit &&
    copyAscii(text, writer.bytes, start)
  ) {
    if (prefix === "u16") writer.view.setInt16(at, length, little);
    else if (prefix === "u32") writer.view.setInt32(at, length, little);
    else writer.bytes[at] = length;
    return start + length;
  }
  return writeAnyPrefixedText(writer, at, text, encoding, prefix, little, key);
}

function writeAnyPrefixedText(
  writer: Writer,
  at: number,
  text: string,
  encoding: TextEncoding,
  prefix: BasicPrefix,
  little: boolean,
  key: Key,
): number {
  if (at + 5 + text.length * 3 > writer.limit) {
    const size = textSize(text, encoding, key);
    at = reserve(writer, at, prefixSize(prefix, size) + size, key);
  }
  const guess = prefixSize(prefix, text.length);
  const size = encodeText(text, encoding, writer.bytes, at + guess, key);
  const header = prefixSize(prefix, size);
  if (header > guess) writer.bytes.copyWithin(at + header, at + guess, at + guess + size);
  return writePrefix(writer, at, size, prefix, little, key) + size;
}

export function writeZeros(writer: Writer, at: number, count: number, key: Key): number {
  at = reserve(writer, at, count, key);
  const bytes = writer.bytes;
  for (const end = at + count; at < end; at++) bytes[at] = 0;
  return at;
}

export function refuseNul(text: string, key: Key): void {
  if (text.includes("\0")) throw failure("malformed", "a CString cannot hold a NUL", key);
}

/** Up to this length, one loop that copies and looks for a NUL beats a call into the engine for each. */
const LONGEST_CSTRING_BY_LOOP = 64;

export function writeCString(
  writer: Writer,
  at: number,
  text: string,
  encoding: TextEncoding,
  key: Key,
): number {
  const { length } = text;
  if (length <= LONGEST_CSTRING_BY_LOOP && encoding !== "utf16le" && at + length < writer.limit) {
    const { bytes } = writer;
    let all = 0;
    for (let index = 0; index < length; index++) {
      const unit = text.charCodeAt(index);
      // A NUL sets the high bits here, as any unit beyond ASCII sets some.
      all |= unit | (unit - 1);
      bytes[at + index] = unit;
    }
    bytes[at + length] = 0;
    if (all >>> 7 === 0) return at + length + 1;
  }
  return writeAnyCString(writer, at, text, encoding, key);
}

function writeAnyCString(writer: Writer, at: number, text: string, encoding: TextEncoding, key: Key): number {
  refuseNul(text, key);
  return writeZeros(
    writer,
    writeTrailingText(writer, at, text, encoding, key),
    encoding === "utf16le" ? 2 : 1,
    key,
  );
}

export function writeFixedText(
  writer: Writer,
  at: number,
  text: string,
  encoding: TextEncoding,
  size: number,
  key: Key,
): number {
  if (text.endsWith("\0")) throw failure("malformed", "a closing NUL would be read back as padding", key);
  const used = textSize(text, encoding, key);
  if (used > size)
    throw failure("out-of-range", `text of ${used} bytes does not fit a Fixed size of ${size}`, key);
  return writeZeros(writer, writeTrailingText(writer, at, text, encoding, key), size - used, key);
}
