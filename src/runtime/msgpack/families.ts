import { int32Big, uint16Big } from "../binary.js";
import { failure, type Key, type VariadicError } from "../error.js";
import { cutShort, type Reader } from "../reader.js";

export type Family = "number" | "nil" | "boolean" | "string" | "bytes" | "array" | "map" | "extension";

/** msgpackr writes `undefined` as d4 00 00. Input that ends inside that may yet become it. */
export function startsUndefined({ bytes, at }: Reader): boolean {
  return bytes[at] === 0xd4 && !bytes[at + 1] && !bytes[at + 2];
}

export function unusedTag(key: Key, offset: number): VariadicError {
  return failure("malformed", "0xc1 is no MessagePack tag", key, offset);
}

/** What kind of value starts at the reader's position. */
export function peekFamily(reader: Reader, key: Key): Family {
  if (reader.at >= reader.end) throw cutShort(reader, 1, key);
  const tag = reader.bytes[reader.at]!;
  if (tag < 0x80 || tag >= 0xe0) return "number";
  if (tag < 0xc0) return tag < 0x90 ? "map" : tag < 0xa0 ? "array" : "string";
  if (tag === 0xc1) throw unusedTag(key, reader.at);
  if (tag < 0xca) return tag === 0xc0 ? "nil" : tag < 0xc4 ? "boolean" : tag < 0xc7 ? "bytes" : "extension";
  if (tag < 0xd9) return tag < 0xd4 ? "number" : startsUndefined(reader) ? "nil" : "extension";
  return tag < 0xdc ? "string" : tag < 0xde ? "array" : "map";
}

/** Two habits of other libraries look like a peer's mistake, unless they are named. */
function causeOf({ bytes, at }: Reader, expected: string, family: Family): string {
  if (family === "bytes" && /array|\[/i.test(expected))
    return ", which is how other libraries write a typed array; read a Uint8Array and view its buffer, or have the peer send Array.from(it)";
  const isRecord = (bytes[at] === 0xd4 || bytes[at] === 0xd5) && bytes[at + 1] === 0x72;
  return isRecord ? ", which is a record of msgpackr; have the peer set useRecords: false" : "";
}

/** The value at the reader's position is of another family than `expected`. */
export function unexpected(reader: Reader, expected: string, key: Key): VariadicError {
  const family = peekFamily(reader, key);
  return failure(
    "wrong-type",
    `expected ${expected}, got ${family}${causeOf(reader, expected, family)}`,
    key,
    reader.at,
  );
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
