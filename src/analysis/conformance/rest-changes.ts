import type TS from "typescript";
import type { Annotation } from "../calls/annotation.js";
import type { Compiler, Context } from "../context.js";
import { Refusal } from "../diagnostics.js";
import { outermostWrapper, walk } from "../syntax.js";

const MUTATING_METHODS = new Set([
  "push",
  "pop",
  "shift",
  "unshift",
  "splice",
  "sort",
  "reverse",
  "fill",
  "copyWithin",
]);
const MUTATING_FUNCTIONS = new RegExp(
  `^(Object\\.(assign|defineProperty|defineProperties)|Reflect\\.(set|deleteProperty|defineProperty)|.*\\.(${[...MUTATING_METHODS].join("|")})\\.(call|apply))$`,
);

function isWrittenTo(ts: Compiler, expression: TS.Node): boolean {
  const node = outermostWrapper(ts, expression);
  const { parent } = node;
  const { SyntaxKind } = ts;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.left === node && kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === SyntaxKind.PlusPlusToken || parent.operator === SyntaxKind.MinusMinusToken;
  }
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  // A part of a destructuring pattern is written to if the pattern is.
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return isWrittenTo(ts, parent);
  if (ts.isObjectLiteralElement(parent) && ts.isObjectLiteralExpression(parent.parent))
    return isWrittenTo(ts, parent.parent);
  return ts.isDeleteExpression(parent);
}

/** The expression that changes the array which `node` evaluates to. */
function changeOf(ts: Compiler, node: TS.Node): TS.Node | undefined {
  const { parent } = node;
  if (ts.isCallExpression(parent) && parent.arguments[0] === node) {
    return MUTATING_FUNCTIONS.test(parent.expression.getText()) ? parent : undefined;
  }
  const isProperty = ts.isPropertyAccessExpression(parent);
  if (!(isProperty || ts.isElementAccessExpression(parent)) || parent.expression !== node) return undefined;
  const member = isProperty ? parent.name : parent.argumentExpression;
  const isMutator =
    (isProperty || ts.isStringLiteralLike(member)) && MUTATING_METHODS.has((member as TS.Identifier).text);
  return isMutator || isWrittenTo(ts, parent) ? parent : undefined;
}

/** The hidden argument describes the values as the caller passed them, so the body must leave them so. */
export function restChangesIn(
  context: Context,
  node: TS.FunctionLikeDeclaration,
  { parameter }: Omit<Annotation, "target">,
): Refusal[] {
  const { ts, checker } = context;
  const refusals: Refusal[] = [];
  const restName = parameter.name.getText();
  // The parameter and the variables that were set to it, by name: only those need the checker.
  const aliases = new Map<string, TS.Node[]>([[restName, [parameter]]]);

  walk(node.body!, (name) => {
    if (!ts.isIdentifier(name)) return;
    if (
      name.text === "arguments" &&
      ts.findAncestor(name, (each) => ts.isFunctionLike(each) && !ts.isArrowFunction(each)) === node
    ) {
      const symbol = checker.getSymbolAtLocation(name);
      if (!symbol || !checker.isArgumentsSymbol(symbol)) return;
      refusals.push(
        new Refusal(
          "rest-changed",
          `In an annotated function, arguments also holds the hidden argument. Use ${restName} instead.`,
          name,
        ),
      );
    }
    const candidates = aliases.get(name.text);
    const declaration = candidates && checker.getSymbolAtLocation(name)?.valueDeclaration;
    if (!declaration || !candidates.includes(declaration)) return;

    const use = outermostWrapper(ts, name);
    const variable = ts.isVariableDeclaration(use.parent) ? use.parent : undefined;
    if (variable?.initializer === use && ts.isIdentifier(variable.name)) {
      aliases.set(variable.name.text, [...(aliases.get(variable.name.text) ?? []), variable]);
    }
    const isRebound = declaration === parameter && (variable?.name === use || isWrittenTo(ts, use));
    const change = isRebound ? use : changeOf(ts, use);
    if (change) {
      const message = `This changes ${restName}, whose types the caller has fixed. Put new values beside the spread, as in pack(first, ...${restName}, last), or change a copy.`;
      refusals.push(new Refusal("rest-changed", message, change));
    }
  });
  return refusals;
}
