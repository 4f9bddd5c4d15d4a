import fc from "fast-check";
import { layout } from "typed-variadics";
import { describe, expect, it } from "vitest";
import { bytes, digits, failureOf, hex } from "../support/bytes.js";
import { run } from "../support/compile.js";
import { SEED } from "../support/random-types.js";

describe("a layout as a Variadic target", () => {
  const main = run(`
    const wire = layout({ endian: "little", length: "u16" });
    const same = layout({ length: "u16", text: "utf8", endian: "little" });
    function getPacket<T extends readonly unknown[]>(op: u8, ...inputs: Variadic<T, typeof wire>) { return wire.pack(op, ...inputs); }
    function signed<T extends readonly unknown[]>(...inputs: Variadic<T, typeof same>) { return getPacket(1, ...inputs, u8(9)); }
    function closed<T extends readonly unknown[]>(...inputs: Variadic<T, typeof wire>) { return wire.pack(...inputs, u8(9)); }
    function tags<T extends readonly unknown[]>(...inputs: Variadic<T, typeof wire>) { return tagsOf(inputs); }
    const hp: i16 = -2, hps: i16[] = [1, 2], tail = "a" as Trailing<string>;
    export const plain = getPacket(7, hp, "hi", true), forwarded = signed(hp), spread = wire.pack(u8(2), ...hps), ending = getPacket(7, tail);
    export const optional = (id?: u16) => getPacket(7, ...(id === undefined ? [] : [id]), true);
    export const tagged = tags(varint(1), "a" as CString);
    export const afterTrailing = [() => signed(tail), () => closed(tail)];
    type Message = [1 & u8, i16] | [2 & u8, string];
    export const readMessage = wire.unpack<Message>, writeMessage = (message: Message) => wire.pack(...message);
    export const readRest = wire.unpack<[count: u8, ...i16[]]>, readTail = wire.unpackFrom<[Trailing<string>]>;
  `);

  it("writes the values and nothing else", () => {
    expect(hex(main.plain)).toBe(digits("07 feff 0200 6869 01"));
    expect([main.forwarded, main.spread, main.ending].map(hex)).toEqual(["01feff09", "0201000200", "0761"]);
    expect(main.tagged).toEqual(["varint", "string"]);
  });

  it("takes a spread that may be empty", () => {
    expect([main.optional(), main.optional(1)].map(hex)).toEqual(["0701", "07010001"]);
  });

  it("refuses a value after a forwarded Trailing one", () => {
    for (const call of main.afterTrailing)
      expect(failureOf(call).message).toContain("follows a Trailing value");
  });

  it("tells a union of tuples apart by its first value", () => {
    for (const [message, expected] of [
      [[1, -2], "01feff"],
      [[2, "a"], "02010061"],
    ]) {
      expect(hex(main.writeMessage(message))).toBe(expected);
      expect(main.readMessage(bytes(expected))).toEqual(message);
    }
    expect(failureOf(() => main.readMessage(bytes("03")))).toMatchObject({
      code: "wrong-type",
      path: [0],
      offset: 0,
    });
  });

  it("reads a rest element to the end", () => {
    expect(main.readRest(main.spread)).toEqual([2, 1, 2]);
    expect(failureOf(() => main.readRest(bytes(""))).path).toEqual(["count"]);
    expect(failureOf(() => main.readTail(bytes("61"), 2)).code).toBe("truncated");
  });
});

describe.each([
  ["u8", "06"],
  ["u16", "0006"],
  ["u32", "00000006"],
  ["varint", "06"],
])("a %s frame", (frame, prefix) => {
  const main = run(`
    const wire = layout({ endian: "big", length: "u8", frame: "${frame}" });
    type Values = [u8, string, Trailing<Uint8Array>];
    export const write = (op: u8, name: string, body: Trailing<Uint8Array>) => wire.pack(op, name, body);
    export const spread = (...values: Values) => wire.pack(...values);
    export const into = (target: Uint8Array, ...values: Values) => wire.packInto(target, 1, ...values);
    export const read = wire.unpack<Values>, readFrom = wire.unpackFrom<Values>, readShort = wire.unpack<[u8]>, readLong = wire.unpack<[u64]>;
  `);
  const packet = main.write(7, "hi", Uint8Array.of(1, 2));

  it("counts all the bytes after it", () => {
    expect(hex(packet)).toBe(digits(`${prefix} 07 026869 0102`));
  });

  it("makes every prefix of a packet truncated, and ends a Trailing value", () => {
    const body = fc.uint8Array({ maxLength: frame === "u8" ? 200 : 400, size: "max" });
    const property = fc.property(fc.nat(255), fc.string({ unit: "binary" }), body, (...values) => {
      const whole = main.write(...values);
      expect(hex(main.spread(...values))).toBe(hex(whole));
      const stream = new Uint8Array(whole.length + 2);
      expect(main.into(stream.subarray(0, -1), ...values)).toBe(whole.length + 1);
      expect(main.readFrom(stream, 1)).toEqual([values, whole.length + 1]);
      for (let length = 0; length < whole.length; length++) {
        expect(failureOf(() => main.read(whole.subarray(0, length))).code).toBe("truncated");
      }
    });
    fc.assert(property, { seed: SEED, numRuns: 30 });
  });

  it("calls a whole frame with the wrong contents malformed, since no further byte would mend it", () => {
    expect([main.readShort, main.readLong].map((read) => failureOf(() => read(packet)).code)).toEqual([
      "malformed",
      "malformed",
    ]);
  });
});

it.each([
  ["u8", 255],
  ["u16", 65535],
])("a %s frame counts up to %d bytes", (frame, most) => {
  const { write } = run(
    `export const write = (v: Trailing<Uint8Array>) => layout({ endian: "big", frame: "${frame}" }).pack(v);`,
  );
  expect(hex(write(new Uint8Array(most)).subarray(0, -most))).toBe(most.toString(16));
  expect(failureOf(() => write(new Uint8Array(most + 1))).code).toBe("out-of-range");
});

it.each([
  [{}, "endian"],
  [undefined, "endian"],
  [{ endian: "le" }, "endian"],
  [{ endian: "big", length: "u64" }, "length"],
  [{ endian: "big", lenght: "u8" }, "lenght"],
])("layout(%o) names the bad option", (options, name) => {
  expect(failureOf(() => layout(options))).toMatchObject({ code: "wrong-type", path: [name] });
});
