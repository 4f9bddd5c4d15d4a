import { mismatch } from "./error.js";
import { fitsWidth, type Width } from "./ranges.js";

// A width lists the widths that it can hold, so one is assignable to another exactly when nothing is lost.
// Markers are string keys, not symbols, so that two copies of this package agree on them.

function checked<T>(value: T, width: Width, kind: "number" | "bigint"): T {
  if (!fitsWidth(value, width)) throw mismatch(value, width, undefined, kind);
  return value;
}

/** An integer from 0 to 255. */
export type u8 = number & { readonly "~typed-variadics/holds"?: "u8" };
/** Returns `value` as `u8`, or throws if it does not fit. */
export function u8(value: number): u8 {
  return checked(value, "u8", "number");
}

/** An integer from -128 to 127. */
export type i8 = number & { readonly "~typed-variadics/holds"?: "i8" };
/** Returns `value` as `i8`, or throws if it does not fit. */
export function i8(value: number): i8 {
  return checked(value, "i8", "number");
}

/** An integer from 0 to 65,535. */
export type u16 = number & { readonly "~typed-variadics/holds"?: "u8" | "u16" };
/** Returns `value` as `u16`, or throws if it does not fit. */
export function u16(value: number): u16 {
  return checked(value, "u16", "number");
}

/** An integer from -32,768 to 32,767. */
export type i16 = number & { readonly "~typed-variadics/holds"?: "u8" | "i8" | "i16" };
/** Returns `value` as `i16`, or throws if it does not fit. */
export function i16(value: number): i16 {
  return checked(value, "i16", "number");
}

/** An integer from 0 to 2³² - 1. */
export type u32 = number & { readonly "~typed-variadics/holds"?: "u8" | "u16" | "u32" };
/** Returns `value` as `u32`, or throws if it does not fit. */
export function u32(value: number): u32 {
  return checked(value, "u32", "number");
}

/** An integer from -2³¹ to 2³¹ - 1. */
export type i32 = number & { readonly "~typed-variadics/holds"?: "u8" | "i8" | "u16" | "i16" | "i32" };
/** Returns `value` as `i32`, or throws if it does not fit. */
export function i32(value: number): i32 {
  return checked(value, "i32", "number");
}

/** A number that is rounded to 32 bits when it is written. */
export type f32 = number & { readonly "~typed-variadics/holds"?: "u8" | "i8" | "u16" | "i16" | "f32" };
/** Returns `value` as `f32`, or throws if it does not fit. */
export function f32(value: number): f32 {
  return checked(value, "f32", "number");
}

/** A number that is always written as 64 bits. */
export type f64 = number & {
  readonly "~typed-variadics/holds"?: "u8" | "i8" | "u16" | "i16" | "u32" | "i32" | "f32" | "f64";
};
/** Returns `value` as `f64`, or throws if it does not fit. */
export function f64(value: number): f64 {
  return checked(value, "f64", "number");
}

/** An integer from 0 to 2⁶⁴ - 1. */
export type u64 = bigint & { readonly "~typed-variadics/holds"?: "u64" };
/** Returns `value` as `u64`, or throws if it does not fit. */
export function u64(value: bigint): u64 {
  return checked(value, "u64", "bigint");
}

/** An integer from -2⁶³ to 2⁶³ - 1. */
export type i64 = bigint & { readonly "~typed-variadics/holds"?: "i64" };
/** Returns `value` as `i64`, or throws if it does not fit. */
export function i64(value: bigint): i64 {
  return checked(value, "i64", "bigint");
}

/** A `u32`, or another integer width, that a layout writes as LEB128. A negative value is its two's complement. */
export type varint<Range extends number | bigint = u32> = Range & {
  readonly "~typed-variadics/encoding"?: "varint";
};
/** Returns `value` as `varint`, or throws if it does not fit. */
export function varint(value: number): varint {
  return checked(value, "varint", "number");
}

/** An `i32`, or another integer width, that a layout maps by zigzag and writes as LEB128. */
export type zigzag<Range extends number | bigint = i32> = Range & {
  readonly "~typed-variadics/encoding"?: "zigzag";
};
/** Returns `value` as `zigzag`, or throws if it does not fit. */
export function zigzag(value: number): zigzag {
  return checked(value, "zigzag", "number");
}
