/** An integer from 0 to 255. */
export type u8 = number & {
    readonly "~typed-variadics/holds"?: "u8";
};
/** Returns `value` as `u8`, or throws if it does not fit. */
export declare function u8(value: number): u8;
/** An integer from -128 to 127. */
export type i8 = number & {
    readonly "~typed-variadics/holds"?: "i8";
};
/** Returns `value` as `i8`, or throws if it does not fit. */
export declare function i8(value: number): i8;
/** An integer from 0 to 65,535. */
export type u16 = number & {
    readonly "~typed-variadics/holds"?: "u8" | "u16";
};
/** Returns `value` as `u16`, or throws if it does not fit. */
export declare function u16(value: number): u16;
/** An integer from -32,768 to 32,767. */
export type i16 = number & {
    readonly "~typed-variadics/holds"?: "u8" | "i8" | "i16";
};
/** Returns `value` as `i16`, or throws if it does not fit. */
export declare function i16(value: number): i16;
/** An integer from 0 to 2³² - 1. */
export type u32 = number & {
    readonly "~typed-variadics/holds"?: "u8" | "u16" | "u32";
};
/** Returns `value` as `u32`, or throws if it does not fit. */
export declare function u32(value: number): u32;
/** An integer from -2³¹ to 2³¹ - 1. */
export type i32 = number & {
    readonly "~typed-variadics/holds"?: "u8" | "i8" | "u16" | "i16" | "i32";
};
/** Returns `value` as `i32`, or throws if it does not fit. */
export declare function i32(value: number): i32;
/** A number that is rounded to 32 bits when it is written. */
export type f32 = number & {
    readonly "~typed-variadics/holds"?: "u8" | "i8" | "u16" | "i16" | "f32";
};
/** Returns `value` as `f32`, or throws if it does not fit. */
export declare function f32(value: number): f32;
/** A number that is always written as 64 bits. */
export type f64 = number & {
    readonly "~typed-variadics/holds"?: "u8" | "i8" | "u16" | "i16" | "u32" | "i32" | "f32" | "f64";
};
/** Returns `value` as `f64`, or throws if it does not fit. */
export declare function f64(value: number): f64;
/** An integer from 0 to 2⁶⁴ - 1. */
export type u64 = bigint & {
    readonly "~typed-variadics/holds"?: "u64";
};
/** Returns `value` as `u64`, or throws if it does not fit. */
export declare function u64(value: bigint): u64;
/** An integer from -2⁶³ to 2⁶³ - 1. */
export type i64 = bigint & {
    readonly "~typed-variadics/holds"?: "i64";
};
/** Returns `value` as `i64`, or throws if it does not fit. */
export declare function i64(value: bigint): i64;
/** A `u32`, or another integer width, that a layout writes as LEB128. A negative value is its two's complement. */
export type varint<Range extends number | bigint = u32> = Range & {
    readonly "~typed-variadics/encoding"?: "varint";
};
/** Returns `value` as `varint`, or throws if it does not fit. */
export declare function varint(value: number): varint;
/** An `i32`, or another integer width, that a layout maps by zigzag and writes as LEB128. */
export type zigzag<Range extends number | bigint = i32> = Range & {
    readonly "~typed-variadics/encoding"?: "zigzag";
};
/** Returns `value` as `zigzag`, or throws if it does not fit. */
export declare function zigzag(value: number): zigzag;
