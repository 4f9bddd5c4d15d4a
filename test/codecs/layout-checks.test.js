import { expect, it } from "vitest";
import { failureOf } from "../support/bytes.js";
import { run } from "../support/compile.js";

const PRELUDE = `
  const wire = layout({ endian: "big", length: "u8" });
  const framed = layout({ endian: "big", length: "u16", frame: "u8" });
  const numbered = layout({ endian: "big", number: "u8" });
  const latin = layout({ endian: "big", length: "u8", text: "latin1" });
  const even = {
    write(value: number) { if (value % 2) throw new Error("odd"); return Uint8Array.of(value); },
    read: (bytes: Uint8Array): [number, number] => [bytes[0]!, 1],
  };
  const custom = layout({ endian: "big", custom: { even } });`;

// [layout, type, a value that it writes, one of the same TypeScript type that it refuses]
// prettier-ignore
const CASES = [
  ["wire", "Fixed<Uint8Array, 4>", new Uint8Array(4), new Uint8Array(3)],
  ["wire", "{ hash: Fixed<Uint8Array, 4> }[]", [{ hash: new Uint8Array(4) }], [{ hash: new Uint8Array(5) }]],
  ["wire", "Fixed<string, 2>", "é", "éé"],
  ["wire", "Fixed<u8[], 2>", [1, 2], [1]],
  ["wire", "Fixed<Bit[], 8>", Array(8).fill(true), [true]],
  ["wire", "string", "a".repeat(255), "a".repeat(256)],
  ["wire", "string", "a", "\ud800"],
  ["wire", 'Prefixed<u8[], "u8">', [], Array(256).fill(0)],
  ["wire", "CString", "ab", "a\0b"],
  ["wire", '{ n: u8; items: Counted<u8[], "n"> }', { n: 1, items: [1] }, { n: 2, items: [1] }],
  ["wire", "[Bits<3>, Bits<5>]", [7, 0], [8, 0]],
  ["wire", 'Framed<[string, string], "u8">', ["a", "b"], ["a".repeat(200), "b".repeat(200)]],
  ["framed", "string", "a", "a".repeat(254)],
  ["numbered", "{ n: number }", { n: 255 }, { n: 256 }],
  ["latin", "string", "é", "€"],
  ["custom", 'Custom<number, "even">', 2, 3],
];

const { codecs } = run(`${PRELUDE}
  export const codecs = [${CASES.map(([layout, type]) => `${layout}.codec<${type}>()`)}];`);

it.each(CASES.map((row, index) => [...row, codecs[index]]))(
  "%s.codec<%s> checks what encode would refuse",
  (_layout, _type, good, bad, codec) => {
    expect(codec.is(good)).toBe(true);
    expect(codec.cast(good)).toBe(good);
    expect(codec["~standard"].validate(good)).toEqual({ value: good });

    const { code, path } = failureOf(() => codec.encode(bad));
    expect(codec.is(bad)).toBe(false);
    expect(failureOf(() => codec.cast(bad))).toMatchObject({ code, path });
    expect(codec["~standard"].validate(bad).issues).toMatchObject([{ path }]);
  },
);
