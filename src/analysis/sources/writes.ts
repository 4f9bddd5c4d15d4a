import type TS from "typescript";
import type { Compiler, Context } from "../context.js";
import { skipWrappers, walk } from "../syntax.js";

/** `name = value`, `name.member = value`, `name[member] = value`, or `name.push(...values)`. */
export interface Write {
  readonly name: TS.MemberName;
  readonly kind: "value" | "member" | "elements";
  readonly member?: TS.Node;
  readonly values: readonly TS.Expression[];
}

/** How many arguments of each method come before the values that it puts into its array. */
const INSERTING_METHODS = new Map([
  ["push", 0],
  ["unshift", 0],
  ["splice", 2],
]);

function writeAt(ts: Compiler, node: TS.Node): Write | undefined {
  if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
    const { expression: name, name: method } = node.expression;
    const skipped = INSERTING_METHODS.get(method.text);
    if (skipped === undefined || !ts.isIdentifier(name)) return undefined;
    return { name, kind: "elements", values: node.arguments.slice(skipped) };
  }
  if (!ts.isBinaryExpression(node) || !/^(\?\?|\|\||&&)?=$/.test(ts.tokenToString(node.operatorToken.kind)!))
    return undefined;
  const target = skipWrappers(ts, node.left);
  const values = [node.right];
  if (ts.isIdentifier(target)) return { name: target, kind: "value", values };
  const isProperty = ts.isPropertyAccessExpression(target);
  if (!isProperty && !ts.isElementAccessExpression(target)) return undefined;
  if (isProperty && target.expression.kind === ts.SyntaxKind.ThisKeyword)
    return { name: target.name, kind: "value", values };
  const member = isProperty ? target.name : target.argumentExpression;
  return ts.isIdentifier(target.expression)
    ? { name: target.expression, kind: "member", member, values }
    : undefined;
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
