import { describe, expect, test } from "vitest";
import { createPackedProject, writeFiles } from "../support/packed.js";
import {
  BUNDLED_APP,
  BUNDLER_OPTIONS,
  healthIs,
  levelIs,
  OVERFLOW_FRAME,
  printed,
  UNTYPED_ERROR,
} from "./support/app.js";
import { HOSTS } from "./support/packages.js";
import { recipe } from "./support/recipes.js";
import { failing, sh, start } from "./support/shell.js";

/** Outside the tsconfig's `include`, and with a call of its own. */
const TEST = `import { pack } from "typed-variadics";
import { overflow, status } from "../src/status";
test("bytes", () => {
  expect([...pack(true)]).toEqual([0x91, 0xc3]);
  console.log("bytes " + status({ hp: -2, level: 3 }));
  try { overflow(300); } catch (error) { console.log((error as Error).stack); }
});`;

describe("Vitest", () => {
  const createApp = (files) =>
    createPackedProject(
      {
        ...BUNDLED_APP,
        ...recipe("bundlers.md", "Vitest").files,
        "test/status.test.ts": `import { expect, test } from "vitest";\n${TEST}`,
        ...files,
      },
      HOSTS,
    );

  test("runs rewritten code, also from its cache on disk", async () => {
    const app = createApp();
    const command = "vitest run --experimental.fsModuleCache";
    expect(await sh(app, command)).toContain(`bytes ${printed()}`);
    expect(await sh(writeFiles(app, healthIs("tv.i32")), command)).toContain(`bytes ${printed("i32")}`);
  });

  test("fails on a build error", async () => {
    expect(await failing(createApp(healthIs("any")), "vitest run")).toMatch(UNTYPED_ERROR);
  });

  test("without the plugin, a call names it", async () => {
    const app = createApp({ "vitest.config.ts": "export default {};" });
    expect(await failing(app, "vitest run")).toContain("Add the plugin typed-variadics/vite to Vitest's");
  });

  test.each([
    ["one project", "vitest.config.ts"],
    ["a list of projects", "projects.config.js"],
  ])("watching %s, runs a test again when a type-only import changes", async (_, config) => {
    const app = createApp({
      "projects.config.js": `export default { test: { projects: ["./vitest.config.ts"] } };`,
    });
    const watcher = start(app, `vitest --watch --config ${config}`);
    await watcher.until(() => expect(watcher.output()).toContain("Waiting for file changes"));
    writeFiles(app, healthIs("tv.i32"));
    await watcher.until(() => expect(watcher.output()).toContain(`bytes ${printed("i32")}`));
  });
});

describe("ts-jest", () => {
  const { "jest.config.cjs": config } = recipe("bundlers.md", "ts-jest").files;
  const createApp = (files) =>
    createPackedProject(
      {
        ...BUNDLED_APP,
        "package.json": { type: "commonjs" },
        "tsconfig.json": { compilerOptions: { ...BUNDLER_OPTIONS, skipLibCheck: true }, include: ["src"] },
        "jest.config.cjs": config,
        "test/status.test.ts": `import { expect, test } from "@jest/globals";\n${TEST}`,
        ...files,
      },
      HOSTS,
    );
  const JEST = "jest --cacheDirectory .cache";

  test("runs rewritten code with source maps, and follows a global type", async () => {
    const app = createApp();
    const output = await sh(app, JEST);
    expect(output).toContain(`bytes ${printed()}`);
    expect(output).toMatch(OVERFLOW_FRAME);
    expect(await sh(writeFiles(app, levelIs("u16")), JEST)).toContain(`bytes ${printed("i16", "u16")}`);
  });

  test("fails on a build error", async () => {
    expect(await failing(createApp(healthIs("any")), JEST)).toMatch(UNTYPED_ERROR);
  });

  test.each([
    [/astTransformers.*/, "Add typed-variadics/transformer to ts-jest's astTransformers"],
    ["cache: false,", "Set cache: false in the Jest configuration"],
    [
      "tsconfig: { isolatedModules: false },",
      "no type information. Set tsconfig: { isolatedModules: false }",
    ],
  ])("without %s fails with the fix", async (setting, fix) => {
    expect(await failing(createApp({ "jest.config.cjs": config.replace(setting, "") }), JEST)).toContain(fix);
  });
});
