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
  const sized = layout({ endian: "big", length: "u8", number: "i32" }), total: i32 = 1;
  class Base { v: CString = "b"; label(): CString { return "b"; } } class Middle extends Base {}
  class Renamed extends Middle { override v = "a"; override label() { return "a"; } }
  class Titled implements Named { name = "a" } class Plain { v: CString = "b" } class Over extends Plain { override v = "a" }
  type Loose<T> = { [K in keyof T]: T[K] extends string ? string : T[K] };
  type Thawed<T> = { [K in keyof T]: T[K] extends (infer E)[] ? E[] : T[K] };
  type Thaw<T> = T extends (infer E)[] ? E[] : T; type Ids = Thaw<typeof ids>;
  const loose: Loose<Named> = { name: "a" }, thawed: Thawed<{ ids: typeof ids }> = { ids };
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
  ["derived", "wire.pack(«thawed.ids.slice(1)»)", "0001 012c", "01 012c"],
  ["computed", "sized.pack(«hp + 1»)", "00000006", "0006"],
  ["computed", "sized.pack(«Math.min(hp, player.hp)»)", "00000005", "0005"],
  ["computed", "sized.pack(«Math.max(...levels)»)", "0000012c", "012c"],
  [
    "computed",
    "{ const half = hp / 2, whole = Math.floor(half); return sized.pack(«whole»); }",
    "00000002",
    "0002",
  ],
  ["computed", "sized.pack(«(hp << 1) | 1»)", "0000000b", "000b"],
  ["computed", "sized.pack(«levels.reduce((sum, each) => sum + each, 0)»)", "0000012d", "012d"],
  ["satisfied", 'wire.pack(«"a" satisfies CString»)', "0001 61", "61 00"],
  ["satisfied", '{ const text = "a" satisfies CString; return wire.pack(«text»); }', "0001 61", "61 00"],
  [
    "satisfied",
    '{ const one = { name: "a" } satisfies Named; return wire.pack(«one.name»); }',
    "0001 61",
    "61 00",
  ],
  ["computed", "sized.pack(«hp > 1 ? hp : 0»)", "00000005", "0005"],
  ["computed", "sized.pack(«hp || 1»)", "00000005", "0005"],
  [
    "satisfied",
    '{ const one = { get: () => "a" } satisfies { get(): CString }; return wire.pack(«one.get()»); }',
    "0001 61",
    "61 00",
  ],
  ["satisfied", "sized.pack(«5 satisfies u8»)", "00000005", "05"],
  ["satisfied", 'wire.pack(«[hp] satisfies Prefixed<u16[], "u8">»)', "0001 0005", "01 0005"],
  ["overridden", "wire.pack(«new Renamed().v»)", "0001 61", "61 00"],
  ["overridden", "wire.pack(«new Renamed().label()»)", "0001 61", "61 00"],
  ["overridden", "wire.pack(«new Titled().name»)", "0001 61", "61 00"],
  ["mapped", "wire.pack(«loose.name»)", "0001 61", "61 00"],
  ["mapped", "{ const { name: own } = loose; return wire.pack(«own»); }", "0001 61", "61 00"],
  ["reordered", "wire.pack(«flipped»)", "02 01", "01 02"],
  ["reordered", "send(«flips»)", "0001 02 01", "0001 01 02"],
];

const SYNCED = "class Synced<T> { constructor(value: T, private format = codec<T>()) {} }";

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

test("reports a field or a codec whose declaration is the thing to mend", () => {
  const rows = [
    ["overridden", "wire.pack(«new Over()»)"],
    ["overridden", "(all: { first: Over }[]) => wire.pack(«all»)"],
    ["overridden", "«wire.codec<Over>()»"],
    ["overridden", 'wire.pack(«new (class extends Plain { constructor(public v = "a") { super(); } })()»)'],
    ["mapped", "wire.pack(«loose»)"],
    ["mapped", "(own: Ids) => wire.pack(«own»)"],
    ["mapped", "(own: { ids: Ids }) => wire.pack(«own»)"],
    ["mapped", 'wire.pack<«[(typeof thawed)["ids"]]»>([1])'],
    ["mapped", "(...values: «Variadic<[Ids], typeof wire>») => values"],
    ["mapped", "«wire.unpack<[Loose<Named>]>(Uint8Array.of())»"],
    ["mapped", "(point: { [K in keyof Point]: number }) => sized.pack(«point»)"],
    ["codec", "{ const c: Codec<u16> = «codec<number>()»; }"],
    ["codec", "{ const made = codec<u8>(); let c: Codec<u16> | undefined; c = «made»; }"],
    ["codec", "{ const c: Codec<CString, typeof wire> = «wire.codec<string>()»; }"],
    ["codec", "((c: Codec<Point>) => c)(«codec<{ x: number; y: u8 }>()»)"],
    ["codec", "(): Codec<{ a: u8; b?: u8 }> => «codec<{ a: u8 }>()»"],
    ["codec", "async (): Promise<Codec<u16[]>> => «codec<number[]>()»"],
    ["codec", "«codec<number>()» as Codec<u16>"],
    ["codec", "{ const c = «codec<number>()» satisfies Codec<u16>; }"],
    ["codec", "{ const all: Record<string, Codec<u16>[]> = { a: [«codec<number>()»] }; }"],
    ["codec", "{ const made = { a: codec<number>() }, all: { a: Codec<u16> } = «made»; }"],
    ["codec", "{ const make: () => Codec<u16> = () => «codec<number>()»; }"],
    ["codec", "{ class A { c = codec<u16>() } class B extends A { override c = «codec<number>()» } }"],
    ["codec", `{ ${SYNCED} const made = new Synced(0), typed: Synced<u16> = «made»; }`],
  ];
  const found = lint(RULE, sourceOf(rows.map(([, marked]) => marked.replace(/[«»]/g, ""))));
  expect(found.map(({ id, text }) => [id, text])).toEqual(
    rows.map(([id, marked]) => [id, /«(.*)»/.exec(marked)[1]]),
  );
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
    "sized.pack(total + 1, u16(hp + 1), (hp + 1) as number, name.length + 1, hp > 1)",
    'wire.pack(name satisfies CString, "a" satisfies string, hp satisfies number, thawed, thawed.ids)',
    'wire.pack(new (class extends Plain { override v: string = "a" })(), new Over() as Plain)',
    "{ const a: Codec<string> = codec<CString>(), b: Codec<unknown> = codec<u8>(), c: Codec<u8 | null> = codec<u8>(); }",
    "{ const a: Codec<i32> = sized.codec<number>(), b: Codec<Point> = codec<{ y: u8; x: u8 }>(); }",
    `{ ${SYNCED} const one: Synced<u16> = new Synced(0), all: Synced<u16>[] = [1].map((n) => new Synced(n)); }`,
    "(either: u8 | i16) => is<u8>(either) && wire.pack(either)",
    "(plain: number) => is<u8>(plain) && wire.pack(plain)",
  ];
  expect(lint(RULE, sourceOf(allowed))).toEqual([]);
});
