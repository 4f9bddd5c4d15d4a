import { describe, expect, it } from "vitest";
import { bytes, digits, failureOf, hex } from "../support/bytes.js";
import { compileCodecs } from "../support/codecs.js";

const prelude = `
  enum Op { Get = 1, Put = 9 }
  interface Point { y: i8; x: i8 }
  interface Base { kind: number; id: u8 }
  interface Ping extends Base { late: boolean; kind: 1 }
  interface Pong extends Base { kind: 2 }
  interface Spot extends Readonly<Point> { z: i8 }
  class Entity { id: u8 = 0 }
  class Player extends Entity { hp: i8 = 0 }
  type Deep<T> = { readonly [K in keyof T]: T[K] extends number ? T[K] : Deep<T[K]> };
  interface Nibbles { high: Bits<4>; low: Bits<4> }
  interface Flags { on: Bit; mode: Bits<2> }
  interface Table { head: { rows: u8; flags: u8 }; body: Framed<{ cells: Counted<u16[], "head.rows"> }, "u8"> }
  type List = Tagged<[0] | [1, u8, List], u8>;
  type Box = Framed<{ name: Fixed<string, 1>; kids: Trailing<Box[]> }, "u8", 1>;
  class Money { constructor(readonly cents: number) {} toString() { return "$" + this.cents; } }
  const sum = (bytes: Uint8Array) => Uint8Array.of(bytes.reduce((total, byte) => total + byte, 0));
  const inner = layout({ endian: "big" });
  const custom = {
    seconds: {
      write: (date: Date) => inner.pack(u32(date.getTime() / 1000)),
      read(bytes: Uint8Array, offset: number): [Date, number] {
        const [[seconds], next] = inner.unpackFrom<[seconds: u32]>(bytes, offset);
        return [new Date(seconds * 1000), next];
      },
    },
    money: {
      write: (money: Money) => Uint8Array.of(money.cents),
      read: (bytes: Uint8Array, offset: number): [unknown, number] => [{ cents: bytes[offset] }, offset + 1],
    },
    maybe: {
      write: (value: number | null) => Uint8Array.of(value ?? 0xff),
      read(bytes: Uint8Array, offset: number): [number | null, number] {
        const byte = Buffer.from(bytes).readUint8(offset);
        if (byte === 0xfe) throw new Error("reserved");
        return [byte === 0xff ? null : byte, offset + 1];
      },
    },
    half: { write: () => Uint8Array.of(1), read: (_: Uint8Array, offset: number): [number, number] => [0.5, offset + 1] },
    nothing: { write: () => new Uint8Array(), read: (_: Uint8Array, offset: number): [0, number] => [0, offset] },
  };
`;

const ones = (count) => new Uint8Array(count).fill(1);

// For each layout: values that go both ways, bytes that are only read, values that cannot be written,
// and bytes that cannot be read.
const LAYOUTS = {
  '{ endian: "big", length: "u8", custom, checksums: { sum } }': {
    both: [
      ['Framed<[u8, CString], "i32", 4>', [7, "a"], "00000007 07 6100"],
      ['Framed<u16, "u24">', 1, "000002 0001"],
      ['Framed<Framed<string, "u8">, "u8">', "a", "03 02 0161"],
      ['[Framed<Trailing<string>, "i16">, u8]', ["hé", 1], "0003 68c3a9 01"],
      ['Framed<Trailing<Uint8Array>, "varint">', ones(128), `8001 ${"01".repeat(128)}`],
      ['Framed<Trailing<Uint8Array>, "zigzag">', ones(64), `8001 ${"01".repeat(64)}`],
      ['Framed<[u8, ...i16[]], "u8">', [1, 2, 3], "05 01 0002 0003"],
      ['Framed<[], "u8">', [], "00"],
      ['Framed<i32 | null, "i32">[]', [5, null], "02 00000004 00000005 ffffffff"],
      ['Framed<Prefixed<string | null, "i16">, "i16">', null, "0002 ffff"],
      ['Framed<Prefixed<string, "i16"> | null, "i16">', null, "ffff"],
      ['Prefixed<string, "u8", 1>', "é", "03 c3a9"],
      ['Prefixed<u16[], "u24", -1>', [1, 2], "000001 0001 0002"],
      ['Prefixed<Uint8Array | null, "i32">[]', [null, new Uint8Array()], "02 ffffffff 00000000"],
      ['Prefixed<string | null, "varint", 1>[]', [null, "é"], "02 00 03c3a9"],
      ['Prefixed<u8[] | null, "zigzag">[]', [null, [7]], "02 01 0207"],
      ['Prefixed<Prefixed<string, "u8">, "u8">', "a", "01 61"],
      ['Prefixed<Padded<string, 4>, "u8">', "a", "01 61000000"],
      ['Prefixed<Checksummed<u16[], "sum", 1>, "u8">', [1, 2], "02 0001 0002 03"],
      ['Padded<Prefixed<string, "u8">, 4>', "a", "01 61 0000"],
      ["Padded<CString, 4>[]", ["abc", "abcd"], "02 61626300 6162636400000000"],
      ["[Padded<u8, 4>, u32]", [1, 2], "01000000 00000002"],
      ["Padded<boolean, 64>", true, `01 ${"00".repeat(63)}`],
      [
        "Tagged<[1, string] | [2, i16], u8>[]",
        [
          [2, -2],
          [1, "a"],
        ],
        "02 02fffe 010161",
      ],
      ["Tagged<Ping | Pong, u16>", { kind: 1, id: 5, late: true }, "0001 05 01"],
      ["Tagged<{ op: Op.Get } | { op: Op.Put; value: u8 }, varint>", { op: 9, value: 3 }, "09 03"],
      ['Tagged<["a", u8] | ["bc"], Padded<CString, 2>>', ["bc"], "62630000"],
      ["Tagged<[false] | [true, u8], boolean>[]", [[false], [true, 7]], "02 00 0107"],
      ["Tagged<[1n, u8] | [2n], u64>", [2n], "0000000000000002"],
      ["Tagged<[1 | 2, u8] | [3], u8>", [2, 7], "0207"],
      ["Tagged<[1, 1, u8] | [1, 2] | [2, u16], u8>", [1, 2], "0102"],
      ["Tagged<Tagged<[1, 1, u8] | [1, 2], u16> | [2], u8>", [1, 1, 7], "01 0001 07"],
      ["Tagged<[1, u8], u16> | Tagged<[2], u16>", [2], "0002"],
      ["Tagged<[string, 1, u8] | [string, 2], u8>", ["ab", 1, 7], "026162 01 07"],
      ["Tagged<[u16, 1] | [i16, 2], u8>", [-1, 2], "ffff 02"],
      ["Tagged<{ head: [u8, 1] } | { head: [u8, 2]; more: u8 }, u8>", { head: [7, 2], more: 3 }, "07 02 03"],
      ["Tagged<[1, Bits<4>] | [2, Bits<12>], Bits<4>>", [2, 0xabc], "2abc"],
      ["Tagged<[Bit, 1] | [Bit, 126, u16], Bits<7>>", [true, 126, 300], "fe 012c"],
      ['Tagged<[u8, Framed<[1], "u8">] | [u8, Framed<[2, u8], "u8">], u8>', [7, [2, 3]], "07 02 0203"],
      ['Tagged<Framed<[1] | [2, u8], "u8">, u8>', [2, 3], "02 0203"],
      ["Tagged<[1, u8] | Padded<[2], 4>, u8>", [2], "02000000"],
      ["Tagged<Op, u16>", 9, "0009"],
      ["List", [1, 5, [1, 6, [0]]], "0105 0106 00"],
      ["Box", { name: "a", kids: [{ name: "b", kids: [] }] }, "04 61 02 62"],
      ["Nibbles", { high: 1, low: 2 }, "12"],
      ['[Bit, Bits<3, "signed">, Bits<12>]', [true, -1, 0x234], "f234"],
      ['[Bits<4>, Bits<32>, Bits<32, "signed">, Bits<4>]', [1, 0xfedcba98, -2, 3], "1 fedcba98 fffffffe 3"],
      ["[Flags, Op & Bits<4>, 0 & Bits<1>]", [{ on: true, mode: 1 }, 9, 0], "b2"],
      ["Fixed<Bit[], 8>[]", [[true, false, false, false, false, false, true, true]], "01 83"],
      ["Bits<24>[]", [0x010203], "01 010203"],
      ['[n: u8, tag: u8, items: Counted<i16[], "n">]', [2, 9, [1, -1]], "02 09 0001 ffff"],
      [
        '{ size: Bits<7>; on: Bit; text: Counted<string, "size"> }',
        { size: 2, on: true, text: "é" },
        "05 c3a9",
      ],
      [
        '{ size: u64; data: Counted<Uint8Array, "size"> }',
        { size: 1n, data: ones(1) },
        "0000000000000001 01",
      ],
      [
        '{ w: u8; h: u8; rows: Counted<Counted<u8[], "w">[], "h"> }',
        { w: 1, h: 2, rows: [[7], [8]] },
        "0102 07 08",
      ],
      ["Table", { head: { rows: 1, flags: 0 }, body: { cells: [5] } }, "0100 02 0005"],
      ['[Checksummed<[u8, string], "sum", 1>, u8]', [[1, "a"], 9], "01 0161 63 09"],
      ['Checksummed<Trailing<Uint8Array>, "sum", 1>', ones(3), "010101 03"],
      ['Framed<Checksummed<[u8, Trailing<string>], "sum", 1>, "u8", -2>', [1, "a"], "01 0161 62"],
      ['[Custom<Date, "seconds">, f32[]]', [new Date(1000), [1.5]], "00000001 01 3fc00000"],
      ['Custom<u8 | null, "maybe">[]', [1, null], "02 01 ff"],
      ['Framed<Custom<u8 | null, "maybe">, "i16">', null, "0001 ff"],
      ['Custom<Money, "money">', { cents: 5 }, "05"],
      ["Fixed<CString, 4>", "ab", "61620000"],
      ["Fixed<CString, 4>", "abcd", "61626364"],
      ["Fixed<boolean, 4>", true, "00000001"],
      ["Fixed<boolean, 8>[]", [true, false], "02 0000000000000001 0000000000000000"],
      ["varint<u64>[]", [0n, 300n, 2n ** 64n - 1n], "03 00 ac02 ffffffffffffffffff01"],
      ["varint<i64>", -2n, "feffffffffffffffff01"],
      ["zigzag<i64>[]", [-1n, 1n, -(2n ** 63n)], "03 01 02 ffffffffffffffffff01"],
      ["varint<i32>", -(2 ** 31), "8080808008"],
      ["zigzag<u32>", 2 ** 32 - 1, "feffffff1f"],
      ["Readonly<Point>", { x: 2, y: 1 }, "01 02"],
      ['Readonly<Framed<Point, "u8">>', { x: 2, y: 1 }, "02 01 02"],
      ["Deep<{ at: Spot; id: u8 }>", { id: 4, at: { x: 2, y: 1, z: 3 } }, "01 02 03 04"],
      ["Player", { hp: -1, id: 1 }, "01 ff"],
    ],
    read: [
      ["Fixed<CString, 4>", "6100ffff", "a"],
      ["[Padded<u8, 2>, Padded<CString, 4>]", "01ff 6100ffff", [1, "a"]],
    ],
    unwritable: [
      ['Framed<Trailing<Uint8Array>, "u8", 1>', ones(255), "out-of-range"],
      ['Framed<Trailing<Uint8Array>, "u24", -2>', ones(1), "out-of-range"],
      ['Prefixed<u8[], "u8", -1>', [], "out-of-range"],
      ['Prefixed<string, "i16">', "a".repeat(2 ** 15), "out-of-range"],
      ['Prefixed<string, "i16">', null, "wrong-type"],
      ["Tagged<[1, string] | [2, i16], u8>[]", [[3]], "wrong-type", [0, 0]],
      ["Tagged<[1, string] | [2, i16], u8>[]", [null], "wrong-type", [0]],
      ["Tagged<Ping | Pong, u16>", { kind: 2, id: 256 }, "out-of-range", ["id"]],
      ["Nibbles", { high: 16, low: 0 }, "out-of-range", ["high"]],
      ["Nibbles", { high: 0, low: 0.5 }, "out-of-range", ["low"]],
      ['[Bit, Bits<3, "signed">, Bits<12>]', [true, 4, 0], "out-of-range", [1]],
      ['[Bit, Bits<3, "signed">, Bits<12>]', [1, 0, 0], "wrong-type", [0]],
      ["Fixed<Bit[], 8>[]", [[true]], "out-of-range", [0]],
      ["Table", { head: { rows: 2, flags: 0 }, body: { cells: [5] } }, "out-of-range", ["body", "cells"]],
      ['{ size: u8; text: Counted<string, "size"> }', { size: 1, text: "é" }, "out-of-range", ["text"]],
      ['Checksummed<u8, "sum", 2>', 1, "out-of-range"],
      ['Custom<Date, "seconds">', "today", "wrong-type"],
      ['Custom<Date, "seconds">', new Date(-1000), "out-of-range"],
      ['Custom<0, "nothing">[]', [0], "malformed", [0]],
      ["Fixed<CString, 4>", "a\0b", "malformed"],
      ["Fixed<CString, 4>", "abcde", "out-of-range"],
      ["varint<u64>", -1n, "out-of-range"],
    ],
    // The last two are the path and the offset.
    unreadable: [
      ['Framed<[u8, CString], "i32", 4>', "00000007 07 61", "truncated", [], 4],
      ['Framed<[u8, CString], "i32", 4>', "00000003", "malformed", [], 0],
      ['[Framed<[u8, CString], "u8">, u32]', "02 07 61 00000000", "malformed", [0, 1], 2],
      ['[Framed<u8, "u8">, u32]', "02 07 07 00000000", "malformed", [0], 2],
      ['[Framed<u8, "u8">, u32]', "01 07 0000", "truncated", [1], 2],
      ['Framed<Framed<string, "u8">, "u8">', "02 05 00", "malformed", [], 2],
      ['Prefixed<string, "i16">', "ffff", "malformed", [], 0],
      ['Prefixed<Uint8Array | null, "i32">[]', "01 fffffffe", "malformed", [0], 1],
      ["Tagged<Ping | Pong, u16>", "0003 05", "wrong-type", ["kind"], 0],
      ["Tagged<[string, 1, u8] | [string, 2], u8>", "0161 03", "wrong-type", [1], 2],
      ['Tagged<[u8, Framed<[1], "u8">] | [u8, Framed<[2, u8], "u8">], u8>', "07 00", "malformed", [1, 0], 2],
      ["[Flags, Op & Bits<4>, 0 & Bits<1>]", "b4", "wrong-type", [1], 0],
      ['[Bit, Bits<3, "signed">, Bits<12>]', "f2", "truncated", [2], 0],
      ["[Padded<u8, 4>, u32]", "0100", "truncated", [0], 1],
      ['{ size: Custom<number, "half">; data: Counted<u8[], "size"> }', "01 00", "malformed", ["data"], 1],
      ['{ size: i8; data: Counted<u8[], "size"> }', "ff", "malformed", ["data"], 1],
      ['{ size: u64; data: Counted<Uint8Array, "size"> }', "ffffffffffffffff", "truncated", ["data"], 8],
      ['[Checksummed<[u8, string], "sum", 1>, u8]', "01 0161 64 09", "malformed", [0], 3],
      ['Checksummed<boolean, "sum", 1>', "03 01", "malformed", [], 0],
      ['Checksummed<boolean, "sum", 1>', "03 03", "out-of-range", [], 0],
      ['Framed<Checksummed<Tagged<[1] | [2, u8], u8>, "sum", 1>, "u8">', "02 03 03", "wrong-type", [0], 1],
      ['[u8, Custom<Date, "seconds">]', "07 0000", "truncated", [1], 1],
      ['Framed<[u8, Custom<Date, "seconds">], "u8">', "03 07 0000", "malformed", [1], 2],
      ['Custom<u8 | null, "maybe">[]', "02 01 fe", "malformed", [1], 2],
      ['[u8, Custom<string, "maybe">]', "00 01", "wrong-type", [1], 1],
      ['Trailing<Custom<0, "nothing">[]>', "00", "malformed", [0], 0],
      ["Fixed<boolean, 4>", "01000000", "out-of-range", [], 0],
      ["varint<u64>", "ffffffffffffffffff02", "out-of-range", [], 0],
      ["varint<u64>", "8080808080808080808000", "malformed", [], 0],
      ["zigzag<u32>", "01", "out-of-range", [], 0],
      ["List", "0100".repeat(600), "too-deep", expect.anything(), expect.any(Number)],
    ],
  },
  '{ endian: "little", length: "u24", number: "i16", text: "utf16le" }': {
    both: [
      ["Nibbles", { high: 1, low: 2 }, "21"],
      ['[Bit, Bits<3, "signed">, Bits<12>]', [true, -1, 0x234], "4f23"],
      ["[Bits<4>, Bits<32>, Bits<4>]", [1, 0xfedcba98, 3], "81a9cbed3f"],
      ["number[]", [1, -2], "020000 0100 feff"],
      ["[Op, u8, string]", [9, 1, "a"], "0900 01 020000 6100"],
      ["[1, u8] | [2, number]", [2, 3], "0200 0300"],
      ['Framed<CString, "i16", 2>', "a", "0600 6100 0000"],
      ["Fixed<CString, 6>", "\u0100", "0001 0000 0000"],
      ["Fixed<boolean, 4>", true, "01000000"],
    ],
    read: [["Fixed<CString, 6>", "6100 0000 6200", "a"]],
    unwritable: [["number[]", [2 ** 15], "out-of-range", [0]]],
    unreadable: [["[Op, u8, string]", "0200", "wrong-type", [0], 0]],
  },
};

describe.each(Object.entries(LAYOUTS))("layout(%s)", (via, { both, read, unwritable, unreadable }) => {
  const codecs = compileCodecs(
    [both, read, unwritable, unreadable].flat().map(([type]) => type),
    { prelude, via },
  );

  it.each(both)("writes and reads %s", (type, value, expected) => {
    expect(hex(codecs[type].write(value))).toBe(digits(expected));
    expect(codecs[type].read(bytes(expected))).toStrictEqual(value);
    const target = bytes(expected).fill(0xee);
    expect([codecs[type].into(target, value), hex(target)]).toEqual([target.length, digits(expected)]);
    expect(failureOf(() => codecs[type].into(target.subarray(1), value)).code).toBe("no-room");
  });

  it.each(read)("reads %s from %s", (type, encoding, value) => {
    expect(codecs[type].read(bytes(encoding))).toStrictEqual(value);
  });

  it.each(unwritable)("refuses to write a %s", (...[type, value, code, path = []]) => {
    expect(failureOf(() => codecs[type].write(value))).toMatchObject({ code, path: [0, ...path] });
  });

  it.each(unreadable)("refuses to read %s from %s", (type, encoding, code, path, offset) => {
    expect(failureOf(() => codecs[type].read(bytes(encoding)))).toMatchObject({
      code,
      path: Array.isArray(path) ? [0, ...path] : path,
      offset,
    });
  });
});

describe("MessagePack", () => {
  const PAIRS = [
    ['Framed<[u8, Padded<CString, 4>], "u8", 1>', "[u8, string]", [1, "a"]],
    ["Tagged<[1, string] | [2, i16], u16>", "[1, string] | [2, i16]", [2, 5]],
    ['Prefixed<string | null, "i32">', "string | null", null],
    [
      '{ n: Bits<3>; on: Bit; all: Counted<u8[], "n"> }',
      "{ n: number; on: boolean; all: u8[] }",
      { all: [], n: 5, on: true },
    ],
    ['Checksummed<Custom<Date, "any">, "other", 4>', "Date", new Date(1000)],
    ["[Fixed<boolean, 4>, Fixed<CString, 1>, varint<u64>]", "[boolean, string, u64]", [true, "abc", 1n]],
  ];
  const codecs = compileCodecs(PAIRS.flatMap(([wrapped, plain]) => [wrapped, plain]));

  it.each(PAIRS)("writes and reads %s as %s", (wrapped, plain, value) => {
    const packet = codecs[wrapped].write(value);
    expect(hex(packet)).toBe(hex(codecs[plain].write(value)));
    expect(
      JSON.stringify(codecs[wrapped].read(packet), (_, each) => (typeof each === "bigint" ? "big" : each)),
    ).toBe(JSON.stringify(value, (_, each) => (typeof each === "bigint" ? "big" : each)));
  });
});
