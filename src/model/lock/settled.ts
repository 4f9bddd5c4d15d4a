import { printPacket, printPlace } from "./lock-text.js";
import type { Entry } from "./wire-type.js";

export interface Route {
  /** The builders that the values pass through. */
  readonly through: readonly string[];
  /** The generic builders whose callers supply some of the values. */
  readonly awaits: readonly string[];
}

/** Once every file is in: each enum once, and no generic builder that shows in its callers' packets. */
export function settled<Found extends Entry & Route>(entries: readonly Found[]): Found[] {
  const called = new Set(entries.flatMap(({ through }) => through));
  const enums = new Set<string>();
  return entries.filter(({ packet, place, awaits }) => {
    if (packet.format !== "enum")
      return awaits.length === 0 || awaits.some((builder) => !called.has(builder));
    const key = printPlace(place) + printPacket(packet);
    return !enums.has(key) && enums.add(key);
  });
}
