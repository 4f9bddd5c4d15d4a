import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { DECODERS, ENCODERS, findApi, LOCAL_SOURCES } from "../known-apis.js";
import { operationOf, signatureOf } from "../own-api.js";
import { isCall } from "../symbols/functions.js";
import { BUILTIN, originOf } from "../symbols/origin.js";
import { constantValueOf, isAccess, memberNameOf, ownDeclarationsOf } from "../symbols/references.js";
import { isBinary, isUntypedList } from "../symbols/types.js";
import { backtrack, placeOf, type Place } from "./backtrack.js";
import { isReceived, parameterNamedBy, subscriptionOf } from "./received.js";

// Finds the decoder that a value came out of.

function receiverOf(node: ts.Expression, methods: RegExp): ts.Expression[] {
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  return callee && isAccess(callee) && methods.test(memberNameOf(callee) ?? "") ? [callee.expression] : [];
}

const PART_OF_TEXT =
  /^(toString|slice|subarray|substr(ing)?|trim(Start|End)?|split|replace(All)?|text|read|shift|pop|at|join)$/;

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

  isDecoding({ node: call, passed }: Place): boolean {
    const { context } = this;
    if (!ts.isCallExpression(call) || !call.arguments[0] || this.parses.has(call)) return false;
    const input = { node: call.arguments[0], passed };
    const origin = originOf(context, call.expression);
    if (isJsonParse(context, call.expression)) {
      this.parses.add(call);
      return this.isWireText(input);
    }
    if (/^(unpack|codec\.decode)/.test(operationOf(context, call) ?? "")) return true;
    return (
      (!!findApi(DECODERS, origin) || hasDecoderSignature(context, call)) &&
      !isJustEncoded(context, input.node) &&
      !isLocal(context, input)
    );
  }
}

/** Any function from bytes to `any` or `unknown` is a decoder. */
function hasDecoderSignature(context: Context, call: ts.CallExpression): boolean {
  const { checker } = context;
  const signature = signatureOf(context, call);
  const input = signature?.parameters[0]?.valueDeclaration;
  const result = input && checker.getAwaitedType(signature.getReturnType());
  return !!result && isUntypedList(context, result) && isBinary(context, checker.getTypeAtLocation(input));
}

/**
 * The function that decoded an expression's value from the wire.
 * With `crossesFunctions`, that may have been in a caller or a callee.
 */
export function decoderOf(
  context: Context,
  expression: ts.Expression,
  crossesFunctions: boolean,
): ts.Expression | undefined {
  const search = new DecoderSearch(context);
  return backtrack(context, placeOf(expression), {
    match(place) {
      const { node } = place;
      if (ts.isCallExpression(node)) return search.isDecoding(place) ? node.expression : undefined;
      const subscription = crossesFunctions ? subscriptionOf(context, node) : undefined;
      return subscription?.isDecoded ? subscription.method : undefined;
    },
    operandsOf: listsBehind,
    crossesFunctions,
  });
}
