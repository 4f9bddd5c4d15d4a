import { int32Big, toBigint, toFloat32, toFloat64, uint16Big } from "../binary.js";
import { mismatch, type Key } from "../error.js";
import { fitsWidth, type BigintWidth, type NumberWidth } from "../ranges.js";
import { take, type Reader } from "../reader.js";
import { unexpected } from "./families.js";

/** Any numeric form, exactly: a bigint for an integer beyond the safe ones. */
export function readNumeric(reader: Reader, expected: string, key: Key): number | bigint {
  const bytes = reader.bytes;
  const tag = bytes[reader.at]!;
  if (tag < 0x80 || tag >= 0xe0) {
    reader.at++;
    return (tag << 24) >> 24;
  }
  switch (tag) {
    case 0xca:
      return toFloat32(int32Big(bytes, take(reader, 5, key) + 1));
    case 0xcc:
      return bytes[take(reader, 2, key) + 1]!;
    case 0xcd:
      return uint16Big(bytes, take(reader, 3, key) + 1);
    case 0xce:
      return int32Big(bytes, take(reader, 5, key) + 1) >>> 0;
    case 0xd0:
      return (bytes[take(reader, 2, key) + 1]! << 24) >> 24;
    case 0xd1:
      return (uint16Big(bytes, take(reader, 3, key) + 1) << 16) >> 16;
    case 0xd2:
      return int32Big(bytes, take(reader, 5, key) + 1);
    case 0xcb:
    case 0xcf:
    case 0xd3: {
      const at = take(reader, 9, key);
      const high = int32Big(bytes, at + 1);
      const low = int32Big(bytes, at + 5);
      if (tag === 0xcb) return toFloat64(high, low);
      const value = (tag === 0xcf ? high >>> 0 : high) * 0x100000000 + (low >>> 0);
      return Number.isSafeInteger(value) ? value : toBigint(high, low, tag === 0xd3);
    }
    default:
      throw unexpected(reader, expected, key);
  }
}

/** The same value as a number, or undefined if that would round it. */
export function exactNumber(value: number | bigint): number | undefined {
  if (typeof value === "number") return value;
  return BigInt(Number(value)) === value ? Number(value) : undefined;
}

/** Undefined for a fraction, and for a float beyond 64 bits, which could not be written again. */
export function exactBigint(value: number | bigint): bigint | undefined {
  if (typeof value === "bigint") return value;
  return Number.isInteger(value) && value >= -(2 ** 63) && value < 2 ** 64 ? BigInt(value) : undefined;
}

export function readNumber(reader: Reader, key: Key): number {
  const { bytes, at } = reader;
  if (at + 5 > reader.end) return readAnyNumber(reader, key);
  const tag = bytes[at]!;
  const small = (tag << 24) >> 24;
  if (small >= -32) {
    reader.at = at + 1;
    return small;
  }
  // The integers of 1, 2 and 4 bytes share one path, since a branch on their size or sign would be mispredicted.
  const form = tag - 0xcc;
  const bits = int32Big(bytes, at + 1);
  const isLargeU32 = (form | (bits & 0x80000000)) === (2 | 0x80000000);
  if (form >>> 0 > 6 || form === 3 || isLargeU32) return readAnyNumber(reader, key);
  const size = 1 << (form & 3);
  const unused = 32 - 8 * size;
  reader.at = at + 1 + size;
  // The sign is extended only for the signed forms, 4 to 6.
  return (bits >>> unused) | ((bits >> unused) & -(form >> 2));
}

function readAnyNumber(reader: Reader, key: Key): number {
  const start = reader.at;
  const value = readNumeric(reader, "number", key);
  const exact = exactNumber(value);
  if (exact === undefined) throw mismatch(value, "a value that a number holds exactly", key, "bigint", start);
  return exact;
}

export function readWidth(reader: Reader, width: NumberWidth, key: Key): number {
  const start = reader.at;
  const value = readNumeric(reader, width, key);
  const number = width === "f32" ? Number(value) : exactNumber(value);
  if (!fitsWidth(number, width)) throw mismatch(value, width, key, typeof value, start);
  return number!;
}

export function readBigint(reader: Reader, width: BigintWidth | "bigint", key: Key): bigint {
  const { bytes, at } = reader;
  const signed = width !== "u64";
  if (bytes[at] === (signed ? 0xd3 : 0xcf)) {
    take(reader, 9, key);
    return toBigint(int32Big(bytes, at + 1), int32Big(bytes, at + 5), signed);
  }
  const value = readNumeric(reader, width, key);
  const exact = exactBigint(value);
  if (exact === undefined || (width !== "bigint" && !fitsWidth(exact, width))) {
    throw mismatch(value, width, key, typeof value, at);
  }
  return exact;
}
