import type { Shape } from "../../../model/shape.js";
import type { Tester } from "../outline.js";

/** What the readers of objects and unions need for their members. */
export interface ValueReader extends Tester {
  /** Code that reads one value. */
  value(shape: Shape, key: string, depth?: string): string;
  /** The name of a function that reads a container or a union. */
  hoist(shape: Shape, isPacket: boolean): string;
}
