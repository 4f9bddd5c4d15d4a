import { renameSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { createPackedProject, writeFiles } from "../support/packed.js";
import {
  BUNDLED_APP,
  BUNDLER_OPTIONS,
  healthIs,
  levelIs,
  expectStacksToLeadToCalls,
  printed,
  UNTYPED_ERROR,
} from "./support/app.js";
import { HOSTS } from "./support/packages.js";
import { recipe } from "./support/recipes.js";
import { failing, sh, start } from "./support/shell.js";

const BUILD = {
  Vite: "vite build --ssr src/main.ts --sourcemap",
  Rollup: "rollup --config",
  esbuild: "node build.mjs",
  webpack: "webpack",
  Rspack: "rspack build",
};

/** As in Vite's template. Only tsconfig.app.json can resolve `@/health`. */
const SOLUTION = {
  "tsconfig.json": {
    compilerOptions: BUNDLER_OPTIONS,
    files: [],
    references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }],
  },
  "tsconfig.node.json": { compilerOptions: { ...BUNDLER_OPTIONS, noEmit: true }, include: ["*.config.ts"] },
  "tsconfig.app.json": {
    compilerOptions: { ...BUNDLER_OPTIONS, noEmit: true, paths: { "@/*": ["./src/*"] } },
    include: ["src"],
  },
  "src/player.ts": BUNDLED_APP["src/player.ts"].replace("./health", "@/health"),
};

function createApp(host, files = {}) {
  return createPackedProject({ ...BUNDLED_APP, ...recipe("bundlers.md", host).files, ...files }, HOSTS);
}

const run = (app) => sh(app, "node dist/main.js");

describe.each(Object.entries(BUILD))("%s", (host, build) => {
  test("builds the right bytes, and a failed pack's stack leads to the call", async () => {
    const app = createApp(host);
    await sh(app, build);
    expect(await run(app)).toBe(printed());
    await expectStacksToLeadToCalls(app);
  });

  test("follows a solution-style tsconfig", async () => {
    const app = createApp(host, SOLUTION);
    await sh(app, build);
    expect(await run(app)).toBe(printed());
  });

  test("fails on a build error", async () => {
    expect(await failing(createApp(host, healthIs("any")), build)).toMatch(UNTYPED_ERROR);
  });

  test("fails with the fix if there is no tsconfig", async () => {
    const app = createApp(host);
    rmSync(join(app, "tsconfig.json"));
    expect(await failing(app, build)).toMatch(
      /no tsconfig\.json covers .*main\.ts, so there is no type info/,
    );
  });

  test("in watch mode, follows a type-only import and a global type, and recovers from an error", async () => {
    const app = createApp(host);
    const watcher = start(app, `${build} --watch`);
    const prints = (bytes) => watcher.until(async () => expect(await run(app)).toBe(bytes));
    await prints(printed());
    writeFiles(app, healthIs("tv.i32"));
    await prints(printed("i32"));
    writeFiles(app, levelIs("u16"));
    await prints(printed("i32", "u16"));
    writeFiles(app, healthIs("any"));
    await watcher.until(() => expect(watcher.output()).toMatch(UNTYPED_ERROR));
    writeFiles(app, healthIs("tv.i16"));
    await prints(printed("i16", "u16"));
  });
});

test.each([
  [
    "Rollup",
    "rollup --config two.mjs --watch",
    `import config from "./rollup.config.mjs";
    export default [config, { ...config, output: { file: "dist/second.js" } }];`,
  ],
  [
    "esbuild",
    "node two.mjs",
    `import { context } from "esbuild";
    import typedVariadics from "typed-variadics/esbuild";
    const shared = { entryPoints: ["src/main.ts"], bundle: true, plugins: [typedVariadics()] };
    const outputs = ["dist/main.js", "dist/second.js"];
    for (const build of await Promise.all(outputs.map((outfile) => context({ ...shared, outfile })))) build.watch();`,
  ],
])("two %s watchers that share one plugin both follow a change", async (host, command, script) => {
  const app = createApp(host, { "two.mjs": script });
  const watcher = start(app, command);
  const bothPrint = (bytes) =>
    watcher.until(async () =>
      expect(await sh(app, "node dist/main.js && node dist/second.js")).toBe(`${bytes}\n${bytes}`),
    );
  await bothPrint(printed());
  writeFiles(app, healthIs("tv.i32"));
  await bothPrint(printed("i32"));
});

test("webpack's cache on disk gives no old bytes, and keeps the modules that a change does not affect", async () => {
  // webpack escapes a # in a path.
  const created = createApp("webpack");
  const app = `${created}-c#`;
  renameSync(created, app);
  const build = `webpack --cache-type filesystem --cache-cache-directory '${app}/cache' --json`;
  const builtModules = async () =>
    JSON.parse(await sh(app, build)).modules.flatMap(({ name, built }) => (built ? [basename(name)] : []));
  await builtModules();
  writeFiles(app, healthIs("tv.i32"));
  const built = await builtModules();
  expect(built).toContain("status.ts");
  expect(built).not.toContain("network.ts");
  expect(await run(app)).toBe(printed("i32"));
});

test("a plugin that strips the types first fails the build", async () => {
  const app = createApp("Rollup", {
    "rollup.config.mjs": `import typescript from "@rollup/plugin-typescript";
      import typedVariadics from "typed-variadics/rollup";
      export default { input: "src/main.ts", output: { dir: "dist" }, plugins: [typedVariadics(), typescript()] };`,
  });
  expect(await failing(app, BUILD.Rollup)).toMatch(
    /another plugin changed .*status\.ts.* Put typedVariadics/,
  );
});

test("webpack rewrites behind thread-loader, and its cache gives no old bytes there", async () => {
  const app = createApp("webpack", {
    "threads.cjs": `const config = require("./webpack.config.cjs");
      const strip = { loader: "ts-loader", options: { happyPackMode: true } };
      const rules = [{ test: /\\.ts$/, use: [{ loader: "thread-loader", options: { workers: 1 } }, strip] }];
      module.exports = { ...config, module: { rules }, cache: { type: "filesystem", cacheDirectory: __dirname + "/cache" } };`,
  });
  expect(await sh(app, "webpack -c threads.cjs > /dev/null && node dist/main.js")).toBe(printed());
  writeFiles(app, healthIs("tv.i32"));
  expect(await sh(app, "webpack -c threads.cjs > /dev/null && node dist/main.js")).toBe(printed("i32"));
});

test.each(["esbuild", "webpack"])("%s leaves a source that is imported as text as it is", async (host) => {
  const app = createApp(host, {
    "src/main.ts": `import text from "./status.ts" with { type: "text" };
      import { status } from "./status";
      console.log(status({ hp: -2, level: 3 }), text.includes("internal/v1"), text.includes("getPacket(7, player.hp,"));`,
  });
  await sh(app, BUILD[host]);
  expect(await run(app)).toBe(`${printed()} false true`);
});

test.each([
  ["Vite", `${BUILD.Vite}`],
  ["esbuild", BUILD.esbuild],
])("%s fails on a call in JavaScript that no project includes", async (host, build) => {
  const app = createApp(host, {
    "src/main.ts": `import "./fine.js"; import "./loose.js";`,
    "src/fine.js": `import { u8 } from "typed-variadics"; import { status } from "./status"; status({ hp: 1, level: u8(1) });`,
    "src/loose.js": `import { getPacket } from "./network";\nconsole.log(getPacket(7, "hi"));`,
  });
  const output = await failing(app, build);
  expect(output).toMatch(/src\/loose\.js\(2,13\): error TS90100: This call of getPacket .* set allowJs/);
  expect(output).not.toContain("fine.js(");
});
