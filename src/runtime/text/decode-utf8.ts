import { failure, type Key, type VariadicError } from "../error.js";
import { host, nativeBuffer } from "../host.js";
import { CHUNK_UNITS, LONGEST_LISTED, units, unitsToString } from "./code-units.js";
import { LONGEST_SHORT, shortAscii } from "./short-ascii.js";

/** Up to this size, a call of the host's decoder costs more than it saves. In a browser it costs far more. */
const LONGEST_BY_LOOP = nativeBuffer ? 48 : LONGEST_LISTED;

// Constants of this module, which the engine can fold into its code.
const utf8Slice = /* @__PURE__ */ (() => nativeBuffer?.prototype.utf8Slice)();

/** From Node 24 on, Buffer decodes any long text faster than a loop can. Before, only text that is mostly ASCII. */
const slicesAnyText = /* @__PURE__ */ (() => parseInt(host.process?.versions?.node ?? "") >= 24)();

export function invalidText(encoding: string, key: Key, offset: number): VariadicError {
  return failure("malformed", `text is not valid ${encoding}`, key, offset);
}

/** Strict: undefined for invalid input. */
function decodeByUnits(bytes: Uint8Array, at: number, end: number): string | undefined {
  const output = units;
  let text = "";
  for (;;) {
    const stop = Math.min(end, at + CHUNK_UNITS);
    let count = 0;
    while (at < stop) {
      const lead = bytes[at++]!;
      if (lead < 0x80) {
        output[count++] = lead;
        continue;
      }
      // A continuation byte gives its six bits; any other byte gives more than 0x3f.
      const second = bytes[at++]! ^ 0x80;
      if (lead < 0xe0) {
        if (lead < 0xc2 || second > 0x3f) return undefined;
        output[count++] = ((lead & 0x1f) << 6) | second;
        continue;
      }
      const third = bytes[at++]! ^ 0x80;
      if (lead < 0xf0) {
        const point = ((lead & 0x0f) << 12) | (second << 6) | third;
        if ((second | third) > 0x3f || point < 0x800 || point >> 11 === 0x1b) return undefined;
        output[count++] = point;
        continue;
      }
      const fourth = bytes[at++]! ^ 0x80;
      const point = ((lead & 0x0f) << 18) | (second << 12) | (third << 6) | fourth;
      if ((second | third | fourth) > 0x3f || point < 0x10000 || point > 0x10ffff) return undefined;
      output[count++] = 0xd7c0 + (point >> 10);
      output[count++] = 0xdc00 | (point & 0x3ff);
    }
    if (at > end) return undefined;
    text += unitsToString(count);
    if (at === end) return text;
  }
}

/** By a vote of five bytes, so that an accent here and there does not count. */
function isMostlyAscii(bytes: Uint8Array, start: number, end: number): boolean {
  const step = (end - start) >> 2;
  const high =
    (bytes[start]! >> 7) +
    (bytes[start + step]! >> 7) +
    (bytes[start + 2 * step]! >> 7) +
    (bytes[start + 3 * step]! >> 7) +
    (bytes[end - 1]! >> 7);
  return high < 3;
}

/** Undefined if Buffer cannot vouch for the text, or would be slow on it. */
function decodeByBuffer(bytes: Uint8Array, start: number, end: number): string | undefined {
  const isQuick = (slicesAnyText && end - start > LONGEST_BY_LOOP) || isMostlyAscii(bytes, start, end);
  if (!utf8Slice || !isQuick) return undefined;
  const text = utf8Slice.call(bytes, start, end);
  // It writes U+FFFD for invalid input.
  return text.includes("\ufffd") ? undefined : text;
}

type Decoder = InstanceType<typeof host.TextDecoder>;

/** Null if the engine has none, or has a polyfill that refuses or ignores these options. */
function createStrictDecoder(): Decoder | null {
  try {
    const created = new host.TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    return created.fatal && created.ignoreBOM ? created : null;
  } catch {
    return null;
  }
}

let decoder: Decoder | null | undefined;

/** Undefined for invalid input. */
export function decodeAny(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (!nativeBuffer && end - start > LONGEST_BY_LOOP) {
    if (decoder === undefined) decoder = createStrictDecoder();
    try {
      if (decoder) return decoder.decode(bytes.subarray(start, end));
    } catch {
      // The loop finds the same fault, or reads shared memory, which the decoder refuses.
    }
  }
  return decodeByUnits(bytes, start, end);
}

/** `offset` is where the value starts, for errors. */
export function decodeUtf8(bytes: Uint8Array, start: number, end: number, key: Key, offset: number): string {
  const size = end - start;
  const quick = size <= LONGEST_SHORT ? shortAscii(bytes, start, size) : decodeByBuffer(bytes, start, end);
  const text = quick ?? decodeAny(bytes, start, end);
  if (text === undefined) throw invalidText("UTF-8", key, offset);
  return text;
}
