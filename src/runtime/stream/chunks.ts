import { mismatch } from "../error.js";

type Chunk = Uint8Array | ArrayBuffer;

export interface Step {
  readonly done?: boolean | undefined;
  readonly value?: Chunk | undefined;
}

interface ChunkReader {
  read(): Promise<{ done: boolean; value?: Chunk | undefined }>;
  cancel(): Promise<void>;
  releaseLock(): void;
}

/** An array or a generator, a socket or any other async iterable, or a `ReadableStream`. */
export type Chunks = Iterable<Chunk> | AsyncIterable<Chunk> | { getReader(): ChunkReader };

/** Any kind of `Chunks`. It is not touched until the first call of a method. */
export interface ChunkSource {
  read(): Step | Promise<Step>;
  /** Tells the source that no more is wanted. `isReading` says that a `read` is pending, which is not waited for. */
  release(isReading: boolean): Promise<void>;
}

/** Uses a reader, because a web stream's iterator cannot cancel a pending read, and Safari's streams have none. */
class WebStreamSource implements ChunkSource {
  private reader: ChunkReader | undefined;

  constructor(private readonly stream: { getReader(): ChunkReader }) {}

  async read(): Promise<Step> {
    const reader = (this.reader ??= this.stream.getReader());
    let step: Step | undefined;
    try {
      return (step = await reader.read());
    } finally {
      if (!step || step.done) reader.releaseLock();
    }
  }

  async release(): Promise<void> {
    const reader = (this.reader ??= this.stream.getReader());
    await reader.cancel().finally(() => reader.releaseLock());
  }
}

type AnyIterable = Iterable<Chunk> | AsyncIterable<Chunk>;

function isNodeStream(chunks: object): chunks is { destroy(): void } {
  const { destroy, pipe } = chunks as { destroy?: unknown; pipe?: unknown };
  return typeof destroy === "function" && typeof pipe === "function";
}

class IterableSource implements ChunkSource {
  private iterator: Iterator<Chunk> | AsyncIterator<Chunk> | undefined;

  constructor(private readonly chunks: AnyIterable) {}

  read(): Step | Promise<Step> {
    const step = this.open().next() as Step | Promise<Step>;
    // As in `for await`, a plain iterable may hold promises of chunks.
    const { value } = step as { value?: unknown };
    return value instanceof Promise ? value.then((chunk: Chunk) => ({ value: chunk })) : step;
  }

  async release(isReading: boolean): Promise<void> {
    const { chunks } = this;
    // A Node stream's iterator is a generator, which cleans up only if it is paused at a `yield`.
    if (isNodeStream(chunks) && (isReading || !this.iterator)) return void chunks.destroy();
    const returned = Promise.resolve(this.open().return?.());
    // A generator takes `return` only after its pending `next`, which may never settle.
    if (isReading) returned.catch(() => {});
    else await returned;
  }

  private open(): Iterator<Chunk> | AsyncIterator<Chunk> {
    const { chunks } = this;
    return (this.iterator ??=
      Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]());
  }
}

export function sourceOf(chunks: Chunks): ChunkSource {
  if (typeof chunks === "object" && chunks !== null && !ArrayBuffer.isView(chunks)) {
    if ("getReader" in chunks && typeof chunks.getReader === "function") return new WebStreamSource(chunks);
    if (Symbol.asyncIterator in chunks || Symbol.iterator in chunks) return new IterableSource(chunks);
  }
  throw mismatch(
    chunks,
    "an iterable, an async iterable or a ReadableStream of chunks, such as [bytes]",
    "chunks",
  );
}
