import type TS from "typescript";
import type { Element } from "../../model/shape.js";
import type { Context } from "../context.js";
import { typeArgumentsOf, withoutNoInfer } from "./builtins.js";
import { isMarkerHolder } from "./markers.js";

export function withoutMarkers(context: Context, type: TS.Type): TS.Type {
  const parts = type.isIntersection() ? type.types.filter((part) => !isMarkerHolder(context, part)) : [type];
  return withoutNoInfer(context, parts.length === 1 ? parts[0]! : type);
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
    const name = arity === "rest" ? undefined : labeledElementDeclarations?.[index]?.name;
    return { item: items[index]!, arity, label: name && ts.isIdentifier(name) ? name.text : undefined };
  });
}
