import ts from "typescript";
import { annotationOf } from "../../analysis/calls/annotation.js";
import { perProgram, type Context } from "../../analysis/context.js";
import { withoutNullish } from "../../analysis/types/markers.js";
import { withoutMarkers } from "../../analysis/types/tuple-elements.js";
import { takesTypedValues } from "../own-api.js";
import { indexOf } from "../symbols/file-index.js";
import { hasBody, isCall, namedDeclarationOf } from "../symbols/functions.js";
import { localUsesOf } from "../symbols/references.js";
import { elementTypeOf, isUntyped, isUntypedList } from "../symbols/types.js";
import { isUnconstrainedList } from "./generic-lists.js";

/** A parameter whose values may be a packet's. */
export interface Source {
  readonly parameter: ts.ParameterDeclaration;
  /** `...values: any[]`, `values: any[]` or `...values: Variadic<T>`. A `T extends any[]` counts as `any[]`. */
  readonly kind: "rest" | "list" | "annotated";
}

/** `Params<Event>` is typed for each event, even where its default or a missing import makes it `any[]`. */
function isDerivedType({ checker }: Context, node: ts.TypeNode | undefined): boolean {
  if (!node || !ts.isTypeReferenceNode(node)) return false;
  const isGeneric = (type: ts.TypeNode): boolean =>
    checker.getTypeFromTypeNode(type).isTypeParameter() ||
    (ts.isTypeReferenceNode(type) && (type.typeArguments?.some(isGeneric) ?? false));
  return isGeneric(node);
}

function kindOfRest(context: Context, parameter: ts.ParameterDeclaration): Source["kind"] | undefined {
  const { parent: owner } = parameter;
  // Function types describe other people's functions.
  if (!hasBody(owner) && !ts.isConstructorDeclaration(owner) && !owner.name) return undefined;
  if (annotationOf(context, owner)) return hasBody(owner) ? "annotated" : undefined;
  if (isUnconstrainedList(context, parameter)) return "rest";
  const isUntypedRest = isUntypedList(context, context.checker.getTypeAtLocation(parameter));
  return isUntypedRest && !isDerivedType(context, parameter.type) ? "rest" : undefined;
}

/** A callback is given its list by the code that calls it, so it is nobody's entry point. */
function kindOfList(context: Context, parameter: ts.ParameterDeclaration): Source["kind"] | undefined {
  const { parent: owner } = parameter;
  if (!hasBody(owner) || ts.isSetAccessor(owner) || ts.isCallOrNewExpression(namedDeclarationOf(owner)))
    return undefined;
  if (isUnconstrainedList(context, parameter)) return "list";
  const type = withoutNullish(context, context.checker.getTypeFromTypeNode(parameter.type!));
  const isListType = (each: ts.Type | undefined): boolean =>
    !!each && !each.isUnion() && !isUntyped(each) && isUntypedList(context, each);
  // `any[][]` is a batch of messages.
  const isList =
    isListType(type) || (context.checker.isArrayType(type) && isListType(elementTypeOf(context, type)));
  return isList && !isDerivedType(context, parameter.type) ? "list" : undefined;
}

/** `Variadic<[id: u8]>` and `Variadic<Events[K]>` say what their values are, and `Variadic<T>` does not. */
export function declaresTypes(context: Context, { parameter }: Source): boolean {
  const type = withoutMarkers(context, context.checker.getTypeAtLocation(parameter));
  return !isUntypedList(context, type) && !isUnconstrainedList(context, parameter);
}

/** `pack(...values)`, as most annotated functions have it, needs no search. */
export function isForwarded(context: Context, { name }: ts.ParameterDeclaration): boolean {
  return (
    ts.isIdentifier(name) &&
    localUsesOf(context, name).some(
      ({ parent }) =>
        ts.isSpreadElement(parent) &&
        isCall(parent.parent) &&
        takesTypedValues(context, parent.parent, Infinity),
    )
  );
}

export const sourcesIn = perProgram((context, file: ts.SourceFile): Source[] =>
  indexOf(file).listParameters.flatMap((parameter) => {
    const kind = (parameter.dotDotDotToken ? kindOfRest : kindOfList)(context, parameter);
    return kind ? [{ parameter, kind }] : [];
  }),
);
