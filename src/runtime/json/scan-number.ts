import { jsonCursor } from "./scan.js";

const ZERO = 0x30;
const MINUS = 0x2d;
const PLUS = 0x2b;
const POINT = 0x2e;

/** All that a double holds exactly. */
const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
  1e20, 1e21, 1e22,
];

/** An integer below this can take one more digit and still be exact. */
const ROOM_FOR_DIGIT = 9e14;

/** With more digits than this beyond the exact ones, the terms in `divideExactly` would be rounded. */
const MOST_EXTRA_DIGITS = 4;

function isDigit(unit: number): boolean {
  return unit >= ZERO && unit <= ZERO + 9;
}

function isExponentMark(unit: number): boolean {
  return (unit | 0x20) === 0x65;
}

/** The upper 26 bits of a double, so that the product of two such halves is exact (Veltkamp's split). */
function upperHalf(value: number): number {
  const scaled = value * (2 ** 27 + 1);
  return scaled - (scaled - value);
}

/** What rounding took from `left * right`, exactly (Dekker's product). */
function productError(left: number, right: number): number {
  const leftUpper = upperHalf(left);
  const rightUpper = upperHalf(right);
  const leftLower = left - leftUpper;
  const rightLower = right - rightUpper;
  return (
    leftUpper * rightUpper -
    left * right +
    leftUpper * rightLower +
    leftLower * rightUpper +
    leftLower * rightLower
  );
}

/**
 * The double nearest to `(leading * scale + extra) / divisor`, whose dividend is too long for a double. The quotient
 * is corrected by its remainder. That correction is off by far less than the margin, so if both ends of the margin
 * round to one double, the true value does too. Otherwise the result is NaN.
 */
function divideExactly(leading: number, scale: number, extra: number, divisor: number): number {
  const dividend = leading * scale;
  const quotient = dividend / divisor;
  const remainder = dividend - quotient * divisor - productError(quotient, divisor);
  const correction = (remainder + (productError(leading, scale) + extra)) / divisor;
  const result = quotient + correction * (1 + 2 ** -30);
  return result === quotient + correction * (1 - 2 ** -30) ? result : NaN;
}

/** The number from `start` on, whose exponent's mark is at `mark`. */
function scanWithExponent(text: string, start: number, mark: number): number {
  const sign = text.charCodeAt(mark + 1);
  let at = sign === MINUS || sign === PLUS ? mark + 2 : mark + 1;
  if (!isDigit(text.charCodeAt(at))) return NaN;
  while (isDigit(text.charCodeAt(at))) at++;
  jsonCursor.end = at;
  return Number(text.slice(start, at));
}

/** Goes on at `from` with a number that has an exponent or many digits. `leading` holds those from `start` to there. */
function scanLong(text: string, start: number, from: number, leading: number, decimals: number): number {
  let at = from;
  let extra = 0;
  let unit = text.charCodeAt(at);
  for (; isDigit(unit); unit = text.charCodeAt(++at)) extra = extra * 10 + (unit - ZERO);
  if (isExponentMark(unit)) return scanWithExponent(text, start, at);
  jsonCursor.end = at;
  const extraDigits = at - from;
  if (decimals > 0 && decimals + extraDigits < POWERS_OF_TEN.length && extraDigits <= MOST_EXTRA_DIGITS) {
    const divisor = POWERS_OF_TEN[decimals + extraDigits]!;
    const value = divideExactly(leading, POWERS_OF_TEN[extraDigits]!, extra, divisor);
    if (!Number.isNaN(value)) return value;
  }
  return Number(text.slice(start, at));
}

/** The number that `JSON.parse` reads at `at`, or NaN if there is none. A digit after a leading zero is left unread. */
export function scanNumber(text: string, at: number): number {
  let unit = text.charCodeAt(at);
  const isNegative = unit === MINUS;
  if (isNegative) unit = text.charCodeAt(++at);
  if (!isDigit(unit)) return NaN;
  const start = at;
  let value = unit - ZERO;
  unit = text.charCodeAt(++at);
  if (value !== 0) for (; isDigit(unit); unit = text.charCodeAt(++at)) value = value * 10 + (unit - ZERO);
  let decimals = 0;
  if (unit === POINT) {
    unit = text.charCodeAt(++at);
    if (!isDigit(unit)) return NaN;
    // If this takes a digit at all, then `value` is exact.
    for (; isDigit(unit) && value < ROOM_FOR_DIGIT; unit = text.charCodeAt(++at), decimals++)
      value = value * 10 + (unit - ZERO);
  }
  if (value >= ROOM_FOR_DIGIT || decimals >= POWERS_OF_TEN.length || isExponentMark(unit)) {
    value = scanLong(text, start, at, value, decimals);
  } else {
    jsonCursor.end = at;
    // One division of two exact numbers is rounded correctly.
    if (decimals > 0) value /= POWERS_OF_TEN[decimals]!;
  }
  return isNegative ? -value : value;
}
