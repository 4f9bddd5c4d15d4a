import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { outermostWrapper } from "../../analysis/syntax.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { isAccess, localUsesOf } from "../../flow/symbols/references.js";
import { isPrimitive, isUntyped } from "../../flow/symbols/types.js";

/** The variable that `value` initializes or is assigned to. */
function holderOf(value: ts.Expression): ts.Identifier | undefined {
  const { parent } = outermostWrapper(ts, value);
  const name = ts.isVariableDeclaration(parent) ? parent.name : ts.isBinaryExpression(parent) && parent.left;
  return name && ts.isIdentifier(name) ? name : undefined;
}

/** Whether `typeof` and `Array.isArray` give one answer for every value of the type. */
function hasOneKind({ checker }: Context, type: ts.Type): boolean {
  const kindOf = (member: ts.Type): string => {
    if (member.flags & ts.TypeFlags.NumberLike) return "number";
    if (member.flags & ts.TypeFlags.StringLike) return "string";
    if (isPrimitive(member)) return checker.typeToString(checker.getBaseTypeOfLiteralType(member));
    return checker.isArrayLikeType(member) ? "array" : "object";
  };
  return !isUntyped(type) && new Set(unionMembers(type).map(kindOf)).size === 1;
}

/**
 * Whether the code goes on to test what the type of `value` already promises, as `typeof message.id !== "number"` does.
 * It then has its own answer to a wrong message, such as an error reply, which a check that throws would cut off.
 */
export function isTestedAfterwards(context: Context, value: ts.Expression): boolean {
  const holder = holderOf(value);
  return (holder ? localUsesOf(context, holder) : []).some((use) => {
    let subject: ts.Node = use;
    while (isAccess(subject.parent) && subject.parent.expression === subject) subject = subject.parent;
    const { parent } = subject;
    const isKindTest =
      ts.isTypeOfExpression(parent) ||
      (ts.isCallExpression(parent) && parent.expression.getText() === "Array.isArray");
    return isKindTest && hasOneKind(context, context.checker.getTypeAtLocation(subject));
  });
}
