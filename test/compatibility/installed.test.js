// A library and an application, each installed by npm with the copy of this package that it was built with.
import { cpSync, existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { sh } from "../hosts/support/shell.js";
import {
  createPackedProject,
  npm,
  packedTarball,
  pinned,
  QUIET_INSTALL,
  scratchFolder,
  writeFiles,
} from "../support/packed.js";
import { COMPILER_OPTIONS } from "../support/project.js";
import { expectResults, forReleasedCallbacks, PROGRAMS, read, settled } from "./programs.js";

const COMPILER = ["typescript"];
const tsconfig = (options) => ({ compilerOptions: { ...COMPILER_OPTIONS, types: [], ...options } });

const tarballOf = (directory) => join(directory, npm(directory, "pack", "--silent").trim());

let releasedTarball;
beforeAll(() => {
  const copy = scratchFolder("released");
  cpSync(join(import.meta.dirname, "released/141ca39/package"), copy, { recursive: true });
  releasedTarball = tarballOf(copy);
});

const manifestOf = (main, runtime) => ({
  name: "protocol",
  version: "1.0.0",
  main,
  dependencies: { "typed-variadics": `file:${runtime}` },
});

function applicationWith(files, ...packages) {
  const directory = writeFiles(scratchFolder("app"), { "package.json": { private: true }, ...files });
  npm(directory, ...QUIET_INSTALL, ...packages);
  expect(existsSync(join(directory, "node_modules/protocol/node_modules/typed-variadics"))).toBe(true);
  return directory;
}

const resultsOf = (file) => settled(createRequire(import.meta.url)(file).results);

describe.each(PROGRAMS)("$library of $commit", ({ folder, library, application, expected }) => {
  const byPackageName = (code) => code.replaceAll(`./${library}.js`, "protocol");

  it("works in an application that is built now", async () => {
    const oldLibrary = writeFiles(scratchFolder("library"), {
      "package.json": manifestOf("index.js", releasedTarball),
      "index.js": read(`${folder}/${library}.js`),
      "index.d.ts": read(`${folder}/${library}.d.ts`),
    });
    const files = { "tsconfig.json": tsconfig(), "main.ts": byPackageName(read(`source/${application}.ts`)) };
    const app = applicationWith(files, tarballOf(oldLibrary), packedTarball(), ...COMPILER.map(pinned));
    await sh(app, "typed-variadics build");
    expectResults(await resultsOf(join(app, "out/main.js")), expected);
  });

  it("built now, works in the released application", async () => {
    const newLibrary = createPackedProject(
      {
        "package.json": manifestOf("out/index.js", packedTarball()),
        "tsconfig.json": tsconfig({ declaration: true }),
        "index.ts": read(`source/${library}.ts`),
      },
      COMPILER,
    );
    await sh(newLibrary, "typed-variadics build");
    const files = { "main.js": byPackageName(read(`${folder}/${application}.js`)) };
    const app = applicationWith(files, tarballOf(newLibrary), releasedTarball);
    expectResults(await resultsOf(join(app, "main.js")), forReleasedCallbacks(expected));
  });
});
