import { mismatch, notTransformed } from "./error.js";
import type { Extra, Handler, OverloadSet } from "./signatures.js";
import { expectList } from "./value-list.js";

/** What the generated code of `.each` works with. */
interface Dispatch {
  readonly set: unknown;
  readonly extra: unknown[];
  readonly results: unknown[];
}

/** The property that generated code calls. */
export function handlerKey(index: number): string {
  return `v1Handler${index}`;
}

/** A set of functions, one of which the build picks for each value by its static type. */
export function overload<Handlers extends readonly [Handler, ...Handler[]]>(
  ...handlers: Handlers & NoInfer<((value: never, ...extra: Extra<Handlers>) => unknown)[]>
): OverloadSet<Handlers> {
  const set = (): never => {
    throw notTransformed("an overload set");
  };
  const members: Record<string, unknown> = {
    each: (list: unknown, values: unknown[], ...extra: unknown[]): unknown[] => {
      expectList<Dispatch>(list, "overload", "each");
      const results: unknown[] = [];
      list.write({ set, extra, results }, 0, values, 0, values.length, 0);
      return results;
    },
  };
  handlers.forEach((handler, index) => {
    if (typeof handler !== "function") throw mismatch(handler, "a function", index);
    members[handlerKey(index)] = handler;
  });
  return Object.assign(set, members) as unknown as OverloadSet<Handlers>;
}
