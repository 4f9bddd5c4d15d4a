import { beforeAll, describe, expect, test } from "vitest";
import { writeFiles } from "../support/packed.js";
import { AFTER, BEFORE, CHANGES, createMonorepo, inApp, widthIs } from "./support/monorepo.js";
import { onNode24 } from "./support/node-24.js";
import { HOSTS } from "./support/packages.js";
import { recipe } from "./support/recipes.js";
import { sh, start } from "./support/shell.js";

const HOST_FILES = Object.assign(
  {},
  ...["Vite", "Rollup", "esbuild", "webpack", "Rspack"].map((host) => recipe("bundlers.md", host).files),
  recipe("runners.md", "Bun").files,
);

const APP_FILES = {
  ...HOST_FILES,
  // ts-loader compiles the other packages' files with this package's options.
  "webpack.config.cjs": HOST_FILES["webpack.config.cjs"].replace(
    "transpileOnly: true",
    '$&, compilerOptions: { rootDir: ".." }',
  ),
  "linked.mjs": HOST_FILES["build.mjs"].replace("bundle: true", "$&, preserveSymlinks: true"),
};

const bundling = (command) => inApp(`rm -rf dist; ${command} > log 2>&1 || cat log; node dist/main.js`);
const RUN_BUILT = "node --conditions built app/dist/main.js";
const REGISTER = "--import typed-variadics/register src/main.ts";

const HOST_COMMANDS = {
  Vite: () => bundling("vite build --ssr src/main.ts"),
  Rollup: () => bundling("rollup --config"),
  esbuild: () => bundling("node build.mjs"),
  "esbuild with preserveSymlinks": () => bundling("node linked.mjs"),
  webpack: () => bundling("webpack"),
  Rspack: () => bundling("rspack build"),
  tsx: () => inApp(`tsx ${REGISTER}`),
  "Node 24": () => onNode24(inApp(`node ${REGISTER}`)),
  Bun: () => inApp("bun src/main.ts"),
};

test.each(["tspc", "typed-variadics build"])("%s -b follows changed widths", async (build) => {
  const root = createMonorepo(APP_FILES, HOSTS);
  expect(await sh(root, `${build} -b && ${RUN_BUILT}`)).toBe(BEFORE);
  expect(await sh(writeFiles(root, CHANGES), `${build} -b && ${RUN_BUILT}`)).toBe(AFTER);
});

describe("after widths change, while the declarations on disk are old", () => {
  let root;
  beforeAll(async () => {
    root = createMonorepo(APP_FILES, HOSTS);
    await sh(root, "typed-variadics build -b model");
    writeFiles(root, CHANGES);
  });

  test.each(Object.entries(HOST_COMMANDS))("%s writes the bytes of tspc -b", async (_, command) => {
    expect(await sh(root, command())).toBe(AFTER);
  });
});

test("a watcher follows the sources of projects that were never built", async () => {
  const root = createMonorepo(APP_FILES, HOSTS);
  const watcher = start(root, inApp("node build.mjs --watch"));
  const prints = (bytes) =>
    watcher.until(async () => expect(await sh(root, "node app/dist/main.js")).toBe(bytes));
  await prints(BEFORE);
  writeFiles(root, widthIs("units", "i32"));
  await prints(BEFORE.replace("d10002", "d200000002"));
});
