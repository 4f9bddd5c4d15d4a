import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { DECODERS, ENCODERS, findApi, LOCAL_SOURCES } from "../known-apis.js";
import { operationOf, signatureOf } from "../own-api.js";
import { isCall } from "../symbols/functions.js";
import { BUILTIN, originOf } from "../symbols/origin.js";
import {
  calleeNameOf,
  constantValueOf,
  isAccess,
  memberNameOf,
  ownDeclarationsOf,
} from "../symbols/references.js";
import { isBinary, isUntyped, isUntypedList } from "../symbols/types.js";
import { backtrack, placeOf, type Place } from "./backtrack.js";
import { isReceived, isRemoteCall, parameterNamedBy, subscriptionOf } from "./received.js";

// Finds the decoder that a value came out of.

function receiverOf(node: ts.Expression, methods: RegExp): ts.Expression[] {
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  return callee && isAccess(callee) && methods.test(memberNameOf(callee) ?? "") ? [callee.expression] : [];
}

const PART_OF_TEXT =
  /^(toString|slice|subarray|substr(ing)?|trim(Start|End)?|split|replace(All)?|text|read|shift|pop|at|join|filter|arrayBuffer)$/;

/** What a text, or the bytes of one, is put together or cut out from. */
function piecesOf(context: Context, node: ts.Expression): readonly ts.Expression[] {
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind === ts.SyntaxKind.PlusToken ? [node.left, node.right] : [];
  if (ts.isTemplateExpression(node)) return node.templateSpans.map(({ expression }) => expression);
  if (!isCall(node)) return [];
  const isConversion = /^(String|decode|from|concat|Uint8Array|(inflate(Raw)?|g?unzip)(Sync)?)$/.test(
    originOf(context, node.expression).name,
  );
  return isConversion ? (node.arguments?.slice(0, 1) ?? []) : receiverOf(node, PART_OF_TEXT);
}

/** It comes from a file or a child process. */
function isLocal(context: Context, start: Place): boolean {
  const match = ({ node }: Place): true | undefined => {
    const call = ts.isCallExpression(node) ? node : parameterNamedBy(context, node)?.parent.parent;
    return (
      (call && ts.isCallExpression(call) && !!findApi(LOCAL_SOURCES, originOf(context, call.expression))) ||
      undefined
    );
  };
  return !!backtrack(context, start, {
    match,
    operandsOf: (node) => piecesOf(context, node),
    crossesFunctions: true,
  });
}

/** Bytes that the program is handed from outside. */
function isGivenBytes(context: Context, node: ts.Expression): boolean {
  const [declaration] = ts.isIdentifier(node) ? ownDeclarationsOf(context, node) : [];
  if (!declaration) return false;
  const isGiven = ts.isParameter(declaration)
    ? !ts.isCallExpression(declaration.parent.parent)
    : ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient;
  return !!isGiven && isBinary(context, context.checker.getTypeAtLocation(node));
}

export function isJsonParse(context: Context, callee: ts.Expression): boolean {
  const { name, owners } = originOf(context, callee);
  return name === "parse" && owners.some((owner) => owner.module === BUILTIN && owner.name === "JSON");
}

/** `json.parse`, or the `parse` of a codec. It has checked all but the parts that are `any` or `unknown`. */
export function isCheckedJsonParse(context: Context, node: ts.Node): boolean {
  return ts.isCallExpression(node) && /^(parseJson|codec\.parse)$/.test(operationOf(context, node) ?? "");
}

/** `decode(encode(value))` is a deep clone. */
function isJustEncoded(context: Context, bytes: ts.Expression): boolean {
  const node = skipWrappers(ts, constantValueOf(context, bytes) ?? bytes);
  return ts.isCallExpression(node) && !!findApi(ENCODERS, originOf(context, node.expression));
}

/** The lists that a list, or one element of it, is taken from. */
function listsBehind(node: ts.Expression): readonly ts.Expression[] {
  if (ts.isArrayLiteralExpression(node)) return node.elements.filter(ts.isSpreadElement);
  const isCopy =
    ts.isCallExpression(node) &&
    node.arguments.length === 1 &&
    /^Array\.from(Async)?$/.test(node.expression.getText());
  return isCopy ? node.arguments : receiverOf(node, /^(shift|pop|at|slice)$/);
}

class DecoderSearch {
  /** A text can be a field of a message that was itself parsed. */
  private readonly parses = new Set<ts.Node>();

  constructor(private readonly context: Context) {}

  private isWireText(start: Place): boolean {
    const { context } = this;
    const match = (place: Place): boolean | undefined => {
      if (isReceived(context, place.node) || this.isDecoding(place)) return true;
      return isGivenBytes(context, place.node) ? !isLocal(context, place) : undefined;
    };
    return !!backtrack(context, start, {
      match,
      operandsOf: (node) => piecesOf(context, node),
      crossesFunctions: true,
    });
  }

  isDecoding(place: Place): boolean {
    const { context } = this;
    const { node: call } = place;
    if (!ts.isCallExpression(call) || !call.arguments[0] || this.parses.has(call)) return false;
    const input = { ...place, node: call.arguments[0], accessPath: [] };
    const origin = originOf(context, call.expression);
    if (!isJsonParse(context, call.expression) && !isCheckedJsonParse(context, call)) {
      if (/^(unpack|codec\.decode)/.test(operationOf(context, call) ?? "")) return true;
      if (findApi(DECODERS, origin) || hasDecoderSignature(context, call))
        return !isJustEncoded(context, input.node) && !isLocal(context, input);
      if (!isPluggedDecoder(context, call)) return false;
    }
    this.parses.add(call);
    return this.isWireText(input);
  }
}

/** Any function from bytes to `any` or `unknown` is a decoder, unless its name says that the bytes go the other way. */
function hasDecoderSignature(context: Context, call: ts.CallExpression): boolean {
  if (/^_?(send|write|encode|pack(?!et)|encrypt|sign|hash)/i.test(calleeNameOf(call.expression)))
    return false;
  const { checker } = context;
  const signature = signatureOf(context, call);
  const input = signature?.parameters[0]?.valueDeclaration;
  const result = input && checker.getAwaitedType(signature.getReturnType());
  return !!result && isUntypedList(context, result) && isBinary(context, checker.getTypeAtLocation(input));
}

/** `serializer.decode(message)`, which the program is handed. Like `JSON.parse`, it counts if its input was received. */
function isPluggedDecoder(context: Context, call: ts.CallExpression): boolean {
  const { expression: callee } = call;
  const name = calleeNameOf(callee);
  if (!/^(decode|unpack|(de|un)serialize|unmarshall?)/.test(name)) return false;
  const result = context.checker.getAwaitedType(context.checker.getTypeAtLocation(call));
  return !!result && isUntyped(result);
}

export interface DecoderQuery {
  /** The value may have been decoded in a caller or a callee. */
  readonly crossesFunctions: boolean;
  /** Whether the code has tested the whole value at an expression that it passes through. */
  isChecked(node: ts.Expression): boolean;
}

/** The function that decoded an expression's value from the wire. */
export function decoderOf(
  context: Context,
  expression: ts.Expression,
  query: DecoderQuery,
): ts.Expression | undefined {
  const { crossesFunctions } = query;
  const search = new DecoderSearch(context);
  return backtrack(context, placeOf(expression), {
    match(place) {
      const { node, accessPath } = place;
      // The search stays in one function for a value that has a type, and `json.parse` has checked that type.
      if (!crossesFunctions && isCheckedJsonParse(context, node)) return false;
      if (ts.isCallExpression(node))
        return search.isDecoding(place) || (crossesFunctions && isRemoteCall(context, node))
          ? node.expression
          : undefined;
      if (node !== expression && accessPath.length === 0 && query.isChecked(node)) return false;
      const subscription = crossesFunctions ? subscriptionOf(context, node) : undefined;
      return subscription?.isDecoded ? subscription.method : undefined;
    },
    operandsOf: listsBehind,
    crossesFunctions,
  });
}
