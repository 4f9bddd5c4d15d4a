import type TS from "typescript";
import { byCodeUnit } from "../../model/shape-queries.js";
import type { Context } from "../context.js";
import { keyStep, Refusal, within } from "../diagnostics.js";
import { builtinNameOf } from "./builtins.js";
import { fieldOrderOf } from "./field-order.js";
import { isMarker } from "./markers.js";

function isSymbolKeyed(property: TS.Symbol): boolean {
  return (property.escapedName as string).startsWith("__@");
}

/** Holds nothing at run time: `{ __brand: "Id" }`, `{ [brand]: true }`, or one of our markers. */
export function isBrand({ checker }: Context, type: TS.Type): boolean {
  const isBrandKey = (property: TS.Symbol): boolean =>
    isMarker(property) || isSymbolKeyed(property) || property.name.startsWith("__");
  return (
    checker.getIndexInfosOfType(type).length === 0 && checker.getPropertiesOfType(type).every(isBrandKey)
  );
}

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

/** The data properties of an object type: in the order of their declarations where there is one, else sorted. */
export function dataPropertiesOf(
  context: Context,
  type: TS.Type,
): { properties: TS.Symbol[]; ordered: boolean } {
  const properties = context.checker.getPropertiesOfType(type).filter((property) => !isMarker(property));
  for (const property of properties) refuseNonData(context, type, property);
  const order = fieldOrderOf(context, type);
  const places = new Map(order?.map((name, index) => [name, index]));
  properties.sort((a, b) => (order ? places.get(a.name)! - places.get(b.name)! : byCodeUnit(a.name, b.name)));
  return { properties, ordered: order !== undefined };
}
