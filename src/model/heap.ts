import { isSparse } from "../runtime/containers.js";
import { HEAP_PER_BYTE } from "../runtime/heap.js";
import { factsOf } from "./formats/layout/facts.js";
import type { ArrayWire, Wire } from "./formats/layout/wire.js";
import type { Field, ObjectShape, Shape } from "./shape.js";
import { allows, sortedFields } from "./shape-queries.js";

// How much heap decoded values take, in bytes, as measured in 64-bit V8. A type needs counting at run time only if
// some part of it can repeat and take more heap than its own bytes pay for.

/** What one more entry adds, with the spare room that a growing collection keeps. */
export const ENTRY_HEAP = { array: 16, tuple: 16, set: 40, map: 56, object: 200 } as const;

const POINTER = 8;
const ARRAY = 48;
/** An array that starts empty gets room for 17 elements with its first one. */
const GROWN_ARRAY = 184;
const TYPED_ARRAY = 184;
/** A typed array that is not empty also has a store. Its content pays for that, unless all bytes are pooled. */
const TYPED_ARRAY_STORE = 24;
const HIDDEN_CLASS = 104;
const KEY_DESCRIPTOR = 24;
const DICTIONARY_ENTRY = 72;

/** V8 keeps at most about this many of a constructor's members in the object itself. */
export const MOST_FAST_KEYS = 120;
/** With more, there are so many sets of keys that each object may need hidden classes of its own. */
const MOST_OPTIONAL_KEYS_FOR_SHARING = 8;

function indicesAmong(fields: readonly Pick<Field, "key">[]): number[] {
  return fields.filter(({ key }) => /^(0|[1-9]\d{0,9})$/.test(key)).map(({ key }) => Number(key));
}

/** Some of the keys are array indices, and too far apart for an array. */
export function hasSparseKeys(fields: readonly { key: string; optional?: boolean }[]): boolean {
  const count = Math.max(1, indicesAmong(fields.filter(({ optional }) => !optional)).length);
  return indicesAmong(fields).some((index) => isSparse(index, count));
}

/** With its required keys. Any other key adds `ENTRY_HEAP.object`. */
function objectHeap({ fields, index, readsSorted }: ObjectShape): number {
  const required = fields.filter(({ optional }) => !optional);
  const firstOptional = (readsSorted ? sortedFields(fields) : fields).findIndex(({ optional }) => optional);
  const leading = index ? 0 : firstOptional < 0 ? fields.length : firstOptional;
  const header = leading === 0 ? 56 : 24;
  const named =
    index || fields.length - required.length > MOST_OPTIONAL_KEYS_FOR_SHARING
      ? leading * (POINTER + KEY_DESCRIPTOR) + (required.length - leading) * (POINTER + HIDDEN_CLASS)
      : required.length * (fields.length > MOST_FAST_KEYS ? DICTIONARY_ENTRY : POINTER);
  const indices = indicesAmong(required);
  if (hasSparseKeys(fields)) return header + named + 144 + indices.length * DICTIONARY_ENTRY;
  return header + named + (indices.length === 0 ? 0 : 152 + 12 * Math.max(...indices));
}

/** A value without its entries, and without the values that it points to. */
function emptyHeapOf(shape: Shape): number {
  switch (shape.kind) {
    case "number":
      // Small integers are stored in place of a pointer.
      return shape.layers?.some((layer) => layer.kind === "bits" && layer.size < 32) ||
        /8|16/.test(shape.width ?? "")
        ? 0
        : 16;
    case "bigint":
    case "string":
      return 24;
    case "date":
      return 112;
    case "bytes":
      return TYPED_ARRAY;
    case "array":
      return shape.typedArray ? TYPED_ARRAY : ARRAY;
    case "tuple":
      return shape.elements.every(({ arity }) => arity === "one")
        ? ARRAY + POINTER * shape.elements.length
        : GROWN_ARRAY + ENTRY_HEAP.tuple * Math.max(0, shape.elements.length - 17);
    case "set":
      return 152;
    case "map":
      return 184;
    case "object":
      return objectHeap(shape);
    default:
      return 0;
  }
}

/** What a reader counts for a value itself. */
export function ownHeapOf(shape: Shape): number {
  const hasStore = shape.kind === "bytes" || (shape.kind === "array" && shape.typedArray);
  return emptyHeapOf(shape) + (hasStore ? TYPED_ARRAY_STORE : 0);
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

/** A value's excess is its heap less what its bytes pay for. `Node` is a shape or a wire. */
interface Excesses<Node> {
  /** The greatest excess of a value of this type. */
  of(node: Node): number;
  /** Notes a collection's entries, which are these values and `heap` more. */
  repeats(heap: number, ...nodes: Node[]): void;
}

function repeatsAnExcess<Node>(
  root: Node,
  excessOf: (node: Node, excesses: Excesses<Node>) => number,
): boolean {
  const known = new Map<Node, number | "open">();
  const repeated: [heap: number, nodes: Node[]][] = [];
  const excesses: Excesses<Node> = {
    repeats: (heap, ...nodes) => void repeated.push([heap, nodes]),
    of(node) {
      const excess = known.get(node);
      if (typeof excess === "number") return excess;
      // A type that holds itself repeats too. It is assumed to have no excess, which is then checked.
      if (excess === "open") {
        excesses.repeats(0, node);
        return 0;
      }
      known.set(node, "open");
      return known.set(node, excessOf(node, excesses)).get(node) as number;
    },
  };
  excesses.of(root);
  for (const [heap, nodes] of repeated)
    if (heap + sum(nodes.map((node) => excesses.of(node))) > 0) return true;
  return false;
}

function messagePackExcess(shape: Shape, excesses: Excesses<Shape>): number {
  if (shape.kind === "union")
    return Math.max(-HEAP_PER_BYTE, ...shape.members.map((member) => excesses.of(member)));
  const own = emptyHeapOf(shape) - HEAP_PER_BYTE * (shape.kind === "bytes" ? 2 : 1);
  if (shape.kind === "map") excesses.repeats(ENTRY_HEAP.map, shape.key, shape.value);
  if (shape.kind === "array" || shape.kind === "set") excesses.repeats(ENTRY_HEAP[shape.kind], shape.element);
  if (shape.kind === "tuple") {
    for (const { arity, item } of shape.elements)
      if (arity === "rest") excesses.repeats(ENTRY_HEAP.tuple, item);
    const excessOfElement = ({ arity, item }: (typeof shape.elements)[number]): number =>
      arity === "rest" ? 0 : Math.max(arity === "one" ? -Infinity : 0, excesses.of(item));
    return own + sum(shape.elements.map(excessOfElement));
  }
  if (shape.kind !== "object") return own;
  if (shape.index) excesses.repeats(ENTRY_HEAP.object - HEAP_PER_BYTE, shape.index.value);
  const excessOfField = ({ key, shape: value, optional }: Field): number => {
    // A peer may write a numeric key in one byte, and leave out any key that can be undefined.
    const keySize = Number.isNaN(Number(key)) ? 1 + key.length : 1;
    const excess = (optional ? ENTRY_HEAP.object : 0) + excesses.of(value) - HEAP_PER_BYTE * keySize;
    return allows(value, "undefined") ? Math.max(0, excess) : excess;
  };
  return own + sum(shape.fields.map(excessOfField));
}

export function messagePackNeedsCounting(packet: Shape): boolean {
  return repeatsAnExcess(packet, messagePackExcess);
}

/** Its elements are read in line, with no loop. */
function isUnrolled(wire: ArrayWire): boolean {
  return factsOf(wire).leaves < Infinity;
}

function spareRoomOf({ length, element }: ArrayWire): number {
  return length.kind === "trailing" || factsOf(element).least === 0 ? GROWN_ARRAY - ARRAY : 0;
}

/** What a layout's reader counts for a wire: all but the parts that it loops over or chooses among. */
export function fixedHeapOf(wire: Wire): number {
  if ("inner" in wire) return "nullable" in wire && wire.nullable ? 0 : fixedHeapOf(wire.inner);
  if (wire.kind === "choice" || wire.kind === "custom") return 0;
  const own = ownHeapOf(wire.shape);
  if (wire.kind === "struct")
    return own + sum(wire.members.map((member) => (member.repeats ? 0 : fixedHeapOf(member.wire))));
  if (wire.kind !== "array") return own;
  const count = isUnrolled(wire) ? factsOf(wire).least / factsOf(wire.element).least : 0;
  return own + (count > 0 ? count * (POINTER + fixedHeapOf(wire.element)) : spareRoomOf(wire));
}

function layoutExcess(wire: Wire, excesses: Excesses<Wire>): number {
  const paidBy = (part: Wire): number => (HEAP_PER_BYTE * factsOf(part).least) / 8;
  if ("inner" in wire) {
    const inner = excesses.of(wire.inner);
    if ("nullable" in wire && wire.nullable) return Math.max(0, inner) - paidBy(wire);
    // Only a prefix is sure to add bytes: padding may be empty.
    return "prefix" in wire ? inner - HEAP_PER_BYTE : inner;
  }
  if (wire.kind === "choice") return Math.max(...wire.members.map((member) => excesses.of(member)));
  if (wire.kind === "custom") return 0;
  const own = emptyHeapOf(wire.shape);
  if (wire.kind === "struct") {
    for (const member of wire.members) if (member.repeats) excesses.repeats(ENTRY_HEAP.tuple, member.wire);
    return own + sum(wire.members.map((member) => (member.repeats ? 0 : excesses.of(member.wire))));
  }
  if (wire.kind !== "array") return own - paidBy(wire);
  if (isUnrolled(wire)) return fixedHeapOf(wire) - paidBy(wire);
  excesses.repeats(ENTRY_HEAP.array, wire.element);
  const { length, element } = wire;
  const isFilled = length.kind === "fixed" && length.size > 0;
  return (
    own +
    spareRoomOf(wire) +
    (isFilled ? length.size * (ENTRY_HEAP.array + excesses.of(element)) : -paidBy(wire))
  );
}

export function layoutNeedsCounting(packet: Wire): boolean {
  return repeatsAnExcess(packet, layoutExcess);
}
