import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, it } from "vitest";
import { contextOf } from "../../src/analysis/context.ts";
import { shapeOf } from "../../src/analysis/types/shape-of.ts";
import { describe } from "../../src/model/describe.ts";
import { IMPORTS } from "../support/compile.js";
import { createProject } from "../support/project.js";
import { randomLayoutTypes } from "../support/random-layouts.js";
import { SEED } from "../support/random-types.js";

const ts = createRequire(import.meta.url)("typescript");

// These are described as they are written.
const SPELT = [
  'Framed<[CString, Prefixed<Array<u32>, "i16">], "i32", 4>',
  'Prefixed<null | string, "i32">',
  'null | Prefixed<string, "i32">',
  'Framed<Prefixed<null | string, "i32">, "i32">',
  'Framed<null | Prefixed<string, "i32">, "i32">',
  'Prefixed<Padded<string, 4>, "u8">',
  'Padded<Prefixed<string, "u8">, 4>',
  'Checksummed<Trailing<Uint8Array>, "crc", 4>',
  "Tagged<[1, string] | [2, i16], u8>",
  '{ b: Bit; a: Bits<7, "signed">; c: Counted<string, "a"> }',
  "[Fixed<CString, 4>, Fixed<string, 4>, Fixed<boolean, 4>, (1 | 2) & u8]",
  '[varint, varint<i32>, zigzag<i64>, Custom<Date, "seconds">]',
];
const random = [...new Set(randomLayoutTypes(200, SEED).map(({ source }) => source))];
const OTHERS = ["Tree", "Renamed", "Wider", '{ b: Framed<u8, "u8">; a: CString }'];

const sources = [...SPELT, ...random, ...OTHERS];
const file = join(
  createProject({
    "main.ts": `${IMPORTS}
      interface Tree { id: u8; kids: Tree[] } interface Renamed { id: u8; kids: Renamed[] } interface Wider { id: u16; kids: Wider[] }
      ${sources.map((source, index) => `type T${index} = ${source};`).join("\n")}`,
  }),
  "main.ts",
);
const program = ts.createProgram([file], { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
const context = contextOf(ts, program);
const aliases = program.getSourceFile(file).statements.filter(ts.isTypeAliasDeclaration);
const described = (source, format) =>
  describe(
    shapeOf(context, context.checker.getTypeFromTypeNode(aliases[sources.indexOf(source)].type)),
    format,
  );

it.each(SPELT)("describes %s in full", (source) => expect(described(source)).toBe(source));

it("describes different nestings differently", () => {
  expect(new Set(random.map((source) => described(source))).size).toBe(random.length);
});

it("describes a recursive type by its parts, not its name", () => {
  expect(["Tree", "Renamed", "Wider"].map((name) => described(name))).toEqual([
    "(#1 = { id: u8; kids: Array<#1> })",
    "(#1 = { id: u8; kids: Array<#1> })",
    "(#1 = { id: u16; kids: Array<#1> })",
  ]);
});

it("leaves out for MessagePack what changes none of its bytes", () => {
  expect(described(OTHERS.at(-1), { kind: "msgpack" })).toBe("{ a: string; b: u8 }");
});
