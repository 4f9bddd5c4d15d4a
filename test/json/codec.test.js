// `json.codec<T>()`: its members, its streams of JSON Lines, and the parameters that it fills.
import { Readable } from "node:stream";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { failureOf } from "../support/bytes.js";
import { compileCases } from "../support/cases.js";
import { run } from "../support/compile.js";
import { SEED } from "../support/random-types.js";

const { notes, values, replies, loose } = run(`
  type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
  export const notes = json.codec<{ id: u8; text: string; at?: Date }>();
  export const values = json.codec<Json>();
  export const replies = json.codec<{ result: unknown; error: string | undefined } | { event: string; data?: any }>();
  export const loose = json.codec<[{}, object, Record<string, unknown>]>();
`);

const note = { id: 1, text: "é😀\n", at: new Date(0) };
const TEXT = '{"id":1,"text":"é😀\\n","at":"1970-01-01T00:00:00.000Z"}';
const SIZE = Buffer.byteLength(TEXT);
const utf8 = (text) => new TextEncoder().encode(text);

describe("a codec's members, which need no this", () => {
  const { stringify, parse, encode, encodeInto, decode, decodeFrom, is, cast } = notes;

  it("write and read text, and the same text as UTF-8", () => {
    expect(stringify(note)).toBe(TEXT);
    expect(encode(note)).toEqual(utf8(TEXT));
    for (const read of [parse(TEXT), parse(utf8(TEXT)), decode(utf8(TEXT)), decode(utf8(TEXT).buffer)])
      expect(read).toStrictEqual(note);
  });

  it("keep earlier bytes intact, also after an error and for long text", () => {
    const first = encode(note);
    expect(failureOf(() => encode({ ...note, id: 256 }))).toMatchObject({
      code: "out-of-range",
      path: ["id"],
    });
    const long = { id: 2, text: "€\ud800".repeat(100_000) };
    expect(decode(encode(long))).toEqual(long);
    expect(first).toEqual(utf8(TEXT));
  });

  it("encode into just enough room, and no less", () => {
    const target = Buffer.alloc(SIZE + 4, "#");
    expect(encodeInto(target.subarray(1, -1), 2, note)).toBe(SIZE + 2);
    expect(target.toString()).toBe(`###${TEXT}#`);
    expect(failureOf(() => encodeInto(target.subarray(1, -2), 2, note)).code).toBe("no-room");
  });

  it("decode only bytes, and all of them", () => {
    expect(failureOf(() => decode(TEXT)).code).toBe("wrong-type");
    expect(failureOf(() => decode(utf8(TEXT + TEXT))).code).toBe("malformed");
  });

  it("decode one value after another", () => {
    const input = utf8('"a\\"]"[1,"]"]\n{"a":{}} -1.5e3 true null 7');
    const read = [];
    for (let at = 0; at < input.length;) {
      const [value, end] = values.decodeFrom(input, at);
      read.push(value);
      at = end;
    }
    expect(read).toEqual(['a"]', [1, "]"], { a: {} }, -1500, true, null, 7]);
  });

  it("say where the value that failed starts", () => {
    expect(failureOf(() => decodeFrom(utf8('0 {"id":256,"text":""}'), 2))).toMatchObject({
      code: "out-of-range",
      path: ["id"],
      offset: 2,
    });
    expect(failureOf(() => decodeFrom(utf8(TEXT), -1)).path).toEqual(["offset"]);
  });

  it("call a value truncated if more bytes could mend it", () => {
    const codeOf = (text) => failureOf(() => values.decodeFrom(utf8(text), 0)).code;
    for (const text of ["", " ", "[1,", '{"a":"}', '"a\\', "tr", "-", "1e"])
      expect(codeOf(text), text).toBe("truncated");
    for (const text of ["]", "x", "[1,]", "no", "01"]) expect(codeOf(text), text).toBe("malformed");
  });

  it("check a value as stringify does, and convert nothing", () => {
    const { validate, version } = notes["~standard"];
    expect([is(note), cast(note) === note, validate(note).value === note, version]).toEqual([
      true,
      true,
      true,
      1,
    ]);
    const wrong = JSON.parse(TEXT);
    expect(is(wrong)).toBe(false);
    expect(failureOf(() => cast(wrong))).toMatchObject({ code: "wrong-type", path: ["at"] });
    expect(validate(wrong)).toEqual({
      issues: [{ message: expect.stringMatching(/^expected Date.*Z"$/), path: ["at"] }],
    });
    expect(values.is([NaN])).toBe(false);
  });
});

describe("members of any type", () => {
  it("are written and read whole", () => {
    const text = '[{"a":1},{"b":[2]},{"c":{"d":null}}]';
    expect(loose.stringify(loose.parse(text))).toBe(text);
    expect(replies.stringify({ event: "a", data: [{ b: 1 }] })).toBe('{"event":"a","data":[{"b":1}]}');
  });

  it("hold nothing that JSON garbles", () => {
    const reply = { result: { ids: new Set() }, error: undefined };
    expect(failureOf(() => replies.stringify(reply))).toMatchObject({
      code: "wrong-type",
      path: ["result", "ids"],
    });
  });
});

it("writes what it has read, though a key that may be undefined is missing", () => {
  expect(replies.stringify(replies.parse('{"result":1}'))).toBe('{"result":1}');
});

describe("a stream of JSON Lines", () => {
  /** The values, and then the error if there is one. */
  async function collect(chunks, options, codec = values) {
    const read = [];
    try {
      for await (const value of codec.decodeStream(chunks, options)) read.push(value);
    } catch (error) {
      if (error.name !== "VariadicError") throw error;
      read.push(`${error.code} at ${[error.offset, ...error.path]}`);
    }
    return read;
  }

  /** Each chunk overwrites the one before, as a source may. */
  function* chunksOf(bytes, sizes) {
    const memory = new Uint8Array(Math.max(...sizes));
    for (let at = 0, turn = 0; at < bytes.length; turn++) {
      const chunk = bytes.subarray(at, (at += sizes[turn % sizes.length]));
      memory.fill(0x0a).set(chunk);
      yield memory.subarray(0, chunk.length);
    }
  }

  it.each(
    [
      ["", []],
      ['1\n"é😀"\r\n[null]\n', [1, "é😀", [null]]],
      ["\n\r\n \t\n1\n\n\r\n null \n\n ", [1, null]],
      ["1\n23", [1, 23]],
      ["1\r\n[2]\r", [1, [2]]],
      ['1\n{"a":', [1, "truncated at 2"]],
      ["1\n[2]]", [1, "malformed at 2"]],
      ["1\n\n[2,\n3]\n", [1, "malformed at 3"]],
      ["1\r2\n", ["malformed at 0"]],
      ["\ufeff1\n", ["malformed at 0"]],
      ["1234\n1234\r\n1234", [1234, 1234, 1234], { maxSize: 4 }],
      ["1234\n12345\n1\n", [1234, "too-large at 5"], { maxSize: 4 }],
      ["1234\n12345", [1234, "too-large at 5"], { maxSize: 4 }],
    ].map(([text, expected, options]) => ({ text, expected, options })),
  )("$text, in chunks of any size", async ({ text, expected, options }) => {
    for (let size = 1; size <= text.length + 5; size++)
      expect(await collect(chunksOf(utf8(text), [size, 0]), options), `size ${size}`).toEqual(expected);
  });

  it("gives random values back, however they are cut", () => {
    const lines = fc.array(
      fc.tuple(fc.jsonValue({ stringUnit: "binary" }), fc.constantFrom("\n", "\r\n", "\n\n")),
    );
    const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
    const property = fc.asyncProperty(lines, sizes, async (lines, sizes) => {
      const texts = lines.map(([value, end]) => JSON.stringify(value) + end);
      expect(await collect(chunksOf(utf8(texts.join("")), sizes))).toEqual(
        texts.map((text) => JSON.parse(text)),
      );
    });
    return fc.assert(property, { seed: SEED, numRuns: 200 });
  });

  it("checks each line, and says where the one that failed starts", async () => {
    const input = utf8(`${TEXT}\r\n{"id":256,"text":""}\n${TEXT}\n`);
    expect(await collect(chunksOf(input, [7]), {}, notes)).toEqual([note, `out-of-range at ${SIZE + 2},id`]);
    expect(await collect([utf8("1\n"), Uint8Array.of(0x22, 0xff, 0x22, 0x0a)])).toEqual([
      1,
      "malformed at 2",
    ]);
  });

  it("reads a line of many chunks", async () => {
    const long = "é".repeat(500_000);
    expect(await collect(chunksOf(utf8(`"${long}"\n1`), [1460]))).toEqual([long, 1]);
  });

  it("refuses a line with no end as soon as it is too large, and releases the source", async () => {
    let [pulled, isReleased] = [0, false];
    function* endless() {
      try {
        for (; ; pulled++) yield utf8("1234567890");
      } finally {
        isReleased = true;
      }
    }
    expect(await collect(endless(), { maxSize: 100 })).toEqual(["too-large at 0"]);
    expect({ pulled, isReleased }).toEqual({ pulled: 10, isReleased: true });
  });

  it("takes Node's streams and the web's, and gives a line as soon as it ends", async () => {
    const chunks = () => [utf8("1\n2"), utf8("3")];
    expect(await collect(Readable.from(chunks()))).toEqual([1, 23]);
    expect(await collect(Readable.toWeb(Readable.from(chunks())))).toEqual([1, 23]);
    const open = new Readable({ read() {} });
    open.push("1\n");
    for await (const value of values.decodeStream(open)) if (value === 1) break;
    expect(open.destroyed).toBe(true);
  });
});

describe("a codec parameter", () => {
  const WORLD = `
    const lie = <T,>(value: unknown) => value as T;
    const save = <T,>(value: T, format = json.codec<T>()) => format.stringify(value);
    const load = <T,>(text: string, format?: Codec<T, typeof json>) => format!.parse(text);
    const copy = <T,>(value: T, format = json.codec<T>()) => load<T>(save(value));
    const loadAll = <T,>(text: string, format = json.codec<T[]>()) => format.parse(text);
    const size = <T,>(value: T, format: Codec<T>) => format.encode(value).length;
    class Store<T> {
      constructor(public value: T, private readonly format = json.codec<T>()) {}
      load(text: string) { return (this.value = load<T>(text)); }
    }
    class Dates extends Store<Date[]> {}
    interface Events { move: [id: u8, to?: { x: number }] }
    const argsOf = <K extends keyof Events>(name: K, text: string, args = json.codec<Events[K]>()) => args.parse(text);
  `;
  const FILLED = [
    ["save({ a: [1] })", '{"a":[1]}'],
    ["save(lie<{ data: unknown; meta: {} }>({ data: [1], meta: { a: 1 } }))", '{"data":[1],"meta":{"a":1}}'],
    ["copy({ at: new Date(0) })", { at: new Date(0) }],
    ["{ const at: Date = load('\"1970-01-01T00:00:00.000Z\"'); return at; }", new Date(0)],
    ["loadAll<u8 | undefined>('[1,null]')", [1, undefined]],
    ["new Dates([]).load('[\"1970-01-01T00:00:00.000Z\"]')", [new Date(0)]],
    [
      "{ const store: Store<{ a?: u8; b: unknown }> = new Store({ b: 1 }); return store.load('{\"a\":null}'); }",
      { a: undefined },
    ],
    ["new Store(1).load('2')", 2],
    ["argsOf('move', '[1,null]')", [1, undefined]],
    ["size(['é'], json.codec<string[]>())", 6],
    ["json.codec<{ a: u8 }>() === json.codec<{ a: u8 }>()", true],
  ];
  const THROWN = [
    ["save({ a: NaN })", { code: "out-of-range", path: ["a"] }],
    ["load<{ a: u8 }>('{\"a\":256}')", { code: "out-of-range", path: ["a"] }],
    ["argsOf('move', '[1,{}]')", { code: "wrong-type", path: [1, "x"] }],
    ["(save as any)(1)", { code: "not-transformed", message: expect.stringContaining("codec<T>()") }],
    ["load('1', codec<number>() as never)", { code: "wrong-type", path: ["format"] }],
  ];
  const REFUSED = [
    ["save(1n)", "unpackable-type"],
    ["save(lie<any>(1))", "untyped-value"],
    ["load('1')", "untyped-value"],
    ["load<Date | string>('1')", "unpackable-type"],
    ["<T,>(value: T) => save(value)", "unresolved-type"],
    ["<T,>(value: T, format = codec<T>()) => save(value)", "unresolved-type"],
    ["json.codec()", "missing-type-argument"],
  ];
  const cases = compileCases(WORLD, [...FILLED, ...THROWN, ...REFUSED]);

  it.each(FILLED)("%s", (code, result) => expect(cases.run(code)).toStrictEqual(result));
  it.each(THROWN)("%s throws", (code, failure) =>
    expect(failureOf(() => cases.run(code))).toMatchObject(failure),
  );
  it.each(REFUSED)("%s is refused", (code, name) => expect(cases.errorsOf(code)).toMatchObject([{ name }]));
  it("is asked for in its own format", () =>
    expect(cases.errorsOf("<T,>(value: T) => save(value)")[0].message).toContain("= json.codec<T>()"));
});
