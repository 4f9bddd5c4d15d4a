// Compiler settings that change what the checker sees or what the compiler emits.
import { describe, expect, it } from "vitest";
import { digits, failureOf, hex } from "../support/bytes.js";
import { compileCases } from "../support/cases.js";
import { compile } from "../support/compile.js";
import { node } from "../support/project.js";

describe("without strictNullChecks", () => {
  const CASES = [
    ["pack(player)", "91 82 a56775696c64c0 a46b69647391c0"],
    ["pack(player.guild, player.nick)", "92 c0 c0"],
    ["send(player.guild)", "91 c0"],
    ["declared(null)", "91 c0"],
    ["pack(null, { a: null })", "92 c0 81a161c0"],
    ["pack<[Player]>(unpack<[Player]>(pack(player))[0])", "91 82 a56775696c64c0 a46b69647391c0"],
    ["{ const none: string | null = null; return pack(none); }", "91 c0"],
    ["{ let late: string | null = null; [0].forEach(() => (late = 'a')); return pack(late); }", "91 a161"],
    ["((on: boolean) => pack({ a: 1, ...(on && { b: 2 }) }))(false)", "91 81a16101"],
    // A layout has no nil, and such a program always built.
    ['wire.pack(({ guild: "a" } as Player).guild)', "01 61"],
  ];
  const [lie, tags, checks, untyped] = [
    "pack<[string]>(null)",
    "[tags(new Map<u8, u8>([[1, 2]]).get(1), player.guild)]",
    "[is<string | null>(null), is<string>(null)]",
    "pack([])",
  ];
  const cases = compileCases(
    `interface Player { guild: string | null; nick?: string; kids: (Player | null)[] }
    const player: Player = { guild: null, kids: [null] }, wire = layout({ endian: "big", length: "u8" });
    const send = <T extends readonly unknown[]>(...v: Variadic<T>) => pack(...v);
    const tags = <T extends readonly unknown[]>(...v: Variadic<T>) => tagsOf(v);
    const declared = (...v: Variadic<[string | null]>) => pack(...v);`,
    [...CASES, [lie], [tags], [checks], [untyped]],
    { strict: false },
  );

  it.each(CASES)("%s", (code, bytes) => expect(hex(cases.run(code))).toBe(digits(bytes)));

  it("null is still refused where it is not written", () => {
    expect(failureOf(() => cases.run(lie)).code).toBe("wrong-type");
    expect(cases.run(checks)).toEqual([true, false]);
    expect(cases.errorsOf(untyped)).toMatchObject([{ name: "untyped-value" }]);
  });

  it("a value that is there keeps its tag", () => expect(cases.run(tags)).toEqual([["u8", "union"]]));
});

const IMPORT = 'import { pack, u8 } from "typed-variadics";';
const PRINT = 'console.log(Buffer.from(pack(u8(1))).toString("hex"));';

describe("the output runs", () => {
  const USING = `${IMPORT} using held = { [Symbol.dispose]() {} }; function print() { ${PRINT} } print();`;
  const REQUIRE = 'import tv = require("typed-variadics"); const { pack, u8 } = tv;';
  const PRESERVE = { module: "preserve", moduleResolution: "bundler" };
  it.each([
    ["after a top-level using", { "main.ts": USING }, { lib: ["es2023", "esnext.disposable"] }],
    [
      "after a top-level using, as a module",
      { "main.ts": USING, "package.json": { type: "module" } },
      { lib: ["es2023", "esnext.disposable"] },
    ],
    ["from a .cts file under module: preserve", { "main.cts": REQUIRE + PRINT }, PRESERVE],
    ["with export = under module: preserve", { "main.ts": `${REQUIRE} ${PRINT} export = 1;` }, PRESERVE],
    ["with importHelpers and no tslib", { "main.ts": IMPORT + PRINT }, { importHelpers: true }],
  ])("%s", (_, files, options) => {
    const { directory, diagnostics, output } = compile(files, options);
    const main = "main.cts" in files ? "main.cjs" : "main.js";
    expect(diagnostics).toEqual([]);
    expect(output(main)).not.toContain("tslib");
    expect(node(directory, `out/${main}`)).toMatchObject({ stdout: "91cc01\n", stderr: "" });
  });
});

it("an overload set can be annotated for isolatedDeclarations", () => {
  const { diagnostics, load } = compile(
    {
      "set.ts": `import { overload, type OverloadSet, type u8 } from "typed-variadics";
        export const write: OverloadSet<[(value: u8) => string, (value: string) => string]> =
          overload((value: u8) => "byte", (value: string) => "text");`,
      "main.ts": 'import { write } from "./set.js"; export const picked: string = write("a");',
    },
    { declaration: true, isolatedDeclarations: true },
  );
  expect(diagnostics).toEqual([]);
  expect(load().picked).toBe("text");
});
