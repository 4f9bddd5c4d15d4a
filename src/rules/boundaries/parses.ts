import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { bodiesOf } from "../../flow/callees/bodies.js";

import { calleeNameOf } from "../../flow/symbols/references.js";
import { placeOf } from "../../flow/wire/backtrack.js";
import {
  DECODER_NAME,
  givesUncheckedType,
  inputKindOf,
  isCheckedDecoder,
  isTraced,
  sourceOfDecoded,
} from "../../flow/wire/decoders.js";
import { callsNamed } from "../../flow/wire/remote-listeners.js";
import type { Source } from "../../flow/wire/sources.js";
import { signatureOf } from "../../flow/own-api.js";
import { excerptOf, placeOf as lineOf } from "../definition/describe.js";
import type { Finding } from "../definition/rule.js";
import type { Replacement } from "../suggestions/claim.js";
import { fixesAtOnce, fixesFurtherOn } from "../suggestions/trusts.js";
import { adviceFor, describeSource, encodingOf } from "./advice.js";
import type { BoundaryQuery, Scope } from "./boundary.js";
import { isVague } from "./checks.js";
import { trustsOf, type Trust, type Trusts } from "./trust.js";

// A call that turns received text or bytes into an untyped value, which the code then relies on.

export const PARSE_MESSAGES = {
  wireData: "This cast trusts what `{{decoder}}` read from the wire. {{source}}{{advice}}",
  wireDataByType:
    "What `{{decoder}}` read from the wire is `any`, and passes for `{{type}}` here with no check. {{source}}{{advice}}",
  wireDataUnchecked:
    "What `{{decoder}}` reads from the wire is {{use}} ({{place}}) with no check. {{source}}{{advice}}",
};

export interface Parse extends Trusts {
  readonly source: Source;
}

/** Spares the checker most of a file's calls. A decoder with another name is found from a cast of its result. */
function mayDecode(name: string): boolean {
  return DECODER_NAME.test(name) ? !/^parse(Int|Float)$/.test(name) : /^_?(read|from)(?![a-z])/.test(name);
}

/** A decoder that calls itself, or another of the program's decoders, for a part of the message. */
function isInnerCall(context: Context, call: ts.CallExpression): boolean {
  if (bodiesOf(context, call.expression).length === 0) return false;
  const owner = ts.findAncestor(
    call,
    (node) => ts.isFunctionLike(node) && !ts.isCallExpression(node.parent),
  ) as ts.SignatureDeclaration | undefined;
  const name = owner && ts.getNameOfDeclaration(owner);
  if (!name || !mayDecode(name.getText())) return false;
  const isReturned = ts.isReturnStatement(
    ts.findAncestor(call.parent, (node) => !ts.isConditionalExpression(node))!,
  );
  if (isReturned && !owner.type) return true;
  const result = context.checker.getSignatureFromDeclaration(owner)?.getReturnType();
  return !!result && !(result.flags & ts.TypeFlags.Void) && isVague(context, result);
}

const parseOf = perProgram((context, call: ts.CallExpression): Parse | undefined => {
  if (
    !mayDecode(calleeNameOf(call.expression)) ||
    !inputKindOf(context, call) ||
    isCheckedDecoder(context, call)
  )
    return undefined;
  const { checker } = context;
  const type = checker.getAwaitedType(checker.getTypeAtLocation(call));
  const isTyped = !!type && !isVague(context, type);
  // A library's own type for a message, as protobufjs has, leaves the claim to a later cast.
  if (isTyped && !givesUncheckedType(context, signatureOf(context, call)!)) return undefined;
  const source = sourceOfDecoded(context, placeOf(call))!;
  if (source.kind === "local") return undefined;
  const { unchecked, undecided, visited } = trustsOf(context, call, isTyped ? type : undefined);
  return isInnerCall(context, call)
    ? { source, visited, unchecked: [], undecided: [] }
    : { source, visited, unchecked, undecided };
});

/** The parse that a call is, if its input counts as received in this scope. */
export function parseAt(context: Context, call: ts.CallExpression, scope: Scope): Parse | undefined {
  const parse = parseOf(context, call);
  if (!parse || scope === "traced") return isTraced(parse?.source) ? parse : undefined;
  // The program's own parsers of text are mostly for other things than messages.
  const isOwnParser = inputKindOf(context, call) === "text" && bodiesOf(context, call.expression).length > 0;
  if (isOwnParser && !isTraced(parse.source)) return undefined;
  return parse.unchecked.length > 0 ? parse : { ...parse, unchecked: parse.undecided };
}

/** The call's own result gets the type, with no variable or member in between. */
function isAtOnce(call: ts.CallExpression, { value, target }: Trust): boolean {
  const bare = skipWrappers(ts, value);
  return !!target && (ts.isAwaitExpression(bare) ? skipWrappers(ts, bare.expression) : bare) === call;
}

type ParseFinding = Finding<keyof typeof PARSE_MESSAGES | Replacement["messageId"]>;

function findingFor(
  query: BoundaryQuery,
  call: ts.CallExpression,
  { source, unchecked }: Parse,
): ParseFinding {
  const { context, file, cwd } = query;
  const trust = unchecked.find((each) => isAtOnce(call, each)) ?? unchecked[0]!;
  const { value, target, cast } = trust;
  const encoding = encodingOf(context, call.expression);
  const atOnce = isAtOnce(call, trust);
  const type = target && context.checker.typeToString(target, value);
  const data = {
    decoder: excerptOf(call.expression),
    source: `${describeSource(query, source)} `,
    advice: adviceFor(
      context,
      encoding,
      call.expression,
      atOnce ? target : undefined,
      atOnce ? trust.written : undefined,
    ),
  };
  if (!atOnce) {
    const use = type ? `${trust.isPart ? "in part " : ""}taken for \`${type}\`` : "used as `any`";
    return {
      node: call,
      messageId: "wireDataUnchecked",
      data: { ...data, use, place: lineOf(value, file, cwd) },
      fixes: fixesFurtherOn(context, call, unchecked, encoding),
    };
  }
  const fixes = fixesAtOnce(context, trust, encoding);
  return cast
    ? { node: cast, messageId: "wireData", data, fixes }
    : { node: call, messageId: "wireDataByType", data: { ...data, type }, fixes };
}

export function parseFindings(query: BoundaryQuery): ParseFinding[] {
  const { context, file, scope } = query;

  return callsNamed(file, mayDecode).flatMap((call) => {
    const parse = parseAt(context, call, scope);
    return parse?.unchecked.length ? findingFor(query, call, parse) : [];
  });
}
