import type TS from "typescript";
import type { Element } from "../../model/shape.js";
import type { Context } from "../context.js";
import { typeArgumentsOf, withoutNoInfer } from "./builtins.js";
import { isMarkerHolder } from "./markers.js";

export function withoutMarkers(context: Context, type: TS.Type): TS.Type {
  const parts = type.isIntersection() ? type.types.filter((part) => !isMarkerHolder(context, part)) : [type];
  return withoutNoInfer(context, parts.length === 1 ? parts[0]! : type);
}

type Labelled = TS.NamedTupleMember | TS.ParameterDeclaration;

/** The native backend of typescript-eslint gives a handle in place of the node. A pattern has no text. */
function labelOf(
  declaration: (Labelled & { resolve?(): Labelled | undefined }) | undefined,
): string | undefined {
  return ((declaration?.resolve?.() ?? declaration)?.name as Partial<TS.Identifier> | undefined)?.text;
}

/** The elements of a tuple or array type. In `[a, ...T]`, the rest element's item is `T` itself. */
export function elementsOf(context: Context, marked: TS.Type): Element<TS.Type>[] | undefined {
  const { ts, checker } = context;
  const type = withoutMarkers(context, marked);
  const items = typeArgumentsOf(context, type).map((item) => withoutNoInfer(context, item));
  if (checker.isArrayType(type)) return [{ item: items[0]!, arity: "rest" }];
  if (!checker.isTupleType(type)) return undefined;
  const { elementFlags, labeledElementDeclarations } = (type as TS.TupleTypeReference).target;
  return elementFlags.map((flags, index) => {
    const arity =
      flags & ts.ElementFlags.Variable ? "rest" : flags & ts.ElementFlags.Optional ? "optional" : "one";
    const label = arity === "rest" ? undefined : labelOf(labeledElementDeclarations?.[index]);
    return { item: items[index]!, arity, label };
  });
}
