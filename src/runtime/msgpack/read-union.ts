import { failure, under, VariadicError, type Key } from "../error.js";
import type { Reader } from "../reader.js";
import { standingRival, type Entry, type GetOutline, type Inspector } from "../rivals.js";
import { peekFamily } from "./families.js";
import { readArrayHeader, readBoolean, readMapHeader, readString, readTupleHeader } from "./read.js";
import { readNumeric } from "./read-number.js";
import { readKey, skipValue } from "./skip.js";

/** Moves to a member of the array or map at the reader's position, if it is there. */
function seekMember(reader: Reader, member: string | number, depth: number): boolean {
  if (typeof member === "number") {
    if (readTupleHeader(reader, 0, -1, undefined, depth) <= member) return false;
    for (let index = 0; index < member; index++) skipValue(reader, index, depth + 1);
    return true;
  }
  for (let left = readMapHeader(reader, undefined, depth); left > 0; left--) {
    const name = readKey(reader, depth + 1);
    if (name === member) return true;
    skipValue(reader, name, depth + 1);
  }
  return false;
}

/** Looks ahead at an element or a key's value: a scalar, null for anything else, undefined if it is absent. */
export function peekMember(reader: Reader, member: string | number, key: Key, depth: number): unknown {
  const start = reader.at;
  try {
    if (!seekMember(reader, member, depth)) return undefined;
    const family = peekFamily(reader, member);
    if (family === "number") return readNumeric(reader, "number", member);
    if (family === "string") return readString(reader, member);
    return family === "boolean" ? readBoolean(reader, member) : null;
  } catch (error) {
    throw under(error, key);
  } finally {
    reader.at = start;
  }
}

export function peekCount(reader: Reader, key: Key, depth: number): number {
  const start = reader.at;
  const count = readTupleHeader(reader, 0, -1, key, depth);
  reader.at = start;
  return count;
}

type ReadMember = (reader: Reader, key: Key, depth: number) => unknown;

interface Reading {
  readonly value: unknown;
  readonly end: number;
  readonly skipped: number;
  readonly heapUsed: number;
}

/** Truncation may be mended, so it counts most; then the member that got furthest. */
function progress(error: VariadicError): number {
  return error.code === "truncated" ? Infinity : (error.offset ?? 0);
}

/** Where each entry of the array or map at the reader's position starts. */
function locateEntries(reader: Reader, isMap: boolean, depth: number): Entry<number>[] {
  const length = (isMap ? readMapHeader : readArrayHeader)(reader, undefined, depth);
  return Array.from({ length }, (_, index) => {
    const key = reader.at;
    const name = isMap ? readKey(reader, depth + 1) : index;
    const value = reader.at;
    skipValue(reader, name, depth + 1);
    return { name, key, value };
  });
}

/** Its items are offsets, and it moves the reader to them. */
function byteInspector(reader: Reader): Inspector<number, ReadMember> {
  const isMap = (kind: string | undefined): boolean => kind === "map" || kind === "object";
  return {
    passes(read, at, depth) {
      reader.at = at;
      return !(attempt(reader, read, depth) instanceof VariadicError);
    },
    isNil(at) {
      reader.at = at;
      return peekFamily(reader, undefined) === "nil";
    },
    entriesOf(at, rival, chosen, depth) {
      reader.at = at;
      return isMap(rival.kind) === isMap(chosen.kind)
        ? locateEntries(reader, isMap(rival.kind), depth)
        : undefined;
    },
    memo: reader.attempts!,
  };
}

function attempt(reader: Reader, read: ReadMember, depth: number): Reading | VariadicError {
  const before = reader.heapUsed;
  reader.skipped = 0;
  try {
    const value = read(reader, undefined, depth);
    return { value, end: reader.at, skipped: reader.skipped, heapUsed: reader.heapUsed - before };
  } catch (error) {
    if (error instanceof VariadicError) return error;
    throw error;
  } finally {
    reader.heapUsed = before;
  }
}

/** A value of more bytes is read again rather than held while other members are tried, which would double its heap. */
const LONGEST_HELD = 0x1000;

/** A value of so few bytes is quickly read again, and an entry in the memo would outweigh it. */
const LONGEST_FORGOTTEN = 2;

function tryMembers(
  reader: Reader,
  candidates: (ReadMember | false)[],
  depth: number,
  getUnion: GetOutline<ReadMember> | undefined,
): Reading | VariadicError {
  const { at } = reader;
  let best: Reading | undefined;
  let chosen = 0;
  let errors: Map<number, VariadicError> | undefined;
  for (let member = 0; member < candidates.length; member++) {
    const read = candidates[member];
    if (!read) continue;
    reader.at = at;
    let outcome = attempt(reader, read, depth);
    if (outcome instanceof VariadicError) {
      (errors ??= new Map()).set(member, outcome);
    } else if (!best || outcome.skipped < best.skipped) {
      if (outcome.skipped === 0) return outcome;
      if (outcome.end - at > LONGEST_HELD) outcome = { ...outcome, value: undefined };
      best = outcome;
      chosen = member;
    }
  }
  if (!best)
    return [...errors!.values()].reduce((one, other) => (progress(other) > progress(one) ? other : one));
  const rival =
    errors &&
    getUnion &&
    standingRival(byteInspector(reader), getUnion(), [...errors.keys()], chosen, at, depth);
  if (rival !== undefined) return errors!.get(rival)!;
  reader.at = at;
  return best.end - at > LONGEST_HELD ? attempt(reader, candidates[chosen] as ReadMember, depth) : best;
}

/**
 * Reads the member that passes over the fewest keys, unless a rival's error stands. `candidates` has `false` for
 * members ruled out already. Outcomes are kept by `union` and offset: a recursive union would otherwise take
 * exponential time.
 */
export function readBestMember(
  reader: Reader,
  union: ReadMember,
  candidates: (ReadMember | false)[],
  expected: string,
  key: Key,
  depth: number,
  outline?: GetOutline<ReadMember>,
): unknown {
  let first: ReadMember | false = false;
  let count = 0;
  for (const candidate of candidates) if (candidate && count++ === 0) first = candidate;
  const { at, skipped, attempts: outer } = reader;
  if (!first) throw failure("wrong-type", `no member of ${expected} matches`, key, at);
  if (count === 1) return first(reader, key, depth);

  let outcome = outer?.get(union)?.get(at) as Reading | VariadicError | undefined;
  if (outcome === undefined) {
    reader.attempts ??= new Map();
    outcome = tryMembers(reader, candidates, depth, outline);
    reader.attempts = outer;
    if (outcome instanceof VariadicError || outcome.end - at > LONGEST_FORGOTTEN)
      outer?.set(union, (outer.get(union) ?? new Map<number, unknown>()).set(at, outcome));
  }
  if (outcome instanceof VariadicError) throw under(outcome, key);
  reader.at = outcome.end;
  reader.skipped = skipped + outcome.skipped;
  reader.heapUsed += outcome.heapUsed;
  return outcome.value;
}
