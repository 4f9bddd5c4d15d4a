import { describe, expect, it } from "vitest";
import { bytes, digits, failureOf, hex } from "../support/bytes.js";
import { compileCodecs } from "../support/codecs.js";

const prelude = `
  enum Color { Red, Blue = 200 }
  interface Point { y: i8; x: i8; 0: u8 }
  type Named = { name: CString; at: Point };
  class Item { count: u8 = 0; constructor(public id: u16) {} }
  interface Tree { id: u8; kids: Tree[] }
  interface Tail { id: u8; rest: Trailing<string> }
`;

// For each layout: values that go both ways, values that cannot be written, and bytes that cannot be read.
const LAYOUTS = {
  '{ endian: "little", length: "u16" }': {
    both: [
      ["boolean", true, "01"],
      ["string", "hé", "0300 68c3a9"],
      ['"a" | "b"', "b", "0100 62"],
      ["Color & u16", 200, "c800"],
      ["Uint8Array", Uint8Array.of(9), "0100 09"],
      ["Buffer", Buffer.of(9), "0100 09"],
      ["i16[]", [1, -2], "0200 0100 feff"],
      ["Uint16Array", Uint16Array.of(1), "0100 0100"],
      ["string[][]", [["a"], []], "0200 0100 010061 0000"],
      ['Prefixed<string, "u8">', "a", "01 61"],
      ['Prefixed<u8[], "u32">', [7], "01000000 07"],
      ['Prefixed<string, "varint">', "é".repeat(64), `8001 ${"c3a9".repeat(64)}`],
      ['Prefixed<Uint8Array, "varint">', new Uint8Array(127), `7f ${"00".repeat(127)}`],
      ["Fixed<string, 4>", "é", "c3a90000"],
      ["Fixed<string, 4>", "a\0cd", "61006364"],
      ["Fixed<Uint8Array, 2>", Uint8Array.of(1, 0), "0100"],
      ["Fixed<i16[], 2>", [1, 2], "0100 0200"],
      ["CString", "hi", "686900"],
      ["CString", "", "00"],
      ["Trailing<string>", "\ufeffa", "efbbbf61"],
      ["Trailing<Uint8Array>", new Uint8Array(), ""],
      ["Trailing<CString[]>", ["a", "b"], "6100 6200"],
      ["Trailing<Int16Array>", Int16Array.of(1, 2), "0100 0200"],
      ["[u8, [boolean, i8]]", [1, [false, -1]], "01 00 ff"],
      ["Named", { name: "a", at: { 0: 3, x: 2, y: 1 } }, "6100 01 02 03"],
      ["Item", { count: 1, id: 2 }, "01 0200"],
      ["Tree", { id: 1, kids: [{ id: 2, kids: [] }] }, "01 0100 02 0000"],
      ["Tail", { id: 1, rest: "a" }, "01 61"],
    ],
    unwritable: [
      ['Prefixed<string, "u8">', "é".repeat(128), "out-of-range"],
      ["string", "a".repeat(65536), "out-of-range"],
      ["i16[]", new Array(65536).fill(0), "out-of-range"],
      ["Fixed<string, 4>", "abcé", "out-of-range"],
      ["Fixed<string, 4>", "a\0", "malformed"],
      ["Fixed<Uint8Array, 2>", Uint8Array.of(1), "out-of-range"],
      ["Fixed<i16[], 2>", [1, 2, 3], "out-of-range"],
      ["CString", "a\0b", "malformed"],
      ["string", "\ud800", "malformed"],
      ["Color & u16", 1, "wrong-type"],
      ["Named", { name: "a", at: { 0: 0, x: 200, y: 0 } }, "out-of-range", ["at", "x"]],
    ],
    unreadable: [
      ["boolean", "02", "out-of-range"],
      ["string", "0100 ff", "malformed"],
      ["string", "ffff 61", "truncated"],
      ["CString", "61", "truncated"],
      ["i16[]", "0200 0100", "truncated"],
      ["Trailing<Int16Array>", "0100 02", "truncated"],
      ["Color & u16", "0100", "wrong-type"],
      ["varint", "ffffffff1f", "out-of-range"],
      ["varint", "808080808000", "malformed"],
      ["[u8, [boolean, i8]]", "01 00", "truncated", [1, 1]],
    ],
  },
  '{ endian: "big", length: "u8", text: "latin1" }': {
    both: [
      ["string", "é\x80ÿ", "03 e980ff"],
      ['Prefixed<string, "u16">', "a", "0001 61"],
      ["CString", "é", "e900"],
    ],
    unwritable: [["string", "€", "malformed"]],
    unreadable: [],
  },
  '{ endian: "big", length: "varint", text: "utf16le" }': {
    both: [
      ["string", "a😀", "06 6100 3dd800de"],
      ["CString", "a\u0100", "6100 0001 0000"],
      ["Fixed<string, 4>", "\u0100", "0001 0000"],
      ["string", "a".repeat(64), `8001 ${"6100".repeat(64)}`],
    ],
    unwritable: [["string", "\udc00", "malformed"]],
    unreadable: [
      ["string", "01 61", "malformed"],
      ["string", "02 00d8", "malformed"],
      ["CString", "6100 00", "truncated"],
    ],
  },
};

describe.each(Object.entries(LAYOUTS))("layout(%s)", (via, { both, unwritable, unreadable }) => {
  const codecs = compileCodecs(
    [both, unwritable, unreadable].flat().map(([type]) => type),
    { prelude, via },
  );

  it.each(both)("writes and reads %s", (type, value, expected) => {
    expect(hex(codecs[type].write(value))).toBe(digits(expected));
    expect(codecs[type].read(bytes(expected))).toStrictEqual(value);
    const target = bytes(expected).fill(0xee);
    expect([codecs[type].into(target, value), hex(target)]).toEqual([target.length, digits(expected)]);
    if (target.length > 0)
      expect(failureOf(() => codecs[type].into(target.subarray(1), value)).code).toBe("no-room");
  });

  it.each(unwritable)("refuses to write a %s", (...[type, value, code, path = []]) => {
    expect(failureOf(() => codecs[type].write(value))).toMatchObject({ code, path: [0, ...path] });
  });

  it.each(unreadable)("refuses to read %s from %s", (...[type, encoding, code, path = []]) => {
    expect(failureOf(() => codecs[type].read(bytes(encoding)))).toMatchObject({
      code,
      path: [0, ...path],
      offset: expect.any(Number),
    });
  });
});
