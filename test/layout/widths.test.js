import fc from "fast-check";
import protobuf from "protobufjs/minimal.js";
import { describe, expect, it } from "vitest";
import { failureOf, hex } from "../support/bytes.js";
import { compileCodecs } from "../support/codecs.js";
import { SEED, WIDTHS } from "../support/random-types.js";

const BUFFER_METHODS = {
  u8: "UInt8",
  i8: "Int8",
  u16: "UInt16",
  i16: "Int16",
  u32: "UInt32",
  i32: "Int32",
  f32: "Float",
  f64: "Double",
  u64: "BigUInt64",
  i64: "BigInt64",
};
const check = (values, predicate) => fc.assert(fc.property(values, predicate), { seed: SEED, numRuns: 200 });

describe.each([
  ["little", "LE"],
  ["big", "BE"],
])("%s endian", (endian, suffix) => {
  const types = WIDTHS.flatMap(({ source }) => [source, `Trailing<${source}[]>`]);
  const codecs = compileCodecs([...types, "varint", "zigzag"], { via: `{ endian: "${endian}" }` });

  it.each(WIDTHS.map(({ source, values }) => [source, values]))("%s agrees with Buffer", (width, values) => {
    const size = width.slice(1) / 8;
    const method = BUFFER_METHODS[width] + (size > 1 ? suffix : "");
    const expected = (value) => {
      const buffer = Buffer.alloc(size);
      buffer[`write${method}`](value);
      return buffer;
    };
    check(
      values.filter((value) => !Number.isNaN(value)),
      (value) => {
        expect(hex(codecs[width].write(value))).toBe(hex(expected(value)));
      },
    );
    check(fc.uint8Array({ minLength: size, maxLength: size }), (bytes) => {
      expect(codecs[width].read(bytes)).toBe(Buffer.from(bytes)[`read${method}`]());
    });
    check(
      fc.array(
        values.filter((value) => !Number.isNaN(value)),
        { maxLength: 100, size: "max" },
      ),
      (list) => {
        const bytes = Buffer.concat(list.map(expected));
        expect(hex(codecs[`Trailing<${width}[]>`].write(list))).toBe(hex(bytes));
        expect(codecs[`Trailing<${width}[]>`].read(bytes)).toEqual(list);
      },
    );
  });

  it.each([
    ["varint", "uint32", 0, 2 ** 32 - 1],
    ["zigzag", "sint32", -(2 ** 31), 2 ** 31 - 1],
  ])("%s agrees with protobufjs", (width, method, min, max) => {
    const values = fc
      .tuple(fc.integer({ min, max }), fc.nat(31))
      .map(([value, shift]) => Math.floor(value / 2 ** shift));
    check(fc.oneof(values, fc.constantFrom(min, max, 127, 128, 16383, 16384)), (value) => {
      const bytes = protobuf.Writer.create()[method](value).finish();
      expect(hex(codecs[width].write(value))).toBe(hex(bytes));
      expect(codecs[width].read(bytes)).toBe(value);
      expect(failureOf(() => codecs[width].read(bytes.subarray(0, -1))).code).toBe("truncated");
    });
  });
});
