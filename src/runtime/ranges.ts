/** The least and greatest value of each integer width. */
export const INTEGER_RANGES = {
  u8: [0, 0xff],
  i8: [-0x80, 0x7f],
  u16: [0, 0xffff],
  i16: [-0x8000, 0x7fff],
  u32: [0, 0xffffffff],
  i32: [-0x80000000, 0x7fffffff],
  varint: [0, 0xffffffff],
  zigzag: [-0x80000000, 0x7fffffff],
} as const;

export type NumberWidth = keyof typeof INTEGER_RANGES | "f32" | "f64";
export type BigintWidth = "u64" | "i64";
export type Width = NumberWidth | BigintWidth;

/** Rounding is fine; a finite number that would become infinite is not. */
export function fitsF32(value: number): boolean {
  return Number.isFinite(Math.fround(value)) || !Number.isFinite(value);
}

export function fitsU64(value: bigint): boolean {
  return BigInt.asUintN(64, value) === value;
}

export function fitsI64(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

export function fitsWidth(value: unknown, width: Width): boolean {
  if (width === "u64") return typeof value === "bigint" && fitsU64(value);
  if (width === "i64") return typeof value === "bigint" && fitsI64(value);
  if (typeof value !== "number") return false;
  if (width === "f64") return true;
  if (width === "f32") return fitsF32(value);
  const [least, greatest] = INTEGER_RANGES[width];
  return Number.isInteger(value) && value >= least && value <= greatest;
}
