/** What a `Variadic` parameter's values are compiled for. */
export interface Targeted<Description> {
    readonly "~typed-variadics/target": Description;
}
export type MessagePack = Targeted<{
    readonly format: "msgpack";
}>;
/**
 * Annotates a rest parameter: each call passes the static types of its values along with them.
 * `Target` is MessagePack by default, or `typeof` a layout or an overload set.
 */
export type Variadic<T extends readonly unknown[], Target extends Targeted<unknown> = MessagePack> = T & {
    readonly "~typed-variadics/variadic"?: Target;
};
/** A view on a slab that holds other packets too: use `.slice()`, not `.buffer`, for bytes of your own. */
export type Packet = Uint8Array<ArrayBuffer> & {
    readonly "~typed-variadics/packet"?: true;
};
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
export type Fixed<T extends Sized, N extends number> = T & {
    readonly "~typed-variadics/extent"?: N;
};
/** In a layout: text and a closing NUL. */
export type CString = string & {
    readonly "~typed-variadics/extent"?: "nul";
};
/** In a layout: no prefix, and the value runs to the end of the packet. */
export type Trailing<T extends Sized> = T & {
    readonly "~typed-variadics/extent"?: "trailing";
};
export {};
