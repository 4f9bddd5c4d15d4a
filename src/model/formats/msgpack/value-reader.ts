import type { Shape } from "../../shape.js";
import type { Code } from "../../emit/code.js";
import type { FixedRead } from "../../emit/fixed-read.js";
import type { Tester } from "../../emit/outline.js";

/** What the readers of objects and unions need for their members. */
export interface ValueReader extends Tester {
  /** Whether the generated code counts the heap that it allocates: see heap.ts in the runtime. */
  readonly countsHeap: boolean;
  /** Emits the counting of `size` more bytes of heap, if it is counted. */
  countHeap(code: Code, size: number): void;
  /** The fast path for a member, with its key in front if it has one. */
  fixedRead(shape: Shape, key?: number[]): FixedRead | undefined;
  /** Code that reads one value. */
  value(shape: Shape, key: string, depth?: string): string;
  /** The name of a function that reads a container or a union. */
  hoist(shape: Shape, isPacket: boolean): string;
}
