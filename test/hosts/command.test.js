import { join } from "node:path";
import { expect, test } from "vitest";
import { createPackedProject, writeFiles } from "../support/packed.js";
import {
  appImporting,
  expectStacksToLeadToCalls,
  healthIs,
  levelIs,
  printed,
  UNTYPED_ERROR,
} from "./support/app.js";
import { COMPILER } from "./support/packages.js";
import { recipe } from "./support/recipes.js";
import { attempt, failing, sh, start } from "./support/shell.js";
import { createApp, emittedTexts, writtenDuring } from "./support/tsc.js";

const BUILD = "typed-variadics build";
const run = (app) => sh(app, "node dist/main.js");

test("the set-up recipe builds ES modules with source maps, and follows a change", async () => {
  const { files, commands } = recipe("builds.md", "Setup");
  const app = createPackedProject(
    { ...appImporting("js"), ...files, "package.json": { type: "module" } },
    COMPILER,
  );
  expect(await sh(app, commands.at(-1))).toBe("");
  expect(await run(app)).toBe(printed());
  await expectStacksToLeadToCalls(app);
  await sh(writeFiles(app, healthIs("tv.i32")), `${BUILD} --skipLibCheck`);
  expect(await run(app)).toBe(printed("i32"));
});

test("its output, its errors and its exit codes are those of tspc", async () => {
  const app = createApp(
    { declaration: true },
    { ...healthIs("any"), "src/wrong.ts": `export const n: number = "";` },
  );
  const resultOf = async (command) => {
    const { status, output } = await attempt(app, command);
    // ts-patch indents the summary by mistake.
    return { status, output: output.replace(/^ +/gm, "") };
  };
  for (const flags of ["", "--pretty --noEmitOnError", "--noSuchFlag"]) {
    const ours = await resultOf(`${BUILD} -p . --outDir ours ${flags}`);
    expect(ours).toEqual(await resultOf(`tspc -p . --outDir theirs ${flags}`));
    expect(ours.status).toBe(flags ? 1 : 2);
    if (!flags) expect(ours.output).toMatch(UNTYPED_ERROR);
  }
  expect(emittedTexts(join(app, "ours"))).toEqual(emittedTexts(join(app, "theirs")));
});

test("an incremental build emits the calls that a changed width reaches, and only those", async () => {
  const app = createApp({ plugins: [], incremental: true, isolatedModules: true });
  const rebuild = (files) => writtenDuring(join(app, "dist"), () => sh(writeFiles(app, files), BUILD));
  await sh(app, BUILD);
  expect(await rebuild({})).toEqual([]);
  const written = await rebuild(healthIs("tv.i32"));
  expect(written).toContain("status.js");
  expect(written).not.toContain("network.js");
  expect(await run(app)).toBe(printed("i32"));
});

test.each([{}, { composite: true }])(
  "-b does not take plain tsc's output as up to date (%j)",
  async (options) => {
    const app = createApp({ plugins: [], ...options });
    await sh(app, "tsc -b");
    expect(await failing(app, "node dist/main.js")).toContain(
      "Build with npx typed-variadics build in place of tsc",
    );
    await sh(app, `${BUILD} -b`);
    expect(await run(app)).toBe(printed());
  },
);

test.each(["--watch", "-b --watch"])("%s follows each change, and recovers from an error", async (flags) => {
  const app = createApp({ plugins: [], isolatedModules: true });
  const watcher = start(app, `${BUILD} ${flags}`);
  const builds = () => watcher.output().match(/Watching for file changes/g)?.length ?? 0;
  const rebuild = async (files) => {
    const before = builds();
    writeFiles(app, files);
    await watcher.until(() => expect(builds()).toBeGreaterThan(before));
  };
  await rebuild({});
  expect(await run(app)).toBe(printed());
  await rebuild(healthIs("any"));
  expect(watcher.output()).toMatch(UNTYPED_ERROR);
  await rebuild(healthIs("tv.i32"));
  expect(await run(app)).toBe(printed("i32"));
  await rebuild(levelIs("u16"));
  expect(await run(app)).toBe(printed("i32", "u16"));
});

test("it says that it leaves out other transformers", async () => {
  const app = createApp({ plugins: [{ transform: "typia/lib/transform" }] });
  expect(await sh(app, `${BUILD} --noEmit`)).toMatch(
    /does not run the transformer typia\/lib\/transform.* use tspc/,
  );
});
