import type ts from "typescript";
import type { Context } from "../../analysis/context.js";

// A boundary is a place where received data gets a type, or is used as `any`, with no check.

/** `traced` needs a way from a connection to the place. `possible` only needs the data not to be provably local. */
export type Scope = "traced" | "possible";

export interface BoundaryQuery {
  readonly context: Context;
  readonly file: ts.SourceFile;
  readonly scope: Scope;
  /** Paths in messages are relative to this folder. */
  readonly cwd: string;
}
