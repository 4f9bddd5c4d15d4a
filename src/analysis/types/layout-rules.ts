import { checkWire } from "../../model/formats/layout/check.js";
import { LayoutFault, type Step } from "../../model/formats/layout/fault.js";
import { listWireOf, packetWireOf, wireOf } from "../../model/formats/layout/lower.js";
import type { LayoutTarget } from "../../model/plan.js";
import type { Element, Shape } from "../../model/shape.js";
import { partsOfShape, unionOf } from "../../model/shape-queries.js";
import { keyStep, Refusal } from "../diagnostics.js";

// Turns the faults that src/model/formats/layout finds into build errors.

function stepText(step: Step): string {
  return step === "element" ? "[]" : "field" in step ? keyStep(step.field) : `[${step.label ?? step.index}]`;
}

export function refusalOf({ reason, message, path }: LayoutFault, skipped = 0): Refusal {
  const refusal = new Refusal(reason, message);
  refusal.path = path.slice(skipped).map(stepText).join("");
  return refusal;
}

function faultOf(check: () => unknown): LayoutFault | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof LayoutFault) return error;
    throw error;
  }
}

function refuse(check: () => unknown): void {
  const fault = faultOf(check);
  if (fault) throw refusalOf(fault);
}

/** Checks a type that is a whole packet by itself. */
export function checkLayoutValue(shape: Shape, layout: LayoutTarget): void {
  refuse(() => checkWire(wireOf(shape, layout)));
}

/** Checks the type of a packet's values: a tuple, an array, or a union of tuples. */
export function checkLayoutPacket(shape: Shape, layout: LayoutTarget): void {
  refuse(() => checkWire(packetWireOf(shape, layout)));
}

/** Checks what does not depend on the value's neighbours, so that each bad argument gets an error of its own. */
export function checkLayoutArgument(shape: Shape, layout: LayoutTarget): void {
  refuse(() => wireOf(shape, layout));
}

/** What is wrong with the values of a call together, and the index of the one to blame. */
export function layoutListFault(
  elements: readonly Element[],
  layout: LayoutTarget,
  isLast: boolean,
): [Refusal, number] | undefined {
  const fault = faultOf(() => checkWire(listWireOf(elements, layout), isLast));
  const [first] = fault?.path ?? [];
  return fault && [refusalOf(fault, 1), typeof first === "object" && "index" in first ? first.index : 0];
}

/** Lists of one packet type must have literals that tell them apart. Each has been checked by itself. */
export function checkLayoutAlternatives(
  alternatives: readonly (readonly Element[])[],
  layout: LayoutTarget,
): void {
  if (alternatives.length < 2) return;
  const leading = (elements: readonly Element[]): Shape => {
    const rest = elements.findIndex(({ arity }) => arity === "rest");
    return { kind: "tuple", elements: rest < 0 ? elements : elements.slice(0, rest) };
  };
  const fault = faultOf(() => checkWire(packetWireOf(unionOf(alternatives.map(leading)), layout)));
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
