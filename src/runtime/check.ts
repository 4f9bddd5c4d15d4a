import { mismatch, tooDeep, under, VariadicError, wrongCount, type Key } from "./error.js";

/** Why a value failed a check. The error is made only on demand, so a false `is` stays cheap. */
export interface Miss {
  readonly depth: number;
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
  return { depth: inner.depth + 1, toError: () => under(inner.toError(), key) };
}

interface Match {
  readonly member: number;
  readonly verdict: Verdict;
}

// Kept while the outermost union is matched: a recursive one would otherwise take exponential time.
let matches: Map<unknown, Map<unknown, Match>> | undefined;

function rank(verdict: Verdict): number {
  return typeof verdict === "number" ? verdict : -1 / (verdict.depth + 1);
}

/** The member that keeps most of the value, else the one that got furthest. `union` identifies the list. */
export function bestMember(value: unknown, union: unknown, checks: Check[], depth: number): Match {
  const outer = matches;
  let best = outer?.get(union)?.get(value);
  if (best) return best;
  matches ??= new Map();
  try {
    for (let member = 0; member < checks.length; member++) {
      const verdict = checks[member]!(value, depth);
      if (!best || rank(verdict) > rank(best.verdict)) best = { member, verdict };
    }
  } finally {
    matches = outer;
  }
  outer?.set(union, (outer.get(union) ?? new Map<unknown, Match>()).set(value, best!));
  return best!;
}

export function matchedMember({ member, verdict }: Match, key: Key): number {
  if (typeof verdict !== "number") throw under(verdict.toError(), key);
  return member;
}
