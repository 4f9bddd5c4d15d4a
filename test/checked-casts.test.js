import { expect, it } from "vitest";
import { failureOf } from "./support/bytes.js";
import { run } from "./support/compile.js";

const cyclic = { kids: [] };
cyclic.kids.push(cyclic);

// [type, values that it has, then for each value that it lacks: the value, the code and the path]
const CASES = [
  [
    "u8",
    [0, 255],
    [256, "out-of-range"],
    [0.5, "out-of-range"],
    ["1", "wrong-type"],
    [Object(1), "wrong-type"],
  ],
  ["f32", [0.1, NaN], [1e39, "out-of-range"]],
  ["i64", [-1n], [1, "wrong-type"], [2n ** 63n, "out-of-range"]],
  ["Color", [0, 1], [2, "wrong-type"]],
  ["Date", [new Date(0)], [new Date(NaN), "malformed"], ["2026-01-01", "wrong-type"]],
  ["Buffer", [Buffer.alloc(1)], [new Uint8Array(1), "wrong-type"]],
  ["null | undefined", [null, undefined], [0, "wrong-type"]],
  [
    "`${number}px` | `#${string}-${bigint}`",
    ["1.5px", "#a-1"],
    ["px", "wrong-type"],
    ["#a-1.5", "wrong-type"],
  ],
  ["i16[][]", [[], [[1], []]], [[[1], [2, 1e5]], "out-of-range", 1, 1], [{ length: 0 }, "wrong-type"]],
  [
    "[u8, string?, ...boolean[]]",
    [[1], [1, undefined, true]],
    [[], "wrong-type"],
    [[1, "a", 0], "wrong-type", 2],
  ],
  [
    "{ a: u8; b?: string }",
    [{ a: 1, other: 2 }],
    [{ a: 1, b: null }, "wrong-type", "b"],
    [[], "wrong-type"],
    [null, "wrong-type"],
  ],
  [
    "Record<string, u8>",
    [{}, Object.create(null)],
    [{ x: -1 }, "out-of-range", "x"],
    [new Map(), "wrong-type"],
  ],
  [
    "Map<string, Set<u8>>",
    [new Map([["a", new Set([1])]])],
    [new Map([["a", new Set([1, "b"])]]), "wrong-type", "a", 1],
  ],
  ["Int8Array", [new Int8Array()], [new Uint8Array(), "wrong-type"]],
  ["[1, i16] | [2, string]", [[2, "a"]], [[3], "wrong-type", 0], [[1, "a"], "wrong-type", 1]],
  ["{ a: u8 } | { b: { c: u8 } }", [{ a: 1 }, { b: { c: 1 } }], [{ b: { c: -1 } }, "out-of-range", "b", "c"]],
  ["Tree", [{ kids: [{ kids: [] }] }], [{ kids: [{}] }, "wrong-type", "kids", 0, "kids"]],
];

const main = run(`
  enum Color { Red, Blue }
  interface Tree { kids: Tree[] }
  export const checks = [${CASES.map(([type]) => `{ is: (v: unknown) => is<${type}>(v), cast: (v: unknown) => cast<${type}>(v) }`).join(",\n")}];
  export const isTree = is<Tree>, castTree = cast<Tree>;
  export const bytes: u8[] = ([1, 256, "a"] as unknown[]).filter(is<u8>);
  export const narrowed = (v: unknown): string => (is<{ name: string }>(v) ? v.name : "none");
  export const otherwise = (n: number): string => (is<u8>(n) ? "byte" : n.toFixed(1));
`);

it.each(CASES.map((each, index) => [each[0], each, main.checks[index]]))(
  "is and cast of %s",
  (_, [, good, ...bad], check) => {
    for (const value of good) {
      expect(check.is(value)).toBe(true);
      expect(check.cast(value)).toBe(value);
    }
    for (const [value, code, ...path] of bad) {
      expect(check.is(value)).toBe(false);
      expect(failureOf(() => check.cast(value))).toMatchObject({ code, path });
    }
  },
);

it("narrows, and serves as a callback", () => {
  expect([main.bytes, main.narrowed({ name: "a" }), main.narrowed(1), main.otherwise(256)]).toEqual([
    [1],
    "a",
    "none",
    "256.0",
  ]);
});

it("stops at a cyclic value", () => {
  expect(main.isTree(cyclic)).toBe(false);
  expect(failureOf(() => main.castTree(cyclic)).code).toBe("too-deep");
});
