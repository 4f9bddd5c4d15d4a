// The build knows this package's types by these marker properties alone. None exists at run time.

/** What a `Variadic` parameter's values are compiled for. */
export interface Targeted<Description> {
  readonly "~typed-variadics/target": Description;
}

export type MessagePack = Targeted<{ readonly format: "msgpack" }>;

type NoElements<Type> = Type extends unknown ? [] : never;

type FixedList<Wait> = Wait extends 0 ? { unknowns: 0; isArray: false } : never;

/**
 * Annotates a rest parameter, so that its values are written by their static types.
 * `Target` is MessagePack by default, or `typeof` `json`, a layout or an overload set. Leave `Wait` out.
 */
// A tuple that is written out in full stays a plain tuple, since the checker spreads and infers nothing else as one.
// Any other list carries the marker. The checker settles this where `Variadic` is written, for it tries type parameters
// as `any`, whose spread has no length. `Wait` keeps it from settling here, for the alias's own `T`.
export type Variadic<T extends readonly unknown[], Target extends Targeted<unknown> = MessagePack, Wait = 0> =
  {
    unknowns: [...NoElements<T[number] | Target>]["length"];
    isArray: T[number][] extends T ? true : false;
  } extends FixedList<Wait>
    ? T
    : T & { readonly "~typed-variadics/variadic"?: Target };

/** A view on a slab that holds other packets too: use `.slice()`, not `.buffer`, for bytes of your own. */
export type Packet = Uint8Array<ArrayBuffer> & { readonly "~typed-variadics/packet"?: true };

/** A function whose calls the build replaces with generated code. */
export interface Intrinsic<Operation extends string, Target = MessagePack> {
  readonly "~typed-variadics/intrinsic": readonly [Operation, Target];
}

export type PrefixWidth = "u8" | "u16" | "u24" | "u32" | "i16" | "i32" | "varint" | "zigzag";

/**
 * One wrapper around `T`. Only the build reads its arguments: with no members, it lets a value go from one wrapper
 * to any other. `T` keeps two equal wrappers apart.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
export interface Layer<Kind, T, First, Second> {}

/** The layers of an intersection keep their order, innermost first. `null` and `undefined` can carry none. */
export type Wrapped<T, Kind, First, Second = never> = T &
  ({ readonly "~typed-variadics/layer"?: Layer<Kind, T, First, Second> } | null | undefined);

type Sized = string | ArrayLike<unknown>;

export type PrefixMarker<T, Prefix, Add> = {
  readonly "~typed-variadics/extent"?: Prefix;
  readonly "~typed-variadics/layer"?: Layer<"prefixed", T, Prefix, Add>;
};

/** In a layout: this string, bytes or array has a prefix of its own, which holds its length plus `Add`. `null` is the length -1. */
// An unconditional `| null` would keep generic code from indexing the value.
export type Prefixed<T extends Sized | null, Prefix extends PrefixWidth, Add extends number = 0> = T &
  ([T & null] extends [never] ? PrefixMarker<T, Prefix, Add> : PrefixMarker<T, Prefix, Add> | null);

/** In a layout: exactly `N` bytes or elements and no prefix. A shorter string is padded with NUL. A boolean is an integer of that size. */
export type Fixed<T extends Sized | boolean, N extends number> = T & {
  readonly "~typed-variadics/extent"?: N;
};

/** In a layout: text and a closing NUL. */
export type CString = string & { readonly "~typed-variadics/extent"?: "nul" };

/** In a layout: no prefix, and the value runs to the end of the packet. */
export type Trailing<T extends Sized> = T & { readonly "~typed-variadics/extent"?: "trailing" };
