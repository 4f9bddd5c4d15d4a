import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { branchesOf, outermostWrapper } from "../../analysis/syntax.js";
import { isAccess } from "../../flow/symbols/references.js";

/** The value is passed, assigned, returned, stored or cast, rather than called or looked into. */
export function isHandedOver(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) return isHandedOver(parent);
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== node;
  if (ts.isArrowFunction(parent)) return parent.body === node;
  if (branchesOf(ts, parent)?.includes(node as ts.Expression)) return isHandedOver(parent);
  if (ts.isBinaryExpression(parent))
    return parent.right === node && /^(\?\?|\|\||&&)?=$/.test(ts.tokenToString(parent.operatorToken.kind)!);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent))
    return parent.initializer === node && parent.type !== undefined;
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node;
  return (
    ts.isAssertionExpression(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isReturnStatement(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isJsxExpression(parent)
  );
}

/** The types that the receiver knows the value by. */
export function receivingTypesOf({ checker }: Context, node: ts.Expression): ts.Type[] {
  const whole = outermostWrapper(ts, node) as ts.Expression;
  const { parent } = whole;
  const types = [checker.getContextualType(node)];
  if (whole !== node) types.push(checker.getTypeAtLocation(whole));
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
    // `debounce<F extends Function>(f: F)` keeps the annotation for its callers, but its body sees the constraint.
    const index = parent.arguments?.indexOf(whole) ?? -1;
    const declaration = checker.getResolvedSignature(parent)?.parameters[index]?.valueDeclaration;
    if (declaration) types.push(checker.getTypeAtLocation(declaration));
  }
  return types.filter((type) => type !== undefined);
}

/** `(send as any)(1)` and `(client as any).send(1)`: the callee as the operand's own type has it. */
export function calleeBehindAny(
  { checker }: Context,
  node: ts.Expression,
): [path: string, type: ts.Type | undefined] | undefined {
  const whole = outermostWrapper(ts, node);
  if (whole === node || !(checker.getTypeAtLocation(whole).flags & ts.TypeFlags.Any)) return undefined;
  const type = checker.getTypeAtLocation(node);
  const { parent } = whole;
  if (!isAccess(parent)) return ["", type];
  const property = ts.isPropertyAccessExpression(parent) ? type.getProperty(parent.name.text) : undefined;
  if (!property || !ts.isCallExpression(parent.parent)) return undefined;
  return /^(call|apply|bind)$/.test(property.name)
    ? ["", type]
    : [`.${property.name}`, checker.getTypeOfSymbol(property)];
}
