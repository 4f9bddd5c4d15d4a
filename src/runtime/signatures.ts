import type { Intrinsic, MessagePack, Packet, Targeted, Variadic } from "./markers.js";

export type Tag =
  | "u8"
  | "i8"
  | "u16"
  | "i16"
  | "u32"
  | "i32"
  | "f32"
  | "f64"
  | "u64"
  | "i64"
  | "varint"
  | "zigzag"
  | "number"
  | "bigint"
  | "boolean"
  | "string"
  | "bytes"
  | "date"
  | "null"
  | "undefined"
  | "array"
  | "tuple"
  | "object"
  | "map"
  | "set"
  | "union";

export interface Pack<Target extends Targeted<unknown> = MessagePack> extends Intrinsic<"pack", Target> {
  <T extends readonly unknown[]>(...values: Variadic<T, Target>): Packet;
}

export interface PackInto<Target extends Targeted<unknown> = MessagePack> extends Intrinsic<
  "packInto",
  Target
> {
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
