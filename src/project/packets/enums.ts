import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import type { Site } from "../../analysis/site.js";
import { typeArgumentsOf } from "../../analysis/types/builtins.js";
import { atom, type Member, type Packet } from "../../model/lock/wire-type.js";
import { constantsBehind, valuesOf, type Constant } from "./constants.js";

// Reordering an enum's members changes their bytes, though the set of values, and so the packet's type, stays.

/** An enum, or what is written in place of one. */
type Numbering = ts.EnumDeclaration | Constant;

/** Beyond this, a type is taken to be one that grows without end. */
const DEEPEST = 32;

function enumsOf(type: ts.Type): ts.EnumDeclaration[] {
  if (!(type.flags & ts.TypeFlags.EnumLike))
    return type.isUnionOrIntersection() ? type.types.flatMap(enumsOf) : [];
  return (type.symbol.declarations ?? [])
    .map((each) => (ts.isEnumMember(each) ? each.parent : each))
    .filter(ts.isEnumDeclaration);
}

function isBuiltIn({ checker, program }: Context, type: ts.Type): boolean {
  const file = type.symbol?.declarations?.[0]?.getSourceFile();
  return (
    checker.isTupleType(type) ||
    (file !== undefined && program.isSourceFileDefaultLibrary(file) && type.symbol.name !== "__type")
  );
}

function partsOf(context: Context, type: ts.Type): readonly ts.Type[] {
  const { checker } = context;
  if (type.isUnionOrIntersection()) return type.types;
  if (!(type.flags & ts.TypeFlags.Object)) return [checker.getBaseConstraintOfType(type) ?? type];
  if (isBuiltIn(context, type)) return typeArgumentsOf(context, type);
  const fields = type.getProperties().map((property) => checker.getTypeOfSymbol(property));
  return [...fields, ...checker.getIndexInfosOfType(type).map((index) => index.type)];
}

const enumsWithin = perProgram((context, root: ts.Type): Numbering[] => {
  const depths = new Map([[root, 0]]);
  for (const [type, depth] of depths) {
    for (const part of depth < DEEPEST ? partsOf(context, type) : [])
      if (!depths.has(part)) depths.set(part, depth + 1);
  }
  const types = [...depths.keys()];
  // A literal type does not know its table: only the declarations that name it do.
  const declarations = types.flatMap((type) => [
    ...(type.isUnion() ? (type.aliasSymbol?.declarations ?? []) : []),
    ...(type.flags & ts.TypeFlags.Object && !isBuiltIn(context, type) ? type.getProperties() : []).flatMap(
      ({ declarations: [field] = [] }) => (field as { type?: ts.TypeNode } | undefined)?.type ?? [],
    ),
  ]);
  return [
    ...types.filter((type) => type.flags & ts.TypeFlags.EnumLike).flatMap(enumsOf),
    ...constantsBehind(context, declarations),
  ];
});

/** The enums that a packet's values may hold, and those that are passed before the values, as opcodes are. */
export function enumsAt(context: Context, site: Site): Numbering[] {
  const { checker } = context;
  const { arguments: args = [], typeArguments = [] } = site.node as Partial<
    Pick<ts.CallExpression, "typeArguments">
  > & {
    arguments?: readonly ts.Expression[];
  };
  const groups = site.kind === "pack" || site.kind === "annotated-call" ? site.groups : [];
  const packed = groups.flatMap((group) =>
    "forwarded" in group ? [group.forwarded.type] : group.alternatives.flat().map(({ item }) => item),
  );
  const filled = site.kind === "codec-arguments" ? site.fills.map(({ type }) => type) : [];
  const leading = site.kind === "annotated-call" ? args.slice(0, site.position) : [];
  const values = groups.flatMap((group) =>
    "forwarded" in group ? [] : group.alternatives.flat().flatMap(({ node }) => node ?? []),
  );
  return [
    ...constantsBehind(context, [...leading, ...values, ...typeArguments]),
    ...args.flatMap((argument) => enumsOf(checker.getTypeAtLocation(argument))),
    ...[...packed, ...filled, ...typeArguments.map((node) => checker.getTypeFromTypeNode(node))].flatMap(
      (type) => enumsWithin(context, type),
    ),
  ];
}

export function enumPacket(context: Context, declaration: Numbering): Packet {
  const { checker } = context;
  const values = ts.isEnumDeclaration(declaration)
    ? declaration.members.map(
        (member) =>
          [checker.getSymbolAtLocation(member.name)?.name, checker.getConstantValue(member)] as const,
      )
    : valuesOf(context, declaration);
  const members = values.flatMap(([key, value]): Member[] =>
    value === undefined ? [] : [{ key, arity: "one", type: atom(JSON.stringify(value)) }],
  );
  return { direction: "use", format: "enum", type: { kind: "record", members } };
}
