import { notTransformed } from "./error.js";
import type { LayoutFunctions } from "./layouts/options.js";

type Generated = (...args: unknown[]) => unknown;

interface Delegation {
  readonly typedVariadicsCall1: Generated;
  /** The generated code takes the functions of the callee's layout before its arguments. */
  readonly takesFunctions?: boolean;
}

/** A hidden first argument, for a call whose callee must still be evaluated: `wire?.unpack<T>(bytes)`. */
export function delegate(generated: Generated, takesFunctions?: boolean): Delegation {
  return { typedVariadicsCall1: generated, takesFunctions };
}

/** For `wire.unpack<T>` without a call, where the generated code needs the functions of that very layout. */
export function delegated(callee: Generated | undefined, delegation: Delegation): Generated | undefined {
  return callee && ((...args) => callee(delegation, ...args));
}

/** What exists at run time of a function whose whole work is generated. */
export function placeholder<Signature>(name: string, functions?: LayoutFunctions): Signature {
  return ((first?: Partial<Delegation>, ...args: unknown[]) => {
    const generated = first?.typedVariadicsCall1;
    if (typeof generated !== "function") throw notTransformed(name);
    return first!.takesFunctions ? generated(functions, ...args) : generated(...args);
  }) as Signature;
}
