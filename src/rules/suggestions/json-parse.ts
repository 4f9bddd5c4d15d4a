import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { refusalsIn, within } from "../../analysis/diagnostics.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { checkShape } from "../../analysis/types/format-rules.js";
import { shapeOf } from "../../analysis/types/shape-of.js";
import { isJsonParse } from "../../flow/wire/decoders.js";
import type { Shape } from "../../model/shape.js";
import { Draft } from "./builders/draft.js";
import {
  asArgument,
  operandOf,
  unlessRefused,
  withNeedlessParentheses,
  type Claim,
  type Replacement,
} from "./claim.js";
import { expectedTypeTextOf } from "./expected-type.js";
import { importAt, replace } from "./imports.js";
import { holdsDate, holdsError, mayBeUndefined } from "./libraries.js";
import { isTestedAfterwards } from "./own-tests.js";
import { isSyntaxErrorExpected } from "./syntax-errors.js";

// Puts `json.parse` in the place of a cast.

/** `JSON.parse(text)` with no reviver, which may give anything. */
function plainParseOf(context: Context, operand: ts.Expression): ts.CallExpression | undefined {
  const { checker } = context;
  const call = skipWrappers(ts, operand);
  if (!ts.isCallExpression(call) || !isJsonParse(context, call.expression)) return undefined;
  const [text, reviver] = call.arguments;
  if (!text || reviver || ts.isSpreadElement(text)) return undefined;
  return checker.isTypeAssignableTo(checker.getTypeAtLocation(text), checker.getStringType())
    ? call
    : undefined;
}

function requireReadable(context: Context, type: ts.Type): Shape {
  const shape = shapeOf(context, type, "json");
  checkShape({ kind: "json" }, "codec", shape);
  return shape;
}

/** None if `json.parse` cannot read the type. */
function readableShapeOf(context: Context, type: ts.Type): Shape | undefined {
  return unlessRefused(() => requireReadable(context, type));
}

/** Which part of a type JSON cannot carry, if any. Without it, the user would see advice and no suggestion. */
export function obstacleToJsonParse(context: Context, type: ts.Type, place: ts.Node): string | undefined {
  try {
    within("T", () => requireReadable(context, type));
    return undefined;
  } catch (error) {
    const [refusal] = refusalsIn(error);
    return refusal!.name === "unpackable-type" ? refusal!.toDiagnostic(place).message : undefined;
  }
}

/** What a program that was right would notice after the change to `json.parse`. */
function cautionFor(context: Context, node: ts.Expression, shape: Shape): string | undefined {
  if (holdsDate(shape)) return "It gives a Date where `JSON.parse` gave its text.";
  if (holdsError(shape)) return "It refuses the `{}` that `JSON.stringify` writes for an Error.";
  if (isSyntaxErrorExpected(context, node)) return "Bad text then throws a VariadicError, not a SyntaxError.";
  return isTestedAfterwards(context, node)
    ? "A wrong value then throws before the code can test it."
    : undefined;
}

function replaceParse(
  context: Context,
  { node, operand }: Pick<Claim, "node" | "operand">,
  type: ts.Type,
  typeText: string,
): Replacement | undefined {
  const parse = plainParseOf(context, operand);
  const shape = parse && readableShapeOf(context, type);
  const json = shape && importAt(context, node, "json", "value");
  if (!json) return undefined;
  // The argument keeps its comments and line breaks.
  const argument = parse.getSourceFile().text.slice(parse.arguments.pos, parse.end - 1);
  const call = replace(withNeedlessParentheses(node), `${json.name}.parse<${typeText}>(${argument})`);
  const caution = cautionFor(context, node, shape);
  return {
    messageId: "useJsonParse",
    data: { caution: caution ? ` ${caution}` : "" },
    edits: [...json.edits, call],
    keepsWireFormat: !caution,
  };
}

export function toJsonParse(context: Context, claim: Claim, type: ts.Type): Replacement | undefined {
  return replaceParse(context, claim, type, claim.type.getText());
}

/** For `message = JSON.parse(text)` and `handle(JSON.parse(text))`, whose type is written elsewhere. */
export function toJsonParseOfExpected(
  context: Context,
  value: ts.Expression,
  expected: ts.Type,
): Replacement | undefined {
  const draft = new Draft(context);
  const typeText = plainParseOf(context, value) && expectedTypeTextOf(draft, value, expected);
  const replacement = typeText && replaceParse(context, { node: value, operand: value }, expected, typeText);
  if (!replacement) return undefined;
  draft.add(value.getSourceFile(), ...replacement.edits);
  return { ...replacement, edits: draft.edits };
}

/** For a parsed value that `cast` would refuse. The copy takes time and is another object, so the user decides. */
export function toJsonCopy(context: Context, claim: Claim, type: ts.Type): Replacement | undefined {
  const shape = claim.encoding === "json" && readableShapeOf(context, type);
  // `JSON.stringify` gives no text for a member that is missing.
  const json = shape && !mayBeUndefined(shape) && importAt(context, claim.node, "json", "value");
  if (!json) return undefined;
  const text = `${json.name}.parse<${claim.type.getText()}>(JSON.stringify(${asArgument(operandOf(context, claim))}))`;
  return {
    messageId: "useJsonCopy",
    edits: [...json.edits, replace(claim.node, text)],
    keepsWireFormat: false,
  };
}
