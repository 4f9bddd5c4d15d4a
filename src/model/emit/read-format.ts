import type { ScalarShape, Shape } from "../shape.js";
import { hasOwnRange } from "../shape-queries.js";
import { Code } from "./code.js";
import type { GeneratedModule } from "./module.js";
import { isNarrowed, mismatchCode, not, valueTest } from "./value-test.js";

export const READER_PARAMETERS = "r, key, depth";

export interface ReadFormat {
  readonly id: string;
  /** Code that reads one whole packet from the reader `r`. */
  packet(shape: Shape): string;
  /** If the format has one for the shape: emits a way without a reader, and gives the `packet` for when it fails. */
  shortcut?(code: Code, shape: Shape): string | undefined;
}

/** Reading a width already checks its range; literals, templates and several widths need a test after it. */
function needsTest(shape: ScalarShape): boolean {
  return "width" in shape && shape.width && shape.literals.length === 0 && !hasOwnRange(shape)
    ? false
    : isNarrowed(shape);
}

/** Code that reads a scalar with `read`, which knows only its kind and width, and refuses other values. */
export function narrowedRead(
  module: GeneratedModule,
  format: string,
  shape: ScalarShape,
  key: string,
  read: (key: string) => string,
): string {
  if (!needsTest(shape)) return read(key);
  const { rt } = module;
  const name = module.hoistFor("read", format, shape, "r, key", new Code(), (code) => {
    code.line("const start = r.at;");
    code.line(`const value = ${read("key")};`);
    code.line(
      `if (${not(valueTest(rt, shape, "value"))}) throw ${mismatchCode(rt, shape, "value", "key", "start")};`,
    );
    code.line("return value;");
  });
  return `${name}(r, ${key})`;
}

/** The function that replaces `unpack` or `unpackFrom`. */
export function hoistUnpack(
  module: GeneratedModule,
  format: ReadFormat,
  operation: "unpack" | "unpackFrom",
  shape: Shape,
  takesFunctions = false,
): string {
  const { rt } = module;
  const isWhole = operation === "unpack";
  return module.hoistFor(
    operation,
    format.id,
    shape,
    (takesFunctions ? "f, " : "") + (isWhole ? "bytes" : "bytes, offset"),
    new Code(),
    (code) => {
      if (!isWhole) code.line(`${rt}.checkOffset(offset);`);
      // `unpackFrom` gains more by staying small: the engine inlines it, and then makes no pair.
      const fallback = isWhole ? format.shortcut?.(code, shape) : undefined;
      code.line(`const r = ${rt}.openReader(bytes, ${isWhole ? 0 : "offset"});`);
      code.line(`const values = ${fallback ?? format.packet(shape)};`);
      if (isWhole) code.line(`${rt}.closeAtEnd(r);`);
      code.line(isWhole ? "return values;" : `return [values, ${rt}.closeReader(r)];`);
    },
  );
}
