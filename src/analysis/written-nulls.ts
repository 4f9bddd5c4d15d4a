import type TS from "typescript";
import type { StaticValues } from "../model/plan.js";
import type { Shape } from "../model/shape.js";
import { perProgram, type Compiler, type Context } from "./context.js";
import type { FilePlan, Site } from "./site.js";
import { walk } from "./syntax.js";

// Without strictNullChecks the checker drops `| null` and `| undefined` from every type. A second checker, which has
// the option on, sees them. Its plan for a site is taken only where they are all that differs.

/** The analysis's one use of the compiler's internals. Without it, the program's own plans stand. */
type InternalCompiler = Compiler & { createTypeChecker?: (host: TS.Program) => TS.TypeChecker };

function hasStrictNulls({ ts, program }: Context): boolean {
  const { strict, strictNullChecks } = program.getCompilerOptions();
  return strictNullChecks ?? strict ?? parseInt(ts.version) >= 6;
}

const strictContextOf = perProgram((context, program: TS.Program): Context | undefined => {
  const options = Object.assign(Object.create(program.getCompilerOptions()) as object, {
    strictNullChecks: true,
  });
  const host = Object.assign(Object.create(program) as TS.Program, { getCompilerOptions: () => options });
  const checker = (context.ts as InternalCompiler).createTypeChecker?.(host);
  return checker && { ...context, checker, mayLieAboutNull: true, answers: [] };
});

/** A layout's wrappers know whether they hold a null, and a `Prefixed` that does no more is a layer only for that. */
function withoutNullLayers(value: unknown): unknown {
  const layers = (value as Shape | undefined)?.layers
    ?.filter((layer, index) => index > 0 || layer.kind !== "prefixed" || layer.add !== 0)
    .map((layer) => ({ ...layer, nullable: undefined }));
  return layers ? { ...(value as Shape), layers: layers.length > 0 ? layers : undefined } : value;
}

function isUnion(value: unknown): value is Extract<Shape, { kind: "union" }> {
  return (value as Shape | undefined)?.kind === "union";
}

function withoutNulls(value: unknown): unknown {
  if (!isUnion(value)) return value;
  const members = value.members.filter(({ kind }) => kind !== "null" && kind !== "undefined");
  return members.length === 1 ? members[0] : members;
}

/** What belongs to one checker or only names a type, and whether a key that a spread may bring is optional. */
const UNCOMPARED = new Set(["node", "groups", "type", "name", "optional", "taggedAs"]);

function differOnlyInNulls(
  one: unknown,
  other: unknown,
  compared = new Map<unknown, Set<unknown>>(),
): boolean {
  const [left, right] = [one, other].map((each) => withoutNullLayers(withoutNulls(each)));
  if (typeof left !== "object" || typeof right !== "object" || !left || !right) return left === right;
  // A recursive type meets itself again.
  const partners = compared.get(one) ?? new Set();
  if (partners.has(other)) return true;
  compared.set(one, partners.add(other));
  return [...new Set([...Object.keys(left), ...Object.keys(right)])].every(
    (key) =>
      UNCOMPARED.has(key) || differOnlyInNulls(Reflect.get(left, key), Reflect.get(right, key), compared),
  );
}

/** `tagsOf` goes on naming the types as the program's own checker has them. */
function withTagsOf(own: Site, strict: Site): Site {
  const tagged = <Part extends { kind: string }>(part: Part, like: unknown): Part =>
    part.kind === "static" ? { ...part, taggedAs: (like as StaticValues).alternatives } : part;
  if (strict.kind !== "annotated-call" && strict.kind !== "declaration") return strict;
  const like = own as typeof strict;
  const cases = strict.declared?.cases.map((each, index) => ({
    ...each,
    values: tagged(each.values, like.declared!.cases[index]!.values),
  }));
  const declared = cases && { ...strict.declared, cases };
  if (strict.kind === "declaration") return { ...strict, declared };
  const values = strict.values.map((part, index) => tagged(part, (like as typeof strict).values[index]));
  return { ...strict, declared, values };
}

/** The types in a site mean something only to the checker that made them. */
function withTypesOf(own: Site, strict: Site): Site {
  if (strict.kind === "codec-arguments" && own.kind === strict.kind)
    return {
      ...strict,
      fills: strict.fills.map((fill, index) => ({ ...fill, type: own.fills[index]!.type })),
    };
  return "groups" in strict ? { ...strict, groups: "groups" in own ? own.groups : [] } : strict;
}

/** `null` itself has the type `any` in such a program. */
function hasNullLiteral(ts: Compiler, root: TS.Node): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= node.kind === ts.SyntaxKind.NullKeyword || (ts.isIdentifier(node) && node.text === "undefined");
  });
  return found;
}

export function withWrittenNulls(
  context: Context,
  own: FilePlan,
  plan: (strict: Context) => FilePlan,
): FilePlan {
  const strictContext =
    own.sites.length > 0 && !hasStrictNulls(context) && strictContextOf(context, context.program);
  if (!strictContext) return own;
  const strictSites = plan(strictContext).sites;
  const isInside = (node: TS.Node, outer: TS.Node): boolean => outer.pos <= node.pos && node.end <= outer.end;
  let { diagnostics } = own;
  const sites = own.sites.flatMap((site) => {
    const strict = strictSites.find(
      ({ node, kind }) => node === site.node && (site.kind === "rejected" || kind === site.kind),
    );
    if (!strict || strict.kind === "rejected") return site;
    if (site.kind !== "rejected")
      return differOnlyInNulls(site, strict) ? withTypesOf(site, withTagsOf(site, strict)) : site;
    const causes = own.diagnostics.filter(({ node }) => isInside(node, site.node));
    const isNull = causes.every(
      ({ name, node }) => name === "untyped-value" && hasNullLiteral(context.ts, node),
    );
    if (!isNull) return site;
    // A call that was refused for two of its values has two sites.
    if (!diagnostics.includes(causes[0]!)) return [];
    diagnostics = diagnostics.filter((each) => !causes.includes(each));
    return withTypesOf(site, strict);
  });
  return { sites, diagnostics };
}
