import type { Built } from "../codec.js";
import { failure, reasonOf, VariadicError, type Key } from "../error.js";
import type { JsonInput, TextCodec } from "../json-signatures.js";
import { writeTrailingText } from "../layouts/write.js";
import { toBytes } from "../reader.js";
import type { Codec } from "../signatures.js";
import { beginInto, checkOffset, finishInto } from "../target-writer.js";
import { begin, finish, type Writer } from "../writer.js";
import { decodeLines, locatedAt } from "./lines.js";
import { endOfValue } from "./value-end.js";

/** `check` throws for a value that `stringify` would refuse. */
export function makeJsonCodec<T>(
  stringify: (value: T) => string,
  parse: (input: JsonInput) => T,
  check: (value: unknown, key: Key, depth: number) => void,
): Codec<T> & TextCodec<T> & Built {
  const write = (writer: Writer, text: string): number =>
    writeTrailingText(writer, writer.start, text, "utf8", undefined);
  const errorOf = (value: unknown): VariadicError | undefined => {
    try {
      return void check(value, undefined, 1);
    } catch (error) {
      if (error instanceof VariadicError) return error;
      throw error;
    }
  };
  return {
    typedVariadicsCodec1: "json",
    stringify,
    parse,
    encode(value) {
      const text = stringify(value);
      const writer = begin();
      return finish(writer, write(writer, text));
    },
    encodeInto(target, offset, value) {
      const writer = beginInto(target, offset);
      return finishInto(writer, write(writer, stringify(value)));
    },
    decode: (bytes) => parse(toBytes(bytes)),
    decodeFrom(input, offset) {
      const bytes = toBytes(input);
      checkOffset(offset);
      const end = endOfValue(bytes, offset);
      if (end > bytes.length)
        throw failure("truncated", "the bytes end before the value does", undefined, offset);
      try {
        return [parse(bytes.subarray(offset, end)), end];
      } catch (error) {
        throw locatedAt(error, offset);
      }
    },
    decodeStream: (chunks, options) => decodeLines(parse, chunks, options?.maxSize),
    is: (value): value is T => !errorOf(value),
    cast(value) {
      check(value, undefined, 1);
      return value as T;
    },
    "~standard": {
      version: 1,
      vendor: "typed-variadics",
      validate(value) {
        const error = errorOf(value);
        return error ? { issues: [{ message: reasonOf(error), path: error.path }] } : { value: value as T };
      },
    },
  };
}
