import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { outermostWrapper } from "../../analysis/syntax.js";
import { BYTE_FILTERS, DECODERS, findApi, HTTP_BODIES, LOCAL_CONSUMERS } from "../known-apis.js";
import { isExported } from "../symbols/exports.js";
import { callsOf, isCall, mentionsOf, type Call } from "../symbols/functions.js";
import { originOf, type Origin } from "../symbols/origin.js";
import {
  declarationsOf,
  declaredNameOf,
  isAccess,
  localUsesOf,
  memberNameOf,
} from "../symbols/references.js";
import { isBinary } from "../symbols/types.js";

/** The variable that `node` is put in. */
function variableSetTo(context: Context, node: ts.Node): ts.Identifier | undefined {
  const { parent } = node;
  const isAssigned =
    ts.isBinaryExpression(parent) &&
    parent.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    parent.right === node;
  const declaration = isAssigned ? declarationsOf(context, parent.left)[0] : parent;
  const isOwn =
    declaration &&
    ts.isVariableDeclaration(declaration) &&
    declaration.getSourceFile() === node.getSourceFile();
  return isOwn && ts.isIdentifier(declaration.name) ? declaration.name : undefined;
}

/** The calls of the helper that returns `node`, if the program has them all. */
function callsReturning(context: Context, { parent }: ts.Node): Call[] {
  const helper =
    ts.isReturnStatement(parent) || ts.isArrowFunction(parent)
      ? ts.findAncestor(parent, ts.isFunctionLike)
      : undefined;
  const mapping = helper?.parent;
  if (
    mapping &&
    ts.isCallExpression(mapping) &&
    /^(map|flatMap)$/.test(memberNameOf(mapping.expression) ?? "")
  )
    return [mapping];
  if (!helper || helper.parameters.length !== 1 || ts.hasRestParameter(helper) || isExported(context, helper))
    return [];
  const calls = callsOf(context, helper);
  return calls.length === mentionsOf(context, helper).length ? calls : [];
}

/** JSON in an HTTP body is ordinary web traffic. Bytes that are decoded again make a deep clone. */
function consumes(origin: Origin, isJson: boolean): boolean {
  return [LOCAL_CONSUMERS, DECODERS, isJson ? HTTP_BODIES : []].some((apis) => findApi(apis, origin));
}

/**
 * The bytes are only hashed, saved, printed or measured, as for a cache key, a log file or a size limit.
 * `isSink` tells the callees that the user has listed.
 */
export function staysLocal(
  context: Context,
  bytes: ts.Node,
  isJson: boolean,
  isSink: (callee: ts.Expression) => boolean,
): boolean {
  const holders = new Set([bytes]);
  let isConsumed = false;
  let isMeasured = false;
  let isRead = false;
  for (const holder of holders) {
    const node = outermostWrapper(ts, holder);
    const { parent } = node;
    const variable = variableSetTo(context, node);
    if (isCall(parent) && isSink(parent.expression)) return false;
    const origin = isCall(parent) ? originOf(context, parent.expression) : undefined;
    const calls = callsReturning(context, node);
    if (calls.length > 0) calls.forEach((call) => holders.add(call));
    else if (
      ts.isVariableDeclaration(parent) &&
      /^{\s*(length|byteLength)\b[^,]*}$/.test(parent.name.getText())
    )
      isMeasured = true;
    else if (variable) localUsesOf(context, variable).forEach((use) => holders.add(use));
    else if (origin && consumes(origin, isJson)) isConsumed = true;
    else if (origin && findApi(BYTE_FILTERS, origin)) holders.add(parent);
    else if (isJson && ts.isObjectLiteralElement(parent) && declaredNameOf(parent) === "body")
      holders.add(parent.parent);
    else if (ts.isArrayLiteralExpression(parent) || origin?.name === "concat") holders.add(parent);
    else if (/^(slice|subarray)$/.test(memberNameOf(parent) ?? "")) holders.add(parent.parent);
    else if (/^(length|byteLength)$/.test(memberNameOf(parent) ?? "")) isMeasured = true;
    else if (/^(copy|forEach)$/.test(memberNameOf(parent) ?? "")) return false;
    else if (isAccess(parent)) isRead = true;
    else if (!ts.isBinaryExpression(parent) || parent.left !== node) return false;
  }
  // `out.writeInt8(value).length` is the size of a writer, which keeps the bytes.
  return isConsumed || (isMeasured && !isRead && isBinary(context, context.checker.getTypeAtLocation(bytes)));
}
