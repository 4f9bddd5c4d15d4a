import type { ChooseList } from "../declared-list.js";
import { valueList, type ValueList } from "../value-list.js";

// A builder for JSON takes no hidden argument. Its call runs the list's `write` itself, which for JSON only checks.

/** For forwarded values, which their first call has checked. */
export const uncheckedList: ValueList = /* @__PURE__ */ valueList(
  "json",
  (_sink, at) => at,
  () => [],
);

/** Checks the values from `position` on, and returns `args`. */
export function checkArguments(list: ValueList, position: number, args: unknown[]): unknown[] {
  list.write(undefined as never, 0, args, Math.min(position, args.length), args.length, 0);
  return args;
}

/** The same for a declared list. `keyPosition` is where the event's name is, or -1. */
export function checkChosen(
  choose: ChooseList,
  position: number,
  keyPosition: number,
  args: unknown[],
): unknown[] {
  return checkArguments(choose(args.slice(position), args[keyPosition]), position, args);
}
