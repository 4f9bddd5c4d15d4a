import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import type { Site } from "../../analysis/site.js";
import { typeArgumentsOf } from "../../analysis/types/builtins.js";
import { atom, type Member, type Packet } from "../../model/lock/wire-type.js";

// Reordering an enum's members changes their bytes, though the set of values, and so the packet's type, stays.

/** Beyond this, a type is taken to be one that grows without end. */
const DEEPEST = 32;

function enumsOf(type: ts.Type): ts.EnumDeclaration[] {
  if (!(type.flags & ts.TypeFlags.EnumLike))
    return type.isUnionOrIntersection() ? type.types.flatMap(enumsOf) : [];
  return (type.symbol.declarations ?? [])
    .map((each) => (ts.isEnumMember(each) ? each.parent : each))
    .filter(ts.isEnumDeclaration);
}

function partsOf(context: Context, type: ts.Type): readonly ts.Type[] {
  const { checker, program } = context;
  if (type.isUnionOrIntersection()) return type.types;
  if (!(type.flags & ts.TypeFlags.Object)) return [checker.getBaseConstraintOfType(type) ?? type];
  const file = type.symbol?.declarations?.[0]?.getSourceFile();
  const isBuiltIn =
    checker.isTupleType(type) ||
    (file && program.isSourceFileDefaultLibrary(file) && type.symbol.name !== "__type");
  if (isBuiltIn) return typeArgumentsOf(context, type);
  const fields = type.getProperties().map((property) => checker.getTypeOfSymbol(property));
  return [...fields, ...checker.getIndexInfosOfType(type).map((index) => index.type)];
}

const enumsWithin = perProgram((context, root: ts.Type): ts.EnumDeclaration[] => {
  const depths = new Map([[root, 0]]);
  for (const [type, depth] of depths) {
    for (const part of depth < DEEPEST ? partsOf(context, type) : [])
      if (!depths.has(part)) depths.set(part, depth + 1);
  }
  return [...depths.keys()].filter((type) => type.flags & ts.TypeFlags.EnumLike).flatMap(enumsOf);
});

/** The enums that a packet's values may hold, and those that are passed before the values, as opcodes are. */
export function enumsAt(context: Context, site: Site): ts.EnumDeclaration[] {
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
  return [
    ...args.flatMap((argument) => enumsOf(checker.getTypeAtLocation(argument))),
    ...[...packed, ...filled, ...typeArguments.map((node) => checker.getTypeFromTypeNode(node))].flatMap(
      (type) => enumsWithin(context, type),
    ),
  ];
}

export function enumPacket({ checker }: Context, declaration: ts.EnumDeclaration): Packet {
  const members = declaration.members.flatMap((member): Member[] => {
    const value = checker.getConstantValue(member);
    const key = checker.getSymbolAtLocation(member.name)?.name;
    return value === undefined ? [] : [{ key, arity: "one", type: atom(JSON.stringify(value)) }];
  });
  return { direction: "use", format: "enum", type: { kind: "record", members } };
}
