import type TS from "typescript";
import type { Field } from "../../model/shape.js";
import { byCodeUnit } from "../../model/shape-queries.js";
import type { Context } from "../context.js";
import { keyStep, Refusal, within } from "../diagnostics.js";
import { hasBrandName, isConstant, isSymbolKeyed, unbrandedPartsOf } from "./brands.js";
import { builtinNameOf, objectFlagsOf } from "./builtins.js";
import { fieldOrderOf } from "./field-order.js";
import { intersectionMembers, isMarker, unionMembers } from "./markers.js";

/** What to send in place of an object that has methods or private members. For JSON, the text must stay the same. */
function fixForNonData(context: Context, type: TS.Type, isJson: boolean): string {
  const builtin = builtinNameOf(context, type);
  if (builtin === "Promise") return "Await it first";
  if (builtin === "ArrayBuffer" || builtin === "DataView")
    return isJson ? "Send its bytes as Base64 text" : "Wrap it in a Uint8Array";
  if (!isJson) return "Pack a plain object of its data";
  return type.getProperty("toJSON")
    ? "Pass the result of its toJSON. To read it, use the type of that result"
    : "Read a type that has only data, and send { ...value }, which has the same text";
}

function refuseNonData(context: Context, type: TS.Type, property: TS.Symbol, isJson: boolean): void {
  const { ts, checker } = context;
  const carrier = isJson ? "JSON" : "bytes";
  const declaration = property.valueDeclaration;
  const name = declaration && ts.getNameOfDeclaration(declaration);
  const isHidden = (name && ts.isPrivateIdentifier(name)) || isPrivate(context, property);
  if (isHidden || property.flags & ts.SymbolFlags.Method) {
    const fix = fixForNonData(context, type, isJson);
    const member = `${isHidden ? "the private member" : "the method"} ${checker.symbolToString(property)}`;
    throw new Refusal(
      "unpackable-type",
      `has type ${checker.typeToString(type)}, with ${member}, which ${carrier} cannot carry. ${fix}.`,
    );
  }
  if (isSymbolKeyed(property)) {
    within(keyStep(checker.symbolToString(property)), () => {
      throw new Refusal(
        "unpackable-type",
        `has a symbol as its key, which ${carrier} cannot carry. Use a string key.`,
      );
    });
  }
}

/** To `T extends object`, a width is an object, since it is `number & {...}`. A mapping then takes it apart. */
export function refuseMappedMarker(context: Context, type: TS.Type): void {
  const isMapped = objectFlagsOf(context, type) & context.ts.ObjectFlags.Mapped;
  const properties = isMapped ? type.getProperties() : [];
  if (!properties.some(({ name }) => name === "valueOf") || !properties.some(isMarker)) return;
  throw new Refusal(
    "unpackable-type",
    "is a width or a marked string that a mapped type has taken apart, as T extends object holds for those too. Test for primitives first: T extends string | number | bigint | boolean ? T : ...",
  );
}

export function isPrivate({ ts }: Context, { valueDeclaration }: TS.Symbol): boolean {
  const flags = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
  return (flags & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;
}

function hasStringKey({ name }: TS.Symbol): boolean {
  return !/^(__@|#)/.test(name);
}

function isPublicPrimitive(context: Context, property: TS.Symbol): boolean {
  const { ts, checker } = context;
  const plain = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike;
  const type = checker.getTypeOfSymbol(property).getNonNullableType();
  return (
    !isPrivate(context, property) &&
    hasStringKey(property) &&
    unionMembers(type).every((member) => intersectionMembers(member).some(({ flags }) => flags & plain))
  );
}

/** A key that is `never`, `void` or a symbol holds no data, and a private constant is the class's own affair. */
function mayHoldData(context: Context, property: TS.Symbol): boolean {
  const { Never, VoidLike, ESSymbolLike } = context.ts.TypeFlags;
  const type = context.checker.getTypeOfSymbol(property);
  if (!hasStringKey(property) || (isPrivate(context, property) && isConstant(context, type))) return false;
  return unionMembers(type).some(({ flags }) => !(flags & (Never | VoidLike | ESSymbolLike)));
}

export interface DataProperties {
  /** In the order of their declarations where there is one, else sorted. */
  readonly properties: TS.Symbol[];
  readonly ordered: boolean;
  /** The brands that are no public primitives, but that a value could have all the same. Sorted. */
  readonly otherBrands: TS.Symbol[];
  readonly brandOf: (property: TS.Symbol) => Field["brand"];
}

export function dataPropertiesOf(context: Context, type: TS.Type, isJson = false): DataProperties {
  const { checker } = context;
  const parts = unbrandedPartsOf(context, type);
  const brandOf = (property: TS.Symbol): Field["brand"] => {
    const isInside =
      !type.isIntersection() ||
      parts.some((part) => part.getProperties().some((each) => each.escapedName === property.escapedName));
    return !isInside ? "beside" : hasBrandName(property) ? "inside" : undefined;
  };
  const all = checker.getPropertiesOfType(type).filter((property) => !isMarker(property));
  const properties = all.filter((property) => !brandOf(property) || isPublicPrimitive(context, property));
  const otherBrands = (all.length === properties.length ? [] : all)
    .filter((property) => !properties.includes(property) && mayHoldData(context, property))
    .sort((a, b) => byCodeUnit(a.name, b.name));
  for (const property of properties) refuseNonData(context, type, property, isJson);
  const order = fieldOrderOf(context, parts.length === 1 ? parts[0]! : type);
  const placeOf = ({ name }: TS.Symbol): number => order!.indexOf(name) >>> 0;
  properties.sort((a, b) => (order ? placeOf(a) - placeOf(b) : 0) || byCodeUnit(a.name, b.name));
  return { properties, ordered: order !== undefined, otherBrands, brandOf };
}
