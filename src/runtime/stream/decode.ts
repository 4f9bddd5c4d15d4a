import { mismatch } from "../error.js";
import { toBytes, type Reader } from "../reader.js";
import { iterableOf, type Chunks } from "./chunks.js";
import type { Measure } from "./measure.js";
import { NO_PACKET, Packets } from "./packets.js";

const DEFAULT_MAX_SIZE = 0x4000000;

async function* valuesIn<T>(
  chunks: ReturnType<typeof iterableOf>,
  packets: Packets<T>,
): AsyncGenerator<T, undefined> {
  for await (const chunk of chunks) {
    packets.add(toBytes(chunk, "chunk"));
    for (let value = packets.next(); value !== NO_PACKET; value = packets.next()) yield value;
    packets.keepRest();
  }
  packets.expectEnd();
}

/**
 * A step of an async generator costs several times a small packet. So while the generator waits at its `yield`, the
 * other packets of its chunk are read without it. It still does all else: pulling, releasing, and queueing calls.
 */
class Values<T> implements AsyncIterableIterator<T> {
  private isAtYield = false;
  private waiting = 0;

  constructor(
    private readonly generator: AsyncGenerator<T, undefined>,
    private readonly packets: Packets<T>,
  ) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<T>> {
    if (this.isAtYield) {
      try {
        const value = this.packets.next();
        if (value !== NO_PACKET) return Promise.resolve({ value, done: false });
      } catch (error) {
        return this.awaited(this.generator.throw(error));
      }
    }
    return this.awaited(this.generator.next());
  }

  return(): Promise<IteratorResult<T>> {
    return this.awaited(this.generator.return(undefined));
  }

  private awaited(step: Promise<IteratorResult<T>>): Promise<IteratorResult<T>> {
    this.isAtYield = false;
    this.waiting++;
    // After a rejection the count stays up, and every later call goes to the finished generator.
    return step.then((result) => {
      this.isAtYield = --this.waiting === 0 && !result.done;
      return result;
    });
  }
}

export function decodeStream<T>(
  read: (reader: Reader) => T,
  measure: Measure,
  chunks: Chunks,
  maxSize = DEFAULT_MAX_SIZE,
): AsyncIterableIterator<T> {
  if (typeof maxSize !== "number" || !(maxSize > 0))
    throw mismatch(maxSize, "a size above 0", "maxSize", "number");
  const packets = new Packets(read, measure, maxSize);
  return new Values(valuesIn(iterableOf(chunks), packets), packets);
}
