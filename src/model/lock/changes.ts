import { differenceOf, renumberingsBetween } from "./difference.js";
import { printOpcode, printPacket } from "./lock-text.js";
import {
  CALLERS_VALUES,
  opcodeOf,
  type Atom,
  type Entry,
  type Group,
  type Packet,
  type Place,
} from "./wire-type.js";

// Pairs the calls in the lock with those in the code. Comparing the two sets of packets would not do: a call may
// change to a packet that another call has, and leave its old one to a third.

export type Change<Current extends Entry = Entry> =
  | { readonly kind: "changed"; readonly was: Entry; readonly now: Current }
  | { readonly kind: "added"; readonly now: Current }
  | { readonly kind: "removed"; readonly was: Entry };

/** An enum, or a generic builder on its own, comes and goes with refactors, and sends nothing by itself. */
const isTemplate = (packet: Packet): boolean =>
  packet.direction === "use" || printPacket(packet).includes(`...${CALLERS_VALUES}<`);

const namesIn = ({ packet }: Entry): string[] =>
  packet.direction === "use" ? (packet.type as Group).members.map(({ key }) => key!).sort() : [];

const hasOpcode = ({ packet }: Entry): boolean => packet.opcode !== undefined;
const isSameOpcode = (was: Entry, now: Entry): boolean => opcodeOf(was.packet) === opcodeOf(now.packet);

/** A renumbered enum is reported once, and not again at each call that it leads. */
function withoutEchoes<Current extends Entry>(changes: Change<Current>[]): Change<Current>[] {
  const steps = new Set(
    changes
      .flatMap((change) =>
        change.kind === "changed" && change.now.packet.format === "enum"
          ? renumberingsBetween(change.was.packet, change.now.packet)
          : [],
      )
      .map(({ was, now }) => `${(was as Atom).name} ${(now as Atom).name}`),
  );
  return changes.filter((change) => {
    if (change.kind !== "changed") return true;
    const [was, now] = [change.was.packet, change.now.packet];
    return !steps.has(`${was.opcode} ${now.opcode}`) || differenceOf({ ...was, opcode: now.opcode }, now);
  });
}

export function changesOf<Current extends Entry>(
  locked: readonly Entry[],
  current: readonly Current[],
): Change<Current>[] {
  return withoutEchoes(pairedChangesOf(locked, current));
}

function pairedChangesOf<Current extends Entry>(
  locked: readonly Entry[],
  current: readonly Current[],
): Change<Current>[] {
  const [old, fresh] = [new Set(locked), new Set(current)];
  const verdicts = new Map<string, boolean>();

  function isAlike({ packet: was }: Entry, { packet: now }: Entry): boolean {
    if (was.direction !== now.direction) return false;
    if (was.format === "codec" || now.format === "codec") return opcodeOf(was) === opcodeOf(now);
    if (was.format !== now.format) return false;
    const key = `${printPacket(was)}\n${printPacket(now)}`;
    if (!verdicts.has(key)) verdicts.set(key, !differenceOf(was, now));
    return verdicts.get(key)!;
  }

  /** Takes out the pairs that have one direction and one key, and that `fits`. */
  function pair(
    keyOf: (entry: Entry) => string,
    fits: (was: Entry, now: Entry) => boolean = () => true,
  ): Change<Current>[] {
    const waiting = new Map<string, Entry[]>();
    const queueOf = (entry: Entry): Entry[] => {
      const key = `${entry.packet.direction} ${keyOf(entry)}`;
      return waiting.get(key) ?? waiting.set(key, []).get(key)!;
    };
    for (const was of old) queueOf(was).push(was);
    return [...fresh].flatMap((now) => {
      const was = queueOf(now).find((each) => old.has(each) && fits(each, now));
      if (!was) return [];
      old.delete(was);
      fresh.delete(now);
      return differenceOf(was.packet, now.packet) ? [{ kind: "changed", was, now }] : [];
    });
  }

  const byName = ({ place }: Entry): string => `${place.owner}: ${place.call}`;
  const byPlace = (entry: Entry): string => `${entry.place.file} > ${byName(entry)}`;
  const byPacket = ({ packet }: Entry): string => printPacket(packet);
  const byFormat = ({ packet }: Entry): string => packet.format;
  const isBinary = ({ packet }: Entry): boolean => /^(msgpack|layout|codec)$/.test(packet.format);
  const isRelated = (was: Entry, now: Entry): boolean =>
    isTemplate(was.packet) === isTemplate(now.packet) &&
    (was.packet.direction !== "use" || was.packet.format === now.packet.format) &&
    isBinary(was) === isBinary(now);
  // A call that takes any opcode does not vouch for a certain one.
  const isGone = (was: Entry): boolean =>
    !current.some((now) => (!hasOpcode(was) || isSameOpcode(was, now)) && isAlike(was, now));
  const isNew = (now: Entry): boolean =>
    !locked.some((was) => (!hasOpcode(now) || isSameOpcode(was, now)) && isAlike(was, now));

  /** Calls that exchange their opcodes also exchange their texts, so only their branches and functions show it. */
  function pairOpcodesIn(nameOf: (place: Place) => string | undefined): Change<Current>[] {
    const scopeOf = ({ place }: Entry): string => nameOf(place) ?? "";
    const isLed = (was: Entry, now: Entry): boolean =>
      scopeOf(was) !== "" && hasOpcode(was) && hasOpcode(now);
    pair((entry) => scopeOf(entry) + byPacket(entry), isLed);
    pair(scopeOf, (was, now) => isLed(was, now) && isAlike(was, now));
    return pair((entry) => scopeOf(entry) + byPacket(entry).replace(printOpcode(entry.packet), ""), isLed);
  }

  const changed = pairOpcodesIn(({ file, owner, branch }) => branch && `${file} ${owner} ${branch}`);

  // The calls that kept their names, in their own file and then in another.
  for (const nameOf of [byPlace, byName]) {
    const inBranch = (entry: Entry): string => `${nameOf(entry)} ${entry.place.branch}`;
    const hasBranch = ({ place }: Entry): boolean => Boolean(place.branch);
    pair((entry) => inBranch(entry) + byPacket(entry), hasBranch);
    pair(inBranch, (was, now) => hasBranch(was) && isAlike(was, now));
    changed.push(...pair(inBranch, (was, now) => hasBranch(was) && isRelated(was, now)));
    pair((entry) => nameOf(entry) + byPacket(entry));
    pair(nameOf, isAlike);
    changed.push(...pair(nameOf, isRelated));
  }

  changed.push(...pairOpcodesIn(({ owner, file }) => owner && `${file} ${owner}`));

  // The best hints go first.
  const hints: ((entry: Entry) => string)[] = [
    ({ place }) => place.call,
    ({ place }) => `${place.file} ${place.owner} ${place.call.replace(/[<(].*/s, "")}`,
    ({ place }) => `${place.file} ${place.owner}`,
    ({ place }) => place.owner || place.file,
    ({ place }) => place.file,
  ];

  // The calls that were renamed. Each takes its own old packet, or an edited call would be left with another's.
  for (const hint of hints) pair((entry) => hint(entry) + byPacket(entry));
  pair(byPacket);
  // An enum that was renamed is known by its members.
  changed.push(
    ...pair(
      (entry) => byFormat(entry) + namesIn(entry).join(),
      (was) => namesIn(was).length > 1,
    ),
  );
  pair(
    ({ packet }) => opcodeOf(packet) ?? "",
    (was, now) => (hasOpcode(was) || hasOpcode(now)) && isAlike(was, now),
  );
  pair(byFormat, isAlike);

  // What is left was edited, added or removed.
  for (const hint of hints) changed.push(...pair(hint, isRelated));
  const removed = [...old].filter((was) => !isTemplate(was.packet) && isGone(was));
  const added = [...fresh].filter((now) => !isTemplate(now.packet) && isNew(now));
  const [was, now] = [removed[0], added[0]];
  if (
    removed.length === 1 &&
    added.length === 1 &&
    was!.packet.direction === now!.packet.direction &&
    isRelated(was!, now!)
  )
    return [...changed, { kind: "changed", was: was!, now: now! }];
  return [
    ...changed,
    ...added.map((each) => ({ kind: "added", now: each }) as const),
    ...removed.map((each) => ({ kind: "removed", was: each }) as const),
  ];
}
