import { isAssignmentKind } from "ts-api-utils";
import ts from "typescript";
import { perProgram, type Context } from "../analysis/context.js";
import { branchesOf, skipWrappers, walk } from "../analysis/syntax.js";
import { argumentFor, frameOf } from "./callees.js";
import { at, ELEMENT, isBuried, unwrapped, wrapped, type Cargo, type Frame, type Spot } from "./cargo.js";
import { isGenericSlot, rulesOutValues } from "./declared-type.js";
import { baseMembersOf } from "./symbols/members.js";
import { isOwnSource } from "./symbols/program.js";
import {
  declarationsOf,
  isAccess,
  localUsesOf,
  memberNameOf,
  referencesTo,
  valuesAssignedTo,
} from "./symbols/references.js";

// Values that are put in a variable or a field come out wherever it is read.

function readsOf(context: Context, declaration: ts.Node, cargo: Cargo): Spot[] {
  if (cargo.isPart || isBuried(cargo) || !isOwnSource(context, declaration.getSourceFile())) return [];
  if (isGenericSlot(context, declaration, cargo)) return [];
  const stored = { ...cargo, isStored: true };
  return [declaration, ...baseMembersOf(context, declaration)]
    .filter((each) => isOwnSource(context, each.getSourceFile()))
    .flatMap((each) => referencesTo(context, each))
    .flatMap((node) => at(node, stored, undefined));
}

/** Where a class hands on its whole instance, as in `encode(this)`. */
const bareThisIn = perProgram((_context, owner: ts.ClassLikeDeclaration): ts.Node[] => {
  const found: ts.Node[] = [];
  walk(owner, (node) => {
    if (node.kind === ts.SyntaxKind.ThisKeyword && !isAccess(node.parent)) found.push(node);
    return node === owner || !ts.isClassLike(node);
  });
  return found;
});

function storeInThis(context: Context, node: ts.Node, cargo: Cargo, frame: Frame | undefined): Spot[] {
  const member = ts.findAncestor(node, ts.isClassElement);
  if (!member || !ts.isClassLike(member.parent) || cargo.isPart) return [];
  const inside = bareThisIn(context, member.parent).flatMap((each) =>
    at(each, { ...cargo, isStored: true }, undefined),
  );
  const entered = frameOf(frame, member);
  if (entered) {
    const { call, caller } = entered;
    if (ts.isNewExpression(call)) return [...inside, ...at(call, cargo, caller)];
    const receiver = isAccess(call.expression) ? call.expression.expression : call.expression;
    return [...inside, ...storeIn(context, receiver, cargo, caller)];
  }
  const creations = ts.isConstructorDeclaration(member) ? referencesTo(context, member.parent) : [];
  const instances = creations.flatMap(({ parent }) =>
    ts.isNewExpression(parent) && parent.arguments?.length ? [parent] : [],
  );
  return [...inside, ...instances.flatMap((each) => at(each, cargo, undefined))];
}

export function storeInField(
  context: Context,
  field: ts.Node,
  cargo: Cargo,
  frame: Frame | undefined,
): Spot[] {
  const name = ts.getNameOfDeclaration(field as ts.Declaration)?.getText();
  return [...readsOf(context, field, cargo), ...storeInThis(context, field, wrapped(cargo, name), frame)];
}

/** Follows a declaration, or each name of a pattern. */
export function bind(
  context: Context,
  name: ts.BindingName,
  cargo: Cargo | undefined,
  frame: Frame | undefined,
): Spot[] {
  if (!cargo) return [];
  if (!ts.isIdentifier(name)) {
    return (name.elements as readonly ts.ArrayBindingElement[]).flatMap((element) => {
      if (ts.isOmittedExpression(element)) return [];
      const key = ts.isObjectBindingPattern(name) ? (element.propertyName ?? element.name) : undefined;
      const step = key && "text" in key ? key.text : ELEMENT;
      return bind(context, element.name, element.dotDotDotToken ? cargo : unwrapped(cargo, step), frame);
    });
  }
  const { parent } = name;
  if (rulesOutValues(context, parent, cargo)) return [];
  if (!ts.findAncestor(parent, ts.isFunctionLike)) return readsOf(context, parent, cargo);
  const uses = localUsesOf(context, name).flatMap((use) => at(use, cargo, frame));
  const isField = ts.isParameterPropertyDeclaration(parent, parent.parent);
  return isField ? [...uses, ...storeInField(context, parent, cargo, frame)] : uses;
}

/** Follows a change of an object, also to where it is kept: `const queue = queues.get(id); queue.push(value)`. */
export function change(
  context: Context,
  object: ts.Expression,
  cargo: Cargo,
  frame: Frame | undefined,
): Spot[] {
  const names = new Set([skipWrappers(ts, object)]);
  const spots: Spot[] = [];
  for (const node of names) {
    let others: readonly ts.Expression[] = branchesOf(ts, node) ?? [];
    if (ts.isBinaryExpression(node) && isAssignmentKind(node.operatorToken.kind)) others = [node.left];
    else if (
      ts.isCallExpression(node) &&
      isAccess(node.expression) &&
      memberNameOf(node.expression) === "get"
    )
      spots.push(...storeIn(context, node.expression.expression, wrapped(cargo), frame));
    else if (!ts.isArrayLiteralExpression(node)) spots.push(...storeIn(context, node, cargo, frame));
    // Only lists: an object that is fetched and then set up is state, not a message.
    const [variable] =
      ts.isIdentifier(node) && cargo.path[0] === ELEMENT ? declarationsOf(context, node) : [];
    if (variable && ts.isVariableDeclaration(variable)) others = valuesAssignedTo(context, variable);
    others.forEach((other) => names.add(skipWrappers(ts, other)));
  }
  return spots;
}

/** Follows an assignment to `target`, or a change of the object that it evaluates to. */
export function storeIn(
  context: Context,
  target: ts.Expression,
  cargo: Cargo | undefined,
  frame: Frame | undefined,
): Spot[] {
  const node = skipWrappers(ts, target);
  if (!cargo || isBuried(cargo)) return [];
  if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword)
    return storeInThis(context, node, cargo, frame);
  if (ts.isSpreadElement(node)) return storeIn(context, node.expression, wrapped(cargo), frame);
  if (ts.isArrayLiteralExpression(node))
    return node.elements.flatMap((element) => storeIn(context, element, unwrapped(cargo), frame));
  const [declaration] = declarationsOf(context, node);
  if (isAccess(node)) {
    const holder = change(context, node.expression, wrapped(cargo, memberNameOf(node)), frame);
    if (!declaration) return holder;
    const setter = declarationsOf(context, node).find(ts.isSetAccessor)?.parameters[0];
    return [
      ...holder,
      ...(setter ? bind(context, setter.name, cargo, frame) : readsOf(context, declaration, cargo)),
    ];
  }
  const isVariable =
    declaration &&
    (ts.isVariableDeclaration(declaration) ||
      ts.isParameter(declaration) ||
      ts.isBindingElement(declaration));
  if (!isVariable) return [];
  const passed = cargo.path.length > 0 ? argumentFor(declaration, frame) : undefined;
  const outside = passed ? storeIn(context, passed[0], cargo, passed[1]) : [];
  return [...bind(context, declaration.name, cargo, frame), ...outside];
}
