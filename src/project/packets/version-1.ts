import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import type { Site } from "../../analysis/site.js";
import { namedBy } from "../../analysis/symbols.js";
import { bare, declarationAt, isConstant, isShared, OPERATORS, type Constant } from "./constants.js";
import type { Numbering } from "./enums.js";
import { enumsOf, fieldsOf, typesAt, typesWithin } from "./packed-types.js";

// What a version 1 lock holds besides types: each enum, constant and whole table that a call names, wherever in the
// packet it goes. Such a lock has no opcodes, so these are all that it can be checked by.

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
function constantsBehind(context: Context, roots: readonly ts.Node[]): Constant[] {
  const nodes = new Set(roots);
  const found: Constant[] = [];
  for (const node of nodes) {
    if (isShared(context, node)) found.push(node);
    else for (const source of sourcesOf(context, node)) if (source) nodes.add(source);
  }
  return found;
}

const enumsWithin = perProgram((context, root: ts.Type): Numbering[] => {
  const types = typesWithin(context, root);
  // A literal type does not know its table: only the declarations that name it do.
  const declarations = types.flatMap((type) => [
    ...(type.isUnion() ? (type.aliasSymbol?.declarations ?? []) : []),
    ...fieldsOf(context, type).flatMap(
      ({ declarations: [field] = [] }) => (field as { type?: ts.TypeNode } | undefined)?.type ?? [],
    ),
  ]);
  return [
    ...types.filter((type) => type.flags & ts.TypeFlags.EnumLike).flatMap(enumsOf),
    ...constantsBehind(context, declarations),
  ];
});

/** The enums that a packet's values may hold, and those that are passed before the values, as opcodes are. */
export function version1EnumsAt(context: Context, site: Site): Numbering[] {
  const { checker } = context;
  const { arguments: args = [], typeArguments = [] } = site.node as Partial<
    Pick<ts.CallExpression, "typeArguments">
  > & {
    arguments?: readonly ts.Expression[];
  };
  const groups = site.kind === "pack" || site.kind === "annotated-call" ? site.groups : [];
  const leading = site.kind === "annotated-call" ? args.slice(0, site.position) : [];
  const values = groups.flatMap((group) =>
    "forwarded" in group ? [] : group.alternatives.flat().flatMap(({ node }) => node ?? []),
  );
  return [
    ...constantsBehind(context, [...leading, ...values, ...typeArguments]),
    ...args.flatMap((argument) => enumsOf(checker.getTypeAtLocation(argument))),
    ...typesAt(context, site).flatMap((type) => enumsWithin(context, type)),
  ];
}
