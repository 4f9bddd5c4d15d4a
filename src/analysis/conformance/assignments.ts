import type TS from "typescript";
import { annotationOf, isJsonBuilder } from "../calls/annotation.js";
import { needsHiddenArgument } from "../calls/ordinary.js";
import type { Compiler, Context } from "../context.js";
import { Refusal } from "../diagnostics.js";
import type { CallLike } from "../site.js";
import { contextualTypeAt } from "../symbols.js";
import { branchesOf, functionName, isWrapper } from "../syntax.js";
import { intersectionMembers } from "../types/markers.js";
import { conformanceFault, signatureFault } from "./conformance.js";
import { mentionsAnnotation } from "./mentions.js";

// Finds the places where a function comes to stand behind another type.

function refuse(context: Context, actual: TS.Type, expected: TS.Type, node: TS.Node): void {
  const fault = conformanceFault(context, actual, expected);
  if (fault)
    throw new Refusal(
      "unannotated-function",
      `${fault[0] ? `The function at ${fault[0]}` : "This function"} ${fault[1]}`,
      node,
    );
}

/** With no type to aim at, the checker merges `flag ? annotated : plain` into one of the two. */
function mergedType({ ts, checker }: Context, node: TS.Expression): TS.Type | undefined {
  const { parent } = node;
  const isElement = ts.isArrayLiteralExpression(parent);
  if (!isElement && !ts.isReturnStatement(parent) && !branchesOf(ts, parent)) return undefined;
  if (checker.getTypeAtLocation(node).getCallSignatures().length === 0) return undefined;
  if (isElement) return checker.getTypeAtLocation(parent).getNumberIndexType();
  const owner = ts.isReturnStatement(parent) ? ts.findAncestor(parent, ts.isFunctionLike) : undefined;
  return owner
    ? checker.getSignatureFromDeclaration(owner)?.getReturnType()
    : checker.getTypeAtLocation(parent);
}

/** In `a ?? b` with no type to aim at, the checker offers the type of `a` as that of `b`. */
function outermostChoice(ts: Compiler, node: TS.Expression): TS.Expression {
  const { parent } = node;
  const isOperand = ts.isParenthesizedExpression(parent) || branchesOf(ts, parent)?.includes(node);
  return isOperand ? outermostChoice(ts, parent as TS.Expression) : node;
}

/** In `new Map([["a", move], ["b", jump]])`, the type that `jump` is held to is only that of `move`. */
function isInferredFromPeer({ ts, checker }: Context, node: TS.Expression, expected: TS.Type): boolean {
  const [signature] = expected.getNonNullableType().getCallSignatures();
  const isImplementation = (signature?.declaration as TS.FunctionLikeDeclaration | undefined)?.body;
  const call = ts.findAncestor(
    node.parent,
    (each) => !ts.isArrayLiteralExpression(each) && !isWrapper(ts, each) && !branchesOf(ts, each),
  )!;
  if (!isImplementation || !(ts.isNewExpression(call) || ts.isCallExpression(call)) || call.typeArguments)
    return false;
  return checker.getResolvedSignature(call)?.declaration?.typeParameters !== undefined;
}

export function isPrimitiveResult(ts: Compiler, { flags }: TS.Type): boolean {
  const { NumberLike, StringLike, BooleanLike, Void } = ts.TypeFlags;
  return (flags & (NumberLike | StringLike | BooleanLike | Void)) !== 0;
}

/** A call's result is at hand, while the type that it is held to may have to be checked again. */
export function givesPrimitive({ ts, checker }: Context, node: TS.Node): boolean {
  const result = ts.isCallExpression(node) && checker.getResolvedSignature(node)?.getReturnType();
  return !!result && isPrimitiveResult(ts, result);
}

/** For a value that is handed on. */
export function checkAssignedValue(context: Context, node: TS.Expression): void {
  const { ts, checker } = context;
  if (givesPrimitive(context, node)) return;
  const written = contextualTypeAt(context, node);
  const expected = written ?? mergedType(context, node);
  if (!expected || !mentionsAnnotation(context, expected)) return;
  const actual = checker.getTypeAtLocation(node);
  // Ordinary functions have their own types, whatever the checker merges them into.
  const isHarmless = (type: TS.Type): boolean =>
    !type.getCallSignatures().some((each) => needsHiddenArgument(context, each));
  const isWritten =
    written &&
    checker.getContextualType(outermostChoice(ts, node)) &&
    !isInferredFromPeer(context, node, written);
  if (isWritten || !isHarmless(actual) || !isHarmless(expected)) refuse(context, actual, expected, node);
}

/** Inside `class Room<S extends Sender>`, calls go through the constraint, whatever S turns out to be. */
export function checkTypeArguments(context: Context, call: CallLike, signature: TS.Signature): void {
  const { ts, checker } = context;
  const { declaration } = signature;
  if (!declaration || ts.isJSDocSignature(declaration)) return;
  (ts.isConstructorDeclaration(declaration) ? declaration.parent : declaration).typeParameters?.forEach(
    ({ constraint }, index) => {
      const expected = constraint && checker.getTypeFromTypeNode(constraint);
      if (!expected || !mentionsAnnotation(context, expected)) return;
      const actual = checker.getTypeArgumentsForResolvedSignature(signature)?.[index];
      if (actual) refuse(context, actual, expected, call);
    },
  );
}

export function checkObjectMethod(
  context: Context,
  method: TS.MethodDeclaration,
  literal: TS.ObjectLiteralExpression,
): void {
  const { checker } = context;
  const owner = checker.getContextualType(literal);
  if (!owner || !mentionsAnnotation(context, owner)) return;
  const defined = checker.getNonNullableType(owner);
  const property = defined.getProperty(checker.getSymbolAtLocation(method.name)?.name ?? "");
  const expected = property ? checker.getTypeOfSymbol(property) : defined.getStringIndexType();
  if (expected) refuse(context, checker.getTypeAtLocation(method), expected, method.name);
}

/** Checks what a class or interface has against what it extends and implements. */
export function heritageRefusals(
  context: Context,
  node: TS.ClassLikeDeclaration | TS.InterfaceDeclaration,
): Refusal[] {
  const { ts, checker } = context;
  const refusals: Refusal[] = [];
  const compare = (own: TS.Type, base: TS.Type, clause: TS.Node): void => {
    if (!mentionsAnnotation(context, base)) return;
    for (const property of base.getProperties()) {
      const member = property.name === "prototype" ? undefined : own.getProperty(property.name);
      const fault =
        member &&
        conformanceFault(context, checker.getTypeOfSymbol(member), checker.getTypeOfSymbol(property));
      if (!fault) continue;
      const declaration = member.declarations?.find(({ parent }) => parent === node);
      const blamed = (declaration && ts.getNameOfDeclaration(declaration)) ?? clause;
      refusals.push(
        new Refusal("unannotated-function", `The member ${property.name}${fault[0]} ${fault[1]}`, blamed),
      );
    }
  };
  for (const { token, types } of node.heritageClauses ?? []) {
    // A mixin's type is an intersection with its base.
    const symbol = intersectionMembers(checker.getTypeAtLocation(node))
      .map((part) => part.getSymbol())
      .find((each) => each?.declarations?.includes(node));
    if (!symbol) break;
    for (const base of types) {
      compare(checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeAtLocation(base), base);
      if (token === ts.SyntaxKind.ExtendsKeyword && ts.isClassLike(node)) {
        compare(checker.getTypeOfSymbol(symbol), checker.getTypeAtLocation(base.expression), base);
      }
    }
  }
  return refusals;
}

/** Callers see only the overload signatures, so those and the implementation must agree. */
export function overloadRefusals(context: Context, implementation: TS.FunctionLikeDeclaration): Refusal[] {
  const { ts, checker } = context;
  const { parent } = implementation;
  const siblings: readonly TS.Node[] = ts.isClassLike(parent)
    ? parent.members
    : ((parent as Partial<TS.Block>).statements ?? []);
  const refusals: Refusal[] = [];
  const name = (node: TS.SignatureDeclaration): string => functionName(ts, node);
  for (let index = siblings.indexOf(implementation) - 1; index >= 0; index--) {
    const overload = siblings[index] as TS.FunctionLikeDeclaration;
    if (overload.kind !== implementation.kind || overload.body || name(overload) !== name(implementation))
      break;
    if (annotationOf(context, overload)) {
      const [actual, expected] = [implementation, overload].map((node) =>
        checker.getSignatureFromDeclaration(node)!,
      );
      const fault = signatureFault(context, actual!, expected!);
      const blamed = implementation.name ?? implementation.getFirstToken();
      if (fault)
        return [
          new Refusal("unannotated-function", `The implementation of ${name(overload)} ${fault}`, blamed),
        ];
    } else if (annotationOf(context, implementation) && !isJsonBuilder(context, implementation)) {
      const message = `This overload of ${name(overload)} has no Variadic annotation, but its implementation has one. List its values as a rest parameter, such as ...values: Variadic<[id: u32]>.`;
      refusals.push(new Refusal("unannotated-function", message, overload.name ?? overload));
    }
  }
  return refusals;
}
