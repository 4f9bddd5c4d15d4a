import type TS from "typescript";
import type {
  CodecPlan,
  DeclaredList,
  Format,
  HandlerChoice,
  ListenerParameter,
  PackPlan,
  Target,
  TypedOperation,
  Values,
} from "../model/plan.js";
import type { Element, Shape } from "../model/shape.js";
import type { ArgumentGroup } from "./calls/argument-types.js";
import type { Diagnostic } from "./diagnostics.js";

// A site is a plan and the node that it is for.

export type CallLike = TS.CallExpression | TS.NewExpression;

/** An annotated function with a body. */
export interface DeclarationSite {
  readonly kind: "declaration";
  readonly node: TS.FunctionLikeDeclaration;
  readonly name: string;
  /** None for a destructured rest parameter. */
  readonly restName: string | undefined;
  readonly target: Target;
  /** The types that are compiled into it. Without them, it must take the hidden argument. */
  readonly declared?: DeclaredList;
}

/**
 * When a call passes the hidden argument. "offered" leaves it on the side, for a generic builder to claim.
 * "checked" is for JSON, where the call checks its values itself and passes nothing.
 */
export type Handover = "always" | "never" | "offered" | "checked";

/** A call of an annotated function, whose values start at `position`. */
export interface AnnotatedCallSite {
  readonly kind: "annotated-call";
  readonly node: CallLike;
  readonly position: number;
  readonly target: Target;
  readonly handover: Handover;
  /** If present, the hidden argument is chosen from these, and `values` are only for show. */
  readonly declared?: DeclaredList;
  readonly values: readonly Values<TS.Expression>[];
  readonly groups: readonly ArgumentGroup[];
}

/** A call of `pack` or `packInto` that becomes a direct call: it spreads nothing but forwarded values. */
export interface PackSite extends PackPlan<TS.Expression> {
  readonly kind: "pack";
  readonly groups: readonly ArgumentGroup[];
  readonly node: TS.CallExpression;
}

/** A function generated from a type argument. The node is a call, or an instantiation such as `is<u8>`. */
export interface TypedSite {
  readonly kind: "typed";
  readonly node: TS.CallExpression | TS.ExpressionWithTypeArguments;
  readonly operation: TypedOperation;
  readonly target: Format;
  readonly shape: Shape;
  /** For a codec, what its `is` and `cast` test. */
  readonly checked?: Shape;
  /** The callee may have effects or be absent, so it has to be evaluated. */
  readonly keepsCallee: boolean;
  /** The generated code calls the functions of the callee's layout. */
  readonly takesFunctions: boolean;
}

/** A call of `checked`. A parameter that may be left out has `undefined` in its shape. */
export interface ListenerSite {
  readonly kind: "listener";
  readonly node: TS.CallExpression;
  readonly parameters: readonly Element<ListenerParameter>[];
  /** As in a `TypedSite`. */
  readonly keepsCallee: boolean;
}

/** A codec that a call leaves out: a new one, or code for the caller's own. */
export interface CodecArgument {
  readonly position: number;
  readonly codec: CodecPlan | string;
  readonly type: TS.Type;
  /** It is for the declared type of the call's result, which is not the type that the checker gives the call. */
  readonly isDeclared?: true;
}

/** The call may be another site too. */
export interface CodecArgumentsSite {
  readonly kind: "codec-arguments";
  readonly node: CallLike;
  readonly fills: readonly CodecArgument[];
}

/** `codec<T>()` in generic code that has a codec for `T`. */
export interface OwnCodecSite {
  readonly kind: "own-codec";
  readonly node: TS.Node;
  readonly code: string;
}

/** `codec<T>()` as the default of a parameter that calls fill. */
export interface CodecDefaultSite {
  readonly kind: "codec-default";
  readonly node: TS.Node;
  readonly parameter: string;
  readonly owner: string;
}

/** A function whose codec parameters must be for these layouts. */
export interface CodecGuardsSite {
  readonly kind: "codec-guards";
  readonly node: TS.FunctionLikeDeclaration;
  readonly guards: readonly { readonly parameter: string; readonly target: Format }[];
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
  | DeclarationSite
  | AnnotatedCallSite
  | PackSite
  | TypedSite
  | ListenerSite
  | CodecArgumentsSite
  | OwnCodecSite
  | CodecDefaultSite
  | CodecGuardsSite
  | TagsSite
  | DispatchSite
  | RejectedSite;

export interface FilePlan {
  readonly sites: readonly Site[];
  readonly diagnostics: readonly Diagnostic[];
}
