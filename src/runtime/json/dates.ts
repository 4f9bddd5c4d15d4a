import { isDate } from "../kinds.js";

const USUAL_DATE =
  /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{3}Z$/;

/** Of a year with a sign and six digits. */
const LONGEST_DATE = 27;

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 0x30) * 10 + text.charCodeAt(at + 1) - 0x30;
}

/** The time of the date whose `toJSON` gives exactly this text, or NaN. `Date.parse` alone also takes "1" and February 30. */
function timeOf(text: string): number {
  if (USUAL_DATE.test(text)) {
    const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
    const month = twoDigits(text, 5) - 1;
    const day = twoDigits(text, 8);
    if (day > 28 && Date.UTC(year, month, day) >= Date.UTC(year, month + 1, 1)) return NaN;
    const milliseconds = twoDigits(text, 20) * 10 + text.charCodeAt(22) - 0x30;
    return Date.UTC(
      year,
      month,
      day,
      twoDigits(text, 11),
      twoDigits(text, 14),
      twoDigits(text, 17),
      milliseconds,
    );
  }
  if (text.length > LONGEST_DATE) return NaN;
  const date = new Date(text);
  return date.toJSON() === text ? date.getTime() : NaN;
}

/** The text of a date, or a valid Date: another listener, or a local caller, may have converted it already. */
export function isJsonDate(value: unknown): boolean {
  return !Number.isNaN(typeof value === "string" ? timeOf(value) : isDate(value) ? value.getTime() : NaN);
}

/** Undefined for any other text. */
export function dateOf(text: string): Date | undefined {
  const time = timeOf(text);
  return Number.isNaN(time) ? undefined : new Date(time);
}
