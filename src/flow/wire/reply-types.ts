import ts from "typescript";
import { codecTypeOf } from "../../analysis/codecs/codec-type.js";
import type { Context } from "../../analysis/context.js";
import { outermostWrapper, walk } from "../../analysis/syntax.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { hasBody, isCall, type Body } from "../symbols/functions.js";
import { isOwnSource } from "../symbols/program.js";
import { calleeNameOf, localUsesOf } from "../symbols/references.js";
import { isUntyped, isUntypedList } from "../symbols/types.js";
import { parameterNamedBy } from "./received.js";
import { isSchema } from "./listener-search.js";

// What a function's signature says of the replies that it hands out, and of how they are checked.

export function mentionsTypeParameter({ checker }: Context, written: ts.TypeNode): boolean {
  let isFound = false;
  walk(written, (node) => {
    isFound ||= ts.isTypeReferenceNode(node) && checker.getTypeFromTypeNode(node).isTypeParameter();
  });
  return isFound;
}

/** `any`, `unknown`, or a type that the caller picks. */
function isOpenType(context: Context, type: ts.Type): boolean {
  return unionMembers(type).some((member) => {
    const values = member.getStringIndexType();
    const isThis =
      member.isTypeParameter() && !member.symbol.declarations?.some(ts.isTypeParameterDeclaration);
    if (member.flags & ts.TypeFlags.Instantiable) return !isThis;
    return isUntypedList(context, member) || (!!values && isUntyped(values));
  });
}

/** What a function's promise gives. */
export function replyTypeOf({ checker }: Context, owner: Body): ts.Type | undefined {
  const result = checker.getSignatureFromDeclaration(owner)?.getReturnType();
  return result && checker.getAwaitedType(result);
}

export function givesPromise({ checker }: Context, owner: Body): boolean {
  return !!checker.getSignatureFromDeclaration(owner)?.getReturnType().getProperty("then");
}

export function hasOpenResult(context: Context, owner: Body): boolean {
  if (owner.type && mentionsTypeParameter(context, owner.type)) return true;
  const reply = replyTypeOf(context, owner);
  return !!reply && isOpenType(context, reply);
}

/** `Promise<{ result: any }>` hands out the whole message, and its callers may each give the result a type. */
export function hasOpenMember(context: Context, owner: Body): boolean {
  const members = replyTypeOf(context, owner)?.getProperties() ?? [];
  return members.some(
    (member) =>
      member.declarations?.some(
        (each) => ts.isPropertySignature(each) && isOwnSource(context, each.getSourceFile()),
      ) && isUntyped(context.checker.getTypeOfSymbol(member)),
  );
}

/** The caller says how to check the reply, with a codec, a schema or a type guard. */
export function takesCheck(context: Context, { parameters }: Body): boolean {
  const { checker } = context;
  return parameters.some((parameter) => {
    const type = checker.getTypeAtLocation(parameter).getNonNullableType();
    const isGuard = type.getCallSignatures().some((each) => checker.getTypePredicateOfSignature(each));
    const isUsed = ts.isIdentifier(parameter.name) && localUsesOf(context, parameter.name).length > 0;
    return isUsed && (isGuard || !!codecTypeOf(context, type) || isSchema(context, parameter));
  });
}

/** The value is, or is part of, an entry that is put in a table under a key that the function makes up. */
function isFiledUnderId(context: Context, use: ts.Node): boolean {
  let entry = outermostWrapper(ts, use);
  // `pending.set(id, (reply) => callback(reply))`
  if (isCall(entry.parent) && entry.parent.expression === entry) entry = ts.findAncestor(entry, hasBody)!;
  while (ts.isObjectLiteralElement(entry.parent) || ts.isObjectLiteralExpression(entry.parent))
    entry = entry.parent;
  const { parent } = entry;
  const isSet =
    ts.isCallExpression(parent) && calleeNameOf(parent.expression) === "set" && parent.arguments[1] === entry;
  const isAssigned = ts.isBinaryExpression(parent) && parent.right === entry;
  const key = isSet
    ? parent.arguments[0]
    : isAssigned && ts.isElementAccessExpression(parent.left) && parent.left.argumentExpression;
  // A subscription is filed under the name that its caller gives.
  return !!key && !parameterNamedBy(context, key) && !ts.isLiteralExpression(key);
}

/** `call(method, (error, result: any) => ...)` hands the reply to a callback, which it keeps until then. */
export function replyCallbackOf(context: Context, owner: Body): ts.ParameterDeclaration | undefined {
  const { checker } = context;
  return owner.parameters.find(({ name }) => {
    if (!ts.isIdentifier(name) || !localUsesOf(context, name).some((use) => isFiledUnderId(context, use)))
      return false;
    const type = checker.getTypeAtLocation(name).getNonNullableType();
    const values = type.getCallSignatures()[0]?.parameters.filter((each) => !/^e(rr(or)?)?$/.test(each.name));
    return (
      type.getSymbol()?.name === "Function" ||
      !!values?.some((each) => isOpenType(context, checker.getTypeOfSymbol(each)))
    );
  });
}
