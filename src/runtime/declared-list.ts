import type { Tag } from "./signatures.js";
import { expectList, insertList, type ValueList } from "./value-list.js";

// A function that declares its values' types needs no hidden argument. Earlier builds pass one all the same, and
// their functions expect one, as does a generic function that stands behind a declared signature.

type Callee = (...args: unknown[]) => unknown;

/** Gives the list for a call's values. `key` is the leading argument that names an event. */
export type ChooseList = (values: unknown[], key: unknown) => ValueList;

/** Takes the hidden argument off the front of `values`, if the caller passed one. */
export function takeList(values: unknown[], target: string, name: string): ValueList | undefined {
  // The rest is a function of its own, so that this uses little of what the engine will put in line.
  return typeof values[0] === "object" ? takeIfList(values, target, name) : undefined;
}

function takeIfList(values: unknown[], target: string, name: string): ValueList | undefined {
  const first = values[0] as Partial<ValueList> | null;
  if (first === null || !isList(first)) return undefined;
  expectList(first, target, name);
  return values.shift() as ValueList;
}

/** The values may be anything, so no getter of theirs is run. Decoded data cannot hold the function. */
function isList(value: Partial<ValueList>): boolean {
  return "typedVariadics1" in value && typeof value.write === "function";
}

/** A list may name the type of an optional value, and then only the value shows that it is absent. */
export function tagsFor(list: ValueList, values: unknown[]): Tag[] {
  const isAbsent = (tag: Tag, index: number): boolean =>
    (values[index] === undefined || values[index] === null) && tag !== String(values[index]);
  return list.tags(values.length).map((tag, index) => (isAbsent(tag, index) ? "union" : tag));
}

export function insertChosen(
  choose: ChooseList,
  position: number,
  keyPosition: number,
  args: unknown[],
): unknown[] {
  return insertList(choose(args.slice(position), args[keyPosition]), position, args);
}

/**
 * The parameter before the rest, handed to `expectList` with a target and a name; or that check, if a minifier has put
 * it in line. Version 1 fixes this text, and it is all that sets such a function apart from a mock or a wrapper.
 */
const GUARD =
  /([\w$]+),\s*\.\.\.[^]*?(\(\1,\s*(["'`](msgpack|overload|(big|little) length:[^"'`]*)["'`],|[\w$]+,\s*["'`]pack(Into)?["'`]\))|\.typedVariadics1\b)/;

const guarded = /* @__PURE__ */ new WeakMap<object, boolean | "bound">();

export function expectsList(callee: unknown, position: number): callee is Callee {
  if (typeof callee !== "function") return false;
  let known = guarded.get(callee);
  if (known === undefined) {
    const text = Function.prototype.toString.call(callee);
    known = text.includes("[native code]") && /^bound /.test(callee.name) ? "bound" : GUARD.test(text);
    guarded.set(callee, known);
  }
  // A bound function shows only how many parameters it has. The build refuses plain ones of that many.
  return known === "bound" ? callee.length === position + 1 : known;
}

export function withList(
  callee: Callee,
  self: unknown,
  choose: ChooseList,
  position: number,
  keyPosition: number,
): Callee {
  return (...args) => Reflect.apply(callee, self, insertChosen(choose, position, keyPosition, args));
}

/** For `super.send(...)` and `this.#send(...)`. */
export function methodOf(
  callee: unknown,
  self: unknown,
  choose: ChooseList,
  position: number,
  keyPosition: number,
): unknown {
  if (expectsList(callee, position)) return withList(callee, self, choose, position, keyPosition);
  return typeof callee === "function" ? Function.prototype.bind.call(callee, self) : callee;
}

/** For `table[key](...)`, where the key is not yet known. */
export function methodsOf(self: unknown, choose: ChooseList, position: number, keyPosition: number): unknown {
  const get = (_: unknown, key: string | symbol): unknown =>
    methodOf((self as Record<PropertyKey, unknown>)[key], self, choose, position, keyPosition);
  return self === undefined || self === null ? self : new Proxy({}, { get });
}
