import { describe, expect, test } from "vitest";
import { compile, run } from "../support/compile.js";
import { lint } from "./lint.js";

const STRICTEST = { noUnusedLocals: true, noUncheckedIndexedAccess: true };

/** The outputs of all suggestions, each of which must build with no error of the compiler's or of ours. */
function suggested(rule, source, { others = {}, compilerOptions = {}, name = "main.ts" } = {}) {
  const options = { ...STRICTEST, ...compilerOptions };
  const reports = lint(rule, { [name]: source, ...others }, { compilerOptions: options });
  expect(reports).not.toEqual([]);
  const outputs = reports.flatMap(({ suggestions }) => suggestions.map(({ output }) => output));
  for (const output of outputs)
    expect(compile({ [name]: output, ...others }, options).diagnostics, output).toEqual([]);
  return outputs;
}

describe("annotate as Variadic<T>", () => {
  const annotated = (source, settings) => suggested("no-untyped-packet-builder", source, settings);
  const IMPORT = 'import type { Variadic } from "typed-variadics";\n';

  test.each([
    [
      "export function f(op: number, ...args: any[]) { return Buffer.of(op, args[0]); } f(1, 2);",
      "f<T extends any[]>(op: number, ...args: Variadic<T>)",
    ],
    [
      "export const f = async (...args: unknown[]) => Buffer.from(args.map(Number));",
      "async <T extends unknown[]>(...args: Variadic<T>)",
    ],
    [
      "export class A<T> { v?: T; f(...args: any) { for (let i = 0; i < args.length; i++) Buffer.of(args[i]); } }",
      "f<Values extends any[]>(...args: Variadic<Values>)",
    ],
    [
      "export function f<T = string>(kind: T, ...args: readonly any[]) { return [kind, Buffer.from(args)]; }",
      "f<T = string, Values extends readonly any[] = readonly any[]>(kind: T, ...args: Variadic<Values>)",
    ],
    [
      "export const api = { f(...args: any[]) { args.forEach((v) => Buffer.of(v)); } }; api.f(1);",
      "f<T extends any[]>(...args: Variadic<T>)",
    ],
  ])("%s", (source, part) => {
    const [output] = annotated(source);
    expect(output).toContain(part);
    expect(output.startsWith(IMPORT)).toBe(true);
  });

  test("with no type, and in a .tsx file", () => {
    const settings = { name: "main.tsx", compilerOptions: { noImplicitAny: false, jsx: "preserve" } };
    expect(annotated("export const f = (...args) => Buffer.from(args);", settings)).toEqual([
      `${IMPORT}export const f = <T extends any[]>(...args: Variadic<T>) => Buffer.from(args);`,
    ]);
  });

  test("mends a builder that already calls pack", () => {
    const [output] = annotated(`import { pack, i16 } from "typed-variadics";
      function f(...args: unknown[]) { return pack(...args); } export const bytes = [...f(i16(1))];`);
    expect(output).toContain("import { pack, i16, type Variadic }");
    expect(run({ "main.ts": output }).bytes).toEqual([0x91, 0xd1, 0, 1]);
  });

  test.each([
    ["the body changes the array", "export function f(...args: any[]) { Buffer.of(args.shift()); }"],
    [
      "the body needs more than an array",
      "export function f(...args: any) { Buffer.of(args[0], args.extra); }",
    ],
    [
      "a caller passes a function",
      "function f(...args: any[]) { Buffer.from(args); } f(() => 1); export {};",
    ],
    [
      "a caller passes any",
      "function f(...args: any[]) { Buffer.from(args); } f(JSON.parse('1')); export {};",
    ],
    [
      "a caller gives type arguments",
      "function f<K>(k: K, ...args: any[]) { Buffer.from(args); return k; } f<1>(1); export {};",
    ],
    ["it is used as a value", "function f(...args: any[]) { Buffer.from(args); } [1].forEach(f); export {};"],
    [
      "it has overloads",
      "export function f(a: number): void; export function f(...args: any[]) { Buffer.from(args); }",
    ],
    [
      "it implements a signature",
      "interface I { f(...a: number[]): void } export class A implements I { f(...args: any[]) { Buffer.from(args); } }",
    ],
    [
      "it is overridden",
      "class A { f(...args: any[]) { Buffer.from(args); } } export class B extends A { f() {} }",
    ],
    ["it is a constructor", "export class A { constructor(...args: any[]) { Buffer.from(args); } }"],
  ])("is withheld when %s", (_, source) => {
    expect(annotated(source)).toEqual([]);
  });
});

describe("checked casts", () => {
  const checked = (source, settings) => suggested("no-unsafe-packet-cast", source, settings);
  const FROM = 'from "typed-variadics";';

  test.each([
    [`import { u8 } ${FROM}`, `import { u8 } ${FROM}`, "u8", "u8"],
    [`import { type u8 } ${FROM}`, `import { u8 } ${FROM}`, "u8", "u8"],
    [`import type { u8 as byte } ${FROM}`, `import { u8 as byte } ${FROM}`, "byte", "byte"],
    [
      `import type { i8, u8 } ${FROM} export type A = i8;`,
      `import { type i8, u8 } ${FROM} export type A = i8;`,
      "u8",
      "u8",
    ],
    [`import * as tv ${FROM}`, `import * as tv ${FROM}`, "tv.u8", "tv.u8"],
  ])("n as u8 with %s", (before, after, type, call) => {
    expect(checked(`${before} export const f = (n: number) => (n + 1) as ${type};`)).toEqual([
      `${after} export const f = (n: number) => ${call}(n + 1);`,
    ]);
  });

  test("the width's function throws where the cast let a value through", () => {
    const [output] = checked(`import type { u8 } ${FROM} export const f = (u8: number) => <u8>u8;`);
    const { f } = run({ "main.ts": output });
    expect(f(255)).toBe(255);
    expect(() => f(256)).toThrow(expect.objectContaining({ code: "out-of-range" }));
  });

  test.each([
    [
      "an untyped operand",
      `import type { u8 } ${FROM} export const f = (v: unknown) => v as u8;`,
      "cast<u8>(v)",
    ],
    [
      "a double cast",
      `import { pack } ${FROM} export const f = (v: number) => pack(v as unknown as string);`,
      "pack(cast<string>(v))",
    ],
    [
      "a taken name",
      `import { pack } ${FROM} export const f = (cast: unknown) => pack(cast as string);`,
      "cast_2<string>(cast)",
    ],
    [
      "an alias's last use",
      `import type { u16 } ${FROM} type Port = u16; export const f = (n: number) => n as Port;`,
      "cast<Port>(n)",
    ],
    [
      "a branded width",
      `import type { u8 } ${FROM} export type Id = u8 & { __id: true }; export const f = (n: number): Id => n as Id;`,
      "cast<Id>(n)",
    ],
    [
      "a shebang and a directive",
      '#!/usr/bin/env node\n"use client";\n/** Doc. */\nexport const f = (...a: unknown[]) => Buffer.of(a[0] as number);',
      `"use client";\nimport { cast } ${FROM}\n/** Doc. */`,
    ],
  ])("x as T with %s", (_, source, part) => {
    expect(checked(source)).toEqual([expect.stringContaining(part)]);
  });

  const DECODE = 'import { decode } from "@msgpack/msgpack";\n';

  test("decode(b) as an object becomes a codec, and reads the same", () => {
    const source = `${DECODE}export const read = (b: Uint8Array) => decode(b) as { id: number };`;
    const [output] = checked(source);
    expect(output).toBe(
      `import { codec } ${FROM}\nexport const read = (b: Uint8Array) => codec<{ id: number }>().decode(b);`,
    );
    const [before, after] = [source, output].map((text) => run({ "main.ts": text }).read);
    const bytes = Buffer.from("81a2696407", "hex");
    expect([before(bytes), after(bytes)]).toEqual([{ id: 7 }, { id: 7 }]);
    expect(() => after(Buffer.from("81a26964c3", "hex"))).toThrow(
      expect.objectContaining({ code: "wrong-type" }),
    );
  });

  test("msgpackr's unpack gives way to ours, under the same name", () => {
    const [output] = checked(
      'import { unpack } from "msgpackr";\nexport const read = (b: Buffer): [string] => unpack(b);',
    );
    expect(output).toBe(
      `import { unpack } ${FROM}\nexport const read = (b: Buffer): [string] => unpack<[string]>(b);`,
    );
    expect(run({ "main.ts": output }).read(Buffer.from("91a161", "hex"))).toEqual(["a"]);
  });

  test("decode(b) as T becomes unpack<T>(b), and reads the same", () => {
    const source = `${DECODE}export const read = (b: Uint8Array) => decode(b) as [number, { name: string }];`;
    const outputs = checked(source);
    expect(outputs[0]).toBe(
      `import { unpack } ${FROM}\nexport const read = (b: Uint8Array) => unpack<[number, { name: string }]>(b);`,
    );
    const bytes = Uint8Array.of(0x92, 7, 0x81, 0xa4, ...Buffer.from("name"), 0xa1, 0x61);
    expect([source, ...outputs].map((text) => run({ "main.ts": text }).read(bytes))).toEqual(
      Array(3).fill([7, { name: "a" }]),
    );
  });

  test.each([
    'import { decode, encode } from "@msgpack/msgpack"; export const read = (b: Buffer) => encode(decode(b) as string[]);',
    'import { encode, decode } from "@msgpack/msgpack"; export const read = (b: ArrayBuffer) => encode(decode(b) as string[]);',
    'import * as mp from "@msgpack/msgpack"; export const read = (b: Buffer) => mp.decode(b) as [1] | [2, string];',
    `${DECODE}export const read = (b: Buffer) => [decode(b), decode(b) as string[]];`,
  ])("unpack keeps the imports right in %s", (source) => {
    expect(checked(source)).toEqual([expect.stringContaining("unpack<"), expect.stringContaining("cast<")]);
  });

  test.each([
    [
      "an object that msgpackr may read as a record",
      'import { unpack } from "msgpackr"; export const read = (b: Buffer) => unpack(b) as { id: number };',
    ],
    ["a bigint", `${DECODE}export const read = (b: Buffer) => decode(b) as [bigint];`],
    ["options", `${DECODE}export const read = (b: Buffer) => decode(b, { useBigInt64: true }) as [number];`],
    ["an array of numbers as input", `${DECODE}export const read = (b: number[]) => decode(b) as [number];`],
    [
      "another format",
      'import { deserialize } from "node:v8"; export const read = (b: Buffer) => deserialize(b) as [number];',
    ],
  ])("unpack is not offered for %s", (_, source) => {
    expect(checked(source)).toEqual([expect.stringContaining("cast<")]);
  });

  test.each([
    ["a type parameter", `${DECODE}export const read = <T>(b: Buffer) => decode(b) as T;`],
    ["a type with a function", `${DECODE}export const read = (b: Buffer) => decode(b) as { f(): void };`],
    [
      "an assignment's target",
      "export function f(...args: unknown[]) { (args[0] as number) = 1; Buffer.of(Number(args[0])); }",
    ],
    [
      "CommonJS that cannot import",
      'import mp = require("@msgpack/msgpack"); export = (b: Buffer) => mp.decode(b) as [number];',
      { compilerOptions: { verbatimModuleSyntax: true } },
    ],
    [
      "a script that others use",
      "const f = (...a: unknown[]) => Buffer.of(a[0] as number);",
      { others: { "user.ts": "f(1);" }, compilerOptions: { module: "preserve" } },
    ],
  ])("nothing is offered for %s", (_, source, settings) => {
    expect(checked(source, settings)).toEqual([]);
  });
});
