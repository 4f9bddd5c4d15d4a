import type { Cast, Is, MakeCodec, Pack, PackInto, Parse, TagsOf, Unpack, UnpackFrom } from "./signatures.js";
/** One MessagePack array of the values, in order. */
export declare const pack: Pack;
/** Writes the bytes of `pack` into `target` at `offset`, and returns the end offset. */
export declare const packInto: PackInto;
/** Checks and decodes one whole packet. Left-over bytes are an error. */
export declare const unpack: Unpack;
/** Checks and decodes the packet at `offset`, and returns it with the offset after it. */
export declare const unpackFrom: UnpackFrom;
/** A codec for `T` in MessagePack. As the default of a parameter, it asks each call for the codec of its own `T`. */
export declare const codec: MakeCodec;
/** The static tags of a `Variadic` rest parameter. */
export declare const tagsOf: TagsOf;
/** A type guard generated from `T`. */
export declare const is: Is;
/** The checked replacement for `value as T`. */
export declare const cast: Cast;
/** Reads one line of delimited text into a checked tuple. */
export declare const parse: Parse;
