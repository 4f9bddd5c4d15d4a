import { describe } from "../../model/describe.js";
import type { Format, RawFormat, TypedOperation } from "../../model/plan.js";
import type { Element, Shape } from "../../model/shape.js";
import { listElementsOf, membersOf } from "../../model/shape-queries.js";
import type { Context } from "../context.js";
import { Refusal, within } from "../diagnostics.js";
import type { TypedSite } from "../site.js";
import { isPlainReference } from "../syntax.js";
import { checkLayoutAlternatives, checkLayoutValue } from "../types/layout-rules.js";
import { shapeOf } from "../types/shape-of.js";

// Plans unpack, unpackFrom, is, cast and parse, whose code comes from their type argument.

const EXAMPLES: Readonly<Record<TypedOperation, string>> = {
  unpack: "unpack<[u8, string]>(bytes)",
  unpackFrom: "unpackFrom<[u8, string]>(bytes, offset)",
  is: "is<u8>(value)",
  cast: "cast<u8>(value)",
  parse: 'parse<[string, i32]>(line, ",")',
};

function listElements(shape: Shape): readonly Element[] {
  const elements = listElementsOf(shape);
  if (elements) return elements;
  throw new Refusal(
    "unpackable-type",
    `has the member ${describe(shape)}, which is no list of values. Use a tuple or an array.`,
  );
}

function checkLayoutPacket(shape: Shape, layout: RawFormat): void {
  for (const member of membersOf(shape)) {
    if (member.kind === "array" && member.extent !== undefined) {
      throw new Refusal(
        "ambiguous-layout",
        "is the list of a packet's values, which has no prefix. Put the array in a tuple: [Prefixed<...>].",
      );
    }
    listElements(member).forEach((element, index, elements) =>
      within(`[${element.label ?? index}]`, () => {
        const isLast = index === elements.length - 1;
        if (element.arity === "rest" && !isLast) {
          throw new Refusal(
            "ambiguous-layout",
            "repeats with no count, but other values follow it. Put it last, or make it an array.",
          );
        }
        checkLayoutValue(element, layout, isLast);
      }),
    );
  }
}

function checkParsable(shape: Shape): void {
  if (shape.kind === "union")
    throw new Refusal("unparsable-type", "is a union. Parse into one tuple, and narrow the result.");
  listElements(shape).forEach(({ item, label }, index) => {
    const [core, other] = membersOf(item).filter(({ kind }) => kind !== "undefined" && kind !== "null");
    if (!other && (!core || ["string", "number", "bigint", "boolean", "date"].includes(core.kind))) return;
    within(`[${label ?? index}]`, () => {
      throw new Refusal(
        "unparsable-type",
        `has type ${describe(item)}, which a field of text cannot hold without a guess. Use one of string, a number, bigint, boolean and Date.`,
      );
    });
  });
}

export function planTypedOperation(
  context: Context,
  node: TypedSite["node"],
  operation: TypedOperation,
  target: Format,
): TypedSite {
  const { ts, checker } = context;
  const written = node.typeArguments?.[0];
  if (!written) {
    throw new Refusal(
      "missing-type-argument",
      `${operation} needs the type to check against, and never infers it. Write it out, as in ${EXAMPLES[operation]}.`,
      node,
    );
  }
  const plan = (): Shape => {
    const shape = shapeOf(context, checker.getTypeFromTypeNode(written));
    if (operation === "parse") checkParsable(shape);
    else if (target.kind === "raw") checkLayoutPacket(shape, target);
    else if (operation !== "is" && operation !== "cast") membersOf(shape).forEach(listElements);
    return shape;
  };
  const shape = within("type argument T", plan, written);
  if (target.kind === "raw") checkLayoutAlternatives(membersOf(shape).map(listElements));
  const keepsCallee = ts.isCallChain(node) || !isPlainReference(ts, node.expression);
  return { kind: "typed", node, operation, target, shape, keepsCallee };
}
