import { keyText } from "./notation.js";
import {
  childrenOf,
  COUNTED,
  NAMED_HANDLER,
  opcodeOf,
  type Applied,
  type Atom,
  type Choice,
  type Group,
  type Member,
  type Packet,
  type WireType,
} from "./wire-type.js";

/** The first part of a packet whose bytes have changed. Where it was added or removed, one type is missing. */
export interface Difference {
  /** Such as `value 2.items[].id`. Empty for the whole packet. */
  readonly path: string;
  readonly was?: WireType;
  readonly now?: WireType;
  /** For a change that the two types do not show. */
  readonly complaint?: string;
  readonly isMove?: boolean;
}

const keyStep = (key: string): string => (keyText(key) === key ? `.${key}` : `[${keyText(key)}]`);

/** Literals only narrow a type, so having them or not changes no bytes. Other literals are other bytes. */
function isSameAtom(was: Atom, now: Atom): boolean {
  return (
    was.name === now.name && (!was.literals || !now.literals || was.literals.join() === now.literals.join())
  );
}

/** Either it was renamed and kept its place, or it was moved and kept its name. */
function isSameHandler(was: Applied, now: Applied): boolean {
  const [old, current] = [was, now].map(({ parts }) => parts.map((part) => (part as Atom).name));
  return old![0] === current![0] || (old!.length > 1 && old!.slice(1).join() === current!.slice(1).join());
}

function labelsIn(root: WireType): Set<string | undefined> {
  const parts = new Set([root]);
  for (const part of parts) for (const child of childrenOf(part)) parts.add(child);
  return new Set(
    [...parts].flatMap((part) => (part.kind === "list" ? part.members.map(({ key }) => key) : [])),
  );
}

interface Located extends Member {
  readonly path: string;
  /** The labels down to it. */
  readonly label: string | undefined;
}

class Comparison {
  /** The pairs that are being compared, or were found alike. That ends the search in recursive types. */
  private readonly assumed = new Map<WireType, Set<WireType>>();
  private readonly undoLog: (() => void)[] = [];
  private readonly unlike = new Map<WireType, Set<WireType>>();
  private readonly isLayout: boolean;
  private trials = 0;

  constructor(private readonly current: Packet) {
    this.isLayout = current.format === "layout";
  }

  of(was: WireType, now: WireType, path: string): Difference | undefined {
    const partners = this.assumed.get(was) ?? new Set();
    if (partners.has(now)) return undefined;
    this.assumed.set(was, partners.add(now));
    this.undoLog.push(() => partners.delete(now));
    const whole = { path, was, now };
    if (was.kind === "choice" && now.kind === "choice") return this.ofChoices(was, now, path);
    if (was.kind === "atom" && now.kind === "atom") return isSameAtom(was, now) ? undefined : whole;
    if (was.kind === "applied" && now.kind === "applied") return this.ofApplied(was, now, path);
    if (was.kind === "record" && now.kind === "record") return this.ofRecords(was, now, path);
    const isList = (type: WireType): boolean => type.kind === "list";
    return (this.isLayout ? [was, now].some(isList) : [was, now].every(isList))
      ? this.ofLists(was, now, path)
      : whole;
  }

  private ofApplied(was: Applied, now: Applied, path: string): Difference | undefined {
    const whole = { path, was, now };
    if (was.name !== now.name || was.parts.length !== now.parts.length) return whole;
    if (was.name === NAMED_HANDLER) return isSameHandler(was, now) ? undefined : whole;
    if (was.name === COUNTED && this.isRenamed(was.parts[1] as Atom))
      return this.of(was.parts[0]!, now.parts[0]!, path);
    const inner = was.name === "Array" ? `${path}[]` : path;
    for (const [index, part] of was.parts.entries()) {
      const difference = this.of(part, now.parts[index]!, inner);
      // A prefix or an encoding makes sense only with what it belongs to.
      if (difference) return difference.path === path && !difference.complaint ? whole : difference;
    }
    return undefined;
  }

  /** A field that is still there was not renamed, so the count comes from another one. */
  private isRenamed(field: Atom): boolean {
    const labels = labelsIn(this.current.type);
    return field.name
      .slice(1, -1)
      .split(".")
      .some((name) => !labels.has(name));
  }

  private ofRecords(was: Group, now: Group, path: string): Difference | undefined {
    const keys = new Set([...was.members, ...now.members].map(({ key }) => key));
    for (const key of keys) {
      const [old, current] = [was, now].map(({ members }) => members.find((member) => member.key === key));
      const difference = this.ofMembers(old, current, path + (key === undefined ? "[]" : keyStep(key)));
      if (difference) return difference;
    }
    return undefined;
  }

  private ofLists(was: WireType, now: WireType, path: string): Difference | undefined {
    const [old, current] = [this.membersOf(was, path), this.membersOf(now, path)];
    // Values of one type that change places show only in their labels.
    const labels = current.map(({ label }) => label);
    const moved = old.find(({ label }, index) => label && labels[index] !== label && labels.includes(label));
    if (moved && old.length === current.length)
      return { path: moved.path, complaint: "has moved to another position", isMove: true };
    for (let index = 0; index < Math.max(old.length, current.length); index++) {
      const difference = this.ofMembers(old[index], current[index], (current[index] ?? old[index])!.path);
      if (difference) return difference;
    }
    return undefined;
  }

  /** In a layout, nothing marks where a nested list starts or ends. */
  private membersOf(type: WireType, path: string, label?: string): Located[] {
    if (type.kind !== "list") return [{ arity: "one", type, path, label }];
    return type.members.flatMap((member, index) => {
      const { key, arity } = member;
      const step = arity === "rest" ? "[]" : key === undefined ? `[${index}]` : keyStep(key);
      const own = { path: path ? path + step : `value ${index + 1}`, label: key ?? label };
      if (key !== undefined && label !== undefined) own.label = `${label}.${key}`;
      const isInline = this.isLayout && arity === "one" && member.type.kind === "list";
      return isInline ? this.membersOf(member.type, own.path, own.label) : [{ ...member, ...own }];
    });
  }

  private ofMembers(was: Member | undefined, now: Member | undefined, path: string): Difference | undefined {
    if (!was || !now) return { path, was: was?.type, now: now?.type };
    if (was.arity === now.arity) return this.of(was.type, now.type, path);
    const words = { one: "required", optional: "optional", rest: "repeated" };
    return { path, complaint: `was ${words[was.arity]}, and is now ${words[now.arity]}` };
  }

  private ofChoices(was: Choice, now: Choice, path: string): Difference | undefined {
    const lost = was.options.filter((old) => !now.options.some((current) => this.areAlike(old, current)));
    const gained = now.options.filter((current) => !was.options.some((old) => this.areAlike(old, current)));
    if (lost.length + gained.length === 0) return undefined;
    // A trial needs no detail, and looking for it in every trial would take exponential time.
    const isOneChange = this.trials === 0 && lost.length === 1 && gained.length === 1;
    const inner = isOneChange ? this.of(lost[0]!, gained[0]!, path) : undefined;
    return inner ?? { path, was, now };
  }

  /** A trial, whose assumptions hold only if it succeeds. */
  private areAlike(was: WireType, now: WireType): boolean {
    if (this.unlike.get(was)?.has(now)) return false;
    const before = this.undoLog.length;
    this.trials++;
    const difference = this.of(was, now, "");
    this.trials--;
    if (!difference) return true;
    for (const undo of this.undoLog.splice(before)) undo();
    this.unlike.set(was, (this.unlike.get(was) ?? new Set<WireType>()).add(now));
    return false;
  }
}

/** Members that come, go or are renamed change no other member's bytes. */
function renumberingsOf(was: Group, now: Group): Difference[] {
  return was.members.flatMap(({ key, type }) => {
    const current = now.members.find((member) => member.key === key)?.type;
    return current && (current as Atom).name !== (type as Atom).name
      ? [{ path: key!, was: type, now: current }]
      : [];
  });
}

/** A tag that is new to the union shows in the packet's type. One that another member had may not. */
function swappedTag(was: Group, now: Group): Difference | undefined {
  const tags = was.members.map(({ type }) => (type as Atom).name);
  return renumberingsOf(was, now).find((each) => tags.includes((each.now as Atom).name));
}

/** The members of an enum that have other values. */
export const renumberingsBetween = (was: Packet, now: Packet): Difference[] =>
  renumberingsOf(was.type as Group, now.type as Group);

/** Like a literal type, an opcode that only one side knows changes no bytes. */
export function opcodeDifferenceOf(was: Packet, now: Packet): Difference | undefined {
  const [old, current] = [was, now].map(opcodeOf);
  if (old === undefined || current === undefined || old === current) return undefined;
  return { path: "", complaint: `was led by ${old}, and is now led by ${current}` };
}

/** Nothing if the two packets have the same bytes. */
export function differenceOf(was: Packet, now: Packet): Difference | undefined {
  if (was.format === "codec" || now.format === "codec") return opcodeDifferenceOf(was, now);
  if (was.format !== now.format)
    return { path: "", complaint: `was in the format ${was.format}, and is now in ${now.format}` };
  if (now.format === "enum") return renumberingsBetween(was, now)[0];
  if (now.format === "union") return swappedTag(was.type as Group, now.type as Group);
  const hasOpcode = was.opcode !== undefined || now.opcode !== undefined;
  return (
    new Comparison(now).of(was.type, now.type, "") ?? (hasOpcode ? opcodeDifferenceOf(was, now) : undefined)
  );
}
