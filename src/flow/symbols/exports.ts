import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { referencesTo } from "./references.js";

function hasModifier(node: ts.Node, flag: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node as ts.Declaration) & flag) !== 0;
}

function isHidden(node: ts.Node): boolean {
  if (!ts.isClassElement(node)) return false;
  return hasModifier(node, ts.ModifierFlags.Private) || (!!node.name && ts.isPrivateIdentifier(node.name));
}

/** `export { name }`, `export default name`, `export const api = { name }`, `export default new Name()` and `return { name }` */
function isExportedBy(context: Context, mention: ts.Node, seen: Set<ts.Node>): boolean {
  const { parent } = mention;
  if (ts.isExportSpecifier(parent) || ts.isExportAssignment(parent)) return true;
  if (ts.isReturnStatement(parent))
    return isExported(context, ts.findAncestor(parent, ts.isFunctionLike)!, seen);
  if (ts.isVariableDeclaration(parent)) return isExported(context, parent, seen);
  const isHeld =
    ts.isObjectLiteralElement(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    (ts.isNewExpression(parent) && parent.expression === mention);
  return isHeld && isExportedBy(context, parent, seen);
}

/** Another module can reach the function: it is exported, or so is a class, an object or a factory that has it. */
export function isExported(context: Context, owner: ts.Node, seen = new Set<ts.Node>()): boolean {
  if (seen.has(owner)) return false;
  seen.add(owner);
  for (let node = owner; !ts.isSourceFile(node) && !isHidden(node); node = node.parent) {
    if (ts.isExportAssignment(node)) return true;
    if (ts.isExpressionStatement(node)) return false;
    if (!ts.isVariableDeclaration(node) && !ts.isFunctionDeclaration(node) && !ts.isClassDeclaration(node))
      continue;
    if (hasModifier(node, ts.ModifierFlags.Export)) return true;
    return referencesTo(context, node).some((mention) => isExportedBy(context, mention, seen));
  }
  return false;
}
