import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { unionMembers } from "../../analysis/types/markers.js";

/** `unknown`, `object`, `unknown[]`, `{ id?: unknown }` and a type of all JSON still have to be narrowed before use. */
export function claimsNothing({ checker }: Context, target: ts.Type): boolean {
  const scalars = [checker.getStringType(), checker.getNumberType(), checker.getBooleanType()];
  const isAnyJson =
    target.isUnion() &&
    target.types.some((each) => checker.isArrayType(each)) &&
    scalars.every((each) => checker.isTypeAssignableTo(each, target));
  return (
    isAnyJson ||
    unionMembers(target).every((type) => {
      if (
        type.flags &
        (ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive | ts.TypeFlags.VoidLike | ts.TypeFlags.Null)
      )
        return true;
      if (!(type.flags & ts.TypeFlags.Object) || type.getCallSignatures().length > 0) return false;
      const members = checker.isArrayType(type)
        ? []
        : type.getProperties().map((each) => checker.getTypeOfSymbol(each));
      const elements = checker.getIndexInfosOfType(type).map((index) => index.type);
      return [...members, ...elements].every(({ flags }) => flags & ts.TypeFlags.Unknown);
    })
  );
}
