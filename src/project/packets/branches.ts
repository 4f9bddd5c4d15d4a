import ts from "typescript";

// What tells apart the calls with one text in one function. Only a condition that holds is named: which values reach
// an `else` or a `default` depends on the order of the other branches.

/** With the labels that fall through to it. */
function labelsOf(clause: ts.CaseClause): string[] {
  const { clauses } = clause.parent;
  const before = clauses.slice(0, clauses.indexOf(clause));
  const empty = before.slice(before.findLastIndex(({ statements }) => statements.length > 0) + 1);
  return [...empty, clause].map((each) => (ts.isCaseClause(each) ? each.expression.getText() : "default"));
}

function branchTo(node: ts.Node): string | undefined {
  const { parent } = node;
  if (ts.isCaseClause(node)) return `case ${labelsOf(node).sort().join(" | ")}`;
  if (ts.isIfStatement(parent) && parent.thenStatement === node) return `if ${parent.expression.getText()}`;
  if (ts.isConditionalExpression(parent) && parent.whenTrue === node)
    return `if ${parent.condition.getText()}`;
  if (!ts.isFunctionLike(node)) return undefined;
  // A handler in a table, or one that is registered for an event.
  const name = ts.getNameOfDeclaration(node);
  if (name) return ts.isMemberName(name) ? undefined : `case ${name.getText()}`;
  const event = ts.isCallExpression(parent) ? parent.arguments[0] : undefined;
  const isKey = event && (ts.isLiteralExpression(event) || ts.isPropertyAccessExpression(event));
  return isKey ? `case ${event.getText()}` : undefined;
}

/** `case "a"`, `if ok`: the branches that lead to a node, from the outermost. */
export function branchesTo(node: ts.Node): string[] {
  if (ts.isSourceFile(node)) return [];
  const branch = branchTo(node);
  return [...branchesTo(node.parent), ...(branch === undefined ? [] : [branch])];
}
