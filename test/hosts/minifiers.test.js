// A call through a declared signature gives the same result whatever becomes of the functions' text.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import babel from "@babel/core";
import swc from "@swc/core";
import { build, transform } from "esbuild";
import { minify } from "terser";
import { beforeAll, describe, expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { createProject } from "../support/project.js";
import { BUILDERS } from "./support/appliers.js";
import { EXPECTED, EXPECTED_WHEN_LOWERED, PROGRAM } from "./support/signature-program.js";

const require = createRequire(import.meta.url);

/** With the runtime's ES modules inside, so that a minifier can inline and rename them. */
async function bundled(directory) {
  const entryPoints = [join(directory, "out/main.js")];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false, logLevel: "error" });
  return outputFiles[0].text;
}

const withTerser = async (code) => (await minify(code, { toplevel: true, compress: { passes: 3 } })).code;
const withBabel = (code) =>
  babel.transformSync(code, {
    configFile: false,
    compact: false,
    sourceType: "script",
    presets: [[require.resolve("@babel/preset-env"), { targets: "ie 11" }]],
  }).code;
const withSwc = (options) => (code) =>
  swc.transformSync(code, { swcrc: false, isModule: false, ...options }).code;
const SWC_MINIFY = { compress: { passes: 3 }, mangle: true };

const TOOLS = {
  "no tool": (code) => code,
  terser: withTerser,
  swc: withSwc({ minify: true, jsc: { target: "es2022", minify: SWC_MINIFY } }),
  "swc for Safari 15": withSwc({ env: { targets: "safari 15" } }),
  "swc for ES5": withSwc({ minify: true, jsc: { target: "es5", minify: SWC_MINIFY } }),
  esbuild: async (code) => (await transform(code, { minify: true })).code,
  "esbuild for ES2015": async (code) =>
    (await transform(code, { minify: true, target: "es2015", logLevel: "error" })).code,
  "Babel for ES5": withBabel,
  "Babel for ES5, then terser": (code) => withTerser(withBabel(code)),
  "a toString that gives no source": (code) =>
    `Function.prototype.toString = () => "function () { [native code] }";\n${code}`,
};

function resultOf(code, engine = process.execPath, ...options) {
  const file = join(createProject({}), "main.js");
  writeFileSync(file, code);
  const { stdout, stderr } = spawnSync(engine, [...options, file], { encoding: "utf8" });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

/** The package has a build of Hermes for these systems alone. */
const HERMES_FOLDER = { "linux x64": "linux64-bin", "darwin x64": "osx-bin" }[
  `${process.platform} ${process.arch}`
];

const ES_MODULE = { module: "es2022", moduleResolution: "bundler" };

function compiled(options) {
  const { directory, diagnostics } = compile(
    { "main.ts": PROGRAM, "package.json": { type: "module" } },
    options,
  );
  expect(diagnostics).toEqual([]);
  return directory;
}

describe.each([
  ["tsc", () => compiled(ES_MODULE)],
  ["the esbuild plugin", () => BUILDERS.esbuild({ "main.ts": PROGRAM })],
])("built by %s", (_, buildProgram) => {
  let code;
  beforeAll(async () => {
    code = await bundled(await buildProgram());
  });

  test.each(Object.entries(TOOLS))("after %s", async (name, tool) => {
    expect(resultOf(await tool(code))).toEqual(
      /^(swc|Babel) for/.test(name) ? EXPECTED_WHEN_LOWERED : EXPECTED,
    );
  });

  test.skipIf(!HERMES_FOLDER)("on Hermes", () => {
    const hermes = join(dirname(require.resolve("hermes-engine-cli/package.json")), HERMES_FOLDER, "hermes");
    expect(resultOf(withBabel(code), hermes, "-w")).toEqual(EXPECTED_WHEN_LOWERED);
  });
});

test("built by the Vite plugin", async () => {
  expect(resultOf(await bundled(await BUILDERS.vite({ "main.ts": PROGRAM })))).toEqual(EXPECTED);
});

test.each(["es2015", "es2017"])("built by tsc for %s, as CommonJS", async (target) => {
  const { directory, diagnostics } = compile({ "main.ts": PROGRAM }, { target });
  expect(diagnostics).toEqual([]);
  expect(resultOf(await bundled(directory))).toEqual(EXPECTED);
});

test("built by tsc for ES5", async () => {
  // ES5 has no private fields.
  const files = { "main.ts": PROGRAM.replaceAll("#hit", "ownHit") };
  const { directory, diagnostics } = compile(files, {
    target: "es5",
    downlevelIteration: true,
    ignoreDeprecations: "6.0",
  });
  expect(diagnostics).toEqual([]);
  expect(resultOf(await bundled(directory))).toEqual(EXPECTED);
});
