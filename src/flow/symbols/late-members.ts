import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { outermostWrapper } from "../../analysis/syntax.js";
import { indexOf } from "./file-index.js";
import {
  declarationsOf,
  declaredNameOf,
  isAccess,
  memberNameOf,
  referencesTo,
  valueSetTo,
} from "./references.js";

// What is put on an object after it was made, where the types do not show it.

/** `writers[kind] = write`, `writers.set(kind, write)` and `writers.push(write)`. */
export const entriesAddedTo = perProgram((context, table: ts.Node): ts.Expression[] =>
  referencesTo(context, table).flatMap((reference) => {
    const whole = outermostWrapper(ts, reference);
    const { parent: access } = whole;
    if (!isAccess(access) || access.expression !== whole) return [];
    const call = access.parent;
    const isInsertion = ts.isCallExpression(call) && /^(set|push)$/.test(memberNameOf(access) ?? "");
    return (isInsertion ? call.arguments.at(-1) : valueSetTo(access)) ?? [];
  }),
);

/** `stub.call = ...` on an object that is typed `any`, in the file whose interface declares `call`. */
export function untypedAssignmentsFor(context: Context, member: ts.Node): ts.Expression[] {
  if (!ts.isTypeElement(member)) return [];
  const names = indexOf(member.getSourceFile()).names.get(declaredNameOf(member) ?? "") ?? [];
  return names.flatMap(({ parent: access }) => {
    const value = isAccess(access) ? valueSetTo(access) : undefined;
    return value && declarationsOf(context, access).length === 0 ? [value] : [];
  });
}
