import ts from "typescript";
import type { Context } from "../../../analysis/context.js";
import { walk } from "../../../analysis/syntax.js";
import { hasBody } from "../../../flow/symbols/functions.js";
import { hasKnownCallers, valuesPassedTo } from "./callers.js";
import type { Chain } from "./chain.js";
import type { Draft } from "./draft.js";
import { mayFailJsonCheck } from "./failing-checks.js";
import { addTypeParameter, retype, typeParameterName } from "./signatures.js";
import { arrayText, TypePrinter, unionText, UNKNOWN } from "./type-text.js";

// The fixes that give all of a list's elements one type: a union, any JSON value, or whatever each call passes.

/** What `join` and a template write as the value itself. */
const TEXT_TYPES = ["string", "number", "boolean"];

const MOST_MEMBERS = 8;

/** Keeps `readonly` and `| undefined`. */
function retypeElements(draft: Draft, list: ts.ParameterDeclaration, element: string): void {
  const written =
    list.type && ts.isUnionTypeNode(list.type) ? list.type.types.map((each) => each.getText()) : [];
  const isReadonly = /^(readonly\b|ReadonlyArray\b)/.test(list.type?.getText() ?? "");
  const array = `${isReadonly ? "readonly " : ""}${arrayText(element)}`;
  retype(
    draft,
    list,
    [array, ...written.filter((text) => text === "null" || text === "undefined")].join(" | "),
  );
}

/** The types of the values that enter the chain, as `file` can name them. */
function passedTypes(draft: Draft, chain: Chain, file: ts.SourceFile): string[] {
  const { context } = draft;
  const printer = new TypePrinter(draft, file);
  return valuesPassedTo(context, chain).flatMap(({ node, isList }) => {
    if (!isList) return printer.membersOfArgument(node);
    const element = context.checker.getTypeAtLocation(node).getNonNullableType().getNumberIndexType();
    return element ? printer.membersOf(element, 0) : [UNKNOWN];
  });
}

function writeUnion(draft: Draft, chain: Chain, membersIn: (file: ts.SourceFile) => string[]): boolean {
  return chain.every((list) => {
    const members = new Set(membersIn(list.getSourceFile()));
    if (
      members.size === 0 ||
      members.size > MOST_MEMBERS ||
      [...members].some((each) => each.startsWith(UNKNOWN))
    )
      return false;
    retypeElements(draft, list, unionText([...members]));
    return true;
  });
}

/** The union of what the callers pass, if they are all known. */
export function writePassedUnion(draft: Draft, chain: Chain): boolean {
  return (
    chain.every((list) => hasKnownCallers(draft.context, list)) &&
    writeUnion(draft, chain, (file) => passedTypes(draft, chain, file))
  );
}

/** The right sides of `instanceof` and of `typeof x ===` in the chain's bodies, and `Array` for `Array.isArray`. */
function kindsTestedIn(chain: Chain): string[] {
  const kinds: string[] = [];
  for (const { parent: owner } of chain) {
    if (!hasBody(owner)) continue;
    walk(owner.body, (node) => {
      if (ts.isCallExpression(node) && /^(Array\.isArray|Buffer\.isBuffer)$/.test(node.expression.getText()))
        kinds.push(node.expression.getText().split(".")[0]!);
      if (!ts.isBinaryExpression(node)) return;
      if (node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword) kinds.push(node.right.getText());
      const sides = [node.left, node.right];
      if (sides.some(ts.isTypeOfExpression))
        kinds.push(...sides.filter(ts.isStringLiteralLike).map(({ text }) => text));
    });
  }
  return kinds;
}

/** For callers that are not all known: what text can hold, and what the known callers pass. */
export function writeTextUnion(draft: Draft, chain: Chain): boolean {
  const tested = kindsTestedIn(chain);
  // A body that looks for objects takes more than a union of primitives could say.
  if (!tested.every((kind) => [...TEXT_TYPES, "bigint", "undefined"].includes(kind))) return false;
  return writeUnion(draft, chain, (file) => [
    ...TEXT_TYPES,
    ...tested,
    ...passedTypes(draft, chain, file).filter((each) => !each.startsWith(UNKNOWN)),
  ]);
}

/** The body takes a callback or an instance out of the list, so the list holds more than JSON. */
function takesMoreThanJson(chain: Chain): boolean {
  return kindsTestedIn(chain).some(
    (kind) => !/^(string|number|boolean|object|undefined|Array|Object|\w*Error|Promise)$/.test(kind),
  );
}

/** Gives the lists the type `JsonValue[]`, which needs no type parameter and no rewrite. */
export function writeJsonValues(draft: Draft, lists: Chain): boolean {
  if (takesMoreThanJson(lists)) return false;
  const nameIn = draft.declare(lists, "JsonValue", (name) => [
    `type ${name} =`,
    ...[
      "string",
      "number",
      "boolean",
      "null",
      "undefined",
      `readonly ${name}[]`,
      `{ readonly [key: string]: ${name} }`,
    ].map((member) => `\t| ${member}`),
    "\t| { toJSON(): unknown };",
  ]);
  for (const list of lists) retypeElements(draft, list, nameIn(list.getSourceFile()));
  return true;
}

function canBeGeneric({ dotDotDotToken, parent }: ts.ParameterDeclaration): boolean {
  return !!dotDotDotToken && !ts.isConstructorDeclaration(parent);
}

/** The old type, so that the body checks as it did. */
function constraintOf({ checker }: Context, list: ts.ParameterDeclaration): string {
  const isAny = checker.getTypeAtLocation(list).flags & ts.TypeFlags.Any;
  return isAny || !list.type ? "any[]" : list.type.getText();
}

/** Annotates the rest parameters as `Variadic<T, typeof json>`. The chain's other lists take JSON values. */
export function writeJsonAnnotation(
  draft: Draft,
  chain: Chain,
  isReported: (list: ts.ParameterDeclaration) => boolean,
): boolean {
  const { context } = draft;
  if (
    takesMoreThanJson(chain) ||
    valuesPassedTo(context, chain).some((value) => mayFailJsonCheck(context, value))
  )
    return false;
  const rests = chain.filter(canBeGeneric);
  const others = chain.filter((list) => !canBeGeneric(list) && isReported(list));
  if (rests.length === 0 || (others.length > 0 && !writeJsonValues(draft, others))) return false;
  return rests.every((list) => {
    const name = typeParameterName(draft, list.parent, "T", "Values");
    const annotation = draft.jsonAnnotation(list, name);
    if (!annotation) return false;
    addTypeParameter(draft, list.parent, [name, constraintOf(draft.context, list)], [list]);
    retype(draft, list, annotation);
    return true;
  });
}
