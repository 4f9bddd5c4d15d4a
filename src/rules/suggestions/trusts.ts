import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { contains } from "../../flow/symbols/functions.js";
import { localUsesOf } from "../../flow/symbols/references.js";
import type { Trust } from "../boundaries/trust.js";
import { replacementsFor } from "./check.js";
import type { Encoding, Replacement } from "./claim.js";
import { meansTheSameAt, writtenTypeOfPlace } from "./expected-type.js";
import { toJsonParseOfExpected } from "./json-parse.js";
import { isTestedAfterwards } from "./own-tests.js";

// The fixes for a decoded value, from the types that the code gives it.

/** Checks the value where it gets its type. */
export function fixesAtOnce(context: Context, trust: Trust, encoding: Encoding | undefined): Replacement[] {
  const { value, target, cast } = trust;
  if (cast)
    return replacementsFor(context, { node: cast, operand: cast.expression, type: cast.type, encoding });
  const type = context.checker.getTypeAtLocation(value);
  // A promise cannot be checked before it is awaited, and a type argument would stay as it is.
  if (!target || !(type.flags & ts.TypeFlags.Any) || ts.isShorthandPropertyAssignment(value.parent))
    return [];
  const parse = !trust.written && toJsonParseOfExpected(context, value, target);
  if (parse) return [parse];
  const written = trust.written ?? writtenTypeOfPlace(context, value, target);
  return written ? replacementsFor(context, { node: value, operand: value, type: written, encoding }) : [];
}

/** `node` runs whenever the statement of `declaration` has run, if only because it is in the very next one. */
function followsAlways(declaration: ts.VariableDeclaration, node: ts.Node): boolean {
  const statement = declaration.parent.parent;
  const own = ts.findAncestor(
    node,
    (each) =>
      ts.isStatement(each) ||
      ts.isFunctionLike(each) ||
      ts.isConditionalExpression(each) ||
      ts.isBinaryExpression(each) ||
      ts.isOptionalChain(each),
  );
  return !!own && ts.isStatement(own) && own.parent === statement.parent && own.pos === statement.end;
}

/** `const message = JSON.parse(text)`, whose only use gives it a type: the decoder can check for that type. */
function fixesAtDecoder(
  context: Context,
  call: ts.CallExpression,
  trust: Trust,
  encoding: Encoding,
): Replacement[] {
  const { parent: variable } = call;
  if (
    !ts.isVariableDeclaration(variable) ||
    variable.type ||
    !ts.isIdentifier(variable.name) ||
    !trust.target
  )
    return [];
  const uses = localUsesOf(context, variable.name);
  if (uses.length !== 1 || uses[0] !== skipWrappers(ts, trust.value)) return [];
  const type = trust.written ?? writtenTypeOfPlace(context, trust.value, trust.target);
  if (!type || !meansTheSameAt(context, type, call)) return [];
  // A use under a condition may expect its type of some messages only.
  const isAlways = followsAlways(variable, trust.value);
  return replacementsFor(context, { node: call, operand: call, type, encoding })
    .filter(({ messageId }) => isAlways && messageId !== "useJsonCopy")
    .map((fix) => ({
      ...fix,
      keepsWireFormat: fix.keepsWireFormat && !isTestedAfterwards(context, trust.cast ?? trust.value),
    }));
}

/** One fix that checks the value at each of the places, if they all take the same kind of check. */
export function fixAtEach(context: Context, trusts: readonly Trust[], encoding: Encoding): Replacement[] {
  const nodes = trusts.map(({ cast, value }) => cast ?? value);
  if (nodes.some((outer) => nodes.some((inner) => outer !== inner && contains(outer, inner)))) return [];
  const fixes = trusts.map((trust) => fixesAtOnce(context, trust, encoding)[0]);
  const [first] = fixes;
  const isAlike = (fix: Replacement | undefined): fix is Replacement =>
    !!fix && fix.messageId === first?.messageId && fix.data?.name === first.data?.name;
  if (!first || !fixes.every(isAlike)) return [];
  // Each of them adds the same import.
  const edits = new Map(
    fixes.flatMap((fix) => fix.edits).map((edit) => [`${edit.range.join()} ${edit.text}`, edit]),
  );
  return [
    { ...first, edits: [...edits.values()], keepsWireFormat: fixes.every((fix) => fix.keepsWireFormat) },
  ];
}

/** For a decoder whose result gets its types further on. A fix must end the report, so it deals with all of them. */
export function fixesFurtherOn(
  context: Context,
  call: ts.CallExpression,
  trusts: readonly Trust[],
  encoding: Encoding,
): Replacement[] {
  if (trusts.some(({ value, target }) => !target || value.getSourceFile() !== call.getSourceFile()))
    return [];
  const atDecoder = trusts.length === 1 ? fixesAtDecoder(context, call, trusts[0]!, encoding) : [];
  return atDecoder.length > 0 ? atDecoder : fixAtEach(context, trusts, encoding);
}
