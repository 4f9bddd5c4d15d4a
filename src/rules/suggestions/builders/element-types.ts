import ts from "typescript";
import type { Context } from "../../../analysis/context.js";
import { unionMembers } from "../../../analysis/types/markers.js";
import { isAccess, memberNameOf } from "../../../flow/symbols/references.js";
import { elementTypeOf } from "../../../flow/symbols/types.js";
import { insert } from "../imports.js";
import { hasKnownCallers, isPublic, valuesPassedTo, type Passed } from "./callers.js";
import type { Chain } from "./chain.js";
import { implementedTypesOf, typedListsBeside } from "./declared-types.js";
import type { Draft } from "./draft.js";
import { keepTypeInBody, retypeElements } from "./signatures.js";
import { kindsTestedIn } from "./tested-kinds.js";
import { TypePrinter, unionText, UNKNOWN } from "./type-text.js";

// The fixes that give all of a list's elements one type: a union, which may have any JSON value in it.

/** What `join` and a template write as the value itself. */
const TEXT_TYPES = ["string", "number", "boolean"];
const JSON_KINDS = [...TEXT_TYPES, "undefined", "object", "Object", "Array", "Date"];
const CALLBACK = "(...values: any[]) => void";

/** As much of JSON as a type can say that must also take every interface. */
export const JSON_ARGUMENT = "string | number | boolean | null | undefined | object";

const MOST_MEMBERS = 12;
const LONGEST_MEMBER = 160;
const DEEPEST_JSON = 6;

function typeOfValues({ checker }: Context, { node, isList }: Passed): ts.Type {
  const type = checker.getTypeAtLocation(node);
  return isList ? (type.getNonNullableType().getNumberIndexType() ?? checker.getAnyType()) : type;
}

/** The members of the values' types, as `file` can name them. */
function membersOf(draft: Draft, values: readonly Passed[], file: ts.SourceFile): string[] {
  const printer = new TypePrinter(draft, file);
  return values.flatMap((value) =>
    value.isList
      ? printer.membersOf(typeOfValues(draft.context, value), 0)
      : printer.membersOfArgument(value.node),
  );
}

/** `any` fits every union, so it needs no member. For `unknown`, the trial will fail. */
function withoutUntyped(members: readonly string[]): string[] {
  return members.filter((member) => !isUntypedText(member));
}

function isUntypedText(member: string): boolean {
  return member.replace(/^readonly /, "").startsWith(UNKNOWN) || /^[Oo]bject$/.test(member);
}

function withoutCoveredLiterals(members: readonly string[]): readonly string[] {
  return members.includes("string") ? members.filter((member) => !/^(["']).*\1$/.test(member)) : members;
}

function isReadable(members: readonly string[]): boolean {
  return new Set(members).size <= MOST_MEMBERS && members.every(({ length }) => length <= LONGEST_MEMBER);
}

function writeUnion(draft: Draft, lists: Chain, membersIn: (file: ts.SourceFile) => string[]): boolean {
  return lists.every((list) => {
    const members = withoutCoveredLiterals(membersIn(list.getSourceFile()));
    if (members.length === 0 || !isReadable(members) || members.some(isUntypedText)) return false;
    return retypeElements(draft, list, unionText(members));
  });
}

/** The union of what the callers pass, if they are all known. */
export function writePassedUnion(draft: Draft, chain: Chain): boolean {
  const { context } = draft;
  const values = valuesPassedTo(context, chain);
  return (
    chain.every((list) => hasKnownCallers(context, list)) &&
    writeUnion(draft, chain, (file) => membersOf(draft, values, file))
  );
}

function writeUnionOf(draft: Draft, chain: Chain, types: readonly ts.Type[]): boolean {
  return writeUnion(draft, chain, (file) =>
    types.flatMap((type) => new TypePrinter(draft, file).membersOf(type, 0)),
  );
}

/** The type that the program already gives these values, in a list that the chain implements or fills. */
export function writeDeclaredUnion(draft: Draft, chain: Chain): boolean {
  return writeUnionOf(draft, chain, typedListsBeside(draft.context, chain));
}

/** For implementations of typed overloads: the union of all that those let through. */
export function writeImplementedUnion(draft: Draft, chain: Chain): boolean {
  const types = chain.map((list) => implementedTypesOf(draft.context, list));
  return types.every(({ length }) => length > 0) && writeUnionOf(draft, chain, types.flat());
}

/** The type of the values that pass a test for `kind`. The trial fails if the file cannot name that class. */
function memberOfKind(kind: string): string {
  return kind === "function" ? CALLBACK : kind;
}

/** The compiler cannot work out the type of `list.flat(Infinity)` for a list that nests without end. */
function isFlattenedWithoutLimit({ parent }: ts.Node): boolean {
  if (!isAccess(parent) || memberNameOf(parent) !== "flat" || !ts.isCallExpression(parent.parent))
    return false;
  return !parent.parent.arguments.every(ts.isNumericLiteral);
}

/** For callers that are not all known: what text can hold, what the body looks for, and what the known callers pass. */
export function writeTextUnion(draft: Draft, chain: Chain): boolean {
  const tested = kindsTestedIn(draft.context, chain);
  // A body that looks into any object takes more than a union could list.
  if (tested.some((kind) => /^[Oo]bject$/.test(kind))) return false;
  const values = valuesPassedTo(draft.context, chain);
  const membersIn = (file: ts.SourceFile): string[] => [
    ...TEXT_TYPES,
    ...tested.filter((kind) => kind !== "Array").map(memberOfKind),
    ...withoutUntyped(membersOf(draft, values, file)),
  ];
  if (!tested.includes("Array")) return writeUnion(draft, chain, membersIn);
  if (!isReadable(membersIn(chain[0]!.getSourceFile()))) return false;
  // The nested array stands for those that the callers pass. The trial fails if one of them holds anything else.
  const nameIn = draft.declare(chain, "TextValue", (name, home) => {
    const single = membersIn(home).filter((member) => !member.endsWith("[]"));
    return [`type ${name} = ${unionText([...single, `readonly ${name}[]`])};`];
  });
  for (const list of chain) keepTypeInBody(draft, list, isFlattenedWithoutLimit);
  return writeUnion(draft, chain, (file) => [nameIn(file)]);
}

/** The kinds that the body looks for, such as a callback, and that are no JSON values. */
export function kindsBeyondJson(context: Context, chain: Chain): string[] {
  return kindsTestedIn(context, chain).filter((kind) => !JSON_KINDS.includes(kind));
}

/** TypeScript lets no interface or class pass for an index signature, so those need a member of their own. */
function fitsJsonValue(context: Context, type: ts.Type, depth = 0): boolean {
  const fits = (part: ts.Type): boolean => depth < DEEPEST_JSON && fitsJsonValue(context, part, depth + 1);
  const { StringLike, NumberLike, BooleanLike, Null, Undefined, Any, Never } = ts.TypeFlags;
  return unionMembers(type).every((member) => {
    if (member.flags & (StringLike | NumberLike | BooleanLike | Null | Undefined | Any | Never)) return true;
    if (member.getProperty("toJSON")) return true;
    const element = elementTypeOf(context, member);
    if (element) return fits(element);
    const { flags = 0 } = member.getSymbol() ?? {};
    if (!(flags & (ts.SymbolFlags.TypeLiteral | ts.SymbolFlags.ObjectLiteral))) return false;
    const { checker } = context;
    return (
      member.getCallSignatures().length === 0 &&
      checker.getIndexInfosOfType(member).every((index) => fits(index.type)) &&
      member.getProperties().every((property) => fits(checker.getTypeOfSymbol(property)))
    );
  });
}

/** `unknown`, or a type parameter that may be it. */
function isUnknown({ checker }: Context, type: ts.Type): boolean {
  const bound = type.isTypeParameter() ? checker.getBaseConstraintOfType(type) : type;
  return !bound || (bound.flags & ts.TypeFlags.Unknown) !== 0;
}

function jsonValueLines(name: string): string[] {
  const members = [
    ...TEXT_TYPES,
    "null",
    "undefined",
    `readonly ${name}[]`,
    `{ readonly [key: string]: ${name} }`,
  ];
  return [`type ${name} =`, ...members.map((member) => `\t| ${member}`), "\t| { toJSON(): unknown };"];
}

/**
 * Gives `lists` the type `JsonValue[]`, with a member for each other thing that the chain is seen to take.
 * An argument of type `unknown` gets a cast, which marks the call that is still unchecked.
 */
export function writeJsonValues(draft: Draft, chain: Chain, lists = chain): boolean {
  const { context } = draft;
  const tested = kindsBeyondJson(context, chain);
  const values = valuesPassedTo(context, chain);
  const misfits = values.filter((value) => {
    const type = typeOfValues(context, value);
    const isCallback = tested.includes("function") && type.getCallSignatures().length > 0;
    return !isCallback && !fitsJsonValue(context, type);
  });
  const unknowns = misfits.filter((value) => isUnknown(context, typeOfValues(context, value)));
  const typed = misfits.filter((value) => !unknowns.includes(value));
  const extrasIn = (file: ts.SourceFile): string[] =>
    withoutUntyped(membersOf(draft, typed, file)).filter((each) => ![...JSON_KINDS, "null"].includes(each));
  // `JsonValue` refuses interfaces. Those of other programs cannot be listed, nor can too many of this one's.
  const isOpen =
    lists.some((list) => !isReadable(["JsonValue", ...tested, ...extrasIn(list.getSourceFile())])) ||
    chain.some(({ parent }) => isPublic(context, parent));
  // If every call there is needs a cast, the type would only hide the report.
  const castsAll = unknowns.length > 0 && unknowns.length === values.length;
  if (castsAll && chain.every((list) => hasKnownCallers(context, list))) return false;
  const users = [...lists, ...unknowns.map(({ node }) => node)];
  const nameIn = isOpen
    ? draft.declare(users, "JsonArgument", (name) => [`type ${name} = ${JSON_ARGUMENT};`])
    : draft.declare(users, "JsonValue", jsonValueLines);
  for (const { node, isList } of unknowns) {
    const file = node.getSourceFile();
    const cast = ` as ${nameIn(file)}${isList ? "[]" : ""}`;
    if (ts.isLeftHandSideExpression(node)) draft.add(file, insert(node.end, cast));
    else draft.add(file, insert(node.getStart(), "("), insert(node.end, `)${cast}`));
  }
  return writeUnion(draft, lists, (file) => [
    nameIn(file),
    ...(isOpen ? [] : extrasIn(file)),
    ...tested.map(memberOfKind),
  ]);
}
