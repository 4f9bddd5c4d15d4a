import { failure, type Key } from "../error.js";
import type { TextEncoding } from "../layouts/options.js";
import { encodeUtf8, isWellFormed, loneSurrogate, utf8Size } from "./encode-utf8.js";

export function textSize(text: string, encoding: TextEncoding, key: Key): number {
  return encoding === "utf8" ? utf8Size(text, key) : encoding === "latin1" ? text.length : text.length * 2;
}

function encodeLatin1(text: string, bytes: Uint8Array, at: number, key: Key): number {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0xff) throw failure("malformed", `latin1 lacks the character at index ${index}`, key);
    bytes[at + index] = unit;
  }
  return text.length;
}

function encodeUtf16(text: string, bytes: Uint8Array, at: number, key: Key): number {
  if (!isWellFormed(text)) throw loneSurrogate(key);
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    bytes[at++] = unit;
    bytes[at++] = unit >> 8;
  }
  return text.length * 2;
}

/** Returns the size in bytes. The caller has made room. */
export function encodeText(
  text: string,
  encoding: TextEncoding,
  bytes: Uint8Array,
  at: number,
  key: Key,
): number {
  if (encoding === "utf8") return encodeUtf8(text, bytes, at, key);
  return encoding === "latin1" ? encodeLatin1(text, bytes, at, key) : encodeUtf16(text, bytes, at, key);
}
