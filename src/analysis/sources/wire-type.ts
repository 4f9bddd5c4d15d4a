import type TS from "typescript";
import { formatOf } from "../../model/formats/formats.js";
import type { Format } from "../../model/plan.js";
import type { Shape } from "../../model/shape.js";
import type { Context } from "../context.js";
import { refuseOpaque } from "../types/format-rules.js";
import { isRebuiltFrom } from "../types/mapped-fields.js";
import { intersectionMembers, unionMembers } from "../types/markers.js";
import { shapeOf } from "../types/shape-of.js";
import { checkAgreement } from "./agreement.js";
import { membersFor } from "./fit.js";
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
  const { isSelfDescribing } = formatOf(format);
  const purpose = format.kind === "json" ? "json value" : "bytes";
  if (!origin)
    return isSelfDescribing ? refuseOpaque(shapeOf(context, merged, purpose)) : shapeOf(context, merged);
  const trail = new ExpressionTrail(context, isSelfDescribing);
  const sources = origin(trail);
  const restored = restoredTypeOf(trail, sources, merged);
  if (isSelfDescribing)
    return refuseOpaque(new KeptKeys(trail, purpose).shapeOf(sources, restored ?? merged));
  const type = restored ?? markedTextOf(context, sources, merged) ?? merged;
  const shape = shapeOf(context, type);
  checkAgreement(trail, sources, type);
  return shape;
}

function soleTypeOf(sources: Sources): TS.Type | undefined {
  const [type, ...others] = new Set(
    sources.map((source) => (source.kind === "declared" ? source.type : undefined)),
  );
  return others.length === 0 ? type : undefined;
}

/** The declared type of a field that has lost its wrapper in a mapped type. */
function restoredTypeOf(trail: Trail, sources: Sources, merged: TS.Type): TS.Type | undefined {
  if (!sources.some((source) => source.kind === "declared" && source.isRestored)) return undefined;
  const type = soleTypeOf(sources.filter((source) => membersFor(trail, source, merged).length > 0));
  return type && isRebuiltFrom(trail.context, merged, type) ? type : undefined;
}

/** The checker widens `name || "anon"` to `string`. The literal declares nothing, and is written as `name` is. */
function markedTextOf(context: Context, sources: Sources, merged: TS.Type): TS.Type | undefined {
  const isText = (type: TS.Type): boolean =>
    intersectionMembers(type).some(({ flags }) => flags & context.ts.TypeFlags.String);
  if (!unionMembers(merged).every(isText)) return undefined;
  const others = sources.filter((source) => source.kind !== "declared" || !source.type.isStringLiteral());
  const type = others.length < sources.length && soleTypeOf(others);
  return type && isText(type) ? type : undefined;
}
