import type TS from "typescript";
import type { Context } from "../context.js";
import type { CallLike } from "../site.js";
import { keyOfName } from "../sources/literals.js";
import { isIterableName } from "../sources/members.js";
import { ExpressionTrail } from "../sources/trail.js";
import { contextualTypeAt } from "../symbols.js";
import { branchesOf, isWrapper } from "../syntax.js";
import { builtinNameOf, typeArgumentsOf } from "../types/builtins.js";
import { propertyType, unionMembers } from "../types/markers.js";
import { elementsOf } from "../types/tuple-elements.js";

// Infers a call's type parameters from the place of its result alone: an annotation, a parameter, a return type, a cast.

const DEEPEST_MATCH = 4;

/** A type that a place asks for. In an argument of a generic call, it may name that call's type parameters. */
export interface Expected {
  readonly type: TS.Type;
  readonly bindings?: (parameter: TS.Type) => readonly Expected[] | undefined;
}

function resolved(expected: Expected): readonly Expected[] {
  return expected.bindings?.(expected.type)?.flatMap(resolved) ?? [expected];
}

/** One part of each member of the expected types. */
export function partsOf(
  all: readonly Expected[],
  partOf: (member: TS.Type) => TS.Type | undefined,
): Expected[] {
  return all.flatMap(resolved).flatMap(({ type: whole, bindings }) => {
    if (whole.isUnion())
      return partsOf(
        whole.types.map((type) => ({ type, bindings })),
        partOf,
      );
    const type = partOf(whole);
    return type ? { type, bindings } : [];
  });
}

/** `await` and the `return` of an async function ask for `T | PromiseLike<T>`. */
export function promisedType(context: Context, type: TS.Type): TS.Type | undefined {
  const promise = unionMembers(type).find((each) =>
    /^Promise(Like)?$/.test(builtinNameOf(context, each) ?? ""),
  );
  return promise && typeArgumentsOf(context, promise)[0];
}

function awaited(context: Context, all: readonly Expected[]): Expected[] {
  return all
    .flatMap(resolved)
    .map((each) => ({ ...each, type: promisedType(context, each.type) ?? each.type }));
}

function elementTypeOf(context: Context, list: TS.Type, index: number): TS.Type | undefined {
  const elements = elementsOf(context, list);
  if (elements) return (elements[index] ?? elements.at(-1))?.item;
  return isIterableName(context, list) ? typeArgumentsOf(context, list)[0] : undefined;
}

/** The parts of `generic`, each with the way to the same part of another type. */
function stepsInto(context: Context, generic: TS.Type): [TS.Type, (other: TS.Type) => TS.Type | undefined][] {
  const { checker } = context;
  const elements = elementsOf(context, generic);
  if (elements)
    return elements.map(({ item }, index) => [item, (other) => elementTypeOf(context, other, index)]);
  const slotsOf = (type: TS.Type): TS.Type[] => {
    const [signature] = type.getCallSignatures();
    const parameters = signature?.parameters.map((each) => checker.getTypeOfSymbol(each)) ?? [];
    return signature ? [signature.getReturnType(), ...parameters] : [];
  };
  const slots = slotsOf(generic);
  if (slots.length > 0) return slots.map((slot, index) => [slot, (other) => slotsOf(other)[index]]);
  const indexed = generic.getStringIndexType();
  if (indexed) return [[indexed, (other) => other.getStringIndexType()]];
  return generic
    .getProperties()
    .map((field) => [checker.getTypeOfSymbol(field), (other) => propertyType(context, other, field.name)]);
}

/** `Object.freeze` gives `Readonly<T>`, and `Promise.resolve` a promise of `Awaited<T>`. */
function withoutTransparentAlias(type: TS.Type): TS.Type {
  const isTransparent = /^(Readonly|Awaited|NonNullable)$/.test(type.aliasSymbol?.name ?? "");
  return (isTransparent && type.aliasTypeArguments?.[0]) || type;
}

/** What stands in the expected types where `parameter` stands in `generic`. */
function matchesOf(
  context: Context,
  parameter: TS.Type,
  generic: TS.Type,
  expected: readonly Expected[],
  depth = 0,
): Expected[] {
  const { ts } = context;
  const all = awaited(context, expected);
  const inner = withoutTransparentAlias(promisedType(context, generic) ?? generic);
  if (inner === parameter) return all;
  if (all.length === 0 || depth > DEEPEST_MATCH) return [];
  if (inner.isUnion()) {
    // In `T | undefined`, the `undefined` of the declared type is not that of `T`.
    const isNullable = inner.types.some(({ flags }) => flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined));
    const present = all.map((each) =>
      isNullable && each.type.isUnion() ? { ...each, type: each.type.getNonNullableType() } : each,
    );
    return inner.types.flatMap((member) => matchesOf(context, parameter, member, present, depth));
  }
  if (!(inner.flags & ts.TypeFlags.StructuredType)) return [];
  const argumentsOf = (type: TS.Type): readonly TS.Type[] =>
    (inner.aliasSymbol ? type.aliasTypeArguments : typeArgumentsOf(context, type)) ?? [];
  const isTwin = (type: TS.Type): boolean =>
    inner.aliasSymbol
      ? type.aliasSymbol === inner.aliasSymbol
      : !!inner.symbol && type.symbol === inner.symbol;
  const byArgument = argumentsOf(inner).flatMap((argument, index) => {
    const twins = partsOf(all, (other) => (isTwin(other) ? argumentsOf(other)[index] : undefined));
    return matchesOf(context, parameter, argument, twins, depth + 1);
  });
  // A base class or an interface has type parameters of its own, so it is matched by its members.
  return byArgument.length > 0
    ? byArgument
    : stepsInto(context, inner).flatMap(([part, step]) =>
        matchesOf(context, parameter, part, partsOf(all, step), depth + 1),
      );
}

/** The signature of a call that infers its type arguments, before they are put in. */
export function genericSignatureOf({ ts, checker }: Context, call: CallLike): TS.Signature | undefined {
  if (call.typeArguments) return undefined;
  const declaration = checker.getResolvedSignature(call)?.declaration;
  const kind = ts.isNewExpression(call) ? ts.SignatureKind.Construct : ts.SignatureKind.Call;
  return checker
    .getSignaturesOfType(checker.getTypeAtLocation(call.expression).getNonNullableType(), kind)
    .find((each) => each.declaration === declaration && each.typeParameters);
}

/** What is asked of a part of a generic call's argument. The checker would answer with what it inferred from that part. */
function expectedThroughCall(context: Context, node: TS.Node): readonly Expected[] {
  const { ts, checker } = context;
  const { parent } = node;
  if (ts.isAssertionExpression(parent) && !ts.isConstTypeReference(parent.type)) return [];
  if (
    isWrapper(ts, parent) ||
    ts.isAwaitExpression(parent) ||
    branchesOf(ts, parent)?.includes(node as TS.Expression)
  )
    return expectedThroughCall(context, parent);
  if (ts.isSpreadElement(parent) && ts.isArrayLiteralExpression(parent.parent)) {
    // The checker asks nothing of what is spread, so the type of the whole list is taken.
    const [through, own] = [
      expectedThroughCall(context, parent.parent),
      contextualTypeAt(context, parent.parent),
    ];
    return through.length > 0 || !own ? through : [{ type: own }];
  }
  if (ts.isArrayLiteralExpression(parent)) {
    const index = parent.elements.indexOf(node as TS.Expression);
    return partsOf(expectedThroughCall(context, parent), (list) => elementTypeOf(context, list, index));
  }
  if (ts.isPropertyAssignment(parent)) {
    const key = keyOfName(new ExpressionTrail(context), parent.name) ?? "";
    const owners = expectedThroughCall(context, parent.parent);
    return partsOf(owners, (owner) => propertyType(context, owner, key) ?? owner.getStringIndexType());
  }
  if (ts.isReturnStatement(parent) || (ts.isArrowFunction(parent) && parent.body === node)) {
    const owner = ts.findAncestor(parent, ts.isFunctionLike);
    const callbacks =
      owner && !owner.type && ts.isExpression(owner) ? expectedThroughCall(context, owner) : [];
    return awaited(
      context,
      partsOf(callbacks, (callback) => callback.getCallSignatures()[0]?.getReturnType()),
    );
  }
  if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return [];
  const index = parent.arguments?.indexOf(node as TS.Expression) ?? -1;
  const generic = index < 0 ? undefined : genericSignatureOf(context, parent);
  const symbol = generic && (generic.parameters[index] ?? generic.parameters.at(-1));
  if (!symbol) return [];
  const declaration = symbol.valueDeclaration;
  const isRest = declaration && ts.isParameter(declaration) && declaration.dotDotDotToken;
  const whole = checker.getTypeOfSymbol(symbol);
  const type = isRest ? elementTypeOf(context, whole, index - generic.parameters.length + 1) : whole;
  const bindings: Expected["bindings"] = (parameter) =>
    generic.typeParameters!.includes(parameter)
      ? declaredFor(context, parent, generic, parameter)
      : undefined;
  return type ? [{ type, bindings }] : [];
}

/** The expressions whose value is that of `node`, outermost first: `node as X`, and `node.start()` if that gives `this`. */
function holdersOf(context: Context, node: TS.Expression): TS.Expression[] {
  const { ts, checker } = context;
  const { parent } = node;
  if (isWrapper(ts, parent)) return [...holdersOf(context, parent), node];
  const call = ts.isPropertyAccessExpression(parent) && parent.parent;
  const isChained =
    call &&
    ts.isCallExpression(call) &&
    call.expression === parent &&
    checker.getTypeAtLocation(node).flags & ts.TypeFlags.Object &&
    checker.getTypeAtLocation(call) === checker.getTypeAtLocation(node);
  return isChained ? holdersOf(context, call) : [node];
}

/** `Synced<unknown>` and `Synced<any[]>` hold values of any type, and so declare none. */
function saysNothing(context: Context, type: TS.Type): boolean {
  const { ts, checker } = context;
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive | ts.TypeFlags.Void))
    return true;
  if (type.isUnion()) return type.types.some((member) => saysNothing(context, member));
  const element = checker.isArrayType(type) && type.getNumberIndexType();
  if (element) return (element.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
  return !!(type.flags & ts.TypeFlags.Object) && checker.typeToString(type) === "{}";
}

/** What the declared type of a call's result puts for `part` of its generic result. */
export function declaredFor(
  context: Context,
  call: CallLike,
  generic: TS.Signature,
  part: TS.Type,
): Expected[] {
  for (const node of holdersOf(context, call)) {
    const contextual = contextualTypeAt(context, node);
    for (const expected of [expectedThroughCall(context, node), contextual ? [{ type: contextual }] : []]) {
      const matches = matchesOf(context, part, generic.getReturnType(), expected);
      const telling = matches.filter(({ type }) => !saysNothing(context, type));
      if (telling.length > 0) return telling;
    }
  }
  return [];
}
