import type TS from "typescript";
import { intrinsicOf } from "../calls/annotation.js";
import { calleeTypesOf } from "../calls/callee.js";
import { isUnresolved } from "../types/builtins.js";
import type { Context } from "../context.js";
import { Refusal, refusalsIn } from "../diagnostics.js";
import type { CallLike, CodecArgument, Site } from "../site.js";
import { boundSources } from "../sources/results.js";
import { type Origin } from "../sources/wire-type.js";
import { skipWrappers } from "../syntax.js";
import { describeTarget, isSameTarget } from "../types/target.js";
import { elementsOf } from "../types/tuple-elements.js";
import {
  codecTypeOf,
  differingTargets,
  hasCodecParameter,
  isCodecParameter,
  takesCodec,
  targetOfCodec,
  type CodecType,
} from "./codec-type.js";
import { declaredValueOf } from "./declared-result.js";
import { promisedType } from "./expected-types.js";
import { blamedOnType } from "./blame.js";
import { boundCodecFor, callsFunctions, codecFor, isOpenType } from "./plan.js";

// Codec parameters: their defaults, and the calls that leave them out.

/** The build passes the parameter, so any other default than the codec that it passes would mislead. */
export function checkCodecDefault(context: Context, parameter: TS.ParameterDeclaration): void {
  const { ts, checker } = context;
  if (!parameter.initializer || !isCodecParameter(context, parameter)) return;
  const call = skipWrappers(ts, parameter.initializer);
  const signature = ts.isCallExpression(call) && checker.getResolvedSignature(call);
  const name = parameter.name.getText();
  if (!signature || intrinsicOf(context, signature, call.expression)?.operation !== "codec") {
    throw new Refusal(
      "target-mismatch",
      `The build fills ${name} at each call that leaves it out, so this default would never be used. Make the default codec<T>(), or make the parameter required.`,
      call,
    );
  }
  const [declared, given] = [parameter, call].map((each) =>
    codecTypeOf(context, checker.getTypeAtLocation(each))!,
  );
  if (declared!.target === given!.target) return;
  const [filled, meant] = [targetOfCodec(context, declared!), targetOfCodec(context, given!)];
  if (isSameTarget(filled, meant)) return;
  throw new Refusal(
    "target-mismatch",
    `By its annotation, the build fills ${name} with a codec for ${describeTarget(context, filled)}, but its default is for ${describeTarget(context, meant)}. Drop the annotation, or write Codec<T, typeof wire>.`,
    call,
  );
}

/** Whether a call has an argument at `position`, where its spreads let the build tell. */
function presenceAt(
  context: Context,
  args: readonly TS.Expression[],
  position: number,
): "given" | "absent" | "unknown" {
  const { ts, checker } = context;
  const elements = args.flatMap((node) => {
    const type = checker.getTypeAtLocation(ts.isSpreadElement(node) ? node.expression : node);
    if (!ts.isSpreadElement(node)) return { item: type, arity: "one" };
    return elementsOf(context, type) ?? { item: type, arity: "rest" };
  });
  if (elements.slice(0, position + 1).some(({ arity }) => arity === "rest")) return "unknown";
  const element = elements[position];
  if (!element || element.item.flags & ts.TypeFlags.Undefined || args[position]?.getText() === "undefined")
    return "absent";
  const mayLack =
    element.arity === "optional" ||
    (element.item.isUnion() && element.item.types.some(({ flags }) => flags & ts.TypeFlags.Undefined));
  return mayLack ? "unknown" : "given";
}

function checkCallee(context: Context, call: CallLike, signature: TS.Signature): void {
  const { SignatureKind } = context.ts;
  const kind = context.ts.isNewExpression(call) ? SignatureKind.Construct : SignatureKind.Call;
  for (const type of calleeTypesOf(context, call.expression)) {
    const [own, other] = context.checker.getSignaturesOfType(type, kind);
    const targets = own && !other && differingTargets(context, own, signature);
    if (!targets) continue;
    const [first, second] = targets.map((each) => describeTarget(context, each));
    throw new Refusal(
      "unknown-target",
      `The callee wants a codec for ${first} or for ${second}, and the build cannot tell which. Make the call once for each, or pass the codec.`,
      call.expression,
    );
  }
}

/** Two inferences that suit the checker, but that nobody means as the type of a packet. */
function meantType(context: Context, call: CallLike, declared: TS.Type, inferred: TS.Type): TS.Type {
  const { ts, checker } = context;
  if (call.typeArguments || !declared.isTypeParameter()) return inferred;
  // `return load(bytes)` in an async function gives `T | PromiseLike<T>`.
  const promised = inferred.isUnion() && promisedType(context, inferred);
  if (promised) return promised;
  // `get("port", 3000)` gives `3000`.
  const isFromLiteral = call.arguments?.some(
    (node) =>
      !ts.isIdentifier(node) &&
      !ts.isAssertionExpression(node) &&
      checker.typeToString(checker.getTypeAtLocation(node)) === checker.typeToString(inferred),
  );
  const isWidened = inferred.flags & ts.TypeFlags.Literal && !declared.getConstraint() && isFromLiteral;
  return isWidened ? checker.getBaseTypeOfLiteralType(inferred) : inferred;
}

/** The codec for the type that the call's arguments give. `generic` is that type as the parameter declares it. */
function inferredFill(
  context: Context,
  call: CallLike,
  position: number,
  inferred: CodecType,
  generic: TS.Type,
): CodecArgument {
  const type = meantType(context, call, generic, inferred.value);
  if (type.flags & context.ts.TypeFlags.Unknown)
    throw new Refusal(
      "untyped-value",
      "has type unknown, since nothing in this call says what it is. Write the type argument.",
    );
  const origin: Origin | undefined = call.typeArguments
    ? undefined
    : (trail) => boundSources(trail, call, generic);
  return { position, type, codec: codecFor(context, call, { ...inferred, value: type }, origin) };
}

/** The codec for the type that the call's result is declared to have, if that is another. */
function declaredFill(
  context: Context,
  call: CallLike,
  position: number,
  inferred: CodecType,
): CodecArgument | undefined {
  const declared = declaredValueOf(context, call, position);
  if (!declared) return undefined;
  const { value, bindings, isPlainResult } = declared;
  const fillFor = (type: TS.Type): CodecArgument => {
    const wanted = { ...inferred, value: type };
    const codec = bindings ? boundCodecFor(context, wanted, bindings) : codecFor(context, call, wanted);
    return { position, codec, type: bindings ? inferred.value : type, isDeclared: true };
  };
  if (!isPlainResult) return fillFor(value);
  // Plain data may go to a place whose type the format cannot carry, and which so says nothing of the bytes.
  for (const type of new Set([value, value.isUnion() ? value.getNonNullableType() : value])) {
    try {
      return fillFor(type);
    } catch (error) {
      if (refusalsIn(error).some(({ name }) => name === "missing-type-argument")) throw error;
    }
  }
  return undefined;
}

/** The codecs that a call leaves out. */
export function planCodecArguments(context: Context, call: CallLike): Site | undefined {
  const { ts, checker } = context;
  const signature = checker.getResolvedSignature(call);
  if (!signature || !takesCodec(context, signature)) return undefined;
  const fills = signature.parameters.flatMap((symbol, position): CodecArgument[] => {
    const parameter = symbol.valueDeclaration;
    if (!parameter || !ts.isParameter(parameter) || !isCodecParameter(context, parameter)) return [];
    const presence = presenceAt(context, call.arguments ?? [], position);
    if (presence === "given") return [];
    checkCallee(context, call, signature);
    const plan = (): CodecArgument => {
      const inferred = codecTypeOf(context, checker.getTypeOfSymbol(symbol));
      if (!inferred)
        throw new Refusal(
          "ambiguous-values",
          "is of several types, since the callee is one of several functions. Narrow to one.",
        );
      const declared = codecTypeOf(context, checker.getTypeAtLocation(parameter))!;
      const fill =
        declaredFill(context, call, position, inferred) ??
        inferredFill(context, call, position, inferred, declared.value);
      if (typeof fill.codec === "string" || !callsFunctions(fill.codec)) return fill;
      throw new Refusal(
        "unknown-target",
        `needs the custom or checksums functions of a layout, of which this call knows only the type. Pass it, as in wire.codec<${checker.typeToString(fill.type)}>().`,
      );
    };
    try {
      return [plan()];
    } catch (error) {
      // What the call hands on was filled for its own caller.
      if (presence === "unknown" && isOpenType(error)) return [];
      if (!(error instanceof Refusal)) throw error;
      const type =
        declaredValueOf(context, call, position)?.value ??
        codecTypeOf(context, checker.getTypeOfSymbol(symbol))?.value;
      throw blamedOnType(context, error, call, symbol.name, type);
    }
  });
  return fills.length > 0 ? { kind: "codec-arguments", node: call, fills } : undefined;
}

/** A function that asks for a codec of a layout or of JSON checks it, since a factory or a loose signature could bring another. */
export function planCodecGuards(context: Context, node: TS.FunctionLikeDeclaration): Site | undefined {
  const { ts, checker } = context;
  const guards = (hasCodecParameter(context, node) ? node.parameters : []).flatMap((parameter) => {
    const codec =
      isCodecParameter(context, parameter) && codecTypeOf(context, checker.getTypeAtLocation(parameter));
    if (!codec || !ts.isIdentifier(parameter.name) || isUnresolved(context, codec.target)) return [];
    const { target } = targetOfCodec(context, codec);
    return target.kind === "layout" || target.kind === "json"
      ? { parameter: parameter.name.text, target }
      : [];
  });
  return guards.length > 0 ? { kind: "codec-guards", node, guards } : undefined;
}
