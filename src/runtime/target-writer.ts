import { mismatch } from "./error.js";
import { isBytes } from "./kinds.js";
import { createWriter, type Writer } from "./writer.js";

// A DataView costs more than a small packet, so each of the callers' buffers keeps its writer.
const writers = /* @__PURE__ */ new WeakMap<ArrayBufferLike, Writer>();

// The last target skips even that look-up. It is held strongly, hence the limit on its size.
const LARGEST_REMEMBERED = 0x400000;
let lastTarget: Uint8Array | undefined;
let lastWriter: Writer | undefined;

function writerFor(target: Uint8Array): Writer {
  if (!isBytes(target)) throw mismatch(target, "a Uint8Array", "target");
  // An empty target may be detached, and then allows no views.
  const buffer = target.length === 0 ? new ArrayBuffer(0) : target.buffer;
  let writer = writers.get(buffer);
  if (writer === undefined || writer.busy) writers.set(buffer, (writer = createWriter(buffer)));
  writer.origin = target.byteOffset;
  const remember = target.length > 0 && writer.bytes.length <= LARGEST_REMEMBERED;
  lastTarget = remember ? target : undefined;
  lastWriter = remember ? writer : undefined;
  return writer;
}

export function checkOffset(offset: number): void {
  if (typeof offset !== "number" || offset >>> 0 !== offset) {
    throw mismatch(offset, "a whole number from 0", "offset", "number");
  }
}

export function beginInto(target: Uint8Array, offset: number): Writer {
  let writer = lastWriter;
  if (target !== lastTarget || writer === undefined || writer.busy) writer = writerFor(target);
  checkOffset(offset);
  writer.start = writer.origin + offset;
  writer.limit = writer.origin + target.length;
  writer.busy = true;
  return writer;
}

export function finishInto(writer: Writer, end: number): number {
  writer.busy = false;
  return end - writer.origin;
}
