import { expect, test } from "vitest";
import { digits, hex } from "../support/bytes.js";
import { run } from "../support/compile.js";
import { lint, plugin } from "./lint.js";

const RULE = "no-lost-wire-type";
const WORLD = `
  const wire = layout({ endian: "big", length: "u16" });
  function send<T extends readonly unknown[]>(...values: Variadic<T, typeof wire>) { return wire.pack(...values); }
  const name: CString = " a", tag: Fixed<string, 3> = "ab", rest: Trailing<Uint8Array> = Uint8Array.of(1, 2);
  const ids: Prefixed<u16[], "u8"> = [1, 300], names: Prefixed<CString[], "u16"> = [" a"], levels: u16[] = [1, 300];
  const hp: u16 = 5, player: { hp: u16; name: CString } = { hp, name };
  interface Point { x: u8; y: u8 } interface Named { name: CString }
  class Flipped implements Point { y: u8 = 2; x: u8 = 1 }
  class Straight implements Point { x: u8 = 1; z: u8 = 3; y: u8 = 2 }
  const flipped = new Flipped(), flips: Flipped[] = [flipped];
`;

/** [message, code with the reported argument between « and », its bytes, its bytes after the suggestion] */
const REPORTED = [
  ["derived", "wire.pack(«name.trim()»)", "0001 61", "61 00"],
  ["derived", "send(u8(1), «`${name}!`»)", "01 0003 206121", "01 206121 00"],
  ["derived", 'wire.pack(«name + "!"»)', "0003 206121", "206121 00"],
  ["derived", "wire.pack(«player.name.trim().toUpperCase()»)", "0001 41", "41 00"],
  [
    "derived",
    "{ const short = name.trim(), loud = short.toUpperCase(); return wire.pack(«loud»); }",
    "0001 41",
    "41 00",
  ],
  [
    "derived",
    "{ const clean = (text: CString) => text.trim(); return wire.pack(«clean(name)»); }",
    "0001 61",
    "61 00",
  ],
  ["derived", "wire.pack(«tag.toUpperCase()»)", "0002 4142", "4142 00"],
  ["derived", "wire.pack(«rest.subarray(1)»)", "0001 02", "02"],
  ["derived", "wire.pack(«ids.filter((id) => id > 1)»)", "0001 012c", "01 012c"],
  ["derived", "wire.pack(«[...ids]»)", "0002 0001 012c", "02 0001 012c"],
  ["derived", "wire.pack(«ids.map((id) => u8(id % 256))»)", "0002 01 2c", "02 01 2c"],
  ["derived", "wire.pack(«names.map((each) => each.trim())»)", "0001 0001 61", "0001 61 00"],
  ["derived", 'wire.pack(«name.split(" ")[1]»)', "0001 61", "61 00"],
  ["derived", "((maybe?: CString) => wire.pack(«maybe?.trim()!»))(name)", "0001 61", "61 00"],
  ["derived", "wire.pack(«[...new Set(ids)]»)", "0002 0001 012c", "02 0001 012c"],
  ["derived", "wire.pack(«Buffer.concat([rest])»)", "0002 0102", "0102"],
  ["derived", '((framed: Framed<CString, "u8">) => wire.pack(«framed.trim()»))(name)', "0001 61", "02 61 00"],
  ["retyped", "wire.pack(«new (class implements Named { name = 'a' })()»)", "0001 61", "61 00"],
  ["narrowed", "is<u8>(hp) && wire.pack(«hp»)", "05", "0005"],
  ["narrowed", "is<u8>(player.hp) && send(«player.hp»)", "05", "0005"],
  ["narrowed", "{ if (!is<u8>(hp)) return; const copy = hp; return wire.pack(«copy»); }", "05", "0005"],
  ["narrowed", "wire.pack(«levels.filter(is<u8>)»)", "0001 01", "0001 0001"],
  ["reordered", "wire.pack(«flipped»)", "02 01", "01 02"],
  ["reordered", "send(«flips»)", "0001 02 01", "0001 01 02"],
];

const sourceOf = (bodies) => `${WORLD} export const calls = [${bodies.map((body) => `\n() => ${body}`)}\n];`;
const source = sourceOf(REPORTED.map(([, marked]) => marked.replace(/[«»]/g, "")));
const reports = lint(RULE, source);

test("is in both presets", () => {
  for (const { rules } of Object.values(plugin.configs))
    expect(rules[`typed-variadics/${RULE}`]).toBe("error");
});

test("reports each argument whose wire type was lost, and the bytes stay", () => {
  expect(reports.map(({ id, text }) => [id, text])).toEqual(
    REPORTED.map(([id, marked]) => [id, /«(.*)»/.exec(marked)[1]]),
  );
  expect(run(source).calls.map((call) => hex(call()))).toEqual(REPORTED.map(([, , bytes]) => digits(bytes)));
});

test("each suggestion restores the declared bytes, and ends the report", () => {
  const lines = reports.map(({ suggestions }, index) =>
    suggestions[0].output.split("\n").at(index - REPORTED.length - 1),
  );
  const mended = `${WORLD} export const calls = [\n${lines.join("\n")}\n];`;
  expect(lint(RULE, mended)).toEqual([]);
  expect(run(mended).calls.map((call) => hex(call()))).toEqual(REPORTED.map((row) => digits(row[3])));
});

test("the suggestion imports the marker", () => {
  const [{ suggestions }] = lint(RULE, {
    "main.ts":
      'import { layout } from "typed-variadics"; import { name } from "./name.js"; export const bytes = layout({ endian: "big", length: "u8" }).pack(name.trim());',
    "name.ts": 'export const name: import("typed-variadics").CString = "a";',
  });
  expect(suggestions[0].output).toMatch(/{ layout, type CString }.*pack\(name.trim\(\) as CString\)/);
});

test("leaves alone what is declared, or loses nothing", () => {
  const allowed = [
    "wire.pack(name, tag, ids, hp, player.hp, new Straight())",
    "wire.pack(name.trim() as string, flipped as Point)",
    "{ const plain: string = name.trim(); return wire.pack(plain); }",
    "wire.pack<[CString, u16]>(name.trim(), hp)",
    "((...values: Variadic<[CString], typeof wire>) => wire.pack(...values))(name.trim())",
    'wire.pack(names.slice(), name.split(" "), ids.join(), u8(name.length))',
    "is<u8>(hp) && pack(hp, name.trim(), flipped)",
    "(either: u8 | i16) => is<u8>(either) && wire.pack(either)",
    "(plain: number) => is<u8>(plain) && wire.pack(plain)",
  ];
  expect(lint(RULE, sourceOf(allowed))).toEqual([]);
});
