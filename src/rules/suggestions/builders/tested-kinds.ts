import ts from "typescript";
import type { Context } from "../../../analysis/context.js";
import { walk } from "../../../analysis/syntax.js";
import { hasBody } from "../../../flow/symbols/functions.js";
import { calleeNameOf } from "../../../flow/symbols/references.js";
import { listsReachedFrom, type Chain } from "./chain.js";

// What a body looks for among its values is evidence of what callers outside the program pass.

/**
 * The operand and the kind in `x instanceof Kind`, `typeof x === "kind"`, `Array.isArray(x)` and `isFunction(x)`.
 * `list.flat()` and `flatten(list)` look for arrays too.
 */
function kindTestOf(node: ts.Node): [value: ts.Node, kind: string] | undefined {
  if (ts.isCallExpression(node) && /^flat(ten\w*)?$/.test(calleeNameOf(node.expression)))
    return [node, "Array"];
  if (ts.isCallExpression(node) && node.arguments[0]) {
    const kind = /\bis(Array|Buffer|Function)$/.exec(node.expression.getText())?.[1];
    return kind ? [node.arguments[0], kind] : undefined;
  }
  if (ts.isCaseClause(node) && ts.isStringLiteralLike(node.expression)) {
    const { expression: subject } = node.parent.parent;
    return ts.isTypeOfExpression(subject) ? [subject.expression, node.expression.text] : undefined;
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  if (node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword) return [node.left, node.right.getText()];
  const sides = [node.left, node.right];
  const [subject, kind] = [sides.find(ts.isTypeOfExpression), sides.find(ts.isStringLiteralLike)];
  return subject && kind && [subject.expression, kind.text];
}

/** The names that may hold a list's values: its own, and those that are set from one of them or called back with one. */
function namesHolding({ name }: ts.ParameterDeclaration, body: ts.Node): (node: ts.Node) => boolean {
  const names = new Set<string>();
  const namesIn = (root: ts.Node): string[] => {
    const found: string[] = [];
    walk(root, (node) => void (ts.isIdentifier(node) && found.push(node.text)));
    return ts.isIdentifier(root) ? [root.text] : found;
  };
  const holds = (node: ts.Node): boolean => namesIn(node).some((each) => names.has(each));
  const add = (target: ts.Node): void => namesIn(target).forEach((each) => names.add(each));
  add(name);
  walk(body, (node) => {
    if (ts.isVariableDeclaration(node) && node.initializer && holds(node.initializer)) add(node.name);
    else if (ts.isForOfStatement(node) && holds(node.expression)) add(node.initializer);
    else if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
      if (ts.isIdentifier(node.left) && holds(node.right)) add(node.left);
    } else if (ts.isCallExpression(node) && holds(node.expression)) {
      for (const { parameters } of (node.arguments as readonly ts.Node[]).filter(ts.isFunctionLike))
        parameters.forEach((each) => add(each.name));
    }
  });
  return holds;
}

/** As `typeof` names them, or by the name of their class. */
export function kindsTestedIn(context: Context, chain: Chain): string[] {
  const kinds = new Set<string>();
  for (const list of listsReachedFrom(context, chain)) {
    const { parent: owner } = list;
    if (!hasBody(owner)) continue;
    const holdsValues = namesHolding(list, owner.body);
    walk(owner.body, (node) => {
      const [value, kind] = kindTestOf(node) ?? [];
      if (value && holdsValues(value)) kinds.add(kind === "Function" ? "function" : kind!);
    });
  }
  return [...kinds];
}
