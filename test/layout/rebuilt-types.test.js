import { expect, it } from "vitest";
import { digits, hex } from "../support/bytes.js";
import { compileCases } from "../support/cases.js";

const CASES = [
  ["wire.codec<Method>().encode([20, 10])", "0014 000a"],
  ["wire.codec<Method>().encode([10, 11])", "000a 000b"],
  ["wire.codec<Readonly<Fixed<u8[], 2>>>().encode([1, 2])", "0102"],
  ['wire.codec<Readonly<Framed<[u8, u8], "u16">>>().encode([1, 2])', "0002 0102"],
  ["wire.codec<Readonly<Tagged<[1, u8] | [2, u16], u8>>>().encode([2, 1])", "02 0001"],
  ["wire.codec<{ id: Readonly<Fixed<Uint8Array, 2>> }>().encode({ id: Uint8Array.of(1, 2) })", "0102"],
];
const cases = compileCases(
  `const wire = layout({ endian: "big", length: "u8", number: "i32" });
  type Method = Tagged<[10, 10, u8] | [10, 11] | [20, 10], u16>;`,
  CASES,
);

it.each(CASES)("%s keeps its wire types", (code, bytes) => expect(hex(cases.run(code))).toBe(digits(bytes)));
