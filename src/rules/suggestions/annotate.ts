import ts from "typescript";
import { restParameterOf } from "../../analysis/calls/annotation.js";
import { restChangesIn } from "../../analysis/conformance/rest-changes.js";
import type { Context } from "../../analysis/context.js";
import { outermostWrapper } from "../../analysis/syntax.js";
import { hasBody, parametersOf, positionOf, type Body } from "../../flow/symbols/functions.js";
import { baseMembersOf, overridesOf } from "../../flow/symbols/members.js";
import { localUsesOf, memberNameOf, referencesTo } from "../../flow/symbols/references.js";
import { typeParameterFor } from "./builders/signatures.js";
import { insert, replace, type Edit } from "./imports.js";
import { passesForOtherType } from "./other-types.js";
import { packableShapeOf } from "./packable.js";

/** The declaration that all callers name, if no other signature stands between them and the function. */
function soleDeclarationOf(context: Context, owner: Body): ts.Node | undefined {
  const { checker } = context;
  // A constructor's type parameters are its class's, and every mention of the class would need the new one.
  if (ts.isConstructorDeclaration(owner)) return undefined;
  const named = ts.isExpression(owner) ? owner.parent : owner;
  const isNamed =
    named === owner ||
    ts.isVariableDeclaration(named) ||
    ts.isPropertyDeclaration(named) ||
    ts.isPropertyAssignment(named);
  if (!isNamed || (ts.isExpression(owner) && checker.getContextualType(owner))) return undefined;
  const name = ts.getNameOfDeclaration(named as ts.Declaration);
  const isOverloaded =
    name &&
    checker
      .getSymbolAtLocation(name)
      ?.declarations?.some((other) => other !== owner && ts.isFunctionLike(other));
  const isRelated = baseMembersOf(context, named).length + overridesOf(context, named).length > 0;
  return isOverloaded || isRelated || passesForOtherType(context, named) ? undefined : named;
}

function isPackable(context: Context, argument: ts.Expression): boolean {
  if (ts.isSpreadElement(argument) && restParameterOf(context, argument.expression)) return true;
  return packableShapeOf(context, context.checker.getTypeAtLocation(argument)) !== undefined;
}

/** `send(1, callback)` would become a build error, and `items.forEach(send)` would throw. */
function survivesAnnotation(context: Context, reference: ts.Node, owner: Body): boolean {
  const use = outermostWrapper(ts, reference);
  const { parent } = use;
  if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent) || ts.isExportAssignment(parent))
    return true;
  const isCall = (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === use;
  if (!isCall) return false;
  const args = parent.arguments ?? ([] as readonly ts.Expression[]);
  const position = parametersOf(owner).length - 1;
  const isInside =
    parent.getSourceFile() === owner.getSourceFile() && parent.pos >= owner.pos && parent.end <= owner.end;
  return (
    !parent.typeArguments &&
    !args.slice(0, position).some(ts.isSpreadElement) &&
    args.filter(ts.isSpreadElement).length <= 1 &&
    !(isInside && args.some(ts.isSpreadElement)) &&
    args.slice(position).every((argument) => isPackable(context, argument))
  );
}

/** `...args: any` allows `args.anything`, and `let list = args` may later take any other array. */
function worksAsArray(context: Context, use: ts.Identifier, isAny: boolean): boolean {
  const { checker } = context;
  const { parent } = use;
  if (ts.isVariableDeclaration(parent) && !parent.type && ts.isIdentifier(parent.name))
    return !isAny && (parent.parent.flags & ts.NodeFlags.Const) !== 0;
  if (!isAny || ts.isForOfStatement(parent)) return true;
  const array = checker.getDeclaredTypeOfSymbol(
    checker.resolveName("Array", undefined, ts.SymbolFlags.Type, false)!,
  );
  if (ts.isElementAccessExpression(parent)) {
    const key = checker.getTypeAtLocation(parent.argumentExpression);
    return (key.flags & ts.TypeFlags.NumberLike) !== 0;
  }
  if (ts.isPropertyAccessExpression(parent)) return array.getProperty(memberNameOf(parent)!) !== undefined;
  if (ts.isSpreadElement(parent)) return true;
  const expected = checker.getContextualType(use);
  return (
    !!expected &&
    ((expected.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0 || checker.isArrayType(expected))
  );
}

/** The function and its callers would still build with `...args: Variadic<T>` in place of `...args: any[]`. */
export function canAnnotate(context: Context, parameter: ts.ParameterDeclaration): boolean {
  const { parent: owner, name } = parameter;
  if (!hasBody(owner) || !ts.isIdentifier(name)) return false;
  const declaration = soleDeclarationOf(context, owner);
  if (!declaration) return false;
  const type = context.checker.getTypeAtLocation(parameter);
  const isAny = (type.flags & ts.TypeFlags.Any) !== 0;
  return (
    restChangesIn(context, owner, { parameter, position: positionOf(parameter), type }).length === 0 &&
    localUsesOf(context, name).every((use) => worksAsArray(context, use, isAny)) &&
    referencesTo(context, declaration).every((reference) => survivesAnnotation(context, reference, owner))
  );
}

/** The edits of the signature. `variadic` is the name under which `Variadic` is imported. */
export function annotate(context: Context, parameter: ts.ParameterDeclaration, variadic: string): Edit[] {
  const owner = parameter.parent as Body;
  const { name, constraint } = typeParameterFor(context, parameter);
  const annotation = `${variadic}<${name}>`;
  const retyping = parameter.type
    ? replace(parameter.type, annotation)
    : insert(parameter.name.end, `: ${annotation}`);
  if (!constraint) return [retyping];
  const { typeParameters } = owner;
  const fallback = typeParameters?.some((each) => each.default) ? ` = ${constraint}` : "";
  const declared = `${name} extends ${constraint}${fallback}`;
  return [
    typeParameters?.length
      ? insert(typeParameters.at(-1)!.end, `, ${declared}`)
      : insert(owner.parameters.pos - 1, `<${declared}>`),
    retyping,
  ];
}
