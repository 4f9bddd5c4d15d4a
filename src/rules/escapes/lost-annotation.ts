import ts from "typescript";
import { annotationOf } from "../../analysis/calls/annotation.js";
import { mentionsAnnotation } from "../../analysis/conformance/conformance.js";
import type { Context } from "../../analysis/context.js";
import { keyStep } from "../../analysis/diagnostics.js";
import { definedMembers, markerName, widthOf } from "../../analysis/types/markers.js";

const DEEPEST_MEMBER = 3;

function signaturesOf(type: ts.Type): ts.Signature[] {
  return [...type.getCallSignatures(), ...type.getConstructSignatures()];
}

/** Calls through this type are rewritten. `is<u8>` keeps the marker, but is a generated function already. */
export function isRewritten(context: Context, type: ts.Type): boolean {
  const signatures = signaturesOf(type);
  if (signatures.some(({ declaration }) => annotationOf(context, declaration))) return true;
  return !!signatures[0]?.typeParameters && type.getProperty(markerName("intrinsic")) !== undefined;
}

function isCallable(context: Context, type: ts.Type): boolean {
  const symbol = type.getSymbol();
  const isFunction =
    /^(Callable|Newable)?Function$/.test(symbol?.name ?? "") &&
    symbol!.declarations?.some((each) => context.program.isSourceFileDefaultLibrary(each.getSourceFile()));
  return isFunction || signaturesOf(type).length > 0;
}

/** Rules out the common receivers that can call nothing: primitives, widths, and lists of those. */
export function mayCall(context: Context, type: ts.Type, depth = 0): boolean {
  const { checker } = context;
  if (!(type.flags & ts.TypeFlags.StructuredOrInstantiable) || widthOf(context, type)) return false;
  const parts = type.isUnion()
    ? type.types
    : checker.isArrayType(type)
      ? [type.getNumberIndexType()!]
      : undefined;
  return !parts || depth >= DEEPEST_MEMBER || parts.some((part) => mayCall(context, part, depth + 1));
}

/** The path to a function in `actual` that needs the rewrite, but that `expected` lets be called without it. */
export function lostAnnotation(
  context: Context,
  actual: ts.Type,
  expected: ts.Type,
  depth = 0,
): string | undefined {
  const { checker } = context;
  const own = checker.getNonNullableType(actual);
  const targets = definedMembers(context, checker.getBaseConstraintOfType(expected) ?? expected);
  if (targets.includes(own)) return undefined;
  if (isRewritten(context, own)) {
    const isKept = targets.some((target) => isRewritten(context, target));
    return !isKept && targets.some((target) => isCallable(context, target)) ? "" : undefined;
  }
  const [target, other] = targets.filter((each) => each.flags & ts.TypeFlags.StructuredType);
  if (!target || other || depth >= DEEPEST_MEMBER || !mentionsAnnotation(context, own)) return undefined;
  const parts: [step: string, actual: ts.Type | undefined, expected: ts.Type | undefined][] =
    checker.isArrayLikeType(own)
      ? [["[]", own.getNumberIndexType(), target.getNumberIndexType()]]
      : own.getProperties().map((property) => {
          const wanted = target.getProperty(property.name);
          const type = wanted ? checker.getTypeOfSymbol(wanted) : target.getStringIndexType();
          return [keyStep(property.name), type && checker.getTypeOfSymbol(property), type];
        });
  parts.push([
    "()",
    own.getCallSignatures()[0]?.getReturnType(),
    target.getCallSignatures()[0]?.getReturnType(),
  ]);
  for (const [step, part, wanted] of parts) {
    const path = part && wanted && lostAnnotation(context, part, wanted, depth + 1);
    if (path !== undefined) return step + path;
  }
  return undefined;
}
