// Types as other people write them: brands, `unknown` inside a check, mapped widths, and the strictest options.
import { describe, expect, it } from "vitest";
import { digits, failureOf, hex } from "./support/bytes.js";
import { compileCases } from "./support/cases.js";

describe("a brand is ignored", () => {
  const PRELUDE = `declare const brand: unique symbol, tag: unique symbol; declare class Nominal<Name> { private readonly __nominal: Name }
    interface Point { x: u8 } interface Inside { x: u8; readonly __brand: unique symbol } interface Compiler { x: u8; _pointBrand: any }
    interface Keyed { x: u8; [brand]: "Point" } const wire = layout({ endian: "big" }), point: any = { x: 1 };`;
  const TYPES = [
    'Point & { __brand: "Point" }',
    'Point & { readonly _brand?: "Point" }',
    "Point & { readonly __brand: unique symbol }",
    "Point & { __brand: never }",
    'Point & { [tag]: { Point: true } } & { [brand]: "Other" }',
    'Point & { __type__: "Point" } & { __witness__: Point }',
    'Point & { __tag: "Point" }',
    'Point & { _type?: "Point" }',
    'Point & { brand: "Point" }',
    'Point & Nominal<"Point">',
    "Inside",
    "Compiler",
    "Keyed",
  ];
  const uses = (type) =>
    `[pack<[${type}]>(point), wire.pack<[${type}]>(point), is<${type}>(point), unpack<[${type}]>(pack<[Point]>(point))]`;
  const list = 'pack<[u8[] & { _brand: "Ids" }, Date & { $brand: 1 }]>([1] as any, new Date(0) as any)';
  const kept = 'pack<[Point & { __brand: "P" }]>({ x: 1, __brand: "P" })';
  const data =
    '[is<Point & { __typename: "Point" }>(point), is<Point & { brand: string }>(point), is<Point & { _id: string }>(point)]';
  const cases = compileCases(
    PRELUDE,
    [...TYPES.map(uses), list, kept, data].map((code) => [code]),
  );

  it.each(TYPES)("%s", (type) => {
    const [tagged, raw, ...rest] = cases.run(uses(type));
    expect([hex(tagged), hex(raw), ...rest]).toStrictEqual(["9181a178cc01", "01", true, [{ x: 1 }]]);
  });

  it("on built-ins too", () => expect(hex(cases.run(list))).toBe(digits("92 91cc01 d6ff00000000")));

  it("but written if the value really has it", () =>
    expect(hex(cases.run(kept))).toBe(digits("91 82 a75f5f6272616e64 a150 a178 cc01")));

  it("and data with an odd name is no brand", () => expect(cases.run(data)).toEqual([false, false, false]));
});

/** Each row is a type, values that the checker lets it hold, and values that it does not. */
function testChecks(rows, options) {
  const assignments = rows.flatMap(([type, ...lists]) =>
    lists.flat().map((value) => [`{ const value: ${type} = ${value}; return is<${type}>(value); }`]),
  );
  const checks = rows.flatMap(([type, , wrong]) => wrong.map((value) => [`is<${type}>(${value})`]));
  const cases = compileCases("", [...assignments, ...checks], options);
  it.each(rows)("%s", (type, right, wrong) => {
    for (const value of right)
      expect(cases.run(`{ const value: ${type} = ${value}; return is<${type}>(value); }`), value).toBe(true);
    for (const value of wrong) {
      expect(
        cases.errorsOf(`{ const value: ${type} = ${value}; return is<${type}>(value); }`),
        value,
      ).not.toEqual([]);
      expect(cases.run(`is<${type}>(${value})`), value).toBe(false);
    }
  });
}

describe("is agrees with the checker", () => {
  testChecks([
    [
      "{ kind: string; body: unknown }",
      ['{ kind: "a", body: () => 1 }', '{ kind: "a", body: undefined }'],
      ["{ kind: 1, body: 1 }", '{ kind: "a" }'],
    ],
    ["{ body?: any }", ["{}", "{ body: undefined }", "{ body: null }"], ["null"]],
    ["Record<string, unknown>", ["{ a: Symbol() }"], ["1", "null"]],
    ["[string, ...unknown[]]", ['["a", null, 1]'], ["[1]"]],
    ["{ a: object | null }", ["{ a: [] }", "{ a: null }", "{ a: () => 1 }"], ["{ a: 1 }"]],
    ["{ a: {} }", ["{ a: 0 }"], ["{ a: null }"]],
    ["{ a: string | undefined }", ["{ a: undefined }"], ["{}"]],
    ["{ a?: string }", ["{}", "{ a: undefined }"], ["{ a: null }"]],
  ]);

  describe("under exactOptionalPropertyTypes", () => {
    testChecks(
      [
        ["{ a?: string }", ["{}", '{ a: "a" }'], ["{ a: undefined }"]],
        ["{ a?: string | undefined }", ["{}", "{ a: undefined }"], ["{ a: null }"]],
        ["Partial<{ a: u8[] }>[]", ["[{}]"], ["[{ a: undefined }]"]],
        ["{ a?: unknown }", ["{}", "{ a: undefined }"], ["null"]],
        ["{ a: string; b?: never }", ['{ a: "a" }'], ['{ a: "a", b: undefined }']],
        ["[a?: string]", ["[]", '["a"]'], ["[undefined]"]],
      ],
      { exactOptionalPropertyTypes: true },
    );
  });
});

it("cast names what is wrong beside an unknown, and refuses to check nothing", () => {
  const [wrong, empty] = ["cast<{ kind: string; body: unknown }>({ kind: 1, body: 1 })", "cast<unknown>(1)"];
  const cases = compileCases("", [[wrong], [empty]]);
  expect(failureOf(() => cases.run(wrong))).toMatchObject({ code: "wrong-type", path: ["kind"] });
  expect(cases.errorsOf(empty)).toMatchObject([{ name: "untyped-value" }]);
});

it("a recursive Partial that takes a width apart is told to test for primitives first", () => {
  const [width, text, mended] = [
    "pack<[Deep<{ hp: u8 }>]>({})",
    "is<Deep<{ name: CString }>>({})",
    "pack<[Mended<{ hp: u8 }>]>({ hp: 1 })",
  ];
  const cases = compileCases(
    `type Deep<T> = T extends object ? { [Key in keyof T]?: Deep<T[Key]> } : T;
    type Mended<T> = T extends string | number | bigint | boolean ? T : { [Key in keyof T]?: Mended<T[Key]> };`,
    [[width], [text], [mended]],
  );
  for (const code of [width, text])
    expect(cases.errorsOf(code)).toMatchObject([
      { message: expect.stringMatching(/\.(hp|name) is a width.*Test for primitives first/) },
    ]);
  expect(hex(cases.run(mended))).toBe("9181a26870cc01");
});
