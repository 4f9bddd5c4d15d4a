import { hasFunctions } from "../../../runtime/layouts/options.js";
import type { Format, LayoutTarget, StaticValues, Values } from "../../plan.js";
import type { Element } from "../../shape.js";
import { factsOf } from "./facts.js";
import { listWireOf, packetWireOf } from "./lower.js";
import type { Wire } from "./wire.js";

// What the rest of the build asks about a packet in a layout.

function wiresOf({ alternatives, wrapped }: StaticValues, layout: LayoutTarget): Wire[] {
  return wrapped
    ? [packetWireOf(wrapped, layout)]
    : alternatives.map((elements) => listWireOf(elements as Element[], layout));
}

/** The values may end in a `Trailing` one, after which nothing can be written. */
export function endsOpen(values: StaticValues, layout: LayoutTarget): boolean {
  return wiresOf(values, layout).some((wire) => factsOf(wire).isOpen);
}

export function mayCallFunctions(format: Format, values: readonly Values[]): boolean {
  return (
    format.kind === "layout" &&
    hasFunctions(format) &&
    values.some(
      (part) =>
        part.kind === "forwarded" || wiresOf(part, format).some((wire) => factsOf(wire).callsFunctions),
    )
  );
}
