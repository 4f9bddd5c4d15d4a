import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { unionMembers } from "../../analysis/types/markers.js";

/** `unknown`, `object`, `unknown[]` and `{ id?: unknown }` still have to be narrowed before use. */
export function claimsNothing({ checker }: Context, target: ts.Type): boolean {
  return unionMembers(target).every((type) => {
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
  });
}
