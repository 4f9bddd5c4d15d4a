import type ts from "typescript";
import type { Imported } from "../suggestions/imports.js";

/** One source of a value, the type that it is written as, and the expression that a cast would go on. */
export interface Written {
  readonly source: ts.Node;
  readonly type: ts.Type;
  readonly place: ts.Node;
}

/** A value that a layout writes otherwise than a declaration near it suggests. */
export interface Loss {
  readonly messageId: "derived" | "narrowed" | "reordered" | "retyped";
  readonly data: Readonly<Record<string, string>>;
  /** The expression that a cast would mend. */
  readonly node: ts.Node;
  /** The type to cast it to, if that can be named there. */
  readonly restored: Imported | undefined;
}
