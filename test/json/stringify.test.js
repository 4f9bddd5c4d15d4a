// `json.stringify`: the text of `JSON.stringify`, or an error for whatever that would lose or garble.
import { describe, expect, it } from "vitest";
import { failureOf } from "../support/bytes.js";
import { compileCases } from "../support/cases.js";

const WORLD = `
  const lie = <T,>(value: unknown) => value as T;
  interface User { name: string }
  interface Chain { next?: Chain }
  const chain = (levels: number): Chain => (levels > 1 ? { next: chain(levels - 1) } : {});
  const cycle: Chain = {}; cycle.next = cycle;
  class Point { constructor(public x: number, public y: number) {} }
  class Circle { radius = 1; get area() { return 3; } }
  class Actor { name = "a"; act() {} }
  class Money { cents = 1; toJSON() { return "0.01"; } }
  enum Side { Left, Right = "right" }
  type Hit = { id: u8 } | { id: u8; damage: u8 };
  const send = <T extends readonly unknown[]>(...values: Variadic<T, typeof json>) => JSON.stringify(values);
`;
const EPOCH = '"1970-01-01T00:00:00.000Z"';

const WRITTEN = [
  [
    'json.stringify({ b: 1, a: [true, null, "\\ud800\\n"], 2: -0 })',
    '{"2":0,"b":1,"a":[true,null,"\\ud800\\n"]}',
  ],
  ["json.stringify([1e21, 0.1 as f32, Side.Left, Side.Right])", '[1e+21,0.1,0,"right"]'],
  ["json.stringify(new Date(0))", EPOCH],
  ["json.stringify<{ a?: u8; b: undefined; c: void }>({ a: undefined, b: undefined, c: undefined })", "{}"],
  ["json.stringify<[u8 | undefined, u8?]>([undefined, undefined])", "[null,null]"],
  ["json.stringify(new Point(1, 2))", '{"x":1,"y":2}'],
  ["json.stringify({ ...new Actor() }) + json.stringify(new Money().toJSON())", '{"name":"a"}"0.01"'],
  ["json.stringify({ get a() { return 1; } })", '{"a":1}'],
  ['json.stringify(lie<User>(Object.assign(Object.create(null), { name: "a" })))', '{"name":"a"}'],
  ["json.stringify(lie<Record<string, u8>>(JSON.parse('{\"__proto__\":1}')))", '{"__proto__":1}'],
  ["json.stringify<{ toJSON: string }>({ toJSON: 'a' })", '{"toJSON":"a"}'],
  ["json.stringify(chain(512)).length", 511 * 9 + 2],
  // Undeclared keys are not checked against anything, and are written as they always were.
  [
    'json.stringify(lie<User>({ z: NaN, name: "a", f() {}, m: new Map(), money: new Money() }))',
    '{"z":null,"name":"a","m":{},"money":"0.01"}',
  ],
  ["json.stringify(lie<Hit>({ id: 1, damage: 2 }))", '{"id":1,"damage":2}'],
  // Only a reader would have to tell these apart.
  ["json.stringify<(Date | string)[]>([new Date(0), 'now'])", `[${EPOCH},"now"]`],
  ["[0].map((time) => new Date(time)).map(json.stringify<Date | string>)", [EPOCH]],
  // A type that says only "some object" is written whole.
  ["json.stringify(lie<{}>({ a: [1] })) + json.stringify(lie<{}>(5))", '{"a":[1]}5'],
  ["json.stringify(lie<object>({ a: { b: 1 } })) + json.stringify(lie<object>([1]))", '{"a":{"b":1}}[1]'],
  ["json.stringify(lie<object>({ a: [1], b: new Date(0) }))", `{"a":[1],"b":${EPOCH}}`],
  ["json.stringify({ meta: lie<object | undefined>({ a: 1 }) })", '{"meta":{"a":1}}'],
  ["json.stringify([{}, { a: 1 }, lie<{}>({ b: 2 })])", '[{},{"a":1},{"b":2}]'],
  ["[{ a: 1 }].map(json.stringify<{}>)", ['{"a":1}']],
  ["send(lie<{}>({ a: 1 }), lie<object>({ b: 2 }))", '[{"a":1},{"b":2}]'],
  ["((...values: Variadic<[meta?: object], typeof json>) => JSON.stringify(values))({ a: 1 })", '[{"a":1}]'],
];

const THROWN = [
  ["json.stringify(NaN)", "out-of-range", []],
  ["json.stringify({ at: [1, Infinity] })", "out-of-range", ["at", 1]],
  ["json.stringify([lie<f32>(-Infinity)])", "out-of-range", [0]],
  ["json.stringify([lie<f64 | string>(NaN)])", "out-of-range", [0]],
  ["json.stringify([lie<1e999>(Infinity)])", "out-of-range", [0]],
  ["json.stringify({ hp: lie<u8>(256) })", "out-of-range", ["hp"]],
  ["json.stringify(lie<Record<u8, true>>({ 256: true }))", "out-of-range", ["256"]],
  ["json.stringify(lie<Hit>({ id: 1, damage: 1.5 }))", "out-of-range", ["damage"]],
  ["json.stringify(lie<User>({}))", "wrong-type", ["name"]],
  ["json.stringify(lie<User>({ name: new String('a') }))", "wrong-type", ["name"]],
  ["json.stringify(lie<{ a?: u8 }>({ a: null }))", "wrong-type", ["a"]],
  ["json.stringify(lie<[u8, u8]>([1]))", "wrong-type", []],
  ["json.stringify(new Array<number>(1))", "wrong-type", [0]],
  ["json.stringify(lie<Record<string, u8>>(new Map([['a', 1]])))", "wrong-type", []],
  ["json.stringify(lie<string | undefined>(undefined))", "wrong-type", []],
  ["json.stringify({ when: new Date(NaN) })", "malformed", ["when"]],
  // JSON.stringify would not write what was checked.
  ["json.stringify(new Circle())", "wrong-type", ["area"]],
  ["json.stringify<{ message: string }>(new Error('a'))", "wrong-type", ["message"]],
  ["json.stringify<{ price: { cents: number } }>({ price: new Money() })", "wrong-type", ["price"]],
  ["json.stringify<number[]>(Object.assign([1], { toJSON: () => 2 }))", "wrong-type", []],
  ["json.stringify<Date[]>([Object.assign(new Date(0), { toJSON: () => 'today' })])", "wrong-type", [0]],
  // JSON.stringify would throw an error that has no path.
  ["json.stringify(lie<User>({ name: 'a', more: [1n] }))", "wrong-type", ["more", 0]],
  ["json.stringify(lie<{}>({ a: [NaN] }))", "out-of-range", ["a", 0]],
  ["json.stringify(lie<{}>({ a: { toJSON: () => NaN } }))", "out-of-range", ["a"]],
  ["json.stringify(lie<{}>(null))", "wrong-type", []],
  ["json.stringify(lie<object>({ a: new Set() }))", "wrong-type", ["a"]],
  ["json.stringify(lie<object>(() => 1))", "wrong-type", []],
  ["json.stringify(lie<object>('a'))", "wrong-type", []],
  ["json.stringify(lie<object>({ a: new Uint8Array(1) }))", "wrong-type", ["a"]],
  ["send(1, lie<object>({ a: 1n }))", "wrong-type", [1, "a"]],
];

const TOO_DEEP = [
  ["json.stringify(chain(513))"],
  ["json.stringify(cycle)"],
  ["json.stringify(lie<User>({ name: 'a', more: chain(512) }))"],
  ["json.stringify(lie<object>(cycle))"],
  ["send(chain(513))"],
];

const REFUSED = [
  ["json.stringify({ id: 1n })", "unpackable-type", /\.id is a bigint.*string/],
  ["json.stringify([u64(1n)])", "unpackable-type", /\[\] is a bigint/],
  ["json.stringify(new Map<string, u8>())", "unpackable-type", /is a Map.*Record/],
  ["json.stringify({ a: [new Set<u8>()] })", "unpackable-type", /\.a\[\] is a Set.*array/],
  ["json.stringify(Buffer.of(1))", "unpackable-type", /is bytes.*Base64/],
  ["json.stringify(new Float32Array(1))", "unpackable-type", /typed array.*plain array/],
  ["json.stringify(new ArrayBuffer(1))", "unpackable-type", /JSON cannot carry.*Base64/],
  ["json.stringify({ done: () => {} })", "unpackable-type", /\.done is a function, which JSON cannot carry/],
  ["json.stringify(Symbol())", "unpackable-type", /is a symbol, which JSON cannot carry/],
  [
    "json.stringify(new Actor())",
    "unpackable-type",
    /method act, which JSON cannot carry.*\{ \.\.\.value \}/,
  ],
  ["json.stringify(new Money())", "unpackable-type", /Pass the result of its toJSON/],
  ["json.stringify(new URL('a:b'))", "unpackable-type", /Pass the result of its toJSON/],
  ["json.stringify(lie<any>(1))", "untyped-value", /has type any, which may hold what JSON cannot carry/],
  ["json.stringify({ data: lie<unknown>(1) })", "untyped-value", /\.data has type unknown/],
  ["json.stringify(lie<Record<string, unknown>>({}))", "untyped-value", /has type unknown.*or object/],
  ["send(lie<{ id: u8; [key: string]: any }>({ id: 1 }))", "untyped-value", /has type any.*or object/],
  ["json.stringify(lie<any[]>([]))", "untyped-value", /\[\] has type any/],
  ["<T,>(value: T) => json.stringify(value)", "unresolved-type", /json\.codec<T>\(\)/],
  ["json.stringify<u8>(256)", "literal-out-of-range", /256/],
];

const cases = compileCases(WORLD, [...WRITTEN, ...THROWN, ...TOO_DEEP, ...REFUSED]);

it.each(WRITTEN)("%s", (code, text) => expect(cases.run(code)).toEqual(text));
it.each(THROWN)("%s throws", (source, code, path) =>
  expect(failureOf(() => cases.run(source))).toMatchObject({ code, path }),
);
it.each(TOO_DEEP)("%s is too deep", (code) => expect(failureOf(() => cases.run(code)).code).toBe("too-deep"));
it.each(REFUSED)("%s is refused", (code, name, message) =>
  expect(cases.errorsOf(code)).toMatchObject([{ name, message: expect.stringMatching(message) }]),
);

describe("without strictNullChecks", () => {
  const WRITTEN = [
    ["json.stringify<{ a: string | null; b?: u8 }>({ a: null })", '{"a":null}'],
    ["json.stringify({ a: null, b: undefined, c: [] })", '{"a":null,"c":[]}'],
    [
      "json.codec<{ a: string | null; b: Date | undefined }>().stringify({ a: null, b: undefined })",
      '{"a":null}',
    ],
    ["send(null, lie<{}>({ a: 1 }))", '[null,{"a":1}]'],
  ];
  const unwritten = "json.stringify<User>({ name: null })";
  const loose = compileCases(WORLD, [...WRITTEN, [unwritten]], { strictNullChecks: false });

  it.each(WRITTEN)("%s", (code, text) => expect(loose.run(code)).toBe(text));
  it("null is refused where the type does not spell it out", () =>
    expect(failureOf(() => loose.run(unwritten))).toMatchObject({ code: "wrong-type", path: ["name"] }));
});
