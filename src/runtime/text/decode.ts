import { failure, type Key, type VariadicError } from "../error.js";
import { host, nativeBuffer } from "../host.js";
import type { TextEncoding } from "../raw/options.js";
import { isWellFormed } from "./encode-utf8.js";

const fromCodes = String.fromCharCode;

/** Up to this many bytes, building the string here beats the call into the host. */
const LONGEST_INLINE = 12;

function invalid(encoding: string, key: Key, offset: number): VariadicError {
  return failure("malformed", `text is not valid ${encoding}`, key, offset);
}

function shortAscii(bytes: Uint8Array, at: number, end: number): string | undefined {
  let text = "";
  for (; at + 4 <= end; at += 4) {
    const a = bytes[at]!,
      b = bytes[at + 1]!,
      c = bytes[at + 2]!,
      d = bytes[at + 3]!;
    if ((a | b | c | d) > 0x7f) return undefined;
    text += fromCodes(a, b, c, d);
  }
  for (; at < end; at++) {
    if (bytes[at]! > 0x7f) return undefined;
    text += fromCodes(bytes[at]!);
  }
  return text;
}

let decoder: InstanceType<typeof host.TextDecoder> | undefined;

/** `offset` is where the value starts, for errors. */
export function decodeUtf8(bytes: Uint8Array, start: number, end: number, key: Key, offset: number): string {
  const short = end - start <= LONGEST_INLINE ? shortAscii(bytes, start, end) : undefined;
  if (short !== undefined) return short;
  try {
    const text = nativeBuffer?.prototype.utf8Slice.call(bytes, start, end);
    // Buffer writes U+FFFD for bad input, so only text that has one needs the strict decoder.
    if (text !== undefined && !text.includes("\ufffd")) return text;
    decoder ??= new host.TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    return decoder.decode(bytes.subarray(start, end));
  } catch {
    throw invalid("UTF-8", key, offset);
  }
}

function decodeUnits(bytes: Uint8Array, at: number, end: number, unitSize: number): string {
  let text = "";
  while (at < end) {
    const units: number[] = [];
    for (; at < end && units.length < 4096; at += unitSize) {
      units.push(unitSize === 1 ? bytes[at]! : bytes[at]! | (bytes[at + 1]! << 8));
    }
    text += fromCodes(...units);
  }
  return text;
}

export function decodeText(
  bytes: Uint8Array,
  start: number,
  end: number,
  encoding: TextEncoding,
  key: Key,
  offset: number,
): string {
  if (encoding === "utf8") return decodeUtf8(bytes, start, end, key, offset);
  // Not TextDecoder: its "latin1" is windows-1252.
  if (encoding === "latin1") {
    return nativeBuffer?.prototype.latin1Slice.call(bytes, start, end) ?? decodeUnits(bytes, start, end, 1);
  }
  if ((end - start) % 2 !== 0) throw invalid("UTF-16", key, offset);
  const text = nativeBuffer?.prototype.ucs2Slice.call(bytes, start, end) ?? decodeUnits(bytes, start, end, 2);
  if (!isWellFormed(text)) throw invalid("UTF-16", key, offset);
  return text;
}
