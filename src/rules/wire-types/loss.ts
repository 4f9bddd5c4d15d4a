import type ts from "typescript";
import type { Imported } from "../suggestions/imports.js";

/** One source of a value, the type that it is written as, and the expression that a cast would go on. */
export interface Written {
  readonly source: ts.Node;
  readonly type: ts.Type;
  /** The type of the whole value, of which `type` is a member. */
  readonly merged: ts.Type;
  readonly place: ts.Node;
}

/** A value that is written otherwise than a declaration near it suggests. */
export interface Loss {
  readonly messageId:
    | "derived"
    | "computed"
    | "narrowed"
    | "reordered"
    | "retyped"
    | "satisfied"
    | "overridden"
    | "mapped"
    | "codec";
  readonly data: Readonly<Record<string, string>>;
  /** The expression that a cast would mend. */
  readonly node: ts.Node;
  /** The type to cast it to, if that can be named there. */
  readonly restored: Imported | undefined;
}
