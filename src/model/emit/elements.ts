import type { Element } from "../shape.js";
import { countsOf } from "../shape-queries.js";
import { plus, type Code } from "./code.js";

/** True when `count` is a wrong number of values for the elements. Undefined if any number will do. */
export function wrongCountTest(elements: readonly Element<unknown>[]): string | undefined {
  const { least, most } = countsOf(elements);
  if (least === most) return `count !== ${least}`;
  return (
    [least > 0 && `count < ${least}`, most >= 0 && `count > ${most}`].filter(Boolean).join(" || ") ||
    undefined
  );
}

export function countsCode(elements: readonly Element<unknown>[]): string {
  const { least, most } = countsOf(elements);
  return `${least}, ${most}`;
}

/** Emits each element in its place, given a variable `count`: optional ones in an `if`, the rest in a loop. */
export function forEachElement<Item>(
  code: Code,
  elements: readonly Element<Item>[],
  emit: (element: Element<Item>, index: string) => void,
): void {
  const rest = elements.findIndex(({ arity }) => arity === "rest");
  elements.forEach((element, index) => {
    if (element.arity === "rest") {
      const end = plus("count", index + 1 - elements.length);
      code.block(`for (let i = ${index}; i < ${end}; i++)`, () => emit(element, "i"));
    } else if (element.arity === "optional") {
      code.block(`if (count > ${index})`, () => emit(element, String(index)));
    } else {
      emit(element, rest >= 0 && index > rest ? plus("count", index - elements.length) : String(index));
    }
  });
}
