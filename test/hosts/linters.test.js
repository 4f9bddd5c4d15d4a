// On TypeScript 7, every way to run the rules gives what ESLint with typed linting gives on 6.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { createPackedProject, scratchFolder, writeFiles } from "../support/packed.js";
import { node, ROOT } from "../support/project.js";
import { startLanguageServer } from "./support/language-client.js";
import { recipe } from "./support/recipes.js";

const TYPESCRIPT_7 = ["typescript@7.1", "typescript6@npm:typescript@6"];
const WITH_OXLINT = [...TYPESCRIPT_7, "eslint", "oxlint@1.99.0"];
const WITH_BABEL = [
  ...[...TYPESCRIPT_7, "eslint@9", "@babel/core"],
  ...["@babel/eslint-parser@7.29.20", "@babel/preset-typescript@7.29.17"],
];
const OXLINT = "../node_modules/oxlint/bin/oxlint";

const configOf = (heading) => recipe("linting.md", heading).files;
const compilerOptions = {
  strict: true,
  module: "nodenext",
  jsx: "preserve",
  lib: ["es2022", "dom"],
  types: [],
};

const IMPORT = 'import { pack } from "typed-variadics";';
const SOURCES = {
  "src/main.ts": `import { pack, type u8 } from "typed-variadics";
    export const build = (...values: number[]) => pack(values[0] as u8, () => 1).buffer;
    [1].map(pack);
    // eslint-disable-next-line typed-variadics/no-packet-buffer
    export const allowed = pack(1).buffer;
    export const made = pack(1);`,
  "src/old.mts": "\uFEFF// é😀\r\nexport const old = (...values: any[]) => new Uint8Array(values);\r\n",
  "src/socket.cts": `interface Move { x: number }
    export const listen = (socket: WebSocket, move: (to: Move) => void) =>
      socket.addEventListener("message", (event) => move(JSON.parse(event.data) as Move));`,
  "src/view.tsx": 'import { made } from "./main.js";\nexport const view = <p>{made.buffer}</p>;',
};

/** With settings that only version 7 has. */
function projectOn7(packages, files) {
  const tsconfig = { compilerOptions: { ...compilerOptions, target: "es2026", checkers: 2 } };
  return createPackedProject({ ...SOURCES, "tsconfig.json": tsconfig, ...files }, packages);
}

function jsonFrom(directory, ...args) {
  const { status, stdout, stderr } = node(directory, ...args, "--format", "json");
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  return JSON.parse(stdout);
}

function eslintIn(directory) {
  return jsonFrom(directory, "../node_modules/eslint/bin/eslint.js", "src").flatMap(
    ({ filePath, messages }) =>
      messages.map(({ ruleId: rule, line, column, endLine, endColumn, message, suggestions }) => {
        const file = relative(directory, filePath);
        return { file, rule, line, column, endLine, endColumn, message, suggestions };
      }),
  );
}

const linesOf = (findings) =>
  findings
    .map(({ file, line, column, rule, message }) => `${file}:${line}:${column} ${rule} ${message}`)
    .sort();

function oxlintIn(directory) {
  return jsonFrom(directory, OXLINT, "src").diagnostics.flatMap(
    ({ filename, labels, code = "", message }) => {
      const rule = code.replace(/\((.*)\)/, "/$1");
      return rule.startsWith("eslint/") ? [] : [{ file: filename, ...labels[0]?.span, rule, message }];
    },
  );
}

const checkIn = (directory) =>
  jsonFrom(directory, "../node_modules/typed-variadics/dist/cjs/command.js", "check");

let typed;
beforeAll(() => {
  const files = { ...SOURCES, ...configOf("Set-up"), "tsconfig.json": { compilerOptions } };
  typed = eslintIn(createPackedProject(files, ["eslint", "typescript", "typescript-eslint"]));
  expect(new Set(typed.map(({ file }) => file))).toEqual(new Set(Object.keys(SOURCES)));
  expect(typed.filter(({ suggestions }) => suggestions).length).toBeGreaterThan(2);
});

test.each([
  [10, WITH_OXLINT],
  [9, WITH_BABEL],
])("ESLint %i with configs.standalone", (_version, packages) => {
  expect(eslintIn(projectOn7(packages, configOf("Standalone")))).toEqual(typed);
});

test("ESLint with Babel's parser", () => {
  const config = `import parser from "@babel/eslint-parser";
    import variadics from "typed-variadics/eslint";
    const parserOptions = { requireConfigFile: false, babelOptions: { presets: ["@babel/preset-typescript"] } };
    export default [{ languageOptions: { parser, parserOptions } }, variadics.configs.recommended];`;
  expect(eslintIn(projectOn7(WITH_BABEL, { "eslint.config.mjs": config }))).toEqual(typed);
});

test("oxlint and check", () => {
  const project = projectOn7(WITH_OXLINT, configOf("oxlint"));
  expect(linesOf(oxlintIn(project))).toEqual(linesOf(typed));
  expect(linesOf(checkIn(project))).toEqual(linesOf(typed));
});

test("the manual's configuration for oxlint has every rule", () => {
  const plugin = createRequire(import.meta.url)("typed-variadics/eslint");
  const listed = configOf("oxlint")[".oxlintrc.json"].match(/typed-variadics\/[\w-]+(?=": "error")/g);
  expect(listed).toEqual(Object.keys(plugin.configs.recommended.rules));
});

const componentWith = (setup) =>
  `<template><p /></template>\n<script lang="ts">\n${IMPORT}\n</script>\n<script setup lang="ts">\n${setup}\n</script>\n`;

test("oxlint agrees with check on components and on its own comments, and applies suggestions in place", () => {
  const files = {
    "src/App.vue": componentWith("console.log(pack(1).buffer);"),
    "src/App.svelte": `<p>é</p>\n<script lang="ts">\n${IMPORT}\nconsole.log(pack(1).buffer);\n</script>`,
    "src/main.ts": `\uFEFF${IMPORT}\r\npack(1).buffer.slice(); // oxlint-disable-line\r\nconsole.log(pack(1).buffer);`,
  };
  const tsconfig = { compilerOptions };
  const project = createPackedProject(
    { ...files, ...configOf("oxlint"), "tsconfig.json": tsconfig },
    WITH_OXLINT,
  );
  const found = oxlintIn(project);
  expect(found).toHaveLength(3);
  expect(linesOf(found)).toEqual(linesOf(checkIn(project)));
  node(project, OXLINT, "--fix-suggestions", "src");
  for (const [name, text] of Object.entries(files))
    expect(readFileSync(join(project, name), "utf8")).toBe(
      text.replace("log(pack(1)", "log(pack(1).slice()"),
    );
});

test("oxlint --lsp reports on unsaved text, and follows other files", async () => {
  const project = projectOn7(WITH_OXLINT, {
    ...configOf("oxlint"),
    "src/App.vue": componentWith("pack(1);"),
  });
  const type = await startLanguageServer(project, OXLINT, "--lsp");
  const reportsOn = async (name, text) =>
    (await type(name, text)).map(({ code, range: { start } }) => `${start.line}:${start.character} ${code}`);
  const clean = 'import { made } from "./main.js";\nconsole.log(made);\n';
  const exposing = `${clean}console.log(made.buffer);`;
  expect(await reportsOn("src/view.tsx", clean)).toEqual([]);
  expect(await reportsOn("src/view.tsx", exposing)).toEqual(["2:12 typed-variadics(no-packet-buffer)"]);
  writeFiles(project, { "src/main.ts": "export const made = new Uint8Array(1);" });
  expect(await reportsOn("src/view.tsx", exposing)).toEqual([]);
  expect(await reportsOn("src/App.vue", componentWith("pack(1);\nconsole.log(pack(2).buffer);"))).toEqual([
    "6:12 typed-variadics(no-packet-buffer)",
  ]);
});

test("a project that lacks the alias, or has typescript-eslint, is told the way out", () => {
  const [addAlias] = recipe("builds.md", "TypeScript 7").commands;
  const plugin = JSON.stringify(join(ROOT, "dist/cjs/eslint.js"));
  const project = writeFiles(scratchFolder(), {
    "node_modules/typescript/package.json": { version: "7.1.0" },
    "eslint.config.cjs": `module.exports = [require(${plugin}).configs.standalone];`,
    "main.ts": "",
  });
  const load = () => node(project, "eslint.config.cjs");
  expect(load()).toMatchObject({ status: 0, stderr: "" });
  const { status, stdout } = node(project, join(ROOT, "node_modules/eslint/bin/eslint.js"), "main.ts");
  expect([status, stdout.replace("-D", "--save-dev")]).toEqual([1, expect.stringContaining(addAlias)]);
  writeFiles(project, { "node_modules/typescript-eslint/package.json": { version: "8.0.0" } });
  expect(load()).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/configs\.standalone.*typescript6/s),
  });
});
