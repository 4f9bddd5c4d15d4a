import { int32Big, uint16Big } from "../binary.js";
import { failure, type Key, type VariadicError } from "../error.js";
import { cutShort, type Reader } from "../reader.js";

export type Family = "number" | "nil" | "boolean" | "string" | "bytes" | "array" | "map" | "extension";

/** What kind of value starts at the reader's position. */
export function peekFamily(reader: Reader, key: Key): Family {
  if (reader.at >= reader.end) throw cutShort(reader, 1, key);
  const tag = reader.bytes[reader.at]!;
  if (tag < 0x80 || tag >= 0xe0) return "number";
  if (tag < 0xc0) return tag < 0x90 ? "map" : tag < 0xa0 ? "array" : "string";
  if (tag === 0xc1) throw failure("malformed", "0xc1 is no MessagePack tag", key, reader.at);
  if (tag < 0xca) return tag === 0xc0 ? "nil" : tag < 0xc4 ? "boolean" : tag < 0xc7 ? "bytes" : "extension";
  if (tag < 0xd9) return tag < 0xd4 ? "number" : "extension";
  return tag < 0xdc ? "string" : tag < 0xde ? "array" : "map";
}

/** The value at the reader's position is of another family than `expected`. */
export function unexpected(reader: Reader, expected: string, key: Key): VariadicError {
  return failure("wrong-type", `expected ${expected}, got ${peekFamily(reader, key)}`, key, reader.at);
}

/** Passes a tag and the length of `size` bytes after it: 1, 2 or 4. */
export function readLength(reader: Reader, size: number, key: Key): number {
  const { bytes, at } = reader;
  if (at + 1 + size > reader.end) throw cutShort(reader, 1 + size, key);
  reader.at = at + 1 + size;
  return size === 1 ? bytes[at + 1]! : size === 2 ? uint16Big(bytes, at + 1) : int32Big(bytes, at + 1) >>> 0;
}

/** After a header that began at `start`: refuses a claim on more bytes than there are. */
export function expectBody(reader: Reader, start: number, size: number, key: Key): void {
  if (reader.at + size <= reader.end) return;
  const header = reader.at - start;
  reader.at = start;
  throw cutShort(reader, header + size, key);
}
