import ts from "typescript";
import { annotationOf, isJsonBuilder } from "../../../analysis/calls/annotation.js";
import { perProgram, type Context } from "../../../analysis/context.js";
import { outermostWrapper, skipWrappers } from "../../../analysis/syntax.js";
import { sourcesIn } from "../../../flow/builders/sources.js";
import { implementersOf } from "../../../flow/builders/traces.js";
import { bodiesOf } from "../../../flow/callees/bodies.js";
import {
  callsOf,
  hasBody,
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
import { isUntyped, isUntypedList } from "../../../flow/symbols/types.js";

// A chain is the untyped parameters that have to change together: those of a builder's overloads, of the signatures
// that it implements, and of the functions that hand their own lists to it. The link nearest the wire is first.

export type Chain = readonly ts.ParameterDeclaration[];

/** An untyped list, or one that is annotated for MessagePack. A chain has only one of these kinds. */
function isLink(
  context: Context,
  node: ts.Node,
  beside: ts.ParameterDeclaration,
): node is ts.ParameterDeclaration {
  const file = node.getSourceFile();
  if (!ts.isParameter(node) || !isOwnSource(context, file)) return false;
  const isAnnotated = (list: ts.ParameterDeclaration): boolean =>
    annotationOf(context, list.parent)?.parameter === list;
  if (isAnnotated(beside) || isAnnotated(node))
    return isAnnotated(beside) && isAnnotated(node) && !isJsonBuilder(context, node.parent);
  if (sourcesIn(context, file).some(({ parameter }) => parameter === node)) return true;
  // A signature without a body is not reported, but its callers are the builder's.
  const type = context.checker.getTypeAtLocation(node).getNonNullableType();
  return !hasBody(node.parent) && !isUntyped(type) && isUntypedList(context, type);
}

export function signatureIn(declaration: ts.Node): ts.SignatureDeclaration[] {
  if (ts.isFunctionLike(declaration)) return [declaration];
  const { type, initializer } = declaration as Partial<ts.PropertyDeclaration>;
  const parts: (ts.Node | undefined)[] = [type, initializer && skipWrappers(ts, initializer)];
  return parts.filter(ts.isFunctionLike);
}

/** The parameter in the list's place in each of these declarations. */
export function sameListIn(
  declarations: readonly ts.Node[],
  list: ts.ParameterDeclaration,
): ts.ParameterDeclaration[] {
  return declarations
    .flatMap(signatureIn)
    .flatMap((other) => parametersOf(other).at(list.dotDotDotToken ? -1 : positionOf(list)) ?? [])
    .filter((other) => !other.dotDotDotToken === !list.dotDotDotToken);
}

/** All the declarations of the function's name, with its own. */
export function overloadsOf({ checker }: Context, owner: ts.SignatureDeclaration): readonly ts.Node[] {
  const name = ts.getNameOfDeclaration(namedDeclarationOf(owner) as ts.Declaration);
  return (name && checker.getSymbolAtLocation(name)?.declarations) ?? [];
}

/** The same list in the function's overloads, and in the members above and below it. */
function counterpartsOf(context: Context, parameter: ts.ParameterDeclaration): ts.ParameterDeclaration[] {
  const named = namedDeclarationOf(parameter.parent);
  const name = ts.getNameOfDeclaration(named as ts.Declaration);
  if (!name || ts.isConstructorDeclaration(parameter.parent)) return [];
  const overloads = overloadsOf(context, parameter.parent);
  const related = [...overloads, ...baseMembersOf(context, named), ...implementationsOf(context, named)];
  return sameListIn(related, parameter).filter((other) => isLink(context, other, parameter));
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
    .filter((declaration) => isLink(context, declaration, parameter));
}

export function receiversOf(context: Context, parameter: ts.ParameterDeclaration): ts.ParameterDeclaration[] {
  const { name } = parameter;
  return (ts.isIdentifier(name) ? localUsesOf(context, name) : []).flatMap((use) => {
    const value = outermostWrapper(ts, use);
    const isSpread = ts.isSpreadElement(value.parent);
    const argument = (isSpread ? value.parent : value) as ts.Expression;
    const call = argument.parent;
    if (!isCall(call)) return [];
    const callee = context.checker.getResolvedSignature(call)?.declaration;
    if (!callee || ts.isJSDocSignature(callee)) return [];
    return parametersOf(callee).filter(
      (list) => !!list.dotDotDotToken === isSpread && argumentsAt(call, list).includes(argument),
    );
  });
}

const linksOf = perProgram((context, parameter: ts.ParameterDeclaration) => ({
  above: [...counterpartsOf(context, parameter), ...suppliersOf(context, parameter)],
  below: receiversOf(context, parameter).filter((list) => isLink(context, list, parameter)),
}));

/** The chain, and the untyped lists that its values go on to, whether or not those change with it. */
export function listsReachedFrom(context: Context, chain: Chain): ts.ParameterDeclaration[] {
  const found = new Set(chain);
  for (const list of found) {
    const bodies = implementersOf(context, list.parent).flatMap((each): readonly ts.Node[] =>
      hasBody(each) ? [each] : bodiesOf(context, each as ts.Expression),
    );
    for (const next of [...sameListIn(bodies, list), ...receiversOf(context, list)]) {
      const type = context.checker.getTypeAtLocation(next);
      if (isOwnSource(context, next.getSourceFile()) && isUntypedList(context, type)) found.add(next);
    }
  }
  return [...found];
}

export function byPlace(left: ts.Node, right: ts.Node): number {
  const [one, other] = [left, right].map((node) => node.getSourceFile().fileName);
  return one === other ? left.pos - right.pos : one! < other! ? -1 : 1;
}

/**
 * The whole chain, and then the part that cannot be left out, if that is less.
 * A function that merely takes the values, such as a logger, is no link: `isBuilder` tells them apart.
 */
export function chainsOf(
  context: Context,
  start: ts.ParameterDeclaration,
  isBuilder: (list: ts.ParameterDeclaration) => boolean,
): Chain[] {
  const follow = (goesDown: boolean): Chain => {
    const found = new Set([start]);
    for (const parameter of found) {
      const { above, below } = linksOf(context, parameter);
      for (const next of above) found.add(next);
      for (const next of goesDown ? below.filter(isBuilder) : []) found.add(next);
    }
    const handsOn = (list: ts.ParameterDeclaration): number =>
      Number(linksOf(context, list).below.some((next) => next !== list && found.has(next)));
    return [...found].sort((left, right) => handsOn(left) - handsOn(right) || byPlace(left, right));
  };
  const [whole, least] = [follow(true), follow(false)];
  return whole.length > least.length ? [whole, least] : [whole];
}

/** The files whose types a change to the chain's signatures can break. */
export function dependentsOf(context: Context, chain: Chain): ts.SourceFile[] {
  const users = chain.flatMap(({ parent }) => {
    return [
      parent,
      ...mentionsOf(context, parent),
      ...implementationsOf(context, namedDeclarationOf(parent)),
    ];
  });
  return [...new Set(users.map((node) => node.getSourceFile()))];
}
