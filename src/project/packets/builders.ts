import ts from "typescript";
import {
  annotationOf,
  intrinsicIn,
  intrinsicOf,
  restParameterOf,
  signatureTargetOf,
} from "../../analysis/calls/annotation.js";
import { calleeTypesOf } from "../../analysis/calls/callee.js";
import { perProgram, type Context } from "../../analysis/context.js";
import { planFile } from "../../analysis/file.js";
import type { AnnotatedCallSite, CallLike, PackSite, TagsSite } from "../../analysis/site.js";
import { resolveTarget, type ResolvedTarget } from "../../analysis/types/target.js";
import { bodiesOf } from "../../flow/callees/bodies.js";

// Where the values of a call go next.

export type ValuesSite = PackSite | AnnotatedCallSite | TagsSite;

export type Destination =
  /** One of this package's own functions. */
  | { readonly kind: "end"; readonly resolved: ResolvedTarget }
  | { readonly kind: "builder"; readonly parameter: ts.ParameterDeclaration }
  /** A builder whose code is not in the program, or that writes JSON. */
  | { readonly kind: "unseen"; readonly resolved: ResolvedTarget; readonly signature: ts.Signature };

function implementationsOf(
  context: Context,
  call: CallLike,
  declaration: ts.Node | undefined,
): ts.ParameterDeclaration[] {
  const hasBody = (node: ts.Node): boolean => (node as ts.FunctionLikeDeclaration).body !== undefined;
  // A method may be overridden, and a signature says nothing of the function behind it.
  const isCertain = declaration && hasBody(declaration) && !ts.isMethodDeclaration(declaration);
  const bodies = isCertain
    ? [declaration]
    : [...(declaration ? [declaration] : []), ...bodiesOf(context, call.expression)];
  return bodies.filter(hasBody).flatMap((body) => annotationOf(context, body)?.parameter ?? []);
}

export const destinationsOf = perProgram((context, call: CallLike): Destination[] => {
  const signature = context.checker.getResolvedSignature(call)!;
  const intrinsic = intrinsicOf(context, signature, call.expression);
  if (intrinsic) return [{ kind: "end", resolved: resolveTarget(context, intrinsic.target) }];
  const resolved = resolveTarget(context, signatureTargetOf(context, signature));
  const types = calleeTypesOf(context, call.expression);
  const declarations = types
    .filter((type) => !intrinsicIn(context, type))
    .flatMap((type) => (type.getCallSignatures().length === 1 ? type.getCallSignatures() : [signature]))
    .map(({ declaration }) => declaration);
  const parameters = new Set(
    declarations.flatMap((declaration) => implementationsOf(context, call, declaration)),
  );
  // The last builder for JSON writes the text by code of its own, which the lock does not follow.
  const found = [...parameters]
    .filter((parameter) => resolved.target.kind !== "json" || usesOf(context, parameter).length > 0)
    .map((parameter): Destination => ({ kind: "builder", parameter }));
  if (types.some((type) => intrinsicIn(context, type))) found.push({ kind: "end", resolved });
  return found.length > 0 ? found : [{ kind: "unseen", resolved, signature }];
});

/** The rest parameter that is spread in `node`, or passed as it. */
export function forwardedParameterOf(context: Context, node: ts.Expression): ts.ParameterDeclaration {
  return restParameterOf(context, ts.isSpreadElement(node) ? node.expression : node)!.parameter;
}

export function forwardedParametersOf(context: Context, site: ValuesSite): ts.ParameterDeclaration[] {
  const nodes =
    site.kind === "tags"
      ? [site.node.arguments[0]!]
      : site.values.flatMap((part) => (part.kind === "forwarded" ? [part.node] : []));
  return nodes.map((node) => forwardedParameterOf(context, node));
}

/** The calls to which a builder hands its values on. */
export const usesOf = perProgram((context, parameter: ts.ParameterDeclaration): ValuesSite[] =>
  planFile(context, parameter.getSourceFile())
    .sites.filter((site) => site.kind === "pack" || site.kind === "annotated-call" || site.kind === "tags")
    .filter(({ node }) => node.pos >= parameter.parent.pos && node.end <= parameter.parent.end)
    .filter((site) => forwardedParametersOf(context, site).includes(parameter)),
);
