import ts from "typescript";
import { listenerSignaturesOf } from "../../analysis/calls/listener.js";
import { perProgram, type Context } from "../../analysis/context.js";
import type { Site } from "../../analysis/site.js";
import { typeArgumentsOf } from "../../analysis/types/builtins.js";

// The compiler's types of a packet's values. They still have the names that a shape has lost.

/** The checker checks an expression again each time that it is asked. */
export const typeAt = perProgram(({ checker }, node: ts.Node): ts.Type => checker.getTypeAtLocation(node));

/** Beyond this, a type is taken to be one that grows without end. */
const DEEPEST = 32;

export function enumsOf(type: ts.Type): ts.EnumDeclaration[] {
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

/** A type and those of all its parts. */
export const typesWithin = perProgram((context, root: ts.Type): ts.Type[] => {
  const depths = new Map([[root, 0]]);
  for (const [type, depth] of depths) {
    for (const part of depth < DEEPEST ? partsOf(context, type) : [])
      if (!depths.has(part)) depths.set(part, depth + 1);
  }
  return [...depths.keys()];
});

export function fieldsOf(context: Context, type: ts.Type): ts.Symbol[] {
  return type.flags & ts.TypeFlags.Object && !isBuiltIn(context, type) ? type.getProperties() : [];
}

export const typeArgumentNodesOf = ({ node }: Site): readonly ts.TypeNode[] =>
  (node as Partial<ts.CallExpression>).typeArguments ?? [];

/** The types of what a site writes or reads. */
export function typesAt(context: Context, site: Site): ts.Type[] {
  const { checker } = context;
  if (site.kind === "listener")
    return listenerSignaturesOf(context, site).flatMap(({ parameters }) =>
      parameters.map((parameter) => checker.getTypeOfSymbol(parameter)),
    );
  const groups = site.kind === "pack" || site.kind === "annotated-call" ? site.groups : [];
  return [
    ...groups.flatMap((group) =>
      "forwarded" in group ? [group.forwarded.type] : group.alternatives.flat().map(({ item }) => item),
    ),
    ...(site.kind === "codec-arguments" ? site.fills.map(({ type }) => type) : []),
    ...typeArgumentNodesOf(site).map((node) => checker.getTypeFromTypeNode(node)),
  ];
}
