import type TS from "typescript";
import type { BooleanShape, Layer, NumericShape, Shape, StringShape, Template } from "../../model/shape.js";
import {
  byCodeUnit,
  fitsBits,
  keyOf,
  literalsOf,
  literalValue,
  withLayers,
} from "../../model/shape-queries.js";
import { fitsWidth, type Width } from "../../runtime/ranges.js";
import type { Hole } from "../../runtime/text/template.js";
import type { Context } from "../context.js";
import { Refusal } from "../diagnostics.js";
import { unclear } from "./layers.js";
import { encodingOf, extentOf, intersectionMembers, rangeOf } from "./markers.js";

/** The value of a number or bigint literal type, or of a numeric enum member. */
export function numericValueOf({ ts }: Context, type: TS.Type): number | bigint | undefined {
  if (type.isNumberLiteral()) return type.value;
  if (!(type.flags & ts.TypeFlags.BigIntLiteral)) return undefined;
  const { negative, base10Value } = (type as TS.BigIntLiteralType).value;
  return BigInt((negative ? "-" : "") + base10Value);
}

function numericShape(
  context: Context,
  kind: NumericShape["kind"],
  core: TS.Type,
  whole: TS.Type,
): NumericShape {
  const range = rangeOf(context, whole);
  const width = (kind === "number" && encodingOf(context, whole)) || range;
  const value = numericValueOf(context, core);
  if (value === undefined) return { kind, width, ranges: range ? [range] : [], literals: [] };
  if (range && !fitsWidth(value, range)) {
    throw new Refusal("literal-out-of-range", `is ${value}, which does not fit ${range}. Use a wider width.`);
  }
  return { kind, width, ranges: [], literals: [kind === "bigint" ? `${value}n` : `${value}`] };
}

function templateOf({ ts, checker }: Context, type: TS.TemplateLiteralType): Template {
  const holes = type.types.map((hole): Hole => {
    const has = (flags: TS.TypeFlags): boolean =>
      intersectionMembers(hole).some((part) => part.flags & flags);
    if (has(ts.TypeFlags.String | ts.TypeFlags.Any)) return "string";
    if (has(ts.TypeFlags.Number)) return "number";
    if (has(ts.TypeFlags.BigInt)) return "bigint";
    throw new Refusal(
      "unresolved-type",
      `has type ${checker.typeToString(type)}, which cannot be checked. Use string.`,
    );
  });
  return { parts: [...type.texts], holes };
}

/** The shape of a primitive, with or without brands. Undefined for every other type. */
export function primitiveShapeOf(context: Context, type: TS.Type): Shape | undefined {
  const { TypeFlags } = context.ts;
  for (const core of intersectionMembers(type)) {
    if (core.flags & TypeFlags.NumberLike) return numericShape(context, "number", core, type);
    if (core.flags & TypeFlags.BigIntLike) return numericShape(context, "bigint", core, type);
    if (core.flags & TypeFlags.Null) return { kind: "null" };
    if (core.flags & TypeFlags.VoidLike) return { kind: "undefined" };
    if (core.flags & TypeFlags.BooleanLiteral) {
      return { kind: "boolean", only: context.checker.typeToString(core) === "true" };
    }
    if (core.flags & TypeFlags.StringMapping) {
      const name = context.checker.typeToString(core);
      throw new Refusal("unpackable-type", `has type ${name}, which cannot be checked. Use string.`);
    }
    if (core.flags & TypeFlags.StringLike) {
      const isTemplate = core.flags & TypeFlags.TemplateLiteral;
      const extent = extentOf(context, type);
      return {
        kind: "string",
        literals: core.isStringLiteral() ? [core.value] : [],
        templates: isTemplate ? [templateOf(context, core as TS.TemplateLiteralType)] : [],
        extent,
      };
    }
  }
  return undefined;
}

function mergeNumerics(shapes: NumericShape[]): NumericShape {
  const { kind } = shapes[0]!;
  if (shapes.some(({ ranges, literals }) => ranges.length + literals.length === 0)) {
    return { kind, width: undefined, ranges: [], literals: [] };
  }
  const ranges = [...new Set(shapes.flatMap((shape) => shape.ranges))].sort();
  const fits = (literal: string, width: Width): boolean => fitsWidth(literalValue(literal), width);
  const literals = [...new Set(shapes.flatMap((shape) => shape.literals))]
    .filter((literal) => !ranges.some((range) => fits(literal, range)))
    .sort((left, right) => (literalValue(left) < literalValue(right) ? -1 : 1));
  // `i16 | 0` is still i16; `i16 | u32` is a plain number.
  const [width, other] = new Set(shapes.flatMap((shape) => shape.width ?? []));
  const isOneWidth = width && !other && literals.every((literal) => fits(literal, width));
  return { kind, width: isOneWidth ? width : undefined, ranges, literals };
}

export function mergeStrings(shapes: StringShape[]): StringShape {
  const isAnyString = shapes.some(({ literals, templates }) => literals.length + templates.length === 0);
  // A plain literal takes the extent of its neighbours.
  const extents = new Set(
    shapes
      .filter((shape) => shape.extent !== undefined || shape.literals.length === 0)
      .map(({ extent }) => extent),
  );
  const templates = shapes.flatMap((shape) => shape.templates);
  return {
    kind: "string",
    literals: isAnyString ? [] : [...new Set(shapes.flatMap((shape) => shape.literals))].sort(),
    templates: isAnyString
      ? []
      : templates.sort((left, right) => byCodeUnit(JSON.stringify(left), JSON.stringify(right))),
    extent: extents.size > 1 ? "mixed" : [...extents][0],
  };
}

/** A plain literal takes the wrappers of its neighbours, if it fits them. */
function mergeLayers(shapes: readonly Shape[]): readonly Layer[] | undefined {
  const layers = shapes.find((shape) => shape.layers)?.layers;
  if (!layers) return undefined;
  const fits = (literal: string): boolean =>
    layers.every(
      (layer) => layer.kind !== "bits" || !/^[-\d]/.test(literal) || fitsBits(literalValue(literal), layer),
    );
  const isAlike = (shape: Shape): boolean =>
    shape.layers
      ? JSON.stringify(shape.layers) === JSON.stringify(layers)
      : (literalsOf(shape)?.every(fits) ?? false);
  return shapes.every(isAlike)
    ? layers
    : [
        unclear(
          "is a union of values that have different wrappers",
          "Narrow it first, or put one wrapper around the union",
        ),
      ];
}

/** One shape for union members that are all of one scalar kind. */
export function mergeScalars(shapes: Shape[]): Shape {
  if (shapes.every((shape) => keyOf(shape) === keyOf(shapes[0]!))) return shapes[0]!;
  const layers = mergeLayers(shapes);
  return layers ? withLayers(mergeValues(shapes), layers) : mergeValues(shapes);
}

function mergeValues(shapes: Shape[]): Shape {
  const first = shapes[0]!;
  switch (first.kind) {
    case "number":
    case "bigint":
      return mergeNumerics(shapes as NumericShape[]);
    case "string":
      return mergeStrings(shapes as StringShape[]);
    case "bytes": {
      const isOneExtent = shapes.every((shape) => shape.kind === "bytes" && shape.extent === first.extent);
      const isBuffer = shapes.every((shape) => shape.kind === "bytes" && shape.isBuffer);
      return { kind: "bytes", isBuffer, extent: isOneExtent ? first.extent : "mixed" };
    }
    case "date":
      return { kind: "date" };
    default:
      return { kind: "boolean" } satisfies BooleanShape;
  }
}
