import ts from "typescript";
import { perProgram, type Context } from "../../../analysis/context.js";
import { outermostWrapper, skipWrappers } from "../../../analysis/syntax.js";
import { sourcesIn } from "../../../flow/builders/sources.js";
import {
  callsOf,
  isCall,
  mentionsOf,
  namedDeclarationOf,
  parametersOf,
  positionOf,
  type Call,
} from "../../../flow/symbols/functions.js";
import { baseMembersOf, implementationsOf } from "../../../flow/symbols/members.js";
import { isOwnSource } from "../../../flow/symbols/program.js";
import { declarationsOf, localUsesOf } from "../../../flow/symbols/references.js";

// A chain is the untyped parameters that have to change together: those of a builder's overloads, of the signatures
// that it implements, and of the functions that hand their own lists to it.

export type Chain = readonly ts.ParameterDeclaration[];

function isUntypedParameter(context: Context, node: ts.Node): node is ts.ParameterDeclaration {
  const file = node.getSourceFile();
  return (
    ts.isParameter(node) &&
    isOwnSource(context, file) &&
    sourcesIn(context, file).some(({ parameter, kind }) => parameter === node && kind !== "annotated")
  );
}

function signatureIn(declaration: ts.Node): ts.SignatureDeclaration[] {
  const value = ts.hasOnlyExpressionInitializer(declaration) && declaration.initializer;
  const node = value ? skipWrappers(ts, value) : declaration;
  return ts.isFunctionLike(node) ? [node] : [];
}

/** The same list in the function's overloads, and in the members above and below it. */
function counterpartsOf(context: Context, parameter: ts.ParameterDeclaration): ts.ParameterDeclaration[] {
  const named = namedDeclarationOf(parameter.parent);
  const name = ts.getNameOfDeclaration(named as ts.Declaration);
  if (!name || ts.isConstructorDeclaration(parameter.parent)) return [];
  const overloads = context.checker.getSymbolAtLocation(name)?.declarations ?? [];
  return [...overloads, ...baseMembersOf(context, named), ...implementationsOf(context, named)]
    .flatMap(signatureIn)
    .flatMap((other) => parametersOf(other).at(parameter.dotDotDotToken ? -1 : positionOf(parameter)) ?? [])
    .filter((other) => isUntypedParameter(context, other));
}

/** The arguments of a call that fill a list parameter: all of a rest parameter's, or the one array. */
export function argumentsAt(call: Call, parameter: ts.ParameterDeclaration): readonly ts.Expression[] {
  const position = positionOf(parameter);
  return call.arguments?.slice(position, parameter.dotDotDotToken ? undefined : position + 1) ?? [];
}

/** The declaration that `name` or `...name` reads. */
export function declarationPassedBy(context: Context, argument: ts.Expression): ts.Node | undefined {
  const value = skipWrappers(ts, ts.isSpreadElement(argument) ? argument.expression : argument);
  return ts.isIdentifier(value) ? declarationsOf(context, value)[0] : undefined;
}

function suppliersOf(context: Context, parameter: ts.ParameterDeclaration): ts.ParameterDeclaration[] {
  return callsOf(context, parameter.parent)
    .flatMap((call) => argumentsAt(call, parameter))
    .filter((argument) => !parameter.dotDotDotToken || ts.isSpreadElement(argument))
    .flatMap((argument) => declarationPassedBy(context, argument) ?? [])
    .filter((declaration) => isUntypedParameter(context, declaration));
}

/** A list that a call hands the whole of another to. */
export interface Receiver {
  readonly call: Call;
  readonly list: ts.ParameterDeclaration;
}

function receiversOf(context: Context, { name }: ts.ParameterDeclaration): Receiver[] {
  return (ts.isIdentifier(name) ? localUsesOf(context, name) : []).flatMap((use) => {
    const value = outermostWrapper(ts, use);
    const isSpread = ts.isSpreadElement(value.parent);
    const argument = (isSpread ? value.parent : value) as ts.Expression;
    const call = argument.parent;
    if (!isCall(call)) return [];
    const callee = context.checker.getResolvedSignature(call)?.declaration;
    if (!callee || ts.isJSDocSignature(callee)) return [];
    return parametersOf(callee)
      .filter((list) => !!list.dotDotDotToken === isSpread && argumentsAt(call, list).includes(argument))
      .filter((list) => isUntypedParameter(context, list))
      .map((list) => ({ call, list }));
  });
}

const linksOf = perProgram((context, parameter: ts.ParameterDeclaration) => ({
  above: [...counterpartsOf(context, parameter), ...suppliersOf(context, parameter)],
  below: receiversOf(context, parameter),
}));

export function byPlace(left: ts.Node, right: ts.Node): number {
  const [one, other] = [left, right].map((node) => node.getSourceFile().fileName);
  return one === other ? left.pos - right.pos : one! < other! ? -1 : 1;
}

/**
 * The whole chain, and then the part that cannot be left out, if that is less.
 * A function that merely takes the values, such as a logger, is no link: `leadsToSink` tells them apart.
 */
export function chainsOf(
  context: Context,
  start: ts.ParameterDeclaration,
  leadsToSink: (receiver: Receiver) => boolean,
): Chain[] {
  const follow = (goesDown: boolean): Chain => {
    const found = new Set([start]);
    for (const parameter of found) {
      const { above, below } = linksOf(context, parameter);
      for (const next of above) found.add(next);
      for (const { list } of goesDown ? below.filter(leadsToSink) : []) found.add(list);
    }
    return [...found].sort(byPlace);
  };
  const [whole, least] = [follow(true), follow(false)];
  return whole.length > least.length ? [whole, least] : [whole];
}

/** The files whose types a change to the chain's signatures can break. */
export function dependentsOf(context: Context, chain: Chain): ts.SourceFile[] {
  return chain
    .flatMap(({ parent }) => [
      ...mentionsOf(context, parent),
      ...implementationsOf(context, namedDeclarationOf(parent)),
    ])
    .map((node) => node.getSourceFile());
}
