import type TS from "typescript";
import type { Element } from "../../model/shape.js";
import { countsOf } from "../../model/shape-queries.js";
import type { Origin } from "../sources/wire-type.js";
import type { Context } from "../context.js";
import { Refusal } from "../diagnostics.js";
import { isUnresolved } from "../types/builtins.js";
import { definedMembers, unionMembers } from "../types/markers.js";
import { elementsOf, withoutMarkers } from "../types/tuple-elements.js";
import { restParameterOf, type Annotation } from "./annotation.js";

// Pairs the arguments of a call with their types, before any target has a say.

export interface TypedArgument extends Element<TS.Type> {
  /** Where errors go. Several elements of one spread share it. */
  readonly node: TS.Node;
  /** Counted from the call's first argument, for messages. */
  readonly position: number;
  /** The element is optional, but this call gives it a value. */
  readonly isDefined?: boolean;
  /** Present if the call infers the type. */
  readonly origin?: Origin;
}

export interface StaticGroup {
  readonly alternatives: TypedArgument[][];
  /** The arguments that the values come from. */
  readonly nodes: readonly TS.Expression[];
  /** Several declared lists fit the arguments. */
  readonly isChoiceOpen?: boolean;
  /** The alternatives are the branches of spreads, and no reader has to tell them apart. */
  readonly isWrittenOut?: boolean;
}

export type ArgumentGroup = StaticGroup | { readonly forwarded: Annotation; readonly node: TS.Expression };

export interface CallValues {
  readonly call: TS.Node;
  /** The arguments from the rest parameter on. */
  readonly args: readonly TS.Expression[];
  readonly position: number;
  /** The resolved rest type. */
  readonly type: TS.Type;
  /** The callee's list, with whether the call infers each element. None if it infers nothing. */
  readonly inferred: readonly Element<boolean>[] | undefined;
  /** The callee infers each element from its own value and nothing else, as `pack` does. */
  readonly isEachOwn?: boolean;
}

/** How many leading values the callee declares itself, as in `[id: u32, ...T]`, if it leaves the others open. */
function declaredLeadingOf({ inferred }: CallValues): number | undefined {
  const index = inferred?.findIndex(({ item, arity }) => item && arity === "rest") ?? -1;
  return index < 0 ? undefined : index;
}

export function ambiguous(message: string, node?: TS.Node): Refusal {
  return new Refusal("ambiguous-values", message, node);
}

export function alternativesOf(context: Context, marked: TS.Type): Element<TS.Type>[][] {
  const { ts, checker } = context;
  const type = withoutMarkers(context, marked);
  if (type.isUnion()) return type.types.flatMap((member) => alternativesOf(context, member));
  const elements = elementsOf(context, type);
  // `...[]` has the type never[], and adds no value.
  if (elements)
    return [elements.filter(({ item, arity }) => arity !== "rest" || !(item.flags & ts.TypeFlags.Never))];
  // As a rest element, it is refused for what it is, or stands for forwarded values.
  if (isUnresolved(context, type) || type.flags & ts.TypeFlags.Any) return [[{ item: type, arity: "rest" }]];
  throw ambiguous(
    `The values have the type ${checker.typeToString(type)}, which is no plain tuple or array. Declare them as one.`,
  );
}

/** The element that takes value `index` of `count`. */
export function elementAt<Item>(
  elements: readonly Element<Item>[],
  index: number,
  count: number,
): Element<Item> {
  const rest = elements.findIndex(({ arity }) => arity === "rest");
  return elements[rest < 0 || index < rest ? index : Math.max(rest, elements.length - (count - index))]!;
}

/** With no spread the count is known, so every value gets an element of its own. */
function countedGroup(context: Context, { args, position, type }: CallValues): ArgumentGroup {
  const { checker } = context;
  const isDefined = (node: TS.Expression): boolean => {
    const own = checker.getTypeAtLocation(node);
    return definedMembers(context, own).length === unionMembers(own).length;
  };
  const alternatives = alternativesOf(context, type)
    .filter((elements) => {
      const { least, most } = countsOf(elements);
      return args.length >= least && (most < 0 || args.length <= most);
    })
    .map((elements) =>
      args.map((node, index): TypedArgument => {
        const { item, label, arity } = elementAt(elements, index, args.length);
        return {
          item,
          label,
          arity: "one",
          node,
          position: position + index,
          isDefined: arity === "optional" && isDefined(node),
        };
      }),
    );
  if (alternatives.length === 0)
    throw ambiguous("The number of values does not match the declaration. Pass the values that it lists.");
  if (alternatives.length === 1) return { alternatives, nodes: args };
  const fitting = alternatives.filter((elements) =>
    elements.every(({ item, node }) => checker.isTypeAssignableTo(checker.getTypeAtLocation(node), item)),
  );
  return fitting.length > 0
    ? { alternatives: fitting, nodes: args, isChoiceOpen: true }
    : { alternatives, nodes: args };
}

function spreadGroup(context: Context, { call, args, position, type }: CallValues): ArgumentGroup {
  const firstSpread = Math.max(args.findIndex(context.ts.isSpreadElement), 0);
  const locate = (element: Element<TS.Type>, index: number): TypedArgument => ({
    ...element,
    node: args[Math.min(index, firstSpread)] ?? call,
    position: position + index,
  });
  return { alternatives: alternativesOf(context, type).map((elements) => elements.map(locate)), nodes: args };
}

function spreadElements(context: Context, spread: TS.SpreadElement): Element<TS.Type>[] {
  const type = context.checker.getTypeAtLocation(spread.expression);
  const elements = elementsOf(context, type);
  if (elements) return elements;
  if (type.isUnion())
    throw ambiguous("A union of tuples is spread beside forwarded values. Narrow it first.", spread);
  return [{ item: context.checker.getTypeAtLocation(spread), arity: "rest" }];
}

/** The checker's tuple loses forwarded types, marked tuples and optional elements, so here each argument speaks for itself. */
function argumentwiseGroups(context: Context, values: CallValues): ArgumentGroup[] {
  const { ts, checker } = context;
  const { args, position } = values;
  const [resolved, other] = alternativesOf(context, values.type);
  const firstSpread = args.findIndex(ts.isSpreadElement);
  const lastSpread = args.findLastIndex(ts.isSpreadElement);
  if (firstSpread < (declaredLeadingOf(values) ?? 0)) {
    throw ambiguous(
      "This spread covers values whose types the callee declares. Pass those values one by one.",
      args[firstSpread],
    );
  }
  const groups: ArgumentGroup[] = [];
  let current: TypedArgument[] | undefined;
  let nodes: TS.Expression[] = [];
  args.forEach((node, index) => {
    const forwarded = ts.isSpreadElement(node) && restParameterOf(context, node.expression);
    if (forwarded) {
      current = undefined;
      groups.push({ forwarded, node });
      return;
    }
    if (!current) groups.push({ alternatives: [(current = [])], nodes: (nodes = []) });
    nodes.push(node);
    const place = { node, position: position + index };
    if (ts.isSpreadElement(node)) {
      current.push(...spreadElements(context, node).map((element) => ({ ...element, ...place })));
      return;
    }
    const declared =
      index < firstSpread
        ? resolved![index]
        : index > lastSpread
          ? resolved!.at(index - args.length)
          : undefined;
    const own = (): TS.Type => checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(node));
    current.push(
      declared?.arity === "one" && !other
        ? { ...declared, ...place }
        : { item: own(), arity: "one", ...place },
    );
  });
  checkBoundaries(groups);
  return groups;
}

/** Where one stretch of unknown length ends can be worked out at run time. Where two meet cannot. */
export function checkBoundaries(groups: ArgumentGroup[]): void {
  let variable: TypedArgument | undefined;
  for (const group of groups) {
    const elements = "alternatives" in group ? group.alternatives[0]! : [];
    elements.forEach((element, index) => {
      const isSecond = element.arity !== "one" && variable && variable.node !== element.node;
      if (isSecond || (element.arity === "one" && elements[index - 1]?.arity === "optional")) {
        throw ambiguous(
          "The build cannot tell where this value starts, after a spread of varying length. Pass that spread last, or as one array.",
          element.node,
        );
      }
      if (element.arity !== "one") variable = element;
    });
  }
}

export function argumentGroupsOf(context: Context, values: CallValues): ArgumentGroup[] {
  const { ts, checker } = context;
  const spreads = values.args.filter(ts.isSpreadElement);
  if (spreads.length === 0) return [countedGroup(context, values)];

  const isInferred = declaredLeadingOf(values) !== undefined;
  const isOpen = (): boolean =>
    alternativesOf(context, values.type)
      .flat()
      .some(({ item, arity }) => arity === "rest" && isUnresolved(context, item));
  const isBlurred = ({ expression }: TS.SpreadElement): boolean => {
    const type = checker.getTypeAtLocation(expression);
    const elements = elementsOf(context, type);
    return (
      elements !== undefined && (type.isIntersection() || elements.some(({ arity }) => arity === "optional"))
    );
  };
  const forwards = spreads.some(({ expression }) => restParameterOf(context, expression));
  const isArgumentwise = forwards ? isInferred || isOpen() : isInferred && spreads.some(isBlurred);
  return isArgumentwise ? argumentwiseGroups(context, values) : [spreadGroup(context, values)];
}

/** For values that no argument shows: a spread that starts before the rest parameter, or a whole array. */
export function opaqueGroups(context: Context, values: CallValues): ArgumentGroup[] {
  return [spreadGroup(context, values)];
}
