import { insertChosen, type ChooseList } from "../declared-list.js";

// What 0.1.0 imports for a call through a declared signature. Nothing that is built now uses it. It judges the callee
// by its text, and has to: those programs have minified and bound builders that cannot claim an offer.

type Callee = (...args: unknown[]) => unknown;

/**
 * The parameter before the rest, handed to a function with a target and a name; or that check, inlined by a minifier.
 * Copies of the 0.1.0 runtime have this pattern too, so the text of every generic builder must go on matching it.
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
  // A bound function shows only how many parameters it has.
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
