import type TS from "typescript";
import { describe, describeElements } from "../../model/describe.js";
import { areDisjoint } from "../../model/disjoint.js";
import { formatOf } from "../../model/formats/formats.js";
import {
  elementsKey,
  type ForwardedValues,
  type Item,
  type StaticValues,
  type Values,
} from "../../model/plan.js";
import type { Element, Shape } from "../../model/shape.js";
import {
  byCodeUnit,
  differInLength,
  membersOf,
  unionOf,
  withoutUndefined,
} from "../../model/shape-queries.js";
import type { Context } from "../context.js";
import { Refusal, within } from "../diagnostics.js";
import { wireShapeOf } from "../sources/wire-type.js";
import { isUnresolved } from "../types/builtins.js";
import { checkAlternatives, checkShape, listFault } from "../types/format-rules.js";
import { unionMembers } from "../types/markers.js";
import { orUndefined } from "../types/shape-of.js";
import { describeTarget, isSameTarget, resolveTarget, type ResolvedTarget } from "../types/target.js";
import { ambiguous, type ArgumentGroup, type StaticGroup, type TypedArgument } from "./argument-types.js";
import { chooseHandler } from "./handler-choice.js";

export function argumentStep({ label, position }: Pick<TypedArgument, "label" | "position">): string {
  return label ? `argument ${label}` : `argument ${position + 1}`;
}

/** An event name, `K extends keyof Events`, is written the same way whatever K is. */
function settledType(context: Context, type: TS.Type, { target }: ResolvedTarget): TS.Type {
  const { TypeFlags } = context.ts;
  const constraint = isUnresolved(context, type) && context.checker.getBaseConstraintOfType(type);
  if (!constraint || target.kind === "overload") return type;
  const settled = TypeFlags.Literal | (formatOf(target).isSelfDescribing ? TypeFlags.String : 0);
  return unionMembers(constraint).every((member) => member.flags & settled) ? constraint : type;
}

/** The type by which an overload set picks a value's handler. */
export function dispatchedType(
  context: Context,
  argument: Pick<TypedArgument, "item" | "node" | "origin" | "isDefined">,
): TS.Type {
  const { ts, checker } = context;
  const { item, node } = argument;
  if (argument.isDefined) {
    const isNullable = unionMembers(item).some(({ flags }) => flags & ts.TypeFlags.Null);
    const present = item.getNonNullableType();
    return isNullable ? checker.getNullableType(present, ts.TypeFlags.Null) : present;
  }
  if (!argument.origin || !ts.isExpression(node) || ts.isSpreadElement(node)) return item;
  // A literal keeps its own type, which inference would widen. An object's own type is too strict: it is fresh.
  const own = checker.getTypeAtLocation(node);
  return unionMembers(own).every(({ flags }) => flags & ts.TypeFlags.Literal)
    ? own.getNonNullableType()
    : item;
}

/** `const guild: string | null = find()` is narrowed by its value, which unchecked code may have got wrong. */
function withWrittenNull(
  { ts, checker, mayLieAboutNull }: Context,
  { item, node, origin }: TypedArgument,
): TS.Type {
  const symbol =
    mayLieAboutNull && origin && ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
  const declared = symbol && checker.getTypeOfSymbol(symbol);
  if (!declared) return item;
  const present = item.getNonNullableType();
  return present.flags & ts.TypeFlags.Never || present === declared.getNonNullableType() ? declared : item;
}

function elementOf(context: Context, argument: TypedArgument, resolved: ResolvedTarget): Element<Item> {
  const { arity, label, isDefined } = argument;
  const { target, handlers } = resolved;
  if (target.kind === "overload") {
    return { item: chooseHandler(context, handlers, dispatchedType(context, argument)), arity, label };
  }
  const shape = wireShapeOf(
    context,
    settledType(context, withWrittenNull(context, argument), resolved),
    argument.origin,
    target,
  );
  const element = {
    item: isDefined ? withoutUndefined(shape) : arity === "optional" ? orUndefined(shape) : shape,
    arity,
    label,
  };
  checkShape(target, "argument", element.item);
  return element;
}

/** `ids[0] ?? null` can be written as nil, but the tag of an id stays that of its type. None if no value is such. */
function taggedElementsOf(
  { ts }: Context,
  args: readonly TypedArgument[],
  elements: readonly Element<Item>[],
): Element<Item>[] | undefined {
  const gainedAbsence = ({ item, arity }: Element<Item>, index: number): boolean =>
    item.kind === "union" &&
    arity === "one" &&
    !unionMembers(args[index]!.item).some(({ flags }) => flags & (ts.TypeFlags.Null | ts.TypeFlags.VoidLike));
  if (!elements.some(gainedAbsence)) return undefined;
  const present = (shape: Shape): Shape =>
    unionOf(membersOf(shape).filter(({ kind }) => kind !== "null" && kind !== "undefined"));
  return elements.map((each, index) =>
    gainedAbsence(each, index) ? { ...each, item: present(each.item as Shape) } : each,
  );
}

/** A call plans every argument before it gives up, so that each bad one gets its own error. */
function staticValues(
  context: Context,
  group: StaticGroup,
  resolved: ResolvedTarget,
  isLast: boolean,
  refusals: Refusal[],
): StaticValues {
  const planned = group.alternatives.map((args) =>
    args.flatMap((argument) => {
      try {
        return within(argumentStep(argument), () => elementOf(context, argument, resolved), argument.node);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        refusals.push(error);
        return [];
      }
    }),
  );
  const { target } = resolved;
  if (target.kind !== "overload" && refusals.length === 0) {
    planned.forEach((elements, list) => {
      const [refusal, index] = listFault(target, elements as Element[], isLast) ?? [];
      if (!refusal) return;
      const argument = group.alternatives[list]![index!]!;
      refusals.push(
        Object.assign(refusal, { path: argumentStep(argument) + refusal.path, node: argument.node }),
      );
    });
  }
  if (refusals.length > 0) return { kind: "static", alternatives: planned };
  if (planned.length === 1) {
    const taggedAs = taggedElementsOf(context, group.alternatives[0]!, planned[0]!);
    return { kind: "static", alternatives: planned, taggedAs: taggedAs && [taggedAs] };
  }

  const unlabelled = (elements: Element<Item>[]): string =>
    elementsKey(elements.map(({ item, arity }) => ({ item, arity })));
  planned.sort((left, right) => byCodeUnit(elementsKey(left), elementsKey(right)));
  const alternatives = [...new Map(planned.map((elements) => [unlabelled(elements), elements])).values()];
  if (differInLength(alternatives)) return { kind: "static", alternatives };
  if (group.isWrittenOut) {
    if (areDisjoint(alternatives as Element<Shape>[][])) return { kind: "static", alternatives };
    const lists = alternatives.filter((list) =>
      alternatives.some((other) => other !== list && !areDisjoint([list, other] as Element<Shape>[][])),
    );
    const [one, other] = lists.map((list) => `(${describeElements(list as Element<Shape>[], describe)})`);
    throw new Refusal(
      "ambiguous-layout",
      `The values are ${one} or ${other}, which look alike when the call runs. Give each branch a call of its own.`,
    );
  }
  if (alternatives.length > 1 && (group.isChoiceOpen || resolved.target.kind === "overload")) {
    throw ambiguous(
      "These values fit several declared lists that are written differently. Narrow the key or the values to one of them.",
    );
  }
  if (target.kind !== "overload") checkAlternatives(target, alternatives as Element<Shape>[][]);
  return { kind: "static", alternatives };
}

function forwardedValues(
  context: Context,
  group: Extract<ArgumentGroup, { forwarded: unknown }>,
  resolved: ResolvedTarget,
): ForwardedValues<TS.Expression> {
  const { parameter, target } = group.forwarded;
  const restName = (parameter.name as TS.Identifier).text;
  const own = resolveTarget(context, target);
  if (!isSameTarget(own, resolved)) {
    throw new Refusal(
      "target-mismatch",
      `The values of ${restName} are compiled for ${describeTarget(context, own)}, but go to ${describeTarget(context, resolved)}. Give both the same target, as in Variadic<T, typeof target>.`,
      group.node,
    );
  }
  return { kind: "forwarded", restName, node: group.node };
}

/** Turns typed arguments into what the target needs of each. Throws an AggregateError of Refusals. */
export function valuesOf(
  context: Context,
  groups: ArgumentGroup[],
  resolved: ResolvedTarget,
): Values<TS.Expression>[] {
  const refusals: Refusal[] = [];
  const values = groups.map((group, index) =>
    "forwarded" in group
      ? forwardedValues(context, group, resolved)
      : staticValues(context, group, resolved, index === groups.length - 1, refusals),
  );
  if (refusals.length > 0) throw new AggregateError(refusals);
  return values;
}
