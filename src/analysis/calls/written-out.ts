import type TS from "typescript";
import { fixedCountOf } from "../../model/shape-queries.js";
import type { Context } from "../context.js";
import { Refusal } from "../diagnostics.js";
import { elementsIn, iteratedIn } from "../sources/members.js";
import { listFits, sourcesByElement } from "../sources/fit.js";
import type { Origin } from "../sources/wire-type.js";
import { branchesOf } from "../syntax.js";
import { unionMembers } from "../types/markers.js";
import { elementsOf } from "../types/tuple-elements.js";
import { restParameterOf } from "./annotation.js";
import {
  alternativesOf,
  ambiguous,
  checkBoundaries,
  type ArgumentGroup,
  type CallValues,
  type StaticGroup,
  type TypedArgument,
} from "./argument-types.js";

// In `...(qos ? [id, flags] : [])`, the checker sees one array type. Here each element keeps its own.

const MOST_ALTERNATIVES = 256;

type Value = Omit<TypedArgument, "position">;

function product(parts: readonly Value[][][], node: TS.Node): Value[][] {
  if (parts.reduce((count, part) => count * part.length, 1) > MOST_ALTERNATIVES) {
    const message = `These spreads make over ${MOST_ALTERNATIVES} different lists of values. Pack some of them on their own.`;
    throw new Refusal("ambiguous-layout", message, node);
  }
  return parts.reduce((lists, part) => lists.flatMap((list) => part.map((tail) => [...list, ...tail])), [[]]);
}

function withoutParentheses({ ts }: Context, node: TS.Expression): TS.Expression {
  while (ts.isParenthesizedExpression(node)) node = node.expression;
  return node;
}

function isWrittenOut(context: Context, wrapped: TS.Expression): boolean {
  const node = withoutParentheses(context, wrapped);
  return (
    context.ts.isArrayLiteralExpression(node) ||
    (branchesOf(context.ts, node)?.some((each) => isWrittenOut(context, each)) ?? false)
  );
}

/** The lists that the spread of something other than a literal can give. */
function declaredLists(context: Context, node: TS.Expression, spread: TS.SpreadElement): Value[][] {
  const { checker } = context;
  return unionMembers(checker.getTypeAtLocation(node).getNonNullableType()).map((type) => {
    const item = type.getNumberIndexType() ?? checker.getTypeAtLocation(spread);
    const elements = elementsOf(context, type) ?? [{ item, arity: "rest" }];
    return elements.map((element, index): Value => {
      const origin: Origin = (trail) =>
        trail.of(node).flatMap((source) => {
          const own = elementsIn(trail, source);
          if (!own) return iteratedIn(trail, source) ?? [];
          return listFits(own, elements) ? sourcesByElement(elements, own)[index]!() : [];
        });
      return { ...element, node, origin };
    });
  });
}

function spreadLists(context: Context, wrapped: TS.Expression, spread: TS.SpreadElement): Value[][] {
  const node = withoutParentheses(context, wrapped);
  const branches = branchesOf(context.ts, node);
  if (branches) return branches.flatMap((branch) => spreadLists(context, branch, spread));
  if (!context.ts.isArrayLiteralExpression(node)) return declaredLists(context, node, spread);
  return product(
    node.elements.map((element) => argumentLists(context, element)),
    node,
  );
}

function argumentLists(context: Context, node: TS.Expression): Value[][] {
  const { ts, checker } = context;
  if (ts.isSpreadElement(node)) return spreadLists(context, node.expression, node);
  const item = checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(node));
  return [[{ item, arity: "one", node, origin: (trail) => trail.of(node) }]];
}

/** Undefined if the call spreads no array literal, or spreads over values that the callee declares. */
export function writtenOutGroups(context: Context, values: CallValues): ArgumentGroup[] | undefined {
  const { ts } = context;
  const { args, inferred, position, call } = values;
  if (!inferred || !args.some((node) => ts.isSpreadElement(node) && isWrittenOut(context, node.expression)))
    return undefined;
  const firstSpread = args.findIndex(ts.isSpreadElement);
  if (inferred.some(({ item }, index) => !item && index >= firstSpread)) return undefined;
  const [resolved] = alternativesOf(context, values.type);
  const runs: (Exclude<ArgumentGroup, StaticGroup> | number[])[] = [];
  args.forEach((node, index) => {
    const forwarded = ts.isSpreadElement(node) && restParameterOf(context, node.expression);
    const run = runs.at(-1);
    if (forwarded) runs.push({ forwarded, node });
    else if (Array.isArray(run)) run.push(index);
    else runs.push([index]);
  });
  const listsAt = (index: number): Value[][] =>
    index < firstSpread && inferred[index]?.item === false
      ? [[{ ...resolved![index]!, node: args[index]! }]]
      : argumentLists(context, args[index]!);
  const groups = runs.map((run): ArgumentGroup => {
    if (!Array.isArray(run)) return run;
    const alternatives = product(run.map(listsAt), call).map((list) =>
      list.map((value, index) => ({ ...value, position: position + run[0]! + index })),
    );
    return { alternatives, nodes: run.map((index) => args[index]!), isWrittenOut: true };
  });
  checkCounts(groups);
  return groups;
}

/** Beside forwarded values, only one run may vary in length: it takes whatever the others leave. */
function checkCounts(groups: ArgumentGroup[]): void {
  const runs = groups.filter((group) => "alternatives" in group);
  for (const run of runs)
    for (const list of run.alternatives) checkBoundaries([{ ...run, alternatives: [list] }]);
  const [, second] = runs.filter(({ alternatives }) => fixedCountOf(alternatives) === undefined);
  if (second) {
    throw ambiguous(
      "The build cannot tell where these values start, after a spread of varying length. Put the spreads on one side of the forwarded values.",
      second.nodes[0],
    );
  }
}
