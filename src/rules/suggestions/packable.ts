import type ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { Refusal } from "../../analysis/diagnostics.js";
import { shapeOf } from "../../analysis/types/shape-of.js";
import type { Shape } from "../../model/shape.js";

/** The shape of a type, unless the build would refuse it. */
export function packableShapeOf(context: Context, type: ts.Type): Shape | undefined {
  try {
    return shapeOf(context, type);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
