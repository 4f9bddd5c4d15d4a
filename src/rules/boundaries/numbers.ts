import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { outermostWrapper } from "../../analysis/syntax.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { byteReadOf } from "../../flow/wire/byte-reads.js";
import { declarationsOf, isAccess, localUsesOf } from "../../flow/symbols/references.js";
import { isCall } from "../../flow/symbols/functions.js";
import { factsAt, isProbe } from "../casts/kind-tests.js";
import { rangeOf } from "../casts/number-range.js";
import { excerptOf } from "../definition/describe.js";
import type { Finding } from "../definition/rule.js";
import { replacementsFor } from "../suggestions/check.js";
import type { Replacement } from "../suggestions/claim.js";
import { describeSource } from "./advice.js";
import type { BoundaryQuery } from "./boundary.js";
import { isGuard, isTestOf } from "./checks.js";

// A number that is read from received bytes, and cast to an enum, a union of literals or a type parameter.

export const NUMBER_MESSAGES = {
  wireNumber:
    "This cast trusts that the number that `{{read}}` read from the wire has the type `{{type}}`. {{source}} {{advice}}",
};

function isChoiceOfNumbers(type: ts.Type): boolean {
  return unionMembers(type.getNonNullableType()).every(
    ({ flags }) => flags & (ts.TypeFlags.NumberLiteral | ts.TypeFlags.Enum),
  );
}

function valuesOf(type: ts.Type): number[] {
  return unionMembers(type).flatMap((each) => (each.isNumberLiteral() ? [each.value] : []));
}

/** An enum with a member for each of several bits. A count from 0 or 1 has a 3 before it has a 4. */
function mayBeFlags(type: ts.Type): boolean {
  const values = valuesOf(type);
  const bits = values.filter((value) => value > 0 && (value & (value - 1)) === 0);
  const isShifted = type.symbol?.declarations?.some((each) => each.getText().includes("<<"));
  return !!isShifted || (bits.length > 2 && !values.includes(3));
}

/** `(byte & 3) as 0 | 1 | 2 | 3` cannot be wrong. */
function coversRange(context: Context, operand: ts.Expression, target: ts.Type): boolean {
  const range = rangeOf(context, operand);
  const values = new Set(valuesOf(target));
  return (
    !!range &&
    [...values].filter((value) => Number.isInteger(value) && value >= range[0] && value <= range[1]).length >
      range[1] - range[0]
  );
}

/** `n in Op`, `Op[n] !== undefined`, `isOp(n)`, `known.includes(n)`, `n > Op.Last`, or a `switch` that has a default. */
function testsMembership(context: Context, use: ts.Node): boolean {
  const { parent } = outermostWrapper(ts, use);
  if (ts.isSwitchStatement(parent)) return parent.caseBlock.clauses.some(ts.isDefaultClause);
  if (ts.isBinaryExpression(parent))
    return /^(in|[<>]=?)$/.test(parent.operatorToken.getText()) && isTestOf(outermostWrapper(ts, parent));
  if (ts.isCallExpression(parent) && isGuard(context, parent)) return true;
  return (isAccess(parent) || isCall(parent)) && isTestOf(outermostWrapper(ts, parent));
}

function isChecked(context: Context, cast: ts.AssertionExpression, operand: ts.Expression): boolean {
  if (isProbe(cast) || testsMembership(context, cast)) return true;
  const { parent } = outermostWrapper(ts, cast);
  if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)) {
    const [first] = localUsesOf(context, parent.name);
    if (first && testsMembership(context, first)) return true;
  }
  if (!ts.isIdentifier(operand)) return false;
  const [variable] = declarationsOf(context, operand);
  const name = ts.getNameOfDeclaration(variable);
  const earlier =
    name && ts.isIdentifier(name) ? localUsesOf(context, name).filter(({ end }) => end <= cast.pos) : [];
  return (
    earlier.some((use) => !ts.isSwitchStatement(use.parent) && testsMembership(context, use)) ||
    factsAt(context, cast).some(({ test, is }) => typeof is === "object" && test.getText() === operand.text)
  );
}

export function numberFindingAt(
  query: BoundaryQuery,
  cast: ts.AssertionExpression,
  operand: ts.Expression,
): Finding<"wireNumber" | Replacement["messageId"]> | undefined {
  const { context } = query;
  const { checker } = context;
  const target = checker.getTypeFromTypeNode(cast.type);
  const isGeneric = target.isTypeParameter();
  if (!isGeneric && !isChoiceOfNumbers(target)) return undefined;
  // An operand that has an enum's type got it elsewhere.
  if (!(checker.getTypeAtLocation(operand).getNonNullableType().flags & ts.TypeFlags.Number))
    return undefined;
  if (coversRange(context, operand, target) || isChecked(context, cast, operand)) return undefined;
  const found = byteReadOf(context, operand);
  if (!found) return undefined;
  const type = cast.type.getText();
  const advice = isGeneric
    ? `A type parameter is only known to the caller, so add a codec parameter, as in \`(bytes: Uint8Array, number = codec<${type}>())\`, and call \`number.cast(value)\`.`
    : `Check it with \`cast<${type}>(value)\`.`;
  const read = excerptOf(ts.isCallExpression(found.read) ? found.read.expression : found.read);
  // A read throws already for a message that is too short. Flags may be combined to values that are no member.
  const isSafe = ts.isCallExpression(operand) && !mayBeFlags(target);
  const fixes = replacementsFor(context, { node: cast, operand: cast.expression, type: cast.type }).map(
    (fix) => ({ ...fix, keepsWireFormat: isSafe }),
  );
  return {
    node: cast,
    fixes,
    messageId: "wireNumber",
    data: { read, type, source: describeSource(query, found.source), advice },
  };
}
