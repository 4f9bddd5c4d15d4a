import ts from "typescript";
import type { Context } from "../../../analysis/context.js";
import { hasBody, namedDeclarationOf, parametersOf, positionOf } from "../../../flow/symbols/functions.js";
import { baseMembersOf } from "../../../flow/symbols/members.js";
import { isOwnSource } from "../../../flow/symbols/program.js";
import { referencesTo } from "../../../flow/symbols/references.js";
import { elementTypeOf } from "../../../flow/symbols/types.js";
import { isPublic } from "./callers.js";
import { overloadsOf, receiversOf, sameListIn, signatureIn, type Chain } from "./chain.js";

// The types that the program already gives a chain's values in other signatures.

/** A class that is only made in functions with a declared return type, which does not name it. */
function isBehindInterface(context: Context, holder: ts.Node): boolean {
  return (
    ts.isClassDeclaration(holder) &&
    !(ts.getCombinedModifierFlags(holder) & ts.ModifierFlags.Export) &&
    referencesTo(context, holder).every(
      ({ parent }) => ts.isNewExpression(parent) && ts.findAncestor(parent, ts.isFunctionLike)?.type,
    )
  );
}

/** What other programs call in place of this implementation: its overloads, or else those of its interface. */
function signaturesInFrontOf(context: Context, owner: ts.SignatureDeclaration): ts.SignatureDeclaration[] {
  const overloads = overloadsOf(context, owner)
    .flatMap(signatureIn)
    .filter((other) => !hasBody(other));
  if (overloads.length > 0) return overloads;
  const named = namedDeclarationOf(owner);
  if (isPublic(context, owner) && !isBehindInterface(context, named.parent)) return [];
  return baseMembersOf(context, named).flatMap(signatureIn);
}

/** The types of the arguments that end up in a rest parameter, by the signatures that it implements. */
export function implementedTypesOf(context: Context, list: ts.ParameterDeclaration): ts.Type[] {
  const { checker } = context;
  if (!list.dotDotDotToken || !hasBody(list.parent)) return [];
  return signaturesInFrontOf(context, list.parent)
    .flatMap(parametersOf)
    .filter((other) => other.dotDotDotToken ?? positionOf(other) >= positionOf(list))
    .map((other) => {
      const type = checker.getTypeAtLocation(other);
      return other.dotDotDotToken ? (type.getNumberIndexType() ?? checker.getAnyType()) : type;
    });
}

/** The elements' types in the typed lists that the chain implements, or else in those that it hands its list to. */
export function typedListsBeside(context: Context, chain: Chain): ts.Type[] {
  const elementsOf = (lists: ts.ParameterDeclaration[]): ts.Type[] =>
    lists
      .filter((list) => isOwnSource(context, list.getSourceFile()))
      .flatMap(
        (list) => elementTypeOf(context, context.checker.getTypeAtLocation(list).getNonNullableType()) ?? [],
      )
      .filter((element) => !(element.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)));
  const above = elementsOf(
    chain.flatMap((list) => sameListIn(baseMembersOf(context, namedDeclarationOf(list.parent)), list)),
  );
  return above.length > 0 ? above : elementsOf(chain.flatMap((list) => receiversOf(context, list)));
}
