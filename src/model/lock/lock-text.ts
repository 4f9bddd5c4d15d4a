import { byCodeUnit } from "../shape-queries.js";
import { parseType, printType } from "./notation.js";
import { FORMATS, type Entry, type LockVersion, type Packet, type Place } from "./wire-type.js";

// wire.lock: each distinct packet, and below it the calls that write or read it.
//
//   write msgpack led by 7: [u8, i16]
//     src/status.ts > status: getPacket(7, player.hp)

const TITLE = "# typed-variadics wire lock, version ";
const HEADER = `${TITLE}2
# Written by \`typed-variadics lock\`. Only the packets count: the calls below them may move or be renamed.
`;

const texts = new WeakMap<Packet, string>();

export const printOpcode = ({ opcode }: Packet): string => (opcode === undefined ? "" : `led by ${opcode}: `);

export function printPacket(packet: Packet): string {
  if (!texts.has(packet))
    texts.set(packet, `${packet.direction} ${packet.format} ${printOpcode(packet)}${printType(packet.type)}`);
  return texts.get(packet)!;
}

export function printPlace({ file, owner, call, branch }: Place): string {
  return `${file} > ${owner && `${owner}: `}${call}${branch ? `  in ${branch}` : ""}`;
}

export function printLock(entries: readonly Entry[]): string {
  const places = new Map<string, string[]>();
  for (const { packet, place } of entries) {
    const text = printPacket(packet);
    if (!places.has(text)) places.set(text, []);
    places.get(text)!.push(`  ${printPlace(place)}\n`);
  }
  const packets = [...places].sort(([left], [right]) => byCodeUnit(left, right));
  return (
    HEADER + packets.map(([packet, lines]) => `\n${packet}\n${lines.sort(byCodeUnit).join("")}`).join("")
  );
}

export class DamagedLock extends Error {
  constructor(
    readonly line: number,
    reason: string,
  ) {
    super(reason);
  }
}

const PACKET_LINE = new RegExp(
  String.raw`^(read|write|use) (${FORMATS.join("|")}) (?:led by ("(?:[^"\\]|\\.)*"|\S+): )?(.*)$`,
  "s",
);
/** No call's text has two spaces in a row. */
const PLACE_LINE = /^\s+(.*?) > (?:([\p{ID_Continue}$#.]+): )?(.*?)(?: {2}in (.*))?$/su;

function parsePacket(line: string): Packet {
  const [, direction, format, opcode, type] = PACKET_LINE.exec(line) ?? [];
  if (type !== undefined) return { direction, format, opcode, type: parseType(type) } as Packet;
  throw new SyntaxError(
    /^(<{7}|={7}|>{7})/.test(line) ? "it has a merge conflict" : "this is no packet and no call",
  );
}

export const linesOf = (text: string): string[] =>
  text
    .replace(/^\uFEFF/, "")
    .split(/\r\n|[\r\n]/)
    .map((line) => line.trimEnd());

export interface Lock {
  readonly version: LockVersion;
  readonly entries: readonly Entry[];
}

function versionOf(lines: readonly string[]): LockVersion {
  const title = lines.find((line) => line !== "") ?? "";
  if (title === `${TITLE}1`) return 1;
  if (title === `${TITLE}2`) return 2;
  if (title.startsWith("<<<<<<<")) throw new DamagedLock(1, "it has a merge conflict");
  throw new DamagedLock(1, `it does not start with "${TITLE}2"`);
}

/** Throws a DamagedLock. */
export function parseLock(text: string): Lock {
  const lines = linesOf(text);
  const version = versionOf(lines);
  const packets: { packet: Packet; places: Place[] }[] = [];
  for (const [index, line] of lines.entries()) {
    if (line === "" || line.startsWith("#")) continue;
    const [, file, owner = "", call, branch] = PLACE_LINE.exec(line) ?? [];
    try {
      if (call !== undefined && packets.length > 0)
        packets.at(-1)!.places.push({ file: file!, owner, call, branch });
      else packets.push({ packet: parsePacket(line), places: [] });
    } catch (error) {
      throw error instanceof SyntaxError ? new DamagedLock(index + 1, error.message) : error;
    }
  }
  const nowhere: Place = { file: "", owner: "", call: "" };
  const entries = packets.flatMap(({ packet, places }) =>
    (places.length > 0 ? places : [nowhere]).map((place) => ({ packet, place })),
  );
  return { version, entries };
}
