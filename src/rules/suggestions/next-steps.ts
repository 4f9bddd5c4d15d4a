import type { Context } from "../../analysis/context.js";
import type { Builders } from "../../flow/builders/builders.js";
import type { Source } from "../../flow/builders/sources.js";
import { isExported } from "../../flow/symbols/exports.js";
import { excerptOf } from "../definition/describe.js";
import type { Fix } from "../definition/fix.js";
import { annotate, canAnnotate } from "./annotate.js";
import { typingsFor } from "./builders/finishing.js";
import { importAt, importsAt } from "./imports.js";
import { bindingOf } from "./libraries.js";
import { replaceableEncodingsOf, toPack } from "./pack.js";

export const FIX_MESSAGES = {
  annotate: "Annotate `{{name}}` as `Variadic<T>`.{{warning}}",
  annotateAndPack:
    "Annotate `{{name}}` as `Variadic<T>` and encode it with `pack`. The calls in this project keep their bytes.{{warning}}",
  usePack: "Encode `{{name}}` with `pack`. The calls in this project keep their bytes.",
  writeEventMap: "Declare the events that this project sends, and type `{{name}}` with them.",
  annotateJson:
    "Annotate `{{name}}` as `Variadic<T, typeof json>`. The messages stay the same, and each call checks its values.",
  takeJsonValues: "Type `{{name}}` as a list of JSON values.",
  writeUnion: "Type `{{name}}` with the union of its values.",
} as const;

type BuilderFix = Fix<keyof typeof FIX_MESSAGES>;
type Step = Omit<BuilderFix, "data">;

const BREAKS_JAVASCRIPT =
  " The function is exported: this breaks callers in JavaScript, and any others that are built without the transformer.";

function packingStepFor(context: Context, { parameter, kind }: Source): Step | undefined {
  const encodings = replaceableEncodingsOf(context, parameter);
  const bindings = encodings.map(({ call }) => bindingOf(call));
  if (new Set(bindings.map((each) => each.getText())).size !== 1) return undefined;
  const wanted: Record<string, "type" | "value"> = {
    pack: "value",
    ...(kind === "rest" && { Variadic: "type" }),
  };
  const imports = importsAt(context, bindings[0]!, wanted, bindings);
  if (!imports) return undefined;
  const { pack, Variadic } = imports.names;
  const edits = [...imports.edits, ...encodings.map((encoding) => toPack(encoding, pack!))];
  return Variadic
    ? {
        messageId: "annotateAndPack",
        keepsWireFormat: true,
        edits: [...edits, ...annotate(context, parameter, Variadic)],
      }
    : { messageId: "usePack", keepsWireFormat: true, edits };
}

function annotatingStepFor(context: Context, { parameter }: Source): Step | undefined {
  const variadic = importAt(context, parameter, "Variadic", "type");
  return (
    variadic && {
      messageId: "annotate",
      keepsWireFormat: false,
      edits: [...variadic.edits, ...annotate(context, parameter, variadic.name)],
    }
  );
}

function messagePackStepsFor(context: Context, source: Source): Step[] {
  const { parameter, kind } = source;
  if (kind === "list" || (kind === "rest" && !canAnnotate(context, parameter))) return [];
  const steps = [packingStepFor(context, source), kind === "rest" && annotatingStepFor(context, source)];
  return steps.filter((step) => !!step);
}

/** The suggestions for a builder. The one that goes furthest comes first. */
export function nextStepsFor(context: Context, source: Source, builders: Builders): BuilderFix[] {
  const { parameter } = source;
  const route = builders.routeOf(source);
  const format = route?.format;
  const typings = route ? typingsFor(context, source, builders, route) : [];
  const mayBeMessagePack = format === undefined || format === "bytes" || format === "unknown";
  const steps = [
    ...typings.map((typing) => ({ ...typing, keepsWireFormat: true })),
    ...(mayBeMessagePack ? messagePackStepsFor(context, source) : []),
  ];
  const warning = isExported(context, parameter.parent) ? BREAKS_JAVASCRIPT : "";
  const data = { name: excerptOf(parameter.name), warning };
  return steps.map((step) => ({ ...step, data }));
}
