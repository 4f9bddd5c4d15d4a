import { decode, encode } from "@msgpack/msgpack";
import { expect, it } from "vitest";
import { bytes, failureOf } from "../support/bytes.js";
import { run } from "../support/compile.js";

// [type, keys that it has, keys that it lacks]
const CASES = [
  ["Record<u8, string>", [0, 255], [300, -1, 1.5, NaN, Infinity]],
  ["Record<i8, string>", [-128], [128]],
  ["Record<u16, string>", [65535], [65536]],
  ["Record<i16, string>", [-32768], [32768]],
  ["Record<u32, string>", [2 ** 32 - 1], [2 ** 32, -1]],
  ["Record<i32, string>", [-1], [2 ** 31]],
  ["Record<varint, string>", [300], [-1]],
  ["Record<zigzag, string>", [-1], [2 ** 31]],
  ["Record<f32, string>", [0.5], [1e39]],
  ["Record<Bits<3>, string>", [7], [8]],
  ["Record<u8 | i8, string>", [-1, 255], [256]],
  ["Partial<Record<u8, string>>", [1], [256]],
  ["{ [id: u8]: string; name?: string }", [1, "name"], [256]],
  ["Record<u8, string> | { name: string }", [1], [256]],
  ["Record<number, string>", [1.5, -1, NaN, -Infinity], []],
  ["{ [id: u8]: string; [name: string]: string }", [300, "a"], []],
];

const { codecs } = run(`export const codecs = [${CASES.map(([type]) => `codec<${type}>()`)}];`);

it.each(CASES.map((row, index) => [...row, codecs[index]]))("the keys of %s", (_type, good, bad, codec) => {
  for (const key of good) {
    const value = { [key]: "a" };
    expect(decode(codec.encode(value))).toEqual(value);
    expect(codec.decode(encode(value))).toEqual(value);
    expect(codec.is(value)).toBe(true);
  }
  for (const key of bad) {
    const value = { [key]: "a" };
    for (const action of [
      () => codec.encode(value),
      () => codec.decode(encode(value)),
      () => codec.cast(value),
    ])
      expect(failureOf(action)).toMatchObject({ code: "out-of-range", path: [String(key)] });
  }
});

it("refuses a key that a peer wrote as an integer", () => {
  expect(failureOf(() => codecs[0].decode(bytes("81 cd012c a161")))).toMatchObject({
    code: "out-of-range",
    offset: 1,
  });
});
