// `unpack` reads a packet of scalars with no reader, and arrays of plain numbers have a loop of their own.
import { decode, encode } from "@msgpack/msgpack";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bytes, failureOf, hex } from "../support/bytes.js";
import { compile } from "../support/compile.js";

const { diagnostics, load } = compile(`
  type Flat = [op: "hit", name: string, id: u16, score: number, note: string, on: boolean, x: f32, last: number];
  export const packFlat = (values: Flat) => pack(...values), flat = unpack<Flat>, flatFrom = unpackFrom<Flat>;
  export const flatCodec = codec<Flat>(), number = unpack<[number]>, empty = unpack<[]>;
  export const numbers = (list: number[]) => pack(list), digits = (list: (1 | 2)[]) => pack(list);
  export const numbersInto = (target: Uint8Array, list: number[]) => packInto(target, 0, list);
`);
expect(diagnostics).toEqual([]);
const main = load();
const options = { seed: 1, numRuns: 500 };

const EDGES = [5, 7, 8, 15, 16, 31, 32, 52]
  .flatMap((bits) => [2 ** bits - 1, 2 ** bits, 2 ** bits + 1])
  .flatMap((value) => [value, -value]);
const number = fc.oneof(fc.constantFrom(0, 0.5, NaN, Infinity, 2 ** 53, ...EDGES), fc.integer());
const text = fc.oneof(
  fc.string({ unit: "grapheme" }),
  fc.constantFrom(23, 24, 31, 32, 255, 256).map((length) => "a".repeat(length)),
);
const flat = fc.tuple(
  fc.constant("hit"),
  text,
  fc.nat(0xffff),
  number,
  text,
  fc.boolean(),
  fc.constantFrom(0, 1.5),
  number,
);

function outcomeOf(read) {
  try {
    return read();
  } catch ({ code, path, offset, message }) {
    return { code, path, offset, message };
  }
}

describe("a packet of scalars", () => {
  it("is read as we write it, and as another library does", () => {
    const property = fc.property(flat, (values) => {
      for (const packet of [main.packFlat(values), encode(values)]) {
        expect([main.flat(packet), main.flatCodec.decode(packet)]).toEqual([values, values]);
        expect(main.flat(packet.slice().buffer)).toEqual(values);
      }
    });
    fc.assert(property, options);
  });

  it("gives the values or the error of unpackFrom when it is damaged or cut", () => {
    const damage = fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.integer({ min: 0xc0, max: 0xdb })));
    const property = fc.property(flat, damage, fc.nat(), (values, [place, byte], cut) => {
      const whole = main.packFlat(values);
      for (const packet of [whole.with(place % whole.length, byte), whole.subarray(0, cut % whole.length)]) {
        const general = outcomeOf(() => main.flatFrom(packet, 0));
        if (general[1] < packet.length) expect(failureOf(() => main.flat(packet)).code).toBe("malformed");
        else expect(outcomeOf(() => main.flat(packet))).toEqual(general[0] ?? general);
      }
    });
    fc.assert(property, { ...options, numRuns: 3000 });
  });

  it.each([
    ["ca 3fc00000", 1.5],
    ["cd 0001", 1],
    ["d0 80", -128],
    ["d1 7fff", 32767],
    ["ce ffffffff", 2 ** 32 - 1],
    ["cf 0000000000000002", 2],
    ["cb 8000000000000000", -0],
  ])("reads the number %s", (form, value) => expect(main.number(bytes(`91 ${form}`))).toEqual([value]));

  it("has no bytes left over, and is bytes", () => {
    expect(main.empty(bytes("90"))).toEqual([]);
    expect(failureOf(() => main.empty(bytes("90 00"))).code).toBe("malformed");
    expect(failureOf(() => main.number([0x91, 1]))).toMatchObject({ code: "wrong-type", path: ["bytes"] });
  });
});

describe("an array of plain numbers", () => {
  it("has the bytes that another library gives it, however the slabs fall", () => {
    const property = fc.property(fc.array(number), fc.nat(400), (some, times) => {
      const list = Array(times).fill(some).flat();
      expect(hex(main.numbers(list))).toBe(hex(encode([list])));
    });
    fc.assert(property, options);
    expect(decode(main.numbers([-0]))).toEqual([[-0]]);
  });

  it("needs exactly its size in a caller's array, and touches nothing after it", () => {
    const property = fc.property(fc.array(number), (list) => {
      const expected = encode([list]);
      const target = new Uint8Array(expected.length + 16).fill(0xee);
      expect(main.numbersInto(target, list)).toBe(expected.length);
      expect(hex(target)).toBe(hex(expected) + "ee".repeat(16));
      expect(main.numbersInto(target.subarray(0, expected.length), list)).toBe(expected.length);
      expect(failureOf(() => main.numbersInto(target.subarray(0, expected.length - 1), list)).code).toBe(
        "no-room",
      );
    });
    fc.assert(property, options);
  });

  it.each([0, 1, 30_000])("names the element %i if it is wrong", (index) => {
    const ones = Array(30_001).fill(1);
    expect(failureOf(() => main.numbers(ones.with(index, "1"))).path).toEqual([0, index]);
    expect(failureOf(() => main.digits(ones.with(index, 3))).path).toEqual([0, index]);
  });
});
