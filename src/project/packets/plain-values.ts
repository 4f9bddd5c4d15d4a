import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { branchesOf, skipWrappers } from "../../analysis/syntax.js";
import { declaredNameOf, isAccess } from "../../flow/symbols/references.js";
import type { Shape } from "../../model/shape.js";
import { bare, declarationAt, isConstant } from "./constants.js";
import { enumsOf } from "./packed-types.js";

// The type of `TEXT.greeting` is "hello". That is its value, which nobody declared, so the lock takes it as a string.

/** The literals that an expression is one of, if it has its type from them and from no annotation. */
function literalsBehind(
  context: Context,
  expression: ts.Expression,
  outer: readonly ts.Node[],
): ts.Expression[] {
  const node = bare(context, expression);
  if (outer.includes(node)) return [];
  const inner = (each: ts.Expression): ts.Expression[] => literalsBehind(context, each, [...outer, node]);
  const branches = branchesOf(ts, node)?.map(inner);
  if (branches) return branches.some((each) => each.length === 0) ? [] : branches.flat();
  if (!ts.isIdentifier(node) && !isAccess(node)) return ts.isCallLikeExpression(node) ? [] : [node];
  if (enumsOf(context.checker.getTypeAtLocation(node)).length > 0) return [];
  const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
  const declaration = declarationAt(context, isShorthand ? node.parent : node);
  if (declaration && ts.isShorthandPropertyAssignment(declaration)) return inner(declaration.name);
  if (!declaration && ts.isElementAccessExpression(node))
    return inner(node.expression).flatMap((table) => partsOf(table, undefined).flatMap(inner));
  const isInferred = isConstant(declaration) && !(declaration as { type?: ts.Node }).type;
  return isInferred && declaration.initializer ? inner(declaration.initializer) : [];
}

/** What an object or array literal has at `key`, or anywhere. */
function partsOf(literal: ts.Expression, key: string | number | undefined): ts.Expression[] {
  if (ts.isArrayLiteralExpression(literal))
    return literal.elements.filter((_, index) => key === undefined || index === key);
  if (!ts.isObjectLiteralExpression(literal)) return [];
  return literal.properties
    .filter((member) => key === undefined || declaredNameOf(member) === key)
    .flatMap((member) =>
      ts.isPropertyAssignment(member)
        ? member.initializer
        : ts.isShorthandPropertyAssignment(member)
          ? member.name
          : [],
    );
}

/** `"on" as const` and `value as Mode` declare a type. */
const isAsserted = (node: ts.Expression): boolean =>
  ts.isAssertionExpression(node) &&
  (!ts.isConstTypeReference(node.type) || ts.isLiteralExpression(skipWrappers(ts, node)));

function widened(context: Context, shape: Shape, nodes: readonly ts.Expression[]): Shape {
  const found = nodes.map((node) => (isAsserted(node) ? [] : literalsBehind(context, node, [])));
  if (shape.layers || found.length === 0 || found.some((each) => each.length === 0)) return shape;
  const partAt = (part: Shape, key?: string | number): Shape =>
    widened(
      context,
      part,
      found.flat().flatMap((literal) => partsOf(literal, key)),
    );
  switch (shape.kind) {
    case "number":
    case "bigint":
    case "string":
      return { ...shape, literals: [] };
    case "boolean":
      return { ...shape, only: undefined };
    case "array":
      return { ...shape, element: partAt(shape.element) };
    case "tuple":
      return {
        ...shape,
        elements: shape.elements.map((each, index) => ({ ...each, item: partAt(each.item, index) })),
      };
    case "object":
      return {
        ...shape,
        fields: shape.fields.map((each) => ({ ...each, shape: partAt(each.shape, each.key) })),
      };
    default:
      return shape;
  }
}

/** The shape that the call infers for an argument, without the literals that are only the values of constants. */
export function withPlainValues(context: Context, shape: Shape, argument: ts.Node): Shape {
  return ts.isExpression(argument) && !ts.isSpreadElement(argument)
    ? widened(context, shape, [argument])
    : shape;
}
