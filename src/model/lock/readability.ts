import { INTEGER_RANGES } from "../../runtime/ranges.js";
import { differenceOf } from "./difference.js";
import { ANY_VALUE, type Atom, type Group, type Member, type Packet, type WireType } from "./wire-type.js";

// Whether code that reads one packet gets the values that were written as another. It follows the readers.

export type Readability = "always" | "sometimes" | "never";

/** For parts that must all be read. */
function allOf(parts: readonly Readability[]): Readability {
  return parts.includes("never") ? "never" : parts.includes("sometimes") ? "sometimes" : "always";
}

/** For the cases that may be written. */
function eachOf(cases: readonly Readability[]): Readability {
  return cases.every((each) => each === cases[0]) ? (cases[0] ?? "always") : "sometimes";
}

const SAFE = Number.MAX_SAFE_INTEGER;

type Range = readonly [least: number, greatest: number];

const INTEGERS: Partial<Record<string, Range>> = {
  ...INTEGER_RANGES,
  u32_or_i32: [-(2 ** 31), 2 ** 32 - 1],
  u64: [0, 2 ** 64],
  i64: [-(2 ** 63), 2 ** 63],
  bigint: [-(2 ** 63), 2 ** 64],
};

/** The integers that each holds exactly. */
const FLOATS: Partial<Record<string, Range>> = {
  f32: [-(2 ** 24), 2 ** 24],
  f64: [-SAFE, SAFE],
  number: [-SAFE, SAFE],
};

const withoutSuffix = (literal: string): string => literal.replace(/^(-?\d+)n$/, "$1");

function ofLiterals(written: Atom, read: Atom): Readability {
  const taken = read.literals?.map(withoutSuffix);
  if (!taken) return "always";
  if (!written.literals) return "sometimes";
  return eachOf(
    written.literals.map((literal) => (taken.includes(withoutSuffix(literal)) ? "always" : "never")),
  );
}

/** MessagePack's readers take a number under any tag, if its value fits. */
function ofNumbers(written: Atom, read: Atom): Readability {
  const range = INTEGERS[read.name] ?? FLOATS[read.name];
  const own = INTEGERS[written.name];
  if (!range || !(own ?? FLOATS[written.name])) return "never";
  if (!own && FLOATS[read.name] && read.name !== "f32") return "always";
  const fits = (value: number): boolean => Number.isInteger(value) && value >= range[0] && value <= range[1];
  if (!written.literals) return own?.every(fits) ? "always" : "sometimes";
  const misfit = FLOATS[read.name] ? "sometimes" : "never";
  return eachOf(written.literals.map((literal) => (fits(parseFloat(literal)) ? "always" : misfit)));
}

/** In a layout, only the sign can change and leave the bytes of some values alone. */
function ofLayoutNumbers(written: Atom, read: Atom): Readability {
  return /^[ui]\d/.test(read.name) && written.name.replace(/^u/, "i") === read.name.replace(/^u/, "i")
    ? "sometimes"
    : "never";
}

function countsOf({ members }: Group): Range {
  const least = members.filter(({ arity }) => arity === "one").length;
  return [least, members.some(({ arity }) => arity === "rest") ? Infinity : members.length];
}

/** The member that takes the value at `index`, of `count` values. */
function memberAt({ members }: Group, index: number, count: number): Member {
  const rest = members.findIndex(({ arity }) => arity === "rest");
  return members[rest < 0 || index < rest ? index : Math.max(rest, members.length - (count - index))]!;
}

class Reading {
  private readonly known = new Map<WireType, Map<WireType, Readability>>();

  constructor(private readonly format: Packet["format"]) {}

  of(written: WireType, read: WireType): Readability {
    const known = this.known.get(written) ?? new Map<WireType, Readability>();
    this.known.set(written, known);
    // A pair that is met again inside itself adds no obstacle.
    if (!known.has(read)) known.set(read, "always").set(read, this.compare(written, read));
    return known.get(read)!;
  }

  private compare(written: WireType, read: WireType): Readability {
    const { format } = this;
    if (read.kind === "atom" && read.name === ANY_VALUE) return "always";
    if (written.kind === "atom" && written.name === ANY_VALUE) return "sometimes";
    if (written.kind === "choice") return eachOf(written.options.map((option) => this.of(option, read)));
    if (read.kind === "choice") {
      const ways = read.options.map((option) => this.of(written, option));
      return ways.includes("always") ? "always" : ways.includes("sometimes") ? "sometimes" : "never";
    }
    if (written.kind === "atom" && read.kind === "atom") {
      const ofKinds = format === "layout" ? ofLayoutNumbers : ofNumbers;
      return allOf([
        written.name === read.name ? "always" : ofKinds(written, read),
        ofLiterals(written, read),
      ]);
    }
    if (written.kind === "applied" && read.kind === "applied") {
      if (written.name !== read.name || written.parts.length !== read.parts.length) return "never";
      return allOf(written.parts.map((part, index) => this.of(part, read.parts[index]!)));
    }
    if (written.kind === "record" && read.kind === "record") return this.ofRecords(written, read);
    if (written.kind !== "list" && read.kind !== "list") return "never";
    if (format === "layout") return this.ofLists(flattened(written), flattened(read));
    return written.kind === "list" && read.kind === "list" ? this.ofLists(written, read) : "never";
  }

  /** A reader skips keys that it does not know. */
  private ofRecords(written: Group, read: Group): Readability {
    const find = ({ members }: Group, key?: string): Member | undefined =>
      members.find((each) => each.key === key);
    const missing = read.members
      .filter(({ key, arity }) => arity === "one" && !find(written, key))
      .map(({ type }) =>
        find(written) ? allOf(["sometimes", this.of(find(written)!.type, type)]) : "never",
      );
    const given = written.members.flatMap(({ key, arity, type }): Readability[] => {
      const named = read.members.filter((each) =>
        key === undefined ? !each.key || !find(written, each.key) : each.key === key,
      );
      return (named.length > 0 ? named : [find(read) ?? []].flat()).map((taker) => {
        const ifPresent = this.of(type, taker.type);
        return arity === "one" ? ifPresent : eachOf([ifPresent, taker.arity === "one" ? "never" : "always"]);
      });
    });
    return allOf([...missing, ...given]);
  }

  private ofLists(written: Group, read: Group): Readability {
    const [[least, most], [leastRead, mostRead]] = [countsOf(written), countsOf(read)];
    // Longer lists only repeat what these show.
    const longest = Math.min(most, written.members.length + read.members.length + 1);
    const counts = Array.from({ length: longest - least + 1 }, (_, index) => least + index);
    return eachOf(
      counts.map((count) => {
        if (count < leastRead || count > mostRead) return "never";
        const pairAt = (_: unknown, index: number): Readability =>
          this.of(memberAt(written, index, count).type, memberAt(read, index, count).type);
        return allOf(Array.from({ length: count }, pairAt));
      }),
    );
  }
}

function flattened(type: WireType): Group {
  if (type.kind !== "list") return { kind: "list", members: [{ arity: "one", type }] };
  const members = type.members.flatMap((member) =>
    member.arity === "one" && member.type.kind === "list" ? flattened(member.type).members : [member],
  );
  return { kind: "list", members };
}

/** Whether values have changed places with others that the reader takes for them. */
export function isReadSwapped(written: Packet, read: Packet): boolean {
  if (!differenceOf(written, read)?.isMove) return false;
  return new Reading(read.format).of(written.type, read.type) !== "never";
}

export function readabilityOf(written: Packet, read: Packet): Readability {
  if (written.format !== read.format) return "never";
  // Values that have changed places are read, but as each other.
  if (differenceOf(written, read)?.isMove) return "never";
  return new Reading(read.format).of(written.type, read.type);
}
