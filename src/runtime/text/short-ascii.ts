export const LONGEST_SHORT = 16;

const fromCodes = String.fromCharCode;

/**
 * Undefined unless the bytes are ASCII. Unrolled, since one call with a fixed number of arguments is
 * the cheapest way to make a string, and most strings in packets are this short.
 */
export function shortAscii(bytes: Uint8Array, at: number, size: number): string | undefined {
  if (size === 0) return "";
  const a = bytes[at]!;
  if (a > 0x7f) return undefined;
  if (size === 1) return fromCodes(a);
  const b = bytes[at + 1]!;
  if (b > 0x7f) return undefined;
  if (size === 2) return fromCodes(a, b);
  const c = bytes[at + 2]!;
  if (c > 0x7f) return undefined;
  if (size === 3) return fromCodes(a, b, c);
  const d = bytes[at + 3]!;
  if (d > 0x7f) return undefined;
  if (size === 4) return fromCodes(a, b, c, d);
  const e = bytes[at + 4]!;
  if (e > 0x7f) return undefined;
  if (size === 5) return fromCodes(a, b, c, d, e);
  const f = bytes[at + 5]!;
  if (f > 0x7f) return undefined;
  if (size === 6) return fromCodes(a, b, c, d, e, f);
  const g = bytes[at + 6]!;
  if (g > 0x7f) return undefined;
  if (size === 7) return fromCodes(a, b, c, d, e, f, g);
  const h = bytes[at + 7]!;
  if (h > 0x7f) return undefined;
  if (size === 8) return fromCodes(a, b, c, d, e, f, g, h);
  const i = bytes[at + 8]!;
  if (i > 0x7f) return undefined;
  if (size === 9) return fromCodes(a, b, c, d, e, f, g, h, i);
  const j = bytes[at + 9]!;
  if (j > 0x7f) return undefined;
  if (size === 10) return fromCodes(a, b, c, d, e, f, g, h, i, j);
  const k = bytes[at + 10]!;
  if (k > 0x7f) return undefined;
  if (size === 11) return fromCodes(a, b, c, d, e, f, g, h, i, j, k);
  const l = bytes[at + 11]!;
  if (l > 0x7f) return undefined;
  if (size === 12) return fromCodes(a, b, c, d, e, f, g, h, i, j, k, l);
  const m = bytes[at + 12]!;
  if (m > 0x7f) return undefined;
  if (size === 13) return fromCodes(a, b, c, d, e, f, g, h, i, j, k, l, m);
  const n = bytes[at + 13]!;
  if (n > 0x7f) return undefined;
  if (size === 14) return fromCodes(a, b, c, d, e, f, g, h, i, j, k, l, m, n);
  const o = bytes[at + 14]!;
  if (o > 0x7f) return undefined;
  if (size === 15) return fromCodes(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o);
  const p = bytes[at + 15]!;
  if (p > 0x7f) return undefined;
  return fromCodes(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p);
}
