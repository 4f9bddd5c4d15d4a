import type TS from "typescript";
import { tagPlacesOf } from "../../model/formats/layout/tags.js";
import type { Element, Field, Layer, ObjectShape, Place, Shape, StringShape } from "../../model/shape.js";
import { allows, isScalar, keyOf, membersOf, unionOf } from "../../model/shape-queries.js";
import { compareMembers } from "../../model/union-order.js";
import { perProgram, type Context } from "../context.js";
import { keyStep, Refusal, within } from "../diagnostics.js";
import {
  builtinNameOf,
  isUnresolved,
  objectFlagsOf,
  TYPED_ARRAY_WIDTHS,
  typeArgumentsOf,
  withoutNoInfer,
} from "./builtins.js";
import { isBrand, isConstant } from "./brands.js";
import { hasNamedDeclaration } from "./field-order.js";
import { layersOf, unclear, type WrittenLayer } from "./layers.js";
import { builtinBeforeMapping, restoredField } from "./mapped-fields.js";
import { extentOf, intersectionMembers, markerOf, unionMembers } from "./markers.js";
import { dataPropertiesOf, isPrivate, refuseMappedMarker } from "./object-members.js";
import { mergeScalars, mergeStrings, primitiveShapeOf } from "./scalar-shape.js";
import { elementsOf, renamedBuiltinOf, withoutMarkers } from "./tuple-elements.js";

/** A type such as `Grow<T> = { next: Grow<[T]> }` never repeats, so only limits can stop the walk. */
const DEEPEST_TYPE = 200;
const MOST_TYPES = 20_000;

/**
 * What a shape is made for.
 * - "bytes": every part has a concrete type.
 * - "checks", for `is` and `cast`: a part may be `unknown`, and an absent key differs from an undefined one.
 * - "json": a part may be `unknown`, and a key that allows undefined may be absent.
 * - "json value", which is only written: a part may be `{}` or `object`, but not `unknown`.
 */
export type Purpose = "bytes" | "checks" | "json" | "json value";

const finishedShapes = perProgram<TS.Program, Record<Purpose, Map<TS.Type, Shape>>>(() => ({
  bytes: new Map(),
  checks: new Map(),
  json: new Map(),
  "json value": new Map(),
}));

function isAnyOrUnknown({ ts }: Context, type: TS.Type): boolean {
  return (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
}

const UNKNOWN_BYTES =
  "so its bytes cannot be known. Give it a concrete type, or check it against one with cast<T>(value).";

const UNTYPED_PROBLEMS: Readonly<Record<Purpose, string>> = {
  bytes: UNKNOWN_BYTES,
  checks: UNKNOWN_BYTES,
  json: "so nothing would be checked. Give it a concrete type, or use JSON.parse and JSON.stringify for it.",
  "json value":
    "which may hold what JSON cannot carry. Give it a concrete type, or object if it may be any object: that is checked when it is written.",
};

function untypedRefusal({ checker }: Context, type: TS.Type, purpose: Purpose): Refusal {
  return new Refusal("untyped-value", `has type ${checker.typeToString(type)}, ${UNTYPED_PROBLEMS[purpose]}`);
}

/** The shape of a type. Throws a Refusal with the path to the part that cannot be packed. */
export function shapeOf(context: Context, type: TS.Type, purpose: Purpose = "bytes"): Shape {
  // A check that every value passes is a mistake.
  if (isAnyOrUnknown(context, type)) throw untypedRefusal(context, type, purpose);
  const finished = finishedShapes(context, context.program)[purpose];
  return finished.get(type) ?? new ShapeWalk(context, finished, purpose).run(type);
}

/** The shape that `is` and `cast` test. */
export function checkedShapeOf(context: Context, type: TS.Type): Shape {
  return shapeOf(context, type, "checks");
}

/** The shape of JSON for the members of a union, or for a type that may be `unknown` as a whole. */
export function jsonUnionOf(context: Context, types: TS.Type | readonly TS.Type[]): Shape {
  return new ShapeWalk(context, finishedShapes(context, context.program).json, "json").run(types);
}

export type TypeBindings = ReadonlyMap<TS.Type, TS.Type>;

/** The shape of a generic type such as `T[]`, with its type parameters put in. It refuses those that need the checker to do that. */
export function boundShapeOf(
  context: Context,
  type: TS.Type,
  bindings: TypeBindings,
  purpose: Purpose,
): Shape {
  return new ShapeWalk(context, new Map(), purpose, bindings).run(type);
}

export function orUndefined(shape: Shape): Shape {
  if (allows(shape, "undefined")) return shape;
  return unionOf([...membersOf(shape), { kind: "undefined" } as const].sort(compareMembers));
}

const refusals = perProgram<TS.Program, Map<TS.Type, Refusal | undefined>>(() => new Map());

/** Why bytes cannot carry a type, if they cannot. */
function refusalOf(context: Context, type: TS.Type): Refusal | undefined {
  const known = refusals(context, context.program);
  if (known.has(type)) return known.get(type);
  known.set(type, undefined);
  try {
    new ShapeWalk(context, new Map()).run(type);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    known.set(type, error);
  }
  return known.get(type);
}

/** Why bytes cannot carry a `Custom` type without its functions, if they cannot. */
function complaintAbout(context: Context, type: TS.Type): string | undefined {
  const refusal = refusalOf(context, type);
  if (!refusal || refusal.name === "unresolved-type") return undefined;
  return `${refusal.path && `has ${refusal.path}, which `}${refusal.message}`;
}

/** `Readonly` takes a built-in or a marked array apart into its methods, and changes nothing of its bytes. */
function withoutReadonly(context: Context, type: TS.Type): TS.Type {
  const [inner] = (type.aliasSymbol?.name === "Readonly" && type.aliasTypeArguments) || [];
  const isWhole = (member: TS.Type): boolean =>
    !!(
      elementsOf(context, member) ??
      builtinNameOf(context, withoutMarkers(context, member)) ??
      primitiveShapeOf(context, member)
    );
  return inner && unionMembers(inner).every(isWhole) ? inner : type;
}

/** The type `{}` takes any value. It is written as `Record<string, never>`, so that one with keys is refused, not emptied. */
const EMPTY_OBJECT: Omit<ObjectShape, "kind"> = {
  fields: [],
  ordered: true,
  index: { key: { kind: "string", literals: [], templates: [] }, value: unionOf([]) },
};

/** A container whose members are still to be visited. */
interface Pending {
  /** The steps from the root to it. */
  readonly path: readonly string[];
  readonly fill: () => void;
}

/**
 * Breadth first, so that depth means distance from the root, however many types refer to each other.
 * Nothing is shared until the whole walk has succeeded: a refusal would leave cycles half built.
 */
class ShapeWalk {
  private readonly started = new Map<TS.Type, Shape>();
  private readonly pending: Pending[] = [];
  private readonly unsorted: Shape[][] = [];
  /** What needs the members of every container. */
  private readonly finishing: (() => void)[] = [];
  /** The steps to the type being visited. */
  private path: readonly string[] = [];

  constructor(
    private readonly context: Context,
    private readonly finished: Map<TS.Type, Shape>,
    private readonly purpose: Purpose = "bytes",
    private readonly bindings?: TypeBindings,
  ) {}

  private get isJson(): boolean {
    return this.purpose === "json" || this.purpose === "json value";
  }

  run(type: TS.Type | readonly TS.Type[]): Shape {
    const shape = "flags" in type ? this.visit(type) : this.unionOfTypes(type);
    for (const { path, fill } of this.pending) {
      this.path = path;
      within(path.join(""), fill);
    }
    for (const members of this.unsorted) members.sort(compareMembers);
    for (const finish of this.finishing) finish();
    for (const [each, eachShape] of this.started) this.finished.set(each, eachShape);
    return shape;
  }

  private visit(wrapped: TS.Type): Shape {
    const type = withoutReadonly(this.context, withoutNoInfer(this.context, wrapped));
    const known = this.finished.get(type) ?? this.started.get(type) ?? this.bound(type);
    if (known) return known;
    if (this.path.length > DEEPEST_TYPE || this.started.size > MOST_TYPES) {
      throw new Refusal(
        "endless-type",
        "has a type that grows without end. Make it refer to itself with the same type arguments.",
      );
    }
    const base = renamedBuiltinOf(this.context, type);
    if (base && !this.context.checker.isArrayType(base)) return this.visit(base);
    const mappedBuiltin = builtinBeforeMapping(this.context, type);
    if (mappedBuiltin) return this.mappedBuiltin(type, mappedBuiltin);
    const layers = layersOf(this.context, type);
    const shape = layers.length > 0 ? this.wrapped(type, layers) : this.build(type);
    this.started.set(type, shape);
    return shape;
  }

  private bound(type: TS.Type): Shape | undefined {
    const { context, bindings } = this;
    if (!bindings) return undefined;
    const { ts, checker } = context;
    const argument = bindings.get(type);
    if (argument) return shapeOf(context, argument, this.purpose);
    // `[...T]` and `{ [K in keyof T]: X }` would pass for types that are already whole.
    const isSpread =
      checker.isTupleType(type) &&
      (type as TS.TupleTypeReference).target.combinedFlags & ts.ElementFlags.Variadic;
    const isMapping = objectFlagsOf(context, type) & ts.ObjectFlags.Mapped && !type.aliasSymbol;
    if (isSpread || isMapping) throw new Refusal("unresolved-type", "depends on a type parameter.");
    return undefined;
  }

  private mappedBuiltin(type: TS.Type, builtin: TS.Type): Shape {
    const shape = this.builtin(builtin) ?? this.object(type);
    const isWrapped = markerOf(this.context, type, "extent") ?? markerOf(this.context, type, "layer");
    const lost = unclear(
      "has a wrapper that a mapped type has taken apart",
      "Cast the value to the type that it was declared with",
    );
    return isWrapped ? Object.assign(shape, { layers: [lost] }) : shape;
  }

  private wrapped(type: TS.Type, written: readonly WrittenLayer[]): Shape {
    const { context } = this;
    const custom = written.findLastIndex(({ kind }) => kind === "custom");
    const opaque =
      custom >= 0 && !primitiveShapeOf(context, type) ? complaintAbout(context, type) : undefined;
    const name = opaque && withoutMarkers(context, type).getSymbol()?.name;
    const shape: Shape = opaque
      ? { kind: "object", name, fields: [], ordered: true, opaque }
      : this.build(type);
    const tagged: Place[] = [];
    const layerOf = (layer: WrittenLayer): Layer => {
      if (layer.kind !== "written-tag") return layer;
      const tag = this.visit(layer.tag);
      if (!isScalar(tag) || !["number", "bigint", "string", "boolean"].includes(tag.kind))
        return unclear("is Tagged by no single type", "Use a width, Bits, a string type or boolean");
      // A scalar is compared as soon as it is made, so it must be whole by then.
      if (isScalar(shape)) return { kind: "tagged", tag, places: [[]] };
      const places: Place[] = [];
      const union = this.visit(layer.union);
      this.finishing.push(() =>
        tagged.push(...Object.assign(places, tagPlacesOf(shape, union, tag, tagged))),
      );
      return { kind: "tagged", tag, places };
    };
    const own = shape.kind === "object" ? (shape.layers ?? []) : [];
    return Object.assign(shape, { layers: [...own, ...written.slice(opaque ? custom : 0).map(layerOf)] });
  }

  /** Several types are the members of a union. */
  private member(step: string, type: TS.Type | readonly TS.Type[], optional = false): Shape {
    const outer = this.path;
    this.path = [...outer, step];
    const shape = within(step, () => ("flags" in type ? this.visit(type) : this.unionOfTypes(type)));
    this.path = outer;
    // Without strictNullChecks, the checker leaves `undefined` out of an optional member.
    return optional && !allows(shape, "undefined")
      ? this.union([...membersOf(shape), { kind: "undefined" }])
      : shape;
  }

  private build(type: TS.Type): Shape {
    const { ts, checker } = this.context;
    if (type.flags & ts.TypeFlags.Never) return unionOf([]);
    if (type.isUnion()) return this.unionOfTypes(type.types);
    if (isUnresolved(this.context, type)) {
      const [annotation, codec] = this.isJson
        ? ["Variadic<T, typeof json>", "json.codec"]
        : ["Variadic<T>", "codec"];
      throw new Refusal(
        "unresolved-type",
        `has type ${checker.typeToString(type)}, which only the caller knows. Take such values as a rest parameter of type ${annotation} and spread it, add a parameter such as valueCodec = ${codec}<T>() and use that, or use a concrete type.`,
      );
    }
    const primitive = primitiveShapeOf(this.context, type);
    if (primitive) return primitive;
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive))
      return this.untyped(type, type.flags & ts.TypeFlags.NonPrimitive ? "any object" : "anything");
    const [carrier, verb] = this.isJson ? ["JSON", "Send"] : ["bytes", "Pack"];
    if (intersectionMembers(type).some((part) => part.flags & ts.TypeFlags.ESSymbolLike)) {
      throw new Refusal(
        "unpackable-type",
        `is a symbol, which ${carrier} cannot carry. ${verb} a string or a number that stands for it.`,
      );
    }
    if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) {
      throw new Refusal(
        "unpackable-type",
        `is a function, which ${carrier} cannot carry. ${verb} its result, or leave it out.`,
      );
    }
    return this.builtin(type) ?? this.object(type);
  }

  private untyped(type: TS.Type, takes: ObjectShape["takes"]): Shape {
    const { context, purpose } = this;
    if (purpose === "bytes" || (purpose === "json value" && takes === "anything"))
      throw untypedRefusal(context, type, purpose);
    return { kind: "object", name: context.checker.typeToString(type), fields: [], ordered: true, takes };
  }

  /** Under `exactOptionalPropertyTypes`, what `?` adds is another `undefined` than the one that can be written. */
  private isExact(type: TS.Type, optional: boolean): true | undefined {
    const { checker, program } = this.context;
    const isOptionalExact =
      program.getCompilerOptions().exactOptionalPropertyTypes &&
      !unionMembers(type).includes(checker.getUndefinedType());
    if (!optional) return this.purpose === "checks" || undefined;
    const isRead = this.purpose === "checks" || this.purpose === "json";
    return (isRead && isOptionalExact && !isAnyOrUnknown(this.context, type)) || undefined;
  }

  private unionOfTypes(types: readonly TS.Type[]): Shape {
    return this.union(types.flatMap((member) => membersOf(this.visit(member))));
  }

  private union(shapes: Shape[]): Shape {
    const members: Shape[] = [...new Set(shapes.filter((shape) => !isScalar(shape)))];
    for (const kind of new Set(shapes.filter(isScalar).map((shape) => shape.kind))) {
      members.push(mergeScalars(shapes.filter((shape) => shape.kind === kind)));
    }
    this.unsorted.push(members);
    return unionOf(members);
  }

  /** Its members come later, so that they can refer back to it. */
  private container<Kind extends Shape["kind"]>(
    kind: Kind,
    members: () => Omit<Shape & { kind: Kind }, "kind">,
  ): Shape {
    const shape = { kind } as Shape;
    this.pending.push({ path: this.path, fill: () => Object.assign(shape, members()) });
    return shape;
  }

  private builtin(type: TS.Type): Shape | undefined {
    const { context } = this;
    const [core, other] = type.isIntersection()
      ? type.types.filter((part) => !isBrand(context, part))
      : [type];
    if (!core || other) return undefined;
    const extent = extentOf(context, type);
    const [first, second] = typeArgumentsOf(context, core);
    const elements = elementsOf(context, core);
    if (elements && !context.checker.isTupleType(core)) {
      return this.container("array", () => ({ element: this.member("[]", elements[0]!.item), extent }));
    }
    if (elements) {
      if (extent !== undefined) {
        throw new Refusal(
          "unpackable-type",
          "is a tuple with a length prefix or size, which only arrays have. Use an array, or the tuple alone.",
        );
      }
      const visitElement = (element: Element<TS.Type>, index: number): Element => ({
        ...element,
        item: this.member(`[${index}]`, element.item, element.arity === "optional"),
        isExact: element.arity === "optional" ? this.isExact(element.item, true) : undefined,
      });
      return this.container("tuple", () => ({ elements: elements.map(visitElement) }));
    }
    const name = builtinNameOf(context, core) ?? "";
    if (name === "Date") return { kind: "date" };
    if (name === "Uint8Array" || name === "Buffer")
      return { kind: "bytes", isBuffer: name === "Buffer", extent };
    if (name === "Set" || name === "ReadonlySet") {
      return this.container("set", () => ({ element: this.member("[]", first!) }));
    }
    if (name === "Map" || name === "ReadonlyMap") {
      return this.container("map", () => ({
        key: this.member("[key]", first!),
        value: this.member("[value]", second!),
      }));
    }
    const width = TYPED_ARRAY_WIDTHS.get(name);
    if (!width) return undefined;
    const kind = name.startsWith("Big") ? "bigint" : "number";
    return {
      kind: "array",
      element: { kind, width, ranges: [width], literals: [] },
      typedArray: name,
      extent,
    };
  }

  private object(type: TS.Type): Shape {
    const { ts, checker } = this.context;
    refuseMappedMarker(this.context, type);
    const { properties, ordered, otherBrands, brandOf } = dataPropertiesOf(this.context, type, this.isJson);
    const indexes = checker.getIndexInfosOfType(type);
    const core = withoutMarkers(this.context, type);
    const symbol = core.getSymbol();
    const isNamed = symbol && symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class);
    const isLiteralValue = symbol && symbol.flags & ts.SymbolFlags.ObjectLiteral;
    const isEmpty = properties.length + indexes.length === 0 && !isNamed && !isLiteralValue;
    // What is left of `unknown` after a test for null has no symbol.
    if (isEmpty && (this.purpose !== "bytes" || !symbol)) return this.untyped(type, "any value");
    if (isEmpty && otherBrands.length === 0) return this.container("object", () => EMPTY_OBJECT);
    const restored = new Map(
      properties.map((property) => [property, restoredField(this.context, type, property)]),
    );
    const brands = this.purpose === "bytes" ? otherBrands : [];
    const alias = core.aliasTypeArguments ? undefined : core.aliasSymbol;
    const shape = this.container("object", () => ({
      name: isNamed ? symbol.name : alias?.name,
      fields: properties
        .map((property): Field => {
          const [own, brand] = [checker.getTypeOfSymbol(property), brandOf(property)];
          const optional = (property.flags & ts.SymbolFlags.Optional) !== 0 || brand !== undefined;
          const shape = this.member(keyStep(property.name), restored.get(property)?.members ?? own, optional);
          return {
            key: property.name,
            shape,
            optional,
            brand,
            isExact: brand ? undefined : this.isExact(own, optional),
          };
        })
        .concat(brands.map((brand) => this.brandField(brand))),
      ordered,
      readsSorted:
        (ordered && properties.length > 1 && !hasNamedDeclaration(this.context, type)) || undefined,
      index: indexes.length > 0 ? this.index(indexes) : undefined,
    }));
    const unrestored = properties.find((property) => restored.get(property)?.isWhole === false);
    const dataBrand = brands.find((brand) => brandOf(brand) === "inside" && this.looksLikeData(brand));
    const fault = unrestored
      ? unclear(
          `has the field ${unrestored.name}, whose wrapper a mapped type has lost`,
          "Cast the value to the type that it was mapped from, or declare the type that is meant",
        )
      : dataBrand &&
        unclear(
          `has the field ${dataBrand.name}, which is named like a brand but typed like data`,
          "Rename it if it is data, or make it optional if it is a brand",
        );
    return fault ? Object.assign(shape, { layers: [fault] }) : shape;
  }

  private isWritable(brand: TS.Symbol): boolean {
    const { context } = this;
    return !isPrivate(context, brand) && !refusalOf(context, context.checker.getTypeOfSymbol(brand));
  }

  private looksLikeData(brand: TS.Symbol): boolean {
    const { ts, checker } = this.context;
    const isRequired = !(brand.flags & ts.SymbolFlags.Optional);
    return isRequired && this.isWritable(brand) && !isConstant(this.context, checker.getTypeOfSymbol(brand));
  }

  /** Only the value can tell a brand from data. One that has the key has it written, or is refused. */
  private brandField(brand: TS.Symbol): Field {
    const type = this.context.checker.getTypeOfSymbol(brand);
    const shape = this.member(keyStep(brand.name), this.isWritable(brand) ? type : [], true);
    return { key: brand.name, shape, optional: true, brand: "beside" };
  }

  private index(indexes: readonly TS.IndexInfo[]): ObjectShape["index"] {
    const declared = indexes.map(({ keyType }) => this.member("[key]", keyType));
    const keys = declared.map((key): StringShape => {
      if (key.kind === "string") return key;
      return { kind: "string", literals: [], templates: [{ parts: ["", ""], holes: ["number"] }] };
    });
    const [value, ...others] = indexes.map(({ type }) => this.member("[value]", type));
    if (
      others.some(
        (other) => other !== value && !(isScalar(other) && isScalar(value!) && keyOf(other) === keyOf(value)),
      )
    ) {
      throw new Refusal(
        "unpackable-type",
        "has index signatures of different types. Use one index signature.",
      );
    }
    const isNumeric = declared.every(({ kind }) => kind === "number");
    const numbers = isNumeric ? (mergeScalars(declared) as Shape & { kind: "number" | "bigint" }) : undefined;
    return { key: mergeStrings(keys), numbers, value: value! };
  }
}
