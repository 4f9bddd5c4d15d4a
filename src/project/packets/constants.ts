import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { throughImports } from "../../analysis/symbols.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { intersectionMembers, widthOf } from "../../analysis/types/markers.js";
import { textOfKey } from "../../flow/symbols/references.js";

// What is written in place of an enum: `const HELLO = 1`, and the table `const Op = { A: 1 } as const`.

export type Constant = ts.VariableDeclaration | ts.PropertyAssignment | ts.PropertyDeclaration;

export type Literal = number | string | bigint | boolean;

export const OPERATORS: Partial<Record<string, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "**": (left, right) => left ** right,
  "|": (left, right) => left | right,
  "&": (left, right) => left & right,
  "^": (left, right) => left ^ right,
  ">>": (left, right) => left >> right,
  "<<": (left, right) => left << right,
};

export function declarationAt(context: Context, node: ts.Node): ts.Declaration | undefined {
  const { checker } = context;
  const symbol = ts.isShorthandPropertyAssignment(node)
    ? checker.getShorthandAssignmentValueSymbol(node)
    : checker.getSymbolAtLocation(node);
  const { valueDeclaration, declarations } = throughImports(context, symbol) ?? {};
  // The members of a mapped type, such as that of a frozen table, have only the latter.
  return valueDeclaration ?? declarations?.find(ts.isPropertyAssignment);
}

const isFreeze = (node: ts.Node): boolean =>
  ts.isCallExpression(node) && node.expression.getText() === "Object.freeze";

/** Without assertions, `Object.freeze()` and a width's function, as in `u8(1)`. */
export function bare(context: Context, expression: ts.Expression): ts.Expression {
  const node = skipWrappers(ts, expression);
  if (!ts.isCallExpression(node) || node.arguments.length !== 1) return node;
  const callee = declarationAt(context, node.expression);
  const isWidth =
    callee?.getSourceFile().isDeclarationFile &&
    ts.isFunctionDeclaration(callee) &&
    callee.name?.text === widthOf(context, context.checker.getTypeAtLocation(node));
  return isWidth || isFreeze(node) ? bare(context, node.arguments[0]!) : node;
}

export function isReadonlyLiteral(node: ts.Node): boolean {
  const fixes = (outer: ts.Node): boolean =>
    isFreeze(outer) || (ts.isAssertionExpression(outer) && ts.isConstTypeReference(outer.type));
  return ts.findAncestor(node, fixes) !== undefined;
}

export function isConstant(node: ts.Node | undefined): node is Constant {
  if (!node) return false;
  if (ts.isVariableDeclaration(node)) return Boolean(ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const);
  if (ts.isPropertyDeclaration(node))
    return Boolean(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly);
  return ts.isPropertyAssignment(node) && isReadonlyLiteral(node);
}

export function literalOfType({ checker }: Context, type: ts.Type): Literal | undefined {
  for (const part of intersectionMembers(type)) {
    if (part.isNumberLiteral() || part.isStringLiteral()) return part.value;
    if (part.flags & ts.TypeFlags.BigIntLiteral) return BigInt(checker.typeToString(part).slice(0, -1));
    if (part.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(part) === "true";
  }
  return undefined;
}

/** As the lock writes it. */
export const literalText = (literal: Literal): string =>
  typeof literal === "string"
    ? JSON.stringify(literal)
    : `${literal}${typeof literal === "bigint" ? "n" : ""}`;

export function operate(operator: ts.Node, left?: Literal, right?: Literal): Literal | undefined {
  const text = operator.getText();
  if (typeof left === "number" && typeof right === "number") return OPERATORS[text]?.(left, right);
  return text === "+" && typeof left === "string" && right !== undefined ? `${left}${right}` : undefined;
}

/** The value that a declaration or an expression always has. */
export function valueOf(
  context: Context,
  node: ts.Node,
  outer: readonly ts.Node[] = [],
): Literal | undefined {
  if (outer.includes(node)) return undefined;
  const inner = (each: ts.Node): Literal | undefined => valueOf(context, each, [...outer, node]);
  if (isConstant(node) && node.initializer) return inner(bare(context, node.initializer));
  const own = literalOfType(context, context.checker.getTypeAtLocation(node));
  if (own !== undefined) return own;
  if (ts.isBinaryExpression(node))
    return operate(node.operatorToken, ...[node.left, node.right].map((side) => inner(bare(context, side))));
  if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
    // `"Q".charCodeAt(0)`
    const { name, expression } = node.expression;
    const [text, index = 0] = name.text === "charCodeAt" ? [expression, ...node.arguments].map(inner) : [];
    return typeof text === "string" && index === 0 ? text.charCodeAt(0) : undefined;
  }
  const declaration = declarationAt(context, node);
  return isConstant(declaration) ? inner(declaration) : undefined;
}

/** A table's members, or a constant as the only member. None for any other declaration. */
export function valuesOf(context: Context, constant: Constant): [key: string, value: Literal][] {
  const own = valueOf(context, constant);
  if (own !== undefined) return [[textOfKey(constant.name) ?? constant.name.getText(), own]];
  const table = constant.initializer && bare(context, constant.initializer);
  const isTable = table
    ? ts.isObjectLiteralExpression(table) && isReadonlyLiteral(table)
    : constant.getSourceFile().isDeclarationFile;
  const type = context.checker.getTypeAtLocation(table ?? constant);
  if (!isTable || !(type.flags & ts.TypeFlags.Object)) return [];
  return type.getProperties().flatMap(({ name, valueDeclaration }) => {
    const value = valueDeclaration && valueOf(context, valueDeclaration);
    return value === undefined ? [] : [[name, value]];
  });
}

/** One inside a function is no more than a value. */
export function isShared(context: Context, node: ts.Node | undefined): node is Constant {
  return isConstant(node) && !ts.findAncestor(node, ts.isFunctionLike) && valuesOf(context, node).length > 0;
}
