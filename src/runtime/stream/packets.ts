import { failure, reasonOf, VariadicError } from "../error.js";
import { createReader, NO_BYTES, type Reader } from "../reader.js";
import type { Measure } from "./measure.js";

/** What `next` gives when the bytes so far hold no more whole packets. */
export const NO_PACKET = /* @__PURE__ */ Symbol();

/** A larger store is let go once the packet that needed it has been read. */
const LARGEST_KEPT_STORE = 0x100000;
/** A claim alone reserves no memory: the store grows to at most this many times the bytes that have come. */
const GREATEST_GROWTH = 8;

function moved(error: unknown, distance: number): unknown {
  if (!(error instanceof VariadicError) || error.offset === undefined) return error;
  return new VariadicError(error.code, reasonOf(error), error.path, error.offset + distance);
}

/** Cuts chunks into packets. Whole packets are read where they lie, and only one that is cut is copied. */
export class Packets<T> {
  private readonly reader = createReader();
  private bytes: Uint8Array = NO_BYTES;
  private view: DataView | undefined;
  /** Where the next packet starts in `bytes`, and where those start in the stream. */
  private start = 0;
  private origin = 0;
  /** Holds the first `held` bytes of a packet that has at least `needed`. */
  private store: Uint8Array = NO_BYTES;
  private held = 0;
  private needed = 0;

  constructor(
    private readonly read: (reader: Reader) => T,
    private readonly measure: Measure,
    private readonly maxSize: number,
  ) {}

  add(chunk: Uint8Array): void {
    if (this.held === 0) return this.open(chunk);
    this.hold(chunk);
    if (this.held < this.needed) return;
    this.open(this.store.subarray(0, this.held));
  }

  next(): T | typeof NO_PACKET {
    const { bytes, start } = this;
    // A packet that was found cut is not measured again until more bytes have come.
    if (start + Math.max(this.needed, 1) > bytes.length) return NO_PACKET;
    try {
      if (!this.measure.isCheap && this.needed === 0) {
        const value = this.attempt();
        if (value !== NO_PACKET) return value;
      }
      const size = this.checked(this.measured());
      this.needed = start + size > bytes.length ? size : 0;
      return this.needed > 0 ? NO_PACKET : this.readPacket();
    } catch (error) {
      throw moved(error, this.origin);
    }
  }

  /** After the last packet of a chunk. The source may use the chunk's memory again, so what is left is copied. */
  keepRest(): void {
    const { bytes, start } = this;
    this.open(NO_BYTES);
    if (bytes.length === 0 || (start === 0 && this.held > 0)) return;
    this.origin += start;
    this.held = 0;
    if (this.store.length > LARGEST_KEPT_STORE) this.store = NO_BYTES;
    if (start < bytes.length) this.hold(bytes.subarray(start));
  }

  expectEnd(): void {
    if (this.held === 0) return;
    this.open(this.store.subarray(0, this.held));
    try {
      // Reading says where in the packet the bytes run out.
      this.readPacket();
      throw failure("truncated", "the stream ends inside a packet", undefined, 0);
    } catch (error) {
      throw moved(error, this.origin);
    }
  }

  private open(bytes: Uint8Array): void {
    this.reader.bytes = this.bytes = bytes;
    this.reader.view = this.view = undefined;
    this.start = 0;
  }

  private hold(chunk: Uint8Array): void {
    const size = this.held + chunk.length;
    if (size > this.store.length) {
      // Steps that end at the claimed size, so that the last one copies little.
      let claimed = this.needed + chunk.length;
      while (claimed > size * GREATEST_GROWTH) claimed = Math.ceil(claimed / GREATEST_GROWTH);
      const hoped = Math.max(size * 2, claimed);
      const grown = new Uint8Array(Math.max(size, Math.min(hoped, this.maxSize + chunk.length)));
      grown.set(this.store.subarray(0, this.held));
      this.store = grown;
    }
    this.store.set(chunk, this.held);
    this.held = size;
  }

  private readPacket(): T {
    const { reader, bytes, start } = this;
    // The view that other readers share would not survive until the next packet.
    reader.view = this.view ??= new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    reader.at = start;
    reader.end = bytes.length;
    reader.framed = false;
    const value = this.read(reader);
    this.checked(reader.at - start);
    this.start = reader.at;
    return value;
  }

  private attempt(): T | typeof NO_PACKET {
    try {
      return this.readPacket();
    } catch (error) {
      if (error instanceof VariadicError && error.code === "truncated") return NO_PACKET;
      throw error;
    }
  }

  private measured(): number {
    try {
      return this.measure.sizeOf(this.bytes, this.start);
    } catch (error) {
      // Reading finds the same fault and knows its path, unless it stops at a count that is not yet filled.
      this.attempt();
      throw moved(error, this.start);
    }
  }

  private checked(size: number): number {
    if (size <= this.maxSize) return size;
    const reason = `a packet has at least ${size} bytes, and maxSize is ${this.maxSize}`;
    throw failure("too-large", reason, undefined, this.start);
  }
}
