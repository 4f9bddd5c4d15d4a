import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";

/** What a call passes as `this`. A name can be evaluated twice, and a computed receiver cannot. */
export type Receiver =
  | { readonly kind: "none" }
  | { readonly kind: "this" }
  | { readonly kind: "name" | "computed"; readonly node: TS.Expression };

export function receiverOf(ts: Compiler, callee: TS.Expression): Receiver {
  if (!ts.isPropertyAccessExpression(callee) && !ts.isElementAccessExpression(callee))
    return { kind: "none" };
  const node = callee.expression;
  if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword)
    return { kind: "this" };
  // Generated code in the tree is an identifier too, but one that was never parsed.
  return { kind: ts.isIdentifier(node) && ts.isParseTreeNode(node) ? "name" : "computed", node };
}
