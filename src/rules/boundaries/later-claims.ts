import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { isUntyped } from "../../flow/symbols/types.js";
import { placeOf, type Place } from "../../flow/wire/backtrack.js";
import { decoderOf, isCheckedDecoder, isTraced, sourceOfDecoded } from "../../flow/wire/decoders.js";
import { parameterNamedBy } from "../../flow/wire/received.js";
import { isKindTested } from "../casts/kind-tests.js";
import { excerptOf } from "../definition/describe.js";
import type { Finding } from "../definition/rule.js";
import type { Encoding } from "../suggestions/claim.js";
import { adviceFor, describeSource, encodingOf } from "./advice.js";
import type { BoundaryQuery } from "./boundary.js";
import { isCheckedParameter, isReportedListenerParameter } from "./listeners.js";
import { parseAt } from "./parses.js";
import { isReportedRequest } from "./requests.js";
import { trustsOf, type Trust } from "./trust.js";

/** Whether the keys lead into a member of type `any` or `unknown`, which `checked` lets through. */
function endsUntyped(context: Context, type: ts.Type, [key, ...rest]: readonly string[]): boolean {
  if (isUntyped(type) || key === undefined) return isUntyped(type);
  return unionMembers(type).some((member) => {
    const property = member.getProperty(key);
    const part = property
      ? context.checker.getTypeOfSymbol(property)
      : (member.getNumberIndexType() ?? member.getStringIndexType());
    return !!part && endsUntyped(context, part, rest);
  });
}

/**
 * Finds the casts of received data that came in through no reported boundary, such as an `unknown` that a table of
 * handlers passes on. The first of them in a file then stands for the boundary.
 */
export class LaterClaims {
  private readonly decoders = new Set<ts.Node>();

  constructor(private readonly query: BoundaryQuery) {}

  private isCovered({ node, accessPath }: Place, value: ts.Expression): boolean {
    const { context, scope } = this.query;
    if (!ts.isCallExpression(node)) {
      const parameter = parameterNamedBy(context, node);
      if (!parameter) return false;
      return isCheckedParameter(context, parameter, scope)
        ? !endsUntyped(context, context.checker.getTypeAtLocation(node), accessPath)
        : isReportedListenerParameter(context, parameter, scope);
    }
    const parse = parseAt(context, node, scope);
    return parse
      ? parse.unchecked.length > 0 || parse.visited.has(value)
      : isReportedRequest(context, node, scope);
  }

  verdictOn(
    { value, target, written }: Trust & { readonly target: ts.Type },
    crossesFunctions: boolean,
  ): { data: Finding["data"]; encoding: Encoding } | undefined {
    const { context } = this.query;
    const decoder = decoderOf(context, value, {
      crossesFunctions,
      isChecked: (node) => isKindTested(context, node, target),
      isCovered: (place) => this.isCovered(place, skipWrappers(ts, value)),
    });
    if (!decoder || this.decoders.has(decoder) || trustsOf(context, value).unchecked.length === 0)
      return undefined;
    const call = ts.isCallExpression(decoder.parent) ? decoder.parent : undefined;
    // What a checked decoder leaves open needs a check of its own at each cast.
    if (!call || !isCheckedDecoder(context, call)) this.decoders.add(decoder);
    const source = call && sourceOfDecoded(context, placeOf(call));
    const encoding = encodingOf(context, decoder);
    const data = {
      decoder: excerptOf(decoder),
      type: context.checker.typeToString(target, value),
      source: source && isTraced(source) ? `${describeSource(this.query, source)} ` : "",
      advice: adviceFor(context, encoding, decoder, target, written),
    };
    return { data, encoding };
  }
}
