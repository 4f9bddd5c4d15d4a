import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { BYTE_READS, findApi } from "../known-apis.js";
import { originOf } from "../symbols/origin.js";
import { isAccess } from "../symbols/references.js";
import { isBinary } from "../symbols/types.js";
import { backtrack, placeOf, type Place } from "./backtrack.js";
import { sourceOf, type Source } from "./sources.js";

// Finds the bytes that a number was read from, also through the program's own reader classes.

export interface ByteRead {
  readonly read: ts.Expression;
  readonly source: Source;
}

/** The `bytes` of `bytes.readUInt8(0)`, `view.getUint8(0)` and `bytes[0]`. */
function bytesReadBy(context: Context, node: ts.Expression): ts.Expression | undefined {
  if (ts.isElementAccessExpression(node)) {
    const type = context.checker.getTypeAtLocation(node.expression);
    return type.getNumberIndexType() && isBinary(context, type) ? node.expression : undefined;
  }
  if (!ts.isCallExpression(node) || !findApi(BYTE_READS, originOf(context, node.expression)))
    return undefined;
  return isAccess(node.expression) ? node.expression.expression : node.arguments[0];
}

/** A field is masked and shifted out of a word, or put together from several bytes. */
function bitsOf(node: ts.Expression): readonly ts.Expression[] {
  return ts.isBinaryExpression(node) && /^([&|^+]|<<|>>>?)$/.test(node.operatorToken.getText())
    ? [node.left, node.right]
    : [];
}

/** None for bytes that the program made itself, or took from a file. */
export function byteReadOf(context: Context, number: ts.Expression): ByteRead | undefined {
  const match = (place: Place): ByteRead | false | undefined => {
    const bytes = bytesReadBy(context, place.node);
    if (!bytes) return undefined;
    const source = sourceOf(context, { ...place, node: bytes, accessPath: [] }, () => false);
    if (source.kind === "local" || (source.kind === "unknown" && source.mayBeLocal)) return false;
    return { read: place.node, source: source.kind === "unknown" ? { kind: "bytes", node: bytes } : source };
  };
  return backtrack(context, placeOf(number), { match, operandsOf: bitsOf, crossesFunctions: true });
}
