import type TS from "typescript";
import {
  elementsKey,
  type ForwardedValues,
  type Item,
  type StaticValues,
  type Values,
} from "../../model/plan.js";
import type { Element, Shape } from "../../model/shape.js";
import { byCodeUnit, differInLength, withoutUndefined } from "../../model/shape-queries.js";
import type { Context } from "../context.js";
import { Refusal, within } from "../diagnostics.js";
import { isUnresolved } from "../types/builtins.js";
import { checkLayoutAlternatives, checkLayoutValue } from "../types/layout-rules.js";
import { unionMembers } from "../types/markers.js";
import { orUndefined, shapeOf } from "../types/shape-of.js";
import { describeTarget, isSameTarget, resolveTarget, type ResolvedTarget } from "../types/target.js";
import { targetTypeOf } from "./annotation.js";
import { ambiguous, type ArgumentGroup, type TypedArgument } from "./argument-types.js";
import { chooseHandler } from "./handler-choice.js";

export function argumentStep({ label, position }: Pick<TypedArgument, "label" | "position">): string {
  return label ? `argument ${label}` : `argument ${position + 1}`;
}

/** An event name, `K extends keyof Events`, is written the same way whatever K is. */
function settledType(context: Context, type: TS.Type, { target }: ResolvedTarget): TS.Type {
  const { TypeFlags } = context.ts;
  const constraint = isUnresolved(context, type) && context.checker.getBaseConstraintOfType(type);
  if (!constraint || target.kind === "overload") return type;
  const settled = TypeFlags.Literal | (target.kind === "msgpack" ? TypeFlags.String : 0);
  return unionMembers(constraint).every((member) => member.flags & settled) ? constraint : type;
}

function elementOf(
  context: Context,
  argument: TypedArgument,
  resolved: ResolvedTarget,
  isLast: boolean,
): Element<Item> {
  const { arity, label, isDefined } = argument;
  const { target, handlers } = resolved;
  if (target.kind === "overload") {
    const type = isDefined ? context.checker.getNonNullableType(argument.item) : argument.item;
    return { item: chooseHandler(context, handlers, type), arity, label };
  }
  const shape = shapeOf(context, settledType(context, argument.item, resolved));
  const element = {
    item: isDefined ? withoutUndefined(shape) : arity === "optional" ? orUndefined(shape) : shape,
    arity,
    label,
  };
  if (target.kind === "raw") checkLayoutValue(element, target, isLast);
  return element;
}

/** A call plans every argument before it gives up, so that each bad one gets its own error. */
function staticValues(
  context: Context,
  group: Extract<ArgumentGroup, { alternatives: unknown }>,
  resolved: ResolvedTarget,
  isLast: boolean,
  refusals: Refusal[],
): StaticValues {
  const planned = group.alternatives.map((args) =>
    args.flatMap((argument, index) => {
      try {
        const plan = (): Element<Item> =>
          elementOf(context, argument, resolved, isLast && index === args.length - 1);
        return within(argumentStep(argument), plan, argument.node);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        refusals.push(error);
        return [];
      }
    }),
  );
  if (planned.length === 1 || refusals.length > 0) return { kind: "static", alternatives: planned };

  const unlabelled = (elements: Element<Item>[]): string =>
    elementsKey(elements.map(({ item, arity }) => ({ item, arity })));
  planned.sort((left, right) => byCodeUnit(elementsKey(left), elementsKey(right)));
  const alternatives = [...new Map(planned.map((elements) => [unlabelled(elements), elements])).values()];
  if (differInLength(alternatives)) return { kind: "static", alternatives };
  if (alternatives.length > 1 && (group.isChoiceOpen || resolved.target.kind === "overload")) {
    throw ambiguous(
      "These values fit several declared lists that are written differently. Narrow the key or the values to one of them.",
    );
  }
  if (resolved.target.kind === "raw") checkLayoutAlternatives(alternatives as Element<Shape>[][]);
  return { kind: "static", alternatives };
}

function forwardedValues(
  context: Context,
  group: Extract<ArgumentGroup, { forwarded: unknown }>,
  resolved: ResolvedTarget,
): ForwardedValues<TS.Expression> {
  const { parameter, type } = group.forwarded;
  const restName = (parameter.name as TS.Identifier).text;
  const own = resolveTarget(context, targetTypeOf(context, type)!);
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
