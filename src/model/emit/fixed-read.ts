import type { ArrayShape, Shape } from "../shape.js";
import { isScalar, membersOf } from "../shape-queries.js";
import { WIDTH_SIZES } from "../sizes.js";
import type { Width } from "../../runtime/ranges.js";
import { plus, type Code } from "./code.js";
import { VIEW_TYPES } from "./write-code.js";

// Fast paths for values of a fixed size, in the form that we write them. Any other form, and every error,
// is left to the general readers.

/**
 * Where loads come from. A packet's own values use `bytes`, since a small packet is read before a DataView
 * could be made; the members of containers, which may be many, use `view`. Both count from `at`.
 * With a `base`, they come from `bytes` and count from that.
 */
export type Source = "bytes" | "view" | { readonly base: string };

export interface FixedRead {
  readonly size: number;
  /** What must hold of the bytes at `at + offset`, if anything. */
  readonly test?: (offset: number, source: Source) => string;
  readonly load: (offset: number, source: Source) => string;
}

export interface Member {
  readonly fixed: FixedRead | undefined;
  /** Code that reads the value in any form. */
  readonly general: string;
}

export function byteCode(offset: number, source: Source): string {
  if (source === "view") return `(view.getInt8(${plus("at", offset)}) & 0xff)`;
  return `bytes[${plus(source === "bytes" ? "at" : source.base, offset)}]`;
}

const TO_UNSIGNED: Partial<Record<Width, string>> = {
  u8: "& 0xff",
  u16: "& 0xffff",
  u32: ">>> 0",
  varint: ">>> 0",
};

export function loadCode(rt: string, width: Width, little: boolean, offset: number, source: Source): string {
  const size = WIDTH_SIZES[width];
  if (source === "view") {
    const load = `view.get${VIEW_TYPES[width]}(${plus("at", offset)}${little && size > 1 ? ", true" : ""})`;
    return TO_UNSIGNED[width] ? `(${load} ${TO_UNSIGNED[width]})` : load;
  }
  /** `count` bytes of the value, from its `first` most significant one on. */
  const bits = (first: number, count: number): string =>
    Array.from({ length: count }, (_, index) => {
      const shift = 8 * (count - 1 - index);
      return (
        byteCode(offset + (little ? size - 1 - first - index : first + index), source) +
        (shift ? ` << ${shift}` : "")
      );
    }).join(" | ");
  switch (width) {
    case "i8":
    case "i16":
      return `(${bits(0, size)}) << ${32 - 8 * size} >> ${32 - 8 * size}`;
    case "u32":
    case "varint":
      return `(${bits(0, 4)}) >>> 0`;
    case "f32":
      return `${rt}.toFloat32(${bits(0, 4)})`;
    case "f64":
      return `${rt}.toFloat64(${bits(0, 4)}, ${bits(4, 4)})`;
    case "u64":
    case "i64":
      return `${rt}.toBigint(${bits(0, 4)}, ${bits(4, 4)}, ${width === "i64"})`;
    default:
      return bits(0, size);
  }
}

function emitRun(code: Code, run: Member[], source: Source): string[] {
  const names = run.map(() => code.name("v"));
  const offsets = run.map((_, index) => run.slice(0, index).reduce((sum, { fixed }) => sum + fixed!.size, 0));
  const size = offsets.at(-1)! + run.at(-1)!.fixed!.size;
  const tests = run.flatMap(({ fixed }, index) => fixed!.test?.(offsets[index]!, source) ?? []);
  code.line(`let ${names.join(", ")};`);
  code.line("at = r.at;");
  code.block(`if (${[`at + ${size} <= r.end`, ...tests].join(" && ")})`, () => {
    run.forEach(({ fixed }, index) =>
      code.line(`${names[index]} = ${fixed!.load(offsets[index]!, source)};`),
    );
    code.line(`r.at = at + ${size};`);
  });
  code.block("else", () => run.forEach(({ general }, index) => code.line(`${names[index]} = ${general};`)));
  return names;
}

/** Reads members in order, with one bounds check for each run of fixed-size ones. Returns their variables. */
export function emitMembers(rt: string, code: Code, members: Member[], source: Source): string[] {
  if (members.some(({ fixed }) => fixed)) {
    code.line(source === "view" ? `const view = ${rt}.viewOf(r);` : "const bytes = r.bytes;");
    code.line("let at;");
  }
  const names: string[] = [];
  while (names.length < members.length) {
    const rest = members.slice(names.length);
    const end = rest.findIndex(({ fixed }) => !fixed);
    names.push(
      ...(end === 0
        ? [code.constant(rest[0]!.general)]
        : emitRun(code, end < 0 ? rest : rest.slice(0, end), source)),
    );
  }
  return names;
}

/** Reads and returns an array of `count` elements. The count has been checked against the bytes present. */
export function emitArray(
  rt: string,
  code: Code,
  { element, typedArray }: ArrayShape,
  { fixed, general }: Member,
  fewestForView = 0,
): void {
  code.line(`const value = ${emptyArrayCode(rt, element, typedArray)};`);
  code.line("let i = 0;");
  if (fixed) {
    const loop = (source: Source): void => {
      code.line(source === "view" ? `const view = ${rt}.viewOf(r);` : "const bytes = r.bytes;");
      code.line("let at = r.at;");
      code.line(
        `for (; i < count${fixed.test ? ` && ${fixed.test(0, source)}` : ""}; i++, at += ${fixed.size}) value[i] = ${fixed.load(0, source)};`,
      );
      code.line("r.at = at;");
    };
    code.block(`if (r.at + count * ${fixed.size} <= r.end)`, () => {
      if (fewestForView === 0) return loop("view");
      code.block(`if (count < ${fewestForView})`, () => loop("bytes"));
      code.block("else", () => loop("view"));
    });
  }
  code.line(`for (; i < count; i++) value[i] = ${general};`);
  code.line("return value;");
}

function emptyArrayCode(rt: string, element: Shape, typedArray: string | undefined): string {
  if (typedArray) return `${rt}.newTypedArray("${typedArray}", count)`;
  if (!membersOf(element).every(isScalar)) return `${rt}.shortList(count)`;
  // `new` stands here, not in the runtime, so that the engine learns what this one array holds.
  return `new ${rt}.List(${rt}.preallocated(count))`;
}
