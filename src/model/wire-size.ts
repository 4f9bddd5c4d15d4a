import { factsOf } from "./formats/layout/facts.js";
import { LayoutFault } from "./formats/layout/fault.js";
import { wireOf } from "./formats/layout/lower.js";
import type { Format, LayoutTarget } from "./plan.js";
import type { Element, Shape } from "./shape.js";
import { WIDTH_SIZES } from "./sizes.js";

/** The fewest and the most bytes that a value is written as. */
export type Size = readonly [least: number, most: number];

function exactly(bytes: number): Size {
  return [bytes, bytes];
}

function sum(sizes: readonly Size[]): Size {
  return sizes.reduce<Size>((total, size) => [total[0] + size[0], total[1] + size[1]], [0, 0]);
}

function eitherOf(sizes: readonly Size[]): Size {
  if (sizes.length === 0) return [0, 0];
  return [Math.min(...sizes.map(([least]) => least)), Math.max(...sizes.map(([, most]) => most))];
}

function repeated([least, most]: Size, arity: Element["arity"]): Size {
  return arity === "one" ? [least, most] : [0, arity === "rest" ? Infinity : most];
}

function headerSize([least, most]: Size): Size {
  const bytes = (count: number): number => (count < 16 ? 1 : count < 0x10000 ? 3 : 5);
  return [bytes(least), bytes(most)];
}

function textSize(text: string): Size {
  const { length } = new TextEncoder().encode(text);
  return exactly(length + (length < 32 ? 1 : length < 0x100 ? 2 : length < 0x10000 ? 3 : 5));
}

function taggedSize(shape: Shape, enclosing: readonly Shape[]): Size {
  if (enclosing.includes(shape) || enclosing.length > 6) return [1, Infinity];
  const inner = (member: Shape): Size => taggedSize(member, [...enclosing, shape]);
  const counted = (members: readonly Pick<Element, "arity">[]): Size =>
    sum(members.map(({ arity }) => repeated([1, 1], arity)));
  switch (shape.kind) {
    case "number":
      return shape.width ? exactly(1 + WIDTH_SIZES[shape.width]) : [1, 9];
    case "bigint":
      return exactly(9);
    case "boolean":
    case "null":
    case "undefined":
      return exactly(1);
    case "date":
      return [6, 15];
    case "string":
      return shape.literals.length > 0 && shape.templates.length === 0
        ? eitherOf(shape.literals.map(textSize))
        : [1, Infinity];
    case "bytes":
      return [2, Infinity];
    case "tuple":
      return sum([
        headerSize(counted(shape.elements)),
        ...shape.elements.map(({ item, arity }) => repeated(inner(item), arity)),
      ]);
    case "object": {
      const entries = shape.fields.map(({ key, shape: value, optional }) => ({
        size: sum([textSize(key), inner(value)]),
        arity: optional ? ("optional" as const) : ("one" as const),
      }));
      const [least, most] = sum([
        headerSize(counted(entries)),
        ...entries.map(({ size, arity }) => repeated(size, arity)),
      ]);
      return [least, shape.index ? Infinity : most];
    }
    case "union":
      return eitherOf(shape.members.map(inner));
    default:
      return [1, Infinity];
  }
}

/** Bit fields take fractions of a byte. */
function layoutSize(shape: Shape, layout: LayoutTarget): Size {
  try {
    const { least, most } = factsOf(wireOf(shape, layout));
    return [least / 8, most / 8];
  } catch (error) {
    // A part of a list that a custom function writes needs no wire of its own.
    if (error instanceof LayoutFault) return [0, Infinity];
    throw error;
  }
}

export function sizeOf(shape: Shape, format: Format): Size {
  return format.kind === "layout" ? layoutSize(shape, format) : taggedSize(shape, []);
}

export function describeSize([least, most]: Size): string {
  if (!Number.isInteger(least)) return least * 8 === 1 ? "1 bit" : `${least * 8} bits`;
  if (most === Infinity) return `${least} or more bytes`;
  if (least !== most) return `${least} to ${most} bytes`;
  return least === 1 ? "1 byte" : `${least} bytes`;
}
