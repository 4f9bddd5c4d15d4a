// What other libraries write when they are given no options.
import { encode } from "@msgpack/msgpack";
import fc from "fast-check";
import { pack, Packr } from "msgpackr";
import { describe, expect, it } from "vitest";
import { bytes, failureOf } from "../support/bytes.js";
import { compileCases } from "../support/cases.js";
import { run } from "../support/compile.js";
import { randomPacketTypes, SEED } from "../support/random-types.js";

/** Neither writes these as their values: see docs/other-libraries.md. */
const UNWRITTEN = { msgpackr: /Int16Array/, "@msgpack/msgpack": /Int16Array|Set<|Map<|bigint|[ui]64/ };

describe.each([
  ["msgpackr", pack],
  ["@msgpack/msgpack", encode],
])("values that %s writes are read under their own types", (name, write) => {
  const types = randomPacketTypes(240, SEED + 1)
    .filter(({ source }) => !UNWRITTEN[name].test(source))
    .slice(0, 40);
  const { codecs } = run(
    `export const codecs = [${types.map(({ source }) => `codec<[${source}, { note?: ${source} }, u8 | undefined]>()`)}];`,
  );

  it.each(types.map((type, index) => [type.source.slice(0, 80), type, codecs[index]]))(
    "%s",
    (_, { values }, codec) => {
      const property = fc.property(values, fc.option(values, { nil: undefined }), (value, note) => {
        const read = codec.decode(new Uint8Array(write([value, { note }, undefined])));
        expect(read).toStrictEqual([value, note ? { note } : {}, undefined]);
      });
      fc.assert(property, { seed: SEED, numRuns: 25 });
    },
  );
});

const reading = (rows) =>
  compileCases(
    "",
    rows.map(([type]) => [`codec<${type}>()`]),
  );

describe("is read", () => {
  // The bytes that are written out are those of Python's msgpack 1.0.3.
  const ROWS = [
    ["{ note?: string }", pack({ note: undefined }), {}],
    ["(string | null | undefined)[]", pack([null, undefined]), [null, undefined]],
    ["string | null", pack(undefined), null],
    ["{ hp: u8 }", pack({ unknown: undefined, hp: 1 }), { hp: 1 }],
    ["Date", bytes("d7ff 1d6f280069a7bdbf"), new Date("2026-03-04T05:06:07.123Z")],
    ["Date", bytes("c70cff 3b9ac9ff ffffffffffffffff"), new Date(-1)],
    ["{ hp: u8 }", bytes("81 a26870 01"), { hp: 1 }],
    ["{ hp?: u8 }", bytes("81 c4026870 01"), { hp: 1 }],
    ["{ hp?: u8 }", bytes("81 c401ff 01"), {}],
    ["Record<string, u8>", bytes("81 c4026870 01"), { hp: 1 }],
    ['{ kind: "a"; n: u8 } | { kind: "b" }', bytes("81 c4046b696e64 a162"), { kind: "b" }],
    ["Map<u8, string>", bytes("81 01 a161"), new Map([[1, "a"]])],
  ];
  const cases = reading(ROWS);
  it.each(ROWS)("%s from %o", (type, input, value) => {
    const codec = cases.run(`codec<${type}>()`);
    expect(codec.decode(input)).toStrictEqual(value);
    for (let size = 0; size < input.length; size++)
      expect(failureOf(() => codec.decode(input.subarray(0, size))).code).toBe("truncated");
  });
});

describe("is refused, with the cause", () => {
  const ROWS = [
    ["Float32Array", encode(Float32Array.of(1.5)), /typed array; read a Uint8Array/],
    ["f32[] | null", pack(Float32Array.of(1.5)), /typed array; read a Uint8Array/],
    ["{ a: u8 }", new Packr().pack({ a: 1 }), /useRecords: false/],
    ["{ note: string }", pack({ note: undefined }), /expected string, got nil at \["note"\]/],
  ];
  const cases = reading(ROWS);
  it.each(ROWS)("%s", (type, input, message) =>
    expect(failureOf(() => cases.run(`codec<${type}>()`).decode(input))).toMatchObject({
      code: "wrong-type",
      message: expect.stringMatching(message),
    }),
  );
});
