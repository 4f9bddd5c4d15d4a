import type TS from "typescript";
import type { Context } from "../context.js";
import { intersectionMembers, isMarker, definedMembers } from "./markers.js";

// A brand tells types apart for the checker, and values seldom have its key.

/** `__brand`, `_brand`, `$brand`, `__flavor`, `_userIdBrand`, `[brand]`, `#brand` */
const BRAND_NAME = /^(__@|[_$~ #]+)\w*(brand|flavou?r|nominal|opaque|phantom|witness)[\w@]*$/i;

/** These are data in some objects, and so are brands only in a part of their own. `__typename` is always data. */
const LIKELY_BRAND_NAME = /^(__(type|tag|kind|unit)_*|brand)$/i;

export function isSymbolKeyed(property: TS.Symbol): boolean {
  return (property.escapedName as string).startsWith("__@");
}

export function hasBrandName({ name }: TS.Symbol): boolean {
  return BRAND_NAME.test(name);
}

function isBrandKey(context: Context, property: TS.Symbol): boolean {
  const { ts, checker } = context;
  if (isMarker(property) || isSymbolKeyed(property) || hasBrandName(property)) return true;
  const { flags } = checker.getTypeOfSymbol(property);
  const isOptional = (property.flags & ts.SymbolFlags.Optional) !== 0;
  // No value could have such a key.
  if (flags & (ts.TypeFlags.Never | ts.TypeFlags.UniqueESSymbol)) return !isOptional;
  return (
    (LIKELY_BRAND_NAME.test(property.name) && !(flags & ts.TypeFlags.String)) ||
    (isOptional && property.name === "_type")
  );
}

function hasOnly(context: Context, type: TS.Type, isKey: (property: TS.Symbol) => boolean): boolean {
  const { checker } = context;
  return checker.getIndexInfosOfType(type).length === 0 && checker.getPropertiesOfType(type).every(isKey);
}

const DEEPEST_CONSTANT = 4;

/** The type has one value at most, as `"Point"` and `{ Point: true }` do. A key of that type tells a peer nothing. */
export function isConstant(context: Context, type: TS.Type, depth = 0): boolean {
  const { ts, checker } = context;
  const [only, other] = definedMembers(context, type);
  if (!only || other) return !only;
  const { Unit, Never, Void, ESSymbol } = ts.TypeFlags;
  if (intersectionMembers(only).some(({ flags }) => flags & (Unit | Never | Void | ESSymbol))) return true;
  return (
    depth < DEEPEST_CONSTANT &&
    intersectionMembers(only).every(({ flags }) => flags & ts.TypeFlags.Object) &&
    hasOnly(context, only, (property) => isConstant(context, checker.getTypeOfSymbol(property), depth + 1))
  );
}

/** A part of an intersection with an array or another built-in, whose bytes have no room for a key. */
export function isBrand(context: Context, part: TS.Type): boolean {
  const { ts, checker } = context;
  const isPhantom = (property: TS.Symbol): boolean =>
    (property.flags & ts.SymbolFlags.Optional) !== 0 ||
    isConstant(context, checker.getTypeOfSymbol(property));
  return hasOnly(
    context,
    part,
    (property) => isBrandKey(context, property) || (/^[_$]/.test(property.name) && isPhantom(property)),
  );
}

/** The parts of an object type that hold its data. */
export function unbrandedPartsOf(context: Context, type: TS.Type): readonly TS.Type[] {
  const parts = intersectionMembers(type);
  const unbranded = parts.filter(
    (part) => !hasOnly(context, part, (property) => isBrandKey(context, property)),
  );
  return unbranded.length > 0 ? unbranded : parts;
}
