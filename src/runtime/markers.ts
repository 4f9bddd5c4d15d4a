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
 * `Target` is MessagePack by default, or `typeof` a layout or an overload set. Leave `Wait` out.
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

export type PrefixWidth = "u8" | "u16" | "u32" | "varint";

type Sized = string | ArrayLike<unknown>;

/** In a layout: this string, bytes or array has a length prefix of its own width. */
export type Prefixed<T extends Sized, Prefix extends PrefixWidth> = T & {
  readonly "~typed-variadics/extent"?: Prefix;
};

/** In a layout: exactly `N` bytes or elements and no prefix. A shorter string is padded with NUL. */
export type Fixed<T extends Sized, N extends number> = T & { readonly "~typed-variadics/extent"?: N };

/** In a layout: text and a closing NUL. */
export type CString = string & { readonly "~typed-variadics/extent"?: "nul" };

/** In a layout: no prefix, and the value runs to the end of the packet. */
export type Trailing<T extends Sized> = T & { readonly "~typed-variadics/extent"?: "trailing" };
