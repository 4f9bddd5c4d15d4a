import type { ChooseList } from "./declared-list.js";
import { notTransformed } from "./error.js";
import type { ValueList } from "./value-list.js";

// Anything may stand behind a declared signature, so a call through one passes only the user's arguments. While it
// runs, it offers their types on the side. A generic builder that is entered without its hidden argument claims them.

/** The values of a call that is under way, and the way to their types. */
interface Offer {
  readonly values: unknown[];
  readonly key: unknown;
  readonly choose: ChooseList;
}

/** Most offers are never claimed, so the slot holds a function that makes one. */
interface OfferSlot {
  current: (() => Offer) | undefined;
}

/** Caller and callee may have different copies of the runtime, so all copies share one slot. Its key is versioned. */
function sharedSlot(): OfferSlot {
  const key = Symbol.for("typed-variadics/offers/1");
  const slot: OfferSlot = { current: undefined };
  // This fails without an error if another copy was first, or if the global object is frozen.
  Reflect.defineProperty(globalThis, key, { value: slot });
  return (globalThis as Partial<Record<symbol, OfferSlot>>)[key] ?? slot;
}

export const offers: OfferSlot = /* @__PURE__ */ sharedSlot();

/** Whether a builder got `first` and `others` as its values. `first` is undefined too if it got none. */
function areSame(offered: readonly unknown[], first: unknown, others: readonly unknown[]): boolean {
  if (others.length !== Math.max(offered.length - 1, 0) || !Object.is(offered[0], first)) return false;
  for (let index = 0; index < others.length; index++) {
    if (!Object.is(offered[index + 1], others[index])) return false;
  }
  return true;
}

/**
 * The values and types for a generic builder that has its first value in the place of the hidden argument.
 * A wrapper may have changed the values on their way, and then the offered types say nothing about them.
 */
export function claimOffer<Sink>(
  first: unknown,
  target: string,
  name: string,
  others: readonly unknown[],
): { values: unknown[]; list: ValueList<Sink> } {
  const offer = offers.current?.();
  const list =
    offer && areSame(offer.values, first, others) ? offer.choose(offer.values, offer.key) : undefined;
  if (list?.typedVariadics1 !== target) throw notTransformed(name);
  return { values: offer!.values, list: list as ValueList<Sink> };
}
