import type { Key } from "../error.js";
import { take, type Reader } from "../reader.js";
import { decodeAny, decodeUtf8 } from "../text/decode-utf8.js";
import { expectBody, peekFamily, unexpected } from "./families.js";
import {
  passBytes,
  passString,
  readArrayHeader,
  readExtensionSize,
  readMapHeader,
  readNil,
  readString,
} from "./read.js";
import { readNumeric } from "./read-number.js";

/** Passes one value of any kind without building it. */
export function skipValue(reader: Reader, key: Key, depth: number): void {
  const start = reader.at;
  let members = 0;
  switch (peekFamily(reader, key)) {
    case "nil":
      readNil(reader, null, key);
      break;
    case "boolean":
      reader.at++;
      break;
    case "number":
      readNumeric(reader, "number", key);
      break;
    case "string":
      passString(reader, key);
      break;
    case "bytes":
      passBytes(reader, key);
      break;
    case "extension": {
      const size = 1 + readExtensionSize(reader, key);
      expectBody(reader, start, size, key);
      take(reader, size, key);
      break;
    }
    case "array":
      members = readArrayHeader(reader, key, depth);
      break;
    case "map":
      members = readMapHeader(reader, key, depth) * 2;
  }
  for (; members > 0; members--) skipValue(reader, key, depth + 1);
}

function readBinaryKey(reader: Reader): string {
  const offset = reader.at;
  const start = passBytes(reader, undefined);
  return decodeUtf8(reader.bytes, start, reader.at, undefined, offset);
}

/** A key as an object would hold it. Peers write numeric keys as numbers, and some write text as bytes. */
export function readRecordKey(reader: Reader): string {
  const family = peekFamily(reader, undefined);
  if (family === "string") return readString(reader, undefined);
  if (family === "number") return String(readNumeric(reader, "number", undefined));
  if (family === "bytes") return readBinaryKey(reader);
  throw unexpected(reader, "a string key", undefined);
}

/** The same, but a key that no object could declare is passed over. */
export function readKey(reader: Reader, depth: number): string | undefined {
  const family = peekFamily(reader, undefined);
  if (family === "string" || family === "number") return readRecordKey(reader);
  if (family !== "bytes") return void skipValue(reader, undefined, depth);
  const start = passBytes(reader, undefined);
  return decodeAny(reader.bytes, start, reader.at);
}

export function skipUnknown(reader: Reader, key: Key, depth: number): void {
  reader.skipped++;
  skipValue(reader, key, depth);
}
