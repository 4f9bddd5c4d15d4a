import { failure, mismatch, VariadicError, reasonOf } from "../error.js";
import { isBytes } from "../kinds.js";
import { take, type Reader } from "../reader.js";
import { copyBytes, type Writer } from "../writer.js";
import type { LayoutFunctions } from "./options.js";
import { functionsNamed, restore, thrownBy, type Reading } from "./user-code.js";

function checksumOf(
  bytes: Uint8Array,
  functions: LayoutFunctions,
  name: string,
  size: number,
  offset?: number,
): Uint8Array {
  let sum: unknown;
  try {
    sum = functionsNamed(functions, "checksums", name)(bytes);
  } catch (error) {
    throw thrownBy(`the checksum ${name}`, error, undefined, offset);
  }
  if (!isBytes(sum))
    throw mismatch(sum, `a Uint8Array from the checksum ${name}`, undefined, undefined, offset);
  if (sum.length !== size)
    throw failure(
      "out-of-range",
      `the checksum ${name} gave ${sum.length} bytes, not ${size}`,
      undefined,
      offset,
    );
  return sum;
}

/** `start` counts from the start of the packet. */
export function writeChecksum(
  writer: Writer,
  at: number,
  start: number,
  functions: LayoutFunctions,
  name: string,
  size: number,
): number {
  const sum = checksumOf(writer.bytes.subarray(writer.start + start, at), functions, name, size);
  return copyBytes(writer, at, sum, undefined);
}

/** Whether the bytes from `start` to `end` are followed by their checksum. */
function isIntact(
  bytes: Uint8Array,
  start: number,
  end: number,
  reading: Reading,
  name: string,
  size: number,
): boolean {
  const sum = checksumOf(bytes.subarray(start, end), reading.functions, name, size, start);
  for (let index = 0; index < size; index++) if (sum[index] !== bytes[end + index]) return false;
  return true;
}

export function takeChecksum(
  reader: Reader,
  start: number,
  reading: Reading,
  name: string,
  size: number,
): void {
  const end = take(reader, size, undefined);
  const saved = { ...reader };
  if (!isIntact(saved.bytes, start, end, reading, name, size))
    throw failure("malformed", `the ${name} checksum does not match`, undefined, end);
  restore(reader, saved);
}

/**
 * The error of a value under a checksum. It keeps its code only if the checksum shows that the value was sent so.
 * `end` is where the value ends, if that is known without reading it and its checksum is there, or else -1.
 */
export function damaged(
  error: unknown,
  { bytes }: Reader,
  start: number,
  end: number,
  reading: Reading,
  name: string,
  size: number,
): unknown {
  if (!(error instanceof VariadicError) || (error.code !== "wrong-type" && error.code !== "out-of-range"))
    return error;
  if (end >= start && isIntact(bytes, start, end, reading, name, size)) return error;
  const reason = end < start ? `under the ${name} checksum` : `the ${name} checksum does not match`;
  return new VariadicError("malformed", `${reason}: ${reasonOf(error)}`, error.path, error.offset);
}
