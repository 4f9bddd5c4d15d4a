import type TS from "typescript";
import type { Element } from "../../model/shape.js";
import type { Context } from "../context.js";
import { builtinNameOf, objectFlagsOf, typeArgumentsOf, withoutNoInfer } from "./builtins.js";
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

/** The array or other built-in that an interface only gives a name to, as `interface JsonArray extends Array<Json> {}` does. */
export function renamedBuiltinOf(context: Context, type: TS.Type): TS.Type | undefined {
  const { ts, checker } = context;
  const isReference = objectFlagsOf(context, type) & ts.ObjectFlags.Reference;
  const declared = isReference ? (type as TS.TypeReference).target : type;
  if (!(objectFlagsOf(context, declared) & ts.ObjectFlags.Interface) || builtinNameOf(context, declared))
    return undefined;
  const isEmpty = declared.symbol.declarations?.every(
    (node) => !ts.isInterfaceDeclaration(node) || node.members.length === 0,
  );
  const [base, other] = isEmpty ? checker.getBaseTypes(declared as TS.InterfaceType) : [];
  if (!base || other) return undefined;
  const core = withoutMarkers(context, base);
  return (builtinNameOf(context, core) ?? checker.isTupleType(core)) ? base : renamedBuiltinOf(context, base);
}

/** The elements of a tuple or array type. In `[a, ...T]`, the rest element's item is `T` itself. */
export function elementsOf(context: Context, marked: TS.Type): Element<TS.Type>[] | undefined {
  const { ts, checker } = context;
  const type = withoutMarkers(context, marked);
  const items = typeArgumentsOf(context, type).map((item) => withoutNoInfer(context, item));
  if (checker.isArrayType(type)) return [{ item: items[0]!, arity: "rest" }];
  if (!checker.isTupleType(type)) {
    const base = renamedBuiltinOf(context, type);
    // The base of a generic interface still has the type parameter.
    return base && checker.isArrayType(base)
      ? [{ item: type.getNumberIndexType()!, arity: "rest" }]
      : undefined;
  }
  const { elementFlags, labeledElementDeclarations } = (type as TS.TupleTypeReference).target;
  return elementFlags.map((flags, index) => {
    const arity =
      flags & ts.ElementFlags.Variable ? "rest" : flags & ts.ElementFlags.Optional ? "optional" : "one";
    const label = arity === "rest" ? undefined : labelOf(labeledElementDeclarations?.[index]);
    return { item: items[index]!, arity, label };
  });
}
