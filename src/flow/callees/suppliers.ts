import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { branchesOf, skipWrappers } from "../../analysis/syntax.js";
import { overridesOf } from "../symbols/members.js";
import { isOwnSource } from "../symbols/program.js";
import { isAccess, ownDeclarationsOf, valuesAssignedTo } from "../symbols/references.js";
import { argumentsFor } from "../symbols/functions.js";
import { boundFunctionOf } from "../symbols/indirect-calls.js";
import { lateValuesOf } from "../symbols/late-members.js";

// Works back from a parameter, field or option to what the program hands in for it.

/** A function with more suppliers than this serves the whole program, and none of them speaks for it. */
const MOST_SUPPLIERS = 8;
const MOST_STEPS = 48;

function suppliedArgumentsFor(
  context: Context,
  parameter: ts.ParameterDeclaration,
  sample: boolean,
): ts.Expression[] {
  const given = argumentsFor(context, parameter);
  return given.length > MOST_SUPPLIERS && !sample ? [] : given.slice(0, MOST_SUPPLIERS);
}

/** The expressions and declarations that one gets its value from. */
function stepBack(context: Context, node: ts.Node, sample: boolean): readonly ts.Node[] {
  if (ts.isIdentifier(node) || isAccess(node))
    return [...ownDeclarationsOf(context, node), ...lateValuesOf(context, node)];
  const bound = boundFunctionOf(node);
  if (bound) return [bound];
  if (ts.isAwaitExpression(node)) return [node.expression];
  if (ts.isExpression(node)) return branchesOf(ts, node) ?? [];
  const assigned = valuesAssignedTo(context, node);
  if (ts.isParameter(node)) return [...assigned, ...suppliedArgumentsFor(context, node, sample)];
  if (!ts.isBindingElement(node)) return [...assigned, ...overridesOf(context, node)];
  const key = (node.propertyName ?? node.name).getText();
  const options = context.checker.getTypeAtLocation(node.parent).getProperty(key)?.declarations ?? [];
  return [...assigned, ...options.filter((each) => isOwnSource(context, each.getSourceFile()))];
}

function trace(context: Context, expression: ts.Expression, sample: boolean): ts.Expression[] {
  const nodes = new Set<ts.Node>([skipWrappers(ts, expression)]);
  for (const node of nodes) {
    if (nodes.size > MOST_STEPS) break;
    for (const each of stepBack(context, node, sample))
      nodes.add(ts.isExpression(each) ? skipWrappers(ts, each) : each);
  }
  return [...nodes].slice(1).filter(ts.isExpression);
}

/** The other expressions whose value an expression may have, nearest first. */
export const suppliersOf = perProgram((context, expression: ts.Expression) =>
  trace(context, expression, false),
);

/** The first few even of many suppliers: objects that are all asked for one method are of one kind. */
export const sampledSuppliersOf = perProgram((context, object: ts.Expression) =>
  trace(context, object, true),
);
