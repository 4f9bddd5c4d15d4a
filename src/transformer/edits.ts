import type TS from "typescript";
import type { CallLike } from "../analysis/site.js";

// A rewrite as edits that any host can apply: to the syntax tree under tsc, to the text in a bundler.
// All `code` is plain JavaScript. A node may have edits of several kinds, and edits inside it.

/** The expression becomes `code`. Edits inside it are dropped. */
export interface Replace {
  readonly kind: "replace";
  readonly node: TS.Node;
  readonly code: string;
}

/** `f(a, b)` becomes `f(a, ...inserted, b)`. The index may be the number of arguments. */
export interface InsertArgument {
  readonly kind: "insert-argument";
  readonly node: CallLike;
  readonly index: number;
  readonly inserted: readonly string[];
}

/** `f(a, ...b)` becomes `f(...callee(...leading, [a, ...b]))`. */
export interface GatherArguments {
  readonly kind: "gather-arguments";
  readonly node: CallLike;
  readonly callee: string;
  readonly leading: readonly string[];
}

/** `f(a)` becomes `f.name(a)`, and `f?.(a)` becomes `f?.name(a)`. */
export interface CallMember {
  readonly kind: "call-member";
  readonly node: TS.CallExpression;
  readonly name: string;
}

/** The function evaluates `guard` first, and takes `parameter`, if there is one, before its rest parameter. */
export interface EnterFunction {
  readonly kind: "enter-function";
  readonly node: TS.FunctionLikeDeclaration;
  readonly parameter?: string;
  readonly guard: string;
  /** A constant that holds the guard's value. */
  readonly constant?: string;
  /** Takes the place of the rest parameter's pattern, which is then filled from it after the guard. */
  readonly restName?: string;
  /**
   * For a generator, whose body waits for the first step: the guard runs with the call, as a default value.
   * `...values` becomes `...{ "": values = rest, "": unused = guard }`.
   */
  readonly eager?: { readonly rest: string; readonly unused: string };
}

/** `node` becomes `callee(node, trailing)`. */
export interface Wrap {
  readonly kind: "wrap";
  readonly node: TS.Expression;
  readonly callee: string;
  readonly trailing: string;
}

/**
 * Hands a callee and its `this` to `helper`. The pair is `temporary = a, temporary.f` for `a.f`, `this, super.f` for
 * `super.f`, and `void 0, f` for any other `f`. A receiver that is a name or `this` is repeated, with no temporary.
 */
interface PassCallee {
  readonly helper: string;
  readonly temporary: string;
}

/** `a.f(b)` becomes `helper(pair, b)`. */
export interface CallThrough extends PassCallee {
  readonly kind: "call-through";
  readonly node: TS.CallExpression;
}

/** The callee `a.f` becomes `helper(pair, trailing)`. */
export interface BindCallee extends PassCallee {
  readonly kind: "bind-callee";
  readonly node: TS.Expression;
  readonly trailing: string;
}

/** `a.b` becomes `a?.b`, and likewise `a[b]` and `a(b)`. */
export interface MakeOptional {
  readonly kind: "make-optional";
  readonly node: TS.AccessExpression | TS.CallExpression;
}

export type Edit =
  | Replace
  | InsertArgument
  | GatherArguments
  | CallMember
  | EnterFunction
  | Wrap
  | CallThrough
  | BindCallee
  | MakeOptional;

export interface FileRewrite {
  readonly edits: readonly Edit[];
  /** The name under which the file imports the runtime. That import comes first, after any directives. */
  readonly runtimeName: string;
  /** Function declarations and a `var` statement without its semicolon, for the end of the file. May be empty. */
  readonly hoisted: string;
}

export const RUNTIME_MODULE = "typed-variadics/internal/v1";
