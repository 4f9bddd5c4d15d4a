import { PREFIXES } from "../../../runtime/layouts/prefixes.js";
import { decisionOf } from "./decision.js";
import { factsOf, isInline } from "./facts.js";
import { at, FormatFault } from "../fault.js";
import {
  coreOf,
  keysBelow,
  membersAlong,
  partsOf,
  type ArrayWire,
  type Member,
  type StructWire,
  type Wire,
  stepTo,
} from "./wire.js";

// The faults that depend on a value's neighbours or on its size.

const MOST_PACKED_LEAVES = 2048;

/** Throws `fault` with the path to the innermost part of `wire` that `isCause`. */
function blame(
  wire: Wire,
  isCause: (part: Wire) => boolean,
  fault: FormatFault,
  seen: readonly Wire[] = [],
): never {
  const isNext = (part: Wire): boolean => part !== wire && !seen.includes(part) && isCause(part);
  const down = (part: Wire): never => blame(part, isCause, fault, [...seen, wire]);
  const member = wire.kind === "struct" ? wire.members.findLast((each) => isNext(each.wire)) : undefined;
  if (member) at(stepTo(member), () => down(member.wire));
  const part = partsOf(wire).find(isNext);
  if (!part) throw fault;
  return wire.kind === "array" ? at("element", () => down(part)) : down(part);
}

function expectClosed(wire: Wire, fault?: FormatFault): void {
  if (factsOf(wire).isOpen) blame(wire, (part) => factsOf(part).isOpen, fault ?? followed());
}

function followed(): FormatFault {
  return new FormatFault(
    "is Trailing, but other values can follow it",
    "Put it last, give it a prefix, or put it inside Framed",
  );
}

function fillWith(bit: number): string {
  return `Fill the byte with a field such as 0 & Bits<${8 - bit}>`;
}

function expectByteEnd(bit: number): void {
  if (bit > 0)
    throw new FormatFault(
      `has bit fields that end ${bit} ${bit === 1 ? "bit" : "bits"} into a byte`,
      fillWith(bit),
    );
}

function expectCounts(wire: Wire, isMissing: (field: string) => boolean): void {
  const field = factsOf(wire).counts.find(isMissing);
  if (field === undefined) return;
  const fault = new FormatFault(
    `is Counted by ${JSON.stringify(field)}, which is no earlier integer field`,
    'Name a field, or a labelled element, that comes before it in the same or an enclosing type, as in [count: u8, items: Counted<u16[], "count">]',
  );
  blame(wire, (part) => factsOf(part).counts.includes(field), fault);
}

function holdsCount({ wire }: Member, keys: readonly string[]): boolean {
  const members = membersAlong(wire, keys);
  const last = members.at(-1)?.wire ?? wire;
  const { shape } = coreOf(last);
  const isInteger = (shape.kind === "number" || shape.kind === "bigint") && !shape.width?.startsWith("f");
  // On the way there, nothing may be null.
  const isThere = [wire, ...members.map((member) => member.wire)].every(
    (each) => each.shape.kind !== "union",
  );
  return members.length === keys.length && isInteger && isThere;
}

const checked = new WeakSet<Wire>();

class WireCheck {
  private readonly seen = new Set<Wire>();

  finish(): void {
    for (const wire of this.seen) checked.add(wire);
  }

  /** For a wire that starts and ends with a byte. */
  whole(wire: Wire): void {
    if (checked.has(wire) || this.seen.has(wire)) return;
    this.seen.add(wire);
    if (factsOf(wire).least === Infinity) {
      const fault = new FormatFault(
        "contains itself, so it never ends",
        "Hold the nested values in an array",
      );
      blame(wire, (part) => factsOf(part).least === Infinity, fault);
    }
    if (wire.kind === "struct") return this.struct(wire);
    if (wire.kind === "bits") return expectByteEnd(wire.size % 8);
    if (wire.kind === "array") return this.array(wire);
    for (const part of partsOf(wire)) this.whole(part);
    if (wire.kind === "choice") decisionOf(wire);
    if (wire.kind === "padded")
      expectClosed(
        wire.inner,
        new FormatFault("is Trailing, so it would take its own padding", "Give it a prefix, or use CString"),
      );
    if (wire.kind === "framed") {
      const { least, most } = factsOf(wire.inner);
      const [, lowest, greatest] = PREFIXES[wire.prefix];
      if (least / 8 + wire.add > greatest || most / 8 + wire.add < lowest) {
        const size = `${least === most ? "" : "at least "}${least / 8} bytes${wire.add ? `, with ${wire.add} added,` : ""}`;
        throw new FormatFault(
          `takes ${size} which its ${wire.prefix} prefix cannot hold`,
          "Use another prefix",
        );
      }
    }
  }

  /** Passes a wire that starts `bit` bits into a byte, and returns where it ends. */
  private pass(wire: Wire, bit: number, isOwnRun = false): number {
    if (wire.kind === "bits") return (bit + wire.size) % 8;
    if ((isOwnRun || isInline(wire)) && wire.kind === "struct")
      return wire.members.reduce(
        (before, member) => at(stepTo(member), () => this.pass(member.wire, before)),
        bit,
      );
    if ((isOwnRun || isInline(wire)) && wire.kind === "array" && wire.length.kind === "fixed") {
      if (factsOf(wire).leaves > MOST_PACKED_LEAVES)
        throw new FormatFault(
          `has over ${MOST_PACKED_LEAVES} bit fields`,
          "Use an array of smaller arrays, each of whole bytes",
        );
      for (let index = 0; index < wire.length.size; index++)
        bit = at("element", () => this.pass(wire.element, bit));
      return bit;
    }
    if (bit > 0) {
      const fix = `${fillWith(bit)}${wire.kind === "choice" ? ", or move the bit fields into each member" : ""}`;
      throw new FormatFault(
        `follows bit fields that end ${bit} ${bit === 1 ? "bit" : "bits"} into a byte`,
        fix,
      );
    }
    this.whole(wire);
    return 0;
  }

  private repeated(element: Wire): void {
    if (factsOf(element).least % 8 !== 0 && isInline(element)) {
      throw new FormatFault(
        "repeats, and does not end on a byte",
        "Repeat whole bytes, such as Fixed<Bit[], 8>, or give the array a Fixed size",
      );
    }
    this.whole(element);
    expectClosed(element);
    if (factsOf(element).most === 0)
      throw new FormatFault(
        "takes no bytes, so nothing would bound how many are read",
        "Use an element with at least one byte",
      );
  }

  private array(wire: ArrayWire): void {
    if (factsOf(wire).leaves < Infinity) expectByteEnd(this.pass(wire, 0, true));
    else at("element", () => this.repeated(wire.element));
  }

  private struct({ members }: StructWire): void {
    let bit = 0;
    members.forEach((member, index) =>
      at(stepTo(member), () => {
        const { wire, repeats } = member;
        if (repeats) this.repeated(wire);
        if (repeats && bit > 0) throw new FormatFault("repeats, and starts inside a byte", fillWith(bit));
        bit = this.pass(wire, bit);
        if (index < members.length - 1) expectClosed(wire);
        expectCounts(wire, (field) => {
          const holder = members.slice(0, index).findLast(({ name }) => keysBelow(name, field));
          return holder
            ? !holdsCount(holder, keysBelow(holder.name, field)!)
            : members.slice(index).some(({ name }) => name === field);
        });
        if (index === members.length - 1) expectByteEnd(bit);
      }),
    );
  }
}

/** Throws a FormatFault unless the wire can stand by itself: as a packet, or as a part of one if not `isLast`. */
export function checkWire(wire: Wire, isLast = true): void {
  const check = new WireCheck();
  check.whole(wire);
  check.finish();
  expectCounts(wire, () => true);
  if (!isLast) expectClosed(wire);
}
