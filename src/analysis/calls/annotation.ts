import type TS from "typescript";
import { isTypedOperation } from "../../model/plan.js";
import { perProgram, type Context } from "../context.js";
import { symbolAt } from "../symbols.js";
import { skipWrappers } from "../syntax.js";
import { markerName, unionMembers } from "../types/markers.js";
import { isJsonTarget } from "../types/target.js";
import { withoutMarkers } from "../types/tuple-elements.js";
import { contextualSignatureOf, targetTypeOf, writtenTargetOf } from "./variadic-type.js";

/** The annotated rest parameter of a signature. */
export interface Annotation {
  readonly parameter: TS.ParameterDeclaration;
  /** How many arguments come before the values. */
  readonly position: number;
  /** `Variadic<T, Target>`, as declared. */
  readonly type: TS.Type;
  readonly target: TS.Type;
}

/** `(op, ...values) => ...` takes its annotation from the signature that it is written for. */
function borrowedTargetOf(
  context: Context,
  owner: TS.SignatureDeclaration,
  position: number,
): TS.Type | undefined {
  const signature = contextualSignatureOf(context, owner);
  const annotation =
    signature?.declaration === owner ? undefined : annotationOf(context, signature?.declaration);
  return annotation?.position === position ? annotation.target : undefined;
}

export function hasThisParameter({ ts }: Context, { parameters }: TS.SignatureDeclaration): boolean {
  const name = parameters[0]?.name;
  return name !== undefined && ts.isIdentifier(name) && name.text === "this";
}

const annotationOfRest = perProgram((context, parameter: TS.ParameterDeclaration): Annotation | undefined => {
  const { ts, checker } = context;
  const type = checker.getTypeAtLocation(parameter);
  const owner = parameter.parent;
  const position = owner.parameters.length - (hasThisParameter(context, owner) ? 2 : 1);
  const unmarkedTarget = (): TS.Type | undefined => {
    if (!checker.isTupleType(withoutMarkers(context, unionMembers(type)[0]!))) return undefined;
    const written = parameter.type ?? ts.getJSDocType(parameter);
    return written ? writtenTargetOf(context, written) : borrowedTargetOf(context, owner, position);
  };
  const target = targetTypeOf(context, type) ?? unmarkedTarget();
  return target && { parameter, position, type, target };
});

/**
 * Only the declared type counts. `log<A>(...args: A)` may be instantiated with a `Variadic` type,
 * but its body does not expect a hidden argument.
 */
export function annotationOf(context: Context, declaration: TS.Node | undefined): Annotation | undefined {
  if (!declaration || !context.ts.isFunctionLike(declaration)) return undefined;
  const last = declaration.parameters.at(-1);
  return last?.dotDotDotToken ? annotationOfRest(context, last) : undefined;
}

/** The type of a signature's rest parameter, with its type arguments filled in. */
export function restTypeOf({ checker }: Context, signature: TS.Signature): TS.Type {
  return checker.getTypeOfSymbol(signature.parameters.at(-1)!);
}

/** The target of an annotated signature, with its type arguments filled in. */
export function signatureTargetOf(context: Context, signature: TS.Signature): TS.Type {
  return (
    targetTypeOf(context, restTypeOf(context, signature)) ??
    annotationOf(context, signature.declaration)!.target
  );
}

/** A builder for JSON is an ordinary function, and is not rewritten. Its calls check their values themselves. */
export function isJsonBuilder(context: Context, declaration: TS.Node | undefined): boolean {
  const annotation = annotationOf(context, declaration);
  return !!annotation && isJsonTarget(context, annotation.target);
}

/** The annotation of the rest parameter that `expression` names, under any casts. */
export function restParameterOf(context: Context, expression: TS.Expression): Annotation | undefined {
  const { ts } = context;
  const name = skipWrappers(ts, expression);
  const declaration = ts.isIdentifier(name) ? symbolAt(context, name)?.valueDeclaration : undefined;
  if (!declaration || !ts.isParameter(declaration) || !declaration.dotDotDotToken) return undefined;
  return annotationOf(context, declaration.parent);
}

const declaresIntrinsic = perProgram(
  ({ ts, checker }, owner: TS.Node): boolean =>
    ts.isInterfaceDeclaration(owner) &&
    owner.members.some(ts.isCallSignatureDeclaration) &&
    checker.getPropertyOfType(checker.getTypeAtLocation(owner), markerName("intrinsic")) !== undefined,
);

/** The operation and target type of one of this package's own functions. */
export interface Intrinsic {
  readonly operation: string;
  readonly target: TS.Type;
}

/** Asking for an expression's type checks it again. A name whose declared type is one object cannot be narrowed to another function. */
export function calleeTypeOf(context: Context, callee: TS.Expression): TS.Type {
  const { ts, checker } = context;
  const objectTypeOf = (symbol: TS.Symbol | undefined): TS.Type | undefined => {
    const type = symbol && checker.getTypeOfSymbol(symbol);
    return type && type.flags & ts.TypeFlags.Object ? type : undefined;
  };
  const [root, member] = ts.isPropertyAccessExpression(callee)
    ? [callee.expression, callee.name.text]
    : [callee];
  const named = ts.isIdentifier(root) ? objectTypeOf(symbolAt(context, root)) : undefined;
  // Nor can a layout, but any other object may be narrowed to a subclass.
  const declared = member
    ? named?.getProperty(markerName("target")) && objectTypeOf(named.getProperty(member))
    : named;
  return declared ?? checker.getTypeAtLocation(callee);
}

export function intrinsicOf(
  context: Context,
  signature: TS.Signature,
  callee: TS.Expression,
): Intrinsic | undefined {
  const owner = signature.declaration?.parent;
  // Asking for the callee's type checks it again, so other calls are ruled out by their declaration first.
  if (!owner || !declaresIntrinsic(context, owner)) return undefined;
  return intrinsicIn(context, calleeTypeOf(context, callee));
}

export const intrinsicIn = perProgram(({ checker }, callee: TS.Type): Intrinsic | undefined => {
  const type = checker.getNonNullableType(callee);
  const marker = checker.getPropertyOfType(type, markerName("intrinsic"));
  if (!marker) return undefined;
  const pair = checker.getTypeOfSymbol(marker);
  const [operation, target] = ["0", "1"].map((index) =>
    checker.getTypeOfSymbol(checker.getPropertyOfType(pair, index)!),
  );
  const name = operation!.isStringLiteral() ? operation.value : "";
  // After `const read = unpack<T>`, the variable holds the generated function itself.
  if (isTypedOperation(name) && !type.getCallSignatures()[0]?.typeParameters) return undefined;
  return { operation: name, target: target! };
});
