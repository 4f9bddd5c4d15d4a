import type { Intrinsic, MessagePack, Packet, Targeted, Variadic } from "./markers.js";
export type Tag = "u8" | "i8" | "u16" | "i16" | "u32" | "i32" | "f32" | "f64" | "u64" | "i64" | "varint" | "zigzag" | "number" | "bigint" | "boolean" | "string" | "bytes" | "date" | "null" | "undefined" | "array" | "tuple" | "object" | "map" | "set" | "union";
export interface Pack<Target extends Targeted<unknown> = MessagePack> extends Intrinsic<"pack", Target> {
    <T extends readonly unknown[]>(...values: Variadic<T, Target>): Packet;
}
export interface PackInto<Target extends Targeted<unknown> = MessagePack> extends Intrinsic<"packInto", Target> {
    <T extends readonly unknown[]>(target: Uint8Array, offset: number, ...values: Variadic<T, Target>): number;
}
export interface Unpack<Target = MessagePack> extends Intrinsic<"unpack", Target> {
    <T extends readonly unknown[]>(bytes: Uint8Array | ArrayBuffer): T;
}
export interface UnpackFrom<Target = MessagePack> extends Intrinsic<"unpackFrom", Target> {
    <T extends readonly unknown[]>(bytes: Uint8Array | ArrayBuffer, offset: number): [value: T, next: number];
}
export interface TagsOf extends Intrinsic<"tagsOf"> {
    (values: readonly unknown[]): Tag[];
}
export interface Is extends Intrinsic<"is"> {
    <T>(value: unknown): value is T;
}
export interface Cast extends Intrinsic<"cast"> {
    <T>(value: unknown): T;
}
export interface Parse extends Intrinsic<"parse"> {
    <T extends readonly unknown[]>(line: string, separator: string): T;
}
type Option<Options, Name extends string, Default> = Name extends keyof Options ? Options[Name] : Default;
/** Every option is spelt out, so a layout is assignable only to one that writes the same bytes. */
export type LayoutFormat<Options> = {
    readonly format: "raw";
    readonly endian: Option<Options, "endian", never>;
    readonly length: Option<Options, "length", "none">;
    readonly text: Option<Options, "text", "utf8">;
    readonly frame: Option<Options, "frame", "none">;
};
export interface Layout<Format> extends Targeted<Format> {
    readonly pack: Pack<Targeted<Format>>;
    readonly packInto: PackInto<Targeted<Format>>;
    readonly unpack: Unpack<Targeted<Format>>;
    readonly unpackFrom: UnpackFrom<Targeted<Format>>;
}
export type Handler = (value: never, ...extra: never[]) => unknown;
/** The parameters after the value, of the handler that has the most. */
export type Extra<Handlers, Longest extends unknown[] = []> = Handlers extends readonly [
    infer First,
    ...infer Others
] ? First extends (value: never, ...extra: infer Own) => unknown ? Extra<Others, keyof Own extends keyof Longest ? Longest : Own> : never : Longest;
/** What the handlers that could take `Value` return. */
type Result<Candidate, Value> = Candidate extends (value: Value, ...extra: never[]) => infer Returned ? Returned : never;
type OverloadTarget<Handlers> = Targeted<{
    readonly format: "overload";
    readonly handlers: Handlers;
}>;
export interface Each<Handlers extends readonly Handler[]> extends Intrinsic<"each", OverloadTarget<Handlers>> {
    <T extends readonly unknown[] | []>(values: T, ...extra: Extra<Handlers>): ReturnType<Handlers[number]>[];
}
export interface OverloadSet<Handlers extends readonly Handler[]> extends Intrinsic<"dispatch", OverloadTarget<Handlers>>, OverloadTarget<Handlers> {
    /** Calls the handler that the build picked for the value's static type. */
    <Value>(value: Value, ...extra: Extra<Handlers>): Result<Handlers[number], Value>;
    /** Hands each value to its handler, in order, and returns what they return. */
    readonly each: Each<Handlers>;
}
export {};
