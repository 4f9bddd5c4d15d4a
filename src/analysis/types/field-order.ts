import type TS from "typescript";
import type { Context } from "../context.js";
import { objectFlagsOf } from "./builtins.js";
import { isMarker } from "./markers.js";
import { withoutMarkers } from "./tuple-elements.js";

// The order in which a layout writes an object's fields. It comes from declarations, never from the checker's own.

function ownerOf({ ts }: Context, node: TS.Node | undefined): TS.Node | undefined {
  return node && (ts.isParameter(node) ? node.parent.parent : node.parent);
}

function dataOf({ checker }: Context, type: TS.Type): TS.Symbol[] {
  return checker.getPropertiesOfType(type).filter((property) => !isMarker(property));
}

function byPosition(properties: readonly TS.Symbol[]): string[] {
  return properties
    .toSorted((a, b) => a.valueDeclaration!.pos - b.valueDeclaration!.pos)
    .map(({ name }) => name);
}

/** The interface, class or type literal that declares every one of `properties`. */
function soleOwnerOf(context: Context, properties: readonly TS.Symbol[]): TS.Node | undefined {
  const { ts } = context;
  const owners = new Set(properties.map(({ valueDeclaration }) => ownerOf(context, valueDeclaration)));
  const [owner] = owners;
  const isType =
    owner && (ts.isInterfaceDeclaration(owner) || ts.isClassLike(owner) || ts.isTypeLiteralNode(owner));
  return isType && owners.size === 1 ? owner : undefined;
}

/** The base's fields come first, and one that is declared again keeps its place among them. */
function inheritedOrderOf(context: Context, type: TS.Type): string[] | undefined {
  const { ts, checker } = context;
  const declared =
    objectFlagsOf(context, type) & ts.ObjectFlags.Reference ? (type as TS.TypeReference).target : type;
  const [base, other] = declared.isClassOrInterface() ? checker.getBaseTypes(declared) : [];
  const inherited = base && !other ? fieldOrderOf(context, base) : undefined;
  if (!inherited) return undefined;
  const own = dataOf(context, type).filter(({ name }) => !inherited.includes(name));
  return own.length === 0 || soleOwnerOf(context, own) ? [...inherited, ...byPosition(own)] : undefined;
}

/**
 * `Readonly<Point>` and the like keep every key of one type, and so its order. So does a mapping that leaves out only
 * functions, as those have no bytes. `Pick` could mean an order of its own.
 */
function mappedOrderOf(context: Context, type: TS.Type): string[] | undefined {
  const { ts, checker } = context;
  const [mapping] = type.symbol.declarations ?? [];
  const keys = mapping && ts.isMappedTypeNode(mapping) && mapping.typeParameter.constraint;
  if (!keys || !ts.isTypeOperatorNode(keys)) return undefined;
  const properties = dataOf(context, type);
  const names = new Set(properties.map(({ name }) => name));
  const owners = new Set(properties.map(({ declarations }) => ownerOf(context, declarations?.[0])));
  for (const owner of owners) {
    if (!owner || ts.isObjectLiteralExpression(owner) || ts.isMappedTypeNode(owner)) return undefined;
    const source = checker.getTypeAtLocation(owner);
    const order = source === type ? undefined : fieldOrderOf(context, source);
    const isFunction = (name: string): boolean =>
      checker.getTypeOfSymbol(source.getProperty(name)!).getNonNullableType().getCallSignatures().length > 0;
    const kept = order?.filter((name) => names.has(name) || !isFunction(name));
    if (kept?.length === names.size && kept.every((name) => names.has(name))) return kept;
  }
  return undefined;
}

export function fieldOrderOf(context: Context, marked: TS.Type): string[] | undefined {
  const type = withoutMarkers(context, marked);
  const properties = dataOf(context, type);
  if (properties.length === 0) return [];
  if (type.isIntersection()) return undefined;
  if (objectFlagsOf(context, type) & context.ts.ObjectFlags.Mapped) return mappedOrderOf(context, type);
  const owner = soleOwnerOf(context, properties);
  // An object literal that spreads a declared object has that one's properties, and no order of its own.
  const isSpread = owner && !isNamedBy(context, owner) && type.symbol?.declarations?.[0] !== owner;
  return owner && !isSpread ? byPosition(properties) : inheritedOrderOf(context, type);
}

function isNamedBy({ ts }: Context, owner: TS.Node): boolean {
  return !ts.isTypeLiteralNode(owner) || ts.isTypeAliasDeclaration(owner.parent);
}

/** One interface, class or aliased type literal declares all the fields. */
export function hasNamedDeclaration(context: Context, marked: TS.Type): boolean {
  const type = withoutMarkers(context, marked);
  if (type.isIntersection() || objectFlagsOf(context, type) & context.ts.ObjectFlags.Mapped) return false;
  const owner = soleOwnerOf(context, dataOf(context, type));
  return owner !== undefined && isNamedBy(context, owner);
}
