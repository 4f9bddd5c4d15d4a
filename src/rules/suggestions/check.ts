import { AccessKind, getAccessKind } from "ts-api-utils";
import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { unionMembers, widthOf } from "../../analysis/types/markers.js";
import { localUsesOf } from "../../flow/symbols/references.js";
import { isBinary } from "../../flow/symbols/types.js";
import type { Shape } from "../../model/shape.js";
import { membersOf } from "../../model/shape-queries.js";
import { importAt, importsAt, replace, type Edit } from "./imports.js";
import { bindingOf, fitsJson, isReadAlike, plainCallOf } from "./libraries.js";
import { packableShapeOf } from "./packable.js";

// The checked replacements for a cast.

/** That `operand` is of `type`, as `node` says. */
export interface Claim {
  readonly node: ts.Expression;
  readonly operand: ts.Expression;
  readonly type: ts.TypeNode;
  /** The operand came out of `JSON.parse`. */
  readonly isJson?: boolean;
}

export interface Replacement {
  readonly messageId: "useCast" | "useWidth" | "useUnpack" | "useCodec";
  readonly name: string;
  readonly edits: Edit[];
}

/** The operand without the casts to `any` and `unknown` that only served the outer one. */
function operandOf({ checker }: Context, claim: Claim): ts.Expression {
  let node: ts.Expression = claim.operand;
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

/** `unpack` reads a list of values, and a codec any one value. */
function toCheckedDecoder(context: Context, claim: Claim, shape: Shape): Replacement | undefined {
  const call = skipWrappers(ts, claim.operand);
  const library = plainCallOf(context, call, "decode");
  if (!library || !ts.isCallExpression(call) || !isReadAlike(library, shape)) return undefined;
  const bytes = call.arguments[0]!;
  const isAccepted = unionMembers(context.checker.getTypeAtLocation(bytes)).every(
    (member) =>
      isBinary(context, member) &&
      /^(Uint8Array|Buffer|ArrayBuffer|Packet|NonSharedBuffer)\b/.test(context.checker.typeToString(member)),
  );
  const isList = membersOf(shape).every(({ kind }) => kind === "tuple" || kind === "array");
  const name = isList ? "unpack" : "codec";
  const imports = isAccepted && importsAt(context, claim.node, { [name]: "value" }, [bindingOf(call)]);
  if (!imports) return undefined;
  const decode = `${imports.names[name]}<${claim.type.getText()}>${isList ? "" : "().decode"}`;
  const edits = [...imports.edits, replace(claim.node, `${decode}(${bytes.getText()})`)];
  return { messageId: isList ? "useUnpack" : "useCodec", name, edits };
}

/** `n as Port` with `u16(n)` in its place could leave `Port` unused, which `noUnusedLocals` refuses. */
function isLastMention(context: Context, type: ts.TypeNode): boolean {
  if (!ts.isTypeReferenceNode(type) || !ts.isIdentifier(type.typeName)) return false;
  const [declaration] = context.checker.getSymbolAtLocation(type.typeName)?.declarations ?? [];
  const name = ts.getNameOfDeclaration(declaration);
  return !!name && ts.isIdentifier(name) && localUsesOf(context, name).length <= 1;
}

function toWidth(context: Context, claim: Claim, type: ts.Type): Replacement | undefined {
  const { checker } = context;
  const width = widthOf(context, type);
  const operand = operandOf(context, claim);
  const wanted = width?.endsWith("64") && width !== "f64" ? checker.getBigIntType() : checker.getNumberType();
  if (!width || !checker.isTypeAssignableTo(checker.getTypeAtLocation(operand), wanted)) return undefined;
  // `u8 & Brand` is more than `u8(n)` returns.
  const isBranded = checker
    .getPropertiesOfType(type)
    .some(
      (property) =>
        !property.name.startsWith("~") && !checker.getApparentType(wanted).getProperty(property.name),
    );
  const check = isBranded ? undefined : importAt(context, claim.node, width, "value");
  if (!check || (check.name !== claim.type.getText() && isLastMention(context, claim.type))) return undefined;
  const replacement = replace(claim.node, `${check.name}(${asArgument(operand)})`);
  return { messageId: "useWidth", name: width, edits: [...check.edits, replacement] };
}

function toCast(context: Context, claim: Claim): Replacement | undefined {
  const check = importAt(context, claim.node, "cast", "value");
  if (!check) return undefined;
  const text = `${check.name}<${claim.type.getText()}>(${asArgument(operandOf(context, claim))})`;
  return { messageId: "useCast", name: "cast", edits: [...check.edits, replace(claim.node, text)] };
}

/** `(x as T) = value` and `(x as T)++` need a place, which a call is not. */
function isAssignedTo(cast: ts.Node): boolean {
  let node = cast;
  while (ts.isParenthesizedExpression(node.parent)) node = node.parent;
  return (getAccessKind(node as ts.Expression) & AccessKind.Write) !== 0;
}

/** Best first. */
export function replacementsFor(context: Context, claim: Claim): Replacement[] {
  const type = context.checker.getTypeFromTypeNode(claim.type);
  const shape = packableShapeOf(context, type);
  if (!shape || isAssignedTo(claim.node) || (claim.isJson && !fitsJson(shape))) return [];
  const width = toWidth(context, claim, type);
  return (width ? [width] : [toCheckedDecoder(context, claim, shape), toCast(context, claim)]).filter(
    (each) => !!each,
  );
}
