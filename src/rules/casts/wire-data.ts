import ts from "typescript";
import { intrinsicOf } from "../../analysis/calls/annotation.js";
import type { Context } from "../../analysis/context.js";
import { branchesOf, skipWrappers } from "../../analysis/syntax.js";
import { DECODERS, findApi, SOCKETS } from "../../flow/known-apis.js";
import { BUILTIN, originOf } from "../../flow/symbols/origin.js";
import { declarationsOf, isAccess, memberNameOf, valuesAssignedTo } from "../../flow/symbols/references.js";
import { isBinary, isUntypedList, lineageOf } from "../../flow/symbols/types.js";

// Works back from a cast's operand to the call that decoded it.

const LONGEST_TRACE = 10;

/** The expressions that a name takes its value, or a part of its value, from. */
function sourcesOfName(context: Context, name: ts.Identifier): ts.Expression[] {
  const [declared] = declarationsOf(context, name);
  const declaration =
    declared && ts.isBindingElement(declared) ? ts.walkUpBindingElementsAndPatterns(declared) : declared;
  if (!declaration || !ts.isVariableDeclaration(declaration)) return [];
  const loop = declaration.parent.parent;
  return ts.isForOfStatement(loop) ? [loop.expression] : valuesAssignedTo(context, declaration);
}

function findSource(
  context: Context,
  expression: ts.Expression,
  test: (node: ts.Expression) => boolean,
  argumentsOf: (call: ts.CallExpression) => readonly ts.Expression[],
  seen = new Set<ts.Node>(),
): ts.Expression | undefined {
  const node = skipWrappers(ts, expression);
  if (seen.has(node) || seen.add(node).size > LONGEST_TRACE) return undefined;
  if (test(node)) return node;
  let sources: readonly ts.Expression[] = branchesOf(ts, node) ?? [];
  if (ts.isIdentifier(node)) sources = sourcesOfName(context, node);
  else if (isAccess(node) || ts.isAwaitExpression(node)) sources = [node.expression];
  else if (ts.isCallExpression(node)) sources = argumentsOf(node);
  for (const source of sources) {
    const found = findSource(context, source, test, argumentsOf, seen);
    if (found) return found;
  }
  return undefined;
}

function receiverOf({ expression }: ts.CallExpression, methods: RegExp): ts.Expression[] {
  return isAccess(expression) && methods.test(memberNameOf(expression) ?? "") ? [expression.expression] : [];
}

/** The data of a message event, or a parameter of a socket's listener. */
function isReceived(context: Context, node: ts.Expression): boolean {
  if (isAccess(node) && memberNameOf(node) === "data") {
    const lineage = lineageOf(context, context.checker.getTypeAtLocation(node.expression));
    return lineage.some(
      ({ name, declarations }) =>
        name === "MessageEvent" && declarations?.[0]?.getSourceFile().isDeclarationFile,
    );
  }
  const [declaration] = ts.isIdentifier(node) ? declarationsOf(context, node) : [];
  if (!declaration || !ts.isParameter(declaration)) return false;
  const registration = declaration.parent.parent;
  if (!ts.isCallExpression(registration))
    return isBinary(context, context.checker.getTypeAtLocation(declaration));
  const { owners } = originOf(context, registration.expression);
  return ["send", "write"].some((name) => findApi(SOCKETS, { name, owners }));
}

function isDecoding(context: Context, call: ts.Expression): boolean {
  const { checker } = context;
  const [input] = ts.isCallExpression(call) ? call.arguments : [];
  if (!input || !ts.isCallExpression(call)) return false;
  const origin = originOf(context, call.expression);
  if (findApi(DECODERS, origin)) return true;
  if (
    origin.name === "parse" &&
    origin.owners.some(({ module, name }) => module === BUILTIN && name === "JSON")
  ) {
    const textSources = (text: ts.CallExpression): readonly ts.Expression[] =>
      /^(String|decode|from)$/.test(originOf(context, text.expression).name)
        ? text.arguments.slice(0, 1)
        : receiverOf(text, /^(toString|slice|subarray|trim|text)$/);
    return findSource(context, input, (node) => isReceived(context, node), textSources) !== undefined;
  }
  const signature = checker.getResolvedSignature(call);
  if (!signature) return false;
  if (intrinsicOf(context, signature, call.expression)?.operation.startsWith("unpack")) return true;
  // Any function from bytes to `any` or `unknown` is a decoder.
  const [first] = signature.parameters;
  const result = checker.getAwaitedType(signature.getReturnType());
  return (
    !!first?.valueDeclaration &&
    !!result &&
    isUntypedList(context, result) &&
    isBinary(context, checker.getTypeAtLocation(first.valueDeclaration))
  );
}

/** The call of a decoder that an expression's value comes from. */
export function decodingOf(context: Context, expression: ts.Expression): ts.CallExpression | undefined {
  const found = findSource(
    context,
    expression,
    (node) => isDecoding(context, node),
    (call) => receiverOf(call, /^(shift|pop|at|slice)$/),
  );
  return found as ts.CallExpression | undefined;
}
