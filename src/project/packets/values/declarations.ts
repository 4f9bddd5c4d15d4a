import { isAssignmentKind } from "ts-api-utils";
import ts from "typescript";
import { perProgram, type Context } from "../../../analysis/context.js";
import { outermostWrapper } from "../../../analysis/syntax.js";
import {
  hasBody,
  isCall,
  parametersOf,
  type Call,
  returnedExpressionsOf,
} from "../../../flow/symbols/functions.js";
import { bodiesOf } from "../../../flow/callees/bodies.js";
import { overridesOf } from "../../../flow/symbols/members.js";
import {
  isAccess,
  localUsesOf,
  memberNameOf,
  referencesTo,
  textOfKey,
} from "../../../flow/symbols/references.js";
import { bare, isReadonlyLiteral } from "../constants.js";
import { typeAt } from "../packed-types.js";
import { pathOfItem, storedBy } from "./built-ins.js";
import { argumentsOf } from "./callers.js";
import {
  ANY,
  copyOf,
  frameOf,
  indirect,
  shifted,
  KEY,
  valueAt,
  type Path,
  type Source,
  type Value,
} from "./value.js";
import { keysOf, keysRead, mayBe } from "./keys.js";

// What a variable, a parameter or a field is given, by its declaration and by all the code that writes to it.

export const ARITHMETIC = /^([-+*/%|&^]|\*\*|<<|>>>?)=?$/;

/** A member that keeps its first value, or that others implement. An object literal's are reached through the object. */
export function isFixedMember(member: ts.Declaration): boolean {
  if (ts.isVariableDeclaration(member) || ts.isTypeElement(member) || ts.isGetAccessor(member)) return true;
  return !!(ts.getCombinedModifierFlags(member) & (ts.ModifierFlags.Readonly | ts.ModifierFlags.Abstract));
}

/** What is put at `path` by the code around one use of a variable or field: `x = a`, `x.k |= a`, `x.push(a)`. */
function writtenAt(context: Context, use: ts.Node, path: Path, frame: Value["frame"]): Source[] {
  const target = outermostWrapper(ts, use);
  const { parent } = target;
  const at = (node: ts.Node, inner: Path): Value => valueAt(context, node, inner, frame);
  if (ts.isBinaryExpression(parent) && parent.left === target && isAssignmentKind(parent.operatorToken.kind))
    return [copyOf(at(parent.right, path))];
  if (isCall(parent) && parent.expression !== target) return filledBy(context, parent, target, path, frame);
  // `[a, b] = pair` and `({ a } = object)`
  const pattern = ts.isObjectLiteralElement(parent) ? parent.parent : parent;
  if (ts.isArrayLiteralExpression(pattern) || ts.isObjectLiteralExpression(pattern)) {
    const assignment = pattern.parent;
    if (!ts.isBinaryExpression(assignment) || assignment.left !== pattern) return [];
    const key = ts.isArrayLiteralExpression(pattern)
      ? String(pattern.elements.indexOf(target as ts.Expression))
      : textOfKey((parent as ts.ObjectLiteralElement).name ?? parent);
    return [copyOf(at(assignment.right, [key ?? ANY, ...path]))];
  }
  if (!isAccess(parent) || parent.expression !== target) return [];
  const [key, ...rest] = path;
  const call = parent.parent;
  if (ts.isCallExpression(call) && call.expression === parent) {
    const isElement = /^(get|at)$/.test(memberNameOf(parent) ?? "") && key !== KEY;
    const stored = isElement
      ? writtenAt(context, call, rest, frame)
      : storedBy(context, call, at(target, path)).map(copyOf);
    return stored.map(indirect);
  }
  if (key === KEY)
    return ts.isElementAccessExpression(parent) && writtenAt(context, parent, [], frame).length > 0
      ? [copyOf(at(parent.argumentExpression, []))]
      : [];
  const written = writtenAt(context, parent, rest, frame);
  return written.length > 0 && (key === undefined || mayBe(key, keysRead(context, parent))) ? written : [];
}

/** What a function puts into a collection that it is passed. The fields of an object are followed by themselves. */
function filledBy(
  context: Context,
  call: Call,
  argument: ts.Node,
  path: Path,
  frame: Value["frame"],
): Source[] {
  const isCollection = /^(Array|Set|Map)$/.test(typeAt(context, argument).getSymbol()?.name ?? "");
  const position = call.arguments?.indexOf(argument as ts.Expression) ?? -1;
  return (isCollection ? bodiesOf(context, call.expression) : []).flatMap((body) => {
    const parameter = parametersOf(body)[position];
    const inner = frameOf(context, call, body, frame);
    // A frame that is too deep, or is met again, starts anew, so this would never end.
    if (!parameter || parameter.dotDotDotToken || inner.outer !== frame) return [];
    return usesOf(context, parameter)
      .flatMap((use) => writtenAt(context, use, path, inner))
      .map(indirect);
  });
}

/** `count++` or `total += size` */
function isUpdate(use: ts.Node): boolean {
  const { parent } = use;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
    return /^(\+\+|--)$/.test(ts.tokenToString(parent.operator)!);
  if (!ts.isBinaryExpression(parent) || parent.left !== use) return false;
  const { kind } = parent.operatorToken;
  return isAssignmentKind(kind) && ARITHMETIC.test(ts.tokenToString(kind)!);
}

const isChange = (use: ts.Node): boolean =>
  isUpdate(use) ||
  (ts.isBinaryExpression(use.parent) &&
    use.parent.left === use &&
    isAssignmentKind(use.parent.operatorToken.kind));

/** A table without `as const` is as fixed as one with it, unless some code writes to one of its keys. */
const isChangedTable = perProgram((context, variable: ts.VariableDeclaration): boolean => {
  const table = variable.initializer && bare(context, variable.initializer);
  if (!table || !ts.isObjectLiteralExpression(table) || isReadonlyLiteral(table)) return false;
  const outermostAccess = (use: ts.Node): ts.Node =>
    isAccess(use.parent) && use.parent.expression === use ? outermostAccess(use.parent) : use;
  return [variable, ...table.properties].some((declaration) =>
    usesOf(context, declaration).some((use) => isChange(outermostAccess(use))),
  );
});

/** What outlives a call and can change is state, whose first value is only one of many. */
function isState(context: Context, node: ts.Node): boolean {
  if (!ts.isVariableDeclaration(node) || ts.findAncestor(node, ts.isFunctionLike)) return false;
  return !(ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const) || isChangedTable(context, node);
}

function pathInPattern(context: Context, element: ts.BindingElement, path: Path): Path[] {
  const { parent: pattern, dotDotDotToken, propertyName = element.name } = element;
  if (ts.isObjectBindingPattern(pattern)) {
    if (dotDotDotToken) return [path];
    const keys = ts.isComputedPropertyName(propertyName)
      ? keysOf(context, propertyName.expression)
      : [textOfKey(propertyName)!];
    return keys.map((key) => [key, ...path]);
  }
  const index = pattern.elements.indexOf(element);
  if (!dotDotDotToken) return [[String(index), ...path]];
  const [key = ANY, ...rest] = path;
  return [[shifted(key, index), ...rest]];
}

function initialValuesOf(context: Context, node: ts.Declaration, value: Value): Source[] {
  const { path, frame } = value;
  const at = (each: ts.Node, inner = path): Source => copyOf(valueAt(context, each, inner, frame));
  if (ts.isShorthandPropertyAssignment(node)) return [at(node.name)];
  if (ts.isExportAssignment(node)) return [at(node.expression)];
  if (ts.isGetAccessor(node)) return hasBody(node) ? returnedExpressionsOf(node).map((each) => at(each)) : [];
  const own = ts.hasOnlyExpressionInitializer(node) && node.initializer ? [at(node.initializer)] : [];
  if (ts.isBindingElement(node))
    return [...own, ...pathInPattern(context, node, path).map((inner) => at(node.parent.parent, inner))];
  if (ts.isParameter(node) && ts.isSetAccessor(node.parent))
    return referencesTo(context, node.parent).flatMap((use) => writtenAt(context, use, path, undefined));
  if (ts.isParameter(node)) {
    const given = argumentsOf(context, node, value);
    const isPassed = given.some(({ value: { node } }) => !ts.isIdentifier(node) || node.text !== "undefined");
    return frame?.callee === node.parent && isPassed ? given : [...own, ...given];
  }
  const loop = ts.isVariableDeclaration(node) ? node.parent.parent : undefined;
  if (loop && ts.isForOfStatement(loop) && loop.initializer === node.parent)
    return [indirect(at(loop.expression, pathOfItem(context, loop.expression, path)))];
  return own;
}

const usesOf = perProgram((context, node: ts.Declaration): readonly ts.Node[] => {
  const name = ts.getNameOfDeclaration(node);
  if (!name || textOfKey(name) === undefined) return [];
  const isLocal =
    (ts.isVariableDeclaration(node) || ts.isBindingElement(node) || ts.isParameter(node)) &&
    !ts.isParameterPropertyDeclaration(node, node.parent) &&
    !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export);
  return isLocal ? localUsesOf(context, name as ts.Identifier) : referencesTo(context, node);
});

export function sourcesOfDeclaration(context: Context, node: ts.Declaration, value: Value): Source[] {
  const uses = usesOf(context, node);
  const written = uses.flatMap((use) => writtenAt(context, use, value.path, value.frame));
  const overrides = overridesOf(context, node).map((each) => {
    const source = copyOf(valueAt(context, each, value.path));
    return ts.isClassElement(each) && isFixedMember(each) ? source : indirect(source);
  });
  const sources = [
    ...initialValuesOf(context, node, value),
    ...(ts.isTypeElement(node) ? written.map(indirect) : written),
    ...overrides,
  ];
  return isState(context, node) || uses.some(isUpdate) ? sources.map(indirect) : sources;
}

export const holdsValue = (node: ts.Node): node is ts.Declaration =>
  ts.hasOnlyExpressionInitializer(node) ||
  ts.isPropertySignature(node) ||
  ts.isShorthandPropertyAssignment(node) ||
  ts.isGetAccessor(node) ||
  ts.isExportAssignment(node);
