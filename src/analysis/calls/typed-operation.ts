import type TS from "typescript";
import { formatOf } from "../../model/formats/formats.js";
import type { Format, TypedOperation } from "../../model/plan.js";
import type { Element, Shape } from "../../model/shape.js";
import { listElementsOf, membersOf } from "../../model/shape-queries.js";
import { summarize } from "../../model/summarize.js";
import { callsFunctions, planCodec } from "../codecs/plan.js";
import type { Context } from "../context.js";
import { Refusal, within } from "../diagnostics.js";
import type { Site, TypedSite } from "../site.js";
import { wireShapeOf } from "../sources/wire-type.js";
import { isPlainReference } from "../syntax.js";
import { checkAlternatives, checkShape, refuseOpaque } from "../types/format-rules.js";
import { checkedShapeOf, shapeOf } from "../types/shape-of.js";
import { ambiguous } from "./argument-types.js";
import { checkLiterals } from "./literal-range.js";

// Plans unpack, unpackFrom, is, cast, parse, codec and the functions of json, whose code comes from one type.

const EXAMPLES: Readonly<Record<Exclude<TypedOperation, "codec">, string>> = {
  unpack: "unpack<[u8, string]>(bytes)",
  unpackFrom: "unpackFrom<[u8, string]>(bytes, offset)",
  is: "is<u8>(value)",
  cast: "cast<u8>(value)",
  parse: 'parse<[string, i32]>(line, ",")',
  stringify: "json.stringify<User>",
  parseJson: "json.parse<User>(text)",
};

function listElements(shape: Shape): readonly Element[] {
  const elements = listElementsOf(shape);
  if (elements) return elements;
  throw new Refusal(
    "unpackable-type",
    `has the member ${summarize(shape)}, which is no list of values. Use a tuple or an array, or read one value with codec<T>().decode.`,
  );
}

function isPlainUnion(shape: Shape): boolean {
  return shape.kind === "union" && shape.members.length > 0 && shape.members.every(({ layers }) => !layers);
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
        `has type ${summarize(item)}, which a field of text cannot hold without a guess. Use one of string, a number, bigint, boolean and Date.`,
      );
    });
  });
}

/** `json.stringify` infers its type as `pack` does, since a value that is written has one. */
function stringifiedShapeOf(context: Context, call: TS.CallExpression, target: Format): Shape {
  const { ts, checker } = context;
  const [value] = call.arguments;
  if (!value || ts.isSpreadElement(value))
    throw ambiguous("The value is missing or spread. Pass it on its own.", value);
  const type = checker.getTypeOfSymbol(checker.getResolvedSignature(call)!.parameters[0]!);
  const plan = (): Shape => {
    const shape = wireShapeOf(
      context,
      type,
      call.typeArguments ? undefined : (trail) => trail.of(value),
      target,
    );
    checkShape(target, "argument", shape);
    checkLiterals(context, value, type);
    return shape;
  };
  return within("argument 1", plan, value);
}

export function planTypedOperation(
  context: Context,
  node: TypedSite["node"],
  operation: TypedOperation,
  target: Format,
): Site {
  const { ts, checker } = context;
  const keepsCallee = ts.isCallChain(node) || !isPlainReference(ts, node.expression);
  if (operation === "codec") {
    const plan = planCodec(context, node);
    if ("kind" in plan) return plan;
    const takesFunctions = callsFunctions(plan);
    return {
      kind: "typed",
      node,
      operation,
      ...plan,
      keepsCallee: keepsCallee || takesFunctions,
      takesFunctions,
    };
  }
  const written = node.typeArguments?.[0];
  const site = { kind: "typed", node, operation, target, keepsCallee, takesFunctions: false } as const;
  if (operation === "stringify" && ts.isCallExpression(node))
    return { ...site, shape: stringifiedShapeOf(context, node, target) };
  if (!written) {
    throw new Refusal(
      "missing-type-argument",
      `${operation === "parseJson" ? "json.parse" : operation} needs the type to check against, and never infers it. Write it out, as in ${EXAMPLES[operation]}.`,
      node,
    );
  }
  const format = formatOf(target);
  const plan = (): Shape => {
    const type = checker.getTypeFromTypeNode(written);
    if (operation === "is" || operation === "cast") return refuseOpaque(checkedShapeOf(context, type));
    if (target.kind === "json") {
      const isRead = operation === "parseJson";
      const shape = refuseOpaque(shapeOf(context, type, isRead ? "json" : "json value"));
      checkShape(target, isRead ? "codec" : "argument", shape);
      return shape;
    }
    const shape = shapeOf(context, type);
    if (operation === "parse") checkParsable(shape);
    else membersOf(shape).forEach(listElements);
    if (format.isSelfDescribing) return refuseOpaque(shape);
    for (const member of isPlainUnion(shape) ? membersOf(shape) : [shape])
      checkShape(target, "packet", member);
    return shape;
  };
  const shape = within("type argument T", plan, written);
  if (!format.isSelfDescribing && isPlainUnion(shape))
    checkAlternatives(target, membersOf(shape).map(listElements));
  const takesFunctions = format.callsFunctions(shape, false);
  return { ...site, shape, keepsCallee: keepsCallee || takesFunctions, takesFunctions };
}
