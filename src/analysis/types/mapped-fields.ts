import type TS from "typescript";
import type { Context } from "../context.js";
import { walk } from "../syntax.js";
import { builtinNameOf, isUnresolved, objectFlagsOf, typeArgumentsOf } from "./builtins.js";
import { layersOf } from "./layers.js";
import { extentsOf, intersectionMembers, isMarker, propertyType, unionMembers } from "./markers.js";
import { elementsOf, withoutMarkers } from "./tuple-elements.js";

// A mapped type such as Immer's `Draft` rebuilds each array from its elements, and so loses the array's wrappers:
//
//   interface State { ids: Prefixed<u8[], "u8"> }      Draft<State>["ids"] is u8[]
//
// The field still leads to its declaration, from which they are restored.

const DEEPEST_WRAPPER = 6;

export function isMapped(context: Context, type: TS.Type): boolean {
  return (objectFlagsOf(context, type) & context.ts.ObjectFlags.Mapped) !== 0;
}

/** The type that a field of a mapped type had before the mapping. Undefined for any other field. */
export function typeBeforeMapping(context: Context, owner: TS.Type, field: TS.Symbol): TS.Type | undefined {
  const { checker } = context;
  const [root, other] = field.valueDeclaration ? [] : checker.getRootSymbols(field);
  if (!root?.valueDeclaration || other) return undefined;
  // The declaration in `Box<T>` says only `T`. The mapping's argument says what that is.
  for (const argument of intersectionMembers(owner).flatMap((part) => part.aliasTypeArguments ?? [])) {
    const own = checker.getPropertyOfType(argument, root.name);
    if (own && own !== field && checker.getRootSymbols(own)[0] === root)
      return typeBeforeMapping(context, argument, own) ?? checker.getTypeOfSymbol(own);
  }
  return checker.getTypeOfSymbol(root);
}

/** `{ [K in keyof T]: u8[] }` takes only the keys of `T`, and declares their type itself. */
function declaresOwnFields({ ts }: Context, owner: TS.Type): boolean {
  const [mapping] = owner.getSymbol()?.declarations ?? [];
  if (!mapping || !ts.isMappedTypeNode(mapping) || !mapping.type) return false;
  let usesKey = false;
  walk(mapping.type, (node) => {
    usesKey ||= ts.isIdentifier(node) && node.text === mapping.typeParameter.name.text;
  });
  return !usesKey;
}

/** The built-in, such as `Uint8Array`, whose every member a mapped type has copied. Vue's `reactive` does that. */
export function builtinBeforeMapping(context: Context, type: TS.Type): TS.Type | undefined {
  const { ts, checker } = context;
  if (!isMapped(context, type)) return undefined;
  // `Buffer` overrides `subarray`, so its declaration tells a `Buffer` from a `Uint8Array`.
  const method = type.getProperty("subarray") ?? type.getProperty("getTime");
  const owner = method?.declarations?.[0]?.parent;
  const builtin = owner && ts.isInterfaceDeclaration(owner) && checker.getTypeAtLocation(owner);
  if (!builtin || !builtinNameOf(context, builtin)) return undefined;
  const isMethod = checker.getTypeOfSymbol(method).getCallSignatures().length > 0;
  const namesOf = (each: TS.Type): string =>
    fieldsOf(each)
      .map(({ name }) => name)
      .filter((name) => !name.startsWith("__@"))
      .sort()
      .join();
  return isMethod && namesOf(type) === namesOf(builtin) ? builtin : undefined;
}

function fieldsOf(type: TS.Type): TS.Symbol[] {
  return type.getProperties().filter((property) => !isMarker(property));
}

/** A wrapped array is an intersection, which a mapping turns into an object with the methods of an array. */
function isMappedList(context: Context, type: TS.Type): boolean {
  return isMapped(context, type) && !!type.getNumberIndexType() && !!type.getProperty("concat");
}

function kindOf(context: Context, type: TS.Type): string | undefined {
  if (!intersectionMembers(type).every(({ flags }) => flags & context.ts.TypeFlags.Object)) return undefined;
  if (elementsOf(context, type) ?? isMappedList(context, type)) return "list";
  const builtin = builtinBeforeMapping(context, type) ?? withoutMarkers(context, type);
  return builtinNameOf(context, builtin)?.replace(/^Readonly/, "") ?? "object";
}

/** How many containers in a type have a wrapper. The fields of a type that is not generic are restored one by one. */
function wrapperCountOf(context: Context, type: TS.Type, depth = 0): number {
  const sum = (types: readonly TS.Type[], level: number): number =>
    types.reduce((count, each) => count + wrapperCountOf(context, each, level), 0);
  if (type.isUnion()) return sum(type.types, depth);
  const kind = depth <= DEEPEST_WRAPPER && kindOf(context, type);
  if (!kind) return 0;
  const isWrapped =
    extentsOf(context, type).length > 0 || layersOf(context, type).some(({ kind }) => kind !== "unclear");
  const core = withoutMarkers(context, type);
  const items = elementsOf(context, core)?.map(({ item }) => item);
  const indexed = kind === "object" && core.getStringIndexType();
  const typeArguments = indexed ? [indexed] : isMapped(context, core) ? undefined : core.aliasTypeArguments;
  return Number(isWrapped) + sum(items ?? typeArguments ?? typeArgumentsOf(context, core), depth + 1);
}

/** The two differ in nothing but `readonly` and the wrappers of containers. */
function holdsSameData(
  context: Context,
  mapped: TS.Type,
  declared: TS.Type,
  open: readonly TS.Type[] = [],
): boolean {
  const { ts, checker } = context;
  if (mapped === declared || open.includes(declared)) return true;
  if (isUnresolved(context, declared) || open.length > 4 * DEEPEST_WRAPPER) return false;
  const isSame = (one: TS.Type | undefined, other: TS.Type | undefined): boolean =>
    one && other ? holdsSameData(context, one, other, [...open, declared]) : one === other;
  if (mapped.isUnion() || declared.isUnion()) {
    const [own, others] = [unionMembers(mapped), unionMembers(declared)];
    const matches = (one: TS.Type, other: TS.Type): boolean => holdsSameData(context, one, other, open);
    return own.length === others.length && others.every((other) => own.some((one) => matches(one, other)));
  }
  const kind = kindOf(context, declared);
  if (!kind || kind !== kindOf(context, mapped)) return false;
  const [own, elements] = [elementsOf(context, mapped), elementsOf(context, declared)];
  if (own && elements) {
    return (
      own.length === elements.length &&
      own.every(
        ({ item, arity }, index) => arity === elements[index]!.arity && isSame(item, elements[index]!.item),
      )
    );
  }
  if (elements) {
    return elements.every(({ item, arity }, index) =>
      isSame(
        arity === "rest" ? mapped.getNumberIndexType() : propertyType(context, mapped, `${index}`),
        item,
      ),
    );
  }
  if (kind === "Set" || kind === "Map") {
    const [one, other] = [mapped, declared].map((type) =>
      typeArgumentsOf(context, withoutMarkers(context, type)),
    );
    return isSame(one![0], other![0]) && (kind === "Set" || isSame(one![1], other![1]));
  }
  if (kind !== "object") return true;
  const isSameField = (field: TS.Symbol): boolean => {
    const twin = checker.getPropertyOfType(mapped, field.name);
    return (
      !!twin &&
      !((twin.flags ^ field.flags) & ts.SymbolFlags.Optional) &&
      isSame(checker.getTypeOfSymbol(twin), checker.getTypeOfSymbol(field))
    );
  };
  return (
    fieldsOf(mapped).length === fieldsOf(declared).length &&
    fieldsOf(declared).every(isSameField) &&
    isSame(mapped.getStringIndexType(), declared.getStringIndexType())
  );
}

/** `mapped` is `declared` without some of its wrappers. */
export function isRebuiltFrom(context: Context, mapped: TS.Type, declared: TS.Type): boolean {
  return (
    wrapperCountOf(context, declared) > wrapperCountOf(context, mapped) &&
    holdsSameData(context, mapped, declared)
  );
}

export interface RestoredField {
  /** The members of the field's type, each with the wrappers that it was declared with. */
  readonly members: readonly TS.Type[];
  /** False if the mapping changed the data of a member too, whose wrapper then stays lost. */
  readonly isWhole: boolean;
}

/** Undefined unless a mapping has lost a wrapper of the field. */
export function restoredField(context: Context, owner: TS.Type, field: TS.Symbol): RestoredField | undefined {
  const before = typeBeforeMapping(context, owner, field);
  const type = context.checker.getTypeOfSymbol(field);
  if (
    !before ||
    before === type ||
    wrapperCountOf(context, before) === 0 ||
    declaresOwnFields(context, owner)
  )
    return undefined;
  const declared = unionMembers(before);
  let [isChanged, isWhole] = [false, true];
  const members = unionMembers(type).map((member) => {
    const [kind, count] = [kindOf(context, member), wrapperCountOf(context, member)];
    const richer = (declared.includes(member) ? [] : declared).filter(
      (each) => kindOf(context, each) === kind && wrapperCountOf(context, each) > count,
    );
    const original = richer.find((each) => holdsSameData(context, member, each));
    isChanged ||= richer.length > 0;
    // The fields of a mapped object are compared when their turn comes.
    const isLost = (each: TS.Type): boolean => kind !== "object" || layersOf(context, each).length > 0;
    isWhole &&= !!original || !richer.some(isLost);
    return original ?? member;
  });
  return isChanged ? { members, isWhole } : undefined;
}
