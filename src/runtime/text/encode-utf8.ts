import { failure, type Key, type VariadicError } from "../error.js";
import { host, nativeBuffer } from "../host.js";

// A constant of this module, which the engine can fold into its code.
const utf8Write = /* @__PURE__ */ (() => nativeBuffer?.prototype.utf8Write)();

/** Below this many characters a loop beats the call into the host, which costs far more in a browser. */
const SHORTEST_NATIVE = utf8Write ? 24 : 384;

const NOWHERE = /* @__PURE__ */ new Uint8Array();

export function loneSurrogate(key: Key): VariadicError {
  return failure("malformed", "text has a lone surrogate", key);
}

/** Older engines lack this method. */
type Text = string & { isWellFormed?(): boolean };

export function isWellFormed(text: string): boolean {
  // Under the u flag a pair is one character, so only a lone half matches. Older Hermes cannot parse `\p{Cs}`.
  return (text as Text).isWellFormed?.() ?? !/[\ud800-\udfff]/u.test(text);
}

export function utf8Size(text: string, key: Key): number {
  // Stores past the end of a typed array are dropped, so writing to an empty one only measures.
  return nativeBuffer ? nativeBuffer.byteLength(text) : encodeByLoop(text, 0, NOWHERE, 0, key);
}

/** The commonest case, in a loop small enough to be inlined. For other text, it leaves bytes to overwrite. */
export function copyAscii(text: string, bytes: Uint8Array, at: number): boolean {
  let bits = 0;
  for (let index = 0, length = text.length; index < length; index++)
    bits |= bytes[at + index] = text.charCodeAt(index);
  return bits < 0x80;
}

let encoder: InstanceType<typeof host.TextEncoder> | undefined;

/** The host writes U+FFFD for a lone surrogate. In long text, a search for its first byte is the quicker test. */
function mayHaveReplacement(bytes: Uint8Array, start: number, end: number): boolean {
  if (!nativeBuffer || end - start < 256) return true;
  // No text ends in that byte, so putting it there for a moment bounds the search without a new view.
  const last = bytes[--end]!;
  bytes[end] = 0xef;
  const found = nativeBuffer.prototype.indexOf.call(bytes, 0xef, start);
  bytes[end] = last;
  return found < end;
}

/** Returns the size in bytes. The caller has made room. */
export function encodeUtf8(text: string, bytes: Uint8Array, start: number, key: Key): number {
  const length = text.length;
  if (length >= SHORTEST_NATIVE) return encodeByHost(text, bytes, start, key);
  // The commonest case, in a loop small enough to be inlined.
  for (let index = 0; index < length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0x7f) return encodeByLoop(text, index, bytes, start, key);
    bytes[start + index] = unit;
  }
  return length;
}

function encodeByHost(text: string, bytes: Uint8Array, start: number, key: Key): number {
  const length = text.length;
  const room = Math.min(length * 3, bytes.length - start);
  try {
    const size = utf8Write
      ? utf8Write.call(bytes, text, start, room)
      : (encoder ??= new host.TextEncoder()).encodeInto(text, bytes.subarray(start, start + room)).written;
    if (size === length || !mayHaveReplacement(bytes, start, start + size) || (text as Text).isWellFormed?.())
      return size;
  } catch {
    // The engine has no TextEncoder, or refuses shared or resizable memory, as browsers do.
  }
  // The loop also throws for a lone surrogate.
  return encodeByLoop(text, 0, bytes, start, key);
}

/** The text before `index` is ASCII, and has been written. */
function encodeByLoop(text: string, index: number, bytes: Uint8Array, start: number, key: Key): number {
  const length = text.length;
  let at = start + index;
  for (; index < length; index++) {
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
