import { isStrictCompilerOptionEnabled } from "ts-api-utils";
import ts from "typescript";
import type { Context } from "../../../analysis/context.js";
import { skipWrappers, walk } from "../../../analysis/syntax.js";
import { elementTypeOf } from "../../../flow/symbols/types.js";
import type { Passed } from "./callers.js";

// `JSON.stringify` takes some values that a checked call throws on, and that build without an error.

const MOST_TYPES = 200;

/** Somewhere in the type, JSON holds something other than the fields: the result of `toJSON`, or nothing for a getter. */
function hasComputedJson(context: Context, root: ts.Type): boolean {
  const { checker } = context;
  const types = new Set([root]);
  for (const type of types) {
    if (types.size > MOST_TYPES) return true;
    const element = elementTypeOf(context, type);
    if (element) types.add(element);
    else if (type.isUnionOrIntersection()) type.types.forEach((member) => types.add(member));
    else if (type.flags & ts.TypeFlags.Object && type.getSymbol()?.name !== "Date") {
      for (const { type: value } of checker.getIndexInfosOfType(type)) types.add(value);
      for (const property of type.getProperties()) {
        const isInherited =
          property.flags & ts.SymbolFlags.Accessor && type.getSymbol()!.flags & ts.SymbolFlags.Class;
        if (property.name === "toJSON" || isInherited) return true;
        types.add(checker.getTypeOfSymbol(property));
      }
    }
  }
  return false;
}

function namesNonFiniteNumber(value: ts.Node): boolean {
  let isFound = false;
  walk(value, (node) => {
    if (ts.isIdentifier(node) && /^(NaN|Infinity|(POSI|NEGA)TIVE_INFINITY)$/.test(node.text)) isFound = true;
  });
  return isFound;
}

function isLiteral(node: ts.Node): boolean {
  const value = ts.isExpression(node) ? skipWrappers(ts, node) : node;
  if (ts.isArrayLiteralExpression(value)) return value.elements.every(isLiteral);
  if (ts.isObjectLiteralExpression(value)) return value.properties.every(isLiteral);
  if (ts.isPropertyAssignment(value)) return isLiteral(value.initializer);
  const { TrueKeyword, FalseKeyword } = ts.SyntaxKind;
  return ts.isLiteralExpression(value) || value.kind === TrueKeyword || value.kind === FalseKeyword;
}

export function mayFailJsonCheck(context: Context, { node }: Passed): boolean {
  // Without `strictNullChecks`, any variable may hold a null that its type does not show.
  const showsNull = isStrictCompilerOptionEnabled(context.program.getCompilerOptions(), "strictNullChecks");
  return (
    (!showsNull && !isLiteral(node)) ||
    namesNonFiniteNumber(node) ||
    hasComputedJson(context, context.checker.getTypeAtLocation(node))
  );
}
