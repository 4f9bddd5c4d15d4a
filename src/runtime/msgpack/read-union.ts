import { failure, under, VariadicError, type Key } from "../error.js";
import type { Reader } from "../reader.js";
import { peekFamily } from "./families.js";
import { readBoolean, readMapHeader, readString, readTupleHeader } from "./read.js";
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
}

/** Truncation may be mended, so it counts most; then the member that got furthest. */
function progress(error: VariadicError): number {
  return error.code === "truncated" ? Infinity : (error.offset ?? 0);
}

function tryMembers(reader: Reader, members: ReadMember[], depth: number): Reading | VariadicError {
  const { at, skipped } = reader;
  let best: Reading | undefined;
  let furthest: VariadicError | undefined;
  for (const read of members) {
    reader.at = at;
    reader.skipped = 0;
    try {
      const value = read(reader, undefined, depth);
      if (!best || reader.skipped < best.skipped) best = { value, end: reader.at, skipped: reader.skipped };
      if (best.skipped === 0) break;
    } catch (error) {
      if (!(error instanceof VariadicError)) throw error;
      if (!furthest || progress(error) > progress(furthest)) furthest = error;
    }
  }
  reader.skipped = skipped;
  return best ?? furthest!;
}

/**
 * Reads the member that passes over the fewest keys. `candidates` has `false` for members ruled out already.
 * Outcomes are kept by `union` and offset: a recursive union would otherwise take exponential time.
 */
export function readBestMember(
  reader: Reader,
  union: ReadMember,
  candidates: (ReadMember | false)[],
  expected: string,
  key: Key,
  depth: number,
): unknown {
  const members = candidates.filter((candidate) => candidate !== false);
  const { at, attempts: outer } = reader;
  if (members.length === 0) throw failure("wrong-type", `no member of ${expected} matches`, key, at);
  if (members.length === 1) return members[0]!(reader, key, depth);

  let outcome = outer?.get(union)?.get(at) as Reading | VariadicError | undefined;
  if (outcome === undefined) {
    reader.attempts ??= new Map();
    outcome = tryMembers(reader, members, depth);
    reader.attempts = outer;
    outer?.set(union, (outer.get(union) ?? new Map<number, unknown>()).set(at, outcome));
  }
  if (outcome instanceof VariadicError) throw under(outcome, key);
  reader.at = outcome.end;
  reader.skipped += outcome.skipped;
  return outcome.value;
}
