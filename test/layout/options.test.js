import { describe, expect, it } from "vitest";
import { bytes, failureOf, hex } from "../support/bytes.js";
import { compileCodecs } from "../support/codecs.js";
import { compile } from "../support/compile.js";

describe.each([
  ["a layout", '{ endian: "big" }', "f0a204", "ffffffff0f"],
  ["MessagePack", undefined, "91ce00011170", "91d2ffffffff"],
])("in %s, a varint has the range of the width beside it", (_, via, tooLarge, minusOne) => {
  const codecs = compileCodecs(["u16 & varint", "i8 & zigzag", "i32 & varint"], { via });

  it("when it is written", () => {
    expect(failureOf(() => codecs["u16 & varint"].write(70000)).code).toBe("out-of-range");
    expect(failureOf(() => codecs["i8 & zigzag"].write(128)).code).toBe("out-of-range");
    expect(hex(codecs["u16 & varint"].write(300))).toBe(via ? "ac02" : "91ce0000012c");
    expect(hex(codecs["i32 & varint"].write(-1))).toBe(minusOne);
  });

  it("when it is read", () => {
    expect(failureOf(() => codecs["u16 & varint"].read(bytes(tooLarge)))).toMatchObject({
      code: "out-of-range",
      path: [0],
    });
    expect(codecs["i32 & varint"].read(bytes(minusOne))).toBe(-1);
  });
});

it("refuses an unknown option, and a literal that is too long for its Fixed size", () => {
  const { diagnostics } = compile(`
    layout({ endian: "big", align: 4 });
    const options = { endian: "big", lenght: "u8" } as const;
    layout(options);
    const wire = layout({ endian: "big" });
    wire.pack<[Fixed<"RIFFX", 4>]>("RIFFX");
    pack<[Fixed<"RIFFX", 4>]>("RIFFX"); // MessagePack ignores the size.
    { function layout<const O extends { own: 1 }>(options: O) { return wire; } layout({ own: 1 }); }
  `);
  expect(diagnostics.map(({ name, text }) => [name, text])).toEqual([
    ["unknown-option", "align: 4"],
    ["unknown-option", "options"],
    ["literal-out-of-range", '"RIFFX"'],
  ]);
});

it("annotates an exported layout under isolatedDeclarations, and loses none of its options", () => {
  const { diagnostics, load } = compile(
    {
      "wire.ts": `import { layout, type Layout } from "typed-variadics";
        export const wire: Layout<{ endian: "little"; length: "u16" }> = layout({ endian: "little", length: "u16" });`,
      "lossy.ts": `import { layout, type Layout } from "typed-variadics";
        export const lossy: Layout<{ endian: "little" }> = layout({ endian: "little", frame: "u8" });`,
      "main.ts": `import { wire } from "./wire.js"; export const packet: Uint8Array = wire.pack("a");`,
    },
    { declaration: true, isolatedDeclarations: true },
  );
  expect(diagnostics.map(({ file, name }) => `${file} ${name}`)).toContain("lossy.ts TS2322");
  expect(diagnostics.filter(({ file }) => file !== "lossy.ts")).toEqual([]);
  expect(hex(load().packet)).toBe("010061");
});

it("honours a null inside a wrapper without strictNullChecks", () => {
  const { diagnostics, load } = compile(
    `const wire = layout({ endian: "big" });
    type Row = [Prefixed<string | null, "i16">, Framed<u8 | null, "i16">, Tagged<[1] | [2, u8], u8>];
    export const packet = wire.pack<Row>(null, null, [2, 7]), row = wire.unpack<Row>(packet);`,
    { strict: false },
  );
  expect(diagnostics).toEqual([]);
  expect([hex(load().packet), load().row]).toEqual(["ffffffff0207", [null, null, [2, 7]]]);
});
