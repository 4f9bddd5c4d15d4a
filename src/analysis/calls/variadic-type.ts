import type TS from "typescript";
import type { Context } from "../context.js";
import { namedBy } from "../symbols.js";
import { isMarkerHolder, markerOf, unionMembers } from "../types/markers.js";

// Recognises `Variadic`: by its marker, or where it has none, by the type that is written.

const DEEPEST_ALIAS = 20;

/** The `Target` of a `Variadic` type. A type parameter that merely extends one has none. */
export function targetTypeOf(context: Context, type: TS.Type): TS.Type | undefined {
  const [first] = unionMembers(type);
  if (!first?.isIntersection()) return undefined;
  for (const part of first.types) {
    const targets = isMarkerHolder(context, part) ? markerOf(context, part, "variadic") : undefined;
    // A union of targets is kept whole, for the caller to refuse.
    if (targets) return targets.length === 1 ? targets[0] : part;
  }
  return undefined;
}

/** The `Target` of a `Variadic` that is a plain tuple to the checker, and so is known only by what is written. */
export function writtenTargetOf(
  context: Context,
  node: TS.TypeNode | undefined,
  depth = 0,
): TS.Type | undefined {
  const { ts, checker } = context;
  if (!node || depth > DEEPEST_ALIAS) return undefined;
  const inner = (part: TS.TypeNode | undefined): TS.Type | undefined =>
    writtenTargetOf(context, part, depth + 1);
  if (ts.isParenthesizedTypeNode(node)) return inner(node.type);
  if (ts.isUnionTypeNode(node)) return inner(node.types[0]);
  if (ts.isIndexedAccessTypeNode(node)) {
    const key = checker.getTypeFromTypeNode(node.indexType);
    const member =
      key.isStringLiteral() && checker.getTypeFromTypeNode(node.objectType).getProperty(key.value);
    return member ? inner((member.valueDeclaration as TS.PropertySignature | undefined)?.type) : undefined;
  }
  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isImportTypeNode(node)
      ? node.qualifier
      : undefined;
  const [alias] = (name && namedBy(context, name)?.declarations) ?? [];
  if (!alias || !ts.isTypeAliasDeclaration(alias)) return undefined;
  const isVariadic =
    ts.isConditionalTypeNode(alias.type) &&
    targetTypeOf(context, checker.getTypeFromTypeNode(alias.type.falseType));
  if (!isVariadic) return inner(alias.type);
  const target = (node as TS.TypeReferenceNode).typeArguments?.[1] ?? alias.typeParameters?.[1]?.default;
  return target && checker.getTypeFromTypeNode(target);
}

function contextualTypeOf({ ts, checker }: Context, owner: TS.SignatureDeclaration): TS.Type | undefined {
  if (ts.isArrowFunction(owner) || ts.isFunctionExpression(owner)) return checker.getContextualType(owner);
  if (!ts.isMethodDeclaration(owner) || !ts.isObjectLiteralExpression(owner.parent)) return undefined;
  const object = checker.getContextualType(owner.parent)?.getNonNullableType();
  const member = object?.getProperty(checker.getSymbolAtLocation(owner.name)?.name ?? "");
  return member ? checker.getTypeOfSymbol(member) : object?.getStringIndexType();
}

export function contextualSignatureOf(
  context: Context,
  owner: TS.SignatureDeclaration,
): TS.Signature | undefined {
  return contextualTypeOf(context, owner)?.getNonNullableType().getCallSignatures()[0];
}
