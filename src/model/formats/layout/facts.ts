import { PREFIXES } from "../../../runtime/layouts/prefixes.js";
import type { PrefixWidth } from "../../../runtime/markers.js";
import { WIDTH_SIZES } from "../../sizes.js";
import { keysBelow, OUTER_PREFIX, partsOf, reachableFrom, type Length, type Wire } from "./wire.js";

// What follows from a wire and all that is inside it.

export interface Facts {
  /** The fewest bits that it takes. Infinity if it must hold itself. */
  readonly least: number;
  readonly most: number;
  /** It can run to the end of its frame or packet, so nothing may follow it. */
  readonly isOpen: boolean;
  /** The fields outside it that hold a length inside it, sorted. */
  readonly counts: readonly string[];
  /** It needs the layout's `custom` or `checksums` option. */
  readonly callsFunctions: boolean;
  /** How many numbers, bit fields and paddings it is, if it is only those and always the same ones. Else Infinity. */
  readonly leaves: number;
}

type Bounds = readonly [least: number, most: number];

const LONGEST_INLINE_PADDING = 8 * 32;

function prefixBounds(prefix: PrefixWidth): Bounds {
  const [size] = PREFIXES[prefix];
  return size > 0 ? [8 * size, 8 * size] : [8, 40];
}

function lengthBounds(length: Length, [least, most]: Bounds, nul = 0): Bounds {
  if (length.kind === "fixed") return length.size === 0 ? [0, 0] : [length.size * least, length.size * most];
  return [
    length.kind === "prefix" ? prefixBounds(length.prefix)[0] : length.kind === "nul" ? nul : 0,
    Infinity,
  ];
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

function boundsOf(wire: Wire, parts: readonly Facts[]): Bounds {
  const { least, most } = parts[0] ?? { least: 0, most: 0 };
  switch (wire.kind) {
    case "number":
    case "boolean":
      return [8 * WIDTH_SIZES[wire.width], 8 * WIDTH_SIZES[wire.width]];
    case "varint":
      return [8, wire.shape.kind === "bigint" ? 80 : 40];
    case "bits":
      return [wire.size, wire.size];
    case "text":
      return lengthBounds(wire.length, [8, 8], 8 * wire.unit);
    case "bytes":
      return lengthBounds(wire.length, [8, 8]);
    case "array":
      return lengthBounds(wire.length, [least, most]);
    case "struct":
      return [
        sum(wire.members.map(({ repeats }, index) => (repeats ? 0 : parts[index]!.least))),
        sum(wire.members.map(({ repeats }, index) => (repeats ? Infinity : parts[index]!.most))),
      ];
    case "choice":
      return [Math.min(...parts.map((part) => part.least)), Math.max(...parts.map((part) => part.most))];
    case "custom":
      return [0, Infinity];
    case "padded": {
      const round = (bits: number): number => Math.ceil(bits / (8 * wire.multiple)) * 8 * wire.multiple;
      return [round(least), round(most)];
    }
    case "checksummed":
      return [least + 8 * wire.size, most + 8 * wire.size];
    default: {
      const prefix = prefixBounds(wire.prefix);
      return [prefix[0] + (wire.nullable ? 0 : least), prefix[1] + most];
    }
  }
}

function isOpen(wire: Wire, parts: readonly Facts[]): boolean {
  if ("length" in wire) return wire.length.kind === "trailing";
  if (wire.kind !== "struct") return wire.kind !== "framed" && parts.some((part) => part.isOpen);
  return wire.members.at(-1)?.repeats === "to the end" || (parts.at(-1)?.isOpen ?? false);
}

function countsOf(wire: Wire, parts: readonly Facts[]): string[] {
  const own = "length" in wire && wire.length.kind === "counted" ? [wire.length.field] : [];
  const isBound = (field: string, index: number): boolean =>
    wire.kind === "struct"
      ? wire.members.slice(0, index).some(({ name }) => keysBelow(name, field))
      : wire.kind === "prefixed" && field === OUTER_PREFIX;
  const inner = parts.flatMap(({ counts }, index) => counts.filter((field) => !isBound(field, index)));
  return [...new Set([...own, ...inner])].sort();
}

function leavesOf(wire: Wire, parts: readonly Facts[], [size]: Bounds): number {
  const [part] = parts;
  switch (wire.kind) {
    case "number":
    case "boolean":
    case "bits":
      return 1;
    case "struct":
      return wire.members.some(({ repeats }) => repeats) ? Infinity : sum(parts.map(({ leaves }) => leaves));
    case "padded":
      return size - part!.least <= LONGEST_INLINE_PADDING ? part!.leaves + 1 : Infinity;
    case "array":
      // Any other array is a loop, which needs elements of whole bytes.
      return wire.length.kind === "fixed" && part!.leaves < Infinity && part!.least % 8 !== 0
        ? wire.length.size * part!.leaves
        : Infinity;
    default:
      return Infinity;
  }
}

/** What is assumed of a wire that holds itself, until more is known. Each round can only lower `least`, and add to the rest. */
const UNKNOWN: Facts = {
  least: Infinity,
  most: Infinity,
  isOpen: false,
  counts: [],
  callsFunctions: false,
  leaves: Infinity,
};

const known = new WeakMap<Wire, Facts>();

function factsFrom(wire: Wire, parts: readonly Facts[]): Facts {
  const bounds = boundsOf(wire, parts);
  return {
    least: bounds[0],
    most: bounds[1],
    isOpen: isOpen(wire, parts),
    counts: countsOf(wire, parts),
    callsFunctions:
      wire.kind === "custom" || wire.kind === "checksummed" || parts.some((part) => part.callsFunctions),
    leaves: leavesOf(wire, parts, bounds),
  };
}

/** Parts come before their wholes, so only a wire that holds itself needs more than one round. */
function settle(wires: readonly Wire[]): void {
  const round = (): boolean => {
    let isGuessed = false;
    for (const wire of wires) {
      const parts = partsOf(wire).map((part) => known.get(part) ?? UNKNOWN);
      isGuessed ||= parts.includes(UNKNOWN);
      known.set(wire, factsFrom(wire, parts));
    }
    return isGuessed;
  };
  if (!round()) return;
  const state = (): string => JSON.stringify(wires.map((wire) => known.get(wire)));
  for (let before = ""; before !== (before = state());) round();
}

export function factsOf(root: Wire): Facts {
  if (!known.has(root)) settle(reachableFrom(root, (wire) => known.has(wire)));
  return known.get(root)!;
}

/** The bits that the wire takes, if that is the same for all values. */
export function fixedBitsOf(wire: Wire): number | undefined {
  const { least, most } = factsOf(wire);
  return least === most ? least : undefined;
}

const MOST_INLINE_LEAVES = 64;

/** Its leaves join those of its neighbours in one run, and so it may start or end inside a byte. */
export function isInline(wire: Wire): boolean {
  const { leaves, least } = factsOf(wire);
  return leaves <= MOST_INLINE_LEAVES || (leaves < Infinity && least % 8 !== 0);
}
