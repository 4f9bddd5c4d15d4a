import ts from "typescript";
import { codecTypeOf, targetOfCodec } from "../../analysis/codecs/codec-type.js";
import { partsOf } from "../../analysis/conformance/type-parts.js";
import { perProgram, type Context } from "../../analysis/context.js";
import { refusalsIn } from "../../analysis/diagnostics.js";
import { planFile } from "../../analysis/file.js";
import { outlineOf } from "../../analysis/outline.js";
import { contextualTypeAt } from "../../analysis/symbols.js";
import { isUnresolved } from "../../analysis/types/builtins.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { isObjectType } from "../../analysis/sources/members.js";
import { givesPrimitive } from "../../analysis/conformance/assignments.js";
import { excerptOf } from "../definition/describe.js";
import { differOnWire } from "./difference.js";
import type { Loss } from "./loss.js";
import { inheritedTypesOf } from "./restated.js";

// The checker lets `const hp: Codec<u16> = codec<number>()` pass, but the codec keeps the bytes that it was made for.

const DEEPEST_CODEC = 3;

/** For each type, the most levels that were searched in vain, or true. */
const searches = perProgram<ts.Program, Map<ts.Type, number | true>>(() => new Map());

function holdsCodec(context: Context, type: ts.Type, levels: number): boolean {
  if (type.isUnion()) return type.types.some((member) => holdsCodec(context, member, levels));
  if (!isObjectType(context, type)) return false;
  const known = searches(context, context.program);
  const searched = known.get(type) ?? -1;
  if (searched === true || searched >= levels) return searched === true;
  const found =
    !!codecTypeOf(context, type) ||
    (levels > 0 && partsOf(context, type).some((part) => holdsCodec(context, part.type, levels - 1)));
  known.set(type, found || levels);
  return found;
}

/** The value types of a codec in `actual` and of the one that `expected` has in its place, if their bytes differ. */
function mismatchIn(
  context: Context,
  actual: ts.Type,
  expected: ts.Type,
  levels: number,
): ts.Type[] | undefined {
  if (actual === expected || !holdsCodec(context, expected, levels)) return undefined;
  if (actual.isUnion())
    return actual.types.map((member) => mismatchIn(context, member, expected, levels)).find(Boolean);
  if (expected.isUnion()) {
    const fitting = unionMembers(expected).filter((member) =>
      context.checker.isTypeAssignableTo(actual, member),
    );
    const mismatches = fitting.map((member) => mismatchIn(context, actual, member, levels));
    return mismatches.every(Boolean) ? mismatches[0] : undefined;
  }
  const [own, wanted] = [actual, expected].map((type) => codecTypeOf(context, type));
  if (wanted) {
    const format = own && !isUnresolved(context, own.target) && targetOfCodec(context, own).target;
    const differs =
      format && format.kind !== "overload" && differOnWire(context, own.value, wanted.value, format);
    return differs ? [own.value, wanted.value] : undefined;
  }
  return (levels > 0 ? partsOf(context, expected) : [])
    .flatMap((part) =>
      part.of(actual).map((type) => type && mismatchIn(context, type, part.type, levels - 1)),
    )
    .find(Boolean);
}

/** The places in a file where a codec, or something that holds one, is given a type with other bytes. */
export function codecLossesIn(context: Context, file: ts.SourceFile): Loss[] {
  const { checker } = context;
  // The checker's type of these calls is not the one that their codecs are for.
  const excused: ts.Node[] = planFile(context, file).sites.flatMap((site) =>
    site.kind === "codec-arguments" && site.fills.some(({ isDeclared }) => isDeclared) ? site.node : [],
  );
  const losses: Loss[] = [];
  // Inner places come first, so that a callback is not reported again for what it returns.
  for (const { node, isHandedOn } of outlineOf(ts, file).places.toReversed()) {
    if (!(isHandedOn || ts.isSatisfiesExpression(node.parent)) || givesPrimitive(context, node)) continue;
    const contextual = contextualTypeAt(context, node as ts.Expression);
    const expected = (contextual ? [contextual] : inheritedTypesOf(context, node.parent)).filter((type) =>
      holdsCodec(context, type, DEEPEST_CODEC),
    );
    if (expected.length === 0 || excused.some(({ pos, end }) => node.pos <= pos && end <= node.end)) continue;
    try {
      const actual = checker.getTypeAtLocation(node);
      const mismatch = expected.map((type) => mismatchIn(context, actual, type, DEEPEST_CODEC)).find(Boolean);
      if (!mismatch) continue;
      const [written, declared] = mismatch.map((type) => checker.typeToString(type));
      const data = { value: excerptOf(node), written: written!, declared: declared! };
      losses.push({ messageId: "codec", data, node, restored: undefined });
      excused.push(node);
    } catch (error) {
      // A layout whose options the build cannot read has an error of its own.
      refusalsIn(error);
    }
  }
  return losses;
}
