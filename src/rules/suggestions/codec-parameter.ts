import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { outermostWrapper, skipWrappers } from "../../analysis/syntax.js";
import { mentionsOf, returnedExpressionsOf, type Body } from "../../flow/symbols/functions.js";
import { baseMembersOf, overridesOf } from "../../flow/symbols/members.js";
import { declarationsOf } from "../../flow/symbols/references.js";
import { isUntyped } from "../../flow/symbols/types.js";
import type { Edit, Fix } from "../definition/fix.js";
import { compilesWith } from "./builders/trial.js";
import type { Encoding } from "./claim.js";
import { freeName, importAt, insert, replace } from "./imports.js";

// Gives a request function a codec parameter, and checks each reply with it:
//   ask<T>(id): Promise<T> { return promise; }
//   ask<T>(id, reply = json.codec<T>()): Promise<T> { return promise.then(reply.cast); }

/** The `X` of a written `Promise<X>`. */
function promisedTypeOf({ type }: Body): ts.TypeNode | undefined {
  const isPromise = type && ts.isTypeReferenceNode(type) && type.typeName.getText() === "Promise";
  return isPromise ? type.typeArguments?.[0] : undefined;
}

/** The build fills the parameter only in a call that it sees, and only through this one signature. */
function isOnlyCalled(context: Context, owner: Body): boolean {
  const isCallee = (mention: ts.Node): boolean => {
    const whole = outermostWrapper(ts, mention);
    const { parent } = whole;
    return (
      ts.isImportOrExportSpecifier(parent) || (ts.isCallExpression(parent) && parent.expression === whole)
    );
  };
  const isOverloaded = !!owner.name && declarationsOf(context, owner.name).length > 1;
  const isInherited = baseMembersOf(context, owner).length > 0 || overridesOf(context, owner).length > 0;
  const hasDeclaredType = !!(owner.parent as Partial<ts.VariableDeclaration>).type && ts.isExpression(owner);
  return !isOverloaded && !isInherited && !hasDeclaredType && mentionsOf(context, owner).every(isCallee);
}

function checkResult({ checker }: Context, result: ts.Expression, name: string): Edit[] {
  const isPromise = !!checker.getTypeAtLocation(result).getProperty("then");
  const isChainable =
    ts.isCallExpression(result) ||
    ts.isNewExpression(result) ||
    (skipWrappers(ts, result) === result && ts.isLeftHandSideExpression(result));
  if (!isPromise) return [insert(result.getStart(), `${name}.cast(`), insert(result.end, ")")];
  const then = `.then(${name}.cast)`;
  return isChainable
    ? [insert(result.end, then)]
    : [insert(result.getStart(), "("), insert(result.end, `)${then}`)];
}

/** The type for the codec. In place of `any` or `unknown`, the function gets a type parameter that its callers fill. */
function replyTypeFor(
  { checker }: Context,
  owner: Body,
  promised: ts.TypeNode,
): { text: string; edits: Edit[] } | undefined {
  if (!isUntyped(checker.getTypeFromTypeNode(promised)))
    return owner.typeParameters && { text: promised.getText(), edits: [] };
  if (owner.typeParameters) return undefined;
  const text = freeName(owner.getSourceFile(), "T");
  const openingParenthesis = owner.parameters.pos - 1;
  return { text, edits: [insert(openingParenthesis, `<${text} = unknown>`), replace(promised, text)] };
}

export function toCodecParameter(
  context: Context,
  owner: Body,
  encoding: Encoding,
): Fix<"useCodecParameter"> | undefined {
  const { checker } = context;
  const file = owner.getSourceFile();
  const promised = promisedTypeOf(owner);
  const last = owner.parameters.at(-1);
  const typed = promised && replyTypeFor(context, owner, promised);
  if (!typed || last?.dotDotDotToken || !isOnlyCalled(context, owner)) return undefined;
  const results = returnedExpressionsOf(owner);
  // `any` may hide a promise, and a codec would be handed that in place of the reply.
  const isUnclear = (result: ts.Expression): boolean =>
    !!(checker.getTypeAtLocation(result).flags & ts.TypeFlags.Any) &&
    !ts.isAwaitExpression(skipWrappers(ts, result));
  const imported = importAt(context, owner, encoding === "binary" ? "codec" : "json", "value");
  if (!imported || results.some(isUnclear)) return undefined;
  const name = freeName(file, freeName(file, "reply") === "reply" ? "reply" : "replyCodec");
  const parameter = `${name} = ${imported.name}${encoding === "binary" ? "" : ".codec"}<${typed.text}>()`;
  const edits = [
    ...imported.edits,
    ...typed.edits,
    last ? insert(last.end, `, ${parameter}`) : insert(owner.parameters.pos, parameter),
    ...results.flatMap((result) => checkResult(context, result, name)),
  ].map((edit) => ({ ...edit, file }));
  const callers = mentionsOf(context, owner).map((mention) => mention.getSourceFile());
  // Callers outside the program, and replies that hold a Date or `undefined` as JSON has them, would now fail.
  return compilesWith(context, edits, callers)
    ? { messageId: "useCodecParameter", edits, keepsWireFormat: false }
    : undefined;
}
