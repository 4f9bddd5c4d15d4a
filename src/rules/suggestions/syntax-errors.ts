import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { walk } from "../../analysis/syntax.js";
import { callsOf } from "../../flow/symbols/functions.js";
import { oncePerProgram, ownSourcesOf } from "../../flow/symbols/program.js";

/** `error instanceof SyntaxError` or `error.name === "SyntaxError"`, and not `new SyntaxError()` or a type. */
function testsForSyntaxError(file: ts.SourceFile): boolean {
  let isFound = false;
  walk(file, (node) => {
    const isName = (ts.isIdentifier(node) || ts.isStringLiteralLike(node)) && node.text === "SyntaxError";
    isFound ||= isName && (ts.isBinaryExpression(node.parent) || ts.isCaseClause(node.parent));
    return !isFound;
  });
  return isFound;
}

const testingFilesOf = oncePerProgram(
  (context) =>
    new Set(
      ownSourcesOf(context).filter((file) => file.text.includes("SyntaxError") && testsForSyntaxError(file)),
    ),
);

/**
 * Whether code may tell a SyntaxError that `node` throws from other errors. A handler is often a function of its own,
 * so any such test counts if it is in the file of `node`, or in that of a call that leads there.
 */
export function isSyntaxErrorExpected(context: Context, node: ts.Node): boolean {
  const testing = testingFilesOf(context);
  if (testing.size === 0) return false;
  const places = new Set([node]);
  for (const place of places) {
    if (testing.has(place.getSourceFile())) return true;
    const owner = ts.findAncestor(place.parent, ts.isFunctionLike);
    // A callback's errors may come out of the function that it is written in.
    for (const outer of owner ? [owner, ...callsOf(context, owner)] : []) places.add(outer);
  }
  return false;
}
