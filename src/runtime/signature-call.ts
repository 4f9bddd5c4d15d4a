import { insertChosen, type ChooseList } from "./declared-list.js";
import { offers } from "./offer.js";
import { isReleasedBuilder } from "./released/builder-text.js";

/** Unlike `callee.call`, this reads no property of the callee, which may be a proxy. */
export const apply: (callee: never, receiver: unknown, args: unknown[]) => unknown = /* @__PURE__ */ (() =>
  Reflect.apply)();

/**
 * Makes a call through a declared signature. `position` is where the values start in `args`, and `keyPosition` is
 * where the event's name is, or -1. Generated code has a faster copy of this for calls with a fixed number of arguments.
 */
export function callWithOffer(
  receiver: unknown,
  callee: unknown,
  choose: ChooseList,
  position: number,
  keyPosition: number,
  args: unknown[],
): unknown {
  if (isReleasedBuilder(callee, position))
    return apply(callee as never, receiver, insertChosen(choose, position, keyPosition, args));
  const outer = offers.current;
  offers.current = () => ({ values: args.slice(position), key: args[keyPosition], choose });
  try {
    return apply(callee as never, receiver, args);
  } finally {
    offers.current = outer;
  }
}
