import { isMap, isSet } from "../kinds.js";
import type { Reader } from "../reader.js";

// Decoded bytes are copies, but a custom reader may return views of the input, whose owner may then overwrite it.

/**
 * For the reader of each stream, a function that gives its bytes in memory that is never written again. That also
 * protects a view which `withoutViews` cannot reach, as in a private field. It is not a member of `Reader`, because
 * readers of two shapes would slow all generated code.
 */
export const lastingBytes = /* @__PURE__ */ new WeakMap<Reader, () => Uint8Array>();

/** A copy of the same class. A `Buffer`'s own `slice` would give a view. */
export function copyOf<View extends ArrayBufferView>(view: View): View {
  if (Symbol.iterator in view) return Uint8Array.prototype.slice.call(view) as ArrayBufferView as View;
  const { buffer, byteOffset, byteLength } = view;
  return new DataView(buffer.slice(byteOffset, byteOffset + byteLength)) as ArrayBufferView as View;
}

/** Puts a copy in place of each view of `input` in the value, down to `levels` containers deep. */
export function withoutViews(
  value: unknown,
  input: Uint8Array,
  levels: number,
  seen?: Set<unknown>,
): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (ArrayBuffer.isView(value)) return value.buffer === input.buffer ? copyOf(value) : value;
  if (levels === 0 || seen?.has(value)) return value;
  seen = (seen ?? new Set()).add(value);
  const copied = (member: unknown): unknown => withoutViews(member, input, levels - 1, seen);
  if (isMap(value) || isSet(value)) {
    const members = isMap(value) ? [...value].flat() : [...value];
    const copies = members.map(copied);
    if (copies.every((copy, index) => Object.is(copy, members[index]))) return value;
    value.clear();
    if (isSet(value)) for (const copy of copies) value.add(copy);
    else for (let index = 0; index < copies.length; index += 2) value.set(copies[index], copies[index + 1]);
    return value;
  }
  let result = value as Record<string, unknown>;
  for (const key of Object.keys(value)) {
    const member = result[key];
    const copy = copied(member);
    if (Object.is(copy, member) || Reflect.set(result, key, copy)) continue;
    // The object is frozen, so it is copied too.
    const empty = Array.isArray(value) ? [] : (Object.create(Reflect.getPrototypeOf(value)) as object);
    result = Object.assign(empty, value, { [key]: copy });
  }
  return result;
}
