import { isAssignmentKind, isIterationStatement } from "ts-api-utils";
import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { outermostWrapper } from "../../analysis/syntax.js";
import { contains } from "../symbols/functions.js";
import { isAccess, localUsesOf, memberNameOf, referencesTo } from "../symbols/references.js";

// Reaching definitions: which of the values that a variable is given it may hold at one use.

interface Definition {
  readonly value: ts.Expression;
  /** The statement after which no earlier value is left, if there is one. */
  readonly replacesAt?: ts.Node;
}

/** `name = value`, `name += value` and `name.push(value)` */
function definitionAt(use: ts.Node): Definition[] {
  const target = outermostWrapper(ts, use);
  const { parent } = target;
  if (isAccess(parent) && memberNameOf(parent) === "push" && ts.isCallExpression(parent.parent))
    return parent.parent.arguments.map((value) => ({ value }));
  if (!ts.isBinaryExpression(parent) || parent.left !== target) return [];
  const { kind } = parent.operatorToken;
  if (!isAssignmentKind(kind)) return [];
  const isStatement = kind === ts.SyntaxKind.EqualsToken && ts.isExpressionStatement(parent.parent);
  return [{ value: parent.right, replacesAt: isStatement ? parent.parent : undefined }];
}

const definitionsOf = perProgram((context, declaration: ts.Declaration): Definition[] => {
  const name = ts.getNameOfDeclaration(declaration);
  const isLocal = !ts.isPropertyDeclaration(declaration) && name && ts.isIdentifier(name);
  const uses = isLocal ? localUsesOf(context, name) : referencesTo(context, declaration);
  return uses.flatMap(definitionAt);
});

/** The innermost `if` has `left` in one branch and `right` in the other. */
function areAlternatives(left: ts.Node, right: ts.Node): boolean {
  const both = ts.findAncestor(left, (node) => contains(node, right));
  return !!both && ts.isIfStatement(both) && [left, right].every((node) => !contains(both.expression, node));
}

export interface Definitions {
  readonly assigned: readonly ts.Expression[];
  /** It may still hold what its declaration gave it. */
  readonly keepsInitial: boolean;
}

/** For a variable, a parameter or a field. */
export function definitionsAt(context: Context, declaration: ts.Declaration, use: ts.Node): Definitions {
  const all = definitionsOf(context, declaration);
  const scopeOf = (node: ts.Node): ts.Node | undefined => ts.findAncestor(node, ts.isFunctionLike);
  const last = all.findLast(
    ({ replacesAt }) =>
      replacesAt &&
      (ts.isBlock(replacesAt.parent) ||
        ts.isSourceFile(replacesAt.parent) ||
        ts.isCaseOrDefaultClause(replacesAt.parent)) &&
      replacesAt.end <= use.pos &&
      contains(replacesAt.parent, use) &&
      scopeOf(replacesAt) === scopeOf(use),
  );
  const start = last?.replacesAt ?? declaration;
  const mayReach = ({ value }: Definition): boolean => {
    if (scopeOf(value) !== scopeOf(use) || scopeOf(start) !== scopeOf(use)) return !last;
    const loop = ts.findAncestor(value, (node) => isIterationStatement(node) && contains(node, use));
    if (loop && !contains(loop, start)) return true;
    return value.pos >= start.pos && value.end <= use.pos && !areAlternatives(value, use);
  };
  return { assigned: all.filter(mayReach).map(({ value }) => value), keepsInitial: !last };
}
