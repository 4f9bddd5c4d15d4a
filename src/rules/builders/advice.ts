import type ts from "typescript";
import { isJsonBuilder } from "../../analysis/calls/annotation.js";
import type { Context } from "../../analysis/context.js";
import type { Format } from "../../flow/builders/formats.js";
import type { Route } from "../../flow/builders/route.js";
import type { Source } from "../../flow/builders/sources.js";
import { namedDeclarationOf } from "../../flow/symbols/functions.js";
import { declaredNameOf } from "../../flow/symbols/references.js";
import { excerptOf } from "../definition/describe.js";

// The next step for a builder. None of them changes what is sent.

const AN_EVENT_MAP = "an event map, as in `Events[K]`";
const DECLARE_TYPES = `Type the list with a tuple, a union or ${AN_EVENT_MAP}.`;

function adviceForJson({ kind }: Source): string {
  if (kind === "list") return DECLARE_TYPES;
  if (kind === "annotated") return "Change the annotation to `Variadic<T, typeof json>`, and keep the body.";
  return "Type the list with an event map or as `Variadic<T, typeof json>`, and keep the body.";
}

function adviceForBytes(context: Context, { kind, parameter }: Source, { isNested }: Route): string {
  const name = excerptOf(parameter.name);
  // `pack(id, ...args)` would flatten the values of `encode([id, args])`.
  if (isNested)
    return `They are nested, so take a tuple and a codec of the whole message, as in \`(${name}: [...T], packet = codec<[number, T]>())\`.`;
  // A layout's codec for the list would put a count before the elements, and so would a list that is not spread.
  if (kind === "list")
    return "Take them as a rest parameter of type `Variadic<T>`, and spread the list at each call.";
  if (kind === "rest")
    return "Annotate the parameter as `Variadic<T>`, so that their static types decide the bytes.";
  return isJsonBuilder(context, parameter.parent)
    ? "These bytes are not JSON: in place of `typeof json`, name the layout or overload set that writes them, or nothing for MessagePack."
    : `Pass them to \`pack(...${name})\`, to a layout's \`pack\`, or to an overload set's \`each\`.`;
}

export function adviceFor(
  context: Context,
  source: Source,
  route: Route,
  placeOf: (node: ts.Node) => string,
): string {
  if (route.next) {
    const { parameter } = route.next;
    const name = declaredNameOf(namedDeclarationOf(parameter.parent));
    return `Mend ${name ? `the builder \`${name}\`` : "the builder"} (${placeOf(parameter)}) first, since they pass through it.`;
  }
  switch (route.format) {
    case "bytes":
      return adviceForBytes(context, source, route);
    case "json":
      return adviceForJson(source);
    case "emit":
      return `Type the list with ${AN_EVENT_MAP}, and wrap its listeners in \`checked\`.`;
    case "text":
      return "Type the list with the union of what its callers pass, such as `(string | number)[]`.";
    case "unknown":
      return DECLARE_TYPES;
  }
}

/** What would spare a cast of the builder's values. */
export function adviceForCast({ kind }: Source, format: Format): string {
  if (format !== "bytes") return "Give the builder's list its types";
  return kind === "annotated"
    ? "Pass the annotated values to `pack`, to a layout's `pack` or to an overload set's `each`"
    : "Annotate the builder as `Variadic<T>`";
}
