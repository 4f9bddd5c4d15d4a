import type TS from "typescript";
import { layoutId, type LayoutOptions } from "../runtime/raw/options.js";
import type { Tag } from "../runtime/signatures.js";
import type { Diagnostic } from "./diagnostics.js";
import type { Element, Shape } from "./shape.js";

// What the analysis decides about a file. Apart from `node`, all of it is plain data.

export type RawFormat = { readonly kind: "raw" } & LayoutOptions;
export type Format = { readonly kind: "msgpack" } | RawFormat;
export type Target = Format | { readonly kind: "overload" };

/** What a hidden argument and the function that takes it must agree on. */
export function targetId(target: Target): string {
  return target.kind === "raw" ? layoutId(target) : target.kind;
}

/** The handler of an overload set that takes a value. */
export interface HandlerChoice {
  readonly kind: "handler";
  readonly index: number;
  readonly tag: Tag;
}

export type Item = Shape | HandlerChoice;

/** Values whose types the call site knows. There are several alternatives only for a union of tuples. */
export interface StaticValues {
  readonly kind: "static";
  readonly alternatives: readonly (readonly Element<Item>[])[];
}

/** The spread of an annotated rest parameter, whose types only the caller knows. */
export interface ForwardedValues {
  readonly kind: "forwarded";
  readonly restName: string;
  readonly node: TS.Expression;
}

export type Values = StaticValues | ForwardedValues;

export type CallLike = TS.CallExpression | TS.NewExpression;

const TYPED_OPERATIONS = ["unpack", "unpackFrom", "is", "cast", "parse"] as const;

export type TypedOperation = (typeof TYPED_OPERATIONS)[number];

export function isTypedOperation(operation: string): operation is TypedOperation {
  return TYPED_OPERATIONS.includes(operation as TypedOperation);
}

/** An annotated function with a body, which must take the hidden argument. */
export interface DeclarationSite {
  readonly kind: "declaration";
  readonly node: TS.FunctionLikeDeclaration;
  readonly name: string;
  /** None for a destructured rest parameter. */
  readonly restName: string | undefined;
  readonly target: Target;
}

/** A call that passes the hidden argument at `position`. */
export interface AnnotatedCallSite {
  readonly kind: "annotated-call";
  readonly node: CallLike;
  readonly position: number;
  readonly target: Target;
  readonly values: readonly Values[];
}

/** A call of `pack` or `packInto` that becomes a direct call: it spreads nothing but forwarded values. */
export interface PackSite {
  readonly kind: "pack";
  readonly node: TS.CallExpression;
  readonly operation: "pack" | "packInto";
  readonly target: Format;
  readonly values: readonly Values[];
}

/** A function generated from a type argument. The node is a call, or an instantiation such as `is<u8>`. */
export interface TypedSite {
  readonly kind: "typed";
  readonly node: TS.CallExpression | TS.ExpressionWithTypeArguments;
  readonly operation: TypedOperation;
  readonly target: Format;
  readonly shape: Shape;
  /** The callee may have effects or be absent, so it has to be evaluated. */
  readonly keepsCallee: boolean;
}

export interface TagsSite {
  readonly kind: "tags";
  readonly node: TS.CallExpression;
  readonly restName: string;
}

export interface DispatchSite {
  readonly kind: "dispatch";
  readonly node: TS.CallExpression;
  readonly handler: HandlerChoice;
}

/** An expression or a function that the build refused, and that must throw if it is run all the same. */
export interface RejectedSite {
  readonly kind: "rejected";
  readonly node: TS.Node;
  readonly message: string;
}

export type Site =
  DeclarationSite | AnnotatedCallSite | PackSite | TypedSite | TagsSite | DispatchSite | RejectedSite;

export interface FilePlan {
  readonly sites: readonly Site[];
  readonly diagnostics: readonly Diagnostic[];
}
