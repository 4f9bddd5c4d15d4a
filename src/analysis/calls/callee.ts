import type TS from "typescript";
import { perProgram, type Context } from "../context.js";
import { namedBy } from "../symbols.js";
import { Refusal } from "../diagnostics.js";
import type { CallLike, Handover } from "../site.js";
import { ExpressionTrail } from "../sources/trail.js";
import { branchesOf, skipWrappers } from "../syntax.js";
import { markerName, unionMembers } from "../types/markers.js";
import { describeTarget, isSameTarget, resolveTarget } from "../types/target.js";
import { withoutMarkers } from "../types/tuple-elements.js";
import {
  annotationOf,
  calleeTypeOf,
  intrinsicIn,
  isJsonBuilder,
  restTypeOf,
  signatureTargetOf,
  type Intrinsic,
} from "./annotation.js";
import { declaredListOf, writesAlike } from "./declared-list.js";
import { isOrdinary, needsHiddenArgument } from "./ordinary.js";

// The checker resolves a call to one signature, though the callee may be any of several functions.

function followedTypesOf(context: Context, callee: TS.Expression): readonly TS.Type[] {
  const sources = new ExpressionTrail(context).behind(callee);
  const types = sources?.flatMap((source) => (source.kind === "declared" ? source.type : []));
  const all = types?.length ? types : unionMembers(calleeTypeOf(context, callee));
  return [...new Set(all)].filter(({ flags }) => flags & context.ts.TypeFlags.StructuredOrInstantiable);
}

const typesByMember = perProgram<TS.Symbol, Map<string | undefined, readonly TS.Type[]>>(() => new Map());

/** The declared types of the functions that the callee can be. */
export function calleeTypesOf(context: Context, callee: TS.Expression): readonly TS.Type[] {
  const { ts, checker } = context;
  const [root, member] = ts.isPropertyAccessExpression(callee)
    ? [callee.expression, callee.name.text]
    : [callee];
  const symbol = ts.isIdentifier(root) ? namedBy(context, root) : undefined;
  const isModuleLevel =
    symbol?.valueDeclaration && !ts.findAncestor(symbol.valueDeclaration.parent, ts.isFunctionLike);
  const type = isModuleLevel && checker.getTypeOfSymbol(symbol);
  // `pack` and `wire.pack` are called all over a program, and nothing narrows them.
  if (!type || !type.getProperty(markerName(member ? "target" : "intrinsic")) || type.isUnion())
    return followedTypesOf(context, callee);
  const known = typesByMember(context, symbol);
  return known.get(member) ?? known.set(member, followedTypesOf(context, callee)).get(member)!;
}

function checkSameTarget(context: Context, one: TS.Type, other: TS.Type, callee: TS.Node): void {
  const [left, right] = [resolveTarget(context, one), resolveTarget(context, other)];
  if (isSameTarget(left, right)) return;
  throw new Refusal(
    "unknown-target",
    `The callee is for ${describeTarget(context, left)} or for ${describeTarget(context, right)}, and the build cannot tell which. Make the call once for each, in a branch or a function of its own.`,
    callee,
  );
}

/** The operation that a callee stands for. Its generated code is the same whichever function the callee is. */
export function soleIntrinsicOf(context: Context, callee: TS.Expression, resolved: Intrinsic): Intrinsic {
  const types = calleeTypesOf(context, callee);
  if (types.length < 2) return resolved;
  const intrinsics = types.map((type) => intrinsicIn(context, type));
  for (const each of intrinsics) {
    if (!each || each.operation !== intrinsics[0]!.operation) {
      throw new Refusal(
        "unknown-target",
        "The build cannot tell which function of typed-variadics this is. Call one of them directly, or put each in an annotated arrow function.",
        callee,
      );
    }
    checkSameTarget(context, intrinsics[0]!.target, each.target, callee);
  }
  return intrinsics[0]!;
}

function mismatched(what: string, callee: TS.Node): Refusal {
  return new Refusal(
    "unannotated-function",
    `The callee is one of several functions, and ${what}. Annotate them alike, or narrow to one.`,
    callee,
  );
}

/** `other` may be called with the hidden argument that is made for `called`. */
function checkSameList(context: Context, called: TS.Signature, other: TS.Signature, callee: TS.Node): void {
  const [annotation, own] = [called, other].map(({ declaration }) => annotationOf(context, declaration));
  if (own?.position !== annotation!.position) throw mismatched("not all have the same annotation", callee);
  checkSameTarget(context, signatureTargetOf(context, called), signatureTargetOf(context, other), callee);
  const [wanted, declared] = [declaredListOf(context, called), declaredListOf(context, other)];
  const isSameType =
    withoutMarkers(context, restTypeOf(context, called)) ===
    withoutMarkers(context, restTypeOf(context, other));
  const isAlike = declared ? wanted && writesAlike(declared, wanted) : (other.typeParameters ?? isSameType);
  if (!isAlike) throw mismatched("they declare different types for their values", callee);
}

/** A quick test for a choice, or a variable that holds one, at the root of a callee. */
function mayBeChoice(context: Context, callee: TS.Expression): boolean {
  const { ts } = context;
  let root = skipWrappers(ts, callee);
  while (ts.isPropertyAccessExpression(root)) root = skipWrappers(ts, root.expression);
  if (!ts.isIdentifier(root)) return branchesOf(ts, root) !== undefined;
  const variable = namedBy(context, root)?.valueDeclaration;
  const initializer =
    variable && ts.isVariableDeclaration(variable) && !variable.type && variable.initializer;
  return !!initializer && branchesOf(ts, skipWrappers(ts, initializer)) !== undefined;
}

/** The checker resolved this call to a plain function, into which it may have merged a generic builder. */
export function checkPlainCallee(context: Context, callee: TS.Expression): void {
  if (!mayBeChoice(context, callee)) return;
  const signatures = calleeTypesOf(context, callee).flatMap((type) => type.getCallSignatures());
  const isGeneric = (signature: TS.Signature): boolean => needsHiddenArgument(context, signature);
  const isLost =
    signatures.some(isGeneric) &&
    !calleeTypeOf(context, callee).getNonNullableType().getCallSignatures().some(isGeneric);
  if (isLost) throw mismatched("not all have the annotation", callee);
}

/** The callee is the very function or class that the signature was declared with: nothing can stand in for it. */
function isCalledByName(context: Context, call: CallLike, declaration: TS.Node): boolean {
  const { ts } = context;
  const callee = skipWrappers(ts, call.expression);
  if (callee.kind === ts.SyntaxKind.SuperKeyword) return true;
  const named = namedBy(context, callee)?.valueDeclaration;
  if (!named) return false;
  if (ts.isNewExpression(call)) return ts.isClassDeclaration(named);
  if (!(declaration as TS.FunctionLikeDeclaration).body) return false;
  if (ts.isMethodDeclaration(named)) return ts.isPrivateIdentifier(named.name);
  if (!ts.isVariableDeclaration(named)) return named === declaration && ts.isFunctionDeclaration(named);
  return (
    (named.parent.flags & ts.NodeFlags.Const) !== 0 &&
    !!named.initializer &&
    skipWrappers(ts, named.initializer) === declaration
  );
}

/** Whether the call passes the hidden argument, and the signature that it calls, before inference. */
export function handoverOf(
  context: Context,
  call: CallLike,
  resolved: TS.Signature,
): [Handover, TS.Signature] {
  const { ts, checker } = context;
  const declaration = resolved.declaration!;
  const isConstruction = ts.isNewExpression(call) || call.expression.kind === ts.SyntaxKind.SuperKeyword;
  const kind = isConstruction ? ts.SignatureKind.Construct : ts.SignatureKind.Call;
  const ordinary = isOrdinary(context, resolved);
  const byName = isCalledByName(context, call, declaration);
  const types = byName ? [calleeTypeOf(context, call.expression)] : calleeTypesOf(context, call.expression);
  // Of a function with overloads, only the one that was resolved can be told to be meant.
  const signatures = types.flatMap((type) => {
    const all = checker.getSignaturesOfType(type, kind);
    return all.find((each) => each.declaration === declaration) ?? (all.length === 1 ? all : []);
  });
  const own = signatures.filter((each) => each.declaration === declaration);
  const called =
    own.find((each) => restTypeOf(context, each) === restTypeOf(context, resolved)) ?? own[0] ?? resolved;
  const generics = signatures.filter(
    (each) => annotationOf(context, each.declaration) && !isOrdinary(context, each),
  );
  const isMixed = generics.length < signatures.length;
  const isJson = isJsonBuilder(context, declaration);
  const canOffer = !isConstruction && (ordinary || isMixed);
  if (ordinary && byName && !isJson) return ["never", called];
  for (const other of canOffer || isJson ? generics : signatures) {
    if (other !== called) checkSameList(context, called, other, call.expression);
  }
  return [isJson ? "checked" : canOffer ? "offered" : "always", called];
}
