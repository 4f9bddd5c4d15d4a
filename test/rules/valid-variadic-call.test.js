import { expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { lint } from "./lint.js";

const RULE = "valid-variadic-call";

test("reports exactly the build's errors, in the same places and words", () => {
  const source = `
    declare const loose: any;
    pack(loose, () => 1, 300 as u8);
    pack(300 as u8);
    unpack(new Uint8Array());
    pack.call(null, 1);
    layout({ endian: "big" }).pack(1);
    overload((v: string) => v)(true);
    function grow<T extends unknown[]>(...values: Variadic<T>) { values.push(1); }
    const plain: typeof grow = (...values: unknown[]) => {};
    pack("{{name}}", { "{{name}}": Symbol() });
    pack(1, "fine");`;
  const built = compile(source).diagnostics.filter(({ name }) => !name.startsWith("TS"));
  expect(new Set(built.map(({ name }) => name)).size).toBeGreaterThanOrEqual(8);
  expect(lint(RULE, source, { allowErrors: true }).map(({ text, message }) => ({ text, message }))).toEqual(
    built.map(({ text, message }) => ({ text, message })),
  );
});

test("finds an annotation that reaches the file only through another", () => {
  const files = {
    "wire.ts": 'export { pack as build } from "typed-variadics";',
    "main.ts": 'import { build } from "./wire"; build(1); build(Symbol());',
  };
  expect(lint(RULE, files)).toMatchObject([{ text: "Symbol()" }]);
});

test.each([
  ["a global", 'import type { pack } from "typed-variadics"; declare global { var build: typeof pack; }', ""],
  ["a script", 'declare var build: typeof import("typed-variadics").pack;', ""],
  [
    "an import type",
    'export type Build = typeof import("typed-variadics").pack;',
    'declare const build: import("./wire").Build;',
  ],
])("finds an annotation that reaches the file through %s", (_, wire, head) => {
  const files = { "wire.d.ts": wire, "main.ts": `${head} build(Symbol()); export {};` };
  expect(lint(RULE, files)).toMatchObject([{ text: "Symbol()" }]);
});

test("is silent on a function that is only named like ours", () => {
  expect(
    lint(RULE, { "main.ts": "export const pack = (...values: any[]) => values; pack(() => 1);" }),
  ).toEqual([]);
});
