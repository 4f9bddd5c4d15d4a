import { mismatch, notTransformed } from "./error.js";
import type { Intrinsic, Targeted } from "./markers.js";
import { expectList } from "./value-list.js";

type Handler = (value: never, ...extra: never[]) => unknown;

/** The parameters after the value, of the handler that has the most. */
type Extra<Handlers, Longest extends unknown[] = []> = Handlers extends readonly [
  infer First,
  ...infer Others,
]
  ? First extends (value: never, ...extra: infer Own) => unknown
    ? Extra<Others, keyof Own extends keyof Longest ? Longest : Own>
    : never
  : Longest;

/** What the handlers that could take `Value` return. */
type Result<Candidate, Value> = Candidate extends (value: Value, ...extra: never[]) => infer Returned
  ? Returned
  : never;

type OverloadTarget<Handlers> = Targeted<{ readonly format: "overload"; readonly handlers: Handlers }>;

export interface Each<Handlers extends readonly Handler[]> extends Intrinsic<
  "each",
  OverloadTarget<Handlers>
> {
  <T extends readonly unknown[] | []>(values: T, ...extra: Extra<Handlers>): ReturnType<Handlers[number]>[];
}

export interface OverloadSet<Handlers extends readonly Handler[]>
  extends Intrinsic<"dispatch", OverloadTarget<Handlers>>, OverloadTarget<Handlers> {
  /** Calls the handler that the build picked for the value's static type. */
  <Value>(value: Value, ...extra: Extra<Handlers>): Result<Handlers[number], Value>;
  /** Hands each value to its handler, in order, and returns what they return. */
  readonly each: Each<Handlers>;
}

/** What the generated code of `.each` works with. */
interface Dispatch {
  readonly set: unknown;
  readonly extra: unknown[];
  readonly results: unknown[];
}

/** The property that generated code calls. The 1 is its version. */
export function handlerKey(index: number): string {
  return `$tv1_${index}`;
}

/** A set of functions, one of which the build picks for each value by its static type. */
export function overload<Handlers extends readonly [Handler, ...Handler[]]>(
  ...handlers: Handlers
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
