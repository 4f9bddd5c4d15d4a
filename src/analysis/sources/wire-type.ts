import type TS from "typescript";
import type { Format } from "../../model/plan.js";
import type { Shape } from "../../model/shape.js";
import type { Context } from "../context.js";
import { refuseOpaque } from "../types/layout-rules.js";
import { shapeOf } from "../types/shape-of.js";
import { checkAgreement } from "./agreement.js";
import { KeptKeys } from "./kept-keys.js";
import type { Sources, Trail } from "./source.js";
import { ExpressionTrail } from "./trail.js";

/** Finds the sources of a value whose type the call infers. A value whose type is declared has none to find. */
export type Origin = (trail: Trail) => Sources;

/**
 * The one place that says what a value is written as. `merged` is the checker's type of it.
 * Throws a Refusal if that would be a guess.
 */
export function wireShapeOf(
  context: Context,
  merged: TS.Type,
  origin: Origin | undefined,
  format: Format,
): Shape {
  const isTagged = format.kind === "msgpack";
  if (!origin) return isTagged ? refuseOpaque(shapeOf(context, merged)) : shapeOf(context, merged);
  const trail = new ExpressionTrail(context, isTagged);
  if (isTagged) return refuseOpaque(new KeptKeys(trail).shapeOf(origin(trail), merged));
  const shape = shapeOf(context, merged);
  checkAgreement(trail, origin(trail), merged);
  return shape;
}
