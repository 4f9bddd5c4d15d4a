import type { Key } from "../error.js";
import { nativeBuffer } from "../host.js";
import type { TextEncoding } from "../layouts/options.js";
import { CHUNK_UNITS, units, unitsToString } from "./code-units.js";
import { decodeUtf8, invalidText } from "./decode-utf8.js";
import { isWellFormed } from "./encode-utf8.js";

function decodeUnits(bytes: Uint8Array, at: number, end: number, unitSize: number): string {
  let text = "";
  while (at < end) {
    let count = 0;
    for (; at < end && count < CHUNK_UNITS; at += unitSize) {
      units[count++] = unitSize === 1 ? bytes[at]! : bytes[at]! | (bytes[at + 1]! << 8);
    }
    text += unitsToString(count);
  }
  return text;
}

function decodeUtf16(bytes: Uint8Array, start: number, end: number, key: Key): string {
  if ((end - start) % 2 !== 0) throw invalidText("UTF-16", key, start);
  const text = nativeBuffer?.prototype.ucs2Slice.call(bytes, start, end) ?? decodeUnits(bytes, start, end, 2);
  if (!isWellFormed(text)) throw invalidText("UTF-16", key, start);
  return text;
}

/** Not TextDecoder: its "latin1" is windows-1252. */
function decodeLatin1(bytes: Uint8Array, start: number, end: number): string {
  return nativeBuffer?.prototype.latin1Slice.call(bytes, start, end) ?? decodeUnits(bytes, start, end, 1);
}

export function decodeText(
  bytes: Uint8Array,
  start: number,
  end: number,
  encoding: TextEncoding,
  key: Key,
): string {
  if (encoding === "utf8") return decodeUtf8(bytes, start, end, key, start);
  return encoding === "latin1" ? decodeLatin1(bytes, start, end) : decodeUtf16(bytes, start, end, key);
}
