import type TS from "typescript";
import type { Compiler, Context } from "../context.js";
import { skipWrappers, walk } from "../syntax.js";

/** `name.path = value`, or a call of one of INSERTING_METHODS on `name.path`. A field of `this` counts as a name. */
export interface Write {
  readonly name: TS.MemberName;
  /** The names and indexes after `name`. */
  readonly path: readonly TS.Node[];
  readonly kind: "value" | "elements";
  readonly values: readonly TS.Expression[];
  /** For a pattern or a loop, the way from the value to the part that is assigned. */
  readonly selectors?: readonly Selector[];
}

/** A key, an index, or any item that iteration gives. A rest element gathers all the items that are left. */
export type Selector = TS.PropertyName | number | "item" | "rest";

/** How many arguments of each method come before the values that it puts into its array, set or map. */
const INSERTING_METHODS = new Map([
  ["push", 0],
  ["unshift", 0],
  ["splice", 2],
  ["add", 0],
  ["set", 0],
  ["fill", 0],
]);

function placeOf(ts: Compiler, wrapped: TS.Expression): Pick<Write, "name" | "path"> | undefined {
  const node = skipWrappers(ts, wrapped);
  if (ts.isIdentifier(node)) return { name: node, path: [] };
  const isProperty = ts.isPropertyAccessExpression(node);
  if (!isProperty && !ts.isElementAccessExpression(node)) return undefined;
  if (isProperty && node.expression.kind === ts.SyntaxKind.ThisKeyword) return { name: node.name, path: [] };
  const owner = placeOf(ts, node.expression);
  return (
    owner && { name: owner.name, path: [...owner.path, isProperty ? node.name : node.argumentExpression] }
  );
}

/** The writes of `target = value`, where the target may be a pattern such as `[a, { b = c }]`. */
function assignmentsTo(
  ts: Compiler,
  target: TS.Expression,
  value: TS.Expression,
  selectors: readonly Selector[],
): Write[] {
  const inside = (part: TS.Expression, selector: Selector): Write[] =>
    assignmentsTo(ts, part, value, [...selectors, selector]);
  if (ts.isArrayLiteralExpression(target))
    return target.elements.flatMap((each, index) =>
      ts.isSpreadElement(each) ? inside(each.expression, "rest") : inside(each, index),
    );
  if (ts.isObjectLiteralExpression(target))
    return target.properties.flatMap((each) => {
      if (ts.isPropertyAssignment(each)) return inside(each.initializer, each.name);
      if (!ts.isShorthandPropertyAssignment(each)) return [];
      const fallback = each.objectAssignmentInitializer;
      return [
        ...inside(each.name, each.name),
        ...(fallback ? assignmentsTo(ts, each.name, fallback, []) : []),
      ];
    });
  // Any other default is an assignment of its own, which the walk also finds.
  const place = placeOf(ts, ts.isBinaryExpression(target) ? target.left : target);
  return place ? [{ ...place, kind: "value", values: [value], selectors }] : [];
}

function writesAt(ts: Compiler, node: TS.Node): Write[] {
  if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
    const method = node.expression.name.text;
    const skipped = INSERTING_METHODS.get(method);
    const place = skipped === undefined ? undefined : placeOf(ts, node.expression.expression);
    const end = method === "fill" ? 1 : undefined;
    return place ? [{ ...place, kind: "elements", values: node.arguments.slice(skipped, end) }] : [];
  }
  if (ts.isForOfStatement(node) && !ts.isVariableDeclarationList(node.initializer))
    return assignmentsTo(ts, node.initializer, node.expression, ["item"]);
  const isAssignment =
    ts.isBinaryExpression(node) && /^(\?\?|\|\||&&)?=$/.test(ts.tokenToString(node.operatorToken.kind)!);
  return isAssignment ? assignmentsTo(ts, node.left, node.right, []) : [];
}

const writesByScope = new WeakMap<TS.Node, Map<string, Write[]>>();

function writesIn(ts: Compiler, scope: TS.Node): Map<string, Write[]> {
  let writes = writesByScope.get(scope);
  if (writes) return writes;
  writesByScope.set(scope, (writes = new Map<string, Write[]>()));
  walk(scope, (node) => {
    for (const write of writesAt(ts, node))
      if (!writes.get(write.name.text)?.push(write)) writes.set(write.name.text, [write]);
    return !ts.isTypeNode(node);
  });
  return writes;
}

/** The writes to a variable or a field in the function, class or file that declares it. */
export function writesTo({ ts, checker }: Context, declaration: TS.NamedDeclaration): Write[] {
  const { name } = declaration;
  if (!name || !ts.isMemberName(name)) return [];
  const scope = ts.findAncestor(
    declaration.parent,
    (node) => ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isSourceFile(node),
  )!;
  const symbolOf = (written: TS.MemberName): TS.Symbol | undefined =>
    ts.isShorthandPropertyAssignment(written.parent)
      ? checker.getShorthandAssignmentValueSymbol(written.parent)
      : checker.getSymbolAtLocation(written);
  return (writesIn(ts, scope).get(name.text) ?? []).filter(
    (write) => symbolOf(write.name)?.valueDeclaration === declaration,
  );
}
