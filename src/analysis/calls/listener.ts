import type TS from "typescript";
import { checkJsonShape } from "../../model/formats/json/checks.js";
import { takesAnything } from "../../model/formats/json/revive-shape.js";
import { parametersKey, type ListenerParameter } from "../../model/plan.js";
import type { Element } from "../../model/shape.js";
import { membersOf } from "../../model/shape-queries.js";
import type { Context } from "../context.js";
import { Refusal, within } from "../diagnostics.js";
import type { ListenerSite } from "../site.js";
import { branchesOf, isPlainReference } from "../syntax.js";
import { builtinNameOf, isUnresolved } from "../types/builtins.js";
import { refuseFaults } from "../types/format-rules.js";
import { unionMembers } from "../types/markers.js";
import { jsonUnionOf, orUndefined } from "../types/shape-of.js";
import { elementsOf } from "../types/tuple-elements.js";
import { ambiguous } from "./argument-types.js";

// Plans `checked(listener, onInvalid)` from the listener's own signature. The type argument of the call would not
// do: the checker may take it from what the emitter expects, which can have other widths.

const WRAP = "Pass a function with concrete parameter types that calls it, as in (id: u32) => listener(id).";

function signatureOf(context: Context, listener: TS.Expression): TS.Signature {
  const { checker } = context;
  const type = checker.getTypeAtLocation(listener).getNonNullableType();
  const [signature, other] = type.getCallSignatures();
  if (isUnresolved(context, type) || signature?.typeParameters?.length)
    throw new Refusal(
      "unresolved-type",
      `The listener is generic, so only a caller knows the types to check. ${WRAP}`,
      listener,
    );
  if (!signature)
    throw new Refusal(
      "untyped-value",
      `The listener has type ${checker.typeToString(type)}, which does not say what its parameters are. ${WRAP}`,
      listener,
    );
  if (other || type.isUnion())
    throw ambiguous(`The listener has several signatures, and checked needs one. ${WRAP}`, listener);
  return signature;
}

/** The checker gives `a ? f : g` one of the two types if they differ only in widths, so each is asked for its own. */
function candidatesOf({ ts }: Context, listener: TS.Expression): TS.Expression[] {
  const expand = (node: TS.Expression): TS.Expression[] => {
    if (ts.isParenthesizedExpression(node)) return expand(node.expression);
    return branchesOf(ts, node)?.flatMap(expand) ?? [node];
  };
  return expand(listener);
}

function restElementsOf(context: Context, type: TS.Type): Element<TS.Type>[] {
  if (type.flags & context.ts.TypeFlags.Any) return [{ item: type, arity: "rest" }];
  const elements = elementsOf(context, type);
  if (elements) return elements;
  const name = context.checker.typeToString(type);
  if (isUnresolved(context, type))
    throw new Refusal(
      "unresolved-type",
      `The listener's rest parameter has type ${name}, which only the caller knows. Call checked where the listener's types are known, and pass on its result.`,
    );
  throw ambiguous(
    `The listener's rest parameter has type ${name}, which is not one list. Give each argument a parameter of its own.`,
  );
}

/** An untyped emitter makes `count = 1` an `any`. It is checked as the number that it would be anywhere else. */
function typeOfDefault({ ts, checker }: Context, initializer: TS.Expression): TS.Type {
  const type = checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(initializer));
  const { StringLike, NumberLike, BooleanLike } = ts.TypeFlags;
  if (type.flags & (StringLike | NumberLike | BooleanLike)) return type;
  throw new Refusal(
    "untyped-value",
    "This parameter has a default but no type, so nothing of it would be checked. Write its type.",
    initializer.parent,
  );
}

function parameterTypesOf(context: Context, signature: TS.Signature): Element<TS.Type>[] {
  const { ts, checker } = context;
  return signature.parameters.flatMap((symbol): Element<TS.Type>[] => {
    const item = checker.getTypeOfSymbol(symbol);
    const declared = symbol.valueDeclaration;
    const node = declared && ts.isParameter(declared) ? declared : undefined;
    if (node?.dotDotDotToken) return restElementsOf(context, item);
    const isUntyped = item.flags & ts.TypeFlags.Any && node && !node.type && !ts.getJSDocType(node);
    const isOptional = node && (node.initializer || checker.isOptionalParameter(node));
    const label = node && ts.isIdentifier(node.name) ? node.name.text : undefined;
    const type = isUntyped && node.initializer ? typeOfDefault(context, node.initializer) : item;
    return [{ item: type, arity: isOptional ? "optional" : "one", label }];
  });
}

function nativeOf(context: Context, type: TS.Type): ListenerParameter["natives"][number] | undefined {
  if (isUnresolved(context, type)) return undefined;
  if (type.getCallSignatures().length > 0) return "Function";
  const name = builtinNameOf(context, type);
  return name === "Function" || name === "ArrayBuffer" ? name : undefined;
}

/** Game platforms and Electron put an object of their own before the peer's values. Its class is in their declarations. */
function hostOf(context: Context, type: TS.Type): ListenerParameter["host"] {
  const { ts, checker } = context;
  if (type.isUnion() || builtinNameOf(context, type) || elementsOf(context, type)) return undefined;
  const isDeclaredMethod = ({ flags, name, declarations = [] }: TS.Symbol): boolean =>
    (flags & ts.SymbolFlags.Method) !== 0 &&
    !(flags & ts.SymbolFlags.Optional) &&
    // Plain data has these too.
    ![Object, Array, String, Number, Uint8Array].some(({ prototype }) => name in prototype) &&
    !name.startsWith("__@") &&
    declarations.every((node) => node.getSourceFile().isDeclarationFile);
  const method = type.flags & ts.TypeFlags.Object ? type.getProperties().find(isDeclaredMethod) : undefined;
  return method && { name: checker.typeToString(type), method: method.name };
}

function planParameter(
  context: Context,
  { item, arity }: Element<TS.Type>,
  index: number,
): ListenerParameter {
  if (isUnresolved(context, item))
    throw new Refusal(
      "unresolved-type",
      `has type ${context.checker.typeToString(item)}, which only the caller knows. Call checked where the listener's types are known, and pass on its result.`,
    );
  const host = index === 0 && arity === "one" && !nativeOf(context, item) && hostOf(context, item);
  if (host) return { host, natives: [], shape: jsonUnionOf(context, context.checker.getUnknownType()) };
  const members = unionMembers(item);
  const natives = [...new Set(members.flatMap((member) => nativeOf(context, member) ?? []))].sort();
  const data = jsonUnionOf(
    context,
    natives.length > 0 ? members.filter((member) => !nativeOf(context, member)) : item,
  );
  const shape = arity === "optional" && !takesAnything(data) ? orUndefined(data) : data;
  refuseFaults(() => checkJsonShape(shape, { allowsBytes: true }));
  // Beside a native member, a lone null is still part of a union, which is where `written-nulls.ts` looks for it.
  return { natives, shape: natives.length > 0 ? { kind: "union", members: membersOf(shape) } : shape };
}

export function planParameters(context: Context, listener: TS.Expression): Element<ListenerParameter>[] {
  const signature = signatureOf(context, listener);
  const declared = listener === signature.declaration ? signature : undefined;
  return within("", () => parameterTypesOf(context, signature), listener).map((element, index) => ({
    item: within(
      `parameter ${element.label ?? index + 1}`,
      () => planParameter(context, element, index),
      declared?.parameters[index]?.valueDeclaration ?? listener,
    ),
    arity: element.arity === "rest" ? "rest" : "one",
    label: element.label,
  }));
}

export function planListener(context: Context, call: TS.CallExpression): ListenerSite {
  const { ts } = context;
  const [listener] = call.arguments;
  if (!listener || ts.isSpreadElement(listener))
    throw ambiguous("The listener is missing or spread. Pass it on its own.", listener);
  const lists = candidatesOf(context, listener).map((each) => planParameters(context, each));
  if (new Set(lists.map(parametersKey)).size > 1)
    throw ambiguous("These listeners differ in their parameters. Call checked on each of them.", listener);
  const keepsCallee = ts.isCallChain(call) || !isPlainReference(ts, call.expression);
  return { kind: "listener", node: call, parameters: lists[0]!, keepsCallee };
}

/** The signatures of the functions that a planned call of `checked` may be given. */
export function listenerSignaturesOf(context: Context, { node }: ListenerSite): TS.Signature[] {
  return candidatesOf(context, node.arguments[0]!).map((each) => signatureOf(context, each));
}
