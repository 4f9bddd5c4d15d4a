import type TS from "typescript";
import type { Element } from "../../model/shape.js";
import { perProgram, type Context } from "../context.js";
import type { CallLike } from "../site.js";
import { listFits, placesFit, sourcesByElement } from "../sources/fit.js";
import { innerTypesOf } from "../sources/inference.js";
import { listsOf } from "../sources/literals.js";
import { isObjectType } from "../sources/members.js";
import { declaredAs } from "../sources/source.js";
import type { Origin } from "../sources/wire-type.js";
import { unionMembers } from "../types/markers.js";
import { elementsOf, withoutMarkers } from "../types/tuple-elements.js";
import type { Annotation } from "./annotation.js";
import { elementAt, type ArgumentGroup, type CallValues, type TypedArgument } from "./argument-types.js";

// Tells the values whose types a call infers from those that the callee or a type argument declares.

const DEEPEST_PARAMETER = 4;

const inferredBy = perProgram((context, { parameter, type }: Annotation): Element<boolean>[] | undefined => {
  const { ts } = context;
  const owner = ts.isConstructorDeclaration(parameter.parent) ? parameter.parent.parent : parameter.parent;
  const isInferred = (part: TS.Type, depth: number): boolean => {
    // A contextually typed function borrows the type parameters of its annotation.
    if (part.flags & ts.TypeFlags.TypeParameter)
      return !parameter.type || part.symbol.declarations?.[0]?.parent === owner;
    return (
      depth < DEEPEST_PARAMETER && innerTypesOf(context, part).some((each) => isInferred(each, depth + 1))
    );
  };
  if (parameter.type && !(owner as TS.SignatureDeclaration).typeParameters) return undefined;
  const declared = withoutMarkers(context, type);
  const elements = (elementsOf(context, declared) ?? [{ item: declared, arity: "rest" }]).map(
    ({ item, arity }): Element<boolean> => ({ item: isInferred(item, 0), arity }),
  );
  return elements.some(({ item }) => item) ? elements : undefined;
});

export function inferredElementsOf(
  context: Context,
  call: CallLike,
  annotation: Annotation,
): Element<boolean>[] | undefined {
  // The type arguments of `super()` are those of the `extends` clause.
  const isWritten = call.typeArguments ?? call.expression.kind === context.ts.SyntaxKind.SuperKeyword;
  return isWritten ? undefined : inferredBy(context, annotation);
}

/** `skipped` values of the spreads go to the parameters before the rest. */
function spreadOrigin(
  nodes: readonly TS.Expression[],
  merged: TypedArgument[],
  index: number,
  skipped: number,
): Origin {
  return (trail) =>
    listsOf(trail, nodes).flatMap((whole) => {
      const list = whole.filter(({ arity }, place) => place >= skipped || arity === "rest");
      if (!listFits(list, merged)) return [];
      const sources = sourcesByElement(merged, list);
      const places = sources.map((each, place) => ({ sources: each, merged: merged[place]!.item }));
      return placesFit(trail, places) ? sources[index]!() : [];
    });
}

function valueOrigin({ node, item }: TypedArgument, { isEachOwn }: CallValues): Origin {
  const value = node as TS.Expression;
  return (trail) => {
    const { context } = trail;
    const isPrimitive = (): boolean => !unionMembers(item).some((type) => isObjectType(context, type));
    // Asking for the value's type would check it again.
    const isKnown = isEachOwn || (trail.isForMessagePack && isPrimitive());
    return isKnown ? (trail.behind(value) ?? declaredAs(context, item, value)) : trail.of(value);
  };
}

export function withOrigins(
  { ts }: Context,
  groups: ArgumentGroup[],
  values: CallValues,
  skipped = 0,
): ArgumentGroup[] {
  const { inferred, args, position } = values;
  if (!inferred) return groups;
  return groups.map((group) => {
    if ("forwarded" in group) return group;
    const { nodes } = group;
    const hasSpread = nodes.some(ts.isSpreadElement);
    const attach = (argument: TypedArgument, index: number, all: TypedArgument[]): TypedArgument => {
      const [place, count] =
        groups.length > 1 ? [argument.position - position, args.length] : [index, all.length];
      if (!elementAt(inferred, place, count)?.item) return argument;
      const origin: Origin = hasSpread
        ? spreadOrigin(nodes, all, index, skipped)
        : valueOrigin(argument, values);
      // V8 is many times slower to add a key to a spread.
      return Object.assign({ origin }, argument);
    };
    return { ...group, alternatives: group.alternatives.map((alternative) => alternative.map(attach)) };
  });
}
