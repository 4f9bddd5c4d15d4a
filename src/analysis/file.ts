import type TS from "typescript";
import { annotationOf, isJsonBuilder } from "./calls/annotation.js";
import { planCall, planInstantiation } from "./calls/call.js";
import { ownListOf } from "./calls/ordinary.js";
import { checkIndirectCall, checkTaggedTemplate } from "./calls/erased-call.js";
import {
  checkAssignedValue,
  checkObjectMethod,
  checkTypeArguments,
  heritageRefusals,
  overloadRefusals,
} from "./conformance/assignments.js";
import { checkCodecDefault, planCodecArguments, planCodecGuards } from "./codecs/parameters.js";
import { restChangesIn } from "./conformance/rest-changes.js";
import { perProgram, type Context } from "./context.js";
import { refusalsIn, within, type Refusal, type Diagnostic } from "./diagnostics.js";
import { checkLayoutSpreads } from "./layout-spreads.js";
import { outlineOf } from "./outline.js";
import type { CallLike, FilePlan, Site } from "./site.js";
import { functionName } from "./syntax.js";
import { checkLayoutOptions } from "./types/layout-options.js";
import { resolveTarget } from "./types/target.js";
import { withWrittenNulls } from "./written-nulls.js";

function raise(refusals: Refusal[]): void {
  if (refusals.length > 0) throw new AggregateError(refusals);
}

function planFunction(context: Context, node: TS.FunctionLikeDeclaration): Site | undefined {
  const { ts } = context;
  if (ts.isMethodDeclaration(node) && ts.isObjectLiteralExpression(node.parent))
    checkObjectMethod(context, node, node.parent);
  else if (!ts.isExpression(node)) raise(overloadRefusals(context, node));
  const annotation = annotationOf(context, node);
  if (!annotation || isJsonBuilder(context, node)) return planCodecGuards(context, node);
  raise(restChangesIn(context, node, annotation));
  const { parameter } = annotation;
  const { target } = within("", () => resolveTarget(context, annotation.target), parameter);
  const restName = ts.isIdentifier(parameter.name) ? parameter.name.text : undefined;
  return {
    kind: "declaration",
    node,
    name: functionName(ts, node),
    restName,
    target,
    declared: ownListOf(context, node),
  };
}

/** The arguments that are only written or read as data, and so need no search for annotated signatures. */
function dataArgumentsOf(site: Site): readonly TS.Node[] {
  if (site.kind === "pack" || site.kind === "typed")
    return (site.node as Partial<TS.CallExpression>).arguments ?? [];
  const isPacked = site.kind === "annotated-call" && site.target.kind !== "overload";
  return (isPacked && site.node.arguments?.slice(site.position)) || [];
}

function planCallLike(context: Context, call: CallLike): Site | undefined {
  const isCall = context.ts.isCallExpression(call);
  if (isCall) checkIndirectCall(context, call);
  const signature = context.checker.getResolvedSignature(call);
  if (!signature?.declaration) return undefined;
  if (isCall) checkLayoutOptions(context, call, signature);
  checkTypeArguments(context, call, signature);
  return planCall(context, call, signature);
}

function planNode(context: Context, node: TS.Node): Site | undefined {
  const { ts } = context;
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return planCallLike(context, node);
  if (ts.isFunctionLike(node) && "body" in node && node.body) return planFunction(context, node);
  if (ts.isExpressionWithTypeArguments(node) && !ts.isHeritageClause(node.parent))
    return planInstantiation(context, node);
  if (ts.isParameter(node)) checkCodecDefault(context, node);
  if (ts.isTaggedTemplateExpression(node)) checkTaggedTemplate(context, node);
  if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) raise(heritageRefusals(context, node));
  return undefined;
}

/** The code that has to throw in place of a refused `node`. For a class, that is the member that is blamed. */
function runnablePart({ ts }: Context, node: TS.Node, blamed: TS.Node): TS.Node | undefined {
  if (ts.isParameter(node)) return node.initializer;
  if (ts.isShorthandPropertyAssignment(node.parent)) return node.parent.parent;
  if (!ts.isClassLike(node) && !ts.isInterfaceDeclaration(node)) return node;
  const member = blamed.parent;
  if (ts.isPropertyDeclaration(member)) return member.initializer;
  return ts.isMethodDeclaration(member) && member.body ? member : undefined;
}

function canImport({ ts }: Context, file: TS.SourceFile): boolean {
  return ts.isExternalModule(file) || (file.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

const NOTHING: FilePlan = { sites: [], diagnostics: [] };

function planWith(context: Context, file: TS.SourceFile): FilePlan {
  const { ts } = context;
  if (file.isDeclarationFile || file.flags & ts.NodeFlags.JsonFile) return NOTHING;
  const sites: Site[] = [];
  const diagnostics: Diagnostic[] = [];
  const data = new Set<TS.Node>();
  for (const { node, isHandedOn } of outlineOf(ts, file).places) {
    try {
      if (isHandedOn && !data.has(node)) checkAssignedValue(context, node as TS.Expression);
      // The commonest places, and never a site.
      if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) continue;
      const site = planNode(context, node);
      const codecs =
        (ts.isCallExpression(node) || ts.isNewExpression(node)) && planCodecArguments(context, node);
      const planned = [site, codecs].filter((each) => !!each);
      for (const each of planned) checkLayoutSpreads(context, each);
      sites.push(...planned);
      for (const argument of site ? dataArgumentsOf(site) : []) data.add(argument);
    } catch (error) {
      for (const refusal of refusalsIn(error)) {
        const diagnostic = refusal.toDiagnostic(node);
        if (
          diagnostics.some((other) => other.node === diagnostic.node && other.message === diagnostic.message)
        )
          continue;
        diagnostics.push(diagnostic);
        const runnable = runnablePart(context, node, diagnostic.node);
        if (runnable) sites.push({ kind: "rejected", node: runnable, message: diagnostic.message });
      }
    }
  }
  if (sites.length === 0 || canImport(context, file)) return { sites, diagnostics };
  const message =
    "This file is a script, so it cannot import the runtime that its generated code needs. Add export {} to make it a module.";
  return {
    sites: [],
    diagnostics: [...diagnostics, { name: "not-a-module", node: sites[0]!.node, message }],
  };
}

/** What to rewrite in a file, and what to report. The build, the lint rules and the editor all ask this. */
export const planFile = perProgram((context, file: TS.SourceFile): FilePlan =>
  withWrittenNulls(context, planWith(context, file), (strict) => planWith(strict, file)),
);
