import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  createPackedProject,
  installPacked,
  packedTarball,
  pinned,
  scratchFolder,
  writeFiles,
} from "../support/packed.js";
import { ROOT } from "../support/project.js";
import { APP, printed } from "./support/app.js";
import { COMPILER, HOSTS } from "./support/packages.js";
import { recipe } from "./support/recipes.js";
import { sh } from "./support/shell.js";

const SETUP = recipe("builds.md", "Setup");
const BUNDLERS = ["vite", "rollup", "esbuild", "webpack"];

test("publint finds nothing", async () => {
  expect(await sh(ROOT, `publint run ${packedTarball()} --strict --level warning`)).toContain("All good");
});

test("@arethetypeswrong/cli finds nothing", async () => {
  expect(await sh(ROOT, `attw ${packedTarball()} --no-definitely-typed`)).toContain("No problems found");
});

test("import and require give the same entries", async () => {
  const entries = ["transformer", "eslint", "editor", "loader", "bun", ...BUNDLERS];
  const project = createPackedProject(
    {
      "entries.mjs": `import { createRequire } from "node:module";
        const require = createRequire(import.meta.url);
        const names = (module) => Object.keys(module).sort().join();
        const kinds = { runtime: names(await import("typed-variadics")) === names(require("typed-variadics")) };
        for (const name of ${JSON.stringify(entries)}) {
          const { default: imported } = await import("typed-variadics/" + name);
          kinds[name] = imported === require("typed-variadics/" + name) && typeof imported;
        }
        console.log(JSON.stringify(kinds));`,
    },
    HOSTS,
  );
  expect(JSON.parse(await sh(project, "node entries.mjs"))).toEqual({
    ...Object.fromEntries(entries.map((name) => [name, "function"])),
    eslint: "object",
    runtime: true,
  });
});

test("the tools' declarations fit their hosts' types, in ESM and CommonJS", async () => {
  const source = `
    ${[...BUNDLERS, "eslint", "editor"].map((name) => `import ${name} from "typed-variadics/${name}";`).join("\n")}
    import type { UserConfig } from "vite" with { "resolution-mode": "import" };
    import { defineConfig } from "eslint/config";
    export const forVite: UserConfig = { plugins: [vite({ tsconfig: "tsconfig.json" })] };
    export const forRollup: import("rollup").RollupOptions = { plugins: [rollup()] };
    export const forEsbuild: import("esbuild").BuildOptions = { plugins: [esbuild()] };
    export const forWebpack: import("webpack").Configuration = { plugins: [webpack()] };
    export const forEslint = defineConfig(eslint.configs.strict, { plugins: { "typed-variadics": eslint } });
    export const forEditor: import("typescript").server.PluginModuleFactory = editor;
    // @ts-expect-error: no such option
    vite({ project: "tsconfig.json" });
    // @ts-expect-error: a plugin, not any
    export const notAny: number = vite();`;
  const project = createPackedProject({ "user.mts": source, "user.cts": source }, HOSTS);
  const options = "--strict --module nodenext --types node --skipLibCheck --noEmit";
  expect(await sh(project, `tsc ${options} user.mts user.cts`)).toBe("");
});

test("the licences of the bundled libraries are shipped", () => {
  const dist = join(installPacked(COMPILER), "node_modules/typed-variadics/dist");
  const notices = readFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), "utf8");
  const bundles = ["hosts", "rules", "parser", "inspection", "command"].map((name) =>
    readFileSync(join(dist, `cjs/${name}.js`), "utf8"),
  );
  // esbuild heads each bundled file with its path.
  const headings = bundles.join().matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm);
  const bundled = new Set(Array.from(headings, ([, name]) => name));
  expect(bundled).toContain("commander");
  for (const name of bundled) expect(notices).toContain(`\n${name} `);
});

test("a production install has this package alone, and runs the built app", async () => {
  const app = writeFiles(scratchFolder("app"), { ...APP, ...SETUP.files, "package.json": {} });
  const [addPackage, addTools, build] = SETUP.commands;
  await sh(app, addPackage.replace("typed-variadics", packedTarball()));
  await sh(app, `${addTools} ${pinned("eslint")} ${pinned("esbuild")} && ${build} && npm ci --omit=dev`);
  const installed = readdirSync(join(app, "node_modules"), { recursive: true })
    .filter((path) => /^(@[^/]+\/)?[^/]+\/package\.json$/.test(path))
    .map((path) => path.replace("/package.json", ""));
  expect(installed).toEqual(["typed-variadics"]);
  expect(await sh(app, "node dist/main.js")).toBe(printed());
});

test("it installs from a git URL, and builds itself there", { timeout: 300_000 }, async () => {
  const repository = scratchFolder("repository");
  const listed = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: ROOT,
    encoding: "utf8",
  });
  for (const name of listed.split("\0").filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, name), join(repository, name));
  }
  const identity = "-c user.name=Test -c user.email=test@example.invalid -c commit.gpgsign=false";
  await sh(repository, `git init && git add . && git ${identity} commit -m Test`);

  const app = writeFiles(scratchFolder("app"), { ...APP, ...SETUP.files, "package.json": {} });
  await sh(app, `npm install git+file://${repository} ${pinned("typescript")} && typed-variadics build`);
  expect(await sh(app, "node dist/main.js")).toBe(printed());
  const contents = (folder) =>
    readdirSync(join(folder, "node_modules/typed-variadics"), { recursive: true }).sort();
  expect(contents(app)).toEqual(contents(installPacked(COMPILER)));
});
