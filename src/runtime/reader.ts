import { failure, mismatch, type Key, type VariadicError } from "./error.js";
import { isArrayBuffer, isBytes } from "./kinds.js";

/** Where a packet is being read. There is no DataView: making one costs more than decoding a small packet. */
export interface Reader {
  readonly bytes: Uint8Array;
  at: number;
  end: number;
  /** A frame set `end`, so more input would not help a value that runs past it. */
  framed: boolean;
  /** How many unknown keys were passed over: the measure by which union members compete. */
  skipped: number;
  /** What nested unions gave, while the members of an outer one are tried. */
  attempts: Map<unknown, Map<number, unknown>> | undefined;
}

function toBytes(input: unknown): Uint8Array {
  if (isBytes(input)) return input;
  if (!isArrayBuffer(input)) throw mismatch(input, "a Uint8Array or an ArrayBuffer", "bytes");
  // A detached buffer has length 0 and allows no views.
  return input.byteLength === 0 ? new Uint8Array(0) : new Uint8Array(input);
}

export function openReader(input: Uint8Array | ArrayBuffer, at: number): Reader {
  const bytes = input instanceof Uint8Array ? input : toBytes(input);
  return { bytes, at, end: bytes.length, framed: false, skipped: 0, attempts: undefined };
}

export function expectEnd(reader: Reader): void {
  const left = reader.bytes.length - reader.at;
  if (left > 0) {
    throw failure(
      "malformed",
      `${left} bytes are left over; read a stream with unpackFrom`,
      undefined,
      reader.at,
    );
  }
}

/** The value at the reader's position needs `size` bytes, and they are not all there. */
export function cutShort(reader: Reader, size: number, key: Key): VariadicError {
  const missing = reader.at + size - reader.end;
  return reader.framed
    ? failure("malformed", `the value runs at least ${missing} bytes past its frame`, key, reader.at)
    : failure("truncated", `at least ${missing} more bytes are needed`, key, reader.at);
}

/** Passes `size` bytes and returns where they start. */
export function take(reader: Reader, size: number, key: Key): number {
  const at = reader.at;
  if (at + size > reader.end) throw cutShort(reader, size, key);
  reader.at = at + size;
  return at;
}
