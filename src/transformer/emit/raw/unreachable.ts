import { describe } from "../../../model/describe.js";
import type { Shape } from "../../../model/shape.js";

export function notInLayout(shape: Shape): Error {
  return new Error(`typed-variadics: the layout rules let ${describe(shape)} through. Please report this.`);
}
