import { mismatch, tooDeep, under, VariadicError, wrongCount, type Key } from "./error.js";
import { hasOwn } from "./containers.js";
import { isArray, isMap, isSet } from "./kinds.js";
import {
  fieldOf,
  standingRival,
  typeAt,
  type Entry,
  type GetOutline,
  type Inspector,
  type Outline,
} from "./rivals.js";

/** Why a value failed a check. The error is made only on demand, so a false `is` stays cheap. */
export interface Miss {
  readonly depth: number;
  /** The first step of the path to the fault, and the rest of it. */
  readonly key?: Key;
  readonly inner?: Miss;
  readonly toError: () => unknown;
}

/** How many values the type would keep of the one checked, or why it does not match. */
export type Verdict = number | Miss;

type Check = (value: unknown, depth: number) => Verdict;

export function miss(value: unknown, expected: string, rangedKind?: string): Miss {
  return { depth: 0, toError: () => mismatch(value, expected, undefined, rangedKind) };
}

export function missCount(count: number, least: number, most: number): Miss {
  return { depth: 0, toError: () => wrongCount(count, least, most) };
}

export function missKey(): Miss {
  return { depth: 0, toError: () => new VariadicError("wrong-type", "a required key is missing") };
}

export function missDepth(): Miss {
  return { depth: 0, toError: tooDeep };
}

export function missDate(): Miss {
  return { depth: 0, toError: () => new VariadicError("malformed", "invalid date") };
}

export function missAt(key: Key, inner: Miss): Miss {
  return { depth: inner.depth + 1, key, inner, toError: () => under(inner.toError(), key) };
}

interface Match {
  readonly member: number;
  readonly verdict: Verdict;
}

// Kept while the outermost union is matched: a recursive one would otherwise take exponential time.
let matches: Map<unknown, Map<unknown, Match>> | undefined;
let isMatching = false;

function rank(verdict: Verdict): number {
  return typeof verdict === "number" ? verdict : -1 / (verdict.depth + 1);
}

function hasKey(object: Record<string, unknown>, key: string): boolean {
  return key in Object.prototype ? hasOwn(object, key) : object[key] !== undefined || key in object;
}

function entriesOf(
  value: unknown,
  rival: Outline<Check>,
  chosen: Outline<Check>,
): Entry<unknown>[] | undefined {
  if (rival.kind !== chosen.kind) return undefined;
  if (rival.kind === "map" && isMap(value))
    return Array.from(value, ([key, item], name) => ({ name, key, value: item }));
  if (rival.kind !== "object" && (isArray(value) || isSet(value)))
    return Array.from(value as Iterable<unknown>, (item, name) => ({ name, value: item }));
  // A field may be inherited, as a class's getter is.
  const object = value as Record<string, unknown>;
  const declared = [...rival.fields!, ...chosen.fields!].map(({ key }) => key);
  const names = new Set([...Object.keys(object), ...declared.filter((key) => hasKey(object, key))]);
  return Array.from(names, (name) => ({ name, value: object[name] }));
}

function valueInspector(memo: Map<unknown, unknown>): Inspector<unknown, Check> {
  return {
    passes: (check, value, depth) => typeof check(value, depth) === "number",
    isNil: (value) => value === undefined,
    entriesOf,
    memo,
  };
}

/** A shortcut for most valid values: the rival's first fault is one that rules it out. */
function isPlainlyRuledOut(
  { key, inner }: Miss,
  rival: Outline<Check>,
  chosen: Outline<Check>,
  value: unknown,
): boolean {
  if (!inner) return true;
  if (rival.kind !== chosen.kind || (rival.kind !== "object" && rival.kind !== "array")) return false;
  const holder = value as Record<string, unknown> & unknown[];
  const chosenType = typeAt(chosen, key, holder.length);
  if (!chosenType) return fieldOf(rival, key)?.isRequired === true && !hasKey(holder, key as string);
  if (!inner.inner) return true;
  const rivalType = typeAt(rival, key, holder.length) as GetOutline<Check>;
  return isPlainlyRuledOut(inner, rivalType(), chosenType(), holder[key!]);
}

function matchMembers(
  value: unknown,
  checks: (Check | false)[],
  depth: number,
  getUnion?: GetOutline<Check>,
): Match {
  let best: Match | undefined;
  let misses: Miss[] | undefined;
  for (let member = 0; member < checks.length; member++) {
    const check = checks[member];
    if (!check) continue;
    const verdict = check(value, depth);
    if (!best || rank(verdict) > rank(best.verdict)) best = { member, verdict };
    if (getUnion && typeof verdict !== "number")
      (misses ??= new Array<Miss>(checks.length))[member] = verdict;
  }
  if (!best)
    return matchMembers(
      value,
      getUnion!().members!.map((member) => member().test),
      depth,
    );
  if (!misses || typeof best.verdict !== "number") return best;

  const union = getUnion!();
  const chosen = union.members![best.member]!();
  const failed: number[] = [];
  for (let member = 0; member < misses.length; member++)
    if (misses[member] && !isPlainlyRuledOut(misses[member]!, union.members![member]!(), chosen, value))
      failed.push(member);
  if (failed.length === 0) return best;
  const rival = standingRival(
    valueInspector((matches ??= new Map<unknown, Map<unknown, Match>>())),
    union,
    failed,
    best.member,
    value,
    depth,
  );
  return rival === undefined ? best : { member: rival, verdict: misses[rival]! };
}

/**
 * The member that keeps most of the value, unless a rival's error stands. If none fits, the one that got furthest.
 * `union` identifies the list. `checks` has `false` for a member that lacks a key, and then there is an `outline`.
 */
export function bestMember(
  value: unknown,
  union: unknown,
  checks: (Check | false)[],
  depth: number,
  outline?: GetOutline<Check>,
): Match {
  const isNested = isMatching;
  let best = matches?.get(union)?.get(value);
  if (best) return best;
  isMatching = true;
  try {
    best = matchMembers(value, checks, depth, outline);
  } finally {
    isMatching = isNested;
    if (!isNested) matches = undefined;
  }
  if (isNested)
    (matches ??= new Map()).set(union, (matches.get(union) ?? new Map<unknown, Match>()).set(value, best));
  return best;
}

export function matchedMember({ member, verdict }: Match, key: Key): number {
  if (typeof verdict !== "number") throw under(verdict.toError(), key);
  return member;
}
