import type TS from "typescript";
import type { Element } from "../../model/shape.js";
import { countsOf } from "../../model/shape-queries.js";
import { isUnresolved, typeArgumentsOf } from "../types/builtins.js";
import { unionMembers } from "../types/markers.js";
import { elementsOf } from "../types/tuple-elements.js";
import { coreOf, elementsIn, isObjectType, objectIn, typeArgumentsIn } from "./members.js";
import {
  declaredAs,
  isPromise,
  pooled,
  type Later,
  type Source,
  type Sources,
  type Trail,
} from "./source.js";
import { isUnforeseen } from "./unforeseen.js";

// Lays sources beside the type that the checker merged them into.

const DEEPEST_FIT = 5;

/** For each element of a merged list, the sources of the values that it takes. */
export function sourcesByElement(
  merged: readonly Element<unknown>[],
  own: readonly Element<Later>[],
): Later[] {
  let head = 0;
  while (merged[head] && own[head] && merged[head]!.arity !== "rest" && own[head]!.arity !== "rest") head++;
  let tail = 0;
  const isPaired = (list: readonly Element<unknown>[]): boolean =>
    list.length - tail > head && list.at(-tail - 1)!.arity === "one";
  while (isPaired(merged) && isPaired(own)) tail++;
  const middle = pooled(own.slice(head, own.length - tail).map(({ item }) => item));
  return merged.map((_, index) => {
    if (index < head) return own[index]!.item;
    return index >= merged.length - tail ? own.at(index - merged.length)!.item : middle;
  });
}

/** A place inside a source, and the merged type there. None means that the merged type lacks the place. */
export interface Place {
  readonly step: string;
  readonly sources: Later;
  readonly merged: TS.Type | undefined;
}

export function placesIn(trail: Trail, source: Source, merged: TS.Type): Place[] {
  const { context } = trail;
  const { checker } = context;
  const [own, elements] = [elementsIn(trail, source), elementsOf(context, merged)];
  if (own && elements) {
    return sourcesByElement(elements, own).map((sources, index) => ({
      step: elements[index]!.arity === "rest" ? "[]" : `[${index}]`,
      sources,
      merged: elements[index]!.item,
    }));
  }
  const object = objectIn(trail, source);
  if (!object) {
    const parts = typeArgumentsIn(trail, source);
    return typeArgumentsOf(context, coreOf(context, merged)).flatMap((type, index) =>
      parts[index] && type !== merged ? { step: "[]", sources: parts[index], merged: type } : [],
    );
  }
  const indexed = checker.getIndexInfosOfType(merged)[0]?.type;
  const fields = [...object.fields].map(([key, { sources }]): Place => {
    const property = checker.getPropertyOfType(merged, key);
    return { step: `.${key}`, sources, merged: property ? checker.getTypeOfSymbol(property) : indexed };
  });
  return object.index ? [...fields, { step: "[value]", sources: object.index, merged: indexed }] : fields;
}

export function listFits(own: readonly Element<unknown>[], merged: readonly Element<unknown>[]): boolean {
  const [inner, outer] = [countsOf(own), countsOf(merged)];
  return inner.least >= outer.least && (outer.most < 0 || (inner.most >= 0 && inner.most <= outer.most));
}

function isOfKind(trail: Trail, source: Source, member: TS.Type): boolean {
  const { context } = trail;
  const { ts, checker } = context;
  if (!isObjectType(context, member)) return false;
  const [own, elements] = [elementsIn(trail, source), elementsOf(context, member)];
  const other: Source = { kind: "declared", node: source.node, type: member };
  if (own && elements) return listFits(own, elements);
  const object = objectIn(trail, source);
  if (elements || (object !== undefined) !== (objectIn(trail, other) !== undefined)) return false;
  if (!object) return isPromise(source) === isPromise(other);
  const has = (key: string): boolean =>
    object.fields.has(key) || (source.kind === "declared" && !!checker.getPropertyOfType(source.type, key));
  return checker
    .getPropertiesOfType(member)
    .every(({ flags, name }) => flags & ts.SymbolFlags.Optional || name.startsWith("__@") || has(name));
}

function fits(trail: Trail, source: Source, member: TS.Type, depth: number): boolean {
  const { ts, checker } = trail.context;
  if (member.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return true;
  if (source.kind === "declared" && (!source.bindings || isUnresolved(trail.context, source.type)))
    return source.type === member || checker.isTypeAssignableTo(source.type, member);
  if (!isOfKind(trail, source, member)) return false;
  return depth >= DEEPEST_FIT || placesFit(trail, placesIn(trail, source, member), depth + 1);
}

export function placesFit(trail: Trail, places: readonly Omit<Place, "step">[], depth = 0): boolean {
  return places.every(({ sources, merged }) => {
    if (!merged || sources().length === 0) return true;
    return sources().some((each) => unionMembers(merged).some((member) => fits(trail, each, member, depth)));
  });
}

/** The members of a merged type that a source may have gone into. With none, narrowing has ruled it out. */
export function membersFor(trail: Trail, source: Source, merged: TS.Type): TS.Type[] {
  const members = unionMembers(merged);
  if (source.kind === "declared" && members.includes(source.type)) return [source.type];
  return members.filter((member) => fits(trail, source, member, 0));
}

/** The sources that are left at `node`, and the members of its type that none of them accounts for. */
export function narrowedAt(trail: Trail, sources: Sources, node: TS.Node): Sources {
  const type = trail.context.checker.getTypeAtLocation(node);
  const unexplained = new Set(unionMembers(type));
  const left = sources.filter((source) => {
    const members = membersFor(trail, source, type);
    for (const member of members) unexplained.delete(member);
    return members.length > 0 || isUnforeseen(source);
  });
  return [...left, ...[...unexplained].flatMap((member) => declaredAs(trail.context, member, node))];
}
