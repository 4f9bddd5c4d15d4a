import type TS from "typescript";
import type { Element } from "../../model/shape.js";
import type { Context } from "../context.js";
import { isUnresolved, typeArgumentsOf, withoutNoInfer } from "../types/builtins.js";
import { unionMembers } from "../types/markers.js";

// The checker merges types to suit assignment: `[sword, rock]` is `Item[]`. A source is one of the things that were
// merged. Sources only make claims about a value: where there are none, the checker's type stands.

/** A type as it was declared. It is never a union. */
export interface Declared {
  readonly kind: "declared";
  readonly node: TS.Node;
  readonly type: TS.Type;
  /** What the type parameters in `type` stand for, if it may have any. */
  readonly bindings?: Bindings;
  /** The checker leaves it out of the value's type, and no narrowing rules it out: see unforeseen.ts. */
  readonly isUnforeseen?: true;
  /** It has wrappers that the value's type lost in a mapped type: see mapped-fields.ts. */
  readonly isRestored?: true;
}

export interface ListSource {
  readonly kind: "list";
  readonly node: TS.Node;
  readonly elements: readonly Element<Later>[];
}

export interface FieldSource {
  readonly sources: Later;
  readonly optional: boolean;
}

export interface ObjectSource {
  readonly kind: "object";
  readonly node: TS.Node;
  readonly fields: ReadonlyMap<string, FieldSource>;
  /** The values under keys that the build cannot name. */
  readonly index?: Later;
}

export interface PromiseSource {
  readonly kind: "promise";
  readonly node: TS.Node;
  readonly value: Later;
}

export type Source = Declared | ListSource | ObjectSource | PromiseSource;

/** The value comes from one of these. */
export type Sources = readonly Source[];

/** Members are followed only when they are asked for, since most never are. */
export type Later = () => Sources;

export type Bindings = (parameter: TS.Type) => Sources | undefined;

/** Follows values back. One is made for each question, so that no answer depends on earlier questions. */
export interface Trail {
  readonly context: Context;
  /** MessagePack can write a value that the type lacks, and does not mind where a primitive's width comes from. */
  readonly isForMessagePack: boolean;
  /** Undefined if the checker's type of the expression says it all. */
  behind(expression: TS.Expression): Sources | undefined;
  of(expression: TS.Expression): Sources;
  /** The same for a variable, parameter or property. */
  behindDeclaration(declaration: TS.Declaration): Sources | undefined;
}

/** A value that is defined by way of itself adds nothing the second time round. */
export function later(compute: Later): Later {
  let sources: Sources | undefined;
  return () => {
    if (!sources) {
      sources = [];
      sources = compute();
    }
    return sources;
  };
}

export function pooled(parts: readonly (Later | undefined)[]): Later {
  return later(() => parts.flatMap((part) => part?.() ?? []));
}

/** A list of any length. */
export function listOf(node: TS.Node, item: Later): ListSource {
  return { kind: "list", node, elements: [{ item, arity: "rest" }] };
}

function mayHoldParameters(context: Context, type: TS.Type): boolean {
  const { ts } = context;
  if (type.isIntersection()) return type.types.some((part) => mayHoldParameters(context, part));
  if (!(type.flags & ts.TypeFlags.Object)) return isUnresolved(context, type);
  const isNamed = type.symbol && type.symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
  if (isNamed || context.checker.isTupleType(type))
    return typeArgumentsOf(context, type).some((argument) => argument !== type && mayHoldArgument(argument));
  // An alias without arguments was declared outside the generic function, or holds nothing of it that matters.
  return !type.aliasSymbol || type.aliasTypeArguments !== undefined;

  function mayHoldArgument(argument: TS.Type): boolean {
    return (argument.flags & ts.TypeFlags.StructuredOrInstantiable) !== 0;
  }
}

/** The sources of a value that was declared as `wrapped`. A type parameter gives what it stands for. */
export function declaredAs(context: Context, wrapped: TS.Type, node: TS.Node, bindings?: Bindings): Sources {
  return unionMembers(withoutNoInfer(context, wrapped)).flatMap((type): Sources => {
    if (type.flags & context.ts.TypeFlags.Never) return [];
    if (!bindings || !mayHoldParameters(context, type)) return [{ kind: "declared", node, type }];
    return substituted(context, type, node, bindings) ?? [{ kind: "declared", node, type, bindings }];
  });
}

/** Generic types that leave their argument's members as they are. */
const TRANSPARENT_ALIASES = new Set(["Readonly", "NonNullable", "Exclude", "Extract"]);

function substituted(
  context: Context,
  type: TS.Type,
  node: TS.Node,
  bindings: Bindings,
): Sources | undefined {
  const { ts } = context;
  if (type.flags & ts.TypeFlags.TypeParameter) return bindings(type);
  const [argument] = type.aliasTypeArguments ?? [];
  const alias = type.aliasSymbol?.name ?? "";
  if (argument && TRANSPARENT_ALIASES.has(alias)) return declaredAs(context, argument, node, bindings);
  if (argument && alias === "Awaited")
    return awaitedOf(context, declaredAs(context, argument, node, bindings));
  // A narrowed type parameter, `T & {}`.
  const parameter =
    type.isIntersection() && type.types.find((part) => part.flags & ts.TypeFlags.TypeParameter);
  const isNarrowed =
    parameter &&
    type.types.every(
      (part) => part === parameter || (!isUnresolved(context, part) && !part.getProperties().length),
    );
  return isNarrowed ? bindings(parameter) : undefined;
}

export function isPromise(source: Source): boolean {
  if (source.kind !== "declared") return source.kind === "promise";
  return /^Promise(Like)?$/.test(source.type.getSymbol()?.name ?? "");
}

export function awaitedOf(context: Context, sources: Sources): Sources {
  return sources.flatMap((source) => {
    if (source.kind === "promise") return awaitedOf(context, source.value());
    if (source.kind !== "declared" || !isPromise(source)) return source;
    const [value] = typeArgumentsOf(context, source.type);
    return value ? awaitedOf(context, declaredAs(context, value, source.node, source.bindings)) : [];
  });
}

/** The sources found inside a generic function, as one call of it sees them. */
export function boundBy(context: Context, sources: Sources, bindings: Bindings): Sources {
  const bind = (part: Later): Later => later(() => boundBy(context, part(), bindings));
  return sources.flatMap((source): Sources => {
    switch (source.kind) {
      case "declared": {
        if (source.isUnforeseen) return [source];
        const own = source.bindings;
        const both: Bindings = (parameter) => {
          const inner = own?.(parameter);
          return inner ? boundBy(context, inner, bindings) : bindings(parameter);
        };
        return declaredAs(context, source.type, source.node, both);
      }
      case "list":
        return [{ ...source, elements: source.elements.map((each) => ({ ...each, item: bind(each.item) })) }];
      case "object": {
        const fields = [...source.fields].map(
          ([key, field]) => [key, { ...field, sources: bind(field.sources) }] as const,
        );
        return [{ ...source, fields: new Map(fields), index: source.index && bind(source.index) }];
      }
      case "promise":
        return [{ ...source, value: bind(source.value) }];
    }
  });
}
