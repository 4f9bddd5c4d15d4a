import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createPackedProject, pinned } from "../support/packed.js";
import { TRANSFORMER } from "../support/project.js";
import { APP, healthIs, expectStacksToLeadToCalls, printed, UNTYPED_ERROR } from "./support/app.js";
import { COMPILER } from "./support/packages.js";
import { recipe } from "./support/recipes.js";
import { failing, sh } from "./support/shell.js";
import { createApp, TSPC } from "./support/tsc.js";

const WITHOUT_PROGRAM = { transform: TRANSFORMER.transform };

test("the scratch projects run on the versions that were asked for", async () => {
  const app = createApp();
  const [typescript, tsPatch] = COMPILER.map((name) => pinned(name).split("@").at(-1));
  expect(await sh(app, "tspc --version")).toContain(`Version ${typescript}`);
  expect(await sh(app, "npm ls --prefix .. --depth 0 ts-patch")).toContain(`ts-patch@${tsPatch}`);
  expect(await sh(app, "node --version")).toBe(process.version);
});

test("the recipe builds, with source maps", async () => {
  const { files, commands } = recipe("builds.md", "With ts-patch");
  const app = createPackedProject({ ...APP, ...recipe("builds.md", "Setup").files, ...files }, COMPILER);
  await sh(app, commands.at(-1));
  expect(await sh(app, "node dist/main.js")).toBe(printed());
  await expectStacksToLeadToCalls(app);
});

describe.each([
  ["with transformProgram", TRANSFORMER],
  ["without transformProgram", WITHOUT_PROGRAM],
])("a build error %s", (_, plugin) => {
  const createBroken = () => createApp({ plugins: [plugin] }, healthIs("any"));

  test("is shown once, and the emitted call throws", async () => {
    const app = createBroken();
    const output = await failing(app, TSPC);
    expect(output).toMatch(UNTYPED_ERROR);
    expect(output.match(/error TS/g)).toHaveLength(1);
    expect(await failing(app, "node dist/main.js")).toContain("the build refused this code");
  });

  test.each(["--noEmit", "--noEmitOnError"])("is shown under %s, and nothing is emitted", async (flag) => {
    const app = createBroken();
    expect(await failing(app, `${TSPC} ${flag}`)).toMatch(UNTYPED_ERROR);
    expect(existsSync(join(app, "dist"))).toBe(false);
  });
});

describe("without transformProgram", () => {
  test("a full build works, also with isolatedModules", async () => {
    const app = createApp({ plugins: [WITHOUT_PROGRAM], isolatedModules: true });
    await sh(app, TSPC);
    expect(await sh(app, "node dist/main.js")).toBe(printed());
  });

  test.each(["--incremental", "--watch", "-b"])("%s is refused with the fix", async (flag) => {
    const app = createApp({ plugins: [WITHOUT_PROGRAM] });
    expect(await failing(app, `tspc ${flag}`)).toMatch(/Add "transformProgram": true to .*tsconfig\.json/);
    // With no record of this build, the next one is refused too.
    expect(await sh(app, "find . -name '*.tsbuildinfo' -o -name '*.js'")).toBe("");
  });
});

test("a call is rewritten once, however often the program reaches the transformer", async () => {
  const remake = { transform: "./remake.cjs", transformProgram: true };
  const app = createApp(
    { plugins: [remake, TRANSFORMER, WITHOUT_PROGRAM] },
    {
      "remake.cjs": `module.exports = (program, host, config, { ts }) =>
        ts.createProgram(program.getRootFileNames(), program.getCompilerOptions(), host);`,
    },
  );
  await sh(app, TSPC);
  expect(await sh(app, "node dist/main.js")).toBe(printed());
});

describe("through the compiler's API", () => {
  const runScript = (script) => {
    const head = `const ts = require("ts-patch/compiler"), fs = require("fs");
      const { options, fileNames } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);`;
    return [createApp({}, { "script.cjs": head + script }), "node script.cjs"];
  };

  test("transpileModule is refused, as it has no types", async () => {
    const script = `const transpile = (fileName) =>
        ts.transpileModule(fs.readFileSync(fileName, "utf8"), { fileName, compilerOptions: options });
      transpile("src/main.ts");
      transpile("src/status.ts");`;
    expect(await failing(...runScript(script))).toMatch(
      /status\.ts is compiled on its own, with no type info/,
    );
  });

  test("a language service keeps its program between requests", async () => {
    const script = `const service = ts.createLanguageService({
        ...ts.sys,
        useCaseSensitiveFileNames: () => true,
        getCompilationSettings: () => options,
        getDefaultLibFileName: ts.getDefaultLibFilePath,
        getScriptFileNames: () => fileNames,
        getScriptVersion: () => "1",
        getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name)),
      });
      const { text } = service.getEmitOutput("src/status.ts").outputFiles[0];
      console.log(text.includes("typed-variadics/internal/v1"), service.getProgram() === service.getProgram());`;
    expect(await sh(...runScript(script))).toBe("true true");
  });

  test("a call that does not come from ts-patch is refused with the setup", async () => {
    const script = `require("typed-variadics/transformer")(require("typescript").createProgram([], {}));`;
    expect(await failing(...runScript(script))).toContain("was not called by ts-patch. List it in");
  });
});
