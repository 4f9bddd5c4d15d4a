import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { createPackedProject } from "../support/packed.js";
import { createProject, node, ROOT } from "../support/project.js";
import { lintFile, plugin, programOf } from "./lint.js";

const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

test("has the metadata that ESLint asks of a plugin", () => {
  expect(plugin.meta).toEqual({
    name: "typed-variadics",
    version: manifest.version,
    namespace: "typed-variadics",
  });
  expect(plugin.rules["no-untyped-packet-builder"].meta.defaultOptions).toEqual([
    { scope: "builders", sinks: [] },
  ]);
});

describe.each([
  ["eslint", "typescript"],
  ["eslint@9", "typescript@5.9"],
])("the packed package under %s and %s", (...tools) => {
  const documented = /```js\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/linting.md"), "utf8"))[1];
  const main = `import { pack, type u8 } from "typed-variadics";
    export const build = (...values: number[]) => pack(values[0] as u8, () => 1).buffer;
    export const old = (...values: any[]) => new Uint8Array(values);
    export const log = (...values: any[]) => values.length;
    [1].map(pack);`;
  const lintWith = (config) => {
    const tsconfig = { compilerOptions: { strict: true, module: "nodenext", lib: ["es2022"], types: [] } };
    const files = { "eslint.config.mjs": config, "tsconfig.json": tsconfig, "main.ts": main };
    const directory = createPackedProject(files, [...tools, "typescript-eslint"]);
    return node(directory, "../node_modules/eslint/bin/eslint.js", "--format", "json", ".");
  };
  const reportsOf = ({ stdout }) =>
    JSON.parse(stdout).flatMap(({ messages }) => messages.map(({ line, ruleId }) => `${line} ${ruleId}`));

  const recommended = [
    "2 typed-variadics/no-packet-buffer",
    "2 typed-variadics/no-unsafe-packet-cast",
    "2 typed-variadics/valid-variadic-call",
    "3 typed-variadics/no-untyped-packet-builder",
    "5 typed-variadics/no-escaping-variadic",
  ];

  test("the documented set-up runs every rule, and strict adds to it", () => {
    expect(reportsOf(lintWith(documented))).toEqual(recommended);
    expect(reportsOf(lintWith(documented.replace("configs.recommended", "configs.strict")))).toEqual(
      recommended.toSpliced(4, 0, "4 typed-variadics/no-untyped-packet-builder"),
    );
  });

  test("without typed linting, the rules use a program of their own", () => {
    expect(reportsOf(lintWith(documented.replace("projectService: true", "")))).toEqual(recommended);
    expect(reportsOf(lintWith(documented.replace("configs.recommended", "configs.standalone")))).toEqual(
      recommended,
    );
  });
});

test("has nothing to say about the sources of rxjs", () => {
  const directory = join(ROOT, "node_modules/rxjs/src");
  const sources = ts.sys.readDirectory(directory, [".ts"]);
  // With our types in a global, no rule can skip a file.
  const project = createProject({
    "global.d.ts": 'declare var build: typeof import("typed-variadics").pack;',
  });
  const program = programOf(directory, [...sources, join(project, "global.d.ts")]);
  const reportsOf = (config) => sources.flatMap((path) => lintFile(program, directory, path, config));
  expect(sources.length).toBeGreaterThan(200);
  expect(reportsOf(plugin.configs.recommended)).toEqual([]);
  // The silence is not for want of candidates.
  expect(reportsOf(plugin.configs.strict).length).toBeGreaterThan(10);
});
