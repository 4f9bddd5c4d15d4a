import type TS from "typescript";
import type { Context } from "../context.js";
import { Refusal } from "../diagnostics.js";
import { isUnresolved } from "../types/builtins.js";
import { isJsonTarget, isSameTarget } from "../types/target.js";
import { codecTypeOf, targetOfCodec, type CodecType } from "./codec-type.js";

// Generic code cannot have a codec made for it. It passes on one that it was given.

/** `{ ok: T }` is a new type each time that it is written. Assignability alone would take a `u8` for a `number`. */
export function isSameType({ ts, checker }: Context, one: TS.Type, other: TS.Type): boolean {
  const spell = (type: TS.Type): string =>
    checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
  return (
    one === other ||
    (spell(one) === spell(other) &&
      checker.isTypeAssignableTo(one, other) &&
      checker.isTypeAssignableTo(other, one))
  );
}

function isCodecFor(context: Context, symbol: TS.Symbol, wanted: CodecType): boolean {
  const own = codecTypeOf(context, context.checker.getTypeOfSymbol(symbol));
  if (!own || !isSameType(context, own.value, wanted.value)) return false;
  if (isUnresolved(context, own.target) || isUnresolved(context, wanted.target))
    return own.target === wanted.target;
  return isSameTarget(targetOfCodec(context, own), targetOfCodec(context, wanted));
}

/** The parameters and constants that have their values by the time that `place` runs, nearest first. */
function variablesAt({ ts, checker }: Context, place: TS.Node): TS.Symbol[] {
  return checker.getSymbolsInScope(place, ts.SymbolFlags.Variable).filter(({ valueDeclaration: node }) => {
    if (!node || node.getSourceFile() !== place.getSourceFile() || node.end > place.pos) return false;
    const root = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
    return ts.isParameter(root) || (ts.getCombinedNodeFlags(root) & ts.NodeFlags.Const) !== 0;
  });
}

/** The members of `this`. A field's initializer and the arguments of `super()` run before they are set. */
function fieldsAt({ ts, checker }: Context, place: TS.Node): TS.Symbol[] {
  const isTooEarly = (node: TS.Node): boolean =>
    ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword;
  const member = ts.findAncestor(place, (node) => {
    if (isTooEarly(node)) return "quit";
    return ts.isClassElement(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node));
  });
  if (!member || !ts.isClassLike(member.parent)) return [];
  const isDeferred = ts.findAncestor(place, (node) => node === member || ts.isArrowFunction(node)) !== member;
  const isStatic = ts.getCombinedModifierFlags(member as TS.Declaration) & ts.ModifierFlags.Static;
  if (isStatic || (ts.isPropertyDeclaration(member) && !isDeferred)) return [];
  const type = checker.getDeclaredTypeOfSymbol(checker.getTypeAtLocation(member.parent).symbol);
  return type.getProperties().filter(({ name, valueDeclaration: node }) => {
    const isPrivate =
      name.startsWith("#") || (node && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private);
    return /^#?[\w$]+$/.test(name) && (!isPrivate || ts.findAncestor(node, ts.isClassLike) === member.parent);
  });
}

/** Code for a codec of the `wanted` type that is in reach at `place`. */
export function ownCodecAt(context: Context, place: TS.Node, wanted: CodecType): string | undefined {
  const { ts } = context;
  const matching = (symbols: TS.Symbol[]): TS.Symbol[] =>
    symbols.filter((each) => isCodecFor(context, each, wanted));
  const variables = matching(variablesAt(context, place));
  const [first, second] = variables.length > 0 ? variables : matching(fieldsAt(context, place));
  const scopeOf = ({ valueDeclaration }: TS.Symbol): TS.Node | undefined =>
    ts.findAncestor(valueDeclaration, (node) => ts.isBlock(node) || ts.isFunctionLike(node));
  if (first && second && (variables.length === 0 || scopeOf(first) === scopeOf(second))) {
    throw new Refusal(
      "ambiguous-values",
      `could be ${first.name} or ${second.name}, which are codecs of the same type. Pass the one that is meant.`,
    );
  }
  return first && (variables.length > 0 ? first.name : `this.${first.name}`);
}

export function noOwnCodec(context: Context, { value, target }: CodecType): Refusal {
  const type = context.checker.typeToString(value);
  const codec = isJsonTarget(context, target) ? "json.codec" : "codec";
  return new Refusal(
    "unresolved-type",
    `needs a codec for ${type}, which only the caller knows. Add a codec parameter, such as valueCodec = ${codec}<${type}>(), to the function or constructor that has the type parameter. The build fills it at each call, and passes it on here. If you have one, pass it or write the type argument: it must be of this very type and format, and a parameter of its own. A field's initializer runs too early to use it.`,
  );
}
