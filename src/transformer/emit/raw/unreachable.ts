import { describe } from "../../../analysis/describe.js";
import type { Shape } from "../../../analysis/shape.js";

export function notInLayout(shape: Shape): Error {
  return new Error(`typed-variadics: the layout rules let ${describe(shape)} through. Please report this.`);
}
