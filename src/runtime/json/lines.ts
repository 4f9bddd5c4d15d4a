import { failure, reasonOf, VariadicError } from "../error.js";
import type { Reader } from "../reader.js";
import { sourceOf, type Chunks, type ChunkSource, type Step } from "../stream/chunks.js";
import { PacketStream } from "../stream/decode.js";
import type { Measure } from "../stream/measure.js";
import { Packets, type NO_PACKET } from "../stream/packets.js";
import { endOfValue, isWhiteSpace } from "./value-end.js";

// JSON Lines as a stream of packets, each of which is one line with its line end.

const LF = 0x0a;
const CR = 0x0d;

const EMPTY_LINE = /* @__PURE__ */ Symbol();

/** Adds a line end after the last chunk, since the last line may lack one. */
class TerminatedSource implements ChunkSource {
  hasEnded = false;

  constructor(private readonly source: ChunkSource) {}

  read(): Step | Promise<Step> {
    if (this.hasEnded) return { done: true };
    const step = this.source.read();
    return "then" in step ? step.then(this.terminate) : this.terminate(step);
  }

  async release(isReading: boolean): Promise<void> {
    if (!this.hasEnded) await this.source.release(isReading);
  }

  private readonly terminate = (step: Step): Step => {
    if (!step.done) return step;
    this.hasEnded = true;
    return { value: Uint8Array.of(LF) };
  };
}

class LineMeasure implements Measure {
  readonly isCheap = true;
  /** The size of the latest line, as far as it has come, with its line end and without. */
  size = 0;
  textSize = 0;
  private searched = 0;

  sizeOf(bytes: Uint8Array, start: number): number {
    const found = bytes.indexOf(LF, start + this.searched);
    const end = found < 0 ? bytes.length : found;
    this.searched = found < 0 ? end - start : 0;
    this.textSize = end - start - (end > start && bytes[end - 1] === CR ? 1 : 0);
    return (this.size = end + 1 - start);
  }
}

class Lines<T> extends Packets<T> {
  constructor(
    read: (reader: Reader) => T | typeof EMPTY_LINE,
    private readonly line: LineMeasure,
    maxSize: number | undefined,
  ) {
    super(read as (reader: Reader) => T, line, maxSize);
  }

  override next(): T | typeof NO_PACKET {
    for (;;) {
      const value = super.next();
      if (value !== EMPTY_LINE) return value;
    }
  }

  /** A line's end does not count towards `maxSize`, so that LF and CRLF have the same limit. */
  protected override checked(size: number): number {
    super.checked(this.line.textSize);
    return size;
  }
}

/** The error with the offset where its value starts. */
export function locatedAt(error: unknown, offset: number): unknown {
  if (!(error instanceof VariadicError)) return error;
  return new VariadicError(error.code, reasonOf(error), error.path, offset);
}

export function decodeLines<T>(
  parse: (bytes: Uint8Array) => T,
  chunks: Chunks,
  maxSize: number | undefined,
): AsyncIterableIterator<T> {
  const source = new TerminatedSource(sourceOf(chunks));
  const line = new LineMeasure();
  const read = (reader: Reader): T | typeof EMPTY_LINE => {
    const start = reader.at;
    reader.at += line.size;
    const text = reader.bytes.subarray(start, start + line.textSize);
    if (text.length === 0 || (isWhiteSpace(text[0]) && text.every(isWhiteSpace))) return EMPTY_LINE;
    if (source.hasEnded && endOfValue(text, 0) > text.length)
      throw failure("truncated", "the stream ends inside a value", undefined, start);
    try {
      return parse(text);
    } catch (error) {
      throw locatedAt(error, start);
    }
  };
  return new PacketStream(source, new Lines(read, line, maxSize));
}
