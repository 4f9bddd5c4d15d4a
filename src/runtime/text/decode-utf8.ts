import { failure, type Key, type VariadicError } from "../error.js";
import { host, nativeBuffer } from "../host.js";
import { CHUNK_UNITS, units, unitsToString } from "./code-units.js";

/** Up to these sizes, a call into the host costs more than it saves. */
const LONGEST_WITHOUT_BUFFER = 16;
const LONGEST_WITHOUT_DECODER = 64;

export function invalidText(encoding: string, key: Key, offset: number): VariadicError {
  return failure("malformed", `text is not valid ${encoding}`, key, offset);
}

/** Strict, and on text that is not ASCII faster than Node's decoder. Undefined for invalid input. */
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

let decoder: InstanceType<typeof host.TextDecoder> | undefined;

function decodeLong(bytes: Uint8Array, start: number, end: number): string | undefined {
  const size = end - start;
  if (nativeBuffer) {
    // A few samples spare most other text the attempt. As Latin-1, only ASCII keeps its size in UTF-8.
    const step = size >> 2;
    if (
      (bytes[start]! |
        bytes[start + step]! |
        bytes[start + 2 * step]! |
        bytes[start + 3 * step]! |
        bytes[end - 1]!) <
      0x80
    ) {
      const text = nativeBuffer.prototype.latin1Slice.call(bytes, start, end);
      if (nativeBuffer.byteLength(text) === size) return text;
    }
  } else if (size > LONGEST_WITHOUT_DECODER) {
    decoder ??= new host.TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    try {
      return decoder.decode(bytes.subarray(start, end));
    } catch {
      // The loop below finds the same fault, or reads shared memory, which the decoder refuses.
    }
  }
  return decodeByUnits(bytes, start, end);
}

function decodeShort(bytes: Uint8Array, start: number, end: number): string | undefined {
  const output = units;
  const size = end - start;
  let bits = 0;
  for (let index = 0; index < size; index++) bits |= output[index] = bytes[start + index]!;
  return bits < 0x80 ? unitsToString(size) : decodeByUnits(bytes, start, end);
}

/** `offset` is where the value starts, for errors. */
export function decodeUtf8(bytes: Uint8Array, start: number, end: number, key: Key, offset: number): string {
  const text =
    end - start <= LONGEST_WITHOUT_BUFFER ? decodeShort(bytes, start, end) : decodeLong(bytes, start, end);
  if (text === undefined) throw invalidText("UTF-8", key, offset);
  return text;
}
