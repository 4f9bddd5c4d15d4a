/** The least and greatest value of each integer width. */
export declare const INTEGER_RANGES: {
    readonly u8: readonly [0, 255];
    readonly i8: readonly [-128, 127];
    readonly u16: readonly [0, 65535];
    readonly i16: readonly [-32768, 32767];
    readonly u32: readonly [0, 4294967295];
    readonly i32: readonly [-2147483648, 2147483647];
    readonly varint: readonly [0, 4294967295];
    readonly zigzag: readonly [-2147483648, 2147483647];
};
export type NumberWidth = keyof typeof INTEGER_RANGES | "f32" | "f64";
export type BigintWidth = "u64" | "i64";
export type Width = NumberWidth | BigintWidth;
/** Rounding is fine; a finite number that would become infinite is not. */
export declare function fitsF32(value: number): boolean;
export declare function fitsU64(value: bigint): boolean;
export declare function fitsI64(value: bigint): boolean;
export declare function fitsWidth(value: unknown, width: Width): boolean;
