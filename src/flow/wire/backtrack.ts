import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { branchesOf, skipWrappers } from "../../analysis/syntax.js";
import { bodiesOf } from "../callees/bodies.js";
import { hasBody, parametersOf, returnedExpressionsOf, type Body } from "../symbols/functions.js";
import {
  declarationsOf,
  declaredNameOf,
  isAccess,
  memberNameOf,
  ownDeclarationsOf,
  textOfKey,
} from "../symbols/references.js";
import { ELEMENT } from "../taint/taint.js";
import { resolverOf, valuesGivenFor, valuesResolvedBy } from "./arguments.js";
import { definitionsAt } from "./definitions.js";

// Works back from an expression to those that its value, or a part of its value, comes from.

const MOST_STEPS = 128;
const MOST_CALLEES = 3;

/** An expression, and how the search came to it. */
export interface Place {
  readonly node: ts.Expression;
  /** The arguments of the calls that it went into. */
  readonly passed: ReadonlyMap<ts.Node, Place>;
  /** The keys from the expression to the value that it started at. */
  readonly accessPath: readonly string[];
}

export function placeOf(node: ts.Expression): Place {
  return { node, passed: new Map(), accessPath: [] };
}

export interface Query<Found> {
  /** What is looked for, if `place` is it. `false` ends the search along this way. */
  match(place: Place): Found | false | undefined;
  /** The operands that the result of a library's call or of an operator is made of. */
  operandsOf(node: ts.Expression): readonly ts.Expression[];
  /** Where to go on from a place that the program's own code gives no value. */
  beyond?(place: Place): readonly ts.Expression[];
  /** The search has too many ways to follow them all. */
  onGivingUp?(): void;
  /** Whether to go on to callers, callees and the other methods of a class. */
  readonly crossesFunctions: boolean;
}

/** The keys from what a pattern takes apart to one of its names. */
function keysOf(declared: ts.Node): string[] {
  if (!ts.isBindingElement(declared)) return [];
  const outer = keysOf(declared.parent.parent);
  if (declared.dotDotDotToken) return outer;
  const key = ts.isObjectBindingPattern(declared.parent) && textOfKey(declared.propertyName ?? declared.name);
  return [...outer, key || ELEMENT];
}

function valuesOfName(context: Context, place: Place, crossesFunctions: boolean): Place[] {
  const { node, passed } = place;
  const [declared] = ownDeclarationsOf(context, node);
  if (!declared) return [];
  const isField =
    ts.isPropertyDeclaration(declared) || ts.isParameterPropertyDeclaration(declared, declared.parent);
  if (isAccess(node) && !(isField && crossesFunctions)) return [];
  const { assigned, keepsInitial } = definitionsAt(context, declared, node);
  const places = assigned.map((value) => ({ ...place, node: value }));
  if (!keepsInitial) return places;
  const declaration = ts.isBindingElement(declared)
    ? ts.walkUpBindingElementsAndPatterns(declared)
    : declared;
  const accessPath = [...keysOf(declared), ...place.accessPath];
  const argument = passed.get(declaration);
  if (argument) return [...places, { ...argument, accessPath }];
  let initial: readonly ts.Expression[] = [];
  if (ts.isParameter(declaration) && crossesFunctions) initial = valuesGivenFor(context, declaration);
  else if (ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration)) {
    const loop = declaration.parent.parent;
    const value = ts.isForOfStatement(loop) ? loop.expression : declaration.initializer;
    if (value) initial = [value];
  }
  return [...places, ...initial.map((value) => ({ node: value, passed, accessPath }))];
}

function returnedBy(body: Body, place: Place): Place[] {
  return returnedExpressionsOf(body).map((node) => ({ ...place, node }));
}

function resultsOf(context: Context, call: ts.CallExpression, place: Place): Place[] {
  // `attempt(() => decode(bytes))` runs what this very call passed.
  const [declaration] = declarationsOf(context, call.expression);
  const callback = declaration && place.passed.get(declaration);
  const bodies = bodiesOf(context, callback?.node ?? call.expression);
  return (bodies.length > MOST_CALLEES ? [] : bodies).flatMap((body) => {
    const passed = new Map(place.passed);
    for (const [position, parameter] of parametersOf(body).entries()) {
      const node = call.arguments[position];
      if (node) passed.set(parameter, { ...place, node });
    }
    return returnedBy(body, { ...place, passed });
  });
}

/** What a promise's value comes from, if `node` makes one of another or of a callback. */
function settlersOf(context: Context, place: Place): Place[] | undefined {
  const { node } = place;
  const placesOf = (nodes: readonly ts.Expression[]): Place[] =>
    nodes.map((each) => ({ ...place, node: each }));
  const resolver = resolverOf(node);
  if (resolver) return placesOf(valuesResolvedBy(context, resolver));
  if (!ts.isCallExpression(node) || !isAccess(node.expression)) return undefined;
  const { expression: receiver } = node.expression;
  const method = memberNameOf(node.expression);
  const [first] = node.arguments;
  if (method === "catch" || method === "finally") return placesOf([receiver]);
  if (method === "then") return first && hasBody(first) ? returnedBy(first, place) : [];
  if (!first || !ts.isIdentifier(receiver) || receiver.text !== "Promise") return undefined;
  if (method === "resolve") return placesOf([first]);
  return method === "race" && ts.isArrayLiteralExpression(first) ? placesOf(first.elements) : [];
}

/** Only the member that was read: `{ id, reply }` is no reply. */
function membersOf(literal: ts.ObjectLiteralExpression, place: Place): Place[] {
  const [key, ...accessPath] = place.accessPath.filter((each) => each !== ELEMENT);
  if (key === undefined) return [];
  const member = literal.properties.find((each) => declaredNameOf(each) === key);
  if (!member)
    return literal.properties
      .filter(ts.isSpreadAssignment)
      .map(({ expression: node }) => ({ ...place, node }));
  if (ts.isShorthandPropertyAssignment(member)) return [{ ...place, node: member.name, accessPath }];
  return ts.isPropertyAssignment(member) ? [{ ...place, node: member.initializer, accessPath }] : [];
}

function stepBack<Found>(context: Context, place: Place, query: Query<Found>): Place[] {
  const { node } = place;
  const { crossesFunctions } = query;
  if (ts.isIdentifier(node)) return valuesOfName(context, place, crossesFunctions);
  if (isAccess(node)) {
    const accessPath = [memberNameOf(node) ?? ELEMENT, ...place.accessPath];
    return [
      { ...place, node: node.expression, accessPath },
      ...valuesOfName(context, place, crossesFunctions),
    ];
  }
  if (ts.isAwaitExpression(node) || ts.isSpreadElement(node)) return [{ ...place, node: node.expression }];
  if (ts.isObjectLiteralExpression(node)) return membersOf(node, place);
  const operands = branchesOf(ts, node) ?? query.operandsOf(node);
  if (operands.length > 0 || !crossesFunctions)
    return operands.map((operand) => ({ ...place, node: operand }));
  return settlersOf(context, place) ?? (ts.isCallExpression(node) ? resultsOf(context, node, place) : []);
}

/** The nearest match among what `start` comes from. */
export function backtrack<Found>(context: Context, start: Place, query: Query<Found>): Found | undefined {
  const seen = new Set<ts.Node>();
  const pending = [start];
  for (const written of pending) {
    const place = { ...written, node: skipWrappers(ts, written.node) };
    if (seen.has(place.node)) continue;
    if (seen.add(place.node).size > MOST_STEPS) {
      query.onGivingUp?.();
      break;
    }
    const found = query.match(place);
    if (found) return found;
    if (found === false) continue;
    const earlier = stepBack(context, place, query);
    const others = earlier.length > 0 ? [] : (query.beyond?.(place) ?? []);
    pending.push(...earlier, ...others.map((node) => ({ ...place, node })));
  }
  return undefined;
}
