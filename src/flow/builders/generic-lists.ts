import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { walk } from "../../analysis/syntax.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { elementsOf, withoutMarkers } from "../../analysis/types/tuple-elements.js";
import { codecTypeOf } from "../../analysis/codecs/codec-type.js";
import { isUntypedList } from "../symbols/types.js";

// `<T extends any[]>(...args: T)` looks typed, but takes whatever it is given.

/** Each call infers it afresh. A method cannot choose the `T` of its class, but a constructor does. */
function isInferredByCalls(declaration: ts.Node, owner: ts.SignatureDeclaration): boolean {
  return declaration.parent === (ts.isConstructorDeclaration(owner) ? owner.parent : owner);
}

/** In `(event: Event<T>, ...args: T)`, the event says what the values must be. A codec only follows them. */
function isSetByOtherParameter(context: Context, type: ts.Type, list: ts.ParameterDeclaration): boolean {
  const { checker } = context;
  const owner = list.parent;
  const others = owner.parameters.filter(
    (each) => each !== list && !codecTypeOf(context, checker.getTypeAtLocation(each).getNonNullableType()),
  );
  let isMentioned = false;
  for (const { type: written } of others) {
    if (!written) continue;
    walk(written, (node) => {
      isMentioned ||= ts.isTypeReferenceNode(node) && checker.getTypeFromTypeNode(node) === type;
      return !isMentioned;
    });
  }
  return isMentioned;
}

function takesAnyList(context: Context, marked: ts.Type, list: ts.ParameterDeclaration): boolean {
  const { checker } = context;
  const type = withoutMarkers(context, marked);
  if (type.isUnion()) return unionMembers(type).some((member) => takesAnyList(context, member, list));
  if (type.aliasSymbol?.name === "Readonly" && type.aliasTypeArguments)
    return takesAnyList(context, type.aliasTypeArguments[0]!, list);
  if (checker.isTupleType(type))
    return elementsOf(context, type)!.some(
      ({ item, arity }) => arity === "rest" && takesAnyList(context, item, list),
    );
  const [declaration] = type.flags & ts.TypeFlags.TypeParameter ? (type.symbol.declarations ?? []) : [];
  if (!declaration || !ts.isTypeParameterDeclaration(declaration) || !declaration.constraint) return false;
  if (!isInferredByCalls(declaration, list.parent)) return false;
  // A circular constraint has no base, and would be followed for ever.
  if (!checker.getBaseConstraintOfType(type)) return false;
  const constraint = checker.getTypeFromTypeNode(declaration.constraint);
  return (
    (isUntypedList(context, constraint) || takesAnyList(context, constraint, list)) &&
    !isSetByOtherParameter(context, type, list)
  );
}

/** The list is a type parameter that nothing but `any[]` or `unknown[]` constrains. */
export function isUnconstrainedList(context: Context, list: ts.ParameterDeclaration): boolean {
  const owner = list.parent;
  const { typeParameters } = ts.isConstructorDeclaration(owner) ? owner.parent : owner;
  return !!typeParameters && takesAnyList(context, context.checker.getTypeAtLocation(list), list);
}
