import type { VariadicError } from "./error.js";
import type { Intrinsic, Targeted } from "./markers.js";
import type * as Signatures from "./signatures.js";

export type JsonTarget = Targeted<{ readonly format: "json" }>;

/** JSON text, as a string or as UTF-8. */
export type JsonInput = string | Uint8Array | ArrayBuffer;

/** What a codec for JSON has beyond any other. */
export interface TextCodec<T> {
  readonly "~typed-variadics/text"?: true;
  /** Checks the value, and returns the text of `JSON.stringify`. */
  stringify(this: void, value: T): string;
  /** Reads the text as `JSON.parse` does, and checks it. */
  parse(this: void, input: JsonInput): T;
}

type IsJson<Target> = 0 extends 1 & Target ? false : [Target] extends [JsonTarget] ? true : false;

/**
 * Writes, reads and checks values of one type. `Target` is `typeof json`, or `typeof` a layout. Without it, this is
 * the type of a codec of any format, and the build fills such a parameter with one for MessagePack.
 */
export type Codec<T, Target extends Targeted<unknown> = Targeted<unknown>> = Signatures.Codec<T, Target> &
  (IsJson<Target> extends true ? TextCodec<T> : unknown);

export interface JsonStringify extends Intrinsic<"stringify", JsonTarget> {
  <T>(value: T): string;
}

export interface JsonParse extends Intrinsic<"parseJson", JsonTarget> {
  <T>(input: JsonInput): T;
}

export interface MakeJsonCodec extends Intrinsic<"codec", JsonTarget> {
  <T>(): Codec<T, Json>;
}

type AnyListener = (...args: never) => unknown;

/** A bad call has no result. `Listener` stands alone in one branch, so that it is inferred from what an emitter expects. */
export type CheckedListener<Listener> = Listener extends (
  this: infer This,
  ...args: infer Args
) => infer Result
  ? undefined extends Result
    ? Listener
    : (this: This, ...args: Args) => Result | undefined
  : never;

export interface Checked extends Intrinsic<"checked", JsonTarget> {
  <Listener extends AnyListener>(
    listener: Listener,
    onInvalid: (this: ThisParameterType<Listener>, error: VariadicError) => void,
  ): CheckedListener<Listener>;
}

export interface Json extends JsonTarget {
  /** Checks the value against its type, and returns exactly the text of `JSON.stringify`. */
  readonly stringify: JsonStringify;
  /** Reads what `JSON.parse` reads, and checks it against `T`. */
  readonly parse: JsonParse;
  /** A codec for `T` as JSON in UTF-8. As the default of a parameter, it asks each call for the codec of its own `T`. */
  readonly codec: MakeJsonCodec;
}
