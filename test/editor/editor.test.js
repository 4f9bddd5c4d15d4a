import { cpSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { COMPILER } from "../hosts/support/packages.js";
import { sh } from "../hosts/support/shell.js";
import { IMPORTS, run } from "../support/compile.js";
import { createPackedProject } from "../support/packed.js";
import { ROOT, TRANSFORMER } from "../support/project.js";
import { startServer } from "./tsserver.js";

const page = readFileSync(join(ROOT, "docs/editor.md"), "utf8");
const blockOf = (language) => new RegExp(`\`\`\`${language}\n([^]*?)\n\`\`\``).exec(page)[1];

const BUILDER = `${IMPORTS}
/** Builds a packet. */
export function getPacket<T extends readonly unknown[]>(opcode: u8, ...inputs: Variadic<T>) {
  return pack(opcode, ...inputs, true);
}`;

describe.each(["typescript", "typescript@5.9"])("tsserver of %s with the packed package", (compiler) => {
  let server;
  beforeAll(() => {
    const { compilerOptions } = JSON.parse(blockOf("json"));
    const tsconfig = {
      compilerOptions: { ...compilerOptions, strict: true, module: "nodenext", lib: ["es2022"], types: [] },
    };
    const files = { "tsconfig.json": tsconfig, "builder.ts": BUILDER, "main.ts": "", "types.ts": "" };
    server = startServer(createPackedProject(files, [compiler]));
  });
  afterAll(() => server.stop());

  const hoverOf = async (source, part) =>
    (await (await server.open("main.ts", IMPORTS + source)).hover(part)).documentation;

  test("an error appears as it is typed, and clears after an edit", async () => {
    const main = await server.open("main.ts", 'import { getPacket } from "./builder";\ngetPacket(7, "hi");');
    expect(await main.errors()).toEqual([]);
    await main.replace('"hi"', "() => 1");
    expect(await main.errors()).toEqual([
      { text: "() => 1", code: 90002, message: expect.stringContaining("Argument 2 is a function") },
    ]);
    await main.replace("() => 1", "1");
    expect(await main.errors()).toEqual([]);
  });

  test("an edit of a type in another file is seen, and the compiler's own errors stay", async () => {
    const types = await server.open("types.ts", "export interface Player { name: string }");
    const main = await server.open(
      "main.ts",
      `${IMPORTS} import type { Player } from "./types"; declare const player: Player; pack(player); missing;`,
    );
    expect((await main.errors()).map(({ code }) => code)).toEqual([2304]);
    await types.replace("string", "any");
    expect((await main.errors()).map(({ code }) => code)).toEqual([2304, 90001]);
  });

  test("the hover is the one in the docs", async () => {
    const main = await server.open("main.ts", blockOf("ts"));
    expect(await main.errors()).toEqual([]);
    expect((await main.hover("getPacket(7")).documentation).toBe(blockOf("text"));
  });

  test("the hover keeps the signature and the doc comment, and is only on the callee", async () => {
    const source = 'import { getPacket } from "./builder";\nconst hp = 1n;\ngetPacket(7, hp);';
    const main = await server.open("main.ts", source);
    expect(await main.hover("getPacket(7")).toMatchObject({
      displayString: expect.stringContaining("opcode: u8"),
      documentation: "Builds a packet.\n\nValues for MessagePack:\n\n- `hp`: `bigint`, 9 bytes",
    });
    expect((await main.hover("hp);")).documentation).toBe("");
  });

  test("the hover shows forwarded values, spreads, labels and handlers", async () => {
    expect((await (await server.open("builder.ts", BUILDER)).hover("pack(opcode")).documentation).toContain(
      "- `opcode`: `u8`, 2 bytes\n- `...inputs`: as its caller passes them\n- `true`: `boolean`, 1 byte",
    );
    expect(await hoverOf("declare const list: i16[]; pack(null, ...list);", "pack(null")).toContain(
      "- `null`: `null`, 1 byte\n- `value 2`: `i16`, 3 bytes each",
    );
    const move = "class Move { constructor(...values: Variadic<[id: u32, x: f32]>) {} } new Move(1, 2);";
    expect(await hoverOf(move, "Move(1")).toContain("- `id`: `u32`, 5 bytes\n- `x`: `f32`, 5 bytes");
    const set =
      'const write = overload((v: i16) => v, (v: string) => v); write("a"); write.each([i16(1), "b"]);';
    expect(await hoverOf(set, 'write("a")')).toContain('- `"a"`: `string`, handler 2');
    expect(await hoverOf(set, "each([")).toContain(
      '- `i16(1)`: `i16`, handler 1\n- `"b"`: `string`, handler 2',
    );
  });

  test("the hover shows what is checked as JSON", async () => {
    const source = `import { json as text } from "typed-variadics";
      function call<T extends unknown[]>(...params: Variadic<T, typeof text>) { return JSON.stringify(params); }
      call(i16(1), { on: true }); text.parse<{ id: u32 }>("");`;
    expect(await hoverOf(source, "call(i16")).toBe(
      "Values for JSON:\n\n- `i16(1)`: `i16`\n- `{ on: true }`: `{ on: boolean }`",
    );
    expect(await hoverOf(source, "parse<{")).toContain("Read as JSON: `{ id: u32 }`");
  });

  test("the hover shows the arguments that a listener checks", async () => {
    const source = `import { checked } from "typed-variadics";
      const listener: (id: u32, done?: () => void) => void = checked((id, done) => done?.(), () => {});`;
    expect(await hoverOf(source, "checked((")).toContain(
      "Arguments that are read as JSON:\n\n- `id`: `u32`\n- `done`: `Function | undefined`",
    );
  });

  test("the hover shows a layout's wrappers", async () => {
    const source = `const wire = layout({ endian: "big", number: "i16" });
      wire.pack<Framed<[on: Bit, mode: Bits<7>, name: Padded<CString, 4>, plain: number], "u8", 1>>(true, 1, "", 2);`;
    expect((await hoverOf(source, "pack<")).split("\n").slice(2)).toEqual([
      "- `on`: `Bit`, 1 bit",
      "- `mode`: `Bits<7>`, 7 bits",
      "- `name`: `Padded<CString, 4>`, 4 or more bytes",
      "- `plain`: `i16`, 2 bytes",
      "",
      'Together: `Framed<[on: Bit, mode: Bits<7>, name: Padded<CString, 4>, plain: number], "u8", 1>`, 8 or more bytes',
    ]);
  });

  test("the sizes are those of the bytes that the build writes", async () => {
    // The packer, a type, its shortest value, and its longest if it has one.
    const rows = [
      ["pack", "u8", "0", "255"],
      ["pack", "f64", "0", "0.5"],
      ["pack", "varint", "0", "1e9"],
      ["pack", "number", "0", "0.5"],
      ["pack", "Date", "new Date(0)", "new Date(-1)"],
      ["pack", "string", '""'],
      ["pack", "Uint8Array", "new Uint8Array()"],
      ["pack", '{ kind: "é" | "long" }', '{ kind: "é" }', '{ kind: "long" }'],
      ["pack", "[u8, i32?]", "[1]", "[1, 2]"],
      ["pack", "{ x: f32; on?: boolean }", "{ x: 1 }", "{ x: 1, on: true }"],
      ["pack", "i16 | null", "null", "1"],
      ["pack", "Tree", "{ kids: [] }"],
      ["wire.pack", "i16", "0", "1"],
      ["wire.pack", "varint", "0", "0xffffffff"],
      ["wire.pack", "string", '""'],
      ["wire.pack", "Fixed<string, 8>", '""', '"12345678"'],
      ["wire.pack", "[Fixed<u16[], 2>, boolean]", "[[0, 0], false]", "[[1, 2], true]"],
    ];
    const head = 'const wire = layout({ endian: "big", length: "u16" }); interface Tree { kids: Tree[] }';
    const packers = rows.map(
      ([packer, type], index) => `const f${index} = (v${index}: ${type}) => ${packer}(v${index});`,
    );
    const calls = rows.map(
      ([, , ...values], index) => `[${values.map((value) => `f${index}(${value}).length`)}]`,
    );
    const source = `${head} ${packers.join("\n")} export const lengths = [${calls}];`;
    const { lengths } = run(source);
    const main = await server.open("main.ts", IMPORTS + source);
    for (const [index, [packer, type]] of rows.entries()) {
      const [least, most] = lengths[index].map((length) => length - (packer === "pack" ? 1 : 0));
      const size = most === undefined ? `${least} or more` : least === most ? least : `${least} to ${most}`;
      expect((await main.hover(`pack(v${index})`)).documentation, type).toContain(`, ${size} byte`);
    }
  });

  test("half-typed code at every length gets an answer, and no fault is logged", async () => {
    const line =
      "class A<T> extends Map { m(...v: Variadic<[u8, T]>) { pack(...v, unpack<[u8]>(x as), { a: }).call(";
    const main = await server.open("main.ts", `${IMPORTS}\n/*end*/`);
    for (const character of line) {
      await main.replace("/*end*/", `${character}/*end*/`);
      await main.errors();
    }
    const log = readFileSync(server.logFile, "utf8");
    expect(log).toContain("Plugin validation succeeded");
    expect(log).not.toContain("typed-variadics failed");
  });
});

test("a fault in the analysis is logged, and the compiler's own answers go through", () => {
  const require = createRequire(import.meta.url);
  const ts = require("typescript");
  const file = ts.createSourceFile("main.ts", "f(1);", ts.ScriptTarget.Latest, true);
  const logged = [];
  const serviceThatThrows = (error) => {
    const getTypeChecker = () => {
      throw error;
    };
    const program = {
      getSourceFile: () => file,
      isSourceFileFromExternalLibrary: () => false,
      getTypeChecker,
    };
    const languageService = {
      getProgram: () => program,
      getSemanticDiagnostics: () => ["own error"],
      getQuickInfoAtPosition: () => ({ kind: "own hover" }),
    };
    const project = { projectService: { logger: { info: (line) => logged.push(line) } } };
    return require("typed-variadics/editor")({ typescript: ts }).create({ languageService, project });
  };
  const service = serviceThatThrows(new RangeError("too deep"));
  expect(service.getSemanticDiagnostics("main.ts")).toEqual(["own error"]);
  expect(service.getQuickInfoAtPosition("main.ts", 0)).toEqual({ kind: "own hover" });
  expect(logged).toEqual([expect.stringContaining("too deep"), expect.stringContaining("too deep")]);

  const cancelled = serviceThatThrows(new ts.OperationCanceledException());
  expect(() => cancelled.getSemanticDiagnostics("main.ts")).toThrow(ts.OperationCanceledException);
});

test("after ts-patch install, an error is shown once", async () => {
  const plugins = [TRANSFORMER, ...JSON.parse(blockOf("json")).compilerOptions.plugins];
  const project = createPackedProject(
    {
      "tsconfig.json": { compilerOptions: { plugins, module: "nodenext", lib: ["es2022"], types: [] } },
      "main.ts": "",
    },
    COMPILER,
  );
  // A copy is patched, since other tests share the install.
  for (const name of ["typescript", "typed-variadics"])
    cpSync(join(project, "../node_modules", name), join(project, "node_modules", name), { recursive: true });
  await sh(project, "ts-patch install");
  const server = startServer(project);
  onTestFinished(() => server.stop());
  const main = await server.open("main.ts", `${IMPORTS} pack(() => 1);`);
  expect(await main.errors()).toMatchObject([{ code: 90002 }]);
});
