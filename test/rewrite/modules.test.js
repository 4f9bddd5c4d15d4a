import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { digits, hex } from "../support/bytes.js";
import { compile, run } from "../support/compile.js";
import { createProject, node, tsc, tsconfig, tspc } from "../support/project.js";

const FILES = {
  "barrel.ts": `export { pack as encode, unpack, type Variadic as Values } from "typed-variadics";
    export * as tv from "typed-variadics";`,
  "inner.ts": `import { encode, type Values, type tv } from "./barrel.js";
    export default function inner<T extends readonly unknown[]>(op: tv.u8, ...values: Values<T>) { return encode(op, ...values); }`,
  "outer.ts": `import inner from "./inner.js";
    import type { Values } from "./barrel.js";
    export const outer = <T extends readonly unknown[]>(...values: Values<T>) => inner(7, ...values, true);`,
  "cycle-a.ts": `import { early } from "./cycle-b.js";
    import inner from "./inner.js";
    import { pack } from "typed-variadics";
    export function fromA() { return [...pack({ a: 1 }), ...inner(1, "a")]; }
    export const result = early;`,
  "cycle-b.ts": `import "./inner.js"; import { fromA } from "./cycle-a.js"; export const early = fromA;`,
  "untouched.ts": `/* Keeps its comments. */
    import { u8, type i16 } from "typed-variadics";
    // And its    spacing.
    export function pack(...values: any[]) { return values.length   +   u8(1); }
    export const count: i16 = pack(1, "a");
    export enum Kind { A }`,
  "main.ts": `#!/usr/bin/env node
    "use client";
    import { tv, unpack } from "./barrel.js";
    import { outer } from "./outer.js";
    import { result } from "./cycle-a.js";
    const bytes = outer(tv.i16(-2), "hi");
    console.log(Buffer.from(bytes).toString("hex"), JSON.stringify(unpack<[tv.u8, tv.i16, string, boolean]>(bytes)), result().length);`,
};

describe.each(["module", "commonjs"])("a project of type %s", (type) => {
  const directory = createProject({
    ...FILES,
    "package.json": { type },
    "tsconfig.json": tsconfig({ declaration: true }),
  });
  const built = tspc(directory);
  const plain = tsc(directory, "--outDir", "plain");
  const read = (name) => readFileSync(join(directory, name), "utf8");

  it("builds with tspc, and forwards through re-exports and files", () => {
    expect(built).toMatchObject({ status: 0, stdout: "" });
    expect(node(directory, "out/main.js")).toMatchObject({
      stdout: '94cc07d1fffea26869c3 [7,-2,"hi",true] 10\n',
      stderr: "",
    });
  });

  it("keeps the shebang and directives first", () => {
    expect(read("out/main.js")).toMatch(/^#!\/usr\/bin\/env node\n("use strict";\n)?"use client";\n/);
  });

  it("emits files with nothing to rewrite, and declarations, as tsc does", () => {
    for (const name of ["untouched.js", "barrel.js", "cycle-b.js", "inner.d.ts", "outer.d.ts"]) {
      expect(read(`out/${name}`).replace("// typed-variadics: declared lists 1\n", "")).toBe(
        read(`plain/${name}`),
      );
    }
  });

  it("throws not-transformed with the fix when built by plain tsc", () => {
    expect(plain.status).toBe(0);
    const { status, stderr } = node(directory, "plain/main.js");
    expect(status).toBe(1);
    expect(stderr).toContain("code: 'not-transformed'");
    expect(stderr).toContain("npx typed-variadics build");
  });
});

it("runs generated code that an import cycle reaches before its module's body", () => {
  const { directory, diagnostics } = compile({
    "package.json": { type: "module" },
    "main.ts": `import { early } from "./other.js";
      import { pack, type Variadic } from "typed-variadics";
      function send<T extends readonly unknown[]>(...values: Variadic<T>) { return pack(...values); }
      export function build() { return send({ a: 1 }); }
      console.log(early.join());`,
    "other.ts": `import { build } from "./main.js"; export const early = build();`,
  });
  expect(diagnostics).toEqual([]);
  expect(node(directory, "out/main.js")).toMatchObject({ stdout: "145,129,161,97,1\n" });
});

it("every function throws not-transformed without the rewrite", async () => {
  const tv = await import("typed-variadics");
  const wire = tv.layout({ endian: "big" });
  const write = tv.overload((value) => value);
  const calls = [
    tv.pack,
    tv.packInto,
    tv.unpack,
    tv.unpackFrom,
    tv.tagsOf,
    tv.is,
    tv.cast,
    tv.parse,
    ...Object.values(wire),
    write,
    write.each,
  ];
  for (const call of calls) {
    expect(() => call(new Uint8Array(9), 0, 1)).toThrow(expect.objectContaining({ code: "not-transformed" }));
    expect(() => call()).toThrow(tv.VariadicError);
  }
});

it("rewrites calls in JavaScript files, CommonJS ones too", () => {
  const { load, diagnostics } = compile(
    {
      "send.ts": `import { pack, type Variadic, type u16 } from "typed-variadics";
        export const send = (...values: Variadic<[u16]>) => pack(...values);`,
      "main.js": `const { send } = require("./send.js"); exports.bytes = send(5);`,
    },
    { allowJs: true },
  );
  expect(diagnostics).toEqual([]);
  expect(hex(load().bytes)).toBe(digits("91 cd0005"));
});

it("collides with none of the user's names, not even shadowed globals", () => {
  const main = run(`
    const $tv = 1, $tv0 = 2, $tv_pack_1 = 3, w = 4, at = 5;
    type Data = [globalThis.Map<string, u8[]>, globalThis.Set<globalThis.Date>, Record<string, Float32Array>, string | undefined];
    const data: Data = [new globalThis.Map([["a", [1]]]), new globalThis.Set([new globalThis.Date(0)]), { a: new globalThis.Float32Array(1) }, void 0];
    const Map = 0, Set = 0, Array = 0, Date = 0, Math = 0, Number = 0, Float32Array = 0;
    function send<T extends readonly unknown[]>($tv$values: u8, ...values: Variadic<T>) { return pack(...values); }
    export const before = data, after = unpack<Data>(send(1, ...data)), checked = is<Data>(data), sum = $tv + $tv0 + $tv_pack_1 + w + at;
  `);
  expect(main.after).toEqual(main.before);
  expect([main.checked, main.sum]).toEqual([true, 15]);
});

it("keeps the user's text as text", () => {
  const texts = [
    '"',
    "'",
    "\\",
    "a\nb",
    "\u2028",
    "`${x}`",
    "*/",
    "</script>",
    '"]; throw 1; //',
    "é😀",
    "\0",
    "0",
    "",
    "constructor",
    "x".repeat(40),
  ];
  const literals = texts.map((text) => JSON.stringify(text));
  const main = run(`
    type Text = ${literals.join(" | ")};
    type Keys = { ${literals.map((literal) => `${literal}: ${literal}`).join("; ")} };
    type Marked = ${literals.map((literal) => `{ "a\\"\\n": ${literal} }`).join(" | ")};
    export const again = (...data: [Text[], Keys, Marked[]]) => unpack<[Text[], Keys, Marked[]]>(pack(...cast<typeof data>(data)));
    export class Quoted { static "a\\"\\n"(...values: Variadic<[größe: u8]>) { return pack(...values); } }
  `);
  const data = [
    texts,
    Object.fromEntries(texts.map((text) => [text, text])),
    texts.map((text) => ({ 'a"\n': text })),
  ];
  expect(main.again(...data)).toEqual(data);
});

it("works without strict mode", () => {
  const main = run(
    `interface P { a?: i16; b: string } export const again = (p: P, t: [u8, string?]) => unpack<[P, [u8, string?]]>(pack(p, t));`,
    { strict: false },
  );
  expect(main.again({ b: "x" }, [1, undefined])).toStrictEqual([{ b: "x" }, [1, undefined]]);
});
