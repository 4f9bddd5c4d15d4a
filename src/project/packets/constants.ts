import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { namedBy, throughImports } from "../../analysis/symbols.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { widthOf } from "../../analysis/types/markers.js";

// What is written in place of an enum: `const HELLO = 1`, and the table `const Op = { A: 1 } as const`.

export type Constant = ts.VariableDeclaration | ts.PropertyAssignment | ts.PropertyDeclaration;

type Value = number | string;

const OPERATORS: Partial<Record<string, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "**": (left, right) => left ** right,
  "|": (left, right) => left | right,
  "&": (left, right) => left & right,
  "<<": (left, right) => left << right,
};

function declarationAt(context: Context, node: ts.Node): ts.Declaration | undefined {
  const { checker } = context;
  const symbol = ts.isShorthandPropertyAssignment(node)
    ? checker.getShorthandAssignmentValueSymbol(node)
    : checker.getSymbolAtLocation(node);
  return throughImports(context, symbol)?.valueDeclaration;
}

const isFreeze = (node: ts.Node): boolean =>
  ts.isCallExpression(node) && node.expression.getText() === "Object.freeze";

/** Without assertions, `Object.freeze()` and a width's function, as in `u8(1)`. */
function bare(context: Context, expression: ts.Expression): ts.Expression {
  const node = skipWrappers(ts, expression);
  if (!ts.isCallExpression(node) || node.arguments.length !== 1) return node;
  const width = widthOf(context, context.checker.getTypeAtLocation(node));
  const isWidth = width === node.expression.getText().split(".").at(-1);
  return isWidth || isFreeze(node) ? bare(context, node.arguments[0]!) : node;
}

function isReadonlyLiteral(node: ts.Node): boolean {
  const fixes = (outer: ts.Node): boolean =>
    isFreeze(outer) || (ts.isAssertionExpression(outer) && ts.isConstTypeReference(outer.type));
  return ts.findAncestor(node, fixes) !== undefined;
}

function isConstant(node: ts.Node | undefined): node is Constant {
  if (!node) return false;
  if (ts.isVariableDeclaration(node)) return Boolean(ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const);
  if (ts.isPropertyDeclaration(node))
    return Boolean(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly);
  return ts.isPropertyAssignment(node) && isReadonlyLiteral(node);
}

/** The number or string that a declaration or an expression always is. */
function valueOf(context: Context, node: ts.Node, outer: readonly ts.Node[] = []): Value | undefined {
  if (outer.includes(node)) return undefined;
  const inner = (each: ts.Node): Value | undefined => valueOf(context, each, [...outer, node]);
  if (isConstant(node) && node.initializer) return inner(bare(context, node.initializer));
  const type = context.checker.getTypeAtLocation(node);
  if (type.isNumberLiteral() || type.isStringLiteral()) return type.value;
  if (ts.isBinaryExpression(node)) {
    const [left, right] = [node.left, node.right].map((side) => inner(bare(context, side)));
    const operator = OPERATORS[node.operatorToken.getText()];
    return typeof left === "number" && typeof right === "number" ? operator?.(left, right) : undefined;
  }
  const declaration = declarationAt(context, node);
  return isConstant(declaration) ? inner(declaration) : undefined;
}

/** A table's members, or a constant as the only member. None for any other declaration. */
export function valuesOf(context: Context, constant: Constant): [key: string, value: Value][] {
  const own = valueOf(context, constant);
  if (own !== undefined) return [[constant.name.getText(), own]];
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
function isShared(context: Context, node: ts.Node | undefined): node is Constant {
  return isConstant(node) && !ts.findAncestor(node, ts.isFunctionLike) && valuesOf(context, node).length > 0;
}

/** The parts that an expression's value is made of, or a type's. The fields of object types are the caller's job. */
function sourcesOf(context: Context, node: ts.Node): readonly (ts.Node | undefined)[] {
  if (ts.isTypeQueryNode(node)) return [node.exprName];
  if (ts.isTypeReferenceNode(node)) {
    const { declarations = [] } = namedBy(context, node.typeName) ?? {};
    return [...declarations.filter(ts.isTypeAliasDeclaration), ...(node.typeArguments ?? [])];
  }
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) return node.types;
  if (ts.isIndexedAccessTypeNode(node)) return [node.objectType];
  if (ts.isArrayTypeNode(node)) return [node.elementType];
  if (ts.isTupleTypeNode(node) || ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword) return [];
  if (ts.isObjectLiteralExpression(node)) return node.properties;
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isBinaryExpression(node))
    return node.operatorToken.getText() in OPERATORS ? [node.left, node.right] : [];
  if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) return [node.expression];
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) || ts.isQualifiedName(node)) {
    const owner = ts.isQualifiedName(node) ? node.left : bare(context, node.expression);
    const table = declarationAt(context, owner);
    return [isShared(context, table) ? table : declarationAt(context, node)];
  }
  if (ts.isIdentifier(node) || ts.isShorthandPropertyAssignment(node)) return [declarationAt(context, node)];
  if (ts.isFunctionLike(node)) return [];
  if (ts.isExpression(node)) return [bare(context, node)];
  return [
    (node as { type?: ts.TypeNode }).type,
    isConstant(node) || ts.isPropertyAssignment(node) ? node.initializer : undefined,
  ];
}

/** The constants and tables behind some expressions, types and declarations. */
export function constantsBehind(context: Context, roots: readonly ts.Node[]): Constant[] {
  const nodes = new Set(roots);
  const found: Constant[] = [];
  for (const node of nodes) {
    if (isShared(context, node)) found.push(node);
    else for (const source of sourcesOf(context, node)) if (source) nodes.add(source);
  }
  return found;
}
