import type TS from "typescript";
import type { Layer } from "../../model/shape.js";
import type { PrefixWidth } from "../../runtime/markers.js";
import { PREFIXES } from "../../runtime/layouts/prefixes.js";
import { perProgram, type Context } from "../context.js";
import { typeArgumentsOf } from "./builtins.js";
import { encodingOf, extentOf, extentsOf, intersectionMembers, markerOf, unionMembers } from "./markers.js";

// Reads the wrappers of src/runtime/wrappers.ts off a type that is not a union.

/** A `Tagged` needs the shapes of its arguments, which only a walk over types can make. */
export interface WrittenTag {
  readonly kind: "written-tag";
  readonly union: TS.Type;
  readonly tag: TS.Type;
}

export type WrittenLayer = Layer | WrittenTag;

export function unclear(problem: string, fix: string): Layer {
  return { kind: "unclear", problem, fix };
}

function wholeNumberOf(type: TS.Type | undefined, least: number, greatest = 2 ** 31): number | undefined {
  const value = type?.isNumberLiteral() ? type.value : NaN;
  return Number.isInteger(value) && value >= least && value <= greatest ? value : undefined;
}

function textOf(type: TS.Type | undefined): string | undefined {
  return (type?.isStringLiteral() && type.value) || undefined;
}

function layerFrom(context: Context, marker: TS.Type): WrittenLayer {
  const { TypeFlags } = context.ts;
  const [kindType, inner, first, second] = typeArgumentsOf(context, marker);
  const kind = textOf(kindType);
  const allows = (flag: TS.TypeFlags): boolean => unionMembers(inner!).some(({ flags }) => flags & flag);
  const needs = (name: string, what: string): Layer =>
    unclear(`is ${name} with no single ${what}`, "Give it one, as a literal type");
  const name = textOf(first);
  switch (kind) {
    case "framed":
    case "prefixed": {
      const add = wholeNumberOf(second, -(2 ** 31));
      if (!name || !Object.hasOwn(PREFIXES, name) || add === undefined)
        return needs(kind === "framed" ? "Framed" : "Prefixed", "prefix, or whole number to add");
      return { kind, prefix: name as PrefixWidth, add, nullable: allows(TypeFlags.Null) };
    }
    case "tagged":
      return { kind: "written-tag", union: inner!, tag: first! };
    case "padded": {
      const multiple = wholeNumberOf(first, 1);
      return multiple ? { kind, multiple } : needs("Padded", "whole size from 1");
    }
    case "bits": {
      const [size, sign] = [wholeNumberOf(first, 1, 32), textOf(second)];
      return size && sign
        ? { kind, size, signed: sign === "signed" }
        : needs("Bits", "size from 1 to 32, or sign");
    }
    case "counted":
      return name ? { kind, field: name } : needs("Counted", "field");
    case "checksummed": {
      const size = wholeNumberOf(second, 1);
      return name && size ? { kind, name, size } : needs("Checksummed", "name, or whole size from 1");
    }
    case "custom":
      return name
        ? { kind, name, nullable: allows(TypeFlags.Null), optional: allows(TypeFlags.Undefined) }
        : needs("Custom", "name");
    default:
      return unclear(
        "has a wrapper that the build cannot read",
        "Put the wrapper around the mapped type, not inside it, and use one version of the package",
      );
  }
}

/** What the markers that hold no `Layer` say, beyond a width and an extent. */
function innermostLayersOf(context: Context, type: TS.Type): Layer[] {
  const { TypeFlags } = context.ts;
  const has = (flag: TS.TypeFlags): boolean => intersectionMembers(type).some(({ flags }) => flags & flag);
  const [extent, encoding] = [extentOf(context, type), encodingOf(context, type)];
  if (encoding && has(TypeFlags.BigIntLike)) return [{ kind: "varint", zigzag: encoding === "zigzag" }];
  if (extent !== undefined && has(TypeFlags.BooleanLike))
    return [{ kind: "sized", size: typeof extent === "number" ? extent : 0 }];
  return typeof extent === "number" && extentsOf(context, type).includes("nul")
    ? [{ kind: "terminated" }]
    : [];
}

/** A `Prefixed` that says no more than the extent does is left out, and so is a repeat of one. */
function withoutPlainPrefix(layers: readonly WrittenLayer[]): WrittenLayer[] {
  const [first, ...others] = layers.filter(({ kind }) => kind === "prefixed");
  if (first?.kind !== "prefixed") return [...layers];
  if (others.some((other) => JSON.stringify(other) !== JSON.stringify(first)))
    return [unclear("has no single prefix or size", "Use one Prefixed, or put Framed around the other")];
  const isPlain = first === layers[0] && first.add === 0 && !first.nullable;
  return layers.filter((layer) => layer.kind !== "prefixed" || (layer === first && !isPlain));
}

function conflictIn(
  context: Context,
  type: TS.Type,
  markers: readonly TS.Type[],
  layers: readonly WrittenLayer[],
): Layer[] {
  const custom = layers.findLastIndex(({ kind }) => kind === "custom");
  const outside = (kind: string): number =>
    layers.slice(custom + 1).filter((layer) => layer.kind === kind).length;
  if (custom < 0) {
    const isRepeated = outside("bits") > 1 || outside("counted") > 1;
    return isRepeated ? [unclear("is Bits or Counted twice", "Use one of the two")] : [];
  }
  const inner = unionMembers(typeArgumentsOf(context, markers[custom]!)[1]!);
  const gainsExtent =
    extentOf(context, type) !== undefined && inner.every((each) => extentOf(context, each) === undefined);
  return gainsExtent || outside("bits") + outside("counted") > 0
    ? [
        unclear(
          "is Custom, and has a length or size besides",
          "Let its functions write that, or put Framed around it",
        ),
      ]
    : [];
}

const NONE: readonly WrittenLayer[] = [];

/** Innermost first. */
export const layersOf = perProgram((context, type: TS.Type): readonly WrittenLayer[] => {
  const { TypeFlags } = context.ts;
  if (!(type.flags & (TypeFlags.Intersection | TypeFlags.Object))) return NONE;
  const markers = markerOf(context, type, "layer")?.flatMap(intersectionMembers) ?? [];
  const written = markers.map((marker) => layerFrom(context, marker));
  return [
    ...innermostLayersOf(context, type),
    ...withoutPlainPrefix(written),
    ...conflictIn(context, type, markers, written),
  ];
});

export function isWrapped(context: Context, type: TS.Type): boolean {
  return unionMembers(type).some((member) => layersOf(context, member).length > 0);
}

/** Equal for types whose outermost parts have the same wrappers. */
export function layersKeyOf(context: Context, type: TS.Type): string {
  const { ts, checker } = context;
  const spell = (layer: WrittenLayer): string =>
    layer.kind === "written-tag"
      ? checker.typeToString(layer.tag, undefined, ts.TypeFormatFlags.NoTruncation)
      : JSON.stringify({ ...layer, nullable: undefined, optional: undefined });
  return layersOf(context, type).map(spell).join();
}
