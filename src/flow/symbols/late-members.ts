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
  textOfKey,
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

/** `Object.assign(mention, { name })` */
function membersAssignedTo(mention: ts.Node, name: string): ts.Node[] {
  const { parent: call } = mention;
  const isTarget =
    ts.isCallExpression(call) &&
    call.arguments[0] === mention &&
    call.expression.getText() === "Object.assign";
  return isTarget ? call.arguments.flatMap((each) => membersOfLiteral(each, name)) : [];
}

/** `object.name`, or a name that `const { name } = object` declares. */
function untypedMemberAt(
  context: Context,
  node: ts.Expression,
): [object: ts.Expression, name: string | undefined] | undefined {
  const [declaration] = declarationsOf(context, node);
  if (isAccess(node)) return declaration ? undefined : [node.expression, memberNameOf(node)];
  if (!declaration || !ts.isBindingElement(declaration) || !ts.isObjectBindingPattern(declaration.parent))
    return undefined;
  const object = declaration.parent.parent.initializer;
  const isUntypedObject =
    object && context.checker.getTypeAtLocation(declaration.parent).flags & ts.TypeFlags.Any;
  return isUntypedObject ? [object, textOfKey(declaration.propertyName ?? declaration.name)] : undefined;
}

/** The methods and expressions that `coder.encode` was given, where `coder` is typed `any` and so declares none. */
export const lateValuesOf = perProgram((context, access: ts.Expression): ts.Node[] => {
  const [written, name] = untypedMemberAt(context, access) ?? [];
  if (!written || name === undefined) return [];
  const object = skipWrappers(ts, written);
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
    const whole = outermostWrapper(ts, mention);
    const value = memberNameOf(whole.parent) === name && valueSetTo(whole.parent);
    return value ? [value] : membersAssignedTo(whole, name);
  });
  return [...initial, ...assigned];
});
