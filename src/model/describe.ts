import type { Element, Shape, Template } from "./shape.js";
import { sortedFields } from "./shape-queries.js";

function describeTemplate({ parts, holes }: Template): string {
  return `\`${parts.map((part, index) => part + (holes[index] ? `\${${holes[index]}}` : "")).join("")}\``;
}

export function describeElements<Item>(
  elements: readonly Element<Item>[],
  describeItem: (item: Item) => string,
): string {
  return elements
    .map(({ item, arity, label }) => {
      const text = (label ? `${label}: ` : "") + describeItem(item);
      return arity === "rest" ? `...${text}[]` : text;
    })
    .join(", ");
}

function describeTo(shape: Shape, levels: number): string {
  const inner = (member: Shape): string => (levels > 0 ? describeTo(member, levels - 1) : "...");
  switch (shape.kind) {
    case "number":
    case "bigint":
      return [...shape.ranges, ...shape.literals].join(" | ") || shape.kind;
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
      return "Date";
    case "bytes":
      return shape.isBuffer ? "Buffer" : "Uint8Array";
    case "array":
      return shape.typedArray ?? `Array<${inner(shape.element)}>`;
    case "set":
      return `Set<${inner(shape.element)}>`;
    case "map":
      return `Map<${inner(shape.key)}, ${inner(shape.value)}>`;
    case "tuple":
      return `[${describeElements(shape.elements, inner)}]`;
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

const descriptions = new WeakMap<Shape, string>();

/** A short spelling of the type, for messages and comments. */
export function describe(shape: Shape): string {
  let text = descriptions.get(shape);
  if (text === undefined) {
    text = describeTo(shape, 2);
    descriptions.set(shape, (text = text.length > 100 ? `${text.slice(0, 97)}...` : text));
  }
  return text;
}
