import type TS from "typescript";
import type { Context } from "../context.js";
import { Refusal, refusalsIn } from "../diagnostics.js";
import type { CallLike } from "../site.js";
import { checkAgreement } from "../sources/agreement.js";
import { innerTypesOf } from "../sources/inference.js";
import { boundSources } from "../sources/results.js";
import { ExpressionTrail } from "../sources/trail.js";
import { contextualTypeAt } from "../symbols.js";
import { branchesOf } from "../syntax.js";
import { builtinNameOf, typeArgumentsOf } from "../types/builtins.js";
import { codecTypeOf } from "./codec-type.js";
import { declaredFor, genericSignatureOf, partsOf, promisedType, type Expected } from "./expected-types.js";
import { isSameType } from "./own-codec.js";

// The checker infers a type argument from the arguments first, and from the result's declared type only if they are silent:
//
//   const me: Synced<Player> = new Synced({ name });      T is { name: string }
//
// A codec for that would drop every other key of a Player, so here the declared type comes first.

const DEEPEST_METHOD = 4;

/** It has methods or a codec, and so can go on to write other values than those that the call was given. */
function canKeepCodec(context: Context, type: TS.Type, depth = 0): boolean {
  const { ts, checker } = context;
  const inside = (types: readonly TS.Type[]): boolean =>
    depth < DEEPEST_METHOD && types.some((each) => canKeepCodec(context, each, depth + 1));
  if (type.isUnionOrIntersection()) return inside(type.types);
  if (!(type.flags & ts.TypeFlags.Object)) return false;
  if (builtinNameOf(context, type) ?? checker.isTupleType(type))
    return inside(typeArgumentsOf(context, type));
  return (
    type.getCallSignatures().length > 0 ||
    inside(type.getProperties().map((each) => checker.getTypeOfSymbol(each)))
  );
}

/** In `const item: Item = save(sword)`, the argument's own declaration has keys or widths that the result's lacks. */
function losesNothing(context: Context, call: CallLike, parameter: TS.Type, declared: TS.Type): boolean {
  const trail = new ExpressionTrail(context);
  try {
    checkAgreement(trail, boundSources(trail, call, parameter), declared);
    return true;
  } catch (error) {
    refusalsIn(error);
    return false;
  }
}

/** For `a ?? b` with no declared type, the checker offers the type of `a` as that of `b`. */
function isBareFallback(context: Context, node: TS.Expression): boolean {
  const { ts } = context;
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent) || ts.isAwaitExpression(parent))
    return isBareFallback(context, parent);
  return ts.isBinaryExpression(parent) && !!branchesOf(ts, parent) && !contextualTypeAt(context, parent);
}

/** The type of a codec, as the declared type of its call's result has it. */
export interface DeclaredValue {
  readonly value: TS.Type;
  /** What the type parameters in `value` stand for, if the checker has never put them in. */
  readonly bindings?: ReadonlyMap<TS.Type, TS.Type>;
  /** The result is plain data, which any wider type may take: `console.log(get("port", 3000))`. */
  readonly isPlainResult: boolean;
}

function mentions(context: Context, type: TS.Type, parameter: TS.Type, seen = new Set<TS.Type>()): boolean {
  const { ts, checker } = context;
  if (type === parameter) return true;
  if (seen.has(type)) return false;
  seen.add(type);
  const inside = (types: readonly TS.Type[]): boolean =>
    types.some((each) => mentions(context, each, parameter, seen));
  if (type.isUnionOrIntersection()) return inside(type.types);
  if (type.aliasTypeArguments) return inside(type.aliasTypeArguments);
  if (type.flags & ts.TypeFlags.IndexedAccess) {
    const { objectType, indexType } = type as TS.IndexedAccessType;
    return inside([objectType, indexType]);
  }
  // The parts of a conditional type are not open to view.
  if (!(type.flags & ts.TypeFlags.Object)) return (type.flags & ts.TypeFlags.Conditional) !== 0;
  const isLiteral = type.symbol?.flags & ts.SymbolFlags.TypeLiteral;
  const fields = isLiteral ? type.getProperties().map((each) => checker.getTypeOfSymbol(each)) : [];
  const indexes = isLiteral ? checker.getIndexInfosOfType(type).map((info) => info.type) : [];
  return inside([...typeArgumentsOf(context, type), ...fields, ...indexes]);
}

/** It holds a type parameter of an outer call, as `U[]` does. The checker's public API cannot put that in. */
function isStillGeneric(context: Context, { type, bindings }: Expected): boolean {
  return !!bindings && innerTypesOf(context, type).some((part) => bindings(part));
}

/** Undefined if the result has no declared type, or if that agrees with what the checker inferred. */
export function declaredValueOf(
  context: Context,
  call: CallLike,
  position: number,
): DeclaredValue | undefined {
  const { checker } = context;
  const generic = genericSignatureOf(context, call);
  const symbol = generic?.parameters[position];
  const value = symbol && codecTypeOf(context, checker.getTypeOfSymbol(symbol))?.value;
  const inferred = value && checker.getTypeArgumentsForResolvedSignature(checker.getResolvedSignature(call)!);
  if (!generic || !value || !inferred) return undefined;
  const isPlainResult = !canKeepCodec(context, generic.getReturnType());
  if (isPlainResult && isBareFallback(context, call)) return undefined;

  const declaredTypeOf = (parameter: TS.Type, own: TS.Type): TS.Type => {
    const all = declaredFor(context, call, generic, parameter)
      .filter((expected) => !isStillGeneric(context, expected))
      .map(({ type }) => type);
    if (all.includes(own)) return own;
    const fitting = all.filter((type) => checker.isTypeAssignableTo(own, type));
    const [first, ...others] = isPlainResult
      ? fitting.filter((type) => losesNothing(context, call, parameter, type))
      : fitting.length > 0
        ? fitting
        : all;
    const second = others.find((type) => !isSameType(context, type, first!));
    if (!second) return first ?? own;
    throw new Refusal(
      "ambiguous-values",
      `could be for ${checker.typeToString(first!)} or for ${checker.typeToString(second)}, by the type that the result is declared to have. Write the type argument.`,
    );
  };

  const parameters = generic.typeParameters!;
  const declared = parameters.map((parameter, index) =>
    mentions(context, value, parameter) ? declaredTypeOf(parameter, inferred[index]!) : inferred[index]!,
  );
  if (declared.every((type, index) => type === inferred[index])) return undefined;
  const bindings = new Map<TS.Type, TS.Type>(
    parameters.map((parameter, index) => [parameter, declared[index]!]),
  );
  const whole = bindings.get(value) ?? keptCodecValue(context, call, generic, value);
  return whole ? { value: whole, isPlainResult } : { value, bindings, isPlainResult };
}

/** A declared type that keeps the codec in a field spells its type out, be that `Partial<T>` or `Events[K]`. */
function keptCodecValue(
  context: Context,
  call: CallLike,
  generic: TS.Signature,
  value: TS.Type,
): TS.Type | undefined {
  const result = generic.getReturnType();
  const owner = promisedType(context, result) ?? result;
  const valueIn = (type: TS.Type, field: TS.Symbol): TS.Type | undefined => {
    const own = type.getProperties().find(({ escapedName }) => escapedName === field.escapedName);
    return own && codecTypeOf(context, context.checker.getTypeOfSymbol(own))?.value;
  };
  const field = owner.getProperties().find((each) => valueIn(owner, each) === value);
  const [kept, other] = field
    ? partsOf(declaredFor(context, call, generic, owner), (type) => valueIn(type, field))
    : [];
  return kept && !other && !kept.bindings ? kept.type : undefined;
}
