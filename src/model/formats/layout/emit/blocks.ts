import type { ArrayWire } from "../wire.js";
import { WIDTH_SIZES } from "../../../sizes.js";

/** For a typed array that the layout holds as memory does: when its `count` elements are one block, and its size. */
export function blockOf(
  rt: string,
  { shape, element }: ArrayWire,
  little: boolean,
): { test: string; size: string } | undefined {
  const own = shape.typedArray && "width" in shape.element ? shape.element.width : undefined;
  if (!own || element.kind !== "number" || element.width !== own) return undefined;
  return {
    test: `${rt}.isBlock(count, ${WIDTH_SIZES[own]}, ${little})`,
    size: `count * ${WIDTH_SIZES[own]}`,
  };
}
