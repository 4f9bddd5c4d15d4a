import { failure, mismatch, type Key, type VariadicError } from "../error.js";
import { fitsWidth, INTEGER_RANGES, type BigintWidth, type NumberWidth } from "../ranges.js";
import type { Field } from "./split.js";

// The patterns have no two quantifiers that could share a character, so they run in linear time.
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Spreadsheets save 12 as `12.0` or `12.00`. Not `12.000`: in many countries that is twelve thousand. */
const INTEGER = /^([+-]?\d+)(?:\.(?!000$)0+)?$/;
const ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

function refuse(field: Field, expected: string, cause: string, key: Key): VariadicError {
  const reason = `expected ${expected}, got ${JSON.stringify(field.text.slice(0, 40))}`;
  return failure(
    "wrong-type",
    `${reason}: ${isBlank(field) ? "the field is empty" : cause}`,
    key,
    field.offset,
  );
}

export function isBlank(field: Field): boolean {
  return field.text.trim() === "";
}

function numberCause(text: string): string {
  if (/^[+-]?\d+\.\d{3}$/.test(text)) return "a fraction, or a thousands separator; write plain digits";
  if (DECIMAL.test(text)) return "a fraction or an exponent; write a whole number in plain digits";
  if (/^[+-]?[\d.,]+$/.test(text) && text.includes(",")) {
    return "a decimal comma or a thousands separator; write a decimal point and no separators";
  }
  if (/^[+-]?\d[\d\s'’_.]*$/.test(text)) return "digit groups; write plain digits";
  return "not a plain decimal number";
}

function integerDigits(field: Field, expected: string, key: Key): string {
  const text = field.text.trim();
  const digits = INTEGER.exec(text)?.[1];
  if (digits === undefined) throw refuse(field, expected, numberCause(text), key);
  return digits;
}

function outOfRange(field: Field, expected: string, key: Key): VariadicError {
  return mismatch(field.text, `a value in the range of ${expected}`, key, "string", field.offset);
}

export function parseNumber(field: Field, width: NumberWidth | "number", key: Key): number {
  if (width in INTEGER_RANGES) {
    // Adding 0 turns "-0" into the integer 0.
    const value = Number(integerDigits(field, width, key)) + 0;
    if (!fitsWidth(value, width as NumberWidth)) throw outOfRange(field, width, key);
    return value;
  }
  const text = field.text.trim();
  if (!DECIMAL.test(text)) throw refuse(field, width, numberCause(text), key);
  const value = Number(text);
  if (!Number.isFinite(value) || (width === "f32" && !fitsWidth(value, width)))
    throw outOfRange(field, width, key);
  // A long id would lose its last digits, and a tiny value would become 0.
  const digits = Number.isSafeInteger(value) || width === "f32" ? undefined : INTEGER.exec(text)?.[1];
  const isRounded = digits !== undefined && BigInt(digits) !== BigInt(value) && digits !== String(value);
  if (isRounded || (value === 0 && /^[^e1-9]*[1-9]/i.test(text))) throw outOfRange(field, width, key);
  return value;
}

export function parseBigint(field: Field, width: BigintWidth | "bigint", key: Key): bigint {
  const value = BigInt(integerDigits(field, width, key));
  if (width !== "bigint" && !fitsWidth(value, width)) throw outOfRange(field, width, key);
  return value;
}

export function parseBoolean(field: Field, key: Key): boolean {
  const text = field.text.trim().toLowerCase();
  if (text === "true" || text === "1") return true;
  if (text === "false" || text === "0") return false;
  throw refuse(field, "boolean", "write true, false, 1 or 0", key);
}

export function parseDate(field: Field, key: Key): Date {
  const match = ISO_DATE.exec(field.text.trim());
  if (!match) throw refuse(field, "Date", "not an ISO date; write 2026-03-04 or 2026-03-04T10:30:00Z", key);
  const [, year, month, day, hour, minute = "00", second = "00", fraction = "", zone] = match;
  if (hour !== undefined && zone === undefined) {
    throw refuse(field, "Date", "the time has no zone; add Z or an offset such as +01:00", key);
  }
  // Digits beyond the millisecond are dropped, which rounds down, as for MessagePack's timestamps.
  const local = `${year}-${month}-${day}T${hour ?? "00"}:${minute}:${second}.${fraction.padEnd(3, "0").slice(0, 3)}`;
  const offset =
    zone && zone.length > 1 ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}` : "Z";
  const date = new Date(local + offset);
  // Engines roll 30 February over into March.
  if (Number.isNaN(date.getTime()) || new Date(`${local}Z`).toJSON() !== `${local}Z`) {
    throw refuse(field, "Date", "no such day or time", key);
  }
  return date;
}
