import type TS from "typescript";
import type { Field } from "../../model/shape.js";
import { byCodeUnit } from "../../model/shape-queries.js";
import type { Context } from "../context.js";
import { keyStep, Refusal, within } from "../diagnostics.js";
import { hasBrandName, isSymbolKeyed, unbrandedPartsOf } from "./brands.js";
import { builtinNameOf, objectFlagsOf } from "./builtins.js";
import { fieldOrderOf } from "./field-order.js";
import { intersectionMembers, isMarker, unionMembers } from "./markers.js";

function refuseNonData(context: Context, type: TS.Type, property: TS.Symbol): void {
  const { ts, checker } = context;
  const declaration = property.valueDeclaration;
  const name = declaration && ts.getNameOfDeclaration(declaration);
  const isHidden =
    (name && ts.isPrivateIdentifier(name)) ||
    (declaration &&
      ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  if (isHidden || property.flags & ts.SymbolFlags.Method) {
    const builtin = builtinNameOf(context, type);
    const isMemory = builtin === "ArrayBuffer" || builtin === "DataView";
    const fix = isMemory
      ? "Wrap it in a Uint8Array"
      : builtin === "Promise"
        ? "Await it first"
        : "Pack a plain object of its data";
    const member = `${isHidden ? "the private member" : "the method"} ${checker.symbolToString(property)}`;
    throw new Refusal(
      "unpackable-type",
      `has type ${checker.typeToString(type)}, with ${member}, which bytes cannot carry. ${fix}.`,
    );
  }
  if (isSymbolKeyed(property)) {
    within(keyStep(checker.symbolToString(property)), () => {
      throw new Refusal(
        "unpackable-type",
        "has a symbol as its key, which bytes cannot carry. Use a string key.",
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

/** Only a literal, which a value may really have, is kept of a brand. */
function isWritable({ ts, checker }: Context, property: TS.Symbol): boolean {
  const isPrivate =
    property.valueDeclaration &&
    ts.getCombinedModifierFlags(property.valueDeclaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  const plain = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike;
  const type = checker.getTypeOfSymbol(property).getNonNullableType();
  return (
    !isPrivate &&
    !/^(__@|#)/.test(property.name) &&
    unionMembers(type).every((member) => intersectionMembers(member).some(({ flags }) => flags & plain))
  );
}

export interface DataProperties {
  /** In the order of their declarations where there is one, else sorted. */
  readonly properties: TS.Symbol[];
  readonly ordered: boolean;
  readonly brandOf: (property: TS.Symbol) => Field["brand"];
}

export function dataPropertiesOf(context: Context, type: TS.Type): DataProperties {
  const { checker } = context;
  const parts = unbrandedPartsOf(context, type);
  const brandOf = (property: TS.Symbol): Field["brand"] => {
    const isInside =
      !type.isIntersection() ||
      parts.some((part) => part.getProperties().some((each) => each.escapedName === property.escapedName));
    return !isInside ? "beside" : hasBrandName(property) ? "inside" : undefined;
  };
  const properties = checker
    .getPropertiesOfType(type)
    .filter((property) => !isMarker(property) && (!brandOf(property) || isWritable(context, property)));
  for (const property of properties) refuseNonData(context, type, property);
  const order = fieldOrderOf(context, parts.length === 1 ? parts[0]! : type);
  const placeOf = ({ name }: TS.Symbol): number => order!.indexOf(name) >>> 0;
  properties.sort((a, b) => (order ? placeOf(a) - placeOf(b) : 0) || byCodeUnit(a.name, b.name));
  return { properties, ordered: order !== undefined, brandOf };
}
