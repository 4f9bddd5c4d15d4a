import type { Element, Shape } from "./shape.js";
import { countsOf, discriminantOf, membersOf } from "./shape-queries.js";

/** Kinds that no value has two of. A `Date` or a `Map` can pass for an object, so objects are not among them. */
const DISTINCT_KINDS = new Set([
  "number",
  "bigint",
  "string",
  "boolean",
  "null",
  "undefined",
  "date",
  "bytes",
  "array",
]);

function kindOf({ kind }: Shape): string {
  return kind === "tuple" ? "array" : kind;
}

function differInKind(left: Shape, right: Shape): boolean {
  const isPrimitive = (kind: string): boolean =>
    DISTINCT_KINDS.has(kind) && kind !== "date" && kind !== "bytes";
  const differ = (one: string, other: string): boolean =>
    one === "object"
      ? isPrimitive(other)
      : other === "object"
        ? isPrimitive(one)
        : one !== other && DISTINCT_KINDS.has(one) && DISTINCT_KINDS.has(other);
  return membersOf(left).every((one) =>
    membersOf(right).every((other) => differ(kindOf(one), kindOf(other))),
  );
}

function arePairDisjoint(left: readonly Element[], right: readonly Element[]): boolean {
  const [one, other] = [countsOf(left), countsOf(right)];
  if ((one.most >= 0 && one.most < other.least) || (other.most >= 0 && other.most < one.least)) return true;
  for (let index = 0; left[index]?.arity === "one" && right[index]?.arity === "one"; index++) {
    const pair = [left[index]!.item, right[index]!.item] as const;
    if (differInKind(...pair) || (pair.every(({ kind }) => kind === "object") && discriminantOf(pair)))
      return true;
  }
  return discriminantOf([left, right].map((elements) => ({ kind: "tuple", elements }))) !== undefined;
}

/** No values fit two of the lists, so the values themselves say which one they are. */
export function areDisjoint(lists: readonly (readonly Element[])[]): boolean {
  return lists.every((list, index) => lists.slice(0, index).every((other) => arePairDisjoint(list, other)));
}
