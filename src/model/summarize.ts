import type { Element, Shape, Template } from "./shape.js";
import { layerOf, sortedFields } from "./shape-queries.js";

function describeTemplate({ parts, holes }: Template): string {
  return `\`${parts.map((part, index) => part + (holes[index] ? `\${${holes[index]}}` : "")).join("")}\``;
}

function describeBits(shape: Shape): string | undefined {
  const bits = layerOf(shape, "bits");
  return bits && `Bits<${bits.size}${bits.signed ? ', "signed"' : ""}>`;
}

export function summarizeElements<Item>(
  elements: readonly Element<Item>[],
  summarizeItem: (item: Item) => string,
): string {
  return elements
    .map(({ item, arity, label }) => {
      const text = (label ? `${label}: ` : "") + summarizeItem(item);
      return arity === "rest" ? `...${text}[]` : text;
    })
    .join(", ");
}

function describeTo(shape: Shape, levels: number): string {
  const inner = (member: Shape): string => (levels > 0 ? describeTo(member, levels - 1) : "...");
  switch (shape.kind) {
    case "number":
    case "bigint":
      return [...shape.ranges, ...shape.literals].join(" | ") || describeBits(shape) || shape.kind;
    case "string": {
      const literals = shape.literals.map((literal) => JSON.stringify(literal));
      return [...literals, ...shape.templates.map(describeTemplate)].join(" | ") || "string";
    }
    case "boolean":
      return String(shape.only ?? "boolean");
    case "null":
    case "undefined":
      return shape.kind;
    case "date":
      return shape.mayBeText ? 'Date (as "2000-01-31T12:00:00.000Z")' : "Date";
    case "bytes":
      return shape.isBuffer ? "Buffer" : "Uint8Array";
    case "array":
      return shape.typedArray ?? `Array<${inner(shape.element)}>`;
    case "set":
      return `Set<${inner(shape.element)}>`;
    case "map":
      return `Map<${inner(shape.key)}, ${inner(shape.value)}>`;
    case "tuple":
      return `[${summarizeElements(shape.elements, inner)}]`;
    case "object":
      return (
        shape.name ??
        (shape.index
          ? "a record"
          : `{ ${sortedFields(shape.fields)
              .map(({ key }) => key)
              .join(", ")} }`)
      );
    case "union":
      return shape.members.map((member) => describeTo(member, levels)).join(" | ") || "never";
  }
}

const summaries = new WeakMap<Shape, string>();

/** A short spelling of the type's values, for messages and comments. It leaves out how a layout writes them. */
export function summarize(shape: Shape, longest = 100): string {
  let text = summaries.get(shape);
  if (text === undefined) summaries.set(shape, (text = describeTo(shape, 2)));
  return text.length > longest ? `${text.slice(0, longest - 3)}...` : text;
}
