import { mismatch } from "../error.js";

type Chunk = Uint8Array | ArrayBuffer;

interface ChunkReader {
  read(): Promise<{ done: boolean; value?: Chunk | undefined }>;
  cancel(): Promise<void>;
  releaseLock(): void;
}

/** An array or a generator, a socket or any other async iterable, or a `ReadableStream`. */
export type Chunks = Iterable<Chunk> | AsyncIterable<Chunk> | { getReader(): ChunkReader };

/** Safari's streams are not iterable. */
async function* readAll(stream: { getReader(): ChunkReader }): AsyncGenerator<Chunk> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value!;
  } finally {
    // On a stream that has ended this does nothing, and on one that has failed it gives the same error.
    await reader.cancel().finally(() => reader.releaseLock());
  }
}

export function iterableOf(chunks: Chunks): Iterable<Chunk> | AsyncIterable<Chunk> {
  if (typeof chunks === "object" && chunks !== null && !ArrayBuffer.isView(chunks)) {
    if (Symbol.asyncIterator in chunks || Symbol.iterator in chunks) return chunks;
    if (typeof chunks.getReader === "function") return readAll(chunks);
  }
  throw mismatch(
    chunks,
    "an iterable, an async iterable or a ReadableStream of chunks, such as [bytes]",
    "chunks",
  );
}
