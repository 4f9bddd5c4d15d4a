import { isIntrinsicErrorType } from "ts-api-utils";
import ts from "typescript";
import { restParameterOf } from "../analysis/calls/annotation.js";
import type { Context } from "../analysis/context.js";
import { isWrapper, outermostWrapper, skipWrappers, walk } from "../analysis/syntax.js";
import { unionMembers } from "../analysis/types/markers.js";
import { buildersOf } from "../flow/builders/builders.js";
import { DECODERS, findApi } from "../flow/known-apis.js";
import { indexOf } from "../flow/symbols/file-index.js";
import { originOf } from "../flow/symbols/origin.js";
import { isAccess } from "../flow/symbols/references.js";
import { isBinary, isUntyped, isUntypedList } from "../flow/symbols/types.js";
import { decoderOf, isCheckedJsonParse, isJsonParse } from "../flow/wire/decoders.js";
import type { Scope } from "./boundaries/boundary.js";
import { LISTENER_MESSAGES, listenerFindings } from "./boundaries/listeners.js";
import { REQUEST_MESSAGES, requestFindings } from "./boundaries/requests.js";
import { adviceForCast } from "./builders/advice.js";
import { claimsNothing } from "./casts/claims.js";
import { implicitCastsIn, type ImplicitCast } from "./casts/implicit.js";
import { isKindTested, isProbe } from "./casts/kind-tests.js";
import { isPacked } from "./casts/packed-argument.js";
import { misfitOf } from "./casts/width-fit.js";
import { excerptOf } from "./definition/describe.js";
import { maySeeMarkers } from "./definition/marker-reach.js";
import { SINKS_SCHEMA } from "./definition/options.js";
import { defineRule, type Finding } from "./definition/rule.js";
import { replacementsFor } from "./suggestions/check.js";
import type { Encoding, Replacement } from "./suggestions/claim.js";
import { obstacleToJsonParse, toJsonParseOfExpected } from "./suggestions/json-parse.js";

interface Options {
  readonly scope: Scope;
  readonly sinks: readonly string[];
}

type Cause = "builderValue" | "wireData" | "wireDataByType" | "mayNotFit" | "uncheckedArgument";
type MessageId =
  Cause | Replacement["messageId"] | keyof (typeof LISTENER_MESSAGES & typeof REQUEST_MESSAGES);

interface Verdict {
  readonly messageId: Cause;
  readonly data?: Record<string, string>;
  readonly encoding?: Encoding;
}

/** For a type that is known, and for one that holds a type parameter. */
const READING_ADVICE: Record<Encoding, { known: string; generic: string }> = {
  json: {
    known: "Read the text with `json.parse<T>(text)`, with a `T` that describes the whole message.",
    generic:
      "A type parameter is only known to the caller, so add a codec parameter, as in `(text: string, message = json.codec<T>())`, and call `message.parse(text)`.",
  },
  binary: {
    known: "Check it with `unpack<T>(bytes)`, `codec<T>().decode(bytes)` or `cast<T>(value)`.",
    generic:
      "A type parameter is only known to the caller, so add a codec parameter, as in `(bytes: Uint8Array, message = codec<T>())`, and call `message.decode(bytes)`.",
  },
  unknown: {
    known:
      "Check it with `cast<T>(value)`. For a listener's argument, declare its type and wrap the listener in `checked`.",
    generic:
      "A type parameter is only known to the caller, so add a codec parameter, as in `(name: string, message = codec<T>())`, and call `message.cast(value)`.",
  },
};

function encodingOf(context: Context, decoder: ts.Expression): Encoding {
  const { parent: call } = decoder;
  if (isJsonParse(context, decoder) || isCheckedJsonParse(context, call)) return "json";
  const input = ts.isCallExpression(call) ? call.arguments[0] : undefined;
  const takesBytes =
    input && unionMembers(context.checker.getTypeAtLocation(input)).some((type) => isBinary(context, type));
  return takesBytes || findApi(DECODERS, originOf(context, decoder)) ? "binary" : "unknown";
}

function adviceFor(
  context: Context,
  encoding: Encoding,
  decoder: ts.Expression,
  target: ts.Type,
  written: ts.TypeNode | undefined,
): string {
  const { checker } = context;
  let isGeneric = target.isTypeParameter();
  if (written) {
    walk(written, (node) => {
      isGeneric ||= ts.isTypeReferenceNode(node) && checker.getTypeFromTypeNode(node).isTypeParameter();
      return !isGeneric;
    });
  }
  const advice = READING_ADVICE[encoding][isGeneric ? "generic" : "known"];
  const obstacle = encoding === "json" && obstacleToJsonParse(context, target, decoder);
  return obstacle ? `${advice} The type has to change first: ${obstacle}` : advice;
}

/** `x as unknown as T` is one cast, and the outer one speaks for it. */
function isInnerCast(node: ts.Node): boolean {
  const { parent } = node;
  return isWrapper(ts, parent) && (ts.isAssertionExpression(parent) || isInnerCast(parent));
}

function passesThroughUntyped(context: Context, cast: ts.AssertionExpression): boolean {
  for (let node: ts.Expression = cast; ; node = node.expression) {
    if (isUntypedList(context, context.checker.getTypeAtLocation(node))) return true;
    if (!isWrapper(ts, node)) return false;
  }
}

/** The decoder of a value that no test on the way has found to be a `target`. */
function uncheckedDecoderOf(
  context: Context,
  value: ts.Expression,
  target: ts.Type,
  crossesFunctions: boolean,
): ts.Expression | undefined {
  return decoderOf(context, value, {
    crossesFunctions,
    isChecked: (node) => isKindTested(context, node, target),
  });
}

function verdictOn(
  context: Context,
  cast: ts.AssertionExpression,
  sinks: readonly string[],
): Verdict | undefined {
  const { checker } = context;
  if (ts.isConstTypeReference(cast.type) || isInnerCast(cast)) return undefined;
  const operand = skipWrappers(ts, cast.expression);
  const source = checker.getTypeAtLocation(operand);
  const target = checker.getTypeFromTypeNode(cast.type);
  if (claimsNothing(context, target)) return undefined;

  const isSourceUntyped = isUntypedList(context, source);
  // A cast that only drops `undefined` or `null` is a `!`, and guesses no type.
  const isProven =
    !isSourceUntyped && !isUntyped(target) && checker.isTypeAssignableTo(source.getNonNullableType(), target);
  // `values as [u8, u8]` only takes the annotation off.
  if (restParameterOf(context, operand) && !passesThroughUntyped(context, cast)) return undefined;
  const isGuess = (): boolean => !isProbe(cast) && !isKindTested(context, operand, target);
  // A callback among the values is no part of the packet.
  const isData = (): boolean =>
    target.getNonNullableType().getCallSignatures().length === 0 && target.getSymbol()?.name !== "Function";
  // `(args as any).stack` only gets past the checker.
  const isLookUp = isUntyped(target) && isAccess(outermostWrapper(ts, cast).parent);
  const builder = isSourceUntyped && !isLookUp && isData() && buildersOf(context, sinks).builderOfCast(cast);
  if (builder && isGuess()) {
    const advice = adviceForCast(builder, buildersOf(context, sinks).formatOf(builder));
    return { messageId: "builderValue", data: { advice } };
  }
  // A value that arrives with a declared type was trusted where it got that type.
  // `as any` on a part of a message names no type; on the decoder's result it gives up checking all of it.
  const claimsType = !isProven && (!isUntyped(target) || ts.isCallExpression(operand));
  const isUnknown = isSourceUntyped || isIntrinsicErrorType(source) || claimsNothing(context, source);
  const decoder = !claimsType ? undefined : uncheckedDecoderOf(context, operand, target, isUnknown);
  if (decoder && isGuess()) {
    const encoding = encodingOf(context, decoder);
    const data = {
      decoder: excerptOf(decoder),
      advice: adviceFor(context, encoding, decoder, target, cast.type),
    };
    return { messageId: "wireData", data, encoding };
  }
  if (!maySeeMarkers(context, cast.getSourceFile())) return undefined;
  if (!isProven && passesThroughUntyped(context, cast) && isPacked(context, cast))
    return { messageId: "uncheckedArgument" };
  const width = misfitOf(context, operand, target);
  return width && { messageId: "mayNotFit", data: { width } };
}

function verdictOnImplicit(context: Context, { value, target, written }: ImplicitCast): Verdict | undefined {
  // A package that is not installed may well declare a type, so there only a decoder's own result counts.
  const isUnresolved = isIntrinsicErrorType(context.checker.getTypeAtLocation(value));
  const decoder = claimsNothing(context, target)
    ? undefined
    : uncheckedDecoderOf(context, value, target, !isUnresolved);
  if (!decoder || isKindTested(context, value, target)) return undefined;
  const type = context.checker.typeToString(target, value);
  const encoding = encodingOf(context, decoder);
  const data = {
    decoder: excerptOf(decoder),
    type,
    advice: adviceFor(context, encoding, decoder, target, written),
  };
  return { messageId: "wireDataByType", data, encoding };
}

function replacementsForImplicit(
  context: Context,
  { value, target, written, isPromised }: ImplicitCast,
  encoding: Encoding | undefined,
): Replacement[] {
  if (isPromised) return [];
  if (written) return replacementsFor(context, { node: value, operand: value, type: written, encoding });
  const replacement = toJsonParseOfExpected(context, value, target);
  return replacement ? [replacement] : [];
}

export default defineRule<Options, MessageId>({
  description: "Disallow unchecked casts of values that come from the wire or go to it",
  options: {
    schema: {
      scope: {
        description:
          "Whether to report only data that is traced to a connection, or all that may come from one.",
        type: "string",
        enum: ["traced", "possible"],
      },
      sinks: SINKS_SCHEMA,
    },
    defaults: { scope: "traced", sinks: [] },
  },
  hasSuggestions: true,
  messages: {
    ...LISTENER_MESSAGES,
    ...REQUEST_MESSAGES,
    builderValue:
      "This cast guesses the type of a packet builder's value. {{advice}}, or check the value with `cast<T>(value)`.",
    wireData: "This cast trusts what `{{decoder}}` read from the wire. {{advice}}",
    wireDataByType:
      "What `{{decoder}}` read from the wire is `any`, and passes for `{{type}}` here with no check. {{advice}}",
    mayNotFit: "This cast does not check that the value fits `{{width}}`. `{{width}}(value)` does.",
    uncheckedArgument:
      "This cast takes a value through `any` or `unknown` into a packet. Check it with `cast<T>(value)`.",
    useCast: "Check the value with `{{name}}`.",
    useWidth: "Check the range with `{{name}}(value)`.",
    useJsonParse: "Parse and check in one step with `json.parse`.{{caution}}",
    useJsonCopy: "Check a copy of the value with `json.parse`, which follows JSON's rules.",
    useCodec: "Decode and check in one step with a codec.",
    useUnpack: "Decode and check in one step with `{{name}}`.",
  },
  check({ context, file, cwd, options: { scope, sinks } }) {
    const query = { context, file, scope, cwd };
    const findings: Finding<MessageId>[] = [...listenerFindings(query), ...requestFindings(query)];
    for (const cast of indexOf(file).casts) {
      const verdict = verdictOn(context, cast, sinks);
      if (!verdict) continue;
      const claim = { node: cast, operand: cast.expression, type: cast.type, encoding: verdict.encoding };
      findings.push({ ...verdict, node: cast, fixes: replacementsFor(context, claim) });
    }
    for (const cast of implicitCastsIn(context, file)) {
      const verdict = verdictOnImplicit(context, cast);
      if (!verdict) continue;
      const node = ts.isAwaitExpression(cast.value) ? cast.value.expression : cast.value;
      findings.push({ ...verdict, node, fixes: replacementsForImplicit(context, cast, verdict.encoding) });
    }
    return findings;
  },
});
