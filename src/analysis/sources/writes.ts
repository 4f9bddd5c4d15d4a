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
}

/** How many arguments of each method come before the values that it puts into its array, set or map. */
const INSERTING_METHODS = new Map([
  ["push", 0],
  ["unshift", 0],
  ["splice", 2],
  ["add", 0],
  ["set", 0],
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

function writeAt(ts: Compiler, node: TS.Node): Write | undefined {
  if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
    const skipped = INSERTING_METHODS.get(node.expression.name.text);
    const place = skipped === undefined ? undefined : placeOf(ts, node.expression.expression);
    return place && { ...place, kind: "elements", values: node.arguments.slice(skipped) };
  }
  if (!ts.isBinaryExpression(node) || !/^(\?\?|\|\||&&)?=$/.test(ts.tokenToString(node.operatorToken.kind)!))
    return undefined;
  const place = placeOf(ts, node.left);
  return place && { ...place, kind: "value", values: [node.right] };
}

const writesByScope = new WeakMap<TS.Node, Map<string, Write[]>>();

function writesIn(ts: Compiler, scope: TS.Node): Map<string, Write[]> {
  let writes = writesByScope.get(scope);
  if (writes) return writes;
  writesByScope.set(scope, (writes = new Map<string, Write[]>()));
  walk(scope, (node) => {
    const write = writeAt(ts, node);
    if (write && !writes.get(write.name.text)?.push(write)) writes.set(write.name.text, [write]);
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
  return (writesIn(ts, scope).get(name.text) ?? []).filter(
    (write) => checker.getSymbolAtLocation(write.name)?.valueDeclaration === declaration,
  );
}
