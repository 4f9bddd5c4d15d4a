import ts from "typescript";
import type { Context } from "../../../analysis/context.js";
import { unionMembers } from "../../../analysis/types/markers.js";
import {
  calleeNameOf,
  isAccess,
  localUsesOf,
  memberNameOf,
  valueSetTo,
} from "../../../flow/symbols/references.js";
import { freeName, insert, replace } from "../imports.js";
import type { Draft } from "./draft.js";
import { arrayText } from "./type-text.js";

/** Gives a parameter a type, or a type parameter a constraint, in place of the one that it has. */
export function retype(
  draft: Draft,
  target: ts.ParameterDeclaration | ts.TypeParameterDeclaration,
  type: string,
): void {
  const file = target.getSourceFile();
  if (ts.isTypeParameterDeclaration(target))
    return draft.add(
      file,
      ...[target.constraint, target.default].flatMap((old) => (old ? replace(old, type) : [])),
    );
  const { questionToken, name, type: old } = target;
  draft.add(file, old ? replace(old, type) : insert((questionToken ?? name).end, `: ${type}`));
}

/** The `any[]` of a list whose type is a `T extends any[]`. */
export function constraintOf({ checker }: Context, list: ts.ParameterDeclaration): ts.TypeNode | undefined {
  const type = checker.getTypeAtLocation(list);
  const declaration = list.type && type.isTypeParameter() ? type.symbol.declarations?.[0] : undefined;
  return declaration && ts.isTypeParameterDeclaration(declaration) ? declaration.constraint : undefined;
}

/** The `any[]` of `[name: string, ...any[]]`. */
function restOfTuple({ elements }: ts.TupleTypeNode): ts.TypeNode | undefined {
  return elements.find(
    (each): each is ts.RestTypeNode | ts.NamedTupleMember =>
      ts.isRestTypeNode(each) || (ts.isNamedTupleMember(each) && !!each.dotDotDotToken),
  )?.type;
}

/**
 * Keeps `readonly`, `| undefined` and a tuple's typed elements, or returns false if it cannot.
 * A list of type `T` stays one, and `T` gets the new constraint.
 */
export function retypeElements(draft: Draft, list: ts.ParameterDeclaration, element: string): boolean {
  const { checker } = draft.context;
  const constraint = constraintOf(draft.context, list);
  const old = constraint ?? list.type;
  const rest = old && ts.isTupleTypeNode(old) && restOfTuple(old);
  if (rest) {
    draft.add(list.getSourceFile(), replace(rest, arrayText(element)));
    return true;
  }
  if (old && unionMembers(checker.getTypeFromTypeNode(old)).some((each) => checker.isTupleType(each)))
    return false;
  const written = old && ts.isUnionTypeNode(old) ? old.types.map((each) => each.getText()) : [];
  const isReadonly = /^(readonly\b|ReadonlyArray\b)/.test(old?.getText() ?? "");
  const array = `${isReadonly ? "readonly " : ""}${arrayText(element)}`;
  const nils = written.filter((text) => text === "null" || text === "undefined");
  retype(
    draft,
    constraint ? (constraint.parent as ts.TypeParameterDeclaration) : list,
    [array, ...nils].join(" | "),
  );
  return true;
}

function takesListApart(use: ts.Node): boolean {
  const { parent } = use;
  if (isAccess(parent)) return !/^(length|join)$/.test(memberNameOf(parent) ?? "");
  // `parts.push(...list)` may be in a branch that only some of the list's types reach.
  if (ts.isSpreadElement(parent) && ts.isCallExpression(parent.parent))
    return /^(push|unshift)$/.test(calleeNameOf(parent.parent.expression));
  return ts.isVariableDeclaration(parent) || ts.isForOfStatement(parent) || !!valueSetTo(use);
}

/** A body that takes its list apart was written for the old type, so those uses are cast back to it. */
export function keepTypeInBody(
  draft: Draft,
  list: ts.ParameterDeclaration,
  needsCast = takesListApart,
): boolean {
  const uses = ts.isIdentifier(list.name) ? localUsesOf(draft.context, list.name) : [];
  const readers = uses.filter(needsCast);
  const old = list.type?.getText() ?? "any[]";
  for (const use of readers) {
    const cast = `${use.text} as ${old}`;
    const isWhole = ts.isVariableDeclaration(use.parent) || ts.isForOfStatement(use.parent);
    draft.add(list.getSourceFile(), replace(use, isWhole ? cast : `${separatorBefore(use)}(${cast})`));
  }
  return readers.length > 0;
}

/** Without semicolons, a statement that starts with a parenthesis would call the line above it. */
function separatorBefore(node: ts.Node): string {
  const statement = ts.findAncestor(node, ts.isStatement);
  const isInList = !!statement && "statements" in statement.parent;
  const startsLine = isInList && statement.getStart() === node.getStart();
  return startsLine && !/[;{:]/.test(node.getSourceFile().text[statement.pos - 1]!) ? ";" : "";
}

/** A name for a new type parameter that hides no other type. */
export function typeParameterName(
  { checker }: Context,
  owner: ts.SignatureDeclaration,
  wanted: string,
  spare: string,
): string {
  const place = owner.parameters.at(-1);
  const isTaken = checker.resolveName(wanted, place, ts.SymbolFlags.Type, false) !== undefined;
  return isTaken ? freeName(owner.getSourceFile(), spare) : wanted;
}

/** The `T` for `Variadic<T>`: the list's own, or a new one. The old type is its constraint, so the body checks as it did. */
export function typeParameterFor(
  context: Context,
  list: ts.ParameterDeclaration,
): { name: string; constraint?: string } {
  if (constraintOf(context, list)) return { name: list.type!.getText() };
  const isAny = context.checker.getTypeAtLocation(list).flags & ts.TypeFlags.Any;
  return {
    name: typeParameterName(context, list.parent, "T", "Values"),
    constraint: isAny || !list.type ? "any[]" : list.type.getText(),
  };
}

/** Adds `name extends constraint`. `retyped` are the parameters that the caller gives a type. */
export function addTypeParameter(
  draft: Draft,
  owner: ts.SignatureDeclaration,
  [name, constraint, fallback = constraint]: readonly [string, string, string?],
  retyped: readonly ts.ParameterDeclaration[],
): void {
  const { checker } = draft.context;
  const file = owner.getSourceFile();
  const declared = `${name} extends ${constraint}`;
  const last = owner.typeParameters?.at(-1);
  // With a default, a call that gives the other type arguments still compiles.
  if (last) return draft.add(file, insert(last.end, `, ${declared} = ${fallback}`));
  draft.add(file, insert(owner.parameters.pos - 1, `<${declared}>`));
  // A generic function takes no parameter types from its context, so they are written out.
  for (const other of owner.parameters) {
    if (other.type || other.initializer || retyped.includes(other)) continue;
    retype(
      draft,
      other,
      checker.typeToString(checker.getTypeAtLocation(other), owner, ts.TypeFormatFlags.NoTruncation),
    );
  }
}
