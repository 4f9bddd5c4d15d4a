import { failure, type Key, type VariadicError } from "./error.js";
import { host } from "./host.js";

// Generated code names no global, because the user's module may declare its own `Map` or `Array`.

/** A longer array grows as it is read, so bad input cannot cost eight times its size before it is refused. */
const LONGEST_PREALLOCATED = 0x100000;

export function preallocated(count: number): number {
  return Math.min(count, LONGEST_PREALLOCATED);
}

export const List = Array;

// V8 watches each literal and each `new Array`. If its first results live long, as a first snapshot does, all later
// ones go to the old generation, and decoding is several times slower for good. It does not watch these.

export function listOf(...values: unknown[]): unknown[] {
  return values;
}

/** Nested arrays could each claim all the remaining bytes, so they get room for only a few elements ahead. */
export function shortList(count: number): unknown[] {
  return Array(Math.min(count, 16));
}

/** Makes a constructor's objects as plain as a literal's. */
export function plainConstructor<T extends { prototype: unknown }>(constructor: T): T {
  constructor.prototype = Object.prototype;
  return constructor;
}

export function newTypedArray(name: string, from: number | ArrayBufferLike): unknown {
  return new (globalThis as unknown as Record<string, new (from: unknown) => unknown>)[name]!(from);
}

export function newMap(): Map<unknown, unknown> {
  return new Map();
}

export function newSet(): Set<unknown> {
  return new Set();
}

export const keysOf = Object.keys;

export function hasOwn(object: object, key: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

/** For a key that every object inherits, such as `constructor`. */
export function ownValue(object: Record<string, unknown>, key: string): unknown {
  return hasOwn(object, key) ? object[key] : undefined;
}

/** Assignment would set the prototype for `__proto__`. */
export function setOwn(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

// V8 keeps an object's integer keys in an array as long as the greatest, so `{ 1000: 0 }` takes 12 KB.
// Once an object has had a key as great as this one, they stay in a hash table.
const HUGE_INDEX = 0x40000000;

/** An array up to `index`, with its spare room, would take over 200 bytes for each of `count` keys. */
export function isSparse(index: number, count: number): boolean {
  return index > 16 * count - 12;
}

export function makeSparse<T extends Record<number, unknown>>(object: T): T {
  if (HUGE_INDEX in object) return object;
  (object as Record<number, unknown>)[HUGE_INDEX] = undefined;
  delete object[HUGE_INDEX];
  return object;
}

/** Call it before `key` is added to a record of `count` keys. Once it gives true, it need not be called again. */
export function makeSparseFor(object: Record<string, unknown>, key: string, count: number): boolean {
  const isNeeded = key.charCodeAt(0) <= 0x39 && isSparse(Number(key), count);
  if (isNeeded) makeSparse(object);
  return isNeeded;
}

/** A map entry's place in a path: its key where that can be shown, else its position. */
export function entryKey(key: unknown, index: number): Key {
  return typeof key === "string" || typeof key === "number" ? key : index;
}

export function copyOf(bytes: Uint8Array, start: number, size: number): Uint8Array {
  if (size <= 64) {
    const copy = new Uint8Array(size);
    for (let index = 0; index < size; index++) copy[index] = bytes[start + index]!;
    return copy;
  }
  // Never `slice`: on a Buffer it does not copy.
  return new Uint8Array(new Uint8Array(bytes.buffer, bytes.byteOffset + start, size));
}

export function isBuffer(value: unknown): boolean {
  return host.Buffer?.isBuffer(value) === true;
}

export function toBuffer(bytes: Uint8Array, key: Key): Uint8Array {
  if (!host.Buffer) throw failure("wrong-type", "this host has no Buffer; read a Uint8Array instead", key);
  return host.Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function repeated(key: Key, offset: number): VariadicError {
  return failure("malformed", "this key or member occurs twice", key, offset);
}

export function resized(): VariadicError {
  return failure("malformed", "the collection changed size while it was being packed");
}
