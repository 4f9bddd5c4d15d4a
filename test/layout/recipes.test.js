// The recipes of docs/migrating.md, as they stand there, on more than the page's own calls.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { failureOf, hex } from "../support/bytes.js";
import { compile } from "../support/compile.js";
import { ROOT } from "../support/project.js";

const page = readFileSync(join(ROOT, "docs/migrating.md"), "utf8");

/** The example that contains `text`, with one exported function for each of `calls`. */
function recipe(text, calls) {
  const example = [...page.matchAll(/^```ts\n(.*?)^```/gms)].find(([, code]) => code.includes(text))[1];
  const head = `import * as tv from "typed-variadics"; const console = { log(_line: unknown) {} };\n${example}export const calls = [\n`;
  const { diagnostics, load } = compile({
    "main.ts": `${head}${calls.map((call) => `() => ${call},\n`).join("")}];`,
  });
  const firstLine = head.split("\n").length;
  const errorsOf = (call) =>
    diagnostics.filter(({ line }) => line < firstLine || line === firstLine + calls.indexOf(call));
  return {
    errorsOf,
    run(call) {
      expect(errorsOf(call)).toEqual([]);
      return load().calls[calls.indexOf(call)]();
    },
  };
}

describe("a format string as a type", () => {
  // The bytes are those of Python's struct.pack.
  const PACKED = [
    ['pack("<")', ""],
    ['pack("<hIB", -2, 4294967295, 255)', "feffffffffffff"],
    ['pack("<fHH", -0.25, 1, 65535)', "000080be0100ffff"],
    ['pack("<HIf", 1 as u8, 2 as u8, 3 as u8)', "01000200000000004040"],
    ['pack("<Bh", Number("7"), Number("-300"))', "07d4fe"],
    ['pack("<BH", ...([1, 2] as [number, number]))', "010200"],
  ];
  const REFUSED = [
    'pack("<BH", 1)',
    'pack("<B", 1, 2)',
    'pack("<B", 256)',
    'pack("<B", "1")',
    'pack("<Bq", 1, 2)',
    'pack(">H", 1)',
    "(format: `<${string}`) => pack(format, 1)",
    '(format: "<B" | "<H") => pack(format, 1)',
  ];
  const TOO_LARGE = 'pack("<BH", 1, Number("65536"))';
  const { run, errorsOf } = recipe("interface Letters", [
    ...PACKED.map(([call]) => call),
    ...REFUSED,
    TOO_LARGE,
  ]);

  it.each(PACKED)("%s", (call, bytes) => expect(hex(run(call))).toBe(bytes));
  it.each(REFUSED)("%s does not build", (call) => expect(errorsOf(call)).not.toEqual([]));
  it("checks a range at run time", () =>
    expect(failureOf(() => run(TOO_LARGE))).toMatchObject({ code: "out-of-range", path: [1] }));
});

describe("a registry of message classes", () => {
  const INHERITED =
    "{ class Whisper extends Say { to: u8 = 9; } register(2, Whisper); const bytes = write(new Whisper()); return [bytes, read(bytes) instanceof Whisper]; }";
  const CUT = "read(Uint8Array.of(1, 0, 5, 2, 104))";
  const LOOP =
    "{ class A { a: u8 = 1; } class B { b: u16 = 1; } for (const type of [A, B]) register(3, type); }";
  const BACKWARDS = "class A { z: u8 = 1; go() {} a: u8 = 2; }";
  const AS_MESSAGEPACK = `{ ${BACKWARDS} const data: Data<A> = new A(); return [wire.pack(data), tv.pack(data), tv.pack({ z: data.z, a: data.a })]; }`;
  const UNORDERED = [
    'Omit<A, "go">',
    '{ [K in keyof A as K extends "z" ? "a" : K extends "a" ? "z" : never]: A[K] }',
    '{ [K in keyof A as K extends "go" | "z" ? never : K]: A[K] }',
  ].map((type) => `{ ${BACKWARDS} wire.codec<${type}>(); }`);
  const { run, errorsOf } = recipe("function register", [INHERITED, CUT, LOOP, AS_MESSAGEPACK, ...UNORDERED]);

  it("keeps the class's order in a layout, and leaves MessagePack's alone", () => {
    const [own, mapped, plain] = run(AS_MESSAGEPACK).map(hex);
    expect([own, mapped]).toEqual(["0102", plain]);
  });
  it.each(UNORDERED)("takes no order from %s", (call) =>
    expect(errorsOf(call)).toMatchObject([{ name: "ambiguous-layout" }]),
  );

  it("writes a base class's fields first, and reads an instance", () => {
    const [bytes, isInstance] = run(INHERITED);
    expect([hex(bytes), isInstance]).toEqual(["0200000009", true]);
  });
  it("refuses a message that is cut short", () =>
    expect(failureOf(() => run(CUT))).toMatchObject({ code: "truncated", path: ["text"] }));
  it("does not build a loop over classes", () => expect(errorsOf(LOOP)).not.toEqual([]));
});
