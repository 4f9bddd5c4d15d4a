import ts from "typescript";

import type { Context } from "../../analysis/context.js";
import { branchesOf, isWrapper } from "../../analysis/syntax.js";
import { takesTypedValues } from "../../flow/own-api.js";
import { localUsesOf } from "../../flow/symbols/references.js";

const MOST_VARIABLES = 3;

function isHeldBy(node: ts.Node, parent: ts.Node): boolean {
  return (
    isWrapper(ts, parent) ||
    ts.isSpreadElement(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isObjectLiteralElement(parent) ||
    (branchesOf(ts, parent)?.includes(node as ts.Expression) ?? false)
  );
}

/** The expression's static type decides bytes: it is packed, alone or in a literal, at once or by a variable. */
export function isPacked(context: Context, node: ts.Node, variables = 0): boolean {
  const { parent } = node;
  if (isHeldBy(node, parent)) return isPacked(context, parent, variables);
  if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) && variables < MOST_VARIABLES)
    return localUsesOf(context, parent.name).some((use) => isPacked(context, use, variables + 1));
  if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return false;
  const index = parent.arguments?.indexOf(node as ts.Expression) ?? -1;
  return index >= 0 && takesTypedValues(context, parent, index);
}
