import type { Change } from "./changes.js";
import { differenceOf, opcodeDifferenceOf } from "./difference.js";
import { printOpcode, printPlace } from "./lock-text.js";
import { printType } from "./notation.js";
import { isReadSwapped, readabilityOf, type Readability } from "./readability.js";
import type { Entry, Group, Packet, WireType } from "./wire-type.js";

const LONGEST_TYPE = 160;

function short(type: WireType): string {
  const text = printType(type);
  return text.length > LONGEST_TYPE ? `${text.slice(0, LONGEST_TYPE - 3)}...` : text;
}

const shown = (packet: Packet): string => `${packet.format} ${printOpcode(packet)}${short(packet.type)}`;

function whatChanged(old: Packet, current: Packet): string {
  const { path, was, now, complaint } = differenceOf(old, current)!;
  // A codec's packet may be one value, and not a list.
  const subject = path.replace(/^(?=[.[])/, "value") || "it";
  if (complaint) return `: ${subject} ${complaint}`;
  if (!path) return "";
  if (was && now) return `: ${subject} was ${short(was)}, and is now ${short(now)}`;
  return now ? `: ${subject} is new` : `: ${subject} is gone`;
}

const OLD_READER: Record<Readability, string> = {
  always: "A peer on the old version can still read it.",
  sometimes: "A peer on the old version can read it only while the values fit the old type.",
  never: "A peer on the old version cannot read it.",
};

const NEW_READER: Record<Readability, string> = {
  always: "This code can still read what a peer on the old version writes.",
  sometimes:
    "This code can read what a peer on the old version writes only while the values fit the new type.",
  never: "This code cannot read what a peer on the old version writes.",
};

function consequenceOf(was: Packet, now: Packet): string {
  if ((was.opcode ?? now.opcode) !== undefined && opcodeDifferenceOf(was, now))
    return "A peer on the old version would refuse it, or take it for another packet.";
  if (now.format === "handlers" || now.format === "tags")
    return "Your own code makes the bytes from these, so a peer on the old version may not be able to read them.";
  if (now.format === "text") return "This code may refuse or misread the lines of a peer on the old version.";
  const [reader, bytes] =
    now.direction === "write"
      ? ["A peer on the old version", "it"]
      : ["This code", "what a peer on the old version writes"];
  if (isReadSwapped(was, now)) return `${reader} would read ${bytes} with the values swapped.`;
  // Nothing in a layout's bytes says what type they have.
  if (now.format === "layout" && differenceOf(was, now)?.isMove)
    return `${reader} would misread or refuse ${bytes}.`;
  return now.direction === "write"
    ? OLD_READER[readabilityOf(now, was)]
    : NEW_READER[readabilityOf(was, now)];
}

function explainRenumbering(was: Entry, { packet, place }: Entry): string {
  if (packet.format === "union")
    return `The members of a union have exchanged their tags, or taken others${whatChanged(was.packet, packet)}.\n  A peer on the old version would take one member for another.`;
  const { members } = packet.type as Group;
  const [subject, other] =
    members.length === 1 && members[0]!.key === place.call
      ? [`The constant ${place.call}, whose value goes`, "another"]
      : [`The enum ${place.call}, whose values go`, "another member"];
  return `${subject} into packets, has changed${whatChanged(was.packet, packet)}.\n  A peer on the old version would refuse that value, or take it for ${other}.`;
}

/** A change in plain words. It follows the place of the call, or of the lock if the call is gone. */
export function explain(change: Change): string {
  const { packet } = change.kind === "removed" ? change.was : change.now;
  const verb = `${packet.direction}s`;
  switch (change.kind) {
    case "changed":
      if (packet.direction === "use") return explainRenumbering(change.was, change.now);
      return [
        `The packet that this call ${verb} has changed${whatChanged(change.was.packet, packet)}.`,
        `was: ${shown(change.was.packet)}`,
        `now: ${shown(packet)}`,
        consequenceOf(change.was.packet, packet),
      ].join("\n  ");
    case "added":
      return [
        `This call ${verb} a packet that is not in the lock.`,
        `now: ${shown(packet)}`,
        `A peer on the old version may not ${packet.direction === "write" ? "be able to read" : "send"} it.`,
      ].join("\n  ");
    case "removed":
      return [
        `No call ${verb} this packet any more.`,
        `was: ${shown(packet)}`,
        `at: ${printPlace(change.was.place)}`,
        `A peer on the old version may still ${packet.direction === "write" ? "wait for" : "send"} it.`,
      ].join("\n  ");
  }
}
