import type TS from "typescript";
import { areDisjoint } from "../../model/disjoint.js";
import { elementsKey, type DeclaredCase, type DeclaredList, type StaticValues } from "../../model/plan.js";
import type { Element, Shape } from "../../model/shape.js";
import { differInLength, keyOf, membersOf } from "../../model/shape-queries.js";
import { perProgram, type Context } from "../context.js";
import { refusalsIn } from "../diagnostics.js";
import { isUnresolved } from "../types/builtins.js";
import { isWrapped } from "../types/layers.js";
import { propertyType, unionMembers } from "../types/markers.js";
import { shapeOf } from "../types/shape-of.js";
import { resolveTarget, type ResolvedTarget } from "../types/target.js";
import { withoutMarkers } from "../types/tuple-elements.js";
import { annotationOf, restTypeOf, signatureTargetOf } from "./annotation.js";
import { alternativesOf, type TypedArgument } from "./argument-types.js";
import { valuesOf } from "./values.js";
import { wrappedValuesOf } from "./wrapped-list.js";

// The types that a signature fixes for its values, whatever the call.

/** A layout has no mark for absence, so there a list with optional values is one list for each length. */
function byLength(list: TypedArgument[]): TypedArgument[][] {
  const first = list.findIndex(({ arity }) => arity === "optional");
  if (first < 0) return [list];
  return [
    list.slice(0, first),
    ...byLength(list.with(first, { ...list[first]!, arity: "one", isDefined: true })),
  ];
}

/** Undefined if only the static types of a call's arguments can tell which of the declared types they have. */
function declaredValuesOf(
  context: Context,
  type: TS.Type,
  node: TS.Node,
  resolved: ResolvedTarget,
): StaticValues | undefined {
  const { target } = resolved;
  const { kind } = target;
  if (target.kind === "layout" && isWrapped(context, type))
    return { ...wrappedValuesOf(shapeOf(context, type), target), isDeclared: true };
  const lists = alternativesOf(context, type).map((elements) =>
    elements.map((element, position): TypedArgument => ({ ...element, node, position })),
  );
  if (kind === "overload" && lists.flat().some(({ arity }) => arity === "optional")) return undefined;
  const plan = (list: TypedArgument[]): StaticValues["alternatives"] =>
    (valuesOf(context, [{ alternatives: [list], nodes: [] }], resolved)[0] as StaticValues).alternatives;
  const planned = (kind === "layout" ? lists.flatMap(byLength) : lists).flatMap(plan);
  const alternatives = [...new Map(planned.map((list) => [elementsKey(list), list]))]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([, list]) => list);
  const isTold =
    alternatives.length === 1 ||
    differInLength(alternatives) ||
    (kind !== "overload" && areDisjoint(alternatives as Element<Shape>[][]));
  return isTold && alternatives.length > 0 ? { kind: "static", alternatives, isDeclared: true } : undefined;
}

/** For `Variadic<Events[K]>`: the leading parameter of type `K`, and each event's key and type. */
function eventsOf(
  context: Context,
  signature: TS.Signature,
  type: TS.Type,
): [position: number, events: [string, TS.Type][]] | undefined {
  const { ts, checker } = context;
  if (!(type.flags & ts.TypeFlags.IndexedAccess)) return undefined;
  const { objectType, indexType } = type as TS.IndexedAccessType;
  if (isUnresolved(context, objectType) || !signature.typeParameters?.includes(indexType)) return undefined;
  const position = signature.parameters.findIndex(
    (each) =>
      checker.getTypeOfSymbol(each) === indexType &&
      ts.isIdentifier((each.valueDeclaration as TS.ParameterDeclaration).name),
  );
  const keys = unionMembers(checker.getBaseConstraintOfType(indexType) ?? indexType);
  const events = keys.flatMap((key): [string, TS.Type][] => {
    const value = key.isStringLiteral() || key.isNumberLiteral() ? key.value : undefined;
    const list = value === undefined ? undefined : propertyType(context, objectType, String(value));
    return list ? [[JSON.stringify(value), list.getNonNullableType()]] : [];
  });
  return position >= 0 && events.length === keys.length
    ? [position, events.sort(([one], [other]) => (one < other ? -1 : 1))]
    : undefined;
}

function listOf(context: Context, signature: TS.Signature): DeclaredList | undefined {
  const { parameter } = annotationOf(context, signature.declaration)!;
  const resolved = resolveTarget(context, signatureTargetOf(context, signature));
  const type = restTypeOf(context, signature);
  const bare = withoutMarkers(context, type);
  // The commonest builder needs no refusal, with its message, to be told from a declared one.
  if (bare.isTypeParameter()) return undefined;
  const [keyPosition, events] = eventsOf(context, signature, bare) ?? [];
  if (!events) {
    const values = declaredValuesOf(context, type, parameter, resolved);
    return values && { cases: [{ values }] };
  }
  const cases: DeclaredCase[] = [];
  for (const [key, list] of events) {
    try {
      const values = declaredValuesOf(context, list, parameter, resolved);
      if (!values) return undefined;
      cases.push({ key, values });
    } catch (error) {
      // An event that is never sent may hold anything, but not a type that only a caller knows.
      const [refusal] = refusalsIn(error);
      if (refusal!.name === "unresolved-type") return undefined;
      cases.push({ key, values: { kind: "refused", message: refusal!.toDiagnostic(parameter).message } });
    }
  }
  return { keyPosition, cases };
}

/** `signature` is an annotated one, before a call has inferred its type arguments. */
export const declaredListOf = perProgram((context, signature: TS.Signature): DeclaredList | undefined => {
  try {
    return listOf(context, signature);
  } catch (error) {
    // Each call reports this for itself.
    refusalsIn(error);
    return undefined;
  }
});

/** Whether a function that declares `own` writes all that `wanted` lists, and in the same way. */
export function writesAlike(own: DeclaredList, wanted: DeclaredList): boolean {
  const keysOf = ({ values }: DeclaredCase): string[] =>
    values.kind === "refused"
      ? []
      : values.wrapped
        ? membersOf(values.wrapped).map(keyOf)
        : values.alternatives.map((list) => elementsKey(list.map(({ item, arity }) => ({ item, arity }))));
  return wanted.cases.every((each) => {
    const known = own.cases
      .filter(({ key }) => key === undefined || each.key === undefined || key === each.key)
      .flatMap(keysOf);
    return keysOf(each).every((key) => known.includes(key));
  });
}
