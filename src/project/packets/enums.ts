import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { namedBy } from "../../analysis/symbols.js";
import { outermostWrapper, walk } from "../../analysis/syntax.js";
import { declarationsOf, declaredNameOf, referencesTo } from "../../flow/symbols/references.js";
import { isPrimitive } from "../../flow/symbols/types.js";
import { atom, type Member, type Packet } from "../../model/lock/wire-type.js";
import { declarationAt, isShared, literalText, valuesOf, type Constant } from "./constants.js";
import { enumsOf, fieldsOf, typesWithin } from "./packed-types.js";

// Reordering an enum's members changes their bytes, though the set of values, and so the packet's type, stays.

/** An enum, or what is written in place of one. */
export type Numbering = ts.EnumDeclaration | Constant;

/** `(typeof Op)[keyof typeof Op]` or `ValueOf<typeof Op>` */
function isTypeOfValues({ checker }: Context, query: ts.Node): query is ts.TypeQueryNode {
  if (!ts.isTypeQueryNode(query)) return false;
  const outer = ts.findAncestor(query.parent, (node) => !ts.isParenthesizedTypeNode(node))!;
  const isLookup = ts.isIndexedAccessTypeNode(outer) && !ts.isLiteralTypeNode(outer.indexType);
  return (isLookup || ts.isTypeReferenceNode(outer)) && isPrimitive(checker.getTypeFromTypeNode(outer));
}

/** A table stands for an enum if the program makes a type of its values. */
export const isEnumTable = perProgram((context, table: Constant): boolean =>
  referencesTo(context, table).some((use) =>
    isTypeOfValues(context, ts.isQualifiedName(use.parent) ? use.parent.parent : use.parent),
  ),
);

/** The declaration that gives a name to the object literal around a member. */
export function tableOf(context: Context, member: ts.Node): Constant | undefined {
  if (!ts.isPropertyAssignment(member)) return undefined;
  let holder = outermostWrapper(ts, member.parent).parent;
  // `Object.freeze({ ... })`
  if (ts.isCallExpression(holder)) holder = outermostWrapper(ts, holder).parent;
  return isShared(context, holder) ? holder : undefined;
}

/** The tables whose values a written type takes. A literal type does not know its table: only such text does. */
export const tablesNamedBy = perProgram((context, root: ts.Node): Constant[] => {
  const tables: Constant[] = [];
  const written = new Set([root]);
  for (const each of written) {
    walk(each, (node) => {
      const table = isTypeOfValues(context, node) ? declarationAt(context, node.exprName) : undefined;
      if (isShared(context, table)) tables.push(table);
      if (ts.isTypeReferenceNode(node))
        for (const declaration of namedBy(context, node.typeName)?.declarations ?? [])
          if (ts.isTypeAliasDeclaration(declaration)) written.add(declaration.type);
      return !ts.isTypeLiteralNode(node) && !ts.isFunctionLike(node);
    });
  }
  return tables;
});

export function tablesDeclaredFor(context: Context, declaration: ts.Node): Constant[] {
  const { type } = declaration as { type?: ts.TypeNode };
  return type ? tablesNamedBy(context, type) : [];
}

/** The enums and tables whose values a type or its parts may have. */
export const enumsWithin = perProgram((context, root: ts.Type): Numbering[] => {
  const found = typesWithin(context, root).flatMap((type): Numbering[] => {
    if (type.flags & ts.TypeFlags.EnumLike) return enumsOf(type);
    const declarations = type.isUnion()
      ? (type.aliasSymbol?.declarations ?? [])
      : fieldsOf(context, type).flatMap((field) => field.declarations ?? []);
    return declarations.flatMap((each) => tablesDeclaredFor(context, each));
  });
  return [...new Set(found)];
});

/** The constant or the member of a table that a node names, or gives its value. */
export const constantAt = perProgram((context, node: ts.Node): Constant | undefined => {
  const holder = outermostWrapper(ts, node).parent;
  return [...declarationsOf(context, node), node, holder].find((each): each is Constant =>
    isShared(context, each),
  );
});

/** An enum or a table as a whole. The member of a table is listed under the table's name. */
export function enumPacket(context: Context, declaration: Numbering): { packet: Packet; node: ts.Node } {
  const { checker } = context;
  const values = ts.isEnumDeclaration(declaration)
    ? declaration.members.map(
        (member) =>
          [checker.getSymbolAtLocation(member.name)?.name, checker.getConstantValue(member)] as const,
      )
    : valuesOf(context, declaration);
  const members = values.flatMap(([key, value]): Member[] =>
    value === undefined ? [] : [{ key, arity: "one", type: atom(literalText(value)) }],
  );
  const isMember = members.length === 1 && members[0]!.key === declaredNameOf(declaration);
  const { name } = (isMember && tableOf(context, declaration)) || declaration;
  return { packet: { direction: "use", format: "enum", type: { kind: "record", members } }, node: name };
}
