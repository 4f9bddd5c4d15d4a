import type { Place, Shape } from "../../shape.js";
import { keyOf, literalsOf } from "../../shape-queries.js";
import { summarize } from "../../summarize.js";
import { fixedBitsOf } from "./facts.js";
import { FormatFault } from "../fault.js";
import { splitsOf, wireTypeOf, type Split } from "./tags.js";
import { reachableFrom, type ChoiceWire, type PrefixWire, type Wire } from "./wire.js";

// How the member of a union is found: by a literal that all members have at the same place on the wire.

type Path = readonly (string | number)[];

/** What a reader passes on its way to the literal. */
export type Lead =
  | { readonly kind: "value"; readonly wire: Wire; readonly name: string | undefined; readonly path: Path }
  | { readonly kind: "frame"; readonly wire: PrefixWire; readonly path: Path }
  | { readonly kind: "gap"; readonly bits: number };

export interface Decision {
  readonly place: Place;
  readonly leads: readonly Lead[];
  /** Takes the literals of all the cases. */
  readonly tag: Wire;
  readonly cases: readonly { readonly literals: readonly string[]; readonly next: Decision | Wire }[];
}

interface Way {
  readonly leads: Lead[];
  readonly tag: Wire;
}

function wayTo(wire: Wire, place: Place, path: Path = []): Way {
  if (place.length === 0) return { leads: [], tag: wire };
  if ("inner" in wire) {
    const { leads, tag } = wayTo(wire.inner, place, path);
    return { leads: wire.kind === "framed" ? [{ kind: "frame", wire, path }, ...leads] : leads, tag };
  }
  const members = wire.kind === "struct" ? wire.members : [];
  const index = members.findIndex(({ key }) => key === place[0]);
  const { leads, tag } = wayTo(members[index]!.wire, place.slice(1), [...path, members[index]!.step]);
  const before = members
    .slice(0, index)
    .map(({ wire: each, name, step }): Lead => ({ kind: "value", wire: each, name, path: [...path, step] }));
  return { leads: [...before, ...leads], tag };
}

function leadKey(lead: Lead | undefined): string | undefined {
  if (lead?.kind === "frame") return `${lead.wire.prefix} ${lead.wire.add}`;
  return lead?.kind === "value" ? `${lead.wire.kind} ${keyOf(lead.wire.shape)}` : undefined;
}

/** The leads that the members have in common, then a gap for those that only take equally many bits. */
function sharedLeadsOf(ways: readonly Way[], choice: ChoiceWire): Lead[] | undefined {
  const [first] = ways;
  const differing = first!.leads.findIndex((lead, index) =>
    ways.some(({ leads }) => leadKey(leads[index]) !== leadKey(lead)),
  );
  const shared = first!.leads.slice(0, differing < 0 ? undefined : differing);
  // The leads are read twice, so one that holds the union itself would double the work with each level.
  if (shared.some((lead) => lead.kind === "value" && reachableFrom(lead.wire).includes(choice)))
    return undefined;
  const [bits, other] = new Set(
    ways.map(({ leads }) =>
      leads
        .slice(shared.length)
        .reduce(
          (sum, lead) => sum + ((lead.kind === "value" ? fixedBitsOf(lead.wire) : undefined) ?? NaN),
          0,
        ),
    ),
  );
  if (other !== undefined || Number.isNaN(bits)) return undefined;
  return bits === 0 ? shared : [...shared, { kind: "gap", bits: bits! }];
}

/** The wire of one member's literal, for the literals of all. */
function widened(tag: Wire, literals: readonly string[]): Wire {
  const values = literals.map((literal) =>
    literal.startsWith('"') ? (JSON.parse(literal) as string) : literal,
  );
  const shape = (
    tag.shape.kind === "boolean" ? { ...tag.shape, only: undefined } : { ...tag.shape, literals: values }
  ) as Shape;
  if ("inner" in tag) return { ...tag, shape, inner: widened(tag.inner, literals) };
  const signed = tag.kind === "varint" && !tag.zigzag && literals.some((literal) => literal.startsWith("-"));
  const isLong =
    tag.kind === "varint" && tag.zigzag && literals.some((literal) => Number(literal) >= 2 ** 31);
  return { ...tag, shape, ...(signed && { signed }), ...(isLong && { isLong }) } as Wire;
}

function decisionAt({ place, groups }: Split<Wire>, choice: ChoiceWire): Decision | FormatFault {
  const ways = groups.flatMap(({ items }) => items.map((member) => wayTo(member, place)));
  const name = place.length > 0 ? `its literals at ${JSON.stringify(place)}` : "its literals";
  if (new Set(ways.map(({ tag }) => wireTypeOf(tag.shape))).size > 1) {
    return new FormatFault(
      `is a union that a layout cannot tell apart, since ${name} have different wire types`,
      "Leave them plain, and give them one with Tagged",
    );
  }
  const leads = sharedLeadsOf(ways, choice);
  if (!leads) {
    return new FormatFault(
      `is a union that a layout cannot tell apart, since what comes before ${name} differs between the members`,
      "Put the literal first, or the same fields before it in each member",
    );
  }
  const tag = widened(
    ways[0]!.tag,
    groups.flatMap(({ literals }) => literals),
  );
  const cases = groups.map(({ literals, items }) => ({
    literals,
    next: items.length > 1 ? decide(items, choice) : items[0]!,
  }));
  return { place, leads, tag, cases };
}

function decide(members: readonly Wire[], choice: ChoiceWire): Decision {
  let fault: FormatFault | undefined;
  for (const split of splitsOf(members, ({ shape }) => shape)) {
    const decision = decisionAt(split, choice);
    if (!(decision instanceof FormatFault)) return decision;
    fault ??= decision;
  }
  const shapes = members.map(({ shape }) => shape);
  const isScalar = shapes.some(
    (shape) => !literalsOf(shape) && shape.kind !== "tuple" && shape.kind !== "object",
  );
  throw (
    fault ??
    new FormatFault(
      `has type ${summarize({ kind: "union", members: shapes })}, a union ${isScalar ? "of different wire types" : "that a layout cannot tell apart"}`,
      `${isScalar ? "Narrow it first, and pack a tag byte of your own before it, or give" : "Give"} each member a literal of its own, ` +
        "as in Tagged<[1, i16] | [2, string], u8>, which has the bytes of [1 & u8, i16] | [2 & u8, string]",
    )
  );
}

const decisions = new WeakMap<ChoiceWire, Decision>();

/** Throws a FormatFault if no reader could tell the members apart. */
export function decisionOf(choice: ChoiceWire): Decision {
  let decision = decisions.get(choice);
  if (!decision) decisions.set(choice, (decision = decide(choice.members, choice)));
  return decision;
}
