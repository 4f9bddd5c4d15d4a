// `json.parse<T>`: the value of `JSON.parse`, checked, with JSON's own rules for undefined and dates.
import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import { bytes, failureOf } from "../support/bytes.js";
import { compileCases } from "../support/cases.js";

const WORLD = `
  interface Chain { next?: Chain }
  type Nest = Nest[];
  type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
  type Hit = { id: u8 } | { id: u8; damage: u8 };
  type Stamped = { kind: "date"; at: Date } | { kind: "text"; at: string };
  interface Log { at: Date; earlier: Log | undefined }
  class Point { x = 0 }
  class Actor { act() {} }
  enum Side { Left, Right = "right" }
`;
const EPOCH = '"1970-01-01T00:00:00.000Z"';
const epoch = new Date(0);

/** Compiles `json.parse` for the type that each row starts with. */
function compileReaders(rows, compilerOptions) {
  const codeOf = (type) => `json.parse<${type}>`;
  const cases = compileCases(
    WORLD,
    [...new Set(rows.map(([type]) => type))].map((type) => [codeOf(type)]),
    compilerOptions,
  );
  return {
    parse: (type, input) => cases.run(codeOf(type))(input),
    errorsOf: (type) => cases.errorsOf(codeOf(type)),
  };
}

function testRows({ parse }, read, thrown) {
  it.each(read)("%s reads %s", (type, text, value) => expect(parse(type, text)).toStrictEqual(value));
  it.each(thrown)("%s refuses %s", (type, text, code, path) =>
    expect(failureOf(() => parse(type, text))).toMatchObject({ code, path }),
  );
}

const READ = [
  ["number[]", " [ -0, 1E2,\r\n\t0.10, 1e999, 9007199254740993 ] ", [-0, 100, 0.1, Infinity, 2 ** 53]],
  ["[u8, f32, Side, Side]", '[2.55e2,0.1,0,"right"]', [255, 0.1, 0, "right"]],
  ["string", '"\\u00e9\\/\\ud800"', "é/\ud800"],
  ["{ a: u8 }", '{"a":"first","\\u0061":2}', { a: 2 }],
  ["{ a: u8 }", '{"z":[null],"a":1}', { z: [null], a: 1 }],
  ["Point", '{"x":1}', { x: 1 }],
  ["Json", '{"a":[1,{"b":null}]}', { a: [1, { b: null }] }],
  // JSON has no undefined.
  ["[string, number?]", '["a",null]', ["a", undefined]],
  ["(u8 | undefined)[]", "[null,1]", [undefined, 1]],
  ["(u8 | null | undefined)[]", "[null]", [null]],
  ["u8 | undefined", "null", undefined],
  ["void", "null", undefined],
  ["{ a?: u8; b: u8 | undefined; c: void; d: unknown }", "{}", {}],
  [
    "{ a?: u8; b: u8 | undefined; c: void; d: unknown }",
    '{"a":null,"b":null,"c":null,"d":null}',
    { a: undefined, b: undefined, c: undefined, d: null },
  ],
  ["{ a?: u8 | null }", '{"a":null}', { a: null }],
  ["{ constructor?: string; toString: u8 | undefined }", "{}", {}],
  ["{ a: u8 | undefined; b: 1 } | { c: 1 }", '{"b":1}', { b: 1 }],
  ["{ a: u8 | undefined } | { a: null }", '{"a":null}', { a: null }],
  // Nor has it dates.
  ["Date", EPOCH, epoch],
  [
    "Date[]",
    '["+275760-09-13T00:00:00.000Z","0001-01-01T00:00:00.000Z"]',
    [new Date(864e13), new Date("0001-01-01")],
  ],
  [
    '(Date | "never" | number | { at: Date } | null)[]',
    `[${EPOCH},"never",0,{"at":${EPOCH}},null]`,
    [epoch, "never", 0, { at: epoch }, null],
  ],
  ["Record<string, Date>", `{"a":${EPOCH}}`, { a: epoch }],
  [
    "{ text: string; any: unknown }",
    `{"text":${EPOCH},"any":${EPOCH}}`,
    { text: epoch.toJSON(), any: epoch.toJSON() },
  ],
  [
    "Stamped[]",
    `[{"at":${EPOCH},"kind":"date"},{"at":${EPOCH},"kind":"text"}]`,
    [
      { at: epoch, kind: "date" },
      { at: epoch.toJSON(), kind: "text" },
    ],
  ],
  ["Log", `{"at":${EPOCH},"earlier":{"at":${EPOCH}}}`, { at: epoch, earlier: { at: epoch } }],
  ["{ id: u8 } | { id: u8; at: Date }", `{"id":1,"at":${EPOCH}}`, { id: 1, at: epoch }],
  ["{ at: Date; n: u8 } | { at: Date; n: string }", `{"at":${EPOCH},"n":"a"}`, { at: epoch, n: "a" }],
  // A union drops nothing, and nor does a type that says little.
  ["Hit", '{"id":1,"damage":2}', { id: 1, damage: 2 }],
  ["{ a: 1 } | { b: 2 }", '{"a":1,"b":2}', { a: 1, b: 2 }],
  ["{}", '{"a":[1]}', { a: [1] }],
  ["{}", "0", 0],
  ["object", '{"a":[1]}', { a: [1] }],
  ["Record<string, unknown>", '{"a":[1],"b":null}', { a: [1], b: null }],
  [
    "{ data: any; list: unknown[]; meta?: object }",
    '{"data":1,"list":[null],"meta":null}',
    { data: 1, list: [null], meta: undefined },
  ],
];

const THROWN = [
  ["{ a: u8 }", '{"a":256}', "out-of-range", ["a"]],
  ["{ a: u8 }", '{"a":1,"a":"last"}', "wrong-type", ["a"]],
  ["{ a: u8 }", '{"__proto__":{"a":1}}', "wrong-type", ["a"]],
  ["{ a: u8 }", '{"a":null}', "wrong-type", ["a"]],
  ["{ a: u8 | null }", "{}", "wrong-type", ["a"]],
  ["{ length: u8 }", "[]", "wrong-type", []],
  ["{ to: [x: u8, y: u8][] }", '{"to":[[1,2],[3,0.5]]}', "out-of-range", ["to", 1, 1]],
  ["[u8, f32, Side, Side]", "[0,1e39,0,0]", "out-of-range", [1]],
  ["[u8, f32, Side, Side]", "[0,0,1,0]", "wrong-type", [2]],
  ["[string, number?]", '["a",1,2]', "wrong-type", []],
  ["[string, number?]", '["a","b"]', "wrong-type", [1]],
  ["Record<u8, true>", '{"256":true}', "out-of-range", ["256"]],
  ["Record<string, Date>", '{"__proto__":1}', "wrong-type", ["__proto__"]],
  ["Record<string, unknown>", "[]", "wrong-type", []],
  ["object", "1", "wrong-type", []],
  ["{}", "null", "wrong-type", []],
  ["Hit", '{"id":1,"damage":1.5}', "out-of-range", ["damage"]],
  ["{ id: u8 } | { id: u8; at: Date }", '{"id":1,"at":"soon"}', "wrong-type", ["at"]],
  ["Stamped[]", '[{"kind":"other"}]', "wrong-type", [0, "kind"]],
  ...["0", "null", '"1970-01-01"', '"1970-01-01T00:00:00Z"', '"2023-02-29T00:00:00.000Z"', "{}"].map(
    (text) => ["Date", text, "wrong-type", []],
  ),
  ...["", " ", "[1", "[1,]", "[01]", "[1] 2", "[NaN]", "[+1]", "\ufeff[]", "[\xa0]"].map((text) => [
    "number[]",
    text,
    "malformed",
    [],
  ]),
  // Bad syntax is found first, wherever it is.
  ["number[]", '["a",]', "malformed", []],
];

const REFUSED = [
  ["any", "untyped-value", /has type any.*JSON\.parse/],
  ["unknown", "untyped-value", /has type unknown.*JSON\.parse/],
  ["{ id: bigint }", "unpackable-type", /T\.id is a bigint/],
  ["Map<string, u8>[]", "unpackable-type", /T\[\] is a Map/],
  ["Set<u8> | null", "unpackable-type", /is a Set/],
  ["[Uint8Array]", "unpackable-type", /T\[0\] is bytes/],
  ["{ done?: () => void }", "unpackable-type", /T\.done is a function, which JSON cannot carry/],
  ["Actor", "unpackable-type", /method act, which JSON cannot carry/],
  ["Date | string", "unpackable-type", /may hold a Date or a string/],
  ["{ at: Date } | { at: string }", "unpackable-type", /may hold a Date or a string/],
  ["Date[] | string[]", "unpackable-type", /may hold a Date or a string/],
];

const readers = compileReaders([
  ...READ,
  ...THROWN,
  ...REFUSED,
  ["Chain"],
  ["Nest"],
  ["{ __proto__: Date }"],
]);
const { parse } = readers;

testRows(readers, READ, THROWN);

it.each(REFUSED)("%s is refused", (type, name, message) =>
  expect(readers.errorsOf(type)).toMatchObject([{ name, message: expect.stringMatching(message) }]),
);

it.each(["Record<string, Date>", "{ __proto__: Date }"])("%s has __proto__ as an own key", (type) => {
  const value = parse(type, `{"__proto__":${EPOCH}}`);
  expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  expect(Object.entries(value)).toEqual([["__proto__", epoch]]);
});

it.each(['"a":0', '"1000":0'])(
  "an object with %s keeps its other keys when a member is converted",
  (first) => {
    const text = `{${first},"__proto__":{"admin":true},"at":${EPOCH},"1073741824":1}`;
    const value = parse("Log", text);
    expect([value.at, value.admin]).toEqual([epoch, undefined]);
    expect(JSON.stringify(value)).toBe(JSON.stringify(JSON.parse(text)));
  },
);

it("an error says what was expected", () => {
  expect(failureOf(() => parse("[string, number?]", '["a","b"]')).message).toMatch(
    /^expected number.*, got "b" at \[1\]$/,
  );
  expect(failureOf(() => parse("Date", '"soon"')).message).toMatch(/^expected Date \(as "\d{4}-.*Z"\)/);
});

describe("the input", () => {
  const text = `"é😀${"a".repeat(100)}"`;
  const utf8 = new TextEncoder().encode(text);
  const shared = new Uint8Array(new SharedArrayBuffer(utf8.length));
  shared.set(utf8);

  it.each([
    ["a Uint8Array", utf8],
    ["a Buffer", Buffer.from(text)],
    ["a view into other bytes", new TextEncoder().encode(`[${text}]`).subarray(1, -1)],
    ["an ArrayBuffer", utf8.buffer],
    ["shared memory", shared],
    ["bytes of another realm", runInNewContext("Uint8Array.from(utf8)", { utf8 })],
  ])("may be %s", (_, input) => expect(parse("string", input)).toBe(JSON.parse(text)));

  it.each(["ff", "c3", "c0 af", "ed a0 80", "f4 90 80 80"])("is malformed with the bytes %s", (bad) => {
    for (const padding of ["", "61".repeat(200)])
      expect(failureOf(() => parse("string", bytes(`22 ${padding} ${bad} 22`))).code).toBe("malformed");
  });

  it("has no byte order mark, as for JSON.parse", () => {
    for (const input of [`\ufeff${text}`, Buffer.from(`\ufeff${text}`), Buffer.from('\ufeff""')])
      expect(failureOf(() => parse("string", input))).toMatchObject({
        code: "malformed",
        message: expect.stringContaining("byte order mark"),
      });
  });

  it.each([[undefined], [null], [1], [["1"]], [new Uint16Array(1)], [new Blob(["1"])]])(
    "is never made from %o",
    (input) =>
      expect(failureOf(() => parse("number[]", input))).toMatchObject({
        code: "wrong-type",
        path: ["input"],
      }),
  );
});

describe("a value nests at most 512 levels", () => {
  const arrays = (levels) => "[".repeat(levels) + "]".repeat(levels);
  const objects = (levels) => `${'{"next":'.repeat(levels - 1)}{}${"}".repeat(levels - 1)}`;

  it.each([
    ["Nest", arrays],
    ["Json", arrays],
    ["Chain", objects],
    ["object", objects],
    ["Record<string, unknown>", objects],
    ["{ a: u8 }", (levels) => `{"a":1,"undeclared":${arrays(levels - 1)}}`],
  ])("as %s", (type, textOf) => {
    expect(JSON.stringify(parse(type, textOf(512)))).toBe(textOf(512));
    const { code, path } = failureOf(() => parse(type, textOf(513)));
    expect([code, path.length]).toEqual(["too-deep", 512]);
    expect(failureOf(() => parse(type, textOf(200_000))).code).toBe("too-deep");
  });

  it("however many brackets its text has", () => {
    expect(parse("Nest", `[${Array(600).fill("[]")}]`)).toHaveLength(600);
    expect(parse("Json", `["${"[".repeat(2000)}"]`)).toEqual(["[".repeat(2000)]);
  });
});

describe("without strictNullChecks, null and undefined count where they are written", () => {
  const READ = [
    ["{ a: string | null; b?: Date; c: u8 | undefined }", '{"a":null,"b":null}', { a: null, b: undefined }],
    ["[u8 | undefined, (string | null)?]", "[null,null]", [undefined, null]],
    ["Date | null", "null", null],
  ];
  const THROWN = [
    ["{ a: string }", '{"a":null}', "wrong-type", ["a"]],
    ["{ a: string }", "{}", "wrong-type", ["a"]],
  ];
  testRows(compileReaders([...READ, ...THROWN], { strictNullChecks: false }), READ, THROWN);
});

describe("with exactOptionalPropertyTypes", () => {
  const READ = [
    ["{ a?: Date; b?: u8 | undefined; c: u8 | undefined }", '{"b":null}', { b: undefined }],
    ["{ a?: Date; b?: u8 | undefined; c: u8 | undefined }", `{"a":${EPOCH}}`, { a: epoch }],
    ["[u8, (u8 | undefined)?]", "[1,null]", [1, undefined]],
  ];
  const THROWN = [
    ["{ a?: u8 }", '{"a":null}', "wrong-type", ["a"]],
    ["[u8, u8?]", "[1,null]", "wrong-type", [1]],
  ];
  testRows(compileReaders([...READ, ...THROWN], { exactOptionalPropertyTypes: true }), READ, THROWN);
});
