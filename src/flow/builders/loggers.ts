import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { outermostWrapper, skipWrappers } from "../../analysis/syntax.js";
import { namedDeclarationOf } from "../symbols/functions.js";
import { ownersOf } from "../symbols/origin.js";
import { declaredNameOf, isAccess } from "../symbols/references.js";
import type { Trace } from "../taint/search.js";

// A logger is no builder, wherever its lines go and however it formats them.

export function isLogLevel(name: string): boolean {
  return /^(log|trace|debug|verbose|info|warn(ing)?|error|fatal)$/.test(name);
}

function isOfConsole(context: Context, member: ts.Expression): boolean {
  const node = skipWrappers(ts, member);
  return isAccess(node) && ownersOf(context, node.expression, 0).some(({ name }) => name === "Console");
}

/** `console.log = (...args) => ...` */
export function replacesConsole(context: Context, node: ts.SignatureDeclaration): boolean {
  const { parent } = outermostWrapper(ts, node);
  return ts.isBinaryExpression(parent) && isOfConsole(context, parent.left);
}

function isSpreadIntoConsole(context: Context, node: ts.Node): boolean {
  return (
    ts.isSpreadElement(node) &&
    ts.isCallExpression(node.parent) &&
    isOfConsole(context, node.parent.expression)
  );
}

/** `{ level, parts }` */
function isLogRecord(node: ts.Node): boolean {
  return (
    ts.isObjectLiteralExpression(node) && node.properties.some((each) => declaredNameOf(each) === "level")
  );
}

/** The name alone would not do: `info` and `debug` are also commands of Redis. Nor would the rest: builders log too. */
export function isLogger(context: Context, owner: ts.SignatureDeclaration, { summaries }: Trace): boolean {
  if (!isLogLevel(declaredNameOf(namedDeclarationOf(owner)) ?? "")) return false;
  return summaries.some(({ visits }) =>
    visits.some(({ node }) => isSpreadIntoConsole(context, node) || isLogRecord(node)),
  );
}
