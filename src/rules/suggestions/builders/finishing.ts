import type ts from "typescript";
import type { Context } from "../../../analysis/context.js";
import type { Builders } from "../../../flow/builders/builders.js";
import type { Route } from "../../../flow/builders/route.js";
import { sourcesIn, type Source } from "../../../flow/builders/sources.js";
import { oncePerProgram } from "../../../flow/symbols/program.js";
import { chainsOf, dependentsOf, type Chain } from "./chain.js";
import { Draft } from "./draft.js";
import { writeJsonAnnotation, writeJsonValues, writePassedUnion, writeTextUnion } from "./element-types.js";
import { writeEventMap } from "./event-map.js";
import { keepTypeInBody } from "./signatures.js";
import { compilesWith, type FileEdit } from "./trial.js";

// The fixes that change only types, and so end a report without changing what is sent.

export type TypingId = "writeEventMap" | "annotateJson" | "writeUnion" | "takeJsonValues";

export interface Typing {
  readonly messageId: TypingId;
  readonly edits: readonly FileEdit[];
}

type IsReported = (parameter: ts.ParameterDeclaration) => boolean;

interface Remedy {
  readonly messageId: TypingId;
  /** Returns false if the chain is not of its kind. */
  readonly write: (draft: Draft, chain: Chain, isReported: IsReported) => boolean;
  /** The type is that of the calls. Any other is a guess, which a body that does not compile with it disproves. */
  readonly followsCallers?: true;
}

const EVENT_MAP: Remedy = { messageId: "writeEventMap", write: writeEventMap, followsCallers: true };
const JSON_ANNOTATION: Remedy = {
  messageId: "annotateJson",
  write: writeJsonAnnotation,
  followsCallers: true,
};
const JSON_VALUES: Remedy = { messageId: "takeJsonValues", write: writeJsonValues };
const PASSED_UNION: Remedy = { messageId: "writeUnion", write: writePassedUnion, followsCallers: true };
const TEXT_UNION: Remedy = { messageId: "writeUnion", write: writeTextUnion };

/** Best first. A type on the list alone would hide that an encoder of bytes still guesses each value's width. */
const REMEDIES: Record<Route["format"], readonly Remedy[]> = {
  json: [EVENT_MAP, JSON_ANNOTATION, JSON_VALUES, PASSED_UNION],
  emit: [EVENT_MAP, JSON_ANNOTATION, JSON_VALUES, PASSED_UNION],
  text: [PASSED_UNION, TEXT_UNION],
  unknown: [EVENT_MAP, PASSED_UNION],
  bytes: [],
};

/** The links of a chain all ask for the same fix, and each trial makes a program. */
const trialsOf = oncePerProgram(() => new Map<string, boolean>());

function passesTrial(context: Context, chain: Chain, edits: readonly FileEdit[]): boolean {
  const trials = trialsOf(context);
  const key = JSON.stringify(edits.map(({ file, range, text }) => [file.fileName, range, text]));
  if (!trials.has(key)) trials.set(key, compilesWith(context, edits, dependentsOf(context, chain)));
  return trials.get(key)!;
}

/** The best way to type a builder, with its chain, that compiles. */
export function typingFor(
  context: Context,
  source: Source,
  builders: Builders,
  format: Route["format"],
): Typing | undefined {
  if (source.kind === "annotated") return undefined;
  const routeOf = (parameter: ts.ParameterDeclaration): Route | undefined => {
    const link = sourcesIn(context, parameter.getSourceFile()).find((each) => each.parameter === parameter);
    return link && builders.routeOf(link);
  };
  const isReported: IsReported = (parameter) => routeOf(parameter) !== undefined;
  // A helper under a builder has no report of its own, but would get one once the builder has types.
  const { steps } = builders.routeOf(source)!;
  const chains = chainsOf(
    context,
    source.parameter,
    ({ call, list }) => routeOf(list)?.format === format || steps.includes(call.expression),
  );
  for (const { messageId, write, followsCallers } of REMEDIES[format]) {
    for (const chain of chains) {
      const draft = new Draft(context);
      if (!write(draft, chain, isReported)) continue;
      const compiles = (): boolean => passesTrial(context, chain, draft.edits);
      const castsBody = (): boolean => chain.filter((list) => keepTypeInBody(draft, list)).length > 0;
      if (compiles() || (followsCallers && castsBody() && compiles()))
        return { messageId, edits: draft.edits };
    }
  }
  return undefined;
}
