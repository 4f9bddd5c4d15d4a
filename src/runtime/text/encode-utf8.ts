import { failure, type Key, type VariadicError } from "../error.js";
import { host, nativeBuffer } from "../host.js";

/** Below this many characters a loop beats the call into the host. */
const SHORTEST_NATIVE = 40;

export function loneSurrogate(key: Key): VariadicError {
  return failure("malformed", "text has a lone surrogate", key);
}

export function isWellFormed(text: string): boolean {
  return (text as { isWellFormed?(): boolean }).isWellFormed?.() ?? !/\p{Cs}/u.test(text);
}

export function utf8Size(text: string): number {
  if (nativeBuffer) return nativeBuffer.byteLength(text);
  let size = text.length;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0x7f) size += unit < 0x800 || unit >> 11 === 0x1b ? 1 : 2;
  }
  return size;
}

let encoder: InstanceType<typeof host.TextEncoder> | undefined;

/** Returns the size in bytes. The caller has made room. */
export function encodeUtf8(text: string, bytes: Uint8Array, start: number, key: Key): number {
  const length = text.length;
  if (length >= SHORTEST_NATIVE) {
    const room = Math.min(length * 3, bytes.length - start);
    const size = nativeBuffer
      ? nativeBuffer.prototype.utf8Write.call(bytes, text, start, room)
      : (encoder ??= new host.TextEncoder()).encodeInto(text, bytes.subarray(start, start + room)).written;
    // The host would write U+FFFD for a lone surrogate.
    if (size !== length && !isWellFormed(text)) throw loneSurrogate(key);
    return size;
  }
  let at = start;
  for (let index = 0; index < length; index++) {
    let point = text.charCodeAt(index);
    if (point < 0x80) {
      bytes[at++] = point;
      continue;
    }
    if (point < 0x800) {
      bytes[at++] = 0xc0 | (point >> 6);
    } else {
      if (point >> 11 === 0x1b) {
        point = text.codePointAt(index++)!;
        if (point < 0x10000) throw loneSurrogate(key);
        bytes[at++] = 0xf0 | (point >> 18);
        bytes[at++] = 0x80 | ((point >> 12) & 0x3f);
      } else {
        bytes[at++] = 0xe0 | (point >> 12);
      }
      bytes[at++] = 0x80 | ((point >> 6) & 0x3f);
    }
    bytes[at++] = 0x80 | (point & 0x3f);
  }
  return at - start;
}
