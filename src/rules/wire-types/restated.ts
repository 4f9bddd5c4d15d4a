import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { isObjectType } from "../../analysis/sources/members.js";
import { contextualTypeAt, symbolAt } from "../../analysis/symbols.js";
import { branchesOf } from "../../analysis/syntax.js";
import { builtinNameOf, typeArgumentsOf } from "../../analysis/types/builtins.js";
import { restoredField, typeBeforeMapping } from "../../analysis/types/mapped-fields.js";
import { isMarker, propertyType, unionMembers } from "../../analysis/types/markers.js";
import { elementsOf, withoutMarkers } from "../../analysis/types/tuple-elements.js";
import type { LayoutTarget } from "../../model/plan.js";
import { excerptOf } from "../definition/describe.js";
import { differOnWire, shapeIfAny } from "./difference.js";
import type { Loss, Written } from "./loss.js";
import { rebuiltLoss } from "./rebuilt.js";
import { writtenAt } from "./type-names.js";

// Three ways to name a wire type that do not give it to the value:
//
//   "a" satisfies CString                    The value stays a string.
//   override name = "a"                      The field is a string, though the base's is a CString.
//   { [K in keyof Player]: string }["name"]  The mapping has replaced it.

/** The types that a member with no annotation has in the classes and interfaces above its own. */
export function inheritedTypesOf(context: Context, member: ts.Node): ts.Type[] {
  const { checker } = context;
  const isMember =
    ts.isPropertyDeclaration(member) ||
    ts.isGetAccessor(member) ||
    ts.isMethodDeclaration(member) ||
    ts.isParameterPropertyDeclaration(member, member.parent);
  const owner = isMember && !member.type && ts.findAncestor(member.parent, ts.isClassLike);
  if (!owner) return [];
  const name = checker.getSymbolAtLocation(member.name)?.name;
  const isStatic = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
  return (owner.heritageClauses ?? [])
    .flatMap(({ types }) => types)
    .flatMap((base) => {
      const inherited = checker.getTypeAtLocation(isStatic ? base.expression : base).getProperty(name ?? "");
      if (!inherited) return [];
      const type = checker.getTypeOfSymbol(inherited);
      const own = ts.isMethodDeclaration(member) ? type.getCallSignatures()[0]?.getReturnType() : type;
      const above = inherited.valueDeclaration ? inheritedTypesOf(context, inherited.valueDeclaration) : [];
      return own ? [own, ...above] : above;
    });
}

function isUnderSatisfies(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isReturnStatement(parent) || (ts.isArrowFunction(parent) && parent.body === node)) {
    const owner = ts.findAncestor(parent, ts.isFunctionLike);
    return !!owner && isUnderSatisfies(owner);
  }
  const isPart =
    ts.isParenthesizedExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    (ts.isAsExpression(parent) && ts.isConstTypeReference(parent.type)) ||
    branchesOf(ts, parent)?.includes(node as ts.Expression);
  return isPart ? isUnderSatisfies(parent) : ts.isSatisfiesExpression(parent);
}

function satisfiedTypeOf(context: Context, node: ts.Node): ts.Type | undefined {
  if (ts.isParenthesizedExpression(node)) return satisfiedTypeOf(context, node.expression);
  if (ts.isSatisfiesExpression(node)) return context.checker.getTypeFromTypeNode(node.type);
  return ts.isExpression(node) && isUnderSatisfies(node) ? contextualTypeAt(context, node) : undefined;
}

/** The member of a class that `node` names, initializes or is the result of. */
function memberAt(context: Context, node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  if (ts.isReturnStatement(parent)) return ts.findAncestor(parent, ts.isFunctionLike);
  if (ts.isPropertyDeclaration(parent) || ts.isParameter(parent)) return parent;
  return ts.isPropertyAccessExpression(node) ? symbolAt(context, node.name)?.valueDeclaration : undefined;
}

/** What a field had before a mapping, if the build has not restored that. */
function unmappedTypesOf(context: Context, owner: ts.Type, field: ts.Symbol): ts.Type[] {
  const before = typeBeforeMapping(context, owner, field);
  if (!before || restoredField(context, owner, field)?.isWhole) return [];
  // A mapping may well add or drop the keys of an object. Those that are left are compared one by one.
  const holdsObject = (type: ts.Type, depth: number): boolean =>
    unionMembers(type).some((member) => {
      const elements = depth < 4 && elementsOf(context, member);
      if (elements) return elements.some(({ item }) => holdsObject(item, depth + 1));
      return isObjectType(context, member) && !builtinNameOf(context, withoutMarkers(context, member));
    });
  return holdsObject(before, 0) ? [] : [before];
}

function unmappedTypesAt(context: Context, node: ts.Node): ts.Type[] {
  const { checker } = context;
  const declaration = ts.isIdentifier(node) ? symbolAt(context, node)?.valueDeclaration : undefined;
  const [object, key] = ts.isPropertyAccessExpression(node)
    ? [node.expression, node.name]
    : ts.isElementAccessExpression(node)
      ? [node.expression, node.argumentExpression]
      : declaration && ts.isBindingElement(declaration)
        ? [declaration.parent, declaration.propertyName ?? declaration.name]
        : [];
  if (
    !object ||
    !key ||
    !(ts.isStringLiteral(key) || (ts.isIdentifier(key) && !ts.isElementAccessExpression(node)))
  )
    return [];
  const owner = checker.getTypeAtLocation(object).getNonNullableType();
  const field = owner.getProperty(key.text);
  return field ? unmappedTypesOf(context, owner, field) : [];
}

/** A value that is not written as the type that is named for it. */
export function restatedLoss(
  context: Context,
  { source, type, place }: Written,
  layout: LayoutTarget,
): Loss | undefined {
  const { checker } = context;
  const [satisfied, member] = [satisfiedTypeOf(context, source), memberAt(context, source)];
  const named: [Loss["messageId"], readonly ts.Type[]][] = [
    ["satisfied", satisfied ? [satisfied] : []],
    ["overridden", member ? inheritedTypesOf(context, member) : []],
    ["mapped", [source, place].flatMap((node) => unmappedTypesAt(context, node))],
  ];
  for (const [messageId, types] of named) {
    // `hp satisfies number` only checks a value that has a wire type of its own.
    const places = messageId === "satisfied" ? "unmarked" : "all";
    const declared = types.find((each) => differOnWire(context, type, each, layout, places));
    if (!declared) continue;
    const [written, meant] = [type, declared].map((each) => checker.typeToString(each));
    return {
      messageId,
      data: { value: excerptOf(place), written: written!, declared: meant! },
      node: place,
      restored: writtenAt(context, place, declared.getNonNullableType()),
    };
  }
  return undefined;
}

/** A field, at any depth of `root`, that an override or a mapping has given other bytes. */
export function fieldLoss(
  context: Context,
  root: ts.Type,
  node: ts.Node,
  layout: LayoutTarget,
): Loss | undefined {
  const { checker } = context;
  const types = new Set(shapeIfAny(context, root) ? [root] : []);
  for (const whole of types) {
    for (const member of unionMembers(whole).filter((each) => isObjectType(context, each))) {
      const owner = withoutMarkers(context, member);
      const isBuiltin = builtinNameOf(context, owner) !== undefined;
      const items =
        elementsOf(context, owner)?.map(({ item }) => item) ?? (isBuiltin && typeArgumentsOf(context, owner));
      for (const item of items || []) types.add(item);
      for (const field of items ? [] : owner.getProperties().filter((each) => !isMarker(each))) {
        const type = propertyType(context, owner, field.name);
        if (!type || type.getCallSignatures().length > 0) continue;
        for (const each of restoredField(context, owner, field)?.members ?? [type]) types.add(each);
        const rebuilt = rebuiltLoss(
          context,
          (field.declarations?.[0] as ts.PropertySignature | undefined)?.type,
          node,
          layout,
        );
        if (rebuilt) return rebuilt;
        const inherited = field.valueDeclaration ? inheritedTypesOf(context, field.valueDeclaration) : [];
        const declared = [...inherited, ...unmappedTypesOf(context, owner, field)].find((each) =>
          differOnWire(context, type, each, layout),
        );
        if (!declared) continue;
        const data = {
          value: `${checker.typeToString(owner)}.${field.name}`,
          written: checker.typeToString(type),
          declared: checker.typeToString(declared),
        };
        return { messageId: inherited.length > 0 ? "overridden" : "mapped", data, node, restored: undefined };
      }
    }
  }
  return undefined;
}
