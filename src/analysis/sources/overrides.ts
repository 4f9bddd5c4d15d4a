import type TS from "typescript";
import { perProgram, type Context } from "../context.js";
import { walk } from "../syntax.js";
import type { Sources, Trail } from "./source.js";

// `this.snapshot()` may run a subclass's method, whose inferred result has more keys. Only the file of the base is
// searched: a file's output may depend on no file that it does not import, or a bundler would keep stale bytes.

const subclassesIn = perProgram(({ ts }, file: TS.SourceFile): TS.ClassLikeDeclaration[] => {
  const found: TS.ClassLikeDeclaration[] = [];
  walk(file, (node) => void (ts.isClassLike(node) && node.heritageClauses && found.push(node)));
  return found;
});

function inherits(
  context: Context,
  symbol: TS.Symbol | undefined,
  base: TS.Symbol | undefined,
  depth = 0,
): boolean {
  const { checker } = context;
  const type = symbol && checker.getDeclaredTypeOfSymbol(symbol);
  const bases = type?.isClassOrInterface() && depth < 32 ? checker.getBaseTypes(type) : [];
  return bases.some(({ symbol: each }) => each === base || inherits(context, each, base, depth + 1));
}

/** What a method or a getter gives when it is reached through `receiver`. */
export function withOverrides(
  trail: Trail,
  member: TS.Declaration,
  receiver: TS.Expression | undefined,
): Sources | undefined {
  const { context } = trail;
  const { ts, checker } = context;
  const own = trail.behindDeclaration(member);
  const isVirtual =
    (ts.isMethodDeclaration(member) || ts.isGetAccessor(member)) && ts.isClassLike(member.parent);
  if (!own || !isVirtual || !receiver || receiver.kind === ts.SyntaxKind.SuperKeyword) return own;
  const base = checker.getApparentType(checker.getTypeAtLocation(receiver).getNonNullableType()).getSymbol();
  const overrides = subclassesIn(context, member.getSourceFile())
    .filter((subclass) => inherits(context, checker.getTypeAtLocation(subclass).getSymbol(), base))
    .flatMap(({ members }) =>
      members.filter(({ kind, name }) => kind === member.kind && name?.getText() === member.name.getText()),
    );
  return [...own, ...overrides.flatMap((each) => trail.behindDeclaration(each) ?? [])];
}
