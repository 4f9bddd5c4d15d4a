// The rules where the parser gives no types.
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import js from "@eslint/js";
import { Linter } from "eslint";
import tseslint from "typescript-eslint";
import { describe, expect, onTestFinished, test } from "vitest";
import { scratchFolder, writeFiles } from "../support/packed.js";
import { createProject } from "../support/project.js";
import { plugin, programOf } from "./lint.js";

const { standalone, recommended } = plugin.configs;
const compilerOptions = { strict: true, module: "nodenext", jsx: "preserve", lib: ["es2022"], types: [] };
const TSCONFIG = { "tsconfig.json": { compilerOptions } };

const IMPORT = 'import { pack } from "typed-variadics";\n';
const EXPOSES = `${IMPORT}export const bytes = pack(1).buffer;\n`;
/** Whether this is reported depends on the type of `made`, in another file. */
const usesMade = (from = "./made.js") =>
  `import { made } from "${from}";\nexport const bytes = made.buffer;\n`;
const PACKET = `${IMPORT}export const made = pack(1);`;
const PLAIN = "export const made = new Uint8Array(1);";
const REPORTED = ["2 no-packet-buffer"];

function projectWith(files, ...configs) {
  const directory = createProject({ ...TSCONFIG, ...files });
  const linter = new Linter({ cwd: directory });
  const messagesOf = (name, text = readFileSync(join(directory, name), "utf8")) =>
    linter.verify(text, configs.length > 0 ? configs : [standalone], {
      filename: join(directory, name),
      filterCodeBlock: () => true,
    });
  const reportsOf = (name, text) =>
    messagesOf(name, text).map(({ line, ruleId }) => `${line} ${ruleId?.replace("typed-variadics/", "")}`);
  return { directory, messagesOf, reportsOf, write: (changed) => writeFiles(directory, changed) };
}

/** By the compiler's own counter. */
function programsMadeBy(work) {
  const { performance } = createRequire(import.meta.url)("typescript");
  performance.enable();
  onTestFinished(() => performance.disable());
  const before = performance.getCount("beforeProgram");
  work();
  return performance.getCount("beforeProgram") - before;
}

const typedBy = (program) => ({
  ...recommended,
  languageOptions: { parser: tseslint.parser, parserOptions: { programs: [program] } },
});

test("reports and suggestions are those of typed linting, whatever the extension, BOM and line ends", () => {
  const code = `${IMPORT}/* 😀 é */ export const bytes = pack("\u2028").buffer;
    export const old = (...values: any[]) => new Uint8Array(values);`;
  const files = {
    "a.ts": `${code}\nexport const one = <number>1;`,
    "b.tsx": `${code}\nexport const view = <p>it's // text</p>;`,
    "c.mts": `\uFEFF${code}`,
    "d.cts": `\uFEFF${code.replaceAll("\n", "\r\n")}`,
  };
  const { directory, messagesOf } = projectWith(files);
  const names = Object.keys(files);
  const program = programOf(
    directory,
    names.map((name) => join(directory, name)),
    compilerOptions,
  );
  for (const name of names) {
    const typed = new Linter({ cwd: directory }).verify(
      files[name],
      [typedBy(program)],
      join(directory, name),
    );
    expect(typed.filter(({ suggestions }) => suggestions)).toHaveLength(2);
    expect(messagesOf(name)).toEqual(typed);
  }
});

test("the parser's program is used where it has one", () => {
  const { directory, write } = projectWith({ "main.ts": usesMade(), "made.ts": PACKET });
  const main = join(directory, "main.ts");
  const config = typedBy(programOf(directory, [main]));
  write({ "made.ts": PLAIN });
  const lint = () =>
    expect(new Linter({ cwd: directory }).verify(usesMade(), [config], main)).toHaveLength(1);
  expect(programsMadeBy(lint)).toBe(0);
});

describe("the parser of configs.standalone", () => {
  test("lets other rules run, and keeps the comments that turn rules off", () => {
    const code = `${IMPORT}// eslint-disable-next-line typed-variadics/no-packet-buffer, no-debugger
      export const bytes = () => { debugger; return pack("\u00a0").buffer; };
      export const again = pack("// eslint-disable-line").buffer;
      type Id = number; const unused: Id = 1; debugger;`;
    const { reportsOf } = projectWith({ "main.ts": code }, js.configs.recommended, standalone);
    expect(reportsOf("main.ts")).toEqual(["4 no-packet-buffer", "5 no-unused-vars", "5 no-debugger"]);
  });

  test("reports a syntax error at its place", () => {
    const { messagesOf } = projectWith({ "main.ts": `${EXPOSES}const = 1;` });
    expect(messagesOf("main.ts")).toMatchObject([{ fatal: true, line: 3 }]);
  });

  test("leaves the options of typed linting alone", () => {
    const typed = { languageOptions: { parserOptions: { projectService: true } } };
    expect(projectWith({ "main.ts": EXPOSES }, typed, standalone).reportsOf("main.ts")).toEqual(REPORTED);
  });
});

describe("in a process that lives on", () => {
  test("unsaved text counts for its own file, and is then forgotten", () => {
    const { reportsOf } = projectWith({ "main.ts": usesMade(), "made.ts": PLAIN });
    expect(reportsOf("main.ts")).toEqual([]);
    expect(reportsOf("main.ts", EXPOSES)).toEqual(REPORTED);
    expect(reportsOf("main.ts", `\n${EXPOSES}`)).toEqual(["3 no-packet-buffer"]);
    expect(reportsOf("made.ts", PACKET)).toEqual([]);
    expect(reportsOf("main.ts")).toEqual([]);
    for (const name of ["new.ts", "new.ts", "other.ts"]) expect(reportsOf(name, EXPOSES)).toEqual(REPORTED);
  });

  test("files that come, change and go are seen at once", () => {
    const { directory, reportsOf, write } = projectWith({ "main.ts": usesMade(), "other.ts": usesMade() });
    expect(reportsOf("main.ts")).toEqual([]);
    write({ "made.ts": PACKET });
    expect(reportsOf("other.ts")).toEqual(REPORTED);
    write({ "made.ts": PLAIN });
    expect(reportsOf("main.ts")).toEqual([]);
    write({ "made.ts": PACKET });
    expect(reportsOf("main.ts")).toEqual(REPORTED);
    rmSync(join(directory, "made.ts"));
    expect(reportsOf("main.ts")).toEqual([]);
  });

  test("so is a tsconfig that changes, breaks and is mended", () => {
    const mapTo = (file) => ({
      "tsconfig.json": { compilerOptions: { ...compilerOptions, paths: { made: [file] } } },
    });
    const files = { "main.ts": usesMade("made"), "packet.ts": PACKET, "plain.ts": PLAIN };
    const { reportsOf, write } = projectWith({ ...files, ...mapTo("./plain.ts") });
    expect(reportsOf("main.ts")).toEqual([]);
    write({ "tsconfig.json": { compilerOptions: { strct: true } } });
    expect(() => reportsOf("main.ts")).toThrow(/tsconfig\.json.*'strct'/s);
    write(mapTo("./packet.ts"));
    expect(reportsOf("main.ts")).toEqual(REPORTED);
  });

  test("a project has one program, and one more for all the files that it leaves out", () => {
    const namesIn = (folder) => Array.from({ length: 8 }, (_, index) => `${folder}/${index}/main.ts`);
    const [listed, left] = [namesIn("src"), [...namesIn("test"), "vite.config.ts"]];
    const { reportsOf } = projectWith({
      "tsconfig.json": { compilerOptions, include: ["src"] },
      ...Object.fromEntries([...listed, ...left].map((name) => [name, `\uFEFF${EXPOSES}`])),
    });
    const lint = (names) => () => names.forEach((name) => expect(reportsOf(name)).toEqual(REPORTED));
    expect(programsMadeBy(lint(listed))).toBe(1);
    expect(programsMadeBy(lint(left))).toBe(1);
    expect(programsMadeBy(lint([...listed, ...left, ...listed]))).toBe(0);
  });
});

describe("a file gets the types of", () => {
  const mapped = (more) => ({
    compilerOptions: { ...compilerOptions, paths: { made: ["./made.ts"] } },
    ...more,
  });

  test("the project in a solution that lists it or imports it", () => {
    const { reportsOf } = projectWith({
      "tsconfig.json": {
        files: [],
        references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }],
      },
      "tsconfig.node.json": { compilerOptions, files: ["tool.ts"] },
      "tsconfig.app.json": mapped({ files: ["main.ts"] }),
      "tool.ts": usesMade("made"),
      "main.ts": `${usesMade("made")}import "./imported.js";`,
      "imported.ts": usesMade("made"),
      "made.ts": PACKET,
    });
    expect(["imported.ts", "main.ts", "tool.ts"].map((name) => reportsOf(name))).toEqual([
      REPORTED,
      REPORTED,
      [],
    ]);
  });

  test("its own package in a monorepo, even if that leaves it out", () => {
    const packageWith = (name, made) => ({
      [`${name}/tsconfig.json`]: mapped({ exclude: ["test.ts"] }),
      [`${name}/main.ts`]: usesMade("made"),
      [`${name}/test.ts`]: usesMade("made"),
      [`${name}/made.ts`]: made,
    });
    const { reportsOf } = projectWith({
      "tsconfig.json": { files: [], references: [{ path: "./a" }, { path: "./b" }] },
      ...packageWith("a", PLAIN),
      ...packageWith("b", PACKET),
    });
    const names = ["a/main.ts", "b/main.ts", "a/test.ts", "b/test.ts"];
    expect(names.map((name) => reportsOf(name))).toEqual([[], REPORTED, [], REPORTED]);
  });

  test("the tsconfig that the settings name", () => {
    const files = { "tsconfig.lint.json": mapped(), "main.ts": usesMade("made"), "made.ts": PACKET };
    const reportsWith = (setting) =>
      projectWith(files, standalone, { settings: { "typed-variadics": setting } }).reportsOf("main.ts");
    expect(reportsWith({})).toEqual([]);
    expect(reportsWith({ tsconfig: "tsconfig.lint.json" })).toEqual(REPORTED);
    expect(() => reportsWith({ tsconfig: "none.json" })).toThrow(/none\.json, which does not exist/);
    for (const wrong of ["tsconfig.lint.json", { project: "tsconfig.lint.json" }, { tsconfig: true }])
      expect(() => reportsWith(wrong)).toThrow(/Write it as \{ "tsconfig"/);
  });

  test("the folder of its real file, if a processor made it", () => {
    const processor = {
      preprocess: (text) => text.split("---\n").map((block) => ({ text: block, filename: "block.ts" })),
      postprocess: (lists) => lists.flat(),
    };
    const files = { "docs/page.md": `${usesMade()}---\n\n${EXPOSES}`, "docs/made.ts": PACKET };
    const { reportsOf } = projectWith(files, standalone, { files: ["**/*.md"], processor });
    const lint = () => reportsOf("docs/page.md");
    expect([lint(), lint()]).toEqual(Array(2).fill([...REPORTED, "3 no-packet-buffer"]));
  });
});

test("JavaScript is linted only as part of a program", () => {
  const everywhere = { ...recommended, files: ["**/*.mjs"] };
  const { reportsOf, write } = projectWith({ "main.mjs": EXPOSES, "other.ts": "" }, everywhere);
  expect(reportsOf("main.mjs")).toEqual([]);
  write({ "tsconfig.json": { compilerOptions: { ...compilerOptions, allowJs: true } } });
  expect(reportsOf("main.mjs")).toEqual(REPORTED);
});

test("syntax that the parser takes and TypeScript does not is an error", () => {
  const withJsx = { ...recommended, languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } };
  const { reportsOf } = projectWith({ "main.ts": `${EXPOSES}export const view = <p />;` }, withJsx);
  expect(() => reportsOf("main.ts")).toThrow(/cannot parse this file.*main\.ts\W3/s);
});

test("a file with no tsconfig, or with no name, gets an error with the fix", () => {
  const directory = scratchFolder();
  const linter = new Linter({ cwd: directory });
  expect(() => linter.verify(EXPOSES, [standalone], join(directory, "main.ts"))).toThrow(
    /no tsconfig\.json covers .*main\.ts.*Add one/,
  );
  const { plugins, rules } = recommended;
  expect(() => linter.verify(EXPOSES, [{ plugins, rules }])).toThrow(/--stdin-filename/);
});
