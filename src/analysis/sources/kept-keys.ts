import type TS from "typescript";
import type { Element, Field, ObjectShape, Shape } from "../../model/shape.js";
import { byCodeUnit, isScalar, keyOf, membersOf, unionOf } from "../../model/shape-queries.js";
import { compareMembers } from "../../model/union-order.js";
import { keyStep, Refusal, refusalsIn, within } from "../diagnostics.js";
import { builtinNameOf, typeArgumentsOf } from "../types/builtins.js";
import { refuseOpaque } from "../types/format-rules.js";
import { unionMembers } from "../types/markers.js";
import { mergeScalars } from "../types/scalar-shape.js";
import { orUndefined, shapeOf, type Purpose } from "../types/shape-of.js";
import { elementsOf } from "../types/tuple-elements.js";
import { membersFor, placesIn } from "./fit.js";
import { coreOf, isObjectType, isSettled, objectIn } from "./members.js";
import type { ObjectSource, Source, Sources, Trail } from "./source.js";
import { isUnforeseen } from "./unforeseen.js";

// MessagePack names what it writes, so sources that differ can be written as their union. The merged type stays
// wherever it loses no key, and so do its widths.

const DEEPEST_MERGE = 32;

function unionOfShapes(shapes: readonly Shape[]): Shape {
  const all = shapes.flatMap(membersOf);
  const containers = new Map(all.filter((shape) => !isScalar(shape)).map((shape) => [keyOf(shape), shape]));
  const kinds = new Set(all.filter(isScalar).map(({ kind }) => kind));
  const scalars = [...kinds].map((kind) => mergeScalars(all.filter((shape) => shape.kind === kind)));
  return unionOf([...scalars, ...containers.values()].sort(compareMembers));
}

/** In a union of the two, their widths would merge, or an `own` value, even a faulty one, could pass for an `added`. */
function disturbs(added: Shape, own: Shape): boolean {
  const kindOf = ({ kind }: Shape): string => (kind === "tuple" ? "array" : kind);
  if (kindOf(added) !== kindOf(own)) return false;
  if (isScalar(added)) return [added, own].some((each) => "width" in each && each.width);
  if (added.kind !== "object" || own.kind !== "object" || own.index) return true;
  return added.fields.every(({ key, optional }) => optional || own.fields.some((field) => field.key === key));
}

export class KeptKeys {
  /** The pairs that are being compared, or were: a recursive type meets itself again. */
  private readonly verdicts = new Map<object, Map<TS.Type, boolean>>();
  private depth = 0;

  constructor(
    private readonly trail: Trail,
    private readonly purpose: Purpose,
  ) {}

  /** The shape of `merged`, with whatever it takes to write every key of `sources`, and what the checker left out. */
  shapeOf(sources: Sources, merged: TS.Type): Shape {
    const shape = this.withKeys(sources, merged);
    const added = sources.flatMap((source) => this.addedShapeOf(source, merged) ?? []);
    return added.length > 0 ? unionOfShapes([shape, ...added]) : shape;
  }

  private declaredShapeOf(type: TS.Type): Shape {
    return shapeOf(this.trail.context, type, this.purpose);
  }

  /** None if it cannot be written, or would disturb the other values. It is then refused when it comes. */
  private addedShapeOf(source: Source, merged: TS.Type): Shape | undefined {
    if (!isUnforeseen(source) || membersFor(this.trail, source, merged).length > 0) return undefined;
    try {
      const added = this.declaredShapeOf(source.type);
      const own = membersOf(this.declaredShapeOf(merged));
      return own.some((each) => disturbs(added, each)) ? undefined : refuseOpaque(added);
    } catch (error) {
      refusalsIn(error);
      return undefined;
    }
  }

  private withKeys(sources: Sources, merged: TS.Type): Shape {
    const { context } = this.trail;
    const losers = sources.filter((source) => this.losesKeys(source, merged));
    if (losers.length === 0) return this.declaredShapeOf(merged);
    const shapes = unionMembers(merged).flatMap((member) => {
      const own = losers.filter((source) => membersFor(this.trail, source, merged)[0] === member);
      const settled = own.filter((source) => isSettled(context, source));
      const others = own.filter((source) => !isSettled(context, source));
      const [deeper, wider] = [true, false].map((wanted) =>
        others.filter((source) => this.hasSameKeys(source, member) === wanted),
      );
      return [
        deeper!.length > 0 ? this.deepened(deeper!, member) : this.declaredShapeOf(member),
        ...settled.map(({ type }) => this.declaredShapeOf(type)),
        ...wider!.map((source) => this.objectShape([objectIn(this.trail, source)!], member)),
      ];
    });
    return unionOfShapes(shapes);
  }

  private losesKeys(source: Source, merged: TS.Type): boolean {
    const { context } = this.trail;
    if (source.kind === "declared" && !isObjectType(context, source.type)) return false;
    const members = membersFor(this.trail, source, merged);
    return members.length > 0 && !members.some((member) => this.keeps(member, source));
  }

  private keeps(member: TS.Type, source: Source): boolean {
    const isPlain = isSettled(this.trail.context, source);
    if ((isPlain && source.type === member) || this.depth > DEEPEST_MERGE) return true;
    const subject = source.kind === "declared" && !source.bindings ? source.type : source;
    const verdicts = this.verdicts.get(subject) ?? new Map<TS.Type, boolean>();
    this.verdicts.set(subject, verdicts);
    if (!verdicts.has(member)) {
      verdicts.set(member, true);
      this.depth++;
      const loses = placesIn(this.trail, source, member).some(({ sources, merged }) =>
        sources().some((each) =>
          merged ? this.losesKeys(each, merged) || this.addedShapeOf(each, merged) : this.isData(each),
        ),
      );
      this.depth--;
      verdicts.set(member, !loses);
    }
    return verdicts.get(member)!;
  }

  private isData(source: Source): boolean {
    if (source.kind !== "declared") return true;
    const { type } = source;
    return !(type.flags & this.trail.context.ts.TypeFlags.Undefined) && type.getCallSignatures().length === 0;
  }

  /** Whatever is lost lies deeper, or under keys that have no name. */
  private hasSameKeys(source: Source, member: TS.Type): boolean {
    const { checker } = this.trail.context;
    const keys = [...(objectIn(this.trail, source)?.fields.keys() ?? [])];
    return keys.every((key) => checker.getPropertyOfType(member, key));
  }

  /** One shape in place of `member`, whose members keep the keys of all these sources. */
  private deepened(sources: Sources, member: TS.Type): Shape {
    const { trail } = this;
    const { context } = trail;
    const objects = sources.flatMap((source) => objectIn(trail, source) ?? []);
    if (objects.length > 0) return this.objectShape(objects, member);
    const places = sources.map((source) => placesIn(trail, source, member));
    const at = (type: TS.Type, index: number): Shape =>
      this.inside(
        places[0]![index]!.step,
        places.flatMap((each) => each[index]!.sources()),
        type,
      );
    const core = coreOf(context, member);
    const elements = elementsOf(context, core)?.map((each, index): Element => ({
      ...each,
      item: at(each.item, index),
    }));
    if (elements)
      return context.checker.isArrayType(core)
        ? { kind: "array", element: elements[0]!.item }
        : { kind: "tuple", elements };
    const name = builtinNameOf(context, core) ?? "";
    if (!/^(Readonly)?(Set|Map)$/.test(name)) return this.declaredShapeOf(member);
    const [first, second] = typeArgumentsOf(context, core)
      .slice(0, name.endsWith("Set") ? 1 : 2)
      .map(at);
    return second ? { kind: "map", key: first!, value: second } : { kind: "set", element: first! };
  }

  private inside(step: string, sources: Sources, merged: TS.Type | undefined): Shape {
    const { checker } = this.trail.context;
    const ownType = (source: Source): TS.Type =>
      checker.getBaseTypeOfLiteralType(
        source.kind === "declared"
          ? source.type
          : checker.getWidenedType(checker.getTypeAtLocation(source.node)),
      );
    return within(step, () => {
      if (++this.depth > DEEPEST_MERGE)
        throw new Refusal(
          "endless-type",
          "is built from itself, out of objects that differ. Give it a declared type.",
        );
      const shape = merged
        ? this.shapeOf(sources, merged)
        : unionOfShapes(sources.map((source) => this.shapeOf([source], ownType(source))));
      this.depth--;
      return shape;
    });
  }

  private objectShape(objects: readonly ObjectSource[], member: TS.Type): ObjectShape {
    const { ts, checker } = this.trail.context;
    // This also refuses what the merged type has that bytes cannot carry.
    const merged =
      member.getProperties().length > 0 ? (this.declaredShapeOf(member) as ObjectShape) : undefined;
    const keys = new Set([
      ...(merged?.fields.map(({ key }) => key) ?? []),
      ...objects.flatMap((each) => [...each.fields.keys()]),
    ]);
    const indexes = objects.flatMap(({ index }) => index?.() ?? []);
    const fields = [...keys].sort(byCodeUnit).map((key): Field => {
      const own = objects.flatMap((each) => each.fields.get(key) ?? []);
      const sources = own.flatMap((field) => field.sources());
      const property = checker.getPropertyOfType(member, key);
      const type = property && checker.getTypeOfSymbol(property);
      // A record that is spread after a key can replace its value with one that the checker knows nothing of.
      const strays =
        type && indexes.length > 0 ? sources.filter((each) => !membersFor(this.trail, each, type)[0]) : [];
      const shapes = [this.inside(keyStep(key), sources, type), this.inside(keyStep(key), strays, undefined)];
      const optional = property
        ? (property.flags & ts.SymbolFlags.Optional) !== 0
        : own.some((field) => field.optional);
      const shape = unionOfShapes(shapes);
      return { key, optional, shape: optional ? orUndefined(shape) : shape };
    });
    const indexed = checker.getIndexInfosOfType(member)[0]?.type;
    if (!indexed && indexes.length === 0) return { kind: "object", fields, ordered: false };
    const value = this.inside("[value]", indexes, indexed);
    return {
      kind: "object",
      fields,
      ordered: false,
      index: { key: { kind: "string", literals: [], templates: [] }, value },
    };
  }
}
