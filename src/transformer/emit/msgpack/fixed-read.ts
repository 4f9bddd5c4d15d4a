import type { Shape } from "../../../model/shape.js";
import { hasOwnRange } from "../../../model/shape-queries.js";
import { WIDTH_SIZES } from "../../../model/sizes.js";
import { hex } from "../code.js";
import { byteCode, loadCode, type FixedRead } from "../fixed-read.js";
import { WIDTH_TAGS } from "./constants.js";

export function fixedReadOf(rt: string, shape: Shape): FixedRead | undefined {
  if (shape.kind === "boolean" && shape.only === undefined) {
    return {
      size: 1,
      test: (offset, source) => `(${byteCode(offset, source)} | 1) === 0xc3`,
      load: (offset, source) => `${byteCode(offset, source)} === 0xc3`,
    };
  }
  if (!("width" in shape) || !shape.width || shape.ranges.length === 0 || hasOwnRange(shape))
    return undefined;
  const { width } = shape;
  return {
    size: 1 + WIDTH_SIZES[width],
    test: (offset, source) => `${byteCode(offset, source)} === ${hex(WIDTH_TAGS[width])}`,
    load: (offset, source) => loadCode(rt, width, false, offset + 1, source),
  };
}
