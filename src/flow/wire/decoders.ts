import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";

import { bodiesOf } from "../callees/bodies.js";
import { DECODERS, findApi } from "../known-apis.js";
import { operationOf, signatureOf } from "../own-api.js";
import { BUILTIN, isPlatform, originOf } from "../symbols/origin.js";
import { calleeNameOf, isAccess, memberNameOf } from "../symbols/references.js";
import { isBinary, isUntypedList } from "../symbols/types.js";
import { backtrack, placeOf, type Place } from "./backtrack.js";
import { isRemoteCall, subscriptionOf } from "./received.js";
import { sourceOf, type Source } from "./sources.js";

// Tells the calls that decode a message, and finds the one that a value came out of.

export function isJsonParse(context: Context, callee: ts.Expression): boolean {
  const { name, owners } = originOf(context, callee);
  return name === "parse" && owners.some((owner) => owner.module === BUILTIN && owner.name === "JSON");
}

/** `json.parse`, or the `parse` of a codec. It has checked all but the parts that are `any` or `unknown`. */
export function isCheckedJsonParse(context: Context, node: ts.Node): boolean {
  return ts.isCallExpression(node) && /^(parseJson|codec\.parse)$/.test(operationOf(context, node) ?? "");
}

/** `decode<T>(bytes): T` gives whatever its caller asks for. */
export function givesUncheckedType({ checker }: Context, { declaration }: ts.Signature): boolean {
  const declared =
    declaration && !ts.isJSDocSignature(declaration) && checker.getSignatureFromDeclaration(declaration);
  const result = declared && declared.getReturnType().getNonNullableType();
  if (!result || !result.isTypeParameter() || !declared.typeParameters?.includes(result)) return false;
  // A parameter that mentions `T` is a schema or a class, which says what to read.
  const mention = new RegExp(`\\b${result.symbol.name.replaceAll("$", "\\$")}\\b`);
  return !declaration.parameters.some(({ type }) => type && mention.test(type.getText()));
}

function givesUntyped(context: Context, call: ts.CallExpression): boolean {
  const signature = signatureOf(context, call);
  const result = signature && context.checker.getAwaitedType(signature.getReturnType());
  return !!result && (isUntypedList(context, result) || givesUncheckedType(context, signature));
}

/** Any function from bytes to an untyped value is a decoder, unless its name says that the bytes go the other way. */
function takesBytes(context: Context, call: ts.CallExpression): boolean {
  if (/^_?(send|write|encode|pack(?!et)|encrypt|sign|hash)/i.test(calleeNameOf(call.expression)))
    return false;
  const input = signatureOf(context, call)?.parameters[0]?.valueDeclaration;
  return !!input && isBinary(context, context.checker.getTypeAtLocation(input));
}

/** What a function that takes text or bytes apart is called. */
export const DECODER_NAME = /^[_#]?(parse|decode|unpack|(de|un)serialize|unmarshal)(?!r$)/i;

function isLibraryDecoder(context: Context, call: ts.CallExpression): boolean {
  return isJsonParse(context, call.expression) || !!findApi(DECODERS, originOf(context, call.expression));
}

/** The program's function only hands out what a library's decoder gave, which is then the one that counts. */
function wrapsDecoder(context: Context, call: ts.CallExpression): boolean {
  const match = ({ node }: Place): true | undefined =>
    (ts.isCallExpression(node) && (isLibraryDecoder(context, node) || isCheckedDecoder(context, node))) ||
    undefined;
  return (
    bodiesOf(context, call.expression).length > 0 &&
    !!backtrack(context, placeOf(call), { match, operandsOf: containersOf, crossesFunctions: true })
  );
}

/** `unpack`, `json.parse` and a codec's methods. */
export function isCheckedDecoder(context: Context, call: ts.CallExpression): boolean {
  return /^(unpack|parseJson|codec\.(decode|parse))/.test(operationOf(context, call) ?? "");
}

/** The bytes may come after a format, as in `unpack(">H", bytes)`. */
function inputOf(context: Context, { arguments: args }: ts.CallExpression): ts.Expression | undefined {
  const [first, second] = args;
  return second &&
    ts.isStringLiteralLike(first!) &&
    isBinary(context, context.checker.getTypeAtLocation(second))
    ? second
    : first;
}

/** What a call decodes, if it is a decoder. Text has many uses, but a binary format is mostly for the wire. */
export const inputKindOf = perProgram((context, call: ts.CallExpression): "text" | "bytes" | undefined => {
  const input = inputOf(context, call);
  if (!input) return undefined;
  if (isJsonParse(context, call.expression) || isCheckedJsonParse(context, call)) return "text";
  if (isLibraryDecoder(context, call) || isCheckedDecoder(context, call)) return "bytes";
  if (isPlatform(originOf(context, call.expression))) return undefined;
  // A package of another JSON dialect may have no types.
  if (
    /JSON5?\.parse$/.test(call.expression.getText()) &&
    bodiesOf(context, call.expression).length === 0 &&
    signatureOf(context, call)?.declaration === undefined
  )
    return "text";
  if (!givesUntyped(context, call)) return undefined;
  const isNamed = DECODER_NAME.test(calleeNameOf(call.expression));
  const isOfBytes = takesBytes(context, call) || (isNamed && input !== call.arguments[0]);
  const kind = isOfBytes ? "bytes" : isNamed && mayBeRaw(context, input) ? "text" : undefined;
  return kind && !wrapsDecoder(context, call) ? kind : undefined;
});

/** Text or bytes, and not a value that is already decoded. */
function mayBeRaw(context: Context, input: ts.Expression): boolean {
  const type = context.checker.getTypeAtLocation(input).getNonNullableType();
  return (type.isUnion() ? type.types : [type]).some(
    (member) =>
      member.flags & (ts.TypeFlags.StringLike | ts.TypeFlags.Any | ts.TypeFlags.Unknown) ||
      isBinary(context, member),
  );
}

/** Where the input of a decoder came from. None if `place` is no call of a decoder. */
export function sourceOfDecoded(
  context: Context,
  place: Place,
  entered = new Set<ts.Node>(),
): Source | undefined {
  const { node: call } = place;
  const kind = ts.isCallExpression(call) && !entered.has(call) && inputKindOf(context, call);
  if (!kind) return undefined;
  entered.add(call);
  const input = inputOf(context, call)!;

  const source = sourceOf(context, { ...place, node: input, accessPath: [] }, (each) =>
    isTraced(sourceOfDecoded(context, each, entered)),
  );
  return kind === "bytes" && source.kind === "unknown" && !source.mayBeLocal
    ? { kind: "bytes", node: input }
    : source;
}

export function isTraced(source: Source | undefined): boolean {
  return source?.kind === "received" || source?.kind === "bytes";
}

/** The list that an element is taken from, or the protobuf message that a plain object is made of. */
export function containersOf(node: ts.Expression): readonly ts.Expression[] {
  if (ts.isArrayLiteralExpression(node)) return node.elements.filter(ts.isSpreadElement);
  if (!ts.isCallExpression(node) || !isAccess(node.expression)) return [];
  const method = memberNameOf(node.expression) ?? "";
  if (node.arguments.length === 1 && /^Array\.from(Async)?$/.test(node.expression.getText()))
    return node.arguments;
  if (method === "toObject" && node.arguments[0]) return [node.arguments[0]];
  return /^(shift|pop|at|slice|toJSON)$/.test(method) ? [node.expression.expression] : [];
}

export interface DecoderQuery {
  /** The value may have been decoded in a caller or a callee. */
  readonly crossesFunctions: boolean;
  /** Whether the code has tested the whole value at an expression that it passes through. */
  isChecked(node: ts.Expression): boolean;
  /** Whether a report elsewhere speaks for the part of an expression's value that is looked for. */
  isCovered?(place: Place): boolean;
}

/** The function that decoded an expression's value from the wire. */
export function decoderOf(
  context: Context,
  expression: ts.Expression,
  query: DecoderQuery,
): ts.Expression | undefined {
  const { crossesFunctions } = query;
  return backtrack(context, placeOf(expression), {
    match(place) {
      const { node, accessPath } = place;
      // The search stays in one function for a value that has a type, and `json.parse` has checked that type.
      if (!crossesFunctions && isCheckedJsonParse(context, node)) return false;
      if (query.isCovered?.(place)) return false;
      if (ts.isCallExpression(node))
        return isTraced(sourceOfDecoded(context, place)) || (crossesFunctions && isRemoteCall(context, node))
          ? node.expression
          : undefined;
      if (node !== expression && accessPath.length === 0 && query.isChecked(node)) return false;
      const subscription = crossesFunctions ? subscriptionOf(context, node) : undefined;
      return subscription?.isDecoded ? subscription.method : undefined;
    },
    operandsOf: containersOf,
    crossesFunctions,
  });
}
