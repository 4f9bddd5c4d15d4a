import { isTypeReference } from "ts-api-utils";
import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { branchesOf, skipWrappers } from "../../analysis/syntax.js";
import { markerOf, unionMembers } from "../../analysis/types/markers.js";
import { argumentsFor, isCall } from "../../flow/symbols/functions.js";
import { isOwnSource } from "../../flow/symbols/program.js";
import { constantValueOf, declarationsOf, isAccess, memberNameOf } from "../../flow/symbols/references.js";

const LONGEST_TRACE = 5;
const MOST_TYPES = 200;

export function isPacketType(context: Context, type: ts.Type): boolean {
  const members = unionMembers(context.checker.getBaseConstraintOfType(type) ?? type);
  return members.some((member) => markerOf(context, member, "packet"));
}

/** A `Packet`, a part of one, or a constant that hides one behind `Uint8Array`. */
export function isPacket(context: Context, expression: ts.Expression, depth = 0): boolean {
  const node = skipWrappers(ts, expression);
  if (isPacketType(context, context.checker.getTypeAtLocation(node))) return true;
  const isPart = ts.isCallExpression(node) && memberNameOf(node.expression) === "subarray";
  const source = isPart
    ? (node.expression as ts.AccessExpression).expression
    : constantValueOf(context, node);
  return !!source && depth < LONGEST_TRACE && isPacket(context, source, depth + 1);
}

/** In an element or a field, however deep. */
function typeHoldsPacket(context: Context, root: ts.Type): boolean {
  const { checker } = context;
  const types = new Set([root]);
  for (const type of types) {
    if (types.size > MOST_TYPES) break;
    if (isPacketType(context, type)) return true;
    if (type.isUnion()) type.types.forEach((member) => types.add(member));
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) continue;
    const isCollection =
      checker.isArrayLikeType(type) || /^(Readonly)?(Map|Set)$/.test(type.getSymbol()?.name ?? "");
    if (isCollection && isTypeReference(type))
      checker.getTypeArguments(type).forEach((each) => types.add(each));
    for (const { type: value } of checker.getIndexInfosOfType(type)) types.add(value);
    for (const property of isCollection ? [] : type.getProperties()) {
      const file = property.declarations?.[0]?.getSourceFile();
      if (
        property.flags & ts.SymbolFlags.Property &&
        (!file || !context.program.isSourceFileDefaultLibrary(file))
      )
        types.add(checker.getTypeOfSymbol(property));
    }
  }
  return false;
}

function partsOf(context: Context, node: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  // `[...packet]` is numbers.
  if (ts.isSpreadElement(node)) return isPacket(context, node.expression) ? [] : [node.expression];
  if (!ts.isObjectLiteralExpression(node)) return branchesOf(ts, node);
  return node.properties.flatMap((property) => {
    if (ts.isShorthandPropertyAssignment(property)) return property.name;
    if (ts.isSpreadAssignment(property)) return property.expression;
    return ts.isPropertyAssignment(property) ? property.initializer : [];
  });
}

/** What a constant or a parameter is given, which its declared type may hide. */
function valuesOf(context: Context, node: ts.Expression): ts.Expression[] {
  const [declaration] = ts.isIdentifier(node) ? declarationsOf(context, node) : [];
  if (declaration && ts.isParameter(declaration) && isOwnSource(context, declaration.getSourceFile()))
    return argumentsFor(context, declaration);
  const constant = constantValueOf(context, node);
  return constant ? [constant] : [];
}

/** `Buffer.from(buffer, offset, length)` and `new DataView(buffer, offset, length)` copy nothing. */
function viewedBufferOf({ checker }: Context, node: ts.Expression): ts.Expression | undefined {
  const isView =
    isCall(node) && /^(Buffer\.from|DataView|\w+\d(Clamped)?Array)$/.test(node.expression.getText());
  const [source] = isView ? (node.arguments ?? []) : [];
  // Given another view, they do copy.
  return source && !checker.getTypeAtLocation(source).getProperty("byteOffset") ? source : undefined;
}

/** Where `expression` gets the `buffer` of a packet from, to hold it or a view on it: accesses and binding elements. */
export function slabsIn(context: Context, expression: ts.Expression, depth = 0): ts.Node[] {
  const node = skipWrappers(ts, expression);
  if (isAccess(node) && memberNameOf(node) === "buffer")
    return isPacket(context, node.expression) ? [node] : [];
  const [element] = ts.isIdentifier(node) ? declarationsOf(context, node) : [];
  if (element && ts.isBindingElement(element)) {
    const packet = element.parent.parent.initializer;
    const isBuffer = (element.propertyName ?? element.name).getText() === "buffer";
    return isBuffer && packet && isPacket(context, packet) ? [element] : [];
  }
  const viewed = viewedBufferOf(context, node);
  const parts = viewed ? [viewed] : partsOf(context, node);
  if (parts) return parts.flatMap((part) => slabsIn(context, part, depth));
  const values = depth < LONGEST_TRACE ? valuesOf(context, node) : [];
  return values.flatMap((value) => slabsIn(context, value, depth + 1));
}

/** The innermost expressions of `expression` that are packets or hold some. */
export function packetsIn(context: Context, expression: ts.Expression, depth = 0): ts.Expression[] {
  const node = skipWrappers(ts, expression);
  const parts = partsOf(context, node);
  if (parts) return parts.flatMap((part) => packetsIn(context, part, depth));
  const holdsPacket =
    isPacket(context, node) ||
    typeHoldsPacket(context, context.checker.getTypeAtLocation(node)) ||
    (depth < LONGEST_TRACE &&
      valuesOf(context, node).some((value) => packetsIn(context, value, depth + 1).length > 0));
  return holdsPacket ? [node] : [];
}
