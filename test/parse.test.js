import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { failureOf } from "./support/bytes.js";
import { run } from "./support/compile.js";
import { SEED } from "./support/random-types.js";

// [type, field, value]
const READ = [
  ["i32", " -12 ", -12],
  ["i32", "+007", 7],
  ["i32", "12.0", 12],
  ["i32", "12.00", 12],
  ["i32", "-0", 0],
  ["i32", '" 12"', 12],
  ["i32", "12\u00a0", 12],
  ["f64", "1.5E+3", 1500],
  ["f64", ".5", 0.5],
  ["f64", "0.0e5", 0],
  ["number", "9007199254740992", 2 ** 53],
  ["f32", "0.1", 0.1],
  ["u64", "18446744073709551615", 2n ** 64n - 1n],
  ["Color", "1", 1],
  ["boolean", "TRUE", true],
  ["boolean", " False ", false],
  ["boolean", "1", true],
  ["boolean", "0", false],
  ["string", " a ", " a "],
  ["string", "", ""],
  ["string", '5" disk', '5" disk'],
  ["string", '"a;""b""\r\nc"', 'a;"b"\r\nc'],
  ["string", ' "a;b" ', "a;b"],
  ["string | undefined", "", undefined],
  ["string | undefined", '""', undefined],
  ["string | undefined", " ", " "],
  ["u8 | undefined", " ", undefined],
  ["u8 | null", "", null],
  ['"a" | "b"', "b", "b"],
  ["Date", "2024-02-29", new Date("2024-02-29T00:00:00Z")],
  ["Date", "0099-01-01", new Date("0099-01-01T00:00:00Z")],
  ["Date", "2026-03-04 10:30Z", new Date("2026-03-04T10:30:00Z")],
  ["Date", "2026-03-04T10:30:05.25-0130", new Date("2026-03-04T12:00:05.250Z")],
  ["Date", "2026-03-04T10:30:05.1230000+01", new Date("2026-03-04T09:30:05.123Z")],
  ["Date", "2026-03-04 10:30:05.123999+00", new Date("2026-03-04T10:30:05.123Z")],
  ["Date", "1969-12-31T23:59:59.999999999Z", new Date(-1)],
];

// [type, field, part of the cause, the code if it is not wrong-type]
const REFUSED = [
  ["i32", "12abc", "not a plain decimal number"],
  ["i32", "", "empty"],
  ["f64", " ", "empty"],
  ["f64", "1,5", "decimal comma"],
  ["f64", "1,234.5", "thousands separator"],
  ["i32", "1.000", "thousands separator"],
  ["i32", "1 000", "digit groups"],
  ["i32", "1.5", "fraction"],
  ["u64", "1.23457E+11", "exponent"],
  ["f64", "0x10", "not a plain"],
  ["f64", "NaN", "not a plain"],
  ["f64", "Infinity", "not a plain"],
  ["f64", "(5)", "not a plain"],
  ["f64", "5%", "not a plain"],
  ["f64", "\u22125", "not a plain"],
  ["i32", "2147483648", "range of i32", "out-of-range"],
  ["u64", "-1", "range of u64", "out-of-range"],
  ["f32", "1e39", "range", "out-of-range"],
  ["f64", "1e999", "range", "out-of-range"],
  ["f64", "1e-999", "range", "out-of-range"],
  ["number", "9007199254740993", "range", "out-of-range"],
  ["boolean", "yes", "true, false, 1 or 0"],
  ["Color", "2", "0 | 1"],
  ['"a" | "b"', "A", '"a" | "b"'],
  ["Date", "03/04/2026", "not an ISO date"],
  ["Date", "46085", "not an ISO date"],
  ["Date", "2026-02-30", "no such day"],
  ["Date", "2026-03-04T25:00Z", "no such day"],
  ["Date", "2026-03-04T10:30", "no zone"],
  ["string", '"a', "not closed"],
  ["string", '"a"b', "follows a closing quote"],
  ["string", "a\nb", "one line at a time"],
  ["string", "a\0", "UTF-16"],
  ["string", "caf\ufffd", "wrong encoding"],
];

const types = [...new Set([...READ, ...REFUSED].map(([type]) => type))];
const main = run(`
  enum Color { Red, Blue }
  export const second = { ${types.map((type) => `${JSON.stringify(type)}: (field: string) => parse<[u8, ${type}]>("1;" + field, ";")[1]`).join(",\n")} };
  export const row = parse<[name: string, score: i32, alive: boolean, ratio?: f32]>, texts = parse<string[]>, ends = parse<[u8, ...string[], boolean]>;
`);

describe("a field", () => {
  it.each(READ)("%s from %j", (type, field, value) => {
    expect(main.second[type](field)).toStrictEqual(value);
  });

  it.each(REFUSED)("%s is refused for %j", (...[type, field, cause, code = "wrong-type"]) => {
    expect(failureOf(() => main.second[type](field))).toEqual({
      code,
      path: [1],
      offset: 2,
      message: expect.stringContaining(cause),
    });
  });
});

describe("a line", () => {
  it.each([
    ["Zoë\t12\ttrue\t0.5", "\t"],
    ["\ufeffZoë\t12\tTRUE\t0.5\r\n", "\t"],
    ['\ufeff"Zoë","12","1","0.50"\r', ","],
    ["Zoë; 12 ; True; 5e-1\n", ";"],
    ['"Zoë" 12 true .5', " "],
    ["Zoë::12::1::0.5", "::"],
  ])("%j gives the same row", (line, separator) => {
    expect(main.row(line, separator)).toEqual(["Zoë", 12, true, 0.5]);
  });

  it("may leave out or leave empty an optional field", () => {
    expect([main.row("a,1,0", ","), main.row("a,1,0,\r\n", ",")]).toStrictEqual([
      ["a", 1, false],
      ["a", 1, false, undefined],
    ]);
  });

  it("fills a rest element", () => {
    expect([main.ends("1,a,b,0", ","), main.ends("1,1", ","), main.texts("\r\n", ",")]).toEqual([
      [1, "a", "b", false],
      [1, true],
      [],
    ]);
  });

  it.each([
    ["a;1;true", 'has ";" and no ","', "score"],
    ["", "the line is empty", "score"],
    ["a,1", "fields are missing", "alive"],
    ["a,1,true,0,5", "decimal comma", 4],
    ["a,1,true,0.5,", "ends with a separator", 4],
    ["name,score,alive", 'got "score"', "score"],
  ])("%j is refused with its cause", (line, cause, key) => {
    expect(failureOf(() => main.row(line, ","))).toMatchObject({
      code: "wrong-type",
      path: [key],
      message: expect.stringContaining(cause),
    });
  });

  it("needs text and a usable separator", () => {
    expect(failureOf(() => main.texts(Buffer.from("a"), ",")).path).toEqual(["line"]);
    for (const separator of ["", '"', "\n", undefined])
      expect(failureOf(() => main.texts("a", separator)).path).toEqual(["separator"]);
  });

  it("gives back any texts that were quoted by RFC 4180", () => {
    const field = fc.string({ unit: fc.constantFrom('"', ",", "\t", " ", "\r", "\n", "a", "é", "\ufeff") });
    const property = fc.property(
      fc.array(field, { minLength: 1 }),
      fc.constantFrom(",", "\t", " "),
      fc.constantFrom("", "\r\n"),
      (fields, separator, end) => {
        const line = fields.map((text) => `"${text.replaceAll('"', '""')}"`).join(separator);
        expect(main.texts(line + end, separator)).toEqual(fields);
      },
    );
    fc.assert(property, { seed: SEED, numRuns: 500 });
  });
});
