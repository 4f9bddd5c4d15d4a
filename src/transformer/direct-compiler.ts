import type { Compiler } from "../analysis/context.js";

const copies = new WeakMap<Compiler, Compiler>();

/**
 * The same compiler, with each member copied when it is first read. TypeScript exports its two thousand
 * members through getters, and calling those for every node took an eighth of the analysis.
 */
export function directCompiler(ts: Compiler): Compiler {
  let copy = copies.get(ts);
  if (!copy) {
    const copyOnRead: ProxyHandler<object> = {
      get(_target, name, receiver: object): unknown {
        const value: unknown = Reflect.get(ts, name);
        Object.defineProperty(receiver, name, { value });
        return value;
      },
    };
    copies.set(ts, (copy = Object.create(new Proxy({}, copyOnRead)) as Compiler));
  }
  return copy;
}
