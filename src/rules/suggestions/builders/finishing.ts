import type ts from "typescript";
import type { Context } from "../../../analysis/context.js";
import type { Builders } from "../../../flow/builders/builders.js";
import type { Route } from "../../../flow/builders/route.js";
import { sourcesIn, type Source } from "../../../flow/builders/sources.js";
import { oncePerProgram } from "../../../flow/symbols/program.js";
import { calleeNameOf } from "../../../flow/symbols/references.js";
import { isSeenByCallers } from "./callers.js";
import { chainsOf, dependentsOf, type Chain } from "./chain.js";
import { Draft } from "./draft.js";
import {
  kindsBeyondJson,
  writeDeclaredUnion,
  writeImplementedUnion,
  writeJsonValues,
  writePassedUnion,
  writeTextUnion,
} from "./element-types.js";
import { writeEventMap } from "./event-map.js";
import { writeJsonAnnotation, writeJsonTarget } from "./json-annotation.js";
import { keepTypeInBody } from "./signatures.js";
import { compilesWith, type FileEdit } from "./trial.js";

// The fixes that change only types, and so end a report without changing what is sent.

export interface Typing {
  readonly messageId: "writeEventMap" | "annotateJson" | "writeUnion" | "takeJsonValues";
  readonly edits: readonly FileEdit[];
  readonly isUntried?: true;
}

interface Remedy {
  readonly messageId: Typing["messageId"];
  /** Returns false if the chain is not of its kind. */
  readonly write: (draft: Draft, chain: Chain) => boolean;
  /** The type is that of the calls. Any other is a guess, which a body that does not compile with it disproves. */
  readonly followsCallers?: (context: Context, chain: Chain) => boolean;
}

const EVENT_MAP: Remedy = { messageId: "writeEventMap", write: writeEventMap, followsCallers: () => true };
const JSON_ANNOTATION: Remedy = {
  messageId: "annotateJson",
  write: writeJsonAnnotation,
  followsCallers: () => true,
};
const JSON_TARGET: Remedy = { messageId: "annotateJson", write: writeJsonTarget };
const JSON_VALUES: Remedy = {
  messageId: "takeJsonValues",
  write: writeJsonValues,
  // A body that takes a callback out of its list relies on its place there, which no union can say.
  followsCallers: (context, chain) => kindsBeyondJson(context, chain).length > 0,
};
const PASSED_UNION: Remedy = { messageId: "writeUnion", write: writePassedUnion, followsCallers: () => true };
const IMPLEMENTED_UNION: Remedy = {
  messageId: "writeUnion",
  write: writeImplementedUnion,
  followsCallers: () => true,
};
const DECLARED_UNION: Remedy = { messageId: "writeUnion", write: writeDeclaredUnion };
const TEXT_UNION: Remedy = { messageId: "writeUnion", write: writeTextUnion };

/** Best first. A type on the list alone would hide that an encoder of bytes still guesses each value's width. */
const REMEDIES: Record<Route["format"], readonly Remedy[]> = {
  json: [EVENT_MAP, JSON_ANNOTATION, IMPLEMENTED_UNION, DECLARED_UNION, JSON_VALUES, PASSED_UNION],
  emit: [EVENT_MAP, JSON_ANNOTATION, IMPLEMENTED_UNION, DECLARED_UNION, JSON_VALUES, PASSED_UNION],
  text: [IMPLEMENTED_UNION, DECLARED_UNION, PASSED_UNION, TEXT_UNION],
  unknown: [EVENT_MAP, IMPLEMENTED_UNION, DECLARED_UNION, PASSED_UNION],
  bytes: [],
};

/** A trial checks each file that names the chain. Beyond this many characters, that is too slow for a lint run. */
const LARGEST_TRIAL = 1_000_000;

function remediesFor({ kind }: Source, { format, steps }: Route): readonly Remedy[] {
  if (kind === "annotated") return format === "json" ? [JSON_TARGET] : [];
  // The text of a serializer such as EJSON holds objects too, so a union of primitives would be wrong.
  const isSerialized =
    format === "text" && steps.some((step) => /stringify|serialize/i.test(calleeNameOf(step)));
  return REMEDIES[isSerialized ? "unknown" : format];
}

/** Every way to type the chains, best first. It may not compile. */
function* candidatesFor(
  context: Context,
  remedies: readonly Remedy[],
  chains: readonly Chain[],
): Generator<[Typing, Chain]> {
  for (const { messageId, write, followsCallers } of remedies) {
    for (const chain of chains) {
      const draft = new Draft(context);
      if (!write(draft, chain)) continue;
      yield [{ messageId, edits: draft.edits }, chain];
      const cast = followsCallers?.(context, chain)
        ? chain.filter((list) => keepTypeInBody(draft, list))
        : [];
      if (cast.length > 0) yield [{ messageId, edits: draft.edits }, chain];
    }
  }
}

/** The links of a chain all ask for the same fix, and each trial makes a program. */
const trialsOf = oncePerProgram(() => new Map<string, boolean>());

function passesTrial(context: Context, chain: Chain, edits: readonly FileEdit[]): boolean {
  const trials = trialsOf(context);
  const key = JSON.stringify(edits.map(({ file, range, text }) => [file.fileName, range, text]));
  if (!trials.has(key)) trials.set(key, compilesWith(context, edits, dependentsOf(context, chain)));
  return trials.get(key)!;
}

/** The best way to type a reported builder with its chain. If that edits other files, the best that does not follows. */
export function typingsFor(context: Context, source: Source, builders: Builders, route: Route): Typing[] {
  const remedies = remediesFor(source, route);
  if (remedies.length === 0) return [];
  const hasFormat = (list: ts.ParameterDeclaration): boolean =>
    sourcesIn(context, list.getSourceFile()).some(
      (link) => link.parameter === list && builders.routeOf(link)?.format === route.format,
    );
  // A type that no caller is held to would only hide the report.
  const chains = chainsOf(context, source.parameter, hasFormat).filter((chain) =>
    chain.some((list) => isSeenByCallers(context, list)),
  );
  const size = dependentsOf(context, chains[0] ?? []).reduce((total, { text }) => total + text.length, 0);
  if (size > LARGEST_TRIAL)
    return Array.from(candidatesFor(context, remedies, chains), ([typing]) => ({
      ...typing,
      isUntried: true,
    }));

  const bestFor = (some: readonly Chain[]): Typing[] => {
    for (const [typing, chain] of candidatesFor(context, remedies, some))
      if (passesTrial(context, chain, typing.edits)) return [typing];
    return [];
  };
  const own = source.parameter.getSourceFile();
  const best = bestFor(chains);
  if (best.every(({ edits }) => edits.every(({ file }) => file === own))) return best;
  return [...best, ...bestFor(chains.filter((chain) => chain.every((list) => list.getSourceFile() === own)))];
}
