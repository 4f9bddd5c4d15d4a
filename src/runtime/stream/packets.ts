import { failure, mismatch, reasonOf, VariadicError } from "../error.js";
import { copyOf, lastingBytes } from "../layouts/views.js";
import { createReader, NO_BYTES, type Reader } from "../reader.js";
import type { Measure } from "./measure.js";

/** What `next` gives when the bytes so far hold no more whole packets. */
export const NO_PACKET = /* @__PURE__ */ Symbol();

const DEFAULT_MAX_SIZE = 0x4000000;

/** A larger store is let go once the packet that needed it has been read. */
const LARGEST_KEPT_STORE = 0x4000;
/** A claim alone reserves no memory: the store grows to at most this many times the bytes that have come. */
const GREATEST_GROWTH = 8;

const EMPTY_PACKET =
  "a custom reader took no bytes, so this packet would repeat for ever. To ask for more, return an offset beyond them";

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
  /** The last large store. A busy stream uses it again, and an idle one loses it to the garbage collector. */
  private spare: WeakRef<Uint8Array> | undefined;
  /** What custom readers have been given in place of `bytes`. Their values may hold views of it. */
  private lent: Uint8Array | undefined;

  constructor(
    private readonly read: (reader: Reader) => T,
    private readonly measure: Measure,
    private readonly maxSize = DEFAULT_MAX_SIZE,
  ) {
    if (typeof maxSize !== "number" || !(maxSize > 0))
      throw mismatch(maxSize, "a size above 0", "maxSize", "number");
    lastingBytes.set(this.reader, () => (this.lent ??= this.held > 0 ? this.bytes : copyOf(this.bytes)));
  }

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
    if (bytes.length === 0 || (start === 0 && this.held > 0)) return this.open(NO_BYTES);
    this.dropBytes();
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
    this.reader.view = this.view = this.lent = undefined;
    this.start = 0;
  }

  /** Lets go of `bytes`. The stream goes on from `start`, so the caller keeps what follows that. */
  private dropBytes(): void {
    if (this.lent === this.bytes) this.store = NO_BYTES;
    if (this.store.length > LARGEST_KEPT_STORE) {
      if (typeof WeakRef === "function") this.spare = new WeakRef(this.store);
      this.store = NO_BYTES;
    }
    this.origin += this.start;
    this.held = 0;
    this.open(NO_BYTES);
  }

  /** The next call may be long in coming, so the few bytes after a large packet must not keep its memory alive. */
  private moveRest(): void {
    const rest = copyOf(this.bytes.subarray(this.start));
    this.dropBytes();
    this.open(rest);
  }

  /** A store of at least `least` bytes. The spare is given once, since a custom reader may come to keep it. */
  private newStore(least: number, wanted: number): Uint8Array {
    if (wanted <= LARGEST_KEPT_STORE) return new Uint8Array(wanted);
    const spare = this.spare?.deref();
    this.spare = undefined;
    const fits = spare && spare.length >= least && spare.length <= wanted * GREATEST_GROWTH;
    return fits ? spare : new Uint8Array(wanted);
  }

  private hold(chunk: Uint8Array): void {
    const size = this.held + chunk.length;
    if (size > this.store.length) {
      // Steps that end at the claimed size, so that the last one copies little.
      let claimed = this.needed + chunk.length;
      while (claimed > size * GREATEST_GROWTH) claimed = Math.ceil(claimed / GREATEST_GROWTH);
      const hoped = Math.max(size * 2, claimed);
      const grown = this.newStore(size, Math.max(size, Math.min(hoped, this.maxSize + chunk.length)));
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
    const size = this.checked(reader.at - start);
    if (size === 0) throw failure("malformed", EMPTY_PACKET, undefined, start);
    this.start = reader.at;
    if (size > LARGEST_KEPT_STORE && size > (bytes.length - this.start) * GREATEST_GROWTH) this.moveRest();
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

  protected checked(size: number): number {
    if (size <= this.maxSize) return size;
    const reason = `a packet has at least ${size} bytes, and maxSize is ${this.maxSize}`;
    throw failure("too-large", reason, undefined, this.start);
  }
}
