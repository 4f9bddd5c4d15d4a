import { failure, notTransformed, wrongCount } from "./error.js";
import type { LayoutFunctions } from "./layouts/options.js";
import type { Tag } from "./signatures.js";

/** Writes `values[start..end)` at `at` and returns the new position. `index` numbers the first in errors. */
export type WriteValues<Sink> = (
  sink: Sink,
  at: number,
  values: readonly unknown[],
  start: number,
  end: number,
  index: number,
  /** Those of the layout that writes the packet. */
  functions?: LayoutFunctions,
) => number;

/** The hidden argument: the code that one call site generated for its values. */
export interface ValueList<Sink = never> {
  /** The target's id. The key carries the version, because separately built packages exchange these. */
  readonly typedVariadics1: string;
  readonly write: WriteValues<Sink>;
  readonly tags: (count: number) => Tag[];
  /** The last value is `Trailing`, so nothing may be written after it. */
  readonly open: boolean;
}

export function valueList<Sink>(
  target: string,
  write: WriteValues<Sink>,
  tags: (count: number) => Tag[],
  open = false,
): ValueList<Sink> {
  return { typedVariadics1: target, write, tags, open };
}

/** The engine folds a call of the result into the list itself, and can then inline its `write`. */
export function constantList<Sink>(list: ValueList<Sink>): () => ValueList<Sink> {
  const constant = list;
  return () => constant;
}

/** Whether a builder was passed the hidden argument. In its place may be a user's value, which has no such function. */
export function isListFor<Sink>(value: unknown, target: string): value is ValueList<Sink> {
  const list = value as Partial<ValueList> | undefined;
  return list?.typedVariadics1 === target && typeof list.write === "function";
}

/** A rest parameter's array, for a function whose own has made way for a pattern. */
export function restOf(args: ArrayLike<unknown>, start: number): unknown[] {
  return Array.prototype.slice.call(args, start);
}

export function expectList<Sink>(
  list: unknown,
  target: string,
  name: string,
): asserts list is ValueList<Sink> {
  if ((list as ValueList | undefined)?.typedVariadics1 !== target) throw notTransformed(name);
}

export function expectClosed(list: Pick<ValueList, "open">, index: number): void {
  if (list.open) throw failure("malformed", "a value follows a Trailing value, which must come last", index);
}

/** The tags of a list whose length varies: `leading` may be cut short, `rest` may repeat. */
export function spreadTags(count: number, leading: Tag[], rest?: Tag, trailing: Tag[] = []): Tag[] {
  const tags = leading.slice(0, count);
  while (rest && tags.length < count - trailing.length) tags.push(rest);
  return tags.concat(trailing);
}

/** Lists side by side, for values forwarded among others. One count may be -1: whatever the others leave. */
export function joinLists<Sink>(lists: ValueList<Sink>[], counts: number[]): ValueList<Sink> {
  let known = 0;
  for (const count of counts) known += Math.max(count, 0);
  const countOf = (part: number, total: number): number =>
    counts[part]! < 0 ? total - known : counts[part]!;

  const write: WriteValues<Sink> = (sink, at, values, start, end, index, functions) => {
    const total = end - start;
    if (total !== known && (total < known || !counts.includes(-1))) throw wrongCount(total, known, known);
    for (let part = 0; part < lists.length; part++) {
      const list = lists[part]!;
      const count = countOf(part, total);
      at = list.write(sink, at, values, start, start + count, index, functions);
      start += count;
      index += count;
      if (start < end) expectClosed(list, index);
    }
    return at;
  };
  const tags = (total: number): Tag[] => lists.flatMap((list, part) => list.tags(countOf(part, total)));
  return valueList(
    lists[0]!.typedVariadics1,
    write,
    tags,
    lists.some((list) => list.open),
  );
}

/** Puts the hidden argument at `position` when spreads or omitted arguments hide that place from the build. */
export function insertList(list: ValueList, position: number, args: unknown[]): unknown[] {
  while (args.length < position) args.push(undefined);
  args.splice(position, 0, list);
  return args;
}

/** The tags of a union of lists: `union` wherever those of the right length disagree. */
export function commonTags(count: number, alternatives: Tag[][]): Tag[] {
  const [first = [], ...others] = alternatives.filter((tags) => tags.length === count);
  return first.map((tag, index) => (others.every((tags) => tags[index] === tag) ? tag : "union"));
}
