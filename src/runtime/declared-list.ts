import type { Tag } from "./signatures.js";
import { expectList, insertList, type ValueList } from "./value-list.js";

// A function that declares its values' types needs no hidden argument. Some calls pass one all the same: those
// through a generic signature, and those that the first build of 0.1.0 rewrote.

/** Gives the list for a call's values. `key` is the leading argument that names an event. */
export type ChooseList = (values: unknown[], key: unknown) => ValueList;

/** Takes the hidden argument off the front of `values`, if the caller passed one. */
export function takeList(values: unknown[], target: string, name: string): ValueList | undefined {
  // The rest is a function of its own, so that this one is small enough for the engine to inline.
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

/** Puts the hidden argument among `args`. `keyPosition` is where the event's name is, or -1. */
export function insertChosen(
  choose: ChooseList,
  position: number,
  keyPosition: number,
  args: unknown[],
): unknown[] {
  return insertList(choose(args.slice(position), args[keyPosition]), position, args);
}
