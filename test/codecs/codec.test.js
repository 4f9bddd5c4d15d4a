import { decode, encode } from "@msgpack/msgpack";
import { describe, expect, it } from "vitest";
import { bytes, digits, failureOf, hex } from "../support/bytes.js";
import { compileCases } from "../support/cases.js";
import { run } from "../support/compile.js";

const main = run(`
  import type { StandardSchemaV1 } from "@standard-schema/spec";
  const wire = layout({ endian: "big", length: "u8" }), framed = layout({ endian: "little", frame: "u16" });
  interface Point { x: u8; y: i16 }
  export const hp = codec<{ hp: u8 }>(), text = codec<string | null>(), list = codec<u16[]>();
  export const move = codec<[id: u8, note?: string]>(), either = codec<[1, u8] | [2, string]>();
  export const point = wire.codec<Point>(), rawList = wire.codec<u16[]>(), rest = wire.codec<[id: u8, ...u16[]]>();
  export const tagged = wire.codec<Tagged<[1, string] | [2, Framed<Point, "u8">], u8>>(), inFrame = framed.codec<u16>();
  export const packed = [pack(u8(1), "a"), wire.pack(u8(1), u16(2))];
  export const same = [codec<{ hp: u8 }>() === hp, (codec<{ hp: u8 }>)() === hp, codec<{ hp: u16 }>() === hp];
  const shifted = (by: number) => layout({ endian: "big", custom: { shift: {
    write: (value: number) => Uint8Array.of(value + by),
    read: (input: Uint8Array, at: number) => [input[at] - by, at + 1] as const,
  } } });
  const [one, two] = [shifted(1), shifted(2)];
  export const customs = [one, two, one].map((each) => each.codec<Custom<number, "shift">>());
  const schema: StandardSchemaV1<{ hp: u8 }> = hp;
  export const inferred: StandardSchemaV1.InferOutput<typeof hp> = { hp: 1 }, standard = schema["~standard"];
`);

describe.each([
  ["hp", { hp: 1 }, "81 a26870 cc01"],
  ["text", null, "c0"],
  ["text", "a", "a161"],
  ["list", [1], "91 cd0001"],
  ["move", [1, "a"], "92 cc01 a161"],
  ["move", [1], "91 cc01"],
  ["either", [2, "a"], "92 02 a161"],
  ["point", { x: 1, y: -2 }, "01 fffe"],
  ["rawList", [1], "01 0001"],
  ["rest", [1, 2], "01 0002"],
  ["tagged", [2, { x: 1, y: 2 }], "02 03 010002"],
  ["inFrame", 1, "0200 0100"],
])("%s of %j", (name, value, expected) => {
  const { encode: write, encodeInto, decode: read, decodeFrom, is, cast } = main[name];
  const size = bytes(expected).length;

  it("is one value", () => {
    expect(hex(write(value))).toBe(digits(expected));
    expect(read(bytes(expected))).toEqual(value);
    expect([is(value), cast(value), is(Symbol())]).toEqual([true, value, false]);
  });

  it("goes in and out at an offset", () => {
    const target = new Uint8Array(2 + size);
    expect(encodeInto(target, 2, value)).toBe(2 + size);
    expect(hex(target)).toBe(`0000${digits(expected)}`);
    expect(decodeFrom(target, 2)).toEqual([value, 2 + size]);
  });
});

it("a tuple has the bytes of pack", () => {
  expect([main.move.encode([1, "a"]), main.rest.encode([1, 2])].map(hex)).toEqual(main.packed.map(hex));
});

it("exchanges a bare map with another library", () => {
  expect(main.hp.decode(encode({ hp: 1 }))).toEqual({ hp: 1 });
  expect(decode(main.hp.encode({ hp: 1 }))).toEqual({ hp: 1 });
});

it("errors have the path from the value", () => {
  expect(failureOf(() => main.hp.encode({ hp: 256 }))).toMatchObject({ code: "out-of-range", path: ["hp"] });
  expect(failureOf(() => main.move.encode([256]))).toMatchObject({ code: "out-of-range", path: ["id"] });
  expect(failureOf(() => main.move.encode(null))).toMatchObject({ code: "wrong-type", path: [] });
  expect(failureOf(() => main.point.encode({ x: 1, y: 0.5 }))).toMatchObject({ path: ["y"] });
  expect(failureOf(() => main.point.encode(null))).toMatchObject({ code: "wrong-type", path: [] });
  expect(failureOf(() => main.point.decode(bytes("01ff")))).toMatchObject({
    code: "truncated",
    path: ["y"],
    offset: 1,
  });
  expect(failureOf(() => main.text.decode(bytes("c0c0")))).toMatchObject({ code: "malformed", offset: 1 });
});

it("equal types share one codec in a file", () => expect(main.same).toEqual([true, true, false]));

it("each layout's codec has that layout's functions", () => {
  expect(main.customs.map((each) => hex(each.encode(1)))).toEqual(["02", "03", "02"]);
  expect(main.customs[1].decode(bytes("03"))).toBe(1);
  expect(main.customs[0]).toBe(main.customs[2]);
});

it("is a Standard Schema", () => {
  expect(main.standard).toMatchObject({ version: 1, vendor: "typed-variadics" });
  expect(main.standard.validate({ hp: 1 })).toEqual({ value: { hp: 1 } });
  expect(main.standard.validate({ hp: -1 })).toEqual({
    issues: [{ message: "expected u8, got -1", path: ["hp"] }],
  });
});

describe("the build refuses", () => {
  const CASES = [
    ["codec()", "missing-type-argument", "codec<User>()"],
    ["codec<{ body: unknown }>()", "untyped-value", "T.body has type unknown"],
    ['layout({ endian: "big" }).codec<number>()', "ambiguous-layout", "number"],
    ["<T,>() => codec<T>()", "unresolved-type", "Add a codec parameter, such as valueCodec = codec<T>()"],
    ["<T extends unknown[]>(input: Uint8Array) => unpack<T>(input)", "unresolved-type", "codec<T>()"],
  ];
  const cases = compileCases("", CASES);
  it.each(CASES)("%s", (code, name, message) =>
    expect(cases.errorsOf(code)).toMatchObject([{ name, message: expect.stringContaining(message) }]),
  );
});
