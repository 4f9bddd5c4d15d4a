import type TS from "typescript";
import type { Element } from "../../model/shape.js";
import type { Context } from "../context.js";
import { isConstant } from "../types/brands.js";
import { builtinNameOf, isUnresolved, typeArgumentsOf } from "../types/builtins.js";
import { restoredField } from "../types/mapped-fields.js";
import { intersectionMembers, isMarker, isMarkerHolder, unionMembers } from "../types/markers.js";
import { isPrivate } from "../types/object-members.js";
import { elementsOf } from "../types/tuple-elements.js";
import {
  declaredAs,
  later,
  pooled,
  type Declared,
  type FieldSource,
  type Later,
  type ObjectSource,
  type Source,
  type Sources,
  type Trail,
} from "./source.js";

// Looks inside a source, in the same way for a literal and for a declared type.

export function partOf({ context }: Trail, source: Declared, type: TS.Type): Later {
  return later(() => {
    const parts = declaredAs(context, type, source.node, source.bindings);
    return source.isRestored ? parts.map((part) => ({ ...part, isRestored: true })) : parts;
  });
}

/** The sources of a mapped type's field, if the mapping lost a wrapper of it. */
function restoredSources(
  context: Context,
  owner: TS.Type,
  field: TS.Symbol,
  node: TS.Node,
): Sources | undefined {
  return restoredField(context, owner, field)?.members.map((type) => ({
    kind: "declared",
    node,
    type,
    isRestored: true,
  }));
}

/** The type under any markers, if it is one object type. */
export function coreOf(context: Context, type: TS.Type): TS.Type {
  const [core, other] = intersectionMembers(type).filter((part) => !isMarkerHolder(context, part));
  return core && !other ? core : type;
}

/** The elements of an array or a tuple. */
export function elementsIn(trail: Trail, source: Source): readonly Element<Later>[] | undefined {
  if (source.kind !== "declared") return source.kind === "list" ? source.elements : undefined;
  return elementsOf(trail.context, source.type)?.map((element) => ({
    ...element,
    item: partOf(trail, source, element.item),
  }));
}

/** What stands for each type argument of a generic class or interface. A list has one: its elements. */
export function typeArgumentsIn(trail: Trail, source: Source): Later[] {
  const elements = elementsIn(trail, source);
  if (elements) return [pooled(elements.map(({ item }) => item))];
  if (source.kind !== "declared") return source.kind === "promise" ? [source.value] : [];
  const core = coreOf(trail.context, source.type);
  return typeArgumentsOf(trail.context, core).map((type) => partOf(trail, source, type));
}

const ITERABLES = /^(Readonly)?(Array|Set|Map)$|^(Array|ConcatArray)(Like)?$|Itera(ble|tor)|Generator$/;

export function isIterableName(context: Context, type: TS.Type): boolean {
  return ITERABLES.test(builtinNameOf(context, coreOf(context, type)) ?? "");
}

/** What a loop over the source gives, if the build can tell. */
export function iteratedIn(trail: Trail, source: Source): Sources | undefined {
  const { context } = trail;
  const isList = elementsIn(trail, source) !== undefined;
  if (!isList && (source.kind !== "declared" || !isIterableName(context, source.type))) return undefined;
  const parts = typeArgumentsIn(trail, source);
  const isMap = source.kind === "declared" && /Map$/.test(source.type.getSymbol()?.name ?? "");
  if (!isMap) return parts[0]?.();
  return [{ kind: "list", node: source.node, elements: parts.map((item) => ({ item, arity: "one" })) }];
}

/** A primitive with a brand is an intersection too. */
export function isObjectType({ ts }: Context, type: TS.Type): boolean {
  return intersectionMembers(type).every((part) => part.flags & ts.TypeFlags.Object);
}

/** A member whose annotation allows no object. */
export function isDeclaredPrimitive(context: Context, member: TS.Symbol): boolean {
  const declaration = member.valueDeclaration as TS.PropertySignature | TS.PropertyDeclaration | undefined;
  return (
    !!declaration?.type &&
    (context.ts.isPropertySignature(declaration) || context.ts.isPropertyDeclaration(declaration)) &&
    !unionMembers(context.checker.getTypeFromTypeNode(declaration.type)).some(
      (type) => isObjectType(context, type) || isUnresolved(context, type),
    )
  );
}

/** A field of a class, or a variable of a module, whose type is inferred, and so may be a merged one. */
function isInferredField({ ts }: Context, property: TS.Symbol): boolean {
  const declaration = property.valueDeclaration;
  if (declaration && ts.isVariableDeclaration(declaration))
    return !declaration.type && !!declaration.initializer;
  if (!declaration || !(ts.isPropertyDeclaration(declaration) || ts.isGetAccessor(declaration))) return false;
  return !declaration.type && ts.isClassLike(declaration.parent);
}

/** Its type says all there is to know of it. */
export function isSettled(context: Context, source: Source): source is Declared {
  if (source.kind !== "declared" || source.bindings) return false;
  const isInstance = (source.type.getSymbol()?.flags ?? 0) & context.ts.SymbolFlags.Class;
  return !isInstance || !source.type.getProperties().some((each) => isInferredField(context, each));
}

export function fieldIn(trail: Trail, source: Declared, property: TS.Symbol): FieldSource {
  const { ts, checker } = trail.context;
  const sources = later(() => {
    const restored = !source.bindings && restoredSources(trail.context, source.type, property, source.node);
    if (restored) return restored;
    const declared = checker.getTypeOfSymbol(property);
    const declaration = property.valueDeclaration!;
    // In an instance of a generic class, the field's type is no longer that of its initializer.
    const isTraced =
      isInferredField(trail.context, property) && checker.getTypeAtLocation(declaration) === declared;
    return (isTraced && trail.behindDeclaration(declaration)) || partOf(trail, source, declared)();
  });
  return { sources, optional: (property.flags & ts.SymbolFlags.Optional) !== 0 };
}

/** A member that holds data: no method, brand or private member, none of which bytes could have carried. */
function isData(context: Context, property: TS.Symbol): boolean {
  const { ts, checker } = context;
  if (isPrivate(context, property) || isMarker(property) || /^__[@#]/.test(property.escapedName as string))
    return false;
  const type = checker.getTypeOfSymbol(property);
  const isUntyped = type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
  if (/^_+brand/i.test(property.name) && (isUntyped || isConstant(context, type))) return false;
  return checker.getNonNullableType(type).getCallSignatures().length === 0;
}

/** The data members of an object that is no array, collection or other built-in. */
export function objectIn(trail: Trail, source: Source): ObjectSource | undefined {
  const { context } = trail;
  if (source.kind !== "declared") return source.kind === "object" ? source : undefined;
  const { type, node } = source;
  if (!isObjectType(context, type) || elementsOf(context, type)) return undefined;
  if (intersectionMembers(type).some((part) => builtinNameOf(context, part) && !isPlainData(part)))
    return undefined;
  const properties = context.checker.getPropertiesOfType(type).filter((each) => isData(context, each));
  const indexes = context.checker.getIndexInfosOfType(type).map((info) => partOf(trail, source, info.type));
  return {
    kind: "object",
    node,
    fields: new Map(properties.map((property) => [property.name, fieldIn(trail, source, property)])),
    index: indexes.length > 0 ? pooled(indexes) : undefined,
  };
}

/** Built in, but with fields alone, so it is packed like any object. */
function isPlainData(type: TS.Type): boolean {
  return /Error$|^Promise\w+Result$/.test(type.getSymbol()?.name ?? "");
}

function elementAt(elements: readonly Element<Later>[], key: string | undefined): Sources {
  const index = key === undefined ? -1 : Number(key);
  const isFixed = index >= 0 && elements.slice(0, index + 1).every(({ arity }) => arity !== "rest");
  return isFixed ? (elements[index]?.item() ?? []) : elements.flatMap(({ item }) => item());
}

/** What `value[key]` comes from. With no key, it may be any member. */
export function memberIn(trail: Trail, sources: Sources, key: string | undefined): Sources {
  const { checker } = trail.context;
  return sources.flatMap((source) => {
    const elements = elementsIn(trail, source);
    if (elements) return key === undefined || /^\d+$/.test(key) ? elementAt(elements, key) : [];
    // Unlike the members that hold data, these include methods.
    const property =
      source.kind === "declared" && key !== undefined && checker.getPropertyOfType(source.type, key);
    if (property) return fieldIn(trail, source, property).sources();
    const object = objectIn(trail, source);
    if (!object) return [];
    if (key !== undefined) return (object.fields.get(key)?.sources ?? object.index)?.() ?? [];
    return pooled([...[...object.fields.values()].map((field) => field.sources), object.index])();
  });
}
