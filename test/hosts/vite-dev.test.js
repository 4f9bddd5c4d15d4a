import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { createPackedProject, writeFiles } from "../support/packed.js";
import { BUNDLED_APP, healthIs, printed, UNTYPED_ERROR } from "./support/app.js";
import { HOSTS } from "./support/packages.js";
import { recipe } from "./support/recipes.js";
import { startViteServer } from "./support/vite.js";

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
  const server = await startViteServer(app, join(app, "src/web"));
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
  expect(network.code).toContain("claimOffer");
  expect(compiled("src/network.ts")).toBe(network);
});

test("the dev server reports an error that a type-only import causes, and recovers", async () => {
  const { app, load } = await serve();
  writeFiles(app, healthIs("any"));
  await eventually(() => expect(load()).rejects.toThrow(UNTYPED_ERROR));
  writeFiles(app, healthIs("tv.i32"));
  await eventually(async () => expect(await load()).toBe(printed("i32")));
});

test("the dev server rewrites a dependency that ships its sources", async () => {
  const app = createPackedProject(
    {
      ...BUNDLED_APP,
      ...recipe("bundlers.md", "Vite").files,
      "node_modules/sources/package.json": { name: "sources", type: "module", exports: "./index.ts" },
      "node_modules/sources/index.ts": `import { pack, type i16 } from "typed-variadics";
        export const send = (hp: i16) => pack(hp);`,
      "index.html": `<script type="module" src="/src/main.ts"></script>`,
      "src/main.ts": `import { send } from "sources"; console.log(send(-2));`,
    },
    HOSTS,
  );
  const server = await startViteServer(app);
  const { code } = await server.transformRequest("/src/main.ts");
  const [, bundled] = /from "(\/node_modules\/\.vite\/deps\/sources\.js)/.exec(code);
  await eventually(() => expect(existsSync(join(app, bundled))).toBe(true));
  const { send } = await import(pathToFileURL(join(app, bundled)));
  expect([...send(-2)]).toEqual([0x91, 0xd1, 0xff, 0xfe]);
});
