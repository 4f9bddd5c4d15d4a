import { describe, expect, test } from "vitest";
import { createPackedProject, writeFiles } from "../support/packed.js";
import {
  APP,
  appImporting,
  BUNDLED_APP,
  healthIs,
  OVERFLOW_FRAME,
  printed,
  UNTYPED_ERROR,
} from "./support/app.js";
import { onNode24 } from "./support/node-24.js";
import { HOSTS } from "./support/packages.js";
import { recipe } from "./support/recipes.js";
import { failing, sh } from "./support/shell.js";

const REGISTER = "--import typed-variadics/register";
const ESM = { ...BUNDLED_APP, ...appImporting("ts") };
const COMMONJS = { ...BUNDLED_APP, ...APP, "package.json": { type: "commonjs" } };

/** A module of each kind loads one of the other, and both have calls. */
const MIXED = {
  "src/inner.cts": `const { pack }: typeof import("typed-variadics") = require("typed-variadics");
    const hp: import("./health.ts").Health = -2;
    exports.bytes = pack(hp).join();`,
  "src/outer.mts": `import { pack } from "typed-variadics";
    import inner from "./inner.cts";
    console.log(inner.bytes, pack(true).join());`,
};
const MIXED_OUTPUT = "145,209,255,254 145,195";

describe.each([
  ["this Node", (command) => command],
  ["Node 24", onNode24],
])("tsx on %s", (_, on) => {
  const { commands } = recipe("runners.md", "tsx");

  test.each([
    ["ES modules", ESM],
    ["CommonJS", COMMONJS],
  ])("runs %s in each order, and follows a change", async (_, files) => {
    const app = createPackedProject(files, HOSTS);
    for (const [index, width] of ["i32", "i16", "i32"].entries()) {
      writeFiles(app, healthIs(`tv.${width}`));
      const output = await failing(app, on(`${commands[index].replace("npx ", "")} direct`));
      expect(output.split("\n")[0]).toBe(printed(width));
      expect(output).toMatch(OVERFLOW_FRAME);
    }
  });

  test("runs CommonJS that an ES module imports, when tsx comes last", async () => {
    const app = createPackedProject({ ...ESM, ...MIXED }, HOSTS);
    expect(await sh(app, on(`node ${REGISTER} --import tsx src/outer.mts`))).toBe(MIXED_OUTPUT);
  });
});

test("tsx stops at a build error, and without the entry is told of it", async () => {
  const app = createPackedProject({ ...ESM, ...healthIs("any") }, HOSTS);
  expect(await failing(app, `tsx ${REGISTER} src/main.ts`)).toMatch(UNTYPED_ERROR);
  expect(await failing(app, "tsx src/main.ts")).toContain(`Run node or tsx with ${REGISTER}`);
});

test("node:test runs rewritten tests", async () => {
  const app = createPackedProject(
    {
      ...ESM,
      "test/status.test.ts": `import { test } from "node:test";
        import { pack } from "typed-variadics";
        test("bytes", () => console.log("bytes", pack(true).join()));`,
    },
    HOSTS,
  );
  const { commands } = recipe("runners.md", "node:test");
  expect(commands).toHaveLength(2);
  for (const command of commands)
    expect(await sh(app, command.replace("npx ", ""))).toContain("bytes 145,195");
});

test("Node 24 strips the types of rewritten files", async () => {
  const app = createPackedProject({ ...ESM, ...MIXED }, HOSTS);
  const [command] = recipe("runners.md", "Node").commands;
  expect(await sh(app, onNode24(command))).toBe(printed());
  expect(await sh(app, onNode24(`node ${REGISTER} src/outer.mts`))).toBe(MIXED_OUTPUT);
  writeFiles(app, healthIs("tv.i32"));
  const output = await failing(app, onNode24(`NODE_OPTIONS=--enable-source-maps ${command} direct`));
  expect(output.split("\n")[0]).toBe(printed("i32"));
  expect(output).toMatch(OVERFLOW_FRAME);
  expect(await failing(app, onNode24("node src/main.ts"))).toContain(`Run node or tsx with ${REGISTER}`);
});

describe("Bun", () => {
  const createApp = (files) =>
    createPackedProject({ ...ESM, ...recipe("runners.md", "Bun").files, ...files }, HOSTS);

  test("runs the app, follows a change, and stops at a build error", async () => {
    const app = createApp(MIXED);
    expect(await sh(app, "bun src/main.ts")).toBe(printed());
    expect(await sh(app, "bun src/outer.mts")).toBe(MIXED_OUTPUT);
    expect(await sh(writeFiles(app, healthIs("tv.i32")), "bun src/main.ts")).toBe(printed("i32"));
    expect(await failing(writeFiles(app, healthIs("any")), "bun src/main.ts")).toMatch(UNTYPED_ERROR);
  });

  test("runs tests", async () => {
    const app = createApp({
      "test/status.test.ts": `import { test } from "bun:test";
        import { pack } from "typed-variadics";
        test("bytes", () => console.log("bytes", pack(true).join()));`,
    });
    expect(await sh(app, "bun test")).toContain("bytes 145,195");
  });

  test("bundles, and without the preload names it", async () => {
    const app = createApp({ "bunfig.toml": "" });
    expect(await sh(app, "bun bundle.mjs && node dist/main.js")).toBe(printed());
    expect(await failing(app, "bun src/main.ts")).toContain(
      'Add preload = ["typed-variadics/bun"] to bunfig.toml',
    );
  });
});
