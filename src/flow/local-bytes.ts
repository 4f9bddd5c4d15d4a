import ts from "typescript";
import type { Context } from "../analysis/context.js";
import { outermostWrapper } from "../analysis/syntax.js";
import { findApi, LOCAL_CONSUMERS } from "./known-apis.js";
import { originOf } from "./symbols/origin.js";
import { declarationsOf, isAccess, localUsesOf, memberNameOf } from "./symbols/references.js";

/** The variable that `node` is put in. */
function variableSetTo(context: Context, node: ts.Node): ts.Identifier | undefined {
  const { parent } = node;
  const isAssigned =
    ts.isBinaryExpression(parent) &&
    parent.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    parent.right === node;
  const declaration = isAssigned ? declarationsOf(context, parent.left)[0] : parent;
  const isOwn =
    declaration &&
    ts.isVariableDeclaration(declaration) &&
    declaration.getSourceFile() === node.getSourceFile();
  return isOwn && ts.isIdentifier(declaration.name) ? declaration.name : undefined;
}

/** The bytes are only hashed, saved or printed, as for a cache key or a log file. */
export function staysLocal(context: Context, bytes: ts.Node): boolean {
  const holders = new Set([bytes]);
  let isConsumed = false;
  for (const holder of holders) {
    const node = outermostWrapper(ts, holder);
    const { parent } = node;
    const variable = variableSetTo(context, node);
    const origin = ts.isCallExpression(parent) ? originOf(context, parent.expression) : undefined;
    if (variable) localUsesOf(context, variable).forEach((use) => holders.add(use));
    else if (origin && findApi(LOCAL_CONSUMERS, origin)) isConsumed = true;
    else if (ts.isArrayLiteralExpression(parent) || origin?.name === "concat") holders.add(parent);
    else if (/^(slice|subarray)$/.test(memberNameOf(parent) ?? "")) holders.add(parent.parent);
    else if (!isAccess(parent) && !(ts.isBinaryExpression(parent) && parent.left === node)) return false;
  }
  return isConsumed;
}
