import { failure, type Key } from "./error.js";
import { nativeBuffer } from "./host.js";
import type { Packet } from "./markers.js";

/** Where a packet is being written. Generated code keeps the position in a local, `at`. */
export interface Writer {
  buffer: ArrayBufferLike;
  bytes: Uint8Array;
  view: DataView;
  /** Where the current packet starts. */
  start: number;
  /** No byte may be written from here on. */
  limit: number;
  /** The offset of the caller's array in `buffer`, or -1 for a slab, which can grow. */
  origin: number;
  /** Stays set after a throw, so neither a failed nor a nested call can disturb a packet. */
  busy: boolean;
}

/** Allocation costs least per byte from about this size on; a kept packet pins its whole slab. */
const SLAB_SIZE = 0x10000;
/** A larger slab serves only the packet that needed it. */
const LARGEST_SHARED_SLAB = 0x100000;

export function createWriter(buffer: ArrayBufferLike): Writer {
  const bytes = new Uint8Array(buffer);
  return {
    buffer,
    bytes,
    view: new DataView(buffer),
    start: 0,
    // Node 24's middle tier takes every store to be of 8 bytes, and stops putting one in line once that would overrun.
    limit: bytes.length - 8,
    origin: -1,
    busy: false,
  };
}

let shared: Writer | undefined;

export function begin(): Writer {
  let writer = shared;
  // A transferred slab has length 0. New slabs start small, since errors and nested calls abandon them.
  if (writer === undefined || writer.busy || writer.bytes.length === 0) {
    shared = writer = createWriter(new ArrayBuffer(256));
  }
  writer.busy = true;
  return writer;
}

export function finish(writer: Writer, end: number): Packet {
  const start = writer.start;
  writer.start = end;
  writer.busy = false;
  return new Uint8Array(writer.buffer as ArrayBuffer, start, end - start);
}

/** Memory that is zero from `used` on. */
type Allocate = (capacity: number, used: number) => ArrayBuffer | undefined;

/** A large copy is quicker if what it overwrites is not zeroed first. */
const allocateForCopy: Allocate = (capacity, used) =>
  nativeBuffer?.allocUnsafeSlow(capacity).fill(0, used).buffer;

/** Moves the packet so far to a slab with room for `size` more bytes, and returns the moved position. */
export function grow(writer: Writer, at: number, size: number, key?: Key, allocate?: Allocate): number {
  if (writer.origin >= 0) throw failure("no-room", "the target is too short", key);
  const written = writer.bytes.subarray(writer.start, at);
  const needed = written.length + size;
  // Four packets of a middling size share a slab too, unless that would mean zeroing much for a copy.
  const room = needed > (allocate ? SLAB_SIZE / 2 : 2 * SLAB_SIZE) ? written.length : needed * 3;
  const capacity = Math.max(Math.min(writer.limit * 2, SLAB_SIZE), needed + room + 64);
  if (capacity > LARGEST_SHARED_SLAB) shared = undefined;
  Object.assign(writer, createWriter(allocate?.(capacity, needed) ?? new ArrayBuffer(capacity))).busy = true;
  writer.bytes.set(written);
  return written.length;
}

/** The position at which `size` bytes can be written. */
export function reserve(writer: Writer, at: number, size: number, key?: Key): number {
  return at + size > writer.limit ? grow(writer, at, size, key) : at;
}

export function copyBytes(writer: Writer, at: number, value: Uint8Array, key: Key): number {
  const size = value.length;
  if (at + size > writer.limit) at = grow(writer, at, size, key, allocateForCopy);
  const bytes = writer.bytes;
  // For a few bytes, a loop beats the call into the engine.
  if (size < 16) for (let index = 0; index < size; index++) bytes[at + index] = value[index]!;
  else bytes.set(value, at);
  return at + size;
}
