import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { encode } from "@msgpack/msgpack";
import { VariadicError } from "typed-variadics";
import { describe, expect, it } from "vitest";
import { bytes, digits, failureOf, hex } from "../support/bytes.js";
import { compile, run } from "../support/compile.js";

const main = run(`
  type Message = [1, i16] | [2, string] | [3];
  export const message = unpack<Message>, messageFrom = unpackFrom<Message>, shorts = unpack<i16[]>;
  export const labelled = unpack<[id: u8, at: { x: [a: u8] }]>;
  export const into = (target: Uint8Array, offset: number, hp: i16) => packInto(target, offset, hp);
  function move(...values: Variadic<[id: u8, x: f32]>) { return pack("move", ...values); }
  function send<T extends readonly unknown[]>(op: u8, ...values: Variadic<T>) { return pack(op, ...values); }
  export const moveTo = (x: number) => move(1, x), sendHp = (hp: i16) => send(1, "a", hp);
  type Builtins = [Uint8Array, Date, Map<u8, u8>, Set<u8>, Int8Array, Record<string, u8>];
  export const builtins = (...values: Builtins) => pack(...values);
`);

describe("unpack", () => {
  it("picks the tuple of a union by its literal", () => {
    expect([[1, -2], [2, "a"], [3]].map((values) => main.message(encode(values)))).toEqual([
      [1, -2],
      [2, "a"],
      [3],
    ]);
    expect(failureOf(() => main.message(encode([4]))).message).toBe(
      "expected 1 | 2 | 3, got 4 at [0] (byte 0)",
    );
    expect(failureOf(() => main.message(encode([1, "a"])))).toMatchObject({
      code: "wrong-type",
      path: [1],
      offset: 2,
    });
  });

  it("takes an ArrayBuffer, and an array as its type", () => {
    expect(main.shorts(bytes("92 01 ff").buffer)).toEqual([1, -1]);
  });

  it("refuses left-over bytes, an empty input and what is no bytes", () => {
    expect(failureOf(() => main.shorts(bytes("90 00")))).toMatchObject({ code: "malformed", offset: 1 });
    expect(failureOf(() => main.shorts(bytes(""))).code).toBe("truncated");
    for (const input of [[0x90], "90", undefined, new Uint16Array(1)]) {
      expect(failureOf(() => main.shorts(input))).toMatchObject({ code: "wrong-type", path: ["bytes"] });
    }
  });
});

describe("unpackFrom", () => {
  it("walks a stream", () => {
    const stream = bytes("ff 920105 9103 9202");
    expect(main.messageFrom(stream, 1)).toEqual([[1, 5], 4]);
    expect(main.messageFrom(stream, 4)).toEqual([[3], 6]);
    for (const offset of [6, 8, 9])
      expect(failureOf(() => main.messageFrom(stream, offset)).code).toBe("truncated");
  });

  it.each([-1, 0.5, NaN])("refuses the offset %d", (offset) => {
    expect(failureOf(() => main.messageFrom(bytes("9103"), offset))).toMatchObject({
      code: "out-of-range",
      path: ["offset"],
    });
  });
});

describe("packInto", () => {
  it("stays inside views on one buffer", () => {
    const whole = new Uint8Array(12);
    const [left, right] = [whole.subarray(0, 5), whole.subarray(6, 11)];
    expect([main.into(left, 1, 1), main.into(right, 0, 2)]).toEqual([5, 4]);
    for (const offset of [2, 5, 99]) expect(failureOf(() => main.into(left, offset, 3)).code).toBe("no-room");
    expect(hex(whole)).toBe(digits("00 91d10001 00 91d10002 0000"));
  });

  it("refuses a bad target or offset", () => {
    expect(failureOf(() => main.into([0, 0, 0, 0], 0, 1))).toMatchObject({
      code: "wrong-type",
      path: ["target"],
    });
    expect(failureOf(() => main.into(new Uint8Array(9), -1, 1))).toMatchObject({
      code: "out-of-range",
      path: ["offset"],
    });
  });

  it("finds no room in a target that was transferred", () => {
    const target = new Uint8Array(4);
    main.into(target, 0, 1);
    structuredClone(target.buffer, { transfer: [target.buffer] });
    for (let attempt = 0; attempt < 2; attempt++)
      expect(failureOf(() => main.into(target, 0, 1)).code).toBe("no-room");
  });

  it("follows a buffer that grows", () => {
    const buffer = new ArrayBuffer(4, { maxByteLength: 8 });
    const target = new Uint8Array(buffer);
    main.into(target, 0, 1);
    buffer.resize(8);
    main.into(target, 4, 2);
    expect(hex(target)).toBe(digits("91d10001 91d10002"));
  });
});

describe("errors", () => {
  it("name the argument by its label, or else by its place in the packet", () => {
    expect(failureOf(() => main.moveTo(1e39)).message).toBe('expected f32, got 1e+39 at ["x"]');
    expect(failureOf(() => main.sendHp(1e6)).path).toEqual([2]);
    expect(failureOf(() => main.labelled(encode([1, { x: [-1] }])))).toMatchObject({
      path: ["at", "x", 0],
      offset: 6,
    });
  });

  it("are instances of every copy of the class", () => {
    const other = createRequire(import.meta.url)("typed-variadics").VariadicError;
    expect(other).not.toBe(VariadicError);
    for (const copy of [other, VariadicError, Error]) expect(() => main.sendHp(1e6)).toThrow(copy);
    expect([new Error("a"), null].map((value) => value instanceof VariadicError)).toEqual([false, false]);
  });
});

it("takes values from another realm", () => {
  const source =
    "[Uint8Array.of(1), new Date(0), new Map([[1, 2]]), new Set([1]), Int8Array.of(1), { a: 1 }]";
  expect(hex(main.builtins(...runInNewContext(source)))).toBe(
    digits("96 c40101 d6ff00000000 81cc01cc02 91cc01 91d001 81a161cc01"),
  );
  expect(main.shorts(runInNewContext("Uint8Array.of(0x91, 1)"))).toEqual([1]);
});

it("writes the same bytes however a type is ordered", () => {
  const [forward, backward] = [
    ["A", "B"],
    ["B", "A"],
  ].map((order) => {
    const declarations = { A: "interface A { x: u8; y: u8 }", B: "interface B { y: i16; x: i16 }" };
    return run(
      `${order.map((name) => declarations[name]).join("\n")}\nexport const write = (v: ${order.join(" | ")}) => pack(v);`,
    );
  });
  expect(hex(forward.write({ x: 1, y: 2 }))).toBe(hex(backward.write({ x: 1, y: 2 })));
});

describe("widths", () => {
  const HOLDS = {
    u8: "",
    i8: "",
    u16: "u8",
    i16: "u8 i8",
    u32: "u8 u16",
    i32: "u8 i8 u16 i16",
    f32: "u8 i8 u16 i16",
    f64: "u8 i8 u16 i16 u32 i32 f32",
    u64: "",
    i64: "",
  };
  const names = Object.keys(HOLDS);

  it("are assignable to each other exactly when nothing is lost", () => {
    const pairs = names.flatMap((to) => names.map((from) => [to, from]));
    const { diagnostics } = compile(
      pairs.map(([to, from]) => `(value: ${from}): ${to} => value;`).join("\n"),
    );
    const lossy = pairs.filter(([to, from]) => to !== from && !HOLDS[to].split(" ").includes(from));
    expect(diagnostics.map(({ line }) => pairs[line - 1])).toEqual(lossy);
  });

  it.each([
    ["u8", 0, 255],
    ["i8", -128, 127],
    ["u16", 0, 65535],
    ["i16", -32768, 32767],
    ["u32", 0, 2 ** 32 - 1],
    ["i32", -(2 ** 31), 2 ** 31 - 1],
    ["varint", 0, 2 ** 32 - 1],
    ["zigzag", -(2 ** 31), 2 ** 31 - 1],
    ["u64", 0n, 2n ** 64n - 1n],
    ["i64", -(2n ** 63n), 2n ** 63n - 1n],
  ])("%s() checks its range", async (name, least, greatest) => {
    const check = (await import("typed-variadics"))[name];
    const one = typeof least === "bigint" ? 1n : 1;
    expect([check(least), check(greatest)]).toEqual([least, greatest]);
    const codes = [least - one, greatest + one, "1"].map((value) => failureOf(() => check(value)).code);
    expect(codes).toEqual(["out-of-range", "out-of-range", "wrong-type"]);
  });

  it("f32() allows rounding but not overflow", async () => {
    const { f32 } = await import("typed-variadics");
    expect([0.1, NaN, Infinity, 3.4028235e38].map((value) => f32(value))).toEqual([
      0.1,
      NaN,
      Infinity,
      3.4028235e38,
    ]);
    expect(failureOf(() => f32(3.4028236e38)).code).toBe("out-of-range");
  });
});

it("builds a wide recursive union, with members that are alike at every level", () => {
  const kinds = Array.from({ length: 150 }, (_, index) => index);
  const { again } = run(`
    ${kinds.map((kind) => `interface N${kind} { kind: ${kind}; left?: Tree; rest: Tree[] }`).join("\n")}
    interface Twin { kind: 0; left?: Tree; rest: Tree[] }
    type Tree = Twin | ${kinds.map((kind) => `N${kind}`).join(" | ")};
    export const again = (tree: Tree) => unpack<[Tree]>(pack(tree))[0];
  `);
  const tree = { kind: 149, left: { kind: 0, rest: [] }, rest: [{ kind: 7, rest: [] }] };
  expect(again(tree)).toEqual(tree);
});
