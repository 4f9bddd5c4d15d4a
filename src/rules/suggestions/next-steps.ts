import type { Context } from "../../analysis/context.js";
import type { Source } from "../../flow/builders/sources.js";
import { annotate, canAnnotate } from "./annotate.js";
import { importAt, importsAt, type Edit } from "./imports.js";
import { bindingOf } from "./libraries.js";
import { replaceableEncodingsOf, toPack } from "./pack.js";

export interface Step {
  readonly messageId: "annotate" | "annotateAndPack" | "usePack";
  readonly edits: Edit[];
}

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
    ? { messageId: "annotateAndPack", edits: [...edits, ...annotate(context, parameter, Variadic)] }
    : { messageId: "usePack", edits };
}

function annotatingStepFor(context: Context, { parameter }: Source): Step | undefined {
  const variadic = importAt(context, parameter, "Variadic", "type");
  return (
    variadic && {
      messageId: "annotate",
      edits: [...variadic.edits, ...annotate(context, parameter, variadic.name)],
    }
  );
}

/** The suggestions for a builder. The one that goes furthest comes first. */
export function nextStepsFor(context: Context, source: Source): Step[] {
  const { parameter, kind } = source;
  if (kind === "list" || (kind === "rest" && !canAnnotate(context, parameter))) return [];
  const steps = [packingStepFor(context, source), kind === "rest" && annotatingStepFor(context, source)];
  return steps.filter((step) => !!step);
}
