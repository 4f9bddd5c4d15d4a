import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { branchesOf, outermostWrapper, skipWrappers } from "../../analysis/syntax.js";
import { baseMembersOf, overridesOf } from "./members.js";
import { isOwnSource } from "./program.js";
import { isAccess, memberNameOf, ownDeclarationsOf, referencesTo, valuesAssignedTo } from "./references.js";

// Works back from a parameter, field or option to what the program hands in for it.

/** A function with more suppliers than this serves the whole program, and none of them speaks for it. */
const MOST_SUPPLIERS = 8;
const MOST_STEPS = 48;

function callsOf(context: Context, callee: ts.SignatureDeclaration): (readonly ts.Expression[])[] {
  const isConstructor = ts.isConstructorDeclaration(callee);
  const named = isConstructor || ts.isExpression(callee) ? outermostWrapper(ts, callee).parent : callee;
  if (!ts.getNameOfDeclaration(named as ts.Declaration)) return [];
  return [named, ...baseMembersOf(context, named)]
    .filter((each) => isOwnSource(context, each.getSourceFile()))
    .flatMap((each) => referencesTo(context, each))
    .flatMap((reference) => {
      const whole = outermostWrapper(ts, reference);
      const { parent } = whole;
      const isCall = ts.isCallExpression(parent) || ts.isNewExpression(parent);
      return isCall && parent.expression === whole ? [parent.arguments ?? []] : [];
    });
}

function argumentsFor(
  context: Context,
  parameter: ts.ParameterDeclaration,
  sample: boolean,
): ts.Expression[] {
  const index = parameter.parent.parameters
    .filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this")
    .indexOf(parameter);
  const given = callsOf(context, parameter.parent).flatMap((args) => args[index] ?? []);
  const isTooBusy = given.length > MOST_SUPPLIERS && !sample;
  return parameter.dotDotDotToken || isTooBusy ? [] : given.slice(0, MOST_SUPPLIERS);
}

/** The expressions and declarations that one gets its value from. */
function stepBack(context: Context, node: ts.Node, sample: boolean): readonly ts.Node[] {
  if (ts.isIdentifier(node) || isAccess(node)) return ownDeclarationsOf(context, node);
  if (ts.isCallExpression(node) && memberNameOf(node.expression) === "bind" && node.arguments.length <= 1)
    return [(node.expression as ts.AccessExpression).expression];
  if (ts.isAwaitExpression(node)) return [node.expression];
  if (ts.isExpression(node)) return branchesOf(ts, node) ?? [];
  const assigned = valuesAssignedTo(context, node);
  if (ts.isParameter(node)) return [...assigned, ...argumentsFor(context, node, sample)];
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
