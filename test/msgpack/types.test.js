import { describe, expect, it } from "vitest";
import { bytes, digits, failureOf, hex } from "../support/bytes.js";
import { compileCodecs } from "../support/codecs.js";

const prelude = `
  enum Color { Red, Blue = 200 } enum Name { A = "a" }
  interface Tree { kids: Tree[] }
  class Plain { x: u8 = 0 }
  type Figure = { kind: "dot"; at: u8 } | { kind: "line"; at: i16 };
  type Id = u16 & { readonly __brand: "Id" };
`;

// [type, value, the bytes of the value, what is read back if that differs]
const WRITTEN = [
  ["u8", 0, "cc00"],
  ["i8", -128, "d080"],
  ["u16", 1, "cd0001"],
  ["i16", -2, "d1fffe"],
  ["u32", 2 ** 32 - 1, "ceffffffff"],
  ["i32", -1, "d2ffffffff"],
  ["f32", 0.1, "ca3dcccccd", Math.fround(0.1)],
  ["f32", -Infinity, "caff800000"],
  ["f64", 1, "cb3ff0000000000000"],
  ["u64", 1n, "cf0000000000000001"],
  ["i64", -1n, "d3ffffffffffffffff"],
  ["varint", 1, "ce00000001"],
  ["zigzag", -1, "d2ffffffff"],
  ["Id", 1, "cd0001"],
  ["number", -0, "cb8000000000000000"],
  ["number", 2 ** 53, "cb4340000000000000"],
  ["number", -(2 ** 40), "d3ffffff0000000000"],
  ["bigint", 1n, "d30000000000000001"],
  ["bigint", 2n ** 63n, "cf8000000000000000"],
  ["Color", 200, "ccc8"],
  ["Color & u16", 0, "cd0000"],
  ["Name", "a", "a161"],
  ["true", true, "c3"],
  ["i16 | 0", 0, "d10000"],
  ["i16 | undefined", 1, "d10001"],
  ["i16 | u32", 1, "01"],
  ["u8 | 300", 300, "cd012c"],
  ["number | bigint", 5n, "d30000000000000005"],
  ["number | bigint", 2 ** 40, "cf0000010000000000"],
  ["u8 | u64", 5n, "cf0000000000000005"],
  ["undefined", undefined, "c0"],
  ["null | undefined", undefined, "c0", null],
  ["string | undefined", undefined, "c0"],
  ["Buffer", Buffer.from([1]), "c40101"],
  ["Uint8Array", Buffer.from([1]), "c40101", Uint8Array.of(1)],
  ["Float32Array", Float32Array.of(1.5), "91 ca3fc00000"],
  ["BigInt64Array", BigInt64Array.of(1n), "91 d30000000000000001"],
  ["readonly u8[]", [1], "91 cc01"],
  ["[u8, string?]", [1], "91 cc01"],
  ["[u8, string?]", [1, undefined], "92 cc01 c0"],
  ["[u8, ...string[], boolean]", [1, "a", "b", true], "94 cc01 a161 a162 c3"],
  ["ReadonlySet<u8>", new Set([2, 1]), "92 cc02 cc01"],
  [
    "Map<i16, boolean>",
    new Map([
      [2, true],
      [1, false],
    ]),
    "82 d10002 c3 d10001 c2",
  ],
  ["{ b: u8; a: u8; B: u8 }", { b: 1, a: 2, B: 3 }, "83 a142cc03 a161cc02 a162cc01"],
  ["{ 10: u8; 9: u8 }", { 9: 1, 10: 2 }, "82 a23130cc02 a139cc01"],
  ['Record<"b" | "a", u8>', { b: 1, a: 2 }, "82 a161cc02 a162cc01"],
  ["{ a: u8 }", { a: 1, secret: 2 }, "81 a161cc01", { a: 1 }],
  ["Plain", { x: 1 }, "81 a178cc01"],
  ["{ a?: u8; b?: u8 | null }", { a: undefined, b: null }, "81 a162c0", { b: null }],
  ["{ toString?: string; a: u8 }", { a: 1 }, "81 a161cc01"],
  ["Record<number, u8>", { 1: 2, x: 3 }, "81 a131cc02", { 1: 2 }],
  ["{ z: u8; [key: string]: u8 }", { a: 1, z: 2 }, "82 a17acc02 a161cc01"],
  ["`id-${number}`", "id-1", "a469642d31"],
  ["Tree", { kids: [{ kids: [] }] }, "81 a46b696473 91 81 a46b696473 90"],
  ["Figure", { kind: "line", at: 1 }, "82 a26174 d10001 a46b696e64 a46c696e65"],
  // The member that keeps the most wins, so nothing of the value is dropped or rounded.
  ["{ a: u8 } | { a: u8; b: u8 }", { a: 1, b: 2 }, "82 a161cc01 a162cc02"],
  ["{ a: u8; b?: u8 } | { a: u8; c?: u8 }", { a: 1, c: 2 }, "82 a161cc01 a163cc02"],
  ["{ a: u8 }[] | { a: u8; b: u8 }[]", [{ a: 1, b: 2 }], "91 82 a161cc01 a162cc02"],
  ["f32[] | f64[]", [0.1], "91 cb3fb999999999999a"],
  ["u8[] | string[]", ["a"], "91 a161"],
  ["[u8] | [i16, u8]", [1, 2], "92 d10001 cc02"],
  ["Date | Uint8Array | Map<u8, u8> | u8[]", new Map(), "80"],
];

// [type, the bytes of a value that we would not write, the value]
const READ = [
  ["i32", "05", 5],
  ["i64", "d0fe", -2n],
  ["f32", "cb3fb999999999999a", 0.1],
  ["f32", "cfffffffffffffffff", 2 ** 64],
  ["u8", "cb4000000000000000", 2],
  ["u8", "cf00000000000000ff", 255],
  ["number", "cf8000000000000000", 2 ** 63],
  ["u64", "ca40000000", 2n],
  ["string", "db0000000161", "a"],
  ["u8[]", "dd0000000101", [1]],
  ["{ a: u8; b: u8 }", "82 a16202 a16101", { a: 1, b: 2 }],
  ["{ a: u8 }", "de0001 d90161 01", { a: 1 }],
  ["{ a: u8 }", "84 a178 92 d40100 81c0c0 c3 c40100 a161 01 9101 cb0000000000000000", { a: 1 }],
  ["{ 1: u8 }", "81 01 02", { 1: 2 }],
  ["Record<number, u8>", "81 01 02", { 1: 2 }],
  ["{ a?: u8 }", "81 a161c0", {}],
  ["{ a: u8 | undefined }", "80", { a: undefined }],
  ["Figure", "82 a46b696e64 a3646f74 a26174 01", { kind: "dot", at: 1 }],
];

// [type, a value that the type does not have, code, path below the argument]
const UNWRITABLE = [
  ["u8", 256, "out-of-range"],
  ["u8", -1, "out-of-range"],
  ["i8", 128, "out-of-range"],
  ["u16", 65536, "out-of-range"],
  ["i16", 1.5, "out-of-range"],
  ["u32", 2 ** 32, "out-of-range"],
  ["i32", NaN, "out-of-range"],
  ["f32", 3.5e38, "out-of-range"],
  ["u64", -1n, "out-of-range"],
  ["i64", 2n ** 63n, "out-of-range"],
  ["bigint", 2n ** 64n, "out-of-range"],
  ["i16 | u32", -40000, "out-of-range"],
  ["u8", "1", "wrong-type"],
  ["u8", 1n, "wrong-type"],
  ["f64", undefined, "wrong-type"],
  ["u64", 1, "wrong-type"],
  ["boolean", 0, "wrong-type"],
  ["string", Symbol("a"), "wrong-type"],
  ["string", Object.create(null), "wrong-type"],
  ["Color", 1, "wrong-type"],
  ["`id-${number}`", "id-x", "wrong-type"],
  ["Uint8Array", [1], "wrong-type"],
  ["Float32Array", new Float64Array(), "wrong-type"],
  ["Date", new Date(NaN), "malformed"],
  ["{ a: u8 }", null, "wrong-type"],
  ["{ a: u8 }", {}, "wrong-type", ["a"]],
  ["Record<number, u8>", new Map(), "wrong-type"],
  ["{ a?: u8 }", new Date(), "wrong-type"],
  ["[u8, string?]", [1, "a", 2], "wrong-type"],
  ["u8[]", new Array(1), "wrong-type", [0]],
  ["Tree", { kids: [{ kids: [] }, { kids: 1 }] }, "wrong-type", ["kids", 1, "kids"]],
  ["Map<i16, boolean>", new Map([[7, 0]]), "wrong-type", [7]],
  ["ReadonlySet<u8>", new Set([1, 300]), "out-of-range", [1]],
  ["Figure", { kind: "arc" }, "wrong-type", ["kind"]],
  ["Figure", { kind: "dot", at: -1 }, "out-of-range", ["at"]],
  ["u8[] | string[]", [true], "wrong-type", [0]],
  ["string | undefined", null, "wrong-type"],
];

// [type, bytes of a value, code, path below the argument, offset in the packet]
const UNREADABLE = [
  ["u8", "cd0100", "out-of-range"],
  ["u32", "ff", "out-of-range"],
  ["i32", "ce80000000", "out-of-range"],
  ["i16", "ca3fc00000", "out-of-range"],
  ["u64", "d3ffffffffffffffff", "out-of-range"],
  ["i64", "cf8000000000000000", "out-of-range"],
  ["bigint", "ca3fc00000", "out-of-range"],
  ["bigint", "cb43f0000000000000", "out-of-range"],
  ["f32", "cb7fefffffffffffff", "out-of-range"],
  ["i16 | u32", "d280000000", "out-of-range"],
  ["u8 | u64", "ff", "out-of-range"],
  ["u8", "a0", "wrong-type"],
  ["string", "c400", "wrong-type"],
  ["boolean", "01", "wrong-type"],
  ["true", "c2", "wrong-type"],
  ["Color", "01", "wrong-type"],
  ["u8", "c1", "malformed"],
  ["Date", "d5ff0000", "malformed"],
  ["Date", "d7ff ffffffff00000000", "malformed"],
  ["Date", "c70cff 00000000 7fffffffffffffff", "malformed"],
  ["[u8, string?]", "93", "wrong-type"],
  ["string", "a561", "truncated"],
  ["u8[]", "92 01 a0", "wrong-type", [1], 3],
  ["{ a: u8; b: u8 }", "81 a16101", "wrong-type", ["b"]],
  ["{ a: u8 }", "82 a16101 a16102", "malformed", ["a"], 5],
  ["Record<number, u8>", "82 0101 a13102", "malformed", ["1"], 4],
  ["Map<i16, boolean>", "82 01c3 01c2", "malformed", [1], 4],
  ["ReadonlySet<u8>", "92 01 01", "malformed", [1], 3],
  ["Figure", "81 a46b696e64 a178", "wrong-type", ["kind"]],
  ["u8[] | string[]", "92 a161 01", "wrong-type", [1], 4],
  ["[u8] | [i16, u8]", "90", "wrong-type"],
  ["string | undefined", "01", "wrong-type"],
];

const codecs = compileCodecs(
  [WRITTEN, READ, UNWRITABLE, UNREADABLE].flat().map(([type]) => type),
  { prelude },
);

describe("MessagePack", () => {
  it.each(WRITTEN)("writes %s %o as %s", (type, value, expected, ...readBack) => {
    const packet = codecs[type].write(value);
    expect(hex(packet)).toBe(digits(`91 ${expected}`));
    expect(codecs[type].read(packet)).toStrictEqual(readBack.length > 0 ? readBack[0] : value);
  });

  it.each(READ)("reads %s from %s", (type, encoding, value) => {
    expect(codecs[type].read(bytes(`91 ${encoding}`))).toStrictEqual(value);
  });

  it.each(UNWRITABLE)("refuses to write %s %o as %s", (...[type, value, code, path = []]) => {
    expect(failureOf(() => codecs[type].write(value))).toMatchObject({
      code,
      path: [0, ...path],
      offset: undefined,
    });
  });

  it.each(UNREADABLE)(
    "refuses to read %s from %s as %s",
    (...[type, encoding, code, path = [], offset = 1]) => {
      expect(failureOf(() => codecs[type].read(bytes(`91 ${encoding}`)))).toMatchObject({
        code,
        path: [0, ...path],
        offset,
      });
    },
  );
});
