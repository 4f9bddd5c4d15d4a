// The fast reader must be the one that reads expected text, and must give just what `JSON.parse` gives.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { failureOf } from "../support/bytes.js";
import { compile } from "../support/compile.js";

const DATE = '"2024-02-29T23:59:59.999Z"';

/** Each type, with texts that the fast reader takes, and valid texts that it leaves to `JSON.parse`. */
const CASES = [
  [
    "{ id: u8; name: string; on: boolean; none: null }",
    ['{"id":7,"name":"a","on":true,"none":null}', '{"id":-0,"name":"\\"\\u00e9\\\\","on":false,"none":null}'],
    [
      '{"name":"a","id":7,"on":true,"none":null}',
      '{"id":7,"name":"a","on":true,"none":null,"more":[]}',
      '{"id":7, "name":"a","on":true,"none":null}',
      '{"\\u0069d":7,"name":"a","on":true,"none":null}',
      '{"id":"x","id":7,"name":"a","on":true,"none":null}',
    ],
  ],
  [
    "{ a?: number; ab: string; abc?: boolean[] }",
    ['{"ab":""}', '{"abc":[],"ab":"x","a":1}', '{"a":1,"ab":"x","a":2}'],
    ['{"ab":"","__proto__":{"a":1}}'],
  ],
  ["{ a?: 1; b: string | undefined }", ["{}", '{"b":"x"}'], ["{ }"]],
  ["{ b: 1 } & { a: 2 }", ['{"b":1,"a":2}', '{"a":2.0,"b":1e0}'], []],
  [
    '{ __proto__: u8; toString: u8; 2: u8; "\\"\\n\\u2028${": u8 }',
    ['{"__proto__":1,"toString":2,"2":3,"\\"\\n\u2028${":4}'],
    [],
  ],
  ["{ __proto__?: u8 }", [], ['{"__proto__":1}']],
  [
    "Record<string, u8[]>",
    ["{}", '{"b":[1],"1000":[],"a":[2,3],"7":[4],"\\u00e9":[]}'],
    ['{"a":[1],"a":[2]}', '{"__proto__":[1]}', '{"constructor":[]}'],
  ],
  ["[a: string, b?: u8, ...rest: boolean[]]", ['["a"]', '["a",1]', '["a",1,true,false]'], ['["a" ]']],
  ["[a?: u8, b?: u8]", ["[]", "[1]", "[1,2]"], []],
  ["[...u8[], string]", [], ['[1,"a"]']],
  ["(Color | Level | `id-${number}` | true | null)[]", ['["red","rod","",1,10,"id-5",true,null]'], []],
  ["Color[]", ['["red","rod",""]'], ['["r\\u0065d"]']],
  [
    '({ op: 1; a: u8 } | { op: 10 } | { op: "1" | "x" } | { op: true })[]',
    ['[{"op":10},{"op":1,"a":2},{"op":"x"},{"op":true}]'],
    [],
  ],
  [
    '{ id: u8; in: { kind: string }[]; kind: "a" } | { id: u8; in: { kind: string }[]; kind: "b" }',
    ['{"id":1,"in":[],"kind":"b"}'],
    ['{"id":1,"in":[{"kind":"a"}],"kind":"b"}'],
  ],
  ['["add", u8, u8] | ["say", string]', ['["add",1,2]', '["say","hi"]'], []],
  [
    "{ id: u8; result: string } | { id: u8; error: u8 } | string[] | u8[]",
    ['{"id":1,"error":2}', "[1]", '["a"]'],
    [],
  ],
  ["Tree", ['{"value":1,"children":[{"value":2,"children":[]}]}'], []],
  ["{ data: unknown }", ["{}", '{"data":null}', '{"data":"a"}', '{"data":-1.5}'], ['{"data":{"a":1}}']],
];

const wideType = (count) =>
  `{ ${Array.from({ length: count }, (_, at) => `field${at}?: string`).join("; ")} }`;

const { diagnostics, directory, load } = compile(`
  enum Color { Red = "red", Rod = "rod", None = "" }
  enum Level { Low = 1, High = 10 }
  interface Tree { value: number; children: Tree[] }
  type Nest = Nest[];
  type Twin = { next: Twin | null; a: 1 } | { next: Twin | null; b: 1 };
  export const cases = [${CASES.map(([type]) => `json.parse<${type}>`).join(", ")}];
  export const numbers = json.parse<number[]>, strings = json.parse<string[]>, dates = json.parse<Date[]>;
  export const nest = json.parse<Nest>, twin = json.parse<Twin>, point = json.codec<{ x: u8 }>();
  export const converted = json.parse<{ at: Date | "never"; gone?: u8; list: (u8 | undefined)[] }>;
  export const late = json.parse<({ a: { v: u8; kind: "a" } | { v: string; kind: "b" } } | { a: { x: u8 } })[]>;
  export const paused = json.parse<{ paused: u8 }>, refusing = json.parse<{ refusing: u8 }>;
`);
expect(diagnostics).toEqual([]);
const main = load();

/** The fast reader may hand `JSON.parse` a single string, but never all of the text. */
function read(parse, text, input = text) {
  const spy = vi.spyOn(JSON, "parse");
  try {
    return { value: parse(input), isFast: !spy.mock.calls.some(([given]) => given === text) };
  } finally {
    spy.mockRestore();
  }
}

function expectAsJsonParse(parse, text, isFast) {
  const result = read(parse, text);
  // With no test of types, since a value may have its own `constructor`.
  expect(result).toEqual({ value: JSON.parse(text), isFast });
  expect(JSON.stringify(result.value)).toBe(JSON.stringify(JSON.parse(text)));
  expect(Object.keys(result.value)).toEqual(Object.keys(JSON.parse(text)));
  expect(Object.getPrototypeOf(result.value)).toBe(Object.getPrototypeOf(JSON.parse(text)));
}

const expectMalformed = (parse, text) => expect(failureOf(() => parse(text)).code, text).toBe("malformed");
const check = (arbitrary, test, numRuns) =>
  fc.assert(
    fc.property(arbitrary, (value) => void test(value)),
    { seed: 20, numRuns },
  );

describe.each(CASES.map((row, index) => [...row, main.cases[index]]))(
  "%s",
  (_type, expected, others, parse) => {
    it("is read as by JSON.parse, by the fast reader where the text is as expected", () => {
      for (const text of expected) expectAsJsonParse(parse, text, true);
      for (const text of others) expectAsJsonParse(parse, text, false);
    });

    it("is refused when cut short, or with a stray comma or bracket", () => {
      for (const text of [...expected, ...others]) {
        for (let end = 0; end < text.length; end++) expectMalformed(parse, text.slice(0, end));
        const [open, close] = [text[0], text.at(-1)];
        for (const bad of [text + close, `${text.slice(0, -1)},${close}`, `${open},${text.slice(1)}`])
          expectMalformed(parse, bad);
      }
    });
  },
);

it("reads bytes, dates, and null as undefined", () => {
  expect(read(main.point.decode, '{"x":1}', Buffer.from('{"x":1}'))).toEqual({
    value: { x: 1 },
    isFast: true,
  });
  expect(read(main.converted, `{"at":${DATE},"gone":null,"list":[1,null]}`)).toStrictEqual({
    value: { at: new Date(JSON.parse(DATE)), gone: undefined, list: [1, undefined] },
    isFast: true,
  });
  expect(read(main.converted, '{"at":"never","list":[]}')).toStrictEqual({
    value: { at: "never", list: [] },
    isFast: true,
  });
});

describe("numbers", () => {
  const digits = (maxLength) =>
    fc.string({ unit: fc.constantFrom(..."0123456789"), minLength: 1, maxLength, size: "max" });
  const expectNumbers = (texts) => expectAsJsonParse(main.numbers, `[${texts}]`, true);

  it("are exact at the edges", () => {
    expectNumbers(
      `0 -0 -0.0 0e0 -0E-0 1e+2 1E400 -1e400 1e-400 5e-324 0.1 899999999999999.9 900000000000000 9007199254740993
      9007199254740993.0000000001 123456789012345678901234567890 0.0000000000000000000001 0.00000000000000000000001
      1.${"0".repeat(400)}1 ${"9".repeat(400)} 562949953421312.0625 562949953421312.1875 562949953421312.0626`.split(
        /\s+/,
      ),
    );
  });

  it("are rounded as by JSON.parse, also beside the middle of two doubles", () => {
    const decimal = fc.tuple(digits(17), digits(24)).map(([whole, part]) => `${BigInt(whole)}.${part}`);
    // The middle between two neighbours, to 17 to 19 digits.
    const middle = fc
      .tuple(
        fc.bigInt(2n ** 52n, 2n ** 53n),
        fc.bigInt(4n, 60n),
        fc.integer({ min: 17, max: 19 }),
        fc.bigInt(0n, 1n),
      )
      .map(([mantissa, shift, length, nudge]) => {
        const exact = String((2n * mantissa + 1n) * 5n ** shift);
        const decimals = Number(shift) - (exact.length - length);
        const kept = String(BigInt(exact.slice(0, length)) + nudge).padStart(decimals + 1, "0");
        return `${kept.slice(0, -decimals)}.${kept.slice(-decimals)}`;
      });
    const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map(String);
    check(
      fc.array(fc.oneof(decimal, middle, double), { minLength: 100, maxLength: 100 }),
      expectNumbers,
      100,
    );
  });

  it.each("01 -01 00 1. 1.e1 .5 -.5 - +1 1e 1e+ 1e1.5 1.5.5 0x10 1_0 --1 NaN Infinity 1n".split(" "))(
    "%s is malformed",
    (text) => expectMalformed(main.numbers, `[${text}]`),
  );
});

describe("strings", () => {
  it("of any length and code units are as in JSON.parse", () => {
    const unit = fc.constantFrom(...'a"\\/\n\0\x7f]é\u2028', "\ud800", "\udc00");
    check(
      fc.array(fc.string({ unit, maxLength: 16, size: "max" })),
      (texts) => expectAsJsonParse(main.strings, JSON.stringify(texts), true),
      300,
    );
    expectAsJsonParse(main.strings, '["\ud800","\\/"]', true);
  });

  it.each(["\n", "\0", "\x1f", "\\", "\\x41", "\\u12", "\\'", '"'])("with %j are malformed", (bad) => {
    for (const text of [bad, "a".repeat(20) + bad]) expectMalformed(main.strings, `["${text}"]`);
  });

  it("do not keep their input alive", () => {
    const script = `
      const { strings } = require(${JSON.stringify(join(directory, "out/main.js"))});
      const heap = () => (gc(), process.memoryUsage().heapUsed);
      const before = heap();
      const kept = Array.from({ length: 40 }, (_, at) => strings(JSON.stringify(["a".repeat(at), "b".repeat(5e5)]))[0]);
      console.log(heap() - before, kept.length);`;
    const printed = execFileSync(process.execPath, ["--expose-gc", "-e", script], { encoding: "utf8" });
    expect(parseInt(printed)).toBeLessThan(2e6);
  });
});

describe("dates", () => {
  it("of the years 1 to 9999 are exact", () => {
    const range = { min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true };
    const isRead = (value) =>
      expect(read(main.dates, JSON.stringify(value))).toEqual({ value, isFast: true });
    check(fc.array(fc.date(range), { minLength: 20 }), isRead, 100);
  });

  it("are refused unless toJSON gives their text", () => {
    const days = [1900, 2000, 2023, 2024].flatMap((year) =>
      Array.from({ length: 14 }, (_, month) =>
        ["00", "01", "28", "29", "30", "31", "32"].map(
          (day) => `${year}-${String(month).padStart(2, "0")}-${day}`,
        ),
      ).flat(),
    );
    const right = JSON.parse(DATE);
    const texts = [
      ...days.map((day) => `${day}T00:00:00.000Z`),
      ...["24:00:00", "00:60:00", "00:00:60"].map((time) => `2024-01-01T${time}.000Z`),
      ...[...right].flatMap((_, at) =>
        [..."/:9"].map((unit) => right.slice(0, at) + unit + right.slice(at + 1)),
      ),
    ];
    for (const text of texts) {
      const parse = () => main.dates(`["${text}"]`);
      if (new Date(text).toJSON() === text) expect(parse()).toEqual([new Date(text)]);
      else expect(failureOf(parse).path, text).toEqual([0]);
    }
  });
});

describe("limits", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);

  it("the depth is the slow reader's", () => {
    expect(read(main.nest, nested(512)).isFast).toBe(true);
    for (const depth of [513, 100_000])
      expect(failureOf(() => main.nest(nested(depth))).code).toBe("too-deep");
    expect(read(main.nest, "[[]]")).toEqual({ value: [[]], isFast: true });
  });

  it("members that nest are not tried in turn, which would take exponential time", () => {
    expectAsJsonParse(main.twin, `${'{"next":'.repeat(60)}null${',"b":1}'.repeat(60)}`, false);
  });

  it("a discriminant that is missing is not sought in all the rest of the text", () => {
    const text = JSON.stringify(Array(1000).fill({ a: { x: 1 } }));
    const spy = vi.spyOn(String.prototype, "indexOf");
    const { isFast } = read(main.late, text);
    const searched = spy.mock.contexts.filter((_, call) => spy.mock.calls[call][0] === '"kind":');
    spy.mockRestore();
    expect([isFast, searched.length]).toEqual([true, 1000]);
    expect(Math.max(...searched.map(({ length }) => length))).toBeLessThan(300);
  });

  it("the code grows in step with the type, and a huge object gets no fast reader", () => {
    const outputOf = (count) => compile(`export const parse = json.parse<${wideType(count)}>;`).output();
    expect(outputOf(100).length).toBeLessThan(outputOf(25).length * 5);
    expect(outputOf(500)).not.toContain("scanString");
  });
});

describe("after many surprises", () => {
  it("the fast reader pauses, and then comes back", () => {
    for (let count = 0; count < 9; count++) main.paused('{"paused":1,"more":2}');
    const results = Array.from({ length: 70 }, () => read(main.paused, '{"paused":1}'));
    expect(results.map(({ value }) => value)).toEqual(Array(70).fill({ paused: 1 }));
    expect(results.map(({ isFast }) => isFast)).toEqual([...Array(63).fill(false), ...Array(7).fill(true)]);
  });

  it("it does not pause for text that was refused", () => {
    for (let count = 0; count < 20; count++) failureOf(() => main.refusing('{"refusing":256}'));
    expect(read(main.refusing, '{"refusing":1}').isFast).toBe(true);
  });
});
