import { copyOf, newTypedArray } from "../containers.js";
import { take, type Reader } from "../reader.js";
import { copyBytes, type Writer } from "../writer.js";

// A typed array whose memory already has the layout's byte order is copied whole.

const HOST_IS_LITTLE = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();

/** For fewer elements, a loop is quicker than making the views. */
const FEWEST_IN_BLOCK = 64;

export function isBlock(count: number, elementSize: number, little: boolean): boolean {
  return count >= FEWEST_IN_BLOCK && (elementSize === 1 || little === HOST_IS_LITTLE);
}

export function writeBlock(writer: Writer, at: number, value: ArrayBufferView, size: number): number {
  return copyBytes(writer, at, new Uint8Array(value.buffer, value.byteOffset, size), undefined);
}

export function takeBlock(reader: Reader, name: string, size: number): unknown {
  return newTypedArray(name, copyOf(reader.bytes, take(reader, size, undefined), size).buffer);
}
