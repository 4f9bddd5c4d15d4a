import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Verdict } from "./check.js";
import { failure, reasonOf, VariadicError } from "./error.js";
import { MessagePackMeasure } from "./msgpack/measure.js";
import type { Reader } from "./reader.js";
import type { Codec } from "./signatures.js";
import { decodeStream } from "./stream/decode.js";
import { LayoutMeasure, type Measure, type PassPacket } from "./stream/measure.js";

/** What the build generates for a codec. */
export interface CodecParts<T> extends Pick<
  Codec<T>,
  "encode" | "encodeInto" | "decode" | "decodeFrom" | "is" | "cast"
> {
  readonly target: string;
  readonly check: (value: unknown, depth: number) => Verdict;
  readonly read: (reader: Reader) => T;
  /** Only for a layout. Text says why a stream cannot tell where a packet ends. */
  readonly pass?: PassPacket | string;
}

/** The key carries the version, because separately built packages exchange codecs. */
export interface Built {
  readonly typedVariadicsCodec1: string;
}

function measureFor(pass: CodecParts<unknown>["pass"]): Measure {
  if (typeof pass === "string") throw failure("wrong-type", pass);
  return pass ? new LayoutMeasure(pass) : new MessagePackMeasure();
}

export function makeCodec<T>({ target, check, read, pass, ...members }: CodecParts<T>): Codec<T> & Built {
  const validate = (value: unknown): StandardSchemaV1.Result<T> => {
    const verdict = check(value, 1);
    if (typeof verdict === "number") return { value: value as T };
    const error = verdict.toError() as VariadicError;
    return { issues: [{ message: reasonOf(error), path: error.path }] };
  };
  return {
    ...members,
    typedVariadicsCodec1: target,
    decodeStream: (chunks, options) => decodeStream(read, measureFor(pass), chunks, options?.maxSize),
    "~standard": { version: 1, vendor: "typed-variadics", validate },
  };
}

/**
 * A layout refuses more than the type does: a wrong `Fixed` size, a NUL in a `CString`, a frame that overflows.
 * Only writing the value finds all of these, so that is how these parts check it.
 */
export function checkedByEncoding<T>(parts: CodecParts<T>): CodecParts<T> {
  const check = (value: unknown, depth: number): Verdict => {
    const verdict = parts.check(value, depth);
    if (typeof verdict !== "number") return verdict;
    try {
      parts.encode(value as T);
      return verdict;
    } catch (error) {
      if (error instanceof VariadicError) return { depth: 0, toError: () => error };
      throw error;
    }
  };
  const cast = (value: unknown): T => {
    const verdict = check(value, 1);
    if (typeof verdict !== "number") throw verdict.toError();
    return value as T;
  };
  return { ...parts, check, cast, is: (value): value is T => typeof check(value, 1) === "number" };
}

/** Two layouts of one type may have different functions, so each gets a codec of its own. */
export function codecPerLayout<Functions extends object, T>(
  partsFor: (functions: Functions) => CodecParts<T>,
): (functions: Functions) => Codec<T> {
  const codecs = new WeakMap<Functions, Codec<T>>();
  return (functions) =>
    codecs.get(functions) ?? codecs.set(functions, makeCodec(partsFor(functions))).get(functions)!;
}

/** A codec that no build made, such as a mock, passes. */
export function expectCodec(codec: Partial<Built> | undefined, target: string, parameter: string): void {
  const own = codec?.typedVariadicsCodec1 ?? target;
  if (own !== target)
    throw failure(
      "wrong-type",
      target === "json"
        ? `expected a codec for JSON, got one for ${own}; pass json.codec<T>()`
        : `expected a codec for the layout (${target}), got one for ${own}; pass the layout's own`,
      parameter,
    );
}

/** Puts a codec at `position`, unless the call has one there. For calls whose spreads hide that from the build. */
export function fillArgument(codec: unknown, position: number, args: unknown[]): unknown[] {
  if (args[position] === undefined) args[position] = codec;
  return args;
}

/** The default of a codec parameter, which only a call that was not rewritten reaches. */
export function missingCodec(parameter: string, owner: string): never {
  throw failure(
    "not-transformed",
    `this call of ${owner} passed no ${parameter}. The build fills that in where it sees the call with its signature. ` +
      `Elsewhere (a type without that parameter, a choice of functions, any, .call, a factory), pass codec<T>() yourself`,
  );
}
