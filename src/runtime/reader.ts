import { failure, mismatch, type Key, type VariadicError } from "./error.js";
import { isArrayBuffer, isBytes } from "./kinds.js";

/** Where a packet is being read. */
export interface Reader {
  bytes: Uint8Array;
  /** Made on first use: a DataView costs more than decoding a small packet. */
  view: DataView | undefined;
  at: number;
  end: number;
  /** A frame set `end`, so more input would not help a value that runs past it. */
  framed: boolean;
  /** The end that the value which was last cut short would have needed. */
  wanted: number;
  /** How many unknown keys were passed over: the measure by which union members compete. */
  skipped: number;
  /** What nested unions gave, while the members of an outer one are tried. */
  attempts: Map<unknown, Map<number, unknown>> | undefined;
  /** Kept only for types whose heap is counted: see heap.ts. */
  packetStart: number;
  heapUsed: number;
}

/** Small, so that the engine puts it in line. */
export function toBytes(input: unknown, key = "bytes"): Uint8Array {
  return input instanceof Uint8Array ? input : otherBytes(input, key);
}

function otherBytes(input: unknown, key: string): Uint8Array {
  if (isBytes(input)) return input;
  if (!isArrayBuffer(input)) throw mismatch(input, "a Uint8Array or an ArrayBuffer", key);
  // A detached buffer has length 0 and allows no views.
  return input.byteLength === 0 ? new Uint8Array(0) : new Uint8Array(input);
}

export const NO_BYTES = /* @__PURE__ */ new Uint8Array();

export function createReader(): Reader {
  return {
    bytes: NO_BYTES,
    view: undefined,
    at: 0,
    end: 0,
    framed: false,
    wanted: 0,
    skipped: 0,
    attempts: undefined,
    packetStart: 0,
    heapUsed: 0,
  };
}

// Decoding runs no user code, so one reader can serve all calls, which spares a fifth of a small packet's time.
// After a throw it still holds its input, so a large input gets a reader of its own.
const shared = /* @__PURE__ */ createReader();
const LONGEST_SHARED = 0x10000;

export function openReader(input: Uint8Array | ArrayBuffer, at: number): Reader {
  const bytes = toBytes(input);
  const reader = bytes.length <= LONGEST_SHARED ? shared : createReader();
  reader.bytes = bytes;
  reader.view = reader.attempts = undefined;
  reader.at = at;
  reader.end = bytes.length;
  reader.framed = false;
  reader.skipped = 0;
  return reader;
}

/** Lets go of the input, and returns the offset after the packet. */
export function closeReader(reader: Reader): number {
  reader.bytes = NO_BYTES;
  reader.view = undefined;
  return reader.at;
}

export function closeAtEnd(reader: Reader): void {
  const left = reader.bytes.length - closeReader(reader);
  if (left > 0) throw leftOver(left, reader.at);
}

function leftOver(count: number, offset: number): VariadicError {
  return failure(
    "malformed",
    `${count} bytes are left over; read a stream with decodeStream or unpackFrom`,
    undefined,
    offset,
  );
}

/** The value at the reader's position needs `size` bytes, and they are not all there. */
export function cutShort(reader: Reader, size: number, key: Key): VariadicError {
  const missing = (reader.wanted = reader.at + size) - reader.end;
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

/** Copying this much is cheaper than making a view. */
const LONGEST_COPIED = 1024;
const copy = /* @__PURE__ */ new Uint8Array(LONGEST_COPIED);
const copyView = /* @__PURE__ */ (() => new DataView(copy.buffer))();

/** A stream's buffer comes back for each packet in it. It is held strongly, hence the limit on its size. */
const LARGEST_REMEMBERED = 0x100000;
let last: { bytes: Uint8Array; length: number; view: DataView } | undefined;

function createView(bytes: Uint8Array): DataView {
  const length = bytes.length;
  if (length <= LONGEST_COPIED) {
    if (length > 0) copy.set(bytes);
    return copyView;
  }
  if (last?.bytes === bytes && last.length === length) return last.view;
  const buffer = bytes.buffer;
  const view = new DataView(buffer, bytes.byteOffset, length);
  last = buffer.byteLength <= LARGEST_REMEMBERED ? { bytes, length, view } : undefined;
  return view;
}

export function viewOf(reader: Reader): DataView {
  return (reader.view ??= createView(reader.bytes));
}
