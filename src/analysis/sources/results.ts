import type TS from "typescript";
import { mentionsAnnotation } from "../conformance/mentions.js";
import type { CallLike } from "../site.js";
import { outermostWrapper, skipWrappers, walk } from "../syntax.js";
import { builtinNameOf } from "../types/builtins.js";
import { candidatesIn, type Inference } from "./inference.js";
import { joinedParts, listsOf } from "./literals.js";
import { withOverrides } from "./overrides.js";
import { coreOf, elementsIn, iteratedIn, typeArgumentsIn } from "./members.js";
import {
  awaitedOf,
  boundBy,
  declaredAs,
  later,
  listOf,
  pooled,
  type Bindings,
  type Later,
  type Source,
  type Sources,
  type Trail,
} from "./source.js";

// What calls give, and what they pass to their callbacks.

/** What a function returns, if no annotation says so. */
export function returnedSources(trail: Trail, node: TS.Node | undefined): Sources | undefined {
  const { ts } = trail.context;
  if (!node || !ts.isFunctionLike(node) || ts.isConstructorDeclaration(node)) return undefined;
  const { body, type, asteriskToken } = node as TS.FunctionLikeDeclaration;
  if (!body || type || ts.getJSDocReturnType(node)) return undefined;
  const results: Later[] = ts.isBlock(body) ? [] : [() => trail.of(body)];
  walk(body, (child) => {
    if (asteriskToken ? ts.isYieldExpression(child) : ts.isReturnStatement(child)) {
      const { expression, asteriskToken: isDelegated } = child as TS.YieldExpression;
      const given = (): Sources => (expression ? trail.of(expression) : []);
      results.push(isDelegated ? () => given().flatMap((each) => iteratedIn(trail, each) ?? []) : given);
    }
    return !ts.isFunctionLike(child);
  });
  if (asteriskToken) return [listOf(node, pooled(results))];
  const isAsync = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async;
  return isAsync ? [{ kind: "promise", node, value: pooled(results) }] : pooled(results)();
}

/** What one of several functions gives. `inferred` binds its own type parameters. */
function resultOf(trail: Trail, callee: Source, inferred?: (signature: TS.Signature) => Bindings): Sources {
  const { context } = trail;
  if (callee.kind !== "declared") return [];
  const [signature, other] = callee.type.getCallSignatures();
  if (!signature || other) return [];
  const { declaration } = signature;
  // The body of a function that came out of a generic one speaks of type parameters that are gone.
  const isOriginal =
    declaration && context.checker.getSignatureFromDeclaration(declaration as never) === signature;
  const returned =
    (isOriginal && trail.behindDeclaration(declaration)) ||
    declaredAs(context, signature.getReturnType(), callee.node);
  const own =
    signature.typeParameters && inferred ? boundBy(context, returned, inferred(signature)) : returned;
  return (callee.bindings ? boundBy(context, own, callee.bindings) : own).flatMap((each) =>
    joinedParts(trail, each),
  );
}

function receiverOf({ context }: Trail, call: CallLike): TS.Expression | undefined {
  const callee = skipWrappers(context.ts, call.expression);
  return context.ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
}

/** The type parameters of the class or interface that declares a method. */
function ownerParametersOf({ context }: Trail, { declaration }: TS.Signature): readonly TS.Type[] {
  const { ts, checker } = context;
  const owner = declaration?.parent;
  if (!owner || !(ts.isInterfaceDeclaration(owner) || ts.isClassLike(owner))) return [];
  return owner.typeParameters?.map((parameter) => checker.getTypeAtLocation(parameter)) ?? [];
}

/** Methods of arrays whose arguments join the elements of the result. */
const JOINING_METHODS = new Set(["concat", "with", "toSpliced"]);

function builtinMethodOf({ context }: Trail, { declaration }: TS.Signature): string | undefined {
  const isBuiltin = declaration && context.program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  return isBuiltin ? context.ts.getNameOfDeclaration(declaration)?.getText() : undefined;
}

/** In `items.map(stamp)`, the type parameters of `stamp` stand for what `map` passes it. */
function callbackBindings(
  trail: Trail,
  node: TS.Node,
  expected: TS.Signature,
  outer: Bindings,
): (own: TS.Signature) => Bindings {
  const { context } = trail;
  const { checker } = context;
  return (own) => (parameter) => {
    if (!own.typeParameters?.includes(parameter)) return undefined;
    const inference = { trail, parameter, resultOf: (callee: Source) => resultOf(trail, callee) };
    return own.parameters.slice(0, expected.parameters.length).flatMap((symbol, index) => {
      const given = (): Sources =>
        declaredAs(context, checker.getTypeOfSymbol(expected.parameters[index]!), node, outer);
      return candidatesIn(inference, checker.getTypeOfSymbol(symbol), later(given));
    });
  };
}

function inferredFromArguments(
  trail: Trail,
  call: CallLike,
  signature: TS.Signature,
  parameter: TS.Type,
  bindings: Bindings,
): Sources {
  const { ts, checker } = trail.context;
  const args: readonly TS.Expression[] = call.arguments ?? [];
  const inference: Inference = {
    trail,
    parameter,
    resultOf: (callee, expected) =>
      resultOf(trail, callee, callbackBindings(trail, call, expected, bindings)),
  };
  // `f.call(...)` takes `f` as its `this`.
  const [self, receiver] = [signature.thisParameter, receiverOf(trail, call)];
  const fromSelf =
    self && receiver ? candidatesIn(inference, checker.getTypeOfSymbol(self), () => trail.of(receiver)) : [];
  const fromArguments = signature.parameters.flatMap((symbol, index) => {
    const isRest = ts.isRestParameter(symbol.valueDeclaration as TS.ParameterDeclaration);
    if (args.slice(0, isRest ? index : index + 1).some(ts.isSpreadElement)) return [];
    const given = (): Sources =>
      isRest
        ? listsOf(trail, args.slice(index)).map((elements) => ({ kind: "list", node: call, elements }))
        : (args[index] && trail.of(args[index])) || [];
    return candidatesIn(inference, checker.getTypeOfSymbol(symbol), later(given));
  });
  return [...fromSelf, ...fromArguments];
}

function inferredFromReceiver(trail: Trail, call: CallLike, signature: TS.Signature, index: number): Sources {
  const { context } = trail;
  const owner = context.checker.getTypeAtLocation(signature.declaration!.parent);
  const receiver = receiverOf(trail, call);
  // A subclass has type parameters of its own, in another order. The built-in kinds of one name agree.
  const isOwner = (source: Source): boolean => {
    const type = source.kind === "declared" ? coreOf(context, source.type) : undefined;
    if (!type || type.symbol === owner.symbol) return true;
    return !!builtinNameOf(context, owner) && !!(elementsIn(trail, source) ?? builtinNameOf(context, type));
  };
  return (receiver ? trail.of(receiver) : [])
    .filter(isOwner)
    .flatMap((each) => typeArgumentsIn(trail, each)[index]?.() ?? []);
}

/** What the type parameters of a declared signature stand for in one call. */
function bindingsOf(trail: Trail, call: CallLike, signature: TS.Signature): Bindings {
  const { context } = trail;
  const bound = new Map<TS.Type, Later>();
  const bindings: Bindings = (parameter) => bound.get(parameter)?.();
  const inferred = (parameter: TS.Type): Sources =>
    inferredFromArguments(trail, call, signature, parameter, bindings);
  const isJoining = JOINING_METHODS.has(builtinMethodOf(trail, signature) ?? "");
  ownerParametersOf(trail, signature).forEach((parameter, index) => {
    const sources = (): Sources => inferredFromReceiver(trail, call, signature, index);
    bound.set(parameter, pooled([sources, isJoining ? () => inferred(parameter) : undefined]));
  });
  // In `filter<S extends T>`, a guard picks each S from among the Ts.
  const inferredOrGuarded = (parameter: TS.Type): Sources => {
    const sources = inferred(parameter);
    const { constraint } = (parameter.symbol.declarations?.[0] ?? {}) as Partial<TS.TypeParameterDeclaration>;
    const guarded =
      sources.length === 0 && constraint && bound.get(context.checker.getTypeFromTypeNode(constraint));
    return guarded ? guarded() : sources;
  };
  signature.typeParameters?.forEach((parameter, index) => {
    const written = call.typeArguments?.[index];
    const sources = (): Sources =>
      written
        ? declaredAs(context, context.checker.getTypeFromTypeNode(written), written)
        : inferredOrGuarded(parameter);
    bound.set(parameter, later(sources));
  });
  return bindings;
}

function declaredSignatureOf({ context }: Trail, call: CallLike): TS.Signature | undefined {
  const declaration = context.checker.getResolvedSignature(call)?.declaration;
  if (!declaration || context.ts.isJSDocSignature(declaration)) return undefined;
  return context.checker.getSignatureFromDeclaration(declaration);
}

/** The sources of a type in a generic signature, where its type parameters are inferred by `call`. */
export function boundSources(trail: Trail, call: CallLike, declared: TS.Type): Sources {
  const signature = declaredSignatureOf(trail, call);
  return signature ? declaredAs(trail.context, declared, call, bindingsOf(trail, call, signature)) : [];
}

/** Built-ins whose results are written with mapped or conditional types, which inference does not undo. */
function builtinResultOf(trail: Trail, call: CallLike, method: string | undefined): Sources | undefined {
  const { context } = trail;
  const [receiver, first] = [receiverOf(trail, call), call.arguments?.[0]];
  if ((method === "all" || method === "allSettled") && first) {
    const outcome = (value: Later): Sources => {
      if (method === "all") return value();
      const fields = new Map([
        ["status", { sources: () => [], optional: false }],
        ["value", { sources: value, optional: false }],
      ]);
      return [{ kind: "object", node: call, fields }];
    };
    return trail.of(first).flatMap((source): Sources => {
      const elements = elementsIn(trail, source)?.map((element) => ({
        ...element,
        item: later(() => outcome(() => awaitedOf(context, element.item()))),
      }));
      return elements
        ? [{ kind: "promise", node: call, value: () => [{ kind: "list", node: call, elements }] }]
        : [];
    });
  }
  if (method !== "flat" || !receiver) return undefined;
  const flatten = (sources: Sources, levels: number): Sources =>
    sources.flatMap((source) =>
      levels > 0 && elementsIn(trail, source) ? flatten(iteratedIn(trail, source) ?? [], levels - 1) : source,
    );
  const depth = first ? Math.min(Number(first.getText()) || 1, 8) : 1;
  return [
    listOf(
      call,
      later(() => flatten(trail.of(receiver), depth + 1)),
    ),
  ];
}

export function callSources(trail: Trail, call: CallLike): Sources | undefined {
  const { context } = trail;
  const { ts } = context;
  const signature = declaredSignatureOf(trail, call);
  if (!signature) return undefined;
  const method = builtinMethodOf(trail, signature);
  const builtin = builtinResultOf(trail, call, method);
  if (builtin) return builtin;
  const callees = !method && ts.isCallExpression(call) ? trail.behind(call.expression) : undefined;
  const [first, second] = callees ?? [];
  const isClosure =
    first?.kind === "declared" && first.bindings && first.type.getCallSignatures().length === 1;
  if (callees && (second ?? isClosure))
    return callees.flatMap((callee) => resultOf(trail, callee, (own) => bindingsOf(trail, call, own)));

  const returned = withOverrides(trail, signature.declaration!, receiverOf(trail, call));
  const isGeneric = signature.typeParameters ?? ownerParametersOf(trail, signature)[0];
  if (!isGeneric) return returned;
  const type = signature.getReturnType();
  // A layout, or a builder that a generic function or class makes, is told from others by its type arguments.
  if (mentionsAnnotation(context, type)) return undefined;
  // `sort` and its like give `this`.
  const isThis = type.isTypeParameter() && !(type.symbol.flags & ts.SymbolFlags.TypeParameter);
  const receiver = isThis && receiverOf(trail, call);
  if (receiver) return trail.behind(receiver);
  const bindings = bindingsOf(trail, call, signature);
  return returned ? boundBy(context, returned, bindings) : declaredAs(context, type, call, bindings);
}

/** In `[sword, rock].map((item) => ...)`, the parameter is what the call hands to its callback. */
export function callbackParameterSources(
  trail: Trail,
  parameter: TS.ParameterDeclaration,
): Sources | undefined {
  const { context } = trail;
  const { ts, checker } = context;
  const callback = outermostWrapper(ts, parameter.parent);
  const call = callback.parent;
  if (!ts.isCallExpression(call) || parameter.dotDotDotToken) return undefined;
  const index = parameter.parent.parameters.indexOf(parameter);
  if (call.expression === callback) {
    const isPlain = !call.arguments.slice(0, index + 1).some(ts.isSpreadElement);
    return isPlain && call.arguments[index] ? trail.of(call.arguments[index]) : undefined;
  }
  const signature = declaredSignatureOf(trail, call);
  if (!signature || !(signature.typeParameters ?? ownerParametersOf(trail, signature)[0])) return undefined;
  const expected = signature.parameters[call.arguments.indexOf(callback as TS.Expression)];
  const [called] = expected
    ? checker.getNonNullableType(checker.getTypeOfSymbol(expected)).getCallSignatures()
    : [];
  const passed = called?.parameters[index];
  if (!passed || ts.isRestParameter(passed.valueDeclaration as TS.ParameterDeclaration)) return undefined;
  return declaredAs(context, checker.getTypeOfSymbol(passed), parameter, bindingsOf(trail, call, signature));
}
