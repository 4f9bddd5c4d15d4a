// Each shortcut of the generated code must give what the general way gives.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { decode, encode } from "@msgpack/msgpack";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bytes, failureOf, hex } from "./support/bytes.js";
import { compile } from "./support/compile.js";

const ARRAYS = [Int8Array, Uint16Array, Int32Array, Float32Array, Float64Array, BigUint64Array];

const { diagnostics, directory, load } = compile(`
  interface Item { slot: u8; at: { x: f32; on: boolean }; kind: "item" }
  export const packItems = (items: Item[]) => pack(items), items = unpack<[Item[]]>, item = unpack<[Item]>;
  type Nest = Nest[] | { a: { b: u8 } };
  export const packNest = (nest: Nest) => pack(nest), nest = unpack<[Nest]>;
  type Event =
    | { type: "move"; a: u8[]; id: number } | { type: "mode"; id: number } | { type: "\u00e9" | "e"; b: string }
    | { type: 200 } | { type: 300 } | { type: true };
  export const event = unpack<[Event]>, color = unpack<["red" | "rod" | "green" | ""]>;
  export const packText = (text: string) => pack(text), text = unpack<[string]>;
  export const inherited = unpack<[{ __proto__: u8; toString: u8 }]>;
  export function move(op: u8, ...values: Variadic<[id: u8, x: f32]>) { return pack(op, ...values); }
  export function outer(...values: Variadic<[a: u8]>) {
    const inner = <T extends readonly unknown[]>(...values: Variadic<T>) => pack(...values);
    return [inner("a", true), pack(...values), pack(...values, "z")];
  }
  const little = layout({ endian: "little", length: "u8" }), big = layout({ endian: "big", length: "u8" });
  ${ARRAYS.flatMap(({ name }) =>
    ["little", "big"].map(
      (order) => `export const ${order}${name} = {
        pack: (value: ${name}) => ${order}.pack(value), unpack: ${order}.unpack<[${name}]>,
        into: (target: Uint8Array, value: ${name}) => ${order}.packInto(target, 0, value) };`,
    ),
  ).join("\n")}
`);
expect(diagnostics).toEqual([]);
const main = load();

describe("objects of a fixed size", () => {
  const list = [1, 2, 3].map((slot) => ({ slot, at: { x: slot / 2, on: slot > 1 }, kind: "item" }));

  it("are read as plain objects, with their keys in declared order", () => {
    const [decoded] = main.items(main.packItems(list));
    expect(decoded).toStrictEqual(list);
    expect(Object.getPrototypeOf(decoded[0])).toBe(Object.prototype);
    expect(Object.keys(decoded[0])).toEqual(["slot", "at", "kind"]);
    expect(decode(main.packItems(list))).toEqual([list]);
  });

  it("may stand among others in another form", () => {
    const own = main.packItems(list.slice(0, 1)).subarray(2);
    const packet = Buffer.concat([bytes("91 93"), own, encode(list[1]), own]);
    expect(main.items(packet)).toEqual([[list[0], list[1], list[0]]]);
  });

  it("are refused if any known byte differs, or any byte is missing", () => {
    const own = [0x91, ...main.packItems(list.slice(0, 1)).subarray(2)];
    const free = [1, 2, 3, 4].map((step) => own.indexOf(0xca) + step);
    for (let at = 1; at < own.length; at++) {
      expect(failureOf(() => main.item(Uint8Array.from(own.slice(0, at)))).code).toBe("truncated");
      if (free.includes(at) || at === own.length - 1) continue;
      const damaged = own.with(at, 0xc1);
      failureOf(() => main.item(Uint8Array.from(damaged)));
      failureOf(() => main.items(Uint8Array.from(damaged.toSpliced(1, 0, 0x91))));
    }
  });

  it("count towards the nesting limit", () => {
    const packet = (arrays) => bytes(`91 ${"91".repeat(arrays)} 81a161 81a162 cc01`);
    expect(hex(main.packNest(main.nest(packet(510))[0]))).toBe(hex(packet(510)));
    expect(failureOf(() => main.nest(packet(511))).code).toBe("too-deep");
  });

  it("own the keys that every object inherits", () => {
    const [value] = main.inherited(bytes(`91 82 a9${hex("__proto__")} cc01 a8${hex("toString")} cc02`));
    expect(Object.entries(value).flat()).toEqual(["__proto__", 1, "toString", 2]);
  });

  it("stay in the young generation after many have lived long", () => {
    const script = `
      const main = require(${JSON.stringify(join(directory, "out/main.js"))});
      const packet = main.packItems(${JSON.stringify(list)});
      const kept = Array.from({ length: 200000 }, () => main.items(packet));
      let old = 0;
      for (let round = 0; round < 1000; round++) {
        const values = main.items(packet);
        if (![values, values[0], values[0][0], values[0][0].at].every((each) => %InYoungGeneration(each))) old++;
      }
      console.log(old < 10 && kept.length);`;
    const flags = ["--allow-natives-syntax", "--max-semi-space-size=1"];
    expect(execFileSync(process.execPath, [...flags, "-e", script], { encoding: "utf8" })).toMatch("200000");
  });
});

describe("literals", () => {
  it.each([
    { a: [1, 2], id: 1e9, type: "move" },
    { id: -1.5, type: "mode" },
    { type: "mode", id: 1 },
    { b: "x".repeat(40), type: "\u00e9" },
    { b: "type", type: "e" },
    { type: 200 },
    { type: 300 },
    { type: true },
  ])("choose the member %j", (value) => expect(main.event(encode([value]))).toEqual([value]));

  it.each(["mole", "mov", "moved", 201, false])("refuse the near miss %j", (type) => {
    expect(failureOf(() => main.event(encode([{ id: 1, type }])))).toMatchObject({
      code: "wrong-type",
      path: [0, "type"],
    });
  });

  it("are read in any form, and only whole", () => {
    for (const name of ["red", "rod", "green", ""]) expect(main.color(encode([name]))).toEqual([name]);
    expect(main.color(bytes(`91 d903 ${hex("rod")}`))).toEqual(["rod"]);
    for (const name of ["rid", "bed", "rex"])
      expect(failureOf(() => main.color(encode([name]))).code).toBe("wrong-type");
    expect(failureOf(() => main.color(encode(["red"]).subarray(0, -1))).code).toBe("truncated");
  });
});

describe("text that is mostly ASCII", () => {
  const around = fc.tuple(fc.nat(140), fc.nat(140)).map((sizes) => sizes.map((size) => "a".repeat(size)));
  const options = { seed: 1, numRuns: 400 };

  it("has the bytes that another library gives it", () => {
    const mark = fc.constantFrom("", "\u00e9", "\u6f22", "\u{1f600}", "\ufffd", "\ufeff");
    const property = fc.property(around, mark, (parts, middle) => {
      const text = parts.join(middle);
      expect(hex(main.packText(text))).toBe(hex(encode([text])));
      expect(main.text(encode([text]))).toEqual([text]);
    });
    fc.assert(property, options);
  });

  it("is refused for one bad byte or one lone surrogate", () => {
    const property = fc.property(around, (parts) => {
      const packet = encode([parts.join("?")]);
      expect(failureOf(() => main.text(packet.with(-1 - parts[1].length, 0xe9))).code).toBe("malformed");
      expect(failureOf(() => main.packText(parts.join("\ud83d"))).code).toBe("malformed");
    });
    fc.assert(property, options);
  });
});

describe("a declared builder", () => {
  it("counts its values, and names a wrong one by its label", () => {
    expect(hex(main.move(1, 2, 0.5))).toBe("93cc01cc02ca3f000000");
    for (const values of [[], [2], [2, 0.5, 3]])
      expect(failureOf(() => main.move(1, ...values)).message).toBe(
        `expected 2 values, got ${values.length}`,
      );
    expect(failureOf(() => main.move(1, 256, 0))).toMatchObject({ code: "out-of-range", path: ["id"] });
  });

  it("keeps its list apart from an inner one of the same name", () => {
    expect(main.outer(7).map(hex)).toEqual(["92a161c3", "91cc07", "92cc07a17a"]);
  });
});

describe.each(ARRAYS)("%o in a layout", (Type) => {
  const cases = ["little", "big"].flatMap((order) => [63, 64, 200].map((count) => [order, count]));

  it.each(cases)("is %s-endian with %i elements", (order, count) => {
    const { pack, unpack, into } = main[order + Type.name];
    const convert = Type === BigUint64Array ? BigInt : Number;
    const value = Type.from({ length: count + 3 }, (_, index) => convert(index * 259)).subarray(2, -1);
    const expected = new DataView(new ArrayBuffer(1 + value.byteLength));
    expected.setUint8(0, count);
    value.forEach((element, index) =>
      expected[`set${Type.name.slice(0, -5)}`](
        1 + index * Type.BYTES_PER_ELEMENT,
        element,
        order === "little",
      ),
    );
    const packet = pack(value);
    expect(hex(packet)).toBe(hex(expected.buffer));
    expect(failureOf(() => unpack(packet.subarray(0, -1))).code).toBe("truncated");
    expect(failureOf(() => into(new Uint8Array(packet.length - 1), value)).code).toBe("no-room");
    expect(into(new Uint8Array(packet.length), value)).toBe(packet.length);
    const [decoded] = unpack(packet);
    packet.fill(0);
    expect(decoded).toEqual(value);
  });
});
