import { notTransformed } from "./error.js";

type Generated = (...args: unknown[]) => unknown;

interface Delegation {
  readonly typedVariadicsCall1: Generated;
}

/** A hidden first argument, for a call whose callee must still be evaluated: `wire?.unpack<T>(bytes)`. */
export function delegate(generated: Generated): Delegation {
  return { typedVariadicsCall1: generated };
}

/** What exists at run time of a function whose whole work is generated. */
export function placeholder<Signature>(name: string): Signature {
  return ((first?: Partial<Delegation>, ...args: unknown[]) => {
    const generated = first?.typedVariadicsCall1;
    if (typeof generated !== "function") throw notTransformed(name);
    return generated(...args);
  }) as Signature;
}
