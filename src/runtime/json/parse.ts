import { makeSparseFor, setOwn } from "../containers.js";
import { failure, MAX_DEPTH, mismatch, tooDeep, under, VariadicError, type Key } from "../error.js";
import { isArray, isArrayBuffer, isBytes } from "../kinds.js";
import { toBytes } from "../reader.js";
import { decodeUtf8 } from "../text/decode-utf8.js";

export function jsonTextOf(input: unknown): string {
  if (typeof input === "string") return input;
  if (!isBytes(input) && !isArrayBuffer(input))
    throw mismatch(input, "JSON as a string, a Uint8Array or an ArrayBuffer", "input");
  const bytes = toBytes(input);
  return decodeUtf8(bytes, 0, bytes.length, undefined, 0);
}

/** It takes more opening brackets than the limit to go beyond it, and counting them is quicker than walking the value. */
function hasManyBrackets(text: string): boolean {
  let count = 0;
  for (const bracket of ["{", "["])
    for (let at = text.indexOf(bracket); at >= 0; at = text.indexOf(bracket, at + 1))
      if (++count > MAX_DEPTH) return true;
  return false;
}

/** The keys down to a container that is too deep, innermost first. */
function keysBeyondLimit(container: object, depth: number): (string | number)[] | undefined {
  if (ArrayBuffer.isView(container)) return undefined;
  if (depth > MAX_DEPTH) return [];
  const members: unknown[] = isArray(container) ? container : Object.values(container);
  for (let index = 0; index < members.length; index++) {
    const member = members[index];
    const keys = typeof member === "object" && member !== null && keysBeyondLimit(member, depth + 1);
    if (keys) return [...keys, isArray(container) ? index : Object.keys(container)[index]!];
  }
  return undefined;
}

/** Holds all of a value to the limit on depth, also the parts that its type does not declare. */
export function checkDepth(value: unknown, key?: Key): void {
  const keys = typeof value === "object" && value !== null && keysBeyondLimit(value, 1);
  if (keys) throw under(new VariadicError("too-deep", tooDeep().message, keys.reverse()), key);
}

/** `JSON.parse` with this package's errors. The limit on depth holds for all of the value, whatever its type declares. */
export function parseJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // Some engines parse by recursion, and run out of stack.
    if (error instanceof RangeError) throw tooDeep();
    const reason =
      text[0] === "\ufeff" ? "remove the byte order mark at its start" : (error as Error).message;
    throw failure("malformed", `the text is not JSON: ${reason}`);
  }
  if (text.length > 2 * MAX_DEPTH && hasManyBrackets(text)) checkDepth(value);
  return value;
}

type Container = Record<string, unknown> | unknown[];

/** A spread would put integer keys in an array as long as the greatest, so `{"1000":null}` would take 12 KB. */
function copyOfObject(object: Record<string, unknown>): Record<string, unknown> {
  const keys = Object.keys(object);
  // Integer keys come first, so the first key tells whether there are any.
  if (!/^\d/.test(keys[0] ?? "")) return { ...object };
  const copy = {};
  let isSparse = false;
  for (const key of keys) {
    isSparse ||= makeSparseFor(copy, key, keys.length);
    setOwn(copy, key, object[key]);
  }
  return copy;
}

/** Puts a converted member in `result`, which first becomes a copy if it is still `original`: others may hold that. */
export function withMember(original: Container, result: Container, key: string, member: unknown): Container {
  if (result === original) result = isArray(original) ? original.slice() : copyOfObject(original);
  setOwn(result as Record<string, unknown>, key, member);
  return result;
}
