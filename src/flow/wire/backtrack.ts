import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { branchesOf, skipWrappers } from "../../analysis/syntax.js";
import { bodiesOf } from "../callees/bodies.js";
import { argumentsFor, parametersOf, returnedExpressionsOf } from "../symbols/functions.js";
import { isAccess, ownDeclarationsOf } from "../symbols/references.js";
import { definitionsAt } from "./definitions.js";

// Works back from an expression to those that its value, or a part of its value, comes from.

const MOST_STEPS = 64;
/** A function with more callers serves the whole program, and none of them speaks for it. */
const MOST_CALLERS = 8;
const MOST_CALLEES = 3;

/** An expression, and the arguments of the calls that the search went into on its way there. */
export interface Place {
  readonly node: ts.Expression;
  readonly passed: ReadonlyMap<ts.Node, Place>;
}

export function placeOf(node: ts.Expression): Place {
  return { node, passed: new Map() };
}

export interface Query<Found> {
  /** What is looked for, if `place` is it. `false` ends the search along this way. */
  match(place: Place): Found | false | undefined;
  /** The operands that the result of a library's call or of an operator is made of. */
  operandsOf(node: ts.Expression): readonly ts.Expression[];
  /** Whether to go on to callers, callees and the other methods of a class. */
  readonly crossesFunctions: boolean;
}

function valuesOfName(context: Context, { node, passed }: Place, crossesFunctions: boolean): Place[] {
  const [declared] = ownDeclarationsOf(context, node);
  if (!declared) return [];
  const isField = ts.isPropertyDeclaration(declared) && crossesFunctions;
  if (isAccess(node) && !isField) return [];
  const { assigned, keepsInitial } = definitionsAt(context, declared, node);
  const values = [...assigned];
  const declaration = ts.isBindingElement(declared)
    ? ts.walkUpBindingElementsAndPatterns(declared)
    : declared;
  const argument = keepsInitial ? passed.get(declaration) : undefined;
  if (keepsInitial && ts.isParameter(declaration)) {
    const given = crossesFunctions && !argument ? argumentsFor(context, declaration) : [];
    if (given.length <= MOST_CALLERS) values.push(...given);
  } else if (
    keepsInitial &&
    (ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration))
  ) {
    const loop = declaration.parent.parent;
    const initial = ts.isForOfStatement(loop) ? loop.expression : declaration.initializer;
    if (initial) values.push(initial);
  }
  return [...values.map((value) => ({ node: value, passed })), ...(argument ? [argument] : [])];
}

function resultsOf(context: Context, call: ts.CallExpression, outer: Place["passed"]): Place[] {
  const bodies = bodiesOf(context, call.expression);
  return (bodies.length > MOST_CALLEES ? [] : bodies).flatMap((body) => {
    const passed = new Map(outer);
    for (const [position, parameter] of parametersOf(body).entries()) {
      const node = call.arguments[position];
      if (node) passed.set(parameter, { node, passed: outer });
    }
    return returnedExpressionsOf(body).map((node) => ({ node, passed }));
  });
}

function stepBack<Found>(context: Context, place: Place, query: Query<Found>): Place[] {
  const { node, passed } = place;
  const { crossesFunctions } = query;
  const isPart = isAccess(node) || ts.isAwaitExpression(node) || ts.isSpreadElement(node);
  const operands = isPart ? [node.expression] : (branchesOf(ts, node) ?? query.operandsOf(node));
  const places = operands.map((operand) => ({ node: operand, passed }));
  if (ts.isIdentifier(node) || isAccess(node)) places.push(...valuesOfName(context, place, crossesFunctions));
  else if (ts.isCallExpression(node) && crossesFunctions && operands.length === 0)
    places.push(...resultsOf(context, node, passed));
  return places;
}

/** The nearest match among what `start` comes from. */
export function backtrack<Found>(context: Context, start: Place, query: Query<Found>): Found | undefined {
  const seen = new Set<ts.Node>();
  const pending = [start];
  for (const { node: written, passed } of pending) {
    const place = { node: skipWrappers(ts, written), passed };
    if (seen.has(place.node)) continue;
    if (seen.add(place.node).size > MOST_STEPS) break;
    const found = query.match(place);
    if (found) return found;
    if (found !== false) pending.push(...stepBack(context, place, query));
  }
  return undefined;
}
