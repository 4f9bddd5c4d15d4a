import { decode } from "@msgpack/msgpack";
import { describe, expect, it } from "vitest";
import { digits, failureOf, hex } from "../support/bytes.js";
import { compile, run } from "../support/compile.js";
import { BUILDERS, BUILDER_RESULTS } from "./builders.js";

describe.each([
  ["es2022", {}],
  ["es2015, which rewrites async functions and optional chains", { target: "es2015" }],
])("a user's builder, compiled to %s", (_, options) => {
  const calls = run(BUILDERS, options).calls;

  it.each(Object.entries(BUILDER_RESULTS))("%s", async (name, expected) => {
    expect(hex(await calls[name]())).toBe(digits(expected));
  });

  it("has a result for every call", () => {
    expect(Object.keys(calls)).toEqual(Object.keys(BUILDER_RESULTS));
  });
});

describe("what the body sees", () => {
  const main = run(`
    const hp: i16 = -2;
    function seen<T extends readonly unknown[]>(first?: string, ...values: Variadic<T>) {
      return { first, values: [...values], tags: tagsOf(values) };
    }
    function around<T extends readonly unknown[]>(...values: Variadic<T>) {
      return seen("x", true, ...values, ...[hp, hp].map((v) => v), "end");
    }
    function optional(...values: Variadic<[a: u8, b?: f32, ...rest: string[]]>) { return tagsOf(values); }
    function pair(...[a, b]: Variadic<[u8, string]>) { return [b, a]; }
    export const plain = seen("x", hp, "hi", true), none = seen(), joined = around(1n, null), swapped = pair(1, "b");
    export const optionals = [optional(1), optional(1, 2), optional(1, undefined), optional(1, 2, "a", "b")];
    const either = (n: number): [1, i16] | [2, string] => (n === 1 ? [1, hp] : [2, "b"]);
    export const union = seen("x", ...either(2)).tags;
    const list: i16[] = [1], tuple: [u8, string] = [1, ""], maybe = (): string | null => null;
    export const all = seen("x", u8(1), i8(1), u16(1), i16(1), u32(1), i32(1), f32(1), f64(1), u64(1n), i64(1n),
      1, 1n, true, "", new Uint8Array(), new Date(), null, undefined, list, tuple, { a: 1 },
      new Map<string, u8>(), new Set<u8>(), maybe(), new Float32Array()).tags;
  `);

  it("is exactly the caller's values, with their static tags", () => {
    expect(main.plain).toEqual({ first: "x", values: [-2, "hi", true], tags: ["i16", "string", "boolean"] });
    expect(main.none).toEqual({ first: undefined, values: [], tags: [] });
    expect(main.swapped).toEqual(["b", 1]);
  });

  it("keeps the tags of forwarded values among others", () => {
    expect(main.joined.values).toEqual([true, 1n, null, -2, -2, "end"]);
    expect(main.joined.tags).toEqual(["boolean", "bigint", "null", "i16", "i16", "string"]);
  });

  it("has one tag for each value that was passed", () => {
    expect(main.optionals).toEqual([
      ["u8"],
      ["u8", "f32"],
      ["u8", "union"],
      ["u8", "f32", "string", "string"],
    ]);
    expect(main.union).toEqual(["number", "union"]);
  });

  it("names every kind of type", () => {
    expect(main.all.join(" ")).toBe(
      "u8 i8 u16 i16 u32 i32 f32 f64 u64 i64 number bigint boolean string bytes date null undefined array tuple object map set union array",
    );
  });
});

describe("evaluation", () => {
  const main = run(`
    export const order: string[] = [];
    const note = <T>(name: string, value: T): T => (order.push(name), value);
    class Client {
      id = u8(9);
      send<T extends readonly unknown[]>(op: u8, ...values: Variadic<T>) { order.push("body"); return pack(this.id, op, ...values); }
    }
    export const sent = note("receiver", new Client()).send(note("op", 1), note("a", "a"), ...note("spread", [true]));
    export const outer = pack(note("outer", "a"), pack("inner"), note("last", 1));
    export const viaCall = note("callee", { pack }).pack(u8(1));
    export const read = note("reader", { unpack }).unpack<[u8]>(viaCall);
    const absent = undefined as { pack: typeof pack; unpack: typeof unpack } | undefined;
    export const skipped = [absent?.pack(note("never", 1)), absent?.unpack<[u8]>(note("never", viaCall))];
    export const target = new Uint8Array(4);
    export const failInto = () => packInto(target, 0, u8(1), ((): string => { throw new Error("argument"); })());
  `);

  it("goes once from left to right, and keeps this", () => {
    expect(main.order).toEqual([
      "receiver",
      "op",
      "a",
      "spread",
      "body",
      "outer",
      "last",
      "callee",
      "reader",
    ]);
    expect(hex(main.sent)).toBe(digits("94 cc09 cc01 a161 c3"));
    expect(main.read).toEqual([1]);
    expect(main.skipped).toEqual([undefined, undefined]);
  });

  it("ends before a byte is written", () => {
    expect(main.failInto).toThrow("argument");
    expect(hex(main.target)).toBe("00000000");
    const [, inner] = decode(main.outer);
    expect(decode(inner)).toEqual(["inner"]);
  });
});

describe("a call that the build could not see", () => {
  const main = run(`
    export function send<T extends readonly unknown[]>(op: u8, ...values: Variadic<T>) { return pack(op, ...values); }
    function empty(list: readonly unknown[]) { (list as unknown[]).pop(); }
    function lossy<T extends readonly unknown[]>(...values: Variadic<T>) { empty(values); return pack(...values); }
    export const changed = () => lossy(1, 2);
    export const erased = () => (send as any)(1, 2);
    export const callback = () => [1].map(send as (op: number) => unknown);
  `);

  it.each(["erased", "callback"])("throws not-transformed: %s", (name) => {
    expect(failureOf(main[name])).toMatchObject({
      code: "not-transformed",
      message: expect.stringContaining("call of send"),
    });
  });

  it("refuses a hidden argument of another version or target", () => {
    const write = () => 0;
    expect(failureOf(() => main.send(1, { typedVariadics2: "msgpack", write })).code).toBe("not-transformed");
    expect(failureOf(() => main.send(1, { typedVariadics1: "overload", write })).code).toBe(
      "not-transformed",
    );
  });

  it("notices values that a helper removed", () => {
    expect(failureOf(main.changed).message).toBe("expected 2 values, got 1");
  });
});

describe("generated code", () => {
  it("is one straight-line function for each list of types", () => {
    const output = compile(`
      export const a = (id: u32, hp: i16, x: f64, alive: boolean) => pack(id, hp, x, alive);
      export const b = (id: u32, hp: i16, x: f64) => pack(id, hp, x, id > 0);
    `).output();
    expect(output.match(/^function \$tv/gm)).toHaveLength(1);
    expect(output).toContain("$tv_pack_1(id, hp, x, alive)");
    const body = output.slice(output.indexOf("function $tv_pack_1"));
    expect(body.match(/w\.limit/g)).toHaveLength(1);
    expect(body).toContain("setInt16(at, 0x94ce)");
    expect(body).not.toMatch(/\.\.\.|for \(|while|switch|else/);
  });

  it("has an object's header and keys as constants", () => {
    const output = compile(`export const a = (point: { y: u8; x: u8 }) => pack(point);`).output();
    expect(output).toContain("setInt32(at, 0x82a178cc | 0)");
  });
});
