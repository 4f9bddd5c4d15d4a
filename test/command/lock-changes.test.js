// Each case is code in which `«old¦new»` marks an edit.
import { describe, expect, test } from "vitest";
import { explain } from "../../src/model/lock/explanation.js";
import { changesBetween, entriesAroundEdits } from "./lock-support.js";

const WIRE = `const wire = layout({ endian: "big", length: "u16" });`;
const packing = (type, callee = "pack") =>
  `${WIRE} export const send = (value: ${type}) => ${callee}(value);`;
const raw = (type) => packing(type, "wire.pack");
const withOptions = (options, type) =>
  `const wire = layout(${options}); export const send = (value: ${type}) => wire.pack(value);`;
const WRAPPERS = `
  const own = { write: () => new Uint8Array(1), read: (): [number, number] => [0, 1] }, sum = () => new Uint8Array(4);
  const wire = layout({ endian: "big", length: "u16", custom: { a: own, b: own }, checksums: { crc: sum, adler: sum } });`;
const wrapped = (type) => `${WRAPPERS} export const send = (value: ${type}) => wire.pack(value);`;
const GENERIC = "<T extends readonly unknown[]>";
const SET = (handlers, type) => `class Missing extends Error {} class «Denied¦Refused» extends Error {}
  const write = overload(${handlers}); export const send = (value: ${type}) => [write(value), write.each([value])];`;

const BUILD = `const build = ${GENERIC}(op: u8, ...v: Variadic<T>) => pack(op, ...v);`;
const TABLE = "const Op = { A: «1¦2», B: «2¦1» } as const; type Op = (typeof Op)[keyof typeof Op];";
const branching = (body, [a, b, c] = ["u8", "u16", "u32"]) =>
  `export function send(m: { k: "a"; v: ${a} } | { k: "b"; v: ${b} } | { k: "c"; v: ${c} }) { ${body} }`;
const [A, B, C] = ["a", "b", "c"].map((key) => `case "${key}": return pack(m.v);`);
const SWAPPED = ["«u8¦u16»", "«u16¦u8»", "u32"];

const SAME = {
  "reordered cases": branching(`switch (m.k) { «${A} ${B} ${C}¦${C} ${A} ${B}» }`),
  "another case as the default": branching(`switch (m.k) { ${A} «${B}¦${C}» default: return pack(m.v); }`),
  "an inner condition that is turned round": branching(
    `if (m.k !== "c") { if (m.k === "«a¦b»") return pack(m.v); return pack(m.v); }`,
  ),
  "a renamed constant": `const «HELLO¦HI» = 1, BYE = 2; ${BUILD} build(«HELLO¦HI»); build(BYE);`,
  "a constant for a literal": `«¦const HELLO = 1;» ${BUILD} build(«1¦HELLO»);`,
  "a renamed table with a new member": `const «Op¦Code» = { «A¦Z»: 1, B: 2«¦, C: 3» } as const; ${BUILD} build(«Op.A¦Code.Z»);`,
  "an enum that becomes a table": `«enum Op { A = 1 }¦const Op = { A: 1 } as const;» ${BUILD} build(Op.A);`,
  "a renumbered table of which only the keys are sent": `${TABLE} ${packing("keyof typeof Op")}`,
  "another first value of a variable": `const state = { op: «1¦2» }; let op = «1¦2»; state.op++; pack(state.op, op);`,
  "reordered keys": packing("{ «a: u8; b: string¦b: string; a: u8» }"),
  "a varint, which MessagePack writes as a u32": packing("«varint¦u32»"),
  "a Set for an array, and a Map for a record": packing(
    "[«u8[]¦Set<u8>», «Record<string, u8>¦Map<string, u8>»]",
  ),
  "undefined for null": packing("u8 | «null¦undefined»"),
  "a prefix, which MessagePack ignores": packing(`«string¦Prefixed<string, "u8">»`),
  "a literal that becomes a variable": `export const send = (text: string) => pack(«"hi"¦text»);`,
  "an enum and its members, renamed": `enum «Op¦Code» { «Join¦Enter», Move } ${packing("«Op¦Code»")}`,
  "a renamed recursive type": `interface «A¦B» { next: «A¦B» | null; id: u8 } ${packing("«A¦B»")}`,
  "a recursive type that is unrolled": `interface A { next?: «A¦B» } interface B { next?: A } ${packing("A")}`,
  "a renamed field in a layout": `interface P { «x¦left»: f32; y: f32 } ${raw("P")}`,
  "a struct that is spelt out in a layout": `${WIRE} interface P { x: u8; y: u16 } export const send = (p: P) => wire.pack(«p¦p.x, p.y»);`,
  "options that a packet does not use": withOptions(
    `{ «endian: "big"¦endian: "little", length: "u8", text: "latin1"» }`,
    "u8",
  ),
  "the layout's prefix, written out": raw(`«string¦Prefixed<string, "u16">»`),
  "a codec that moves into a parameter": `function request<R>(reply = codec<R>()) {} «codec<{ a: u8 }>¦request<{ a: u8 }>»();`,
  "a renamed count": wrapped(`[«n¦count»: u8, items: Counted<u16[], "«n¦count»">]`),
  "the number option, written out": withOptions(`{ endian: "big", number: "i32" }`, "«number¦i32»"),
  "a frame that moves from the options to the type": `${WRAPPERS} const framed = layout({ endian: "big", frame: "u8" });
    export const send = (a: u8, b: u16) => «framed.pack¦wire.pack<Framed<[u8, u16], "u8">>»(a, b);`,
  "a new builder in between": `«¦function build${GENERIC}(op: u8, ...v: Variadic<T>) { return pack(op, ...v); }»
    export const send = (op: u8, hp: i16) => «pack¦build»(op, hp);`,
  "a builder that falls out of use": `export function build${GENERIC}(op: u8, ...v: Variadic<T>) { return pack(op, ...v); }
    export const send = (op: u8, hp: i16) => «build¦pack»(op, hp);`,
  "calls that move past each other": `declare const a: u8, b: u16;
    export function one() { «pack(a)¦pack(b)»; } export function two() { «pack(b)¦pack(a)»; }`,
  "a repeated call": `export const send = (hp: i16) => [pack(hp)«¦, pack(hp)»];`,
  "a check, which is no packet": `export const test = (value: unknown) => is<«u8¦u16»>(value);`,
  "reordered handlers": SET("«(v: i16) => 1, (v: string) => 2¦(v: string) => 2, (v: i16) => 1»", "i16"),
  "a handler's renamed class": SET("(v: Missing) => 1, (v: «Denied¦Refused») => 2", "«Denied¦Refused»"),
};

const [STILL, SOMETIMES, NEVER] = ["can still read it", "can read it only while", "cannot read it"];

const renumbered = (code) => [
  code,
  "The enum Op, whose values go into packets, has changed: A was 1, and is now 2",
  "another member",
];
const redefined = (code) => [code, "The constant HELLO, whose value goes", "HELLO was 1, and is now 2"];

const CHANGED = {
  "the first of three cases": [
    branching(`switch (m.k) { ${A} ${B} ${C} }`, ["«u8¦u16»", "u16", "u32"]),
    "was u8, and is now u16",
    SOMETIMES,
  ],
  "an opcode from a table": renumbered(`${TABLE} ${BUILD} build(Op.A);`),
  "an opcode that is looked up": renumbered(
    `${TABLE} ${BUILD} export const send = (key: "A" | "B") => build(Op[key]);`,
  ),
  "an opcode that is chosen first": renumbered(
    `${TABLE} ${BUILD} export function send(ok: boolean) { const op = ok ? Op.A : Op.B; build(op); }`,
  ),
  "a frozen table of widths": renumbered(`const Op = Object.freeze({ A: u8(«1¦2») }); pack(Op.A);`),
  "a table of flags": [
    `const Op = { A: 1 << «0¦1», B: 8 } as const; pack(u8(Op.A | Op.B));`,
    "was led by 9, and is now led by 10",
    "another packet",
  ],
  "a table's type": renumbered(`${TABLE} ${packing("Op")}`),
  "a table's type, deep in what is read": renumbered(
    `${TABLE} interface M { op?: Op } export const read = (bytes: Uint8Array) => unpack<[M[]]>(bytes);`,
  ),
  "a constant opcode": redefined(`const HELLO = «1¦2»; ${BUILD} build(HELLO);`),
  "a constant with a width": redefined(`const HELLO: u8 = «1¦2»; pack(HELLO);`),
  "a class's constant": redefined(`class Op { static readonly HELLO = «1¦2»; } ${BUILD} build(Op.HELLO);`),
  "fields of two types that change places in a layout": [
    `interface P { «x: f32; y: u32¦y: u32; x: f32» } ${raw("P")}`,
    "value 1.x has moved",
    "would misread or refuse it",
  ],
  "a narrower width": [packing("«u16¦u8»"), "value 1 was u16, and is now u8", STILL],
  "a width for a plain number": [packing("«number¦f32»"), "was number, and is now f32", STILL],
  "a new key": [packing("{ a: u8«¦; 'b c': u8» }[]"), 'value 1[]["b c"] is new', STILL],
  "a renamed key": [packing("{ «a¦b»: u8 }"), "value 1.a is gone", NEVER],
  "a key that becomes optional": [
    packing("{ a«¦?»: u8 }"),
    "value 1.a was required, and is now optional",
    SOMETIMES,
  ],
  "a new null": [packing("string«¦ | null»"), "value 1 was string, and is now nil | string", SOMETIMES],
  "one more value": [`export const send = (a: u8) => pack(a«¦, a»);`, "value 2 is new", NEVER],
  "an enum's new member": [
    `enum Op { Move«¦, Join», Quit = 9 } ${packing("Op")}`,
    "is now number(0 | 1 | 9)",
    SOMETIMES,
  ],
  "a reordered enum, deep in what is read": [
    `enum Team { «Red, Blue¦Blue, Red» } export const read = (bytes: Uint8Array) => unpack<[Partial<{ teams: Team[] }>]>(bytes);`,
    "The enum Team, whose values go into packets, has changed: Red was 0, and is now 1.",
    "another member",
  ],
  "a renumbered opcode": [
    `enum Op { «¦Join, »Move } const build = ${GENERIC}(op: u8, ...v: Variadic<T>) => pack(op, ...v); build(Op.Move); build(Op.Move);`,
    "Move was 0, and is now 1",
    "another member",
  ],
  "widths that change sides in a union": [
    packing(`{ k: "a"; v: «u8¦i8» } | { k: "b"; v: «i8¦u8» }`),
    "value 1 was",
    SOMETIMES,
  ],
  "a width deep in a recursive type": [
    `interface A { kids: A[]; id: «u8¦u16» } ${packing("A")}`,
    "value 1.id was u8",
    SOMETIMES,
  ],
  "a width in a layout": [raw("«u16¦u8»"), "was u16be, and is now u8", NEVER],
  "a sign in a layout": [raw("«u16¦i16»"), "was u16be, and is now i16be", SOMETIMES],
  "fields that change places in a layout": [
    `interface P { «x: f32; y: f32¦y: f32; x: f32» } ${raw("P")}`,
    "value 1.x has moved",
    "would read it with the values swapped",
  ],
  "the byte order": [withOptions(`{ endian: "«big¦little»" }`, "u16"), "was u16be, and is now u16le", NEVER],
  "the length option": [
    withOptions(`{ endian: "big", length: "«u8¦varint»" }`, "string"),
    "was Prefixed<utf8, u8>, and is now Prefixed<utf8, varint>",
    NEVER,
  ],
  "the text option": [
    withOptions(`{ endian: "big"«¦, text: "utf16le"» }`, "CString"),
    "now CString<utf16le>",
    NEVER,
  ],
  "a frame": [withOptions(`{ endian: "big"«¦, frame: "u8"» }`, "u8"), "now: layout Framed<[u8], u8>", NEVER],
  "the number option": [
    withOptions(`{ endian: "big", number: "«i32¦i16»" }`, "number"),
    "was i32be, and is now i16be",
    NEVER,
  ],
  "what a frame adds": [wrapped(`Framed<[u8], "i32"«¦, 4»>`), "is now Framed<[u8], i32be, 4>", NEVER],
  "the wrapper of a whole list": [
    `${WRAPPERS} export const send = (a: u8) => wire.pack<Padded<[u8], «4¦8»>>(a);`,
    "now: layout Padded<[u8], 8>",
    NEVER,
  ],
  "a null length": [
    wrapped(`Prefixed<string«¦ | null», "i32">`),
    "is now nil | Prefixed<utf8, i32be>",
    SOMETIMES,
  ],
  "a tag's width": [wrapped("Tagged<[1, string] | [2, i16], «u8¦u16»>"), "u16be(2)", NEVER],
  "a new tag": [wrapped("Tagged<[1, string] | [2, i16]«¦ | [3]», u8>"), "[u8(3)]", SOMETIMES],
  "bit fields": [
    wrapped("[Bit, Bits<«3¦4»>, Bits<«4¦3»>]"),
    "value 1[1] was bits3be, and is now bits4be",
    NEVER,
  ],
  "another checksum": [
    wrapped(`Checksummed<u8, "«crc¦adler»", 4>`),
    `is now Checksummed<u8, "adler", 4>`,
    NEVER,
  ],
  "another custom function": [wrapped(`Custom<number, "«a¦b»">`), `is now Custom<"b">`, NEVER],
  "a count from another field": [
    `${WRAPPERS} export const read = (bytes: Uint8Array) => wire.unpack<[n: u8, m: u8, items: Counted<u8[], "«n¦m»">]>(bytes);`,
    `is now Counted<Array<u8>, "m">`,
    "cannot read what",
  ],
  "the format": [packing("u8", "«pack¦wire.pack»"), "was in the format msgpack, and is now in layout", NEVER],
  "what a reader takes": [
    `export const read = (bytes: Uint8Array) => unpack<[«u16¦u8»]>(bytes);`,
    "this call reads",
    "only while the values fit the new type",
  ],
  "a line of text": [
    `export const read = (line: string) => parse<[«u8¦string»]>(line, ",");`,
    "was: text [u8]",
    "misread",
  ],
  "what a builder adds, two builders down": [
    `function inner${GENERIC}(...v: Variadic<T>) { return () => pack(...v, «u8¦u16»(0)); }
    function outer${GENERIC}(op: u8, ...v: Variadic<T>) { return inner(op, ...v); }
    export const send = (hp: i16) => outer(1, hp);`,
    "was: msgpack led by 1: [u8, i16, u8]",
    SOMETIMES,
  ],
  "a builder behind an interface": [
    `interface Link { send${GENERIC}(...v: Variadic<T>): unknown }
    export class Tcp implements Link { send${GENERIC}(...v: Variadic<T>) { return pack(«u8¦u16»(0), ...v); } }
    export const send = (link: Link, hp: i16) => link.send(hp);`,
    "was: msgpack led by 0: [u8, i16]",
    SOMETIMES,
  ],
  "a builder that only other projects call": [
    `export function build${GENERIC}(op: «u8¦string», ...v: Variadic<T>) { return pack(op, ...v); }`,
    "value 1 was u8, and is now string",
    NEVER,
  ],
  "one event of a declared builder": [
    `interface Events { move: [x: f32]; hit: [hp: «u8¦i8»] }
    export function emit<K extends keyof Events>(name: K, ...v: Variadic<Events[K]>) { return pack(name, ...v); }
    emit("move", 1);`,
    `was: msgpack [string("hit"), hp: u8]`,
    SOMETIMES,
  ],
  "a call that changes to a packet that another call has": [
    `export const a = (v: u8) => pack(v), b = (v: u16) => pack(v), c = (v: «u8¦u16») => pack(v);`,
    "was u8, and is now u16",
    SOMETIMES,
  ],
  "the same, in a call that was edited": [
    `export const a = (v: u8) => pack(v), b = (v: u16) => pack(v), c = () => pack(«u8¦u16»(1));`,
    "was u8, and is now u16",
    SOMETIMES,
  ],
  "the tags that a builder sees": [
    `function tags${GENERIC}(...v: Variadic<T>) { return tagsOf(v); } export const send = (v: «u32¦varint») => tags(v);`,
    "was: tags [u32]",
    "Your own code",
  ],
};

const REQUEST = "function request<Reply>(name: string, reply = codec<Reply>()) { return reply; }";

/** Two calls each, or a codec, which both writes and reads. */
const TWICE = {
  "cases that exchange their widths": branching(`switch (m.k) { ${A} ${B} ${C} }`, SWAPPED),
  "conditions that exchange their widths": branching(
    `if (m.k === "c") return; return m.k === "a" ? pack(m.v) : pack(m.v);`,
    SWAPPED,
  ),
  "listeners that exchange their widths": `declare function on<K extends "a" | "b">(key: K, run: (v: { a: «u8¦u16»; b: «u16¦u8» }[K]) => void): void;
    on("a", (v) => pack(v)); on("b", (v) => pack(v));`,
  "a codec": `export const hp = codec<{ hp: «u8¦u16» }>();`,
  "a layout's codec": `${WIRE} interface P { hp: «u8¦u16» } export const hp = wire.codec<P>();`,
  "a codec that the build fills in": `${REQUEST} request<{ hp: «u8¦u16» }>("a");`,
  "a codec that generic code passes on": `${REQUEST} const ask = <T>(own?: Codec<T>) => request<T>("a"); ask<«u8¦u16»[]>();`,
  "two calls that exchange their types": `export const send = (hp: «u8¦u16», mana: «u16¦u8») => [pack(hp), pack(mana)];`,
  "a new handler that takes over": SET("(v: i32) => 1«¦, (v: i16) => 2»", "i16"),
  "a new handler of a subclass": SET("«¦(v: Missing) => 1, »(v: Error) => 2", "Missing"),
};

const STALE = `export const chat = (room: «u8¦u16») => pack(room), kick = (who: u8) => pack(who), ban = (user: u16) => pack(user);`;

const sources = [
  STALE,
  ...Object.values(SAME),
  ...Object.values(CHANGED).map(([code]) => code),
  ...Object.values(TWICE),
];
const [before, after] = entriesAroundEdits(sources);

function reportsOn(code) {
  const index = sources.indexOf(code);
  expect(changesBetween(before[index], before[index])).toEqual([]);
  return changesBetween(before[index], after[index]).map(explain);
}

describe("the lock holds after", () => {
  test.each(Object.entries(SAME))("%s", (name, code) => {
    expect(before[sources.indexOf(code)].length > 0).toBe(!name.includes("no packet"));
    expect(reportsOn(code)).toEqual([]);
  });
});

describe("the lock reports", () => {
  test.each([
    ["its file", ({ place }) => ({ ...place, file: "old.ts" })],
    [
      "its file and every function",
      ({ place }) => ({ ...place, file: "old.ts", owner: `${place.owner}Old` }),
    ],
  ])("a change to a packet that another call has, after a rename of %s", (_, oldPlaceOf) => {
    const locked = before[0].map((entry) => ({ ...entry, place: oldPlaceOf(entry) }));
    expect(changesBetween(locked, before[0])).toEqual([]);
    expect(changesBetween(locked, after[0])).toMatchObject([
      { kind: "changed", now: { place: { owner: "chat" } } },
    ]);
  });

  test("the case that has changed", () => {
    const index = sources.indexOf(CHANGED["the first of three cases"][0]);
    expect(changesBetween(before[index], after[index])).toMatchObject([
      { now: { place: { branch: 'case "a"' } } },
    ]);
  });

  test.each(Object.entries(CHANGED))("%s", (_, [code, what, consequence]) => {
    const reports = reportsOn(code);
    expect(reports).toEqual([expect.stringContaining(what)]);
    expect(reports[0]).toContain(consequence);
  });

  test.each(Object.entries(TWICE))("%s, twice", (_, code) => {
    expect(reportsOn(code)).toEqual(Array(2).fill(expect.stringMatching(/has changed: value.* was/)));
  });
});
