// Code that a release built, on today's runtime.
import { createRequire } from "node:module";
import { join } from "node:path";
import { minify } from "terser";
import { describe, expect, it } from "vitest";
import { failureOf } from "../support/bytes.js";
import { compile } from "../support/compile.js";
import { command, COMPILER_OPTIONS, createProject } from "../support/project.js";
import { expectResults, forReleasedCallbacks, PROGRAMS, read, settled } from "./programs.js";

const require = createRequire(import.meta.url);

function built(files, outputs, options) {
  const { diagnostics, output } = compile(files, options);
  expect(diagnostics).toEqual([]);
  return outputs.map((name) => output(name));
}

describe.each(PROGRAMS)(
  "$library and $application of $commit",
  ({ folder, library, application, expected }) => {
    const libraryFiles = [`${library}.js`, `${library}.d.ts`];
    const [oldCode, oldTypes] = libraryFiles.map((name) => read(`${folder}/${name}`));
    const source = (name) => ({ [`${name}.ts`]: read(`source/${name}.ts`) });
    const [newCode, newTypes] = built(source(library), libraryFiles, { declaration: true });
    const oldApplication = () => read(`${folder}/${application}.js`);
    const builtAgainst = (types) => () =>
      built({ ...source(application), [`${library}.d.ts`]: types }, [`${application}.js`])[0];
    const minified = async (code) => (await minify(code, { toplevel: true })).code;

    it.each([
      ["both are as released", oldApplication, () => oldCode],
      ["both are as released, and minified", () => minified(oldApplication()), () => minified(oldCode)],
      ["the library is built now", oldApplication, () => newCode, forReleasedCallbacks(expected)],
      [
        "the library is built now, and minified",
        oldApplication,
        () => minified(newCode),
        forReleasedCallbacks(expected),
      ],
      ["the application is built now", builtAgainst(oldTypes), () => oldCode],
      [
        "the application is built now, and the library is minified",
        builtAgainst(oldTypes),
        () => minified(oldCode),
      ],
      ["both are built now", builtAgainst(newTypes), () => newCode],
      [
        "the library is upgraded under an application that is built now",
        builtAgainst(oldTypes),
        () => newCode,
      ],
    ])("%s", async (_, applicationCode, libraryCode, results = expected) => {
      const directory = createProject({
        "main.js": await applicationCode(),
        [`${library}.js`]: await libraryCode(),
      });
      expectResults(await settled(require(join(directory, "main.js")).results), results);
    });
  },
);

it("a released generic builder that is bound or wrapped throws behind a declared signature", () => {
  const [main] = built({ "main.ts": read("source/codec-library.ts") }, ["main.js"]);
  const directory = createProject({ "main.js": main, "old.js": read("released/141ca39/codec-library.js") });
  const { callHit } = require(join(directory, "main.js"));
  const { send } = new (require(join(directory, "old.js")).Sender)();
  for (const hidden of [send.bind(null), (...args) => send(...args)])
    expect(failureOf(() => callHit(hidden))).toMatchObject({ code: "not-transformed" });
});

it("the runtime still has all that a release imports", () => {
  const released = Object.keys(require("./released/141ca39/package/internal-v1.js"));
  expect(released).toContain("expectsList");
  expect(Object.keys(require("typed-variadics/internal/v1"))).toEqual(expect.arrayContaining(released));
});

it("the wire.lock of 141ca39 passes", () => {
  const names = ["library", "application", "codec-library", "codec-application"];
  const directory = createProject({
    ...Object.fromEntries(names.map((name) => [`${name}.ts`, read(`source/${name}.ts`)])),
    "tsconfig.json": { compilerOptions: COMPILER_OPTIONS },
    "wire.lock": read("released/141ca39/wire.lock"),
  });
  expect(command(directory, "lock", "--check")).toMatchObject({ status: 0, stderr: "" });
});
