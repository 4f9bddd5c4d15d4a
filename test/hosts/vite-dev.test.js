import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { createPackedProject, writeFiles } from "../support/packed.js";
import { BUNDLED_APP, healthIs, printed, UNTYPED_ERROR } from "./support/app.js";
import { HOSTS } from "./support/packages.js";
import { recipe } from "./support/recipes.js";

/** The root is src/web, so every type comes from outside it. */
async function serve() {
  const app = createPackedProject(
    {
      ...BUNDLED_APP,
      ...recipe("bundlers.md", "Vite").files,
      "src/web/entry.ts": `import { status } from "../status";
        export const bytes = status({ hp: -2, level: 3 });`,
    },
    HOSTS,
  );
  const { createServer } = await import(pathToFileURL(createRequire(join(app, "any.js")).resolve("vite")));
  const server = await createServer({
    configFile: join(app, "vite.config.ts"),
    root: join(app, "src/web"),
    logLevel: "silent",
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  const load = async () => (await server.ssrLoadModule("/entry.ts")).bytes;
  expect(await load()).toBe(printed());
  await eventually(() => expect(server.watcher.getWatched()[join(app, "src")]).toContain("health.ts"));
  return { app, server, load };
}

const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 100 });

test("the dev server invalidates only the modules whose generated code changed", async () => {
  const { app, server, load } = await serve();
  const compiled = (name) =>
    server.environments.ssr.moduleGraph.getModuleById(join(app, name)).transformResult;
  const network = compiled("src/network.ts");
  writeFiles(app, healthIs("tv.i32"));
  await eventually(async () => expect(await load()).toBe(printed("i32")));
  expect(network.code).toContain("expectList");
  expect(compiled("src/network.ts")).toBe(network);
});

test("the dev server reports an error that a type-only import causes, and recovers", async () => {
  const { app, load } = await serve();
  writeFiles(app, healthIs("any"));
  await eventually(() => expect(load()).rejects.toThrow(UNTYPED_ERROR));
  writeFiles(app, healthIs("tv.i32"));
  await eventually(async () => expect(await load()).toBe(printed("i32")));
});
