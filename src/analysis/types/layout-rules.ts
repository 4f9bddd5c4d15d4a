import { describe } from "../../model/describe.js";
import type { RawFormat } from "../../model/plan.js";
import type { ArrayShape, BytesShape, Element, Shape, StringShape } from "../../model/shape.js";
import { allows, discriminantOf, tagOf } from "../../model/shape-queries.js";
import { leastRawSize } from "../../model/sizes.js";
import { keyStep, Refusal, within } from "../diagnostics.js";

// An untagged format says nothing about itself, so every type whose bytes would be a guess is refused.

function guess(problem: string, fix: string): Refusal {
  return new Refusal("ambiguous-layout", `${problem}. ${fix}.`);
}

function checkExtent(shape: StringShape | BytesShape | ArrayShape, layout: RawFormat, isLast: boolean): void {
  const { extent } = shape;
  if (extent === undefined && !layout.length) {
    throw guess(
      "needs a length, and the layout has no prefix for it",
      'Give the layout a "length" option, or use Prefixed, Fixed, CString or Trailing',
    );
  }
  if (extent === "mixed" || (typeof extent === "number" && (extent < 0 || !Number.isInteger(extent)))) {
    throw guess(
      "has no single prefix or size",
      "Use one of Prefixed, Fixed, CString and Trailing, with a literal width or a whole size",
    );
  }
  if (extent === "trailing" && !isLast) {
    throw guess("is Trailing, but other values can follow it", "Put it last, or give it a prefix");
  }
  if (
    shape.kind === "string" &&
    layout.text === "utf16le" &&
    typeof extent === "number" &&
    extent % 2 !== 0
  ) {
    throw guess(`has a Fixed size of ${extent} bytes, which splits a UTF-16 unit`, "Use an even size");
  }
}

const INSTEAD = {
  date: "Pack a number of the width and unit that the protocol uses, such as f64(date.getTime())",
  map: "Pack an array of its entries",
  set: "Pack an array of its members",
  null: "Leave it out, or pack the value that the protocol uses for none",
  undefined: "Leave it out, or pack the value that the protocol uses for none",
} as const;

const OPTIONAL_FIX = "Narrow it, or spread it only when it is there, as in ...(id === undefined ? [] : [id])";

function checkRepeated(element: Shape, layout: RawFormat, enclosing: Set<Shape>): void {
  checkShape(element, layout, false, enclosing);
  if (leastRawSize(element, layout) === 0) {
    throw guess(
      "takes no bytes, so nothing would bound how many are read",
      "Use an element with at least one byte",
    );
  }
}

/** `seen` holds the shapes that passed, or are being checked, where others may follow them. */
function checkShape(
  shape: Shape,
  layout: RawFormat,
  isLast: boolean,
  seen: Set<Shape>,
  open = new Set<Shape>(),
): void {
  if (open.has(shape)) throw guess("contains itself, so it never ends", "Hold the nested values in an array");
  if (seen.has(shape)) return;
  if (!isLast) seen.add(shape);
  const checkMember = (step: string, member: Shape, isLastMember: boolean): void =>
    within(step, () => checkShape(member, layout, isLast && isLastMember, seen, new Set([...open, shape])));

  switch (shape.kind) {
    case "boolean":
      return;
    case "number":
    case "bigint": {
      if (shape.width) return;
      const example = shape.kind === "number" ? "i16(value)" : "i64(value)";
      throw guess(
        `has type ${describe(shape)}, which has no single width`,
        `Declare one, or convert it as in ${example}`,
      );
    }
    case "string":
    case "bytes":
      return checkExtent(shape, layout, isLast);
    case "array":
      checkExtent(shape, layout, isLast);
      return within("[]", () => checkRepeated(shape.element, layout, seen));
    case "tuple":
      return shape.elements.forEach(({ item, arity }, index) => {
        if (arity === "rest")
          throw guess("is a tuple of varying length", "Make the repeated part an array of its own");
        checkMember(`[${index}]`, item, index === shape.elements.length - 1);
      });
    case "object":
      if (shape.index) throw guess("has an index signature", INSTEAD.map);
      if (!shape.ordered) {
        throw guess(
          "is an object whose order has no single declaration",
          "Declare its members in one interface or type alias, or use a tuple",
        );
      }
      return shape.fields.forEach((field, index) =>
        checkMember(keyStep(field.key), field.shape, index === shape.fields.length - 1),
      );
    case "union":
      if (shape.members.length === 0)
        throw guess("has type never", "Give it a type, such as u8[] for an empty array");
      if (allows(shape, "undefined") || allows(shape, "null"))
        throw guess("is optional, and a layout has no mark for absence", OPTIONAL_FIX);
      throw guess(
        `has type ${describe(shape)}, a union of different wire types`,
        "Narrow it first, and pack a tag byte of your own before it",
      );
    default:
      throw guess(`has type ${describe(shape)}, which has no layout of its own`, INSTEAD[shape.kind]);
  }
}

/** Checks one value of a packet. A rest element repeats with no count; it can be read only at the end. */
export function checkLayoutValue({ item, arity }: Element, layout: RawFormat, isLast: boolean): void {
  if (arity === "rest") checkRepeated(item, layout, new Set());
  else checkShape(item, layout, isLast, new Set());
}

/** Tuples of one packet type must start with literals of one wire type, which tell them apart. */
export function checkLayoutAlternatives(alternatives: readonly (readonly Element[])[]): void {
  if (alternatives.length < 2) return;
  const firsts = alternatives.map((elements) => elements.slice(0, 1));
  const wireTypes = firsts.flat().map(({ item }) => `${tagOf(item)} ${"extent" in item ? item.extent : ""}`);
  if (
    !discriminantOf(firsts.map((elements) => ({ kind: "tuple", elements }))) ||
    new Set(wireTypes).size > 1
  ) {
    throw new Refusal(
      "ambiguous-layout",
      "The packet is a union of tuples that a layout cannot tell apart. Start each with its own literal of one width, as in [1 & u8, i16] | [2 & u8, string].",
    );
  }
}
