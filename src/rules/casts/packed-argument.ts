import ts from "typescript";
import { annotationOf, intrinsicOf } from "../../analysis/calls/annotation.js";
import type { Context } from "../../analysis/context.js";
import { branchesOf, isWrapper } from "../../analysis/syntax.js";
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
  const signature = index < 0 ? undefined : context.checker.getResolvedSignature(parent);
  if (!signature) return false;
  const annotation = annotationOf(context, signature.declaration);
  if (annotation) return index >= annotation.position;
  const operation = intrinsicOf(context, signature, parent.expression)?.operation;
  return index === 0 && (operation === "dispatch" || operation === "each");
}
