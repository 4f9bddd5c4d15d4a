import { hasSparseKeys, MOST_FAST_KEYS } from "../../heap.js";
import type { Field, ObjectShape, Shape } from "../../shape.js";
import {
  allows,
  discriminantOf,
  isScalar,
  listElementsOf,
  membersOf,
  partsOfShape,
  type Discriminant,
} from "../../shape-queries.js";
import { needsConversion } from "./revive-shape.js";

// Which types the fast reader takes on. It leaves the others to `JSON.parse`.

const ANY_SCALAR: readonly Shape[] = [
  { kind: "string", literals: [], templates: [] },
  { kind: "number", ranges: [], literals: [] },
  { kind: "boolean" },
  { kind: "null" },
];

function takesOf(shape: Shape): ObjectShape["takes"] {
  return shape.kind === "object" ? shape.takes : undefined;
}

/** The members of a type that have a text. Of `unknown`, only scalars: `JSON.parse` is quicker for the rest. */
export function scannedMembersOf(shape: Shape): readonly Shape[] {
  const members = membersOf(shape);
  if (!members.some(takesOf)) return members.filter(({ kind }) => kind !== "undefined");
  return members.some((member) => takesOf(member) === "anything")
    ? ANY_SCALAR
    : members.filter(({ kind }) => kind === "null");
}

/** `JSON.stringify` leaves out a key whose value is undefined. */
export function mayBeMissing({ optional, shape }: Field): boolean {
  return optional || allows(shape, "undefined") || takesOf(shape) === "anything";
}

/** Every value has the same keys, and the declaration gives their likely order. */
export function hasFixedKeys({ fields, ordered, index }: ObjectShape): boolean {
  return !index && (ordered || fields.length < 2) && !fields.some(mayBeMissing);
}

function isScannableObject(shape: ObjectShape): boolean {
  const { fields, index } = shape;
  if (shape.takes || shape.opaque || fields.length > MOST_FAST_KEYS) return false;
  if (index) return fields.length === 0 && !index.numbers;
  // Other objects get their keys by assignment, which does not suit `__proto__` or a great index.
  return hasFixedKeys(shape) || !(fields.some(({ key }) => key in Object.prototype) || hasSparseKeys(fields));
}

/** The limits on size keep each generated function, and its stack frame, small. */
export function isScannable(shape: Shape): boolean {
  if (shape.kind === "object") return isScannableObject(shape);
  const elements = listElementsOf(shape);
  return (
    !!elements &&
    elements.length <= MOST_FAST_KEYS &&
    elements.slice(0, -1).every(({ arity }) => arity !== "rest")
  );
}

/** The discriminant of containers with the same bracket, if it can be found without reading other values. */
export function scannedDiscriminantOf(members: readonly Shape[]): Discriminant | undefined {
  const discriminant = discriminantOf(members);
  return discriminant?.member === 0 || typeof discriminant?.member === "string" ? discriminant : undefined;
}

/** The containers among a union's members, by their opening bracket. */
export function containersByBracket(members: readonly Shape[]): [bracket: string, group: Shape[]][] {
  return [
    ["{", members.filter(({ kind }) => kind === "object")],
    ["[", members.filter(listElementsOf)],
  ];
}

const MOST_ATTEMPTS = 8;

/**
 * Whether a union's members can be tried one after another. A member that is read to its end declares every key of
 * the text, so the slow reader accepts the text too, and with no conversion it does not matter as which member.
 * Attempts within attempts could take exponential time.
 */
export function canTryInTurn(members: readonly Shape[]): boolean {
  if (members.length > MOST_ATTEMPTS || members.some(needsConversion)) return false;
  const parts = new Set(members);
  for (const shape of parts) for (const part of partsOfShape(shape)) if (!isScalar(part)) parts.add(part);
  return [...parts]
    .flatMap((part) => containersByBracket(membersOf(part)))
    .every(([, group]) => group.length < 2 || scannedDiscriminantOf(group));
}
