import type ts from "typescript";
import type { Callbacks } from "../callees/callbacks.js";
import type { Body, Call } from "../symbols/functions.js";
import type { Taint } from "./taint.js";

// Where taint goes from one expression. None of these depends on who called the function that it is in.

/** Which arguments hold the values. */
export interface TaintedArguments {
  /** The first that may hold them, or -1 for the receiver. */
  readonly index: number;
  /** Every later one may hold them too. */
  readonly isSpread: boolean;
  readonly taint: Taint;
}

export interface TaintedCall extends TaintedArguments {
  readonly call: Call;
  /** Without any `.call` or `.apply`. */
  readonly callee: ts.Expression;
  /** Those of the function that makes the call. */
  readonly callbacks: Callbacks;
}

/** To another expression. */
export interface Step {
  readonly kind: "step";
  readonly node: ts.Node;
  readonly taint: Taint;
}

export interface CallSite {
  readonly call: Call;
  /** The call, such as `map`, was handed the callee. */
  readonly isCallback: boolean;
}

/** Into a function. A source has no call site. */
export interface Entry extends TaintedArguments {
  readonly kind: "entry";
  readonly callee: Body;
  readonly site?: CallSite;
}

/** Out of a function: by its result, its `this`, or a change of what a parameter holds. */
export type Exit = { readonly owner: ts.SignatureDeclaration | ts.ClassElement; readonly taint: Taint } & (
  { readonly kind: "result" | "receiver" } | { readonly kind: "argument"; readonly position: number }
);

/** To expressions anywhere in the program, such as all the reads of a field. */
export interface Escape {
  readonly kind: "escape";
  readonly reads: readonly ts.Node[];
  readonly taint: Taint;
}

/** How values are encoded. `emit` is whatever a framework does with the values that it is handed. */
export type Encoding = "bytes" | "json" | "emit" | "text";

/** Where values leave the program's types behind. */
export interface Sink {
  readonly kind: "sink";
  /** `typed` is one of this package's own: static types decide its bytes. */
  readonly medium: "bytes" | "socket" | "typed";
  /** What the sink does with values that are not yet encoded. A plain socket does nothing with them. */
  readonly encoding?: Encoding;
  /** The values come to a `typed` sink with a type that the code has checked, as in `pack(list.filter(is<u8>))`. */
  readonly isChecked?: () => boolean;
  /** A `typed` sink that is a codec, which knows the types of a generic list. */
  readonly isCodec?: boolean;
  /** The callee also has bodies in the program, and a sink in one of those says more. */
  readonly isPresumed?: boolean;
  /** The callee, or the element that is assigned. */
  readonly node: ts.Node;
}

export type Flow = Step | Entry | Exit | Escape | Sink;

export function at(node: ts.Node, taint: Taint | undefined): Flow[] {
  return taint ? [{ kind: "step", node, taint }] : [];
}

/** Escapes share a summary if `reads` is the same array, so it should be a remembered one. */
export function escapeTo(reads: readonly ts.Node[], taint: Taint): Flow[] {
  return reads.length > 0 ? [{ kind: "escape", reads, taint }] : [];
}

export function enter(
  callee: Body,
  { call, index, isSpread, taint }: TaintedCall,
  isCallback = false,
): Entry {
  return { kind: "entry", callee, index, isSpread, taint, site: { call, isCallback } };
}

export function sinkAt(node: ts.Node, medium: Sink["medium"], encoding?: Encoding): Sink {
  return { kind: "sink", medium, node, encoding };
}
