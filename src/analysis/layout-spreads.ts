import type TS from "typescript";
import type { Shape } from "../model/shape.js";
import { keyOf, partsOfShape } from "../model/shape-queries.js";
import { annotationOf } from "./calls/annotation.js";
import type { Context } from "./context.js";
import { Refusal, refusalsIn } from "./diagnostics.js";
import type { Site } from "./site.js";
import { contextualTypeAt } from "./symbols.js";
import { elementsOf } from "./types/tuple-elements.js";
import { unionMembers } from "./types/markers.js";
import { shapeOf } from "./types/shape-of.js";
import { wrappedSpreadsBehind } from "./types/spread-wrappers.js";

// Refuses a layout's call whose type was made by spreading a wrapped list, which drops the wrapper.

/** The shapes of the rest elements in `shapes`, at any depth. */
function restShapesIn(shapes: readonly Shape[]): Shape[] {
  const all = new Set(shapes);
  for (const shape of all) for (const part of partsOfShape(shape)) all.add(part);
  return [...all].flatMap((shape) =>
    shape.kind === "tuple"
      ? shape.elements.filter(({ arity }) => arity === "rest").map(({ item }) => item)
      : [],
  );
}

function shapesOf(context: Context, types: readonly TS.Type[]): Shape[] {
  return types.flatMap((type) => {
    try {
      return shapeOf(context, type);
    } catch (error) {
      refusalsIn(error);
      return [];
    }
  });
}

/** The types that a site gives to a layout. */
function layoutShapesOf(context: Context, site: Site): Shape[] {
  if (site.kind === "codec-arguments")
    return site.fills.flatMap(({ codec }) =>
      typeof codec !== "string" && codec.target.kind === "layout" ? codec.shape : [],
    );
  if (!("target" in site) || site.target.kind !== "layout") return [];
  if (site.kind === "typed") return [site.shape];
  if (!("groups" in site)) return [];
  const signature = context.checker.getResolvedSignature(site.node)!;
  const list = context.checker.getTypeOfSymbol(signature.parameters.at(-1)!);
  // Element by element, since the list may end in forwarded values, which have no shape.
  return unionMembers(list).flatMap((member) =>
    (elementsOf(context, member) ?? []).flatMap(({ item, arity }) =>
      shapesOf(context, [item]).map((shape): Shape => ({
        kind: "tuple",
        elements: [{ item: shape, arity }],
      })),
    ),
  );
}

export function checkLayoutSpreads(context: Context, site: Site): void {
  const rests = restShapesIn(layoutShapesOf(context, site)).map(keyOf);
  if (rests.length === 0) return;
  const { ts, checker } = context;
  const { node } = site;
  const isCall = ts.isCallExpression(node) || ts.isNewExpression(node);
  const declaration = isCall ? checker.getResolvedSignature(node)?.declaration : undefined;
  const list = annotationOf(context, declaration)?.parameter;
  // A codec parameter may be filled from the annotation that the result goes to.
  const annotated =
    site.kind === "codec-arguments" &&
    contextualTypeAt(context, site.node) &&
    ts.findAncestor(node, (each) => !!(each as TS.VariableDeclaration).type);
  const roots = [node, list, annotated && (annotated as TS.VariableDeclaration).type].filter(
    (root) => !!root,
  );
  const spread = wrappedSpreadsBehind(context, roots).find(({ element }) =>
    shapesOf(context, [element]).some((shape) => rests.includes(keyOf(shape))),
  );
  if (!spread) return;
  throw new Refusal(
    "ambiguous-layout",
    `The spread ${spread.node.getText()} drops the wrapper of its list, such as Framed or Prefixed, and the layout would write other bytes. Make the list one element of the tuple, without the dots.`,
  );
}
