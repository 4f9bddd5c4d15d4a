import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { Refusal } from "../../analysis/diagnostics.js";
import { isAccess } from "../../flow/symbols/references.js";
import type { Fix } from "../definition/fix.js";

// What the checked replacements for a cast have in common.

/** How a received value was encoded. A framework's listener or a remote call may get JSON, and does not say. */
export type Encoding = "json" | "binary" | "unknown";

/** That `operand` is of `type`, as `node` says. */
export interface Claim {
  readonly node: ts.Expression;
  readonly operand: ts.Expression;
  readonly type: ts.TypeNode;
  readonly encoding?: Encoding;
}

export type Replacement = Fix<
  "useCast" | "useWidth" | "useUnpack" | "useCodec" | "useJsonParse" | "useJsonCopy"
>;

/** The operand without the casts to `any` and `unknown` that only served the outer one. */
export function operandOf({ checker }: Context, claim: Claim): ts.Expression {
  let node: ts.Expression = claim.operand;
  for (;;) {
    const isVague =
      ts.isAssertionExpression(node) &&
      checker.getTypeAtLocation(node).flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
    const isGroup = ts.isParenthesizedExpression(node) && !ts.isBinaryExpression(node.expression);
    if (!isVague && !isGroup) return node;
    node = (node as ts.AssertionExpression).expression;
  }
}

export function asArgument(node: ts.Expression): string {
  const inner = ts.isParenthesizedExpression(node) ? node.expression : node;
  const isList = ts.isBinaryExpression(inner) && inner.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return (isList ? node : inner).getText();
}

/** None if the build would refuse the type. */
export function unlessRefused<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** `(x as T).id` needs no parentheses once the cast is a call. `new (x as T).A()` and `return(x as T).id` keep them. */
export function withNeedlessParentheses(node: ts.Expression): ts.Node {
  const { parent } = node;
  if (!ts.isParenthesizedExpression(parent) || parent.getText() !== `(${node.getText()})`) return node;
  let chain: ts.Node = parent;
  while (isAccess(chain.parent) && chain.parent.expression === chain) chain = chain.parent;
  const followsWord = /[\w$]/.test(node.getSourceFile().text.charAt(parent.getStart() - 1));
  return chain === parent || ts.isNewExpression(chain.parent) || followsWord ? node : parent;
}
