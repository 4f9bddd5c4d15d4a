import { nativeBuffer } from "../host.js";

/** Text is decoded into this, a chunk at a time. The spare unit is for the second half of a surrogate pair. */
export const CHUNK_UNITS = 4096;
export const units = /* @__PURE__ */ new Uint16Array(CHUNK_UNITS + 1);

/** The same memory as UTF-16LE, unless the processor is big-endian. */
const unitBytes = /* @__PURE__ */ (() =>
  new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? new Uint8Array(units.buffer) : undefined)();

const fromCodes = String.fromCharCode;

export const LONGEST_LISTED = 160;
const lists: number[][] = [];

/** A plain array is spread twice as fast as a typed one, so one is kept for each short length. */
function argumentsOf(count: number): ArrayLike<number> {
  if (count > LONGEST_LISTED) return units.subarray(0, count);
  const list = (lists[count] ??= Array.from({ length: count }, () => 0));
  for (let index = 0; index < count; index++) list[index] = units[index]!;
  return list;
}

/** The first `count` units as a string. One call with a fixed number of arguments beats every other way. */
// prettier-ignore
export function unitsToString(count: number): string {
  const u = units;
  switch (count) {
    case 0: return "";
    case 1: return fromCodes(u[0]!);
    case 2: return fromCodes(u[0]!, u[1]!);
    case 3: return fromCodes(u[0]!, u[1]!, u[2]!);
    case 4: return fromCodes(u[0]!, u[1]!, u[2]!, u[3]!);
    case 5: return fromCodes(u[0]!, u[1]!, u[2]!, u[3]!, u[4]!);
    case 6: return fromCodes(u[0]!, u[1]!, u[2]!, u[3]!, u[4]!, u[5]!);
    case 7: return fromCodes(u[0]!, u[1]!, u[2]!, u[3]!, u[4]!, u[5]!, u[6]!);
    case 8: return fromCodes(u[0]!, u[1]!, u[2]!, u[3]!, u[4]!, u[5]!, u[6]!, u[7]!);
    case 9: return fromCodes(u[0]!, u[1]!, u[2]!, u[3]!, u[4]!, u[5]!, u[6]!, u[7]!, u[8]!);
    case 10: return fromCodes(u[0]!, u[1]!, u[2]!, u[3]!, u[4]!, u[5]!, u[6]!, u[7]!, u[8]!, u[9]!);
    case 11: return fromCodes(u[0]!, u[1]!, u[2]!, u[3]!, u[4]!, u[5]!, u[6]!, u[7]!, u[8]!, u[9]!, u[10]!);
    case 12: return fromCodes(u[0]!, u[1]!, u[2]!, u[3]!, u[4]!, u[5]!, u[6]!, u[7]!, u[8]!, u[9]!, u[10]!, u[11]!);
    case 13: return fromCodes(u[0]!, u[1]!, u[2]!, u[3]!, u[4]!, u[5]!, u[6]!, u[7]!, u[8]!, u[9]!, u[10]!, u[11]!, u[12]!);
    case 14: return fromCodes(u[0]!, u[1]!, u[2]!, u[3]!, u[4]!, u[5]!, u[6]!, u[7]!, u[8]!, u[9]!, u[10]!, u[11]!, u[12]!, u[13]!);
    case 15: return fromCodes(u[0]!, u[1]!, u[2]!, u[3]!, u[4]!, u[5]!, u[6]!, u[7]!, u[8]!, u[9]!, u[10]!, u[11]!, u[12]!, u[13]!, u[14]!);
    case 16: return fromCodes(u[0]!, u[1]!, u[2]!, u[3]!, u[4]!, u[5]!, u[6]!, u[7]!, u[8]!, u[9]!, u[10]!, u[11]!, u[12]!, u[13]!, u[14]!, u[15]!);
  }
  return nativeBuffer && unitBytes
    ? nativeBuffer.prototype.ucs2Slice.call(unitBytes, 0, count * 2)
    : (Reflect.apply(fromCodes, undefined, argumentsOf(count)) as string);
}
