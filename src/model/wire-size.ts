/** The fewest and the most bytes that a value is written as. */
export type Size = readonly [least: number, most: number];

export function describeSize([least, most]: Size): string {
  if (!Number.isInteger(least)) return least * 8 === 1 ? "1 bit" : `${least * 8} bits`;
  if (most === Infinity) return `${least} or more bytes`;
  if (least !== most) return `${least} to ${most} bytes`;
  return least === 1 ? "1 byte" : `${least} bytes`;
}
