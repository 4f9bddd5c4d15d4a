import type TS from "typescript";
import { keyOf, withoutUndefined } from "../../model/shape-queries.js";
import { annotationOf, isJsonBuilder, restTypeOf, signatureTargetOf } from "../calls/annotation.js";
import { declaredListOf, writesAlike } from "../calls/declared-list.js";
import { isOrdinary } from "../calls/ordinary.js";
import { differingTargets } from "../codecs/codec-type.js";
import type { Context } from "../context.js";
import { Refusal } from "../diagnostics.js";
import { isUnresolved } from "../types/builtins.js";
import { definedMembers, unionMembers } from "../types/markers.js";
import { shapeOf } from "../types/shape-of.js";
import { describeTarget, isSameTarget, resolveTarget } from "../types/target.js";
import { elementsOf } from "../types/tuple-elements.js";
import { DEEPEST_SEARCH, mentionsAnnotation } from "./mentions.js";
import { partsOf, signaturesOf } from "./type-parts.js";

// Whatever stands behind an annotated signature must write the same bytes, and take the hidden argument if calls pass one.

/** The shapes that a signature declares for its values, unless it leaves them to its callers. */
function declaredShapes(context: Context, signature: TS.Signature): string[] | undefined {
  try {
    return elementsOf(context, restTypeOf(context, signature))?.map(({ item }) =>
      keyOf(withoutUndefined(shapeOf(context, item))),
    );
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Why `actual` cannot stand behind the annotated `expected`, as the rest of a sentence about it. */
export function signatureFault(
  context: Context,
  actual: TS.Signature,
  expected: TS.Signature,
): string | undefined {
  const { position } = annotationOf(context, expected.declaration)!;
  const annotation = annotationOf(context, actual.declaration);
  // Calls for JSON pass only the user's values, and check those by the signature alone.
  if (
    isJsonBuilder(context, expected.declaration) &&
    (!annotation || isJsonBuilder(context, actual.declaration))
  )
    return undefined;
  if (!annotation) {
    if (isOrdinary(context, expected) && !context.ts.isConstructorDeclaration(expected.declaration!))
      return undefined;
    return "has no Variadic annotation, but is called through a signature that has one. Give it the same Variadic rest parameter, or write it in place as (...values) => ..., which takes that over.";
  }
  if (annotation.position !== position) {
    return `has ${annotation.position} parameters before its values, but is called through a signature with ${position}. Give both the same leading parameters.`;
  }
  const [own, wanted] = [actual, expected].map((signature) => signatureTargetOf(context, signature));
  const isComparable = own && wanted && !isUnresolved(context, own) && !isUnresolved(context, wanted);
  if (isComparable && !isSameTarget(resolveTarget(context, own), resolveTarget(context, wanted))) {
    return "is called through a signature with another target. Give both the same target.";
  }
  const [ownShapes, wantedShapes] = [actual, expected].map((signature) => declaredShapes(context, signature));
  const [ownList, wantedList] = [actual, expected].map((signature) => declaredListOf(context, signature));
  const differs =
    ownShapes && wantedShapes
      ? wantedShapes.some((shape, index) => shape !== (ownShapes[index] ?? ownShapes.at(-1)))
      : isOrdinary(context, actual) && ownList && wantedList && !writesAlike(ownList, wantedList);
  if (differs) {
    return "declares other types for its values than the signature it is called through. Give both the same types.";
  }
  return undefined;
}

/** The path to a function in `actual` that cannot stand where `expected` has an annotated one, and why. */
export function conformanceFault(
  context: Context,
  actual: TS.Type,
  expected: TS.Type,
  levels = DEEPEST_SEARCH,
): [path: string, fault: string] | undefined {
  const { ts, checker } = context;
  if (
    actual === expected ||
    !(actual.flags & ts.TypeFlags.StructuredType) ||
    !mentionsAnnotation(context, expected)
  )
    return undefined;
  const firstFault = <T>(
    items: Iterable<T>,
    faultOf: (item: T) => [string, string] | undefined,
  ): [string, string] | undefined => {
    for (const item of items) {
      const fault = faultOf(item);
      if (fault) return fault;
    }
    return undefined;
  };
  if (actual.isUnion())
    return firstFault(actual.types, (member) => conformanceFault(context, member, expected, levels));
  if (expected.isUnion()) {
    if (unionMembers(expected).includes(actual)) return undefined;
    const members = definedMembers(context, expected).filter((member) =>
      checker.isTypeAssignableTo(actual, member),
    );
    const faults = members.map((member) => conformanceFault(context, actual, member, levels));
    return faults.includes(undefined) ? undefined : faults[0];
  }
  const own = signaturesOf(actual);
  for (const signature of signaturesOf(expected)) {
    const [asked, filled] = (own.length === 1 && differingTargets(context, own[0]!, signature)) || [];
    // Constructors are left to the check at run time: a subclass may well have another format than its base.
    if (asked && expected.getCallSignatures().includes(signature))
      return [
        "",
        `has a codec parameter for ${describeTarget(context, asked)}, but is called through a signature that fills it for ${describeTarget(context, filled!)}. Give both the same Codec<T, Target>.`,
      ];
    if (own.length === 0 || !annotationOf(context, signature.declaration)) continue;
    const faults = own.map((each) => signatureFault(context, each, signature));
    if (!faults.includes(undefined)) return ["", faults[0]!];
  }
  if (levels === 0) return undefined;
  return firstFault(partsOf(context, expected), (part) => {
    if (!mentionsAnnotation(context, part.type)) return undefined;
    const inner = firstFault(
      part.of(actual),
      (type) => type && conformanceFault(context, type, part.type, levels - 1),
    );
    return inner && [part.step + inner[0], inner[1]];
  });
}
