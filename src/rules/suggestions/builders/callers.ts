import ts from "typescript";
import type { Context } from "../../../analysis/context.js";
import { skipWrappers } from "../../../analysis/syntax.js";
import { isExported } from "../../../flow/symbols/exports.js";
import { callsOf, mentionsOf, namedDeclarationOf } from "../../../flow/symbols/functions.js";
import { baseMembersOf } from "../../../flow/symbols/members.js";
import { isOwnSource } from "../../../flow/symbols/program.js";
import { argumentsAt, declarationPassedBy, type Chain } from "./chain.js";
import { isInLibrary } from "./packages.js";

// Who calls a chain of builders, and with what.

function isImportOrExport({ parent }: ts.Node): boolean {
  return ts.isImportOrExportSpecifier(parent) || ts.isExportAssignment(parent) || ts.isImportClause(parent);
}

/** Other programs call it. */
export function isPublic(context: Context, owner: ts.SignatureDeclaration): boolean {
  const isInType = !!ts.findAncestor(
    owner,
    (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
  );
  return isInLibrary(context, owner.getSourceFile()) && (isInType || isExported(context, owner));
}

/** The function has a name, the program does nothing with it but call it, and no other program can. */
export function hasKnownCallers(context: Context, { parent: owner }: ts.ParameterDeclaration): boolean {
  const named = namedDeclarationOf(owner);
  const isNamed = !ts.isExpression(named) && !!ts.getNameOfDeclaration(named as ts.Declaration);
  const uses = mentionsOf(context, owner).filter((mention) => !isImportOrExport(mention));
  // The callers of a member that a library declares are in that library.
  const isOwn = baseMembersOf(context, named).every((base) => isOwnSource(context, base.getSourceFile()));
  return isNamed && isOwn && !isPublic(context, owner) && uses.length === callsOf(context, owner).length;
}

/** Calls are checked against this signature. Those of a callback or a proxy's trap are checked against another. */
export function isSeenByCallers(context: Context, { parent: owner }: ts.ParameterDeclaration): boolean {
  if (callsOf(context, owner).length > 0) return true;
  const holder = ts.isObjectLiteralExpression(owner.parent) ? owner.parent : owner;
  return ts.isExpression(holder)
    ? !context.checker.getContextualType(holder)
    : isExported(context, owner) || mentionsOf(context, owner).every(isImportOrExport);
}

/** One value, or with `isList` an array of them whose elements are not written out. */
export interface Passed {
  readonly node: ts.Expression;
  readonly isList: boolean;
}

/** What the program's calls put into the chain. A list that one link hands to another is left out. */
export function valuesPassedTo(context: Context, chain: Chain): Passed[] {
  const inList = (node: ts.Expression): Passed[] => {
    const value = skipWrappers(ts, node);
    if (ts.isArrayLiteralExpression(value)) return value.elements.flatMap(inElement);
    const isRelayed = chain.includes(declarationPassedBy(context, value) as ts.ParameterDeclaration);
    return isRelayed ? [] : [{ node, isList: true }];
  };
  const inElement = (node: ts.Expression): Passed[] =>
    ts.isSpreadElement(node) ? inList(node.expression) : [{ node, isList: false }];
  return chain.flatMap((list) =>
    callsOf(context, list.parent).flatMap((call) =>
      argumentsAt(call, list).flatMap(list.dotDotDotToken ? inElement : inList),
    ),
  );
}
