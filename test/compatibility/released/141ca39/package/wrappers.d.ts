import type { PrefixWidth, Wrapped } from "./markers.js";
/** A prefix that holds the size of `T` in bytes, plus `Add`. It bounds a `Trailing` inside. `null` is the size -1. */
export type Framed<T, Prefix extends PrefixWidth, Add extends number = 0> = Wrapped<T, "framed", Prefix, Add>;
/** Tuples or objects that a plain literal tells apart. That literal is written, in its place, as `TagType`. */
export type Tagged<Union, TagType extends number | bigint | string | boolean> = Wrapped<Union, "tagged", TagType>;
/** `T`, then zeros up to a multiple of `N` bytes from its start. */
export type Padded<T, N extends number> = Wrapped<T, "padded", N>;
/** An integer of 1 to 32 bits. A big-endian layout fills each byte from its high bit, a little-endian one from its low. */
export type Bits<N extends number, Sign extends "unsigned" | "signed" = "unsigned"> = Wrapped<number, "bits", N, Sign>;
/** A boolean of one bit, among `Bits`. */
export type Bit = Wrapped<boolean, "bits", 1, "unsigned">;
/** No prefix: the length is the earlier field of this name, or at this path, such as `"header.count"`. */
export type Counted<T extends string | ArrayLike<unknown>, Field extends string> = Wrapped<T, "counted", Field>;
/** `T`, then the `N` bytes that the layout's function `checksums[Name]` gives for it. */
export type Checksummed<T, Name extends string, N extends number> = Wrapped<T, "checksummed", Name, N>;
/** Written and read by the layout's functions `custom[Name]`. */
export type Custom<T, Name extends string> = Wrapped<T, "custom", Name>;
