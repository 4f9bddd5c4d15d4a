import { failure } from "./error.js";
import type { Reader } from "./reader.js";

// A decoded value takes at most this many times its packet's size in heap. The build proves that for most types
// (`model/heap.ts`). The readers of the others count what they allocate, with the functions below.

export const HEAP_PER_BYTE = 200;

/** So that no small packet is refused. */
const HEAP_FOR_ANY_PACKET = 0x100000;

/** The characters of a string are not counted, and take up to this much for each of their bytes. */
const UNCOUNTED_PER_BYTE = 2;

export function startCounting(reader: Reader): void {
  reader.packetStart = reader.at;
  reader.heapUsed = 0;
}

/** Only the bytes read so far pay, so the outcome does not depend on how a stream is cut. */
export function countHeap(reader: Reader, size: number): void {
  const used = (reader.heapUsed += size);
  const bytesRead = reader.at - reader.packetStart;
  if (used <= HEAP_FOR_ANY_PACKET || used <= bytesRead * (HEAP_PER_BYTE - UNCOUNTED_PER_BYTE)) return;
  throw failure(
    "too-large",
    `the decoded value would take more than ${HEAP_PER_BYTE} times the packet's size in memory. ` +
      `Send it in smaller packets, or read it as a type with fewer objects`,
    undefined,
    reader.at,
  );
}
