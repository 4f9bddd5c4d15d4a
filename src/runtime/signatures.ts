import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Intrinsic, MessagePack, Packet, Targeted, Variadic } from "./markers.js";
import type { Chunks } from "./stream/chunks.js";

// Declaration files name the type of `json` through this module.
export type {
  Checked,
  CheckedListener,
  Json,
  JsonParse,
  JsonStringify,
  MakeJsonCodec,
  TextCodec,
} from "./json-signatures.js";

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

/** What the codecs of all formats have. */
export interface Codec<T, Target extends Targeted<unknown> = Targeted<unknown>> extends StandardSchemaV1<T> {
  readonly "~typed-variadics/codec"?: readonly [T, Target];
  /** One value, not a list of them. For a tuple, these are the bytes of `pack(...value)`. */
  encode(this: void, value: T): Packet;
  /** Writes the bytes of `encode` into `target` at `offset`, and returns the end offset. */
  encodeInto(this: void, target: Uint8Array, offset: number, value: T): number;
  /** Checks and decodes one whole packet. Left-over bytes are an error. */
  decode(this: void, bytes: Uint8Array | ArrayBuffer): T;
  /** Checks and decodes the packet at `offset`, and returns it with the offset after it. */
  decodeFrom(this: void, bytes: Uint8Array | ArrayBuffer, offset: number): [value: T, next: number];
  /** The packets in a stream of bytes, however it is cut. `maxSize` is 64 MiB unless it is given. */
  decodeStream(
    this: void,
    chunks: Chunks,
    options?: { readonly maxSize?: number | undefined },
  ): AsyncIterableIterator<T>;
  is(this: void, value: unknown): value is T;
  cast(this: void, value: unknown): T;
}

export interface MakeCodec extends Intrinsic<"codec"> {
  <T>(): Codec<T>;
}

export interface MakeLayoutCodec<Format> extends Intrinsic<"codec", Targeted<Format>> {
  <T>(): Codec<T, Layout<Format>>;
}

type Option<Options, Name extends string, Default> = Name extends keyof Options ? Options[Name] : Default;

type NamesIn<Table> = Table extends string ? Table : `${keyof Table & (string | number)}`;

/** Assignable only to the same names: the first part allows no more, and the second no fewer. */
type NameSet<Names extends string> = readonly [Names, Record<Names, true>];

/** Every option is spelt out, so a layout is assignable only to one that writes the same bytes. */
// The condition sheds the alias. The checker would compare its arguments, and different options can mean the same.
export type LayoutFormat<Options> = [Options] extends [unknown]
  ? {
      readonly format: "raw";
      readonly endian: Option<Options, "endian", never>;
      readonly length: Option<Options, "length", "none">;
      readonly text: Option<Options, "text", "utf8">;
      readonly frame: Option<Options, "frame", "none">;
      /** Optional, so that the layouts of a release without these options still stand for equal ones. */
      readonly more?: {
        readonly number: Option<Options, "number", "none">;
        readonly custom: NameSet<NamesIn<Option<Options, "custom", never>>>;
        readonly checksums: NameSet<NamesIn<Option<Options, "checksums", never>>>;
      };
    }
  : never;

export interface Layout<Format> extends Targeted<Format> {
  readonly pack: Pack<Targeted<Format>>;
  readonly packInto: PackInto<Targeted<Format>>;
  readonly unpack: Unpack<Targeted<Format>>;
  readonly unpackFrom: UnpackFrom<Targeted<Format>>;
  readonly codec: MakeLayoutCodec<Format>;
}

export type Handler = (value: never, ...extra: never[]) => unknown;

/** The parameters after the value, of the handler that has the most. */
export type Extra<Handlers, Longest extends unknown[] = []> = Handlers extends readonly [
  infer First,
  ...infer Others,
]
  ? First extends (value: never, ...extra: infer Own) => unknown
    ? Extra<Others, keyof Own extends keyof Longest ? Longest : Own>
    : never
  : Longest;

/** What the handlers that could take `Value` return. */
type Result<Candidate, Value> = Candidate extends (value: Value, ...extra: never[]) => infer Returned
  ? Returned
  : never;

/** What each handler takes. Inferring it puts each of a generic handler's type parameters at its constraint. */
type Taken<Handlers> = {
  readonly [Index in keyof Handlers]: Handlers[Index] extends (
    value: infer Value,
    ...extra: never[]
  ) => unknown
    ? (value: Value) => void
    : never;
};

type OverloadTarget<Handlers> = Targeted<{
  readonly format: "overload";
  readonly handlers: Handlers;
  readonly taken?: Taken<Handlers>;
}>;

export interface Each<Handlers extends readonly Handler[]> extends Intrinsic<
  "each",
  OverloadTarget<Handlers>
> {
  <T extends readonly unknown[] | []>(values: T, ...extra: Extra<Handlers>): ReturnType<Handlers[number]>[];
}

export interface OverloadSet<Handlers extends readonly Handler[]>
  extends Intrinsic<"dispatch", OverloadTarget<Handlers>>, OverloadTarget<Handlers> {
  /** Calls the handler that the build picked for the value's static type. */
  <Value>(value: Value, ...extra: Extra<Handlers>): Result<Handlers[number], Value>;
  /** Hands each value to its handler, in order, and returns what they return. */
  readonly each: Each<Handlers>;
}
