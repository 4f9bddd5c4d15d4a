import { failure, MAX_DEPTH, mismatch, tooDeep, under, type Key, type VariadicError } from "../error.js";
import { isArray, isArrayBuffer, isDate, isMap, isSet } from "../kinds.js";

// `JSON.stringify` writes the text. These functions find what it would drop, change or throw on.

export function notFinite(value: number, key: Key): VariadicError {
  return failure("out-of-range", `JSON would write ${value} as null`, key);
}

export function hasToJson(key: Key): VariadicError {
  return failure(
    "wrong-type",
    "JSON would write the result of this value's toJSON method, not the value that was checked. Pass that result",
    key,
  );
}

export function checkDate(value: Date, key: Key): void {
  if (Number.isNaN(value.getTime())) throw failure("malformed", "invalid date", key);
  // A date from another realm has another function that gives the same text.
  if (value.toJSON !== Date.prototype.toJSON && value.toJSON?.() !== Date.prototype.toISOString.call(value))
    throw hasToJson(key);
}

/** Throws for a field that has a value, but that `JSON.stringify` would skip. */
export function expectOwnKeys(object: object, keys: readonly string[], values: readonly unknown[]): void {
  keys.forEach((key, index) => {
    if (values[index] !== undefined && !Object.prototype.propertyIsEnumerable.call(object, key))
      throw failure(
        "wrong-type",
        "JSON would leave out this field, since it is inherited or not enumerable. Copy it into a plain object",
        key,
      );
  });
}

function refuseGarbled(value: unknown, key: Key): void {
  if (typeof value === "number" && !Number.isFinite(value)) throw notFinite(value, key);
  const isCode = typeof value === "function" || typeof value === "symbol";
  if (isCode || isMap(value) || isSet(value) || isArrayBuffer(value) || ArrayBuffer.isView(value))
    throw mismatch(value, "a value that JSON can carry", key);
  if (isDate(value)) checkDate(value, key);
}

function walk(given: unknown, key: Key, depth: number, isDeclared: boolean): void {
  if (isDeclared) refuseGarbled(given, key);
  if (typeof given !== "bigint" && (typeof given !== "object" || given === null)) return;
  const { toJSON } = given as { toJSON?: unknown };
  if (toJSON === Date.prototype.toJSON) return;
  const value: unknown = typeof toJSON === "function" ? toJSON.call(given, String(key ?? "")) : given;
  if (isDeclared && value !== given) refuseGarbled(value, key);
  if (typeof value === "bigint" || value instanceof BigInt)
    throw failure("wrong-type", "JSON cannot carry a bigint", key);
  if (typeof value !== "object" || value === null) return;
  if (depth > MAX_DEPTH) throw tooDeep(key);
  try {
    if (isArray(value)) for (let i = 0; i < value.length; i++) walk(value[i], i, depth + 1, isDeclared);
    else
      for (const name of Object.keys(value))
        walk((value as Record<string, unknown>)[name], name, depth + 1, isDeclared);
  } catch (error) {
    throw under(error, key);
  }
}

/** A key that the type does not declare may hold whatever `JSON.stringify` can write within the depth limit. */
export function checkUndeclared(value: unknown, key: Key, depth: number): void {
  walk(value, key, depth, false);
}

/** A member of type `unknown`, `any` or `object` is meant to arrive, so it must also hold nothing that JSON garbles. */
export function checkUntyped(value: unknown, key: Key, depth: number): void {
  walk(value, key, depth, true);
}

/** The text of a value that has passed its check. */
export function textOf(value: unknown): string {
  const text = JSON.stringify(value) as string | undefined;
  if (text === undefined) throw failure("wrong-type", "JSON has no text for undefined. Send null instead");
  return text;
}
