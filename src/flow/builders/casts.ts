import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { addTo } from "../symbols/program.js";
import type { Trace } from "../taint/search.js";
import type { Edge, Trail, Summary, Visit } from "../taint/summary.js";
import { ELEMENT } from "../taint/taint.js";

function isCastOfValues({ node, taint }: Visit): boolean {
  return (
    ts.isAssertionExpression(node) &&
    !taint.isConverted &&
    !taint.isStored &&
    taint.accessPath.every((key) => key === ELEMENT)
  );
}

/** The functions that the values pass through on their way to a sink. */
function carriersOf({ summaries }: Trace): Set<ts.Node | undefined> {
  const edgesInto = new Map<Summary, [from: Summary, edge: Edge][]>();
  for (const summary of summaries)
    for (const edge of summary.edges) addTo(edgesInto, edge.to, [summary, edge]);
  const leading = new Set(summaries.filter(({ sinks }) => sinks.length > 0));
  const trails = new Set<Trail>([...leading].flatMap(({ sinks }) => sinks));
  for (const summary of leading) {
    for (const [from, edge] of edgesInto.get(summary) ?? []) {
      leading.add(from);
      trails.add(edge);
    }
  }
  const carriers = new Set<ts.Node | undefined>();
  for (const { previous, throughCallee } of trails) {
    if (throughCallee) trails.add(throughCallee);
    if (!previous) continue;
    trails.add(previous);
    carriers.add(ts.findAncestor(previous.node, ts.isFunctionLike));
  }
  return carriers;
}

/** A first pass writes nothing, but a wrong size breaks the packet as a wrong value does. */
function addsUpSizes({ checker }: Context, cast: ts.Node): boolean {
  const owner = ts.findAncestor(cast, ts.isFunctionLike);
  const sum = ts.findAncestor(cast, (node) =>
    node === owner
      ? "quit"
      : ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusEqualsToken,
  ) as ts.BinaryExpression | undefined;
  const type = sum
    ? checker.getTypeAtLocation(sum.left)
    : owner && checker.getSignatureFromDeclaration(owner)?.getReturnType();
  return (
    !!type && !(type.flags & ts.TypeFlags.Any) && checker.isTypeAssignableTo(type, checker.getNumberType())
  );
}

/** The casts of a builder's values, in the functions that take them to a sink or measure them for it. */
export function castsAlong(context: Context, trace: Trace): ts.Node[] {
  const casts = trace.summaries
    .flatMap(({ visits }) => visits.filter(isCastOfValues))
    .map(({ node }) => node);
  if (casts.length === 0) return [];
  const carriers = carriersOf(trace);
  return casts.filter(
    (cast) => ts.findAncestor(cast, (each) => carriers.has(each)) || addsUpSizes(context, cast),
  );
}
