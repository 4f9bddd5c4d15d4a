import { FormatFault, type Step } from "../../model/formats/fault.js";
import { formatOf } from "../../model/formats/formats.js";
import type { Format } from "../../model/plan.js";
import type { Element, Shape } from "../../model/shape.js";
import { partsOfShape } from "../../model/shape-queries.js";
import { keyStep, Refusal } from "../diagnostics.js";

// Turns the faults that a format's checks find into build errors.

function stepText(step: Step): string {
  return step === "element" ? "[]" : "field" in step ? keyStep(step.field) : `[${step.label ?? step.index}]`;
}

export function refusalOf({ reason, message, path }: FormatFault, skipped = 0): Refusal {
  const refusal = new Refusal(reason, message);
  refusal.path = path.slice(skipped).map(stepText).join("");
  return refusal;
}

function faultOf(check: () => unknown): FormatFault | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof FormatFault) return error;
    throw error;
  }
}

/** Runs a check that throws a FormatFault. */
export function refuseFaults(check: () => void): void {
  const fault = faultOf(check);
  if (fault) throw refusalOf(fault);
}

/** Runs one of the format's checks on a type, if it has that check. */
export function checkShape(format: Format, check: "argument" | "packet" | "codec", shape: Shape): void {
  const fault = faultOf(() => formatOf(format).checks[check]?.(shape));
  if (!fault) return;
  const isArgument = check === "argument" && fault.path.length === 0;
  throw isArgument && fault.asArgument ? new Refusal(fault.reason, fault.asArgument) : refusalOf(fault);
}

/** What is wrong with the values of a call together, and the index of the one to blame. */
export function listFault(
  format: Format,
  elements: readonly Element[],
  isLast: boolean,
): [Refusal, number] | undefined {
  const fault = faultOf(() => formatOf(format).checks.list?.(elements, isLast));
  const [first] = fault?.path ?? [];
  return fault && [refusalOf(fault, 1), typeof first === "object" && "index" in first ? first.index : 0];
}

export function checkAlternatives(format: Format, lists: readonly (readonly Element[])[]): void {
  const fault = lists.length > 1 && faultOf(() => formatOf(format).checks.alternatives?.(lists));
  if (fault) throw new Refusal("ambiguous-layout", `The packet ${fault.message}`);
}

const packable = new WeakSet<Shape>();

/** Outside a layout, a `Custom` type is its first argument, which must then be one that bytes can carry. */
export function refuseOpaque(shape: Shape): Shape {
  const found = new Set([shape]);
  for (const each of found) {
    if (each.kind === "object" && each.opaque)
      throw new Refusal(
        "unpackable-type",
        `holds a Custom value that only a layout can write: it ${each.opaque}`,
      );
    if (!packable.has(each)) for (const part of partsOfShape(each)) found.add(part);
  }
  for (const each of found) packable.add(each);
  return shape;
}
