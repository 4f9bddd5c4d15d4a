import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { branchesOf, skipWrappers } from "../../analysis/syntax.js";
import { isMarker, unionMembers, widthOf } from "../../analysis/types/markers.js";
import { numericValueOf } from "../../analysis/types/scalar-shape.js";
import { declaredNameOf } from "../../flow/symbols/references.js";
import { fitsWidth, type Width } from "../../runtime/ranges.js";
import { rangeOf } from "./number-range.js";

// Finds a width in the type of a cast that its operand is not certain to fit.

const DEEPEST_MEMBER = 4;

const NUMERIC = ts.TypeFlags.NumberLike | ts.TypeFlags.BigIntLike;

function isNumeric(type: ts.Type): boolean {
  return (type.isIntersection() ? type.types : [type]).some((part) => part.flags & NUMERIC);
}

function typeFits(context: Context, source: ts.Type, target: ts.Type): boolean {
  const width = widthOf(context, target);
  const value = numericValueOf(context, source);
  if (!width) return context.checker.isTypeAssignableTo(source, target);
  if (value !== undefined) return fitsWidth(value, width);
  // Any plain number is assignable to a width, so only another width proves something.
  const isProven = width === "f64" || widthOf(context, source) !== undefined;
  return isProven && isNumeric(source) && context.checker.isTypeAssignableTo(source, target);
}

function memberType({ checker }: Context, type: ts.Type, key: string): ts.Type | undefined {
  const property = type.getProperty(key);
  if (property) return checker.getTypeOfSymbol(property);
  return (/^\d+$/.test(key) ? type.getNumberIndexType() : undefined) ?? type.getStringIndexType();
}

function misfitOfType(
  context: Context,
  declared: ts.Type,
  target: ts.Type,
  depth: number,
): Width | undefined {
  const { checker } = context;
  const source = checker.getBaseConstraintOfType(declared) ?? declared;
  if (declared === target || source === target || depth++ > DEEPEST_MEMBER) return undefined;
  const targets = unionMembers(
    (target.isTypeParameter() && checker.getBaseConstraintOfType(target)) || target,
  );
  const width = targets.map((member) => widthOf(context, member)).find(Boolean);
  const isVague = source.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
  if (width) {
    const fits = (member: ts.Type): boolean =>
      !isNumeric(member) || targets.some((each) => typeFits(context, member, each));
    return !isVague && unionMembers(source).every(fits) ? undefined : width;
  }
  const wanted = checker.getNonNullableType(target);
  // Narrowing a union to one of its members claims nothing new about the numbers in it.
  if (isVague || wanted.isUnion() || unionMembers(source).includes(wanted)) return undefined;
  if (!(wanted.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return undefined;
  const given = checker.getNonNullableType(source);
  const isOwn = (property: ts.Symbol): boolean =>
    !isMarker(property) && !(property.flags & ts.SymbolFlags.Method);
  const keys = checker.isArrayType(wanted)
    ? ["0"]
    : wanted
        .getProperties()
        .filter(isOwn)
        .map(({ name }) => name);
  for (const key of keys) {
    const [own, other] = [given, wanted].map((type) => memberType(context, type, key));
    const misfit = own && other && misfitOfType(context, own, other, depth);
    if (misfit) return misfit;
  }
  return undefined;
}

/** The members of an array or object literal, unless a spread hides their places. */
function literalMembersOf(node: ts.Expression): [key: string, value: ts.Expression][] | undefined {
  if (ts.isArrayLiteralExpression(node) && !node.elements.some(ts.isSpreadElement))
    return node.elements.map((element, index) => [String(index), element]);
  if (!ts.isObjectLiteralExpression(node) || node.properties.some(ts.isSpreadAssignment)) return undefined;
  return node.properties.flatMap((property): [string, ts.Expression][] => {
    if (ts.isShorthandPropertyAssignment(property)) return [[property.name.text, property.name]];
    return ts.isPropertyAssignment(property) ? [[declaredNameOf(property) ?? "", property.initializer]] : [];
  });
}

export function misfitOf(context: Context, expression: ts.Expression, target: ts.Type): Width | undefined {
  const node = skipWrappers(ts, expression);
  const branches = branchesOf(ts, node);
  if (branches) return branches.map((branch) => misfitOf(context, branch, target)).find(Boolean);
  const members = literalMembersOf(node);
  if (members) {
    return members
      .map(([key, value]) => {
        const wanted = memberType(context, context.checker.getNonNullableType(target), key);
        return wanted && misfitOf(context, value, wanted);
      })
      .find(Boolean);
  }
  const misfit = misfitOfType(context, context.checker.getTypeAtLocation(node), target, 0);
  const range = misfit && rangeOf(context, node);
  return range && range.every((value) => fitsWidth(value, misfit)) ? undefined : misfit;
}
