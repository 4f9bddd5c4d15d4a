// Hosts that take long to install. `npm run test:matrix` runs them.
import { createServer } from "node:net";
import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { createPackedProject, installPacked, writeFiles } from "../support/packed.js";
import { APP, BUNDLED_APP, healthIs, levelIs, printed, UNTYPED_ERROR } from "./support/app.js";
import { AFTER, BEFORE, CHANGES, createMonorepo, inApp } from "./support/monorepo.js";
import { onNode24 } from "./support/node-24.js";
import { recipe } from "./support/recipes.js";
import { failing, sh, start } from "./support/shell.js";

const PACKAGES = [
  ...["typescript", "@types/node", "tsup@9.0.0", "tsdown@0.23.9"],
  ...["next@16.5.2", "react@19.3", "react-dom@19.3", "@types/react@19"],
];

test.each(["tsup", "tsdown"])(
  "%s follows a change, and writes the bytes of tspc -b in a monorepo",
  async (host) => {
    const { files } = recipe("bundlers.md", host);
    const app = createPackedProject({ ...BUNDLED_APP, ...files }, PACKAGES);
    const build = onNode24(`${host} > log 2>&1 || cat log; node dist/main.*js`);
    expect(await sh(app, build)).toBe(printed());
    expect(await sh(writeFiles(app, healthIs("tv.i32")), build)).toBe(printed("i32"));
    expect(await sh(writeFiles(createMonorepo(files, PACKAGES), CHANGES), inApp(build))).toBe(AFTER);
  },
);

describe("Next.js with Turbopack", { timeout: 600_000 }, () => {
  const LAYOUT = `export default function Layout({ children }: { children: React.ReactNode }) {
    return <html><body>{children}</body></html>;
  }`;
  /** The shared install is above the project, and Turbopack looks no further up than its root. */
  const configFiles = () => ({
    ...recipe("bundlers.md", "Next.js").files,
    "next.config.mjs": recipe("bundlers.md", "Next.js").files["next.config.mjs"].replace(
      "turbopack: {",
      `typescript: { ignoreBuildErrors: true }, experimental: { turbopackFileSystemCacheForBuild: true },
      turbopack: { root: ${JSON.stringify(installPacked(PACKAGES))},`,
    ),
  });
  const createApp = (files) =>
    createPackedProject(
      {
        ...APP,
        ...configFiles(),
        "package.json": { type: "module" },
        "tsconfig.json": { compilerOptions: { strict: true, module: "esnext", moduleResolution: "bundler" } },
        "app/layout.tsx": LAYOUT,
        "app/client.tsx": `"use client";
          import { pack } from "typed-variadics";
          export const Client = ({ level }: { level: Level }) => <i>{pack(level).join()}</i>;`,
        "app/page.tsx": `import { status } from "../src/status";
          import { Client } from "./client";
          export default () => <><b>{status({ hp: -2, level: 3 })}</b><Client level={3} /></>;`,
        ...files,
      },
      PACKAGES,
    );
  const BUILD = "next build > log 2>&1 || cat log; cat .next/server/app/index.html";

  test("builds server and client components, and its cache gives no old bytes", async () => {
    const app = createApp();
    expect(await sh(app, BUILD)).toContain(`<b>${printed()}</b><i>145,204,3</i>`);
    writeFiles(app, { ...healthIs("tv.i32"), ...levelIs("u16") });
    expect(await sh(app, BUILD)).toContain(`<b>${printed("i32", "u16")}</b><i>145,205,0,3</i>`);
    expect(await failing(writeFiles(app, healthIs("any")), "next build")).toMatch(UNTYPED_ERROR);
  });

  test("the dev server follows a change", async () => {
    const probe = createServer().listen(0, "127.0.0.1");
    await once(probe, "listening");
    const { port } = probe.address();
    await once(probe.close(), "close");
    const app = createApp();
    const server = start(app, `next dev --hostname 127.0.0.1 --port ${port}`);
    await server.until(() => expect(server.output()).toContain("Ready"));
    const shows = (bytes) =>
      server.until(async () =>
        expect(await (await fetch(`http://127.0.0.1:${port}`)).text()).toContain(`<b>${bytes}</b>`),
      );
    await shows(printed());
    writeFiles(app, healthIs("tv.i32"));
    await shows(printed("i32"));
  });

  test("without the loader, a call names it", async () => {
    const config = configFiles()["next.config.mjs"].replace(/rules: .*/, "");
    expect(await failing(createApp({ "next.config.mjs": config }), "next build")).toContain(
      "Add typed-variadics/loader to turbopack.rules",
    );
  });

  test("writes the bytes of tspc -b in a monorepo", async () => {
    const page = `import { bytes } from "../main"; export default () => <b>{bytes}</b>;`;
    const root = createMonorepo(
      { ...configFiles(), "src/app/layout.tsx": LAYOUT, "src/app/page.tsx": page },
      PACKAGES,
    );
    expect(await sh(root, inApp(BUILD))).toContain(`<b>${BEFORE}</b>`);
    expect(await sh(writeFiles(root, CHANGES), inApp(BUILD))).toContain(`<b>${AFTER}</b>`);
  });
});
