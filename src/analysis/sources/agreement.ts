import type TS from "typescript";
import type { Context } from "../context.js";
import { Refusal, within } from "../diagnostics.js";
import { layersKeyOf } from "../types/layers.js";
import { extentsOf, isMarker, markerName } from "../types/markers.js";
import { dataPropertiesOf } from "../types/object-members.js";
import { membersFor, placesIn } from "./fit.js";
import { isSettled, objectIn } from "./members.js";
import type { Source, Sources, Trail } from "./source.js";

// A layout writes one type and says nothing of it, so every source of a value must be written as that type is.

const DEEPEST_COMPARED = 32;

/** These change no byte, or are compared by what they mean. */
const UNSPELT = new Set([markerName("packet"), markerName("variadic"), markerName("layer")]);

/** The width, prefix and whatever else decides how the outermost part of a type is written. */
function markersOf(context: Context, type: TS.Type): string {
  const { ts, checker } = context;
  const layers = layersKeyOf(context, type);
  if (!type.isIntersection()) return layers;
  const spell = (marker: TS.Symbol): string =>
    marker.name +
    checker.typeToString(checker.getTypeOfSymbol(marker), undefined, ts.TypeFormatFlags.NoTruncation);
  return checker
    .getPropertiesOfType(type)
    .filter((property) => isMarker(property) && !UNSPELT.has(property.name))
    .map(spell)
    .sort()
    .concat(layers || [], extentsOf(context, type).map(String).sort())
    .join();
}

/** The keys in the order that a layout writes them, if the type has one. */
export function keyOrderOf(context: Context, type: TS.Type): string[] | undefined {
  try {
    const { properties, ordered, brandOf } = dataPropertiesOf(context, type);
    return ordered
      ? properties.filter((each) => brandOf(each) !== "beside").map(({ name }) => name)
      : undefined;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** A plain number, string or object literal declares nothing, and takes what its neighbours do. */
function differsOutermost(trail: Trail, source: Source, member: TS.Type): boolean {
  const { context } = trail;
  if (source.kind === "declared") {
    const markers = markersOf(context, source.type);
    if (markers !== "" && markers !== markersOf(context, member)) return true;
    const order = objectIn(trail, source) && keyOrderOf(context, source.type);
    if (order && order.join() !== keyOrderOf(context, member)?.join()) return true;
  }
  return placesIn(trail, source, member).some(({ merged }) => !merged);
}

function excerptOf({ node }: Source): string {
  const text = node.getText().replace(/\s+/g, " ");
  return text.length > 40 ? `${text.slice(0, 37)}...` : text;
}

function disagreement({ context }: Trail, odd: Source, other: Source | undefined, merged: TS.Type): Refusal {
  const { checker } = context;
  const name = checker.typeToString(merged);
  const spell = (source: Source): string =>
    source.kind === "declared"
      ? `${excerptOf(source)} (${checker.typeToString(source.type)})`
      : excerptOf(source);
  return new Refusal(
    "ambiguous-layout",
    `comes from ${spell(odd)} and from ${other ? spell(other) : `a value of type ${name}`}, which a layout writes ` +
      `differently. Pack each where it is known, or declare the one type that is meant, as in "as ${name}". In a tuple or an "as const" array, each element keeps its own.`,
  );
}

/** Throws a Refusal that shows two sources which a layout would write differently. */
export function checkAgreement(
  trail: Trail,
  sources: Sources,
  merged: TS.Type,
  open: readonly unknown[] = [],
): void {
  const { context } = trail;
  const isSame = (source: Source): boolean =>
    membersFor(trail, source, merged).some((member) => !differsOutermost(trail, source, member));
  for (const source of sources) {
    const [member] = membersFor(trail, source, merged);
    if (!member || (isSettled(context, source) && source.type === member)) continue;
    const subject = source.kind === "declared" && !source.bindings ? source.type : source;
    if (open.includes(subject) || open.length > DEEPEST_COMPARED) continue;
    if (!isSame(source)) throw disagreement(trail, source, sources.find(isSame), merged);
    for (const place of placesIn(trail, source, member)) {
      const { merged: type } = place;
      if (type) within(place.step, () => checkAgreement(trail, place.sources(), type, [...open, subject]));
    }
  }
}
