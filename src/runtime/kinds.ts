// `instanceof` fails on values from another realm (a vm context, an iframe, Jest), so each test falls back on the tag.

function hasTag(value: unknown, tag: string): boolean {
  return typeof value === "object" && Object.prototype.toString.call(value) === tag;
}

export const isArray = Array.isArray;

/** One branch that always goes the same way. `typeof` has one for each value, which real data mispredicts. */
export function isBoolean(value: unknown): boolean {
  return (+(value === true) | +(value === false)) === 1;
}

export function isTypedArray(value: unknown, name: string): boolean {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === name;
}

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || isTypedArray(value, "Uint8Array");
}

export function isArrayBuffer(value: unknown): value is ArrayBuffer {
  return value instanceof ArrayBuffer || hasTag(value, "[object ArrayBuffer]");
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || hasTag(value, "[object Date]");
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || hasTag(value, "[object Map]");
}

export function isSet(value: unknown): value is Set<unknown> {
  return value instanceof Set || hasTag(value, "[object Set]");
}

/** An object whose contents are its properties: a `Map` or a `Date` would be packed as empty. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return hasTag(value, "[object Object]");
}
