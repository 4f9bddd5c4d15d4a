import type { Field, Shape } from "./shape.js";
import { allows, isScalar, membersOf, partsOfShape } from "./shape-queries.js";

/**
 * Whether a value could fit one member while another, which fails, declares a key that the first would drop.
 * It may say yes needlessly: `runtime/rivals.ts` then decides for each value.
 */
export function hasRivals(members: readonly Shape[]): boolean {
  const compared = new Map<Shape, Set<Shape>>();
  const anyDeclaresMore = (rivals: readonly Shape[], others: readonly Shape[]): boolean =>
    rivals
      .flatMap(membersOf)
      .some((rival) => others.flatMap(membersOf).some((other) => declaresMore(rival, other)));
  const declaresMore = (rival: Shape, other: Shape): boolean => {
    if (rival === other || isScalar(rival) || isScalar(other) || compared.get(rival)?.has(other))
      return false;
    compared.set(rival, (compared.get(rival) ?? new Set<Shape>()).add(other));
    if (other.kind !== "object") return anyDeclaresMore(partsOfShape(rival), partsOfShape(other));
    if (rival.kind !== "object") return rival.kind === "map";
    return (
      rival.index !== undefined ||
      rival.fields.some(({ key, shape }) => {
        const shared = other.fields.find((field) => field.key === key);
        return !shared || (shape !== shared.shape && anyDeclaresMore([shape], [shared.shape]));
      })
    );
  };
  return anyDeclaresMore(members, members);
}

/** A value without this key does not fit. */
export function isRequired({ shape, optional, isExact }: Field): boolean {
  return !optional && (isExact ?? !allows(shape, "undefined"));
}

/** The required fields of a member that not all members declare. A value that lacks one is another member. */
export function distinguishingFieldsOf(member: Shape, members: readonly Shape[]): Field[] {
  const isShared = (key: string): boolean =>
    members.every((other) => other.kind === "object" && other.fields.some((field) => field.key === key));
  return member.kind === "object"
    ? member.fields.filter((field) => isRequired(field) && !isShared(field.key))
    : [];
}
