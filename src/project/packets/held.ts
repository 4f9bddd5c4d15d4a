import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { planFile } from "../../analysis/file.js";
import type { Site } from "../../analysis/site.js";
import { outermostWrapper } from "../../analysis/syntax.js";
import { printPacket } from "../../model/lock/lock-text.js";
import { leadingLiteralsOf, opcodeOf, type LockVersion } from "../../model/lock/wire-type.js";
import { forwardedParametersOf } from "./builders.js";
import { enumsMeetingPacketsIn } from "./comparisons.js";
import { literalText } from "./constants.js";
import { encodesIn, type Encode } from "./encodes.js";
import { enumPacket, enumsWithin, tablesNamedBy, type Numbering } from "./enums.js";
import { inputsOf } from "./inputs.js";
import { opcodesOf, type Opcode } from "./opcodes.js";
import { enumsBehind, fieldsWithin } from "./origins.js";
import { typeArgumentNodesOf, typesAt } from "./packed-types.js";
import { packetsOf, type FoundPacket } from "./packets.js";
import { unionsWithin } from "./union-tags.js";
import { valueAt, type Value } from "./values/value.js";
import { version1EnumsAt } from "./version-1.js";

// All that the lock holds for a file: its packets with their opcodes, and the enums and unions that go into them.

export interface Held extends Omit<FoundPacket, "writing"> {
  /** Where the opcode is picked, whose branch tells apart the packets of one call. */
  readonly choice?: ts.Node;
}

const DIRECT = { through: [], awaits: [] };

const heldEnums = (context: Context, enums: Iterable<Numbering>): Held[] =>
  Array.from(new Set(enums), (each) => ({ ...enumPacket(context, each), ...DIRECT }));

/** A packet once for each opcode that its type allows, at the call that gives the opcode. */
function ledBy(held: Held, opcodes: readonly Opcode[], hasHeader = false): Held[] {
  const allowed = hasHeader ? undefined : leadingLiteralsOf(held.packet.type);
  return opcodes.flatMap(({ literal, caller: node = held.node, choice }) => {
    const opcode = literalText(literal);
    if (allowed && !allowed.includes(opcode)) return [];
    const packet = allowed?.length === 1 ? held.packet : { ...held.packet, opcode };
    return { ...held, packet, node, choice };
  });
}

const constantsOf = (opcodes: readonly Opcode[]): Numbering[] =>
  opcodes.flatMap(({ constant }) => constant ?? []);

/** Several ways through the builders may end in the same packet. */
function distinct(packets: readonly Held[]): Held[] {
  const found = new Map<string, Held>();
  for (const held of packets) {
    const { node, choice, event, packet, through } = held;
    const key = [node.getSourceFile().fileName, node.pos, choice?.pos, event, printPacket(packet)].join(" ");
    found.set(key, { ...held, through: [...through, ...(found.get(key)?.through ?? [])] });
  }
  return [...found.values()];
}

/** What a file's packets are made of. The enums behind it are sought once for the whole file. */
interface Contents {
  readonly held: readonly Held[];
  readonly enums: readonly Numbering[];
  readonly values: readonly Value[];
}

/** The calls of the builder that a site is in are sites of their own, and bring their opcodes. */
function buildersAround(context: Context, site: Site): ts.Node[] {
  const isForwarding = site.kind === "pack" || site.kind === "annotated-call" || site.kind === "tags";
  return isForwarding ? forwardedParametersOf(context, site).map(({ parent }) => parent) : [];
}

function contentsOfPacket(
  context: Context,
  { writing, ...held }: FoundPacket,
  builders: readonly ts.Node[],
): Contents {
  if (!writing) return { held: [held], enums: [], values: [] };
  const { first, hasHeader, all } = inputsOf(context, writing);
  const isInType = !hasHeader && opcodeOf(held.packet) !== undefined;
  const opcodes = isInType ? [] : first.flatMap((value) => opcodesOf(context, value, builders));
  const led = ledBy(held, opcodes, hasHeader);
  return { held: led.length > 0 ? led : [held], enums: constantsOf(opcodes), values: all };
}

/** In `socket.on("move", checked(...))`, the event's name leads the packet. */
function contentsOfListener(context: Context, held: Held): Contents {
  const listener = outermostWrapper(ts, held.node);
  const [event, ...others] = ts.isCallExpression(listener.parent) ? listener.parent.arguments : [];
  const opcodes = others.includes(listener as ts.Expression)
    ? opcodesOf(context, valueAt(context, event!))
    : [];
  const led = ledBy(held, opcodes, true);
  return { held: led.length > 0 ? led : [held], enums: constantsOf(opcodes), values: [] };
}

function contentsOfSite(context: Context, site: Site): Contents[] {
  const { node } = site;
  const builders = buildersAround(context, site);
  const packets = packetsOf(context, site, 2).map((each) =>
    site.kind === "listener"
      ? contentsOfListener(context, { ...each, node })
      : contentsOfPacket(context, { ...each, node }, builders),
  );
  if (packets.length === 0) return [];
  const types = typesAt(context, site);
  const unions = types.flatMap((type) => unionsWithin(context, type));
  const held = distinct([
    ...packets.flatMap((each) => each.held),
    ...unions.map((union) => ({ ...DIRECT, ...union, node: union.node ?? node })),
  ]);
  const enums = [
    ...packets.flatMap((each) => each.enums),
    ...types.flatMap((type) => enumsWithin(context, type)),
    ...typeArgumentNodesOf(site).flatMap((each) => tablesNamedBy(context, each)),
  ];
  const values = [
    ...packets.flatMap((each) => each.values),
    ...types.flatMap((type) => fieldsWithin(context, type)),
    ...(site.kind === "dispatch" ? [valueAt(context, site.node.arguments[0]!)] : []),
  ];
  return [{ held, enums, values }];
}

function contentsOfEncode(context: Context, { node, packets, first, all }: Encode): Contents {
  const opcodes = first.flatMap((value) => opcodesOf(context, value));
  const held = distinct(packets.flatMap((packet) => ledBy({ packet, node, ...DIRECT }, opcodes)));
  return { held, enums: constantsOf(opcodes), values: all };
}

function heldByVersion1(context: Context, site: Site): Held[] {
  const packets = packetsOf(context, site, 1).map((each) => ({ ...each, node: site.node }));
  return packets.length > 0
    ? [...distinct(packets), ...heldEnums(context, version1EnumsAt(context, site))]
    : [];
}

/** The file must have no build errors. */
export function heldIn(context: Context, file: ts.SourceFile, version: LockVersion): Held[] {
  const { sites } = planFile(context, file);
  if (version === 1) return sites.flatMap((site) => heldByVersion1(context, site));
  const contents = [
    ...sites.flatMap((site) => contentsOfSite(context, site)),
    ...encodesIn(context, file).map((encode) => contentsOfEncode(context, encode)),
  ];
  const enums = [
    ...contents.flatMap((each) => each.enums),
    ...enumsBehind(
      context,
      contents.flatMap(({ values }) => values),
    ),
    ...enumsMeetingPacketsIn(context, file),
  ];
  return [...contents.flatMap(({ held }) => held), ...heldEnums(context, enums)];
}
