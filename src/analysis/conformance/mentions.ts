import type TS from "typescript";
import { annotationOf } from "../calls/annotation.js";
import { takesCodec } from "../codecs/codec-type.js";
import { perProgram, type Context } from "../context.js";
import { widthOf } from "../types/markers.js";
import { isOpaque, partsOf, signaturesOf } from "./type-parts.js";

/** How far into properties, results and type arguments annotated signatures are looked for. */
export const DEEPEST_SEARCH = 4;

/** For each type, the most levels that were searched in vain, or true. */
const searches = perProgram<TS.Program, Map<TS.Type, number | true>>(() => new Map());

/** The type is, or holds, a function whose calls the build adds to: an annotated one, or one with a codec parameter. */
export function mentionsAnnotation(context: Context, type: TS.Type, levels = DEEPEST_SEARCH): boolean {
  if (!(type.flags & context.ts.TypeFlags.StructuredType) || widthOf(context, type)) return false;
  const known = searches(context, context.program);
  const searched = known.get(type) ?? -1;
  if (searched === true || searched >= levels) return searched === true;
  const found = type.isUnion()
    ? type.types.some((member) => mentionsAnnotation(context, member, levels))
    : (isOpaque(context, type) ? [] : signaturesOf(type)).some(
        (each) => annotationOf(context, each.declaration) ?? takesCodec(context, each),
      ) ||
      (levels > 0 &&
        partsOf(context, type).some((part) => mentionsAnnotation(context, part.type, levels - 1)));
  known.set(type, found || levels);
  return found;
}
