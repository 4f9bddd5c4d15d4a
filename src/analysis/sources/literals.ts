import type TS from "typescript";
import type { Element } from "../../model/shape.js";
import { isUnresolved } from "../types/builtins.js";
import { unionMembers } from "../types/markers.js";
import { elementsIn, iteratedIn, objectIn } from "./members.js";
import {
  declaredAs,
  later,
  listOf,
  pooled,
  type Later,
  type ObjectSource,
  type Source,
  type Sources,
  type Trail,
} from "./source.js";

// The sources of array and object literals, and of the arguments of a call.

/** Each spread of a choice multiplies the alternatives. Past this many they are pooled. */
const MOST_ALTERNATIVES = 64;

type List = readonly Element<Later>[];

function spreadLists(trail: Trail, spread: TS.SpreadElement): List[] {
  const { context } = trail;
  const byChecker = (): Sources => declaredAs(context, context.checker.getTypeAtLocation(spread), spread);
  return trail
    .of(spread.expression)
    .map(
      (source) =>
        elementsIn(trail, source) ?? [
          { item: later(() => iteratedIn(trail, source) ?? byChecker()), arity: "rest" },
        ],
    );
}

function pooledList(lists: readonly List[]): List {
  return [{ item: pooled(lists.flat().map(({ item }) => item)), arity: "rest" }];
}

/** The lists of values that the elements of a literal, or the arguments of a call, can come to. */
export function listsOf(trail: Trail, nodes: readonly TS.Expression[]): List[] {
  let lists: List[] = [[]];
  for (const node of nodes) {
    let tails: List[] = trail.context.ts.isSpreadElement(node)
      ? spreadLists(trail, node)
      : [[{ item: later(() => trail.of(node)), arity: "one" }]];
    if (tails.length === 0 || lists.length * tails.length > MOST_ALTERNATIVES) tails = [pooledList(tails)];
    lists = lists.flatMap((list) => tails.map((tail) => [...list, ...tail]));
  }
  return lists;
}

/** Only in a tuple does a value stay where it was written: an array may be sorted or shifted. */
export function arraySources(trail: Trail, node: TS.ArrayLiteralExpression): Sources {
  const { ts, checker } = trail.context;
  if (unionMembers(checker.getTypeAtLocation(node)).every((type) => checker.isTupleType(type)))
    return listsOf(trail, node.elements).map((elements) => ({ kind: "list", node, elements }));
  const itemsOf = (element: TS.Expression): Sources =>
    ts.isSpreadElement(element) ? pooledList(spreadLists(trail, element))[0]!.item() : trail.of(element);
  return [
    listOf(
      node,
      later(() => node.elements.flatMap(itemsOf)),
    ),
  ];
}

/** `{ ...left, ...right }`. If `isOptional`, `right` may not be there at all. */
export function spreadOver(left: ObjectSource, right: ObjectSource, isOptional = false): ObjectSource {
  const fields = new Map(left.fields);
  if (right.index) {
    for (const [key, field] of fields)
      fields.set(key, { ...field, sources: pooled([field.sources, right.index]) });
  }
  for (const [key, field] of right.fields) {
    const under = fields.get(key);
    const mayLack = isOptional || field.optional;
    const sources = mayLack ? pooled([under?.sources ?? left.index, field.sources]) : field.sources;
    fields.set(key, { sources, optional: mayLack && (under?.optional ?? true) });
  }
  const index = left.index && right.index ? pooled([left.index, right.index]) : (left.index ?? right.index);
  return { kind: "object", node: left.node, fields, index };
}

/** The name of a property, or of the member that an expression selects, if it has only one. */
export function keyOfName({ context }: Trail, name: TS.Node): string | undefined {
  const { ts, checker } = context;
  if (ts.isComputedPropertyName(name)) name = name.expression;
  else if (ts.isMemberName(name) && !ts.isElementAccessExpression(name.parent)) return name.text;
  if (ts.isStringLiteralLike(name) || ts.isNumericLiteral(name)) return name.text;
  const type = checker.getTypeAtLocation(name);
  return type.isStringLiteral() || type.isNumberLiteral() ? String(type.value) : undefined;
}

export function objectWith(node: TS.Node, key: string | undefined, sources: Later): ObjectSource {
  return key === undefined
    ? { kind: "object", node, fields: new Map(), index: sources }
    : { kind: "object", node, fields: new Map([[key, { sources, optional: false }]]) };
}

function propertySources(
  trail: Trail,
  property: Exclude<TS.ObjectLiteralElementLike, TS.SpreadAssignment>,
): Sources {
  const { context } = trail;
  const { ts, checker } = context;
  if (ts.isPropertyAssignment(property)) return trail.of(property.initializer);
  if (ts.isShorthandPropertyAssignment(property)) return trail.of(property.name);
  return (
    trail.behindDeclaration(property) ?? declaredAs(context, checker.getTypeAtLocation(property), property)
  );
}

export function objectSources(trail: Trail, node: TS.ObjectLiteralExpression): Sources {
  const { ts } = trail.context;
  let objects: ObjectSource[] = [{ kind: "object", node, fields: new Map() }];
  for (const property of node.properties) {
    if (ts.isSetAccessor(property)) continue;
    if (!ts.isSpreadAssignment(property)) {
      const sources = later(() => propertySources(trail, property));
      const member = objectWith(node, keyOfName(trail, property.name), sources);
      objects = objects.map((object) => spreadOver(object, member));
      continue;
    }
    const choices = trail.of(property.expression).map((source) => objectIn(trail, source));
    const filled = choices.filter(
      (choice): choice is ObjectSource => !!(choice?.index ?? choice?.fields.size),
    );
    const mayLack = filled.length < choices.length;
    objects =
      filled.length > 0 && objects.length * filled.length <= MOST_ALTERNATIVES
        ? objects.flatMap((object) => filled.map((choice) => spreadOver(object, choice, mayLack)))
        : objects.map((object) => filled.reduce((left, right) => spreadOver(left, right, true), object));
  }
  return objects;
}

/** To the checker, `{ ...value, at: 1 }` is then `T & { at: number }`, which each call can fill in. */
export function spreadsTypeParameter({ context }: Trail, node: TS.ObjectLiteralExpression): boolean {
  return node.properties.some(
    (each) =>
      context.ts.isSpreadAssignment(each) &&
      isUnresolved(context, context.checker.getTypeAtLocation(each.expression)),
  );
}

/** The objects behind `T & U`, as `Object.assign` and a generic spread give it. */
export function joinedParts(trail: Trail, source: Source): Sources {
  const { context } = trail;
  if (source.kind !== "declared" || !source.bindings || !source.type.isIntersection()) return [source];
  let objects: ObjectSource[] = [{ kind: "object", node: source.node, fields: new Map() }];
  for (const part of source.type.types) {
    const choices = declaredAs(context, part, source.node, source.bindings).map((each) =>
      objectIn(trail, each),
    );
    if (
      choices.length === 0 ||
      choices.includes(undefined) ||
      objects.length * choices.length > MOST_ALTERNATIVES
    )
      return [source];
    objects = objects.flatMap((object) => choices.map((choice) => spreadOver(object, choice!)));
  }
  return objects;
}
