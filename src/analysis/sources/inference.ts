import type TS from "typescript";
import type { Context } from "../context.js";
import { typeArgumentsOf, withoutNoInfer } from "../types/builtins.js";
import { definedMembers } from "../types/markers.js";
import { elementsOf } from "../types/tuple-elements.js";
import { sourcesByElement } from "./fit.js";
import {
  elementsIn,
  isIterableName,
  isObjectType,
  iteratedIn,
  memberIn,
  objectIn,
  typeArgumentsIn,
} from "./members.js";
import { awaitedOf, isPromise, later, type Later, type Source, type Sources, type Trail } from "./source.js";

// Infers one type parameter from an argument as the checker does, but keeps every candidate where it would pick one.

const DEEPEST_INFERENCE = 5;

export interface Inference {
  readonly trail: Trail;
  readonly parameter: TS.Type;
  /** What a function gives when it is called through `expected`. */
  readonly resultOf: (callee: Source, expected: TS.Signature) => Sources;
}

function indexTypeOf({ trail }: Inference, type: TS.Type): TS.Type | undefined {
  // `Record<K, V>` has no members until K is known.
  return type.aliasSymbol?.name === "Record"
    ? type.aliasTypeArguments?.[1]
    : trail.context.checker.getIndexInfosOfType(type)[0]?.type;
}

/** The parts of a declared type in which a value of it holds other values. A function holds its result. */
export function innerTypesOf(context: Context, type: TS.Type): readonly TS.Type[] {
  const { ts, checker } = context;
  if (type.isUnionOrIntersection()) return type.types;
  if (!(type.flags & ts.TypeFlags.Object)) return [];
  const typeArguments = type.aliasTypeArguments ?? typeArgumentsOf(context, type);
  const results = type.getCallSignatures().map((signature) => signature.getReturnType());
  if (results.length > 0 || typeArguments.length > 0) return results.length > 0 ? results : typeArguments;
  if (!(type.symbol?.flags & ts.SymbolFlags.TypeLiteral)) return [];
  return [
    ...type.getProperties().map((property) => checker.getTypeOfSymbol(property)),
    ...checker.getIndexInfosOfType(type).map((info) => info.type),
  ];
}

function mentions(inference: Inference, type: TS.Type, depth: number): boolean {
  if (type === inference.parameter) return true;
  return (
    depth < DEEPEST_INFERENCE &&
    innerTypesOf(inference.trail.context, type).some((part) => mentions(inference, part, depth + 1))
  );
}

/** The parts of `source` that stand where `expected` has parts, or undefined if the two are of different kinds. */
function matchingParts(
  inference: Inference,
  expected: TS.Type,
  source: Source,
): [TS.Type, Later][] | undefined {
  const { trail } = inference;
  const { context } = trail;
  const { checker } = context;
  const [signature] = expected.getCallSignatures();
  if (signature) return [[signature.getReturnType(), () => inference.resultOf(source, signature)]];
  const [elements, own] = [elementsOf(context, expected), elementsIn(trail, source)];
  if (elements)
    return own && sourcesByElement(elements, own).map((each, index) => [elements[index]!.item, each]);
  const typeArguments = typeArgumentsOf(context, expected);
  if (source.kind === "declared" && typeArguments.length > 0 && source.type.symbol === expected.symbol)
    return typeArgumentsIn(trail, source).map((each, index) => [typeArguments[index]!, each]);
  if (isPromise({ kind: "declared", node: source.node, type: expected }))
    return isPromise(source) ? [[typeArguments[0]!, () => awaitedOf(context, [source])]] : undefined;
  if (isIterableName(context, expected)) {
    const items = iteratedIn(trail, source);
    return items && [[typeArguments[0]!, () => items]];
  }
  if (!isObjectType(context, expected) || !(own ?? objectIn(trail, source))) return undefined;
  const indexed = indexTypeOf(inference, expected);
  if (indexed) return [[indexed, () => memberIn(trail, [source], undefined)]];
  return expected
    .getProperties()
    .map((property) => [checker.getTypeOfSymbol(property), () => memberIn(trail, [source], property.name)]);
}

/** What the type parameter stands for, when `given` is passed for `expected`. */
export function candidatesIn(inference: Inference, expected: TS.Type, given: Later, depth = 0): Sources {
  const { context } = inference.trail;
  if (withoutNoInfer(context, expected) !== expected || !mentions(inference, expected, depth)) return [];
  if (expected === inference.parameter) return given();
  const members = definedMembers(context, expected);
  const wrappers = members.filter(
    (member) => member !== inference.parameter && mentions(inference, member, depth),
  );
  // In `T | T[]`, a value is a T only if it is not the array.
  return given().flatMap((source) => {
    for (const wrapper of wrappers) {
      const parts = matchingParts(inference, wrapper, source);
      if (parts)
        return parts.flatMap(([type, part]) => candidatesIn(inference, type, later(part), depth + 1));
    }
    return members.includes(inference.parameter) ? source : [];
  });
}
