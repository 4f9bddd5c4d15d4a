import { join } from "node:path";
import { expect, test } from "vitest";
import { writeFiles } from "../support/packed.js";
import { healthIs, levelIs, printed, UNTYPED_ERROR } from "./support/app.js";
import { failing, sh, start } from "./support/shell.js";
import { createApp, emittedTexts, TSPC, writtenDuring } from "./support/tsc.js";

const INCREMENTAL = { incremental: true, tsBuildInfoFile: "dist/.tsbuildinfo" };

async function expectSameAsCleanBuild(app) {
  await sh(app, `${TSPC} --outDir clean --incremental false --composite false --tsBuildInfoFile null`);
  expect(emittedTexts(join(app, "dist"))).toEqual(emittedTexts(join(app, "clean")));
}

test.each([
  ["incremental", INCREMENTAL],
  ["incremental and isolatedModules", { ...INCREMENTAL, isolatedModules: true }],
  ["composite", { ...INCREMENTAL, composite: true }],
])("under %s, a changed width reaches the calls, and only those", async (_, options) => {
  const app = createApp(options);
  const rebuild = (files) => writtenDuring(join(app, "dist"), () => sh(writeFiles(app, files), TSPC));
  await sh(app, TSPC);
  expect(await rebuild({})).toEqual([]);

  const written = await rebuild(healthIs("tv.i32"));
  expect(written).toContain("status.js");
  expect(written).not.toContain("network.js");
  expect(await sh(app, "node dist/main.js")).toBe(printed("i32"));

  await rebuild(levelIs("u16"));
  expect(await sh(app, "node dist/main.js")).toBe(printed("i32", "u16"));
  await expectSameAsCleanBuild(app);
});

test("an error that another file causes is reported by every incremental build until it is mended", async () => {
  const app = createApp({ ...INCREMENTAL, isolatedModules: true, noEmitOnError: true });
  await sh(app, TSPC);
  writeFiles(app, healthIs("any"));
  expect(await failing(app, TSPC)).toMatch(UNTYPED_ERROR);
  expect(await failing(app, TSPC)).toMatch(UNTYPED_ERROR);
  await sh(writeFiles(app, healthIs("tv.i32")), TSPC);
  expect(await sh(app, "node dist/main.js")).toBe(printed("i32"));
});

test("a type check between two builds does not hide a change from the second", async () => {
  const app = createApp({ ...INCREMENTAL, isolatedModules: true });
  await sh(app, TSPC);
  await sh(writeFiles(app, healthIs("tv.i32")), `${TSPC} --noEmit`);
  await sh(app, TSPC);
  expect(await sh(app, "node dist/main.js")).toBe(printed("i32"));
});

test("a build by plain tsc is not taken for a rewritten one", async () => {
  const app = createApp(INCREMENTAL);
  await sh(app, "tsc");
  expect(await failing(app, "node dist/main.js")).toContain("not-transformed");
  await sh(app, TSPC);
  expect(await sh(app, "node dist/main.js")).toBe(printed());
});

test.each([false, true])("--watch follows each change (isolatedModules: %s)", async (isolatedModules) => {
  const app = createApp({ isolatedModules });
  const watcher = start(app, `${TSPC} --watch`);
  const builds = () => watcher.output().match(/Watching for file changes/g)?.length ?? 0;
  const rebuild = (change) =>
    writtenDuring(join(app, "dist"), async () => {
      const before = builds();
      change();
      await watcher.until(() => expect(builds()).toBeGreaterThan(before));
    });
  await watcher.until(() => expect(builds()).toBe(1));

  expect(await rebuild(() => writeFiles(app, healthIs("tv.i32")))).not.toContain("network.js");
  expect(await sh(app, "node dist/main.js")).toBe(printed("i32"));
  expect(await rebuild(() => writeFiles(app, { "src/other.ts": "export {};" }))).toEqual(["other.js"]);

  await rebuild(() => writeFiles(app, healthIs("any")));
  expect(watcher.output()).toMatch(UNTYPED_ERROR);
  await rebuild(() => writeFiles(app, healthIs("tv.i16")));
  await rebuild(() => writeFiles(app, levelIs("u16")));
  expect(await sh(app, "node dist/main.js")).toBe(printed("i16", "u16"));
  await expectSameAsCleanBuild(app);
});
