import { expect, test } from "vitest";
import { packedTarball, pinned, scratchFolder, writeFiles } from "../support/packed.js";
import { APP, printed } from "./support/app.js";
import { recipe } from "./support/recipes.js";
import { failing, sh } from "./support/shell.js";

async function createApp(packages) {
  const files = { ...APP, ...recipe("builds.md", "Setup").files, ...recipe("bundlers.md", "esbuild").files };
  const app = writeFiles(scratchFolder("app"), { ...files, "package.json": {} });
  await sh(app, `npm install ${packedTarball()} && npm install --save-dev ${pinned("esbuild")} ${packages}`);
  return app;
}

test("a TypeScript 7 project is told why nothing is rewritten, and the recipe mends it", async () => {
  const app = await createApp("typescript@7 ts-patch@3");
  await sh(app, "tsc");
  expect(await failing(app, "node dist/main.js")).toContain("TypeScript 7 run no transformers");
  expect(await failing(app, "node build.mjs")).toMatch(/TypeScript 7 runs no transformers\. Run npm install/);
  expect(await failing(app, "tspc")).toContain("ts-patch");

  for (const command of recipe("builds.md", "TypeScript 7").commands) await sh(app, command);
  expect(await sh(app, "node node_modules/typescript7/bin/tsc --version")).toMatch(/^Version 7\./);
  expect(await sh(app, "node dist/main.js")).toBe(printed());
  await sh(app, "rm -r dist && node build.mjs");
  expect(await sh(app, "node dist/main.js")).toBe(printed());
});

test("a bundler with no TypeScript at all is told what to install", async () => {
  expect(await failing(await createApp(""), "node build.mjs")).toMatch(
    /has no TypeScript to get types from\. Run npm install --save-dev typescript@6/,
  );
});
