import { closeReader, createReader, type Reader } from "../reader.js";

/** Finds the end of one packet after another, and looks at no byte twice. */
export interface Measure {
  /**
   * The size of the packet at `start` if all of it is there, and the next call is then for the next packet.
   * Otherwise a size that it has at least, which is more than there is. The offset of an error counts from `start`.
   */
  sizeOf(bytes: Uint8Array, start: number): number;
  /** Measuring costs little beside reading, and so goes first. Otherwise only a packet that reading finds cut is measured. */
  readonly isCheap: boolean;
}

/** Generated for a layout's type: passes one packet, and yields the size that it needs whenever the bytes run out. */
export type PassPacket = (reader: Reader) => Generator<number, void, void>;

export class LayoutMeasure implements Measure {
  readonly isCheap = false;
  private readonly reader = createReader();
  private steps: ReturnType<PassPacket> | undefined;

  constructor(private readonly pass: PassPacket) {}

  sizeOf(bytes: Uint8Array, start: number): number {
    const { reader } = this;
    // Positions count from the packet's start, since the bytes may have moved by the next call.
    reader.bytes = start === 0 ? bytes : bytes.subarray(start);
    reader.end = reader.bytes.length;
    reader.view = undefined;
    if (!this.steps) reader.at = 0;
    const step = (this.steps ??= this.pass(reader)).next();
    const size = closeReader(reader);
    if (!step.done) return step.value;
    this.steps = undefined;
    return size;
  }
}
