import { isIntrinsicErrorType } from "ts-api-utils";
import ts from "typescript";
import { restParameterOf } from "../analysis/calls/annotation.js";
import type { Context } from "../analysis/context.js";
import { isWrapper, outermostWrapper, skipWrappers } from "../analysis/syntax.js";
import { buildersOf } from "../flow/builders/builders.js";
import { indexOf } from "../flow/symbols/file-index.js";
import { isAccess } from "../flow/symbols/references.js";
import { isUntyped, isUntypedList } from "../flow/symbols/types.js";
import type { BoundaryQuery, Scope } from "./boundaries/boundary.js";
import { LaterClaims } from "./boundaries/later-claims.js";
import { LISTENER_MESSAGES, listenerFindings } from "./boundaries/listeners.js";
import { NUMBER_MESSAGES, numberFindingAt } from "./boundaries/numbers.js";
import { PARSE_MESSAGES, parseFindings } from "./boundaries/parses.js";
import { REQUEST_MESSAGES, requestFindings } from "./boundaries/requests.js";
import { adviceForCast } from "./builders/advice.js";
import { claimsNothing } from "./casts/claims.js";
import { implicitCastsIn } from "./casts/implicit.js";
import { isKindTested, isProbe } from "./casts/kind-tests.js";
import { isPacked } from "./casts/packed-argument.js";
import { misfitOf } from "./casts/width-fit.js";
import { maySeeMarkers } from "./definition/marker-reach.js";
import { SINKS_SCHEMA } from "./definition/options.js";
import { defineRule, type Finding } from "./definition/rule.js";
import { replacementsFor } from "./suggestions/check.js";
import type { Encoding, Replacement } from "./suggestions/claim.js";
import { fixesAtOnce } from "./suggestions/trusts.js";

interface Options {
  readonly scope: Scope;
  readonly sinks: readonly string[];
}

type Cause = "builderValue" | "mayNotFit" | "uncheckedArgument";
type MessageId =
  | Cause
  | Replacement["messageId"]
  | keyof (typeof PARSE_MESSAGES &
      typeof NUMBER_MESSAGES &
      typeof LISTENER_MESSAGES &
      typeof REQUEST_MESSAGES);

interface Verdict {
  readonly messageId: MessageId;
  readonly data?: Finding["data"];
  readonly encoding?: Encoding;
  /** Where they are not those of any cast. */
  readonly fixes?: Finding<MessageId>["fixes"];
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

function verdictOn(
  query: BoundaryQuery,
  cast: ts.AssertionExpression,
  sinks: readonly string[],
  later: LaterClaims,
): Verdict | undefined {
  const { context } = query;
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
  const number = numberFindingAt(query, cast, operand);
  if (number) return number;
  const wireData =
    claimsType && isGuess() && later.verdictOn({ value: operand, target, written: cast.type }, isUnknown);
  if (wireData) return { ...wireData, messageId: "wireData" };
  if (!maySeeMarkers(context, cast.getSourceFile())) return undefined;
  if (!isProven && passesThroughUntyped(context, cast) && isPacked(context, cast))
    return { messageId: "uncheckedArgument" };
  const width = misfitOf(context, operand, target);
  return width && { messageId: "mayNotFit", data: { width } };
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
    ...PARSE_MESSAGES,
    ...NUMBER_MESSAGES,
    ...LISTENER_MESSAGES,
    ...REQUEST_MESSAGES,
    builderValue:
      "This cast guesses the type of a packet builder's value. {{advice}}, or check the value with `cast<T>(value)`.",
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
    const findings: Finding<MessageId>[] = [
      ...listenerFindings(query),
      ...requestFindings(query),
      ...parseFindings(query),
    ];
    const reported = new Set(findings.map(({ node }) => node));
    const later = new LaterClaims(query);
    for (const cast of indexOf(file).casts) {
      const verdict = !reported.has(cast) && verdictOn(query, cast, sinks, later);
      if (!verdict) continue;
      const claim = { node: cast, operand: cast.expression, type: cast.type, encoding: verdict.encoding };
      findings.push({ ...verdict, node: cast, fixes: verdict.fixes ?? replacementsFor(context, claim) });
    }
    for (const cast of implicitCastsIn(context, file)) {
      const { value, target } = cast;
      const node = ts.isAwaitExpression(value) ? value.expression : value;
      if (reported.has(node) || claimsNothing(context, target) || isKindTested(context, value, target))
        continue;
      // A package that is not installed may well declare a type, so there only a decoder's own result counts.
      const verdict = later.verdictOn(cast, !isIntrinsicErrorType(context.checker.getTypeAtLocation(value)));
      if (verdict)
        findings.push({
          ...verdict,
          messageId: "wireDataByType",
          node,
          fixes: fixesAtOnce(context, cast, verdict.encoding),
        });
    }
    return findings;
  },
});
