import { failure, MAX_DEPTH, mismatch, VariadicError, type Key } from "../error.js";
import { isBytes } from "../kinds.js";
import { cutShort, type Reader } from "../reader.js";
import { copyBytes, type Writer } from "../writer.js";
import type { LayoutFunctions } from "./options.js";
import { functionsNamed, restore, thrownBy, type Reading } from "./user-code.js";
import { lastingBytes, withoutViews } from "./views.js";

/** Throws unless the value is of the `Custom`'s type. A class has no such check. */
type Check = ((value: unknown) => unknown) | undefined;

export function writeCustom(
  writer: Writer,
  at: number,
  value: unknown,
  functions: LayoutFunctions,
  name: string,
  check: Check,
  key: Key,
): number {
  let bytes: unknown;
  try {
    check?.(value);
    bytes = functionsNamed(functions, "custom", name).write(value);
  } catch (error) {
    throw thrownBy(`the custom writer ${name}`, error, key);
  }
  if (!isBytes(bytes)) throw mismatch(bytes, `a Uint8Array from the custom writer ${name}`, key);
  return copyBytes(writer, at, bytes, key);
}

const OVERRUN =
  /outside (the|buffer) bounds|^out of bounds access|"offset" is out|(DataView|typed array) length/i;

/** How a nested `unpackFrom`, a `Buffer`, a `DataView` and a typed array each say that the bytes ran out. */
function isOverrun(error: unknown): boolean {
  if (error instanceof VariadicError) return error.code === "truncated";
  const { name, message } = Object(error) as Error;
  return name === "RangeError" && OVERRUN.test(message);
}

export function takeCustom(reader: Reader, reading: Reading, name: string, check: Check, key: Key): unknown {
  const saved = { ...reader };
  const { at, end } = saved;
  if (at > end) throw cutShort(reader, 0, key);
  // Offsets count from the packet's start, so that one which the packet itself holds means the same in a stream.
  const { start } = reading;
  const input = lastingBytes.get(reader)?.() ?? saved.bytes;
  let value: unknown, next: number;
  try {
    const functions = functionsNamed(reading.functions, "custom", name);
    [value, next] = functions.read(input.subarray(start, end), at - start);
  } catch (error) {
    if (at < end && !isOverrun(error)) throw thrownBy(`the custom reader ${name}`, error, key, at);
    next = NaN;
  } finally {
    restore(reader, saved);
  }
  // An index beyond the end gives `undefined`, and a sum with that is NaN.
  if (Number.isNaN(next)) throw cutShort(reader, end - at + 1, key);
  if (!Number.isInteger(next) || start + next < at) {
    const reason = `the custom reader ${name} started at ${at - start}, and gave ${String(next)} as the next offset`;
    throw failure("malformed", reason, key, at);
  }
  if (start + next > end) throw cutShort(reader, start + next - at, key);
  try {
    check?.(value);
  } catch (error) {
    throw thrownBy(`the custom reader ${name}`, error, key, at);
  }
  reader.at = start + next;
  // An instance of a class may lead to all of a program's objects, so only its own fields are searched.
  return withoutViews(value, input, check ? MAX_DEPTH : 1);
}
