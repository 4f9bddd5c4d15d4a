import { AccessKind, getAccessKind } from "ts-api-utils";
import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { widthOf } from "../../analysis/types/markers.js";
import { originOf } from "../../flow/symbols/origin.js";
import { declarationsOf, localUsesOf } from "../../flow/symbols/references.js";
import { isBinary } from "../../flow/symbols/types.js";
import type { Shape } from "../../model/shape.js";
import { membersOf } from "../../model/shape-queries.js";
import { dropImportOf, importAt, replace, type Edit } from "./imports.js";
import { packableShapeOf } from "./packable.js";

// The checked replacements for a cast.

export interface Replacement {
  readonly messageId: "useCast" | "useWidth" | "useUnpack";
  readonly name: string;
  readonly edits: Edit[];
}

/** The operand without the casts to `any` and `unknown` that only served the outer one. */
function operandOf({ checker }: Context, cast: ts.AssertionExpression): ts.Expression {
  let node: ts.Expression = cast.expression;
  for (;;) {
    const isVague =
      ts.isAssertionExpression(node) &&
      checker.getTypeAtLocation(node).flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
    const isGroup = ts.isParenthesizedExpression(node) && !ts.isBinaryExpression(node.expression);
    if (!isVague && !isGroup) return node;
    node = (node as ts.AssertionExpression).expression;
  }
}

function asArgument(node: ts.Expression): string {
  const inner = ts.isParenthesizedExpression(node) ? node.expression : node;
  const isList = ts.isBinaryExpression(inner) && inner.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return (isList ? node : inner).getText();
}

function everyShape(root: Shape, test: (shape: Shape) => boolean): boolean {
  const shapes = new Set([root]);
  for (const shape of shapes) {
    if (!test(shape)) return false;
    if (shape.kind === "union") shape.members.forEach((member) => shapes.add(member));
    else if (shape.kind === "array") shapes.add(shape.element);
    else if (shape.kind === "tuple") shape.elements.forEach(({ item }) => shapes.add(item));
    else if (shape.kind === "object") {
      shape.fields.forEach((field) => shapes.add(field.shape));
      if (shape.index) shapes.add(shape.index.value);
    }
  }
  return true;
}

/** `decode` gives a number where `unpack` gives a bigint, `null` for `undefined`, and no Map or Set. */
function isReadAlike(shape: Shape): boolean {
  const isTypedArray = shape.kind === "array" && shape.typedArray;
  return !isTypedArray && !["bigint", "map", "set", "undefined"].includes(shape.kind);
}

/** Other decoders, and this one with options, have extensions that `unpack` does not read. */
function toUnpack(context: Context, cast: ts.AssertionExpression, shape: Shape): Replacement | undefined {
  const call = skipWrappers(ts, cast.expression);
  if (!ts.isCallExpression(call) || call.arguments.length !== 1) return undefined;
  const { name, owners } = originOf(context, call.expression);
  const isPlainDecode =
    name === "decode" &&
    owners.some(({ module }) => module === "@msgpack/msgpack") &&
    declarationsOf(context, call.expression).some(ts.isFunctionDeclaration);
  const bytes = call.arguments[0]!;
  const type = context.checker.getTypeAtLocation(bytes);
  const isAccepted = (type.isUnion() ? type.types : [type]).every(
    (member) =>
      isBinary(context, member) &&
      /^(Uint8Array|Buffer|ArrayBuffer|Packet|NonSharedBuffer)\b/.test(context.checker.typeToString(member)),
  );
  const isList = membersOf(shape).every(({ kind }) => kind === "tuple" || kind === "array");
  if (!isPlainDecode || !isAccepted || !isList || !everyShape(shape, isReadAlike)) return undefined;
  const unpack = importAt(context, cast, "unpack", "value");
  if (!unpack) return undefined;
  const root = ts.isPropertyAccessExpression(call.expression) ? call.expression.expression : call.expression;
  const replacement = replace(cast, `${unpack.name}<${cast.type.getText()}>(${bytes.getText()})`);
  return {
    messageId: "useUnpack",
    name: "unpack",
    edits: [...unpack.edits, ...dropImportOf(context, root), replacement],
  };
}

/** `n as Port` with `u16(n)` in its place could leave `Port` unused, which `noUnusedLocals` refuses. */
function isLastMention(context: Context, type: ts.TypeNode): boolean {
  if (!ts.isTypeReferenceNode(type) || !ts.isIdentifier(type.typeName)) return false;
  const [declaration] = context.checker.getSymbolAtLocation(type.typeName)?.declarations ?? [];
  const name = ts.getNameOfDeclaration(declaration);
  return !!name && ts.isIdentifier(name) && localUsesOf(context, name).length <= 1;
}

function toWidth(context: Context, cast: ts.AssertionExpression, type: ts.Type): Replacement | undefined {
  const { checker } = context;
  const width = widthOf(context, type);
  const operand = operandOf(context, cast);
  const wanted = width?.endsWith("64") && width !== "f64" ? checker.getBigIntType() : checker.getNumberType();
  if (!width || !checker.isTypeAssignableTo(checker.getTypeAtLocation(operand), wanted)) return undefined;
  // `u8 & Brand` is more than `u8(n)` returns.
  const isBranded = checker
    .getPropertiesOfType(type)
    .some(
      (property) =>
        !property.name.startsWith("~") && !checker.getApparentType(wanted).getProperty(property.name),
    );
  const check = isBranded ? undefined : importAt(context, cast, width, "value");
  if (!check || (check.name !== cast.type.getText() && isLastMention(context, cast.type))) return undefined;
  const replacement = replace(cast, `${check.name}(${asArgument(operand)})`);
  return { messageId: "useWidth", name: width, edits: [...check.edits, replacement] };
}

function toCast(context: Context, cast: ts.AssertionExpression): Replacement | undefined {
  const check = importAt(context, cast, "cast", "value");
  if (!check) return undefined;
  const text = `${check.name}<${cast.type.getText()}>(${asArgument(operandOf(context, cast))})`;
  return { messageId: "useCast", name: "cast", edits: [...check.edits, replace(cast, text)] };
}

/** `(x as T) = value` and `(x as T)++` need a place, which a call is not. */
function isAssignedTo(cast: ts.Node): boolean {
  let node = cast;
  while (ts.isParenthesizedExpression(node.parent)) node = node.parent;
  return (getAccessKind(node as ts.Expression) & AccessKind.Write) !== 0;
}

/** Best first. */
export function replacementsFor(context: Context, cast: ts.AssertionExpression): Replacement[] {
  const type = context.checker.getTypeFromTypeNode(cast.type);
  const shape = packableShapeOf(context, type);
  if (!shape || isAssignedTo(cast)) return [];
  const width = toWidth(context, cast, type);
  return (width ? [width] : [toUnpack(context, cast, shape), toCast(context, cast)]).filter((each) => !!each);
}
