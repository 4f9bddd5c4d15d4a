import suite from "msgpack-test-suite" with { type: "json" };
import { describe, expect, it } from "vitest";
import { bytes, digits, failureOf, hex } from "../support/bytes.js";
import { run } from "../support/compile.js";

const INTEGER_WIDTHS = {
  u8: [0, 8],
  i8: [1, 8],
  u16: [0, 16],
  i16: [1, 16],
  u32: [0, 32],
  i32: [1, 32],
  u64: [0, 64],
  i64: [1, 64],
};
const TYPES = [
  ...Object.keys(INTEGER_WIDTHS),
  "f32",
  "f64",
  "number",
  "bigint",
  "null",
  "undefined",
  "boolean",
  "string",
  "Uint8Array",
  "Date",
  "Json",
];

const codecs = run(`
  type Json = number | string | Json[] | { [key: string]: Json };
  ${TYPES.map((type) => `export const of_${type} = { write: (v: ${type}) => pack<[${type}]>(v), read: (b: Uint8Array) => unpack<[${type}]>(b)[0] };`).join("\n")}
`);

function numericTypes({ number, bignum }) {
  const typed = number === undefined ? {} : { number, f64: number };
  if (number !== undefined && Math.fround(number) === number) typed.f32 = number;
  if (bignum === undefined && !Number.isInteger(number)) return typed;
  const big = BigInt(bignum ?? number);
  typed.bigint = big;
  for (const [width, [signed, bits]] of Object.entries(INTEGER_WIDTHS)) {
    if ((signed ? BigInt.asIntN(bits, big) : BigInt.asUintN(bits, big)) === big)
      typed[width] = bits === 64 ? big : number;
  }
  return typed;
}

/** The case's value under every type that fits it. */
function fittingTypes(test) {
  if ("nil" in test) return { null: null, undefined };
  if ("bool" in test) return { boolean: test.bool };
  if ("binary" in test) return { Uint8Array: bytes(test.binary) };
  if ("string" in test) return { string: test.string };
  if ("timestamp" in test)
    return { Date: new Date(test.timestamp[0] * 1000 + Math.floor(test.timestamp[1] / 1e6)) };
  if ("array" in test || "map" in test) return { Json: test.array ?? test.map };
  return numericTypes(test);
}

const all = Object.values(suite).flat();
// No TypeScript type stands for an application's extension.
const extensions = all.filter((test) => "ext" in test);
const applicable = all.filter((test) => !extensions.includes(test));
// These are rounded down when they are read, and so are written back as another time.
const nanoseconds = all.filter((test) => test.timestamp && test.timestamp[1] % 1e6 !== 0);

describe("msgpack-test-suite", () => {
  it("has the cases that the docs count", () => {
    const counts = [all, applicable, extensions, nanoseconds].map(({ length }) => length);
    expect([...counts, applicable.flatMap(({ msgpack }) => msgpack).length]).toEqual([85, 78, 7, 9, 222]);
  });

  it.each(applicable.map((test) => [test.msgpack[0].slice(0, 40), test]))("%s", (_, test) => {
    const listed = test.msgpack.map(digits);
    for (const [type, value] of Object.entries(fittingTypes(test))) {
      const { write, read } = codecs[`of_${type}`];
      for (const encoding of listed)
        expect(read(bytes(`91${encoding}`)), `${encoding} as ${type}`).toStrictEqual(value);
      if (nanoseconds.includes(test)) continue;
      // A width always has its own tag, and the suite does not list every tag for every value.
      const written = hex(write(value)).slice(2);
      const hasOwnTag = /^[uif]\d|bigint/.test(type);
      if (!hasOwnTag || listed.some((encoding) => encoding.startsWith(written.slice(0, 2))))
        expect(listed, type).toContain(written);
    }
  });

  it("refuses the cases that do not apply", () => {
    const codeOf = (encoding) => failureOf(() => codecs.of_Date.read(bytes(`91${encoding}`))).code;
    expect(new Set(extensions.flatMap(({ msgpack }) => msgpack.map(codeOf)))).toEqual(
      new Set(["wrong-type"]),
    );
  });
});
