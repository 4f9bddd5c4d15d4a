import type TS from "typescript";
import type { HandlerChoice } from "../../model/plan.js";
import { tagOf } from "../../model/shape-queries.js";
import { WIDTH_SIZES } from "../../model/sizes.js";
import type { Tag } from "../../runtime/signatures.js";
import type { Context } from "../context.js";
import { Refusal } from "../diagnostics.js";
import {
  builtinNameOf,
  isUnresolved,
  objectFlagsOf,
  TYPED_ARRAY_WIDTHS,
  typeArgumentsOf,
} from "../types/builtins.js";
import { layersKeyOf } from "../types/layers.js";
import { extentOf, intersectionMembers, propertyType, unionMembers, widthOf } from "../types/markers.js";
import { primitiveShapeOf } from "../types/scalar-shape.js";
import { shapeOf } from "../types/shape-of.js";
import { elementsOf, withoutMarkers } from "../types/tuple-elements.js";

const DEEPEST_COMPARED = 8;

/** The types that stand in the same place inside a value and inside a handler's parameter. */
function innerPairs(context: Context, value: TS.Type, taken: TS.Type): [TS.Type | undefined, TS.Type][] {
  const { ts, checker } = context;
  const takenElements = elementsOf(context, taken);
  if (takenElements) {
    const at = (index: number): TS.Type => (takenElements[index] ?? takenElements.at(-1))!.item;
    return elementsOf(context, value)?.map(({ item }, index) => [item, at(index)]) ?? [];
  }
  if (builtinNameOf(context, taken)) {
    const valueArguments = typeArgumentsOf(context, value);
    return typeArgumentsOf(context, taken).map((argument, index) => [valueArguments[index], argument]);
  }
  if (!(taken.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) || primitiveShapeOf(context, taken))
    return [];
  const properties = checker
    .getPropertiesOfType(taken)
    .filter((property) => !(property.flags & ts.SymbolFlags.Method));
  const pairs = properties.map((property): [TS.Type | undefined, TS.Type] => [
    propertyType(context, value, property.name),
    checker.getTypeOfSymbol(property),
  ]);
  const indexed = taken.getStringIndexType();
  const values = [
    value.getStringIndexType(),
    ...value.getProperties().map((each) => checker.getTypeOfSymbol(each)),
  ];
  return indexed
    ? [...pairs, ...values.map((each): [TS.Type | undefined, TS.Type] => [each, indexed])]
    : pairs;
}

/** The type itself, then the classes and interfaces that it extends, nearest first. */
function lineageOf(context: Context, type: TS.Type): TS.Symbol[] {
  const isReference = objectFlagsOf(context, type) & context.ts.ObjectFlags.Reference;
  const declared = isReference ? (type as TS.TypeReference).target : type;
  // A mixin's base is an intersection.
  if (declared.isIntersection()) return declared.types.flatMap((part) => lineageOf(context, part));
  if (!declared.isClassOrInterface()) return [];
  return [declared.symbol, ...(declared.getBaseTypes() ?? []).flatMap((base) => lineageOf(context, base))];
}

/** `class NotFound extends Error {}` has the members of a `TypeError`, but no `TypeError` is one. */
function isOtherClass(context: Context, taken: TS.Type, value: TS.Type): boolean {
  const { SymbolFlags } = context.ts;
  // The built-in classes are each an interface and a variable.
  const isClass = (type: TS.Type): boolean =>
    !type.isIntersection() &&
    lineageOf(context, type).length > 0 &&
    (type.symbol.flags & (SymbolFlags.Class | SymbolFlags.Variable)) !== 0;
  if (!isClass(taken) || !isClass(value) || /^(Object|Function)$/.test(builtinNameOf(context, taken) ?? ""))
    return false;
  const implemented = (symbol: TS.Symbol): TS.Symbol[] =>
    ((symbol.valueDeclaration as TS.ClassDeclaration | undefined)?.heritageClauses ?? [])
      .flatMap(({ types }) => [...types])
      .flatMap((base) => lineageOf(context, context.checker.getTypeAtLocation(base)));
  return !lineageOf(context, value).some(
    (symbol) => symbol === taken.symbol || implemented(symbol).includes(taken.symbol),
  );
}

/** Assignability, less its conveniences: a plain value gains no width, enum, extent or wrapper, and `any` fits nothing. */
function takes(context: Context, taken: TS.Type, value: TS.Type, depth = 0): boolean {
  const { ts, checker } = context;
  if (taken === value || taken.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return true;
  if (value.flags & ts.TypeFlags.Any || !checker.isTypeAssignableTo(value, taken)) return false;
  if (depth > DEEPEST_COMPARED || value.flags & ts.TypeFlags.Never) return true;
  if (value.isUnion()) return value.types.every((member) => takes(context, taken, member, depth));
  if (taken.isUnion()) return taken.types.some((member) => takes(context, member, value, depth));
  const isEnum = (type: TS.Type): boolean =>
    intersectionMembers(type).some((part) => part.flags & ts.TypeFlags.EnumLike);
  if (widthOf(context, taken) && !widthOf(context, value)) return false;
  if ((isEnum(taken) && !isEnum(value)) || isOtherClass(context, taken, value)) return false;
  if (extentOf(context, taken) !== undefined && extentOf(context, value) === undefined) return false;
  if (!["", layersKeyOf(context, value)].includes(layersKeyOf(context, taken))) return false;
  return innerPairs(context, value, taken).every(
    ([inner, innerTaken]) => !inner || takes(context, innerTaken, inner, depth + 1),
  );
}

function leastBy<T>(items: T[], measure: (item: T) => number): T[] {
  const least = Math.min(...items.map(measure));
  return items.filter((item) => measure(item) === least);
}

/** The checker makes an intersection anew for each alias that names it, as for `varint` and `varint<u32>`. */
function isSameType(left: TS.Type, right: TS.Type): boolean {
  const [own, other] = [intersectionMembers(left), intersectionMembers(right)];
  return own.length === other.length && own.every((part, index) => part === other[index]);
}

function bestHandlers(context: Context, handlers: readonly TS.Type[], value: TS.Type): number[] {
  const matching = [...handlers.keys()].filter((index) => takes(context, handlers[index]!, value));
  const exact = matching.filter((index) => isSameType(handlers[index]!, value));
  if (exact.length > 0) return exact;

  const isWiderThan = (wide: number, narrow: number): boolean =>
    takes(context, handlers[wide]!, handlers[narrow]!) && !takes(context, handlers[narrow]!, handlers[wide]!);
  const specific = matching.filter((index) => !matching.some((other) => isWiderThan(index, other)));
  // Neither of i16 and u32 holds the other, but for a u8 the first is the narrower.
  const widths = specific.map((index) => widthOf(context, handlers[index]!));
  if (widths.every((width) => width))
    return leastBy(specific, (index) => WIDTH_SIZES[widths[specific.indexOf(index)]!]);
  // Classes with the same members are the same to the checker, so ancestry settles those ties.
  if (!specific.every((index) => takes(context, handlers[index]!, handlers[specific[0]!]!))) return specific;
  const lineage = lineageOf(context, value);
  return leastBy(specific, (index) => lineage.indexOf(handlers[index]!.symbol) >>> 0);
}

/** A handler can take what no format can, so the tag looks only at the outermost type. */
function looseTagOf(context: Context, marked: TS.Type): Tag {
  const { ts, checker } = context;
  if (unionMembers(marked).every((member) => primitiveShapeOf(context, member)))
    return tagOf(shapeOf(context, marked));
  if (marked.isUnion() || marked.flags & ts.TypeFlags.Unknown) return "union";
  const type = withoutMarkers(context, marked);
  const name = builtinNameOf(context, type) ?? "";
  if (checker.isTupleType(type)) return "tuple";
  if (checker.isArrayType(type) || TYPED_ARRAY_WIDTHS.has(name)) return "array";
  if (name === "Uint8Array" || name === "Buffer") return "bytes";
  if (name === "Date") return "date";
  return /^(Readonly)?Map$/.test(name) ? "map" : /^(Readonly)?Set$/.test(name) ? "set" : "object";
}

export function chooseHandler(context: Context, handlers: readonly TS.Type[], value: TS.Type): HandlerChoice {
  const { ts, checker } = context;
  // These have the same refusals as in a packet.
  if (value.flags & ts.TypeFlags.Any || isUnresolved(context, value)) shapeOf(context, value);
  const best = bestHandlers(context, handlers, value);
  if (best.length === 1) return { kind: "handler", index: best[0]!, tag: looseTagOf(context, value) };

  const list = (indexes: number[]): string =>
    indexes.map((index) => checker.typeToString(handlers[index]!)).join("; ");
  const name = checker.typeToString(value);
  if (best.length > 1) {
    throw new Refusal(
      "tied-handlers",
      `has type ${name}, which these handlers take equally well: ${list(best)}. Keep one handler for exactly this type, or convert the value.`,
    );
  }
  const isPlainNumber = value.flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.BigIntLike);
  const fix = isPlainNumber
    ? "A plain number never goes to a width: convert it as in i32(value), or add a handler"
    : value.isUnion()
      ? "Narrow it first, or add a handler for the whole union"
      : "Add a handler for it, or one of unknown as the catch-all";
  throw new Refusal(
    "no-handler",
    `has type ${name}, which no handler takes. The handlers take: ${list([...handlers.keys()])}. ${fix}.`,
  );
}
