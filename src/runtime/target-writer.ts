import { mismatch, type VariadicError } from "./error.js";
import { isBytes } from "./kinds.js";
import { createWriter, type Writer } from "./writer.js";

// A DataView costs more than a small packet, so each of the callers' buffers keeps its writer.
const writers = /* @__PURE__ */ new WeakMap<ArrayBufferLike, Writer>();

// The last target skips even that look-up. It is held strongly, hence the limit on its size.
const LARGEST_REMEMBERED = 0x400000;
const last: { target?: Uint8Array; writer?: Writer } = { target: undefined, writer: undefined };

function writerFor(target: Uint8Array): Writer {
  if (!isBytes(target)) throw mismatch(target, "a Uint8Array", "target");
  // An empty target may be detached, and then allows no views.
  const buffer = target.length === 0 ? new ArrayBuffer(0) : target.buffer;
  let writer = writers.get(buffer);
  if (writer === undefined || writer.busy) writers.set(buffer, (writer = createWriter(buffer)));
  writer.origin = target.byteOffset;
  const remember = target.length > 0 && writer.bytes.length <= LARGEST_REMEMBERED;
  last.target = remember ? target : undefined;
  last.writer = remember ? writer : undefined;
  return writer;
}

function badOffset(offset: unknown): VariadicError {
  return mismatch(offset, "a whole number from 0", "offset", "number");
}

export function checkOffset(offset: number): void {
  if (typeof offset !== "number" || offset >>> 0 !== offset) throw badOffset(offset);
}

export function beginInto(target: Uint8Array, offset: number): Writer {
  let writer = last.writer;
  if (target !== last.target || writer === undefined || writer.busy) writer = writerFor(target);
  if (offset !== 0) checkOffset(offset);
  writer.start = writer.origin + offset;
  writer.limit = writer.origin + target.length;
  writer.busy = true;
  return writer;
}

export function finishInto(writer: Writer, end: number): number {
  writer.busy = false;
  return end - writer.origin;
}
