import type TS from "typescript";
import type { Context } from "../context.js";
import { symbolAt } from "../symbols.js";
import { branchesOf } from "../syntax.js";
import { unionMembers } from "../types/markers.js";
import { declaredAs, type Declared, type Source, type Sources } from "./source.js";
import { writesTo } from "./writes.js";

// The checker leaves some values out of an expression's type, though the code plainly expects them:
//
//   players[id] ?? null      It takes a look-up to find something, and so drops the fallback.
//   players[id]?.name        Likewise it drops undefined.
//   end(); pack(this.over)   It keeps a narrowing across calls that may have assigned.

export function isUnforeseen(source: Source): source is Declared {
  return source.kind === "declared" && source.isUnforeseen === true;
}

/** Of `a` in `a ?? b`, whose null and undefined never come out. */
export function withoutUnforeseenAbsence({ ts }: Context, sources: Sources): Sources {
  return sources.filter(
    (source) => !isUnforeseen(source) || !(source.type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)),
  );
}

function canChangeUnseen(context: Context, declaration: TS.Declaration, use: TS.Node): boolean {
  const { ts } = context;
  if (ts.isPropertyAccessExpression(use))
    return !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly);
  const owner = ts.findAncestor(use, ts.isFunctionLike);
  return writesTo(context, declaration).some(
    ({ kind, path, values }) =>
      kind === "value" &&
      path.length === 0 &&
      ts.findAncestor(values[0]!.parent, ts.isFunctionLike) !== owner,
  );
}

/** The declared type of a name that is narrowed to constants. Nobody packs a variable for the sake of a constant. */
function typeBeforeNarrowing(context: Context, node: TS.Node): TS.Type | undefined {
  const { ts, checker } = context;
  const name = ts.isPropertyAccessExpression(node) ? node.name : node;
  const symbol = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : ts.isMemberName(name) && symbolAt(context, name);
  if (!symbol || !symbol.valueDeclaration) return undefined;
  const declared = checker.getTypeOfSymbol(symbol);
  if (!declared.isUnion()) return undefined;
  const narrowed = checker.getTypeAtLocation(node);
  const isConstant = unionMembers(narrowed).every(({ flags }) => flags & ts.TypeFlags.Unit);
  return isConstant && narrowed !== declared && canChangeUnseen(context, symbol.valueDeclaration, node)
    ? declared
    : undefined;
}

function expectedAt(context: Context, node: TS.Expression): TS.Type | undefined {
  const { ts, checker } = context;
  const [, fallback] = (ts.isBinaryExpression(node) && branchesOf(ts, node)) || [];
  if (fallback) return checker.getWidenedType(checker.getTypeAtLocation(fallback));
  if (!ts.isOptionalChain(node)) return typeBeforeNarrowing(context, node);
  const isContinued = ts.isOptionalChain(node.parent) && node.parent.expression === node;
  return isContinued ? undefined : checker.getUndefinedType();
}

/** What `node` can give that its type lacks. */
export function unforeseenAt(context: Context, node: TS.Expression): Sources {
  const { checker } = context;
  const expected = expectedAt(context, node);
  if (!expected) return [];
  const own = checker.getTypeAtLocation(node);
  return (declaredAs(context, expected, node) as Declared[])
    .filter(({ type }) => !checker.isTypeAssignableTo(type, own))
    .map((source) => ({ ...source, isUnforeseen: true }));
}
