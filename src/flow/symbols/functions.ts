import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { outermostWrapper, walk } from "../../analysis/syntax.js";
import { baseMembersOf } from "./members.js";
import { isOwnSource } from "./program.js";
import { referencesTo } from "./references.js";

export type Body = ts.FunctionLikeDeclaration & { readonly body: ts.Node };
export type Call = ts.CallExpression | ts.NewExpression;

export function hasBody(node: ts.Node): node is Body {
  return ts.isFunctionLike(node) && (node as Partial<Body>).body !== undefined;
}

export function isCall(node: ts.Node): node is Call {
  return ts.isCallExpression(node) || ts.isNewExpression(node);
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();
}

/** The parameters that arguments fill: all but `this`. */
export function parametersOf({ parameters }: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
}

export function positionOf(parameter: ts.ParameterDeclaration): number {
  return parametersOf(parameter.parent).indexOf(parameter);
}

export function returnedExpressionsOf({ body }: Body): ts.Expression[] {
  if (!ts.isBlock(body)) return [body];
  const results: ts.Expression[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) results.push(node.expression);
    return !ts.isExpression(node) && !ts.isFunctionLike(node);
  });
  return results;
}

/** What gives a function its name: itself, its class, or the variable or property whose value or type it is. */
export function namedDeclarationOf(owner: ts.SignatureDeclaration): ts.Node {
  const isMemberType =
    ts.isFunctionTypeNode(owner) &&
    (ts.isPropertySignature(owner.parent) || ts.isPropertyDeclaration(owner.parent));
  const isHeld = ts.isConstructorDeclaration(owner) || ts.isExpression(owner) || isMemberType;
  return isHeld ? outermostWrapper(ts, owner).parent : owner;
}

/** The mentions of a function by its name, or by that of a member that it implements. */
export const mentionsOf = perProgram((context: Context, owner: ts.SignatureDeclaration): ts.Node[] => {
  const named = namedDeclarationOf(owner);
  if (!ts.getNameOfDeclaration(named as ts.Declaration)) return [];
  return [named, ...baseMembersOf(context, named)]
    .filter((each) => isOwnSource(context, each.getSourceFile()))
    .flatMap((each) => referencesTo(context, each));
});

export function callsOf(context: Context, owner: ts.SignatureDeclaration): Call[] {
  return mentionsOf(context, owner).flatMap((mention) => {
    const whole = outermostWrapper(ts, mention);
    const { parent } = whole;
    return isCall(parent) && parent.expression === whole ? [parent] : [];
  });
}

/** What the program's calls pass for a parameter. */
export function argumentsFor(context: Context, parameter: ts.ParameterDeclaration): ts.Expression[] {
  if (parameter.dotDotDotToken) return [];
  const position = positionOf(parameter);
  return callsOf(context, parameter.parent).flatMap((call) => call.arguments?.[position] ?? []);
}
