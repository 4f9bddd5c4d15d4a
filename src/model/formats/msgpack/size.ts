import type { Element, Shape } from "../../shape.js";
import { WIDTH_SIZES } from "../../sizes.js";
import type { Size } from "../../wire-size.js";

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

export function messagePackSize(shape: Shape, enclosing: readonly Shape[] = []): Size {
  if (enclosing.includes(shape) || enclosing.length > 6) return [1, Infinity];
  const inner = (member: Shape): Size => messagePackSize(member, [...enclosing, shape]);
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
