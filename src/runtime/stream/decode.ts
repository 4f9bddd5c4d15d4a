import { toBytes, type Reader } from "../reader.js";
import { sourceOf, type Chunks, type ChunkSource, type Step } from "./chunks.js";
import type { Measure } from "./measure.js";
import { NO_PACKET, Packets } from "./packets.js";

/** Settles the promise that a call of `next` returned. */
type Answer<T> = (result: IteratorResult<T> | Promise<never>) => void;

/**
 * Not an async generator: one of those ignores `return` while it waits, runs no cleanup before its first step, and
 * keeps its last chunk alive. Each of its steps also costs several times as much as reading a small packet.
 */
export class PacketStream<T> implements AsyncIterableIterator<T> {
  /** The calls of `next` that wait for a chunk, oldest first. */
  private readonly waiting: Answer<T>[] = [];
  private isReading = false;

  constructor(
    /** Undefined once it has ended, failed or been released. */
    private source: ChunkSource | undefined,
    /** Undefined once this stream has ended. */
    private packets: Packets<T> | undefined,
  ) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<T>> {
    if (!this.packets) return Promise.resolve({ value: undefined, done: true });
    if (this.waiting.length === 0) {
      try {
        const value = this.packets.next();
        if (value !== NO_PACKET) return Promise.resolve({ value, done: false });
        this.packets.keepRest();
      } catch (error) {
        return this.throw(error);
      }
    }
    return new Promise((answer) => {
      if (this.waiting.push(answer) === 1) this.pull();
    });
  }

  async return(value?: unknown): Promise<IteratorResult<T>> {
    await this.end();
    return { value, done: true };
  }

  async throw(error?: unknown): Promise<never> {
    // As in `for await`, the first error wins over one from releasing the source.
    await this.end().catch(() => {});
    throw error;
  }

  private pull(): void {
    this.isReading = true;
    try {
      Promise.resolve(this.source!.read()).then(this.onStep, this.onSourceError);
    } catch (error) {
      this.onSourceError(error);
    }
  }

  private readonly onStep = (step: Step): void => {
    const { packets, waiting } = this;
    this.isReading = false;
    if (!packets) return;
    try {
      if (step.done) {
        this.source = undefined;
        packets.expectEnd();
        return void this.end();
      }
      packets.add(toBytes(step.value, "chunk"));
      while (waiting.length > 0) {
        const value = packets.next();
        if (value === NO_PACKET) {
          packets.keepRest();
          return this.pull();
        }
        waiting.shift()!({ value, done: false });
      }
    } catch (error) {
      waiting.shift()?.(this.throw(error));
    }
  };

  private readonly onSourceError = (error: unknown): void => {
    this.source = undefined;
    // No call is waiting if this stream was ended meanwhile, which may itself have caused the error.
    this.waiting.shift()?.(this.throw(error));
  };

  private async end(): Promise<void> {
    const { source } = this;
    this.source = this.packets = undefined;
    for (const answer of this.waiting.splice(0)) answer({ value: undefined, done: true });
    await source?.release(this.isReading);
  }
}

export function decodeStream<T>(
  read: (reader: Reader) => T,
  measure: Measure,
  chunks: Chunks,
  maxSize?: number,
): AsyncIterableIterator<T> {
  return new PacketStream(sourceOf(chunks), new Packets(read, measure, maxSize));
}
