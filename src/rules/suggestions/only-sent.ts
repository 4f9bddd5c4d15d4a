import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { outermostWrapper } from "../../analysis/syntax.js";
import { findApi, SOCKETS } from "../../flow/known-apis.js";
import { isExported } from "../../flow/symbols/exports.js";
import { callsOf, mentionsOf } from "../../flow/symbols/functions.js";
import { foreignOriginOf } from "../../flow/symbols/origin.js";
import { localUsesOf, memberNameOf } from "../../flow/symbols/references.js";

/** Where the bytes go next, unless that is unknown. */
function nextHoldersOf(context: Context, node: ts.Node): readonly ts.Node[] | undefined {
  const { parent } = node;
  if (ts.isExpressionStatement(parent) || /^(length|byteLength)$/.test(memberNameOf(parent) ?? "")) return [];
  if (ts.isCallExpression(parent))
    return findApi(SOCKETS, foreignOriginOf(context, parent.expression)) ? [] : undefined;
  if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)) {
    const isPublic = ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Export;
    return isPublic ? undefined : localUsesOf(context, parent.name);
  }
  const isResult = ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
  const owner = isResult ? ts.findAncestor(parent, ts.isFunctionLike) : undefined;
  if (!owner || isExported(context, owner)) return undefined;
  const calls = callsOf(context, owner);
  return calls.length > 0 && calls.length === mentionsOf(context, owner).length ? calls : undefined;
}

/** The bytes go to known sockets and nowhere else, so nothing reads or transfers their `buffer`. */
export function isOnlySent(context: Context, bytes: ts.Node): boolean {
  const holders = new Set([bytes]);
  for (const holder of holders) {
    const next = nextHoldersOf(context, outermostWrapper(ts, holder));
    if (!next) return false;
    next.forEach((each) => holders.add(each));
  }
  return true;
}
