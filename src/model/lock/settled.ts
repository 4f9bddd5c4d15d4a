import { byCodeUnit } from "../shape-queries.js";
import { printPacket, printPlace } from "./lock-text.js";
import type { Entry, Group } from "./wire-type.js";

export interface Route {
  /** The builders that the values pass through. */
  readonly through: readonly string[];
  /** The generic builders whose callers supply some of the values. */
  readonly awaits: readonly string[];
}

/** Calls name the members of a table one by one. */
function withMembersOf<Found extends Entry>(known: Found, { packet }: Entry): Found {
  const members = [known.packet, packet].flatMap(({ type }) => (type as Group).members);
  const distinct = [...new Map(members.map((member) => [member.key, member])).values()];
  if (distinct.length === (known.packet.type as Group).members.length) return known;
  distinct.sort((left, right) => byCodeUnit(left.key!, right.key!));
  return { ...known, packet: { ...packet, type: { kind: "record", members: distinct } } };
}

/** Once every file is in: each enum once, and no generic builder that shows in its callers' packets. */
export function settled<Found extends Entry & Route & { readonly id: string }>(
  entries: readonly Found[],
): Found[] {
  const called = new Set(entries.flatMap(({ through }) => through));
  const distinct = new Map<string, Found>();
  for (const entry of entries) {
    const { id, packet, place, awaits } = entry;
    if (awaits.length > 0 && awaits.every((builder) => called.has(builder))) continue;
    // Each project that refers to a file finds its packets again.
    const key = packet.format === "enum" ? id : `${id} ${printPlace(place)} ${printPacket(packet)}`;
    const known = distinct.get(key);
    distinct.set(key, known && packet.format === "enum" ? withMembersOf(known, entry) : (known ?? entry));
  }
  return [...distinct.values()];
}
