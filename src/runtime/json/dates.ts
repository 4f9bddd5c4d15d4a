import { isDate } from "../kinds.js";

/** Of a date such as 2024-02-29T23:59:59.999Z. */
export const USUAL_DATE_LENGTH = 24;

/** Of a year with a sign and six digits. */
const LONGEST_DATE = 27;

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_FROM_YEAR_1_TO_1970 = 719162;

/** So far below zero that a number with this as one of its digits is negative. */
const NO_DIGIT = -10000;

function digitAt(text: string, at: number): number {
  const digit = text.charCodeAt(at) - 0x30;
  return digit >= 0 && digit <= 9 ? digit : NO_DIGIT;
}

/** The two digits at `at`, if the code unit `follower` comes after them. Otherwise it is negative. */
function fieldAt(text: string, at: number, follower: number): number {
  return text.charCodeAt(at + 2) === follower ? digitAt(text, at) * 10 + digitAt(text, at + 1) : NO_DIGIT;
}

/** The time of the date of the years 1 to 9999 that stands at `at`, or NaN. `Date.UTC` would take longer than all this. */
export function usualTimeAt(text: string, at: number): number {
  const year = digitAt(text, at) * 1000 + digitAt(text, at + 1) * 100 + fieldAt(text, at + 2, 0x2d);
  const month = fieldAt(text, at + 5, 0x2d);
  const day = fieldAt(text, at + 8, 0x54);
  const hour = fieldAt(text, at + 11, 0x3a);
  const minute = fieldAt(text, at + 14, 0x3a);
  const second = fieldAt(text, at + 17, 0x2e);
  const millisecond = digitAt(text, at + 20) * 100 + fieldAt(text, at + 21, 0x5a);
  if (year < 1 || month < 1 || month > 12 || day < 1 || (hour | minute | second | millisecond) < 0)
    return NaN;
  if (hour > 23 || minute > 59 || second > 59) return NaN;
  const leapDays = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  const dayOfYear = DAYS_BEFORE_MONTH[month - 1]! + (month > 2 ? leapDays : 0) + day - 1;
  if (dayOfYear >= DAYS_BEFORE_MONTH[month]! + (month > 1 ? leapDays : 0)) return NaN;
  const pastYears = year - 1;
  const pastLeapDays = (pastYears >> 2) - ((pastYears / 100) | 0) + ((pastYears / 400) | 0);
  const days = pastYears * 365 + pastLeapDays + dayOfYear - DAYS_FROM_YEAR_1_TO_1970;
  return days * 86400000 + ((hour * 60 + minute) * 60 + second) * 1000 + millisecond;
}

/** The time of the date whose `toJSON` gives exactly this text, or NaN. `Date.parse` alone also takes "1" and February 30. */
function timeOf(text: string): number {
  const time = text.length === USUAL_DATE_LENGTH ? usualTimeAt(text, 0) : NaN;
  if (!Number.isNaN(time)) return time;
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
