import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { outermostWrapper, skipWrappers } from "../../analysis/syntax.js";
import { indexOf } from "./file-index.js";
import {
  declarationsOf,
  declaredNameOf,
  isAccess,
  memberNameOf,
  ownDeclarationsOf,
  referencesTo,
  valuesAssignedTo,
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

function membersOfLiteral(literal: ts.Expression, name: string): ts.Node[] {
  if (!ts.isObjectLiteralExpression(literal)) return [];
  return literal.properties
    .filter((property) => declaredNameOf(property) === name)
    .map((property) => {
      if (ts.isShorthandPropertyAssignment(property)) return property.name;
      return ts.isPropertyAssignment(property) ? property.initializer : property;
    });
}

/** The methods and expressions that `coder.encode` was given, where `coder` is typed `any` and so declares none. */
export const lateValuesOf = perProgram((context, access: ts.Expression): ts.Node[] => {
  const name = memberNameOf(access);
  if (!isAccess(access) || name === undefined || declarationsOf(context, access).length > 0) return [];
  const object = skipWrappers(ts, access.expression);
  const holders = ownDeclarationsOf(context, object).filter((each) => !ts.isParameter(each));
  const initial = [
    ...holders.flatMap((each) => valuesAssignedTo(context, each)),
    ...lateValuesOf(context, object),
  ]
    .filter(ts.isExpression)
    .flatMap((value) => membersOfLiteral(skipWrappers(ts, value), name));
  // `lib.coder.encode = ...` has no declaration to find it by, so it must be spelt alike in the same file.
  const mentions =
    holders.length > 0
      ? holders.flatMap((each) => referencesTo(context, each))
      : (indexOf(access.getSourceFile()).names.get(name) ?? [])
          .map(({ parent }) => parent)
          .filter(isAccess)
          .map(({ expression }) => expression)
          .filter((each) => isAccess(object) && each.getText() === object.getText());
  const assigned = mentions.flatMap((mention) => {
    const { parent } = outermostWrapper(ts, mention);
    return (memberNameOf(parent) === name && valueSetTo(parent)) || [];
  });
  return [...initial, ...assigned];
});
