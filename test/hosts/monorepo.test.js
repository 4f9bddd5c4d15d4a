// app refers to model, and model to units. Each has its own `@/` alias, and its own src/width.ts behind it.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { createPackedProject, writeFiles } from "../support/packed.js";
import { CONSOLE } from "./support/app.js";
import { onNode24 } from "./support/node-24.js";
import { HOSTS } from "./support/packages.js";
import { recipe } from "./support/recipes.js";
import { sh, start } from "./support/shell.js";
import { tsconfigWith } from "./support/tsc.js";

const widthIs = (name, width) => ({
  [`${name}/src/width.ts`]: `export type Width = import("typed-variadics").${width};`,
});

function packageOf(name, references, exported) {
  const options = { composite: true, module: "preserve", paths: { "@/*": ["./src/*"] } };
  return {
    [`${name}/package.json`]: { name, type: "module", exports: exported },
    [`${name}/tsconfig.json`]: tsconfigWith(options, {
      references: references.map((each) => ({ path: `../${each}` })),
    }),
  };
}

const HOST_FILES = Object.assign(
  {},
  ...["Vite", "Rollup", "esbuild", "webpack", "Rspack"].map((host) => recipe("bundlers.md", host).files),
  recipe("runners.md", "Bun").files,
);

function createMonorepo() {
  const root = createPackedProject(
    {
      "tsconfig.json": { files: [], references: [{ path: "app" }] },
      ...packageOf("units", [], { types: "./dist/index.d.ts", default: "./dist/index.js" }),
      ...widthIs("units", "i16"),
      "units/src/index.ts": `import type { Width } from "@/width"; export type Health = Width;`,
      // Its code is loaded from its source, by all but the output of tspc.
      ...packageOf("model", ["units"], {
        types: "./dist/index.d.ts",
        built: "./dist/index.js",
        default: "./src/index.ts",
      }),
      ...widthIs("model", "u32"),
      "model/src/index.ts": `import { pack, type Variadic } from "typed-variadics";
        import type { Health } from "units";
        import type { Width } from "@/width";
        export interface Player { hp: Health; id: Width }
        export function send<T extends readonly unknown[]>(id: Width, ...values: Variadic<T>) {
          return pack(id, ...values);
        }`,
      ...packageOf("app", ["model"]),
      ...widthIs("app", "u8"),
      "app/src/console.d.ts": CONSOLE["src/console.d.ts"],
      "app/src/main.ts": `import { send, type Player } from "model";
        import type { Width } from "@/width";
        const status = (player: Player, level: Width) => send(1, player.hp, player.id, level);
        console.log(Array.from(status({ hp: 2, id: 3 }, 4), (byte) => byte.toString(16).padStart(2, "0")).join(""));`,
      ...Object.fromEntries(Object.entries(HOST_FILES).map(([name, text]) => [`app/${name}`, text])),
      // ts-loader compiles the other packages' files with this package's options.
      "app/webpack.config.cjs": HOST_FILES["webpack.config.cjs"].replace(
        "transpileOnly: true",
        '$&, compilerOptions: { rootDir: ".." }',
      ),
      "app/linked.mjs": HOST_FILES["build.mjs"].replace(
        "bundle: true",
        "bundle: true, preserveSymlinks: true",
      ),
    },
    HOSTS,
  );
  mkdirSync(join(root, "node_modules"));
  for (const name of ["units", "model"]) symlinkSync(join(root, name), join(root, "node_modules", name));
  return root;
}

const inApp = (command) => `export PATH=$PWD/../node_modules/.bin:$PATH; cd app; ${command}`;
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

const BEFORE = "94ce00000001d10002ce00000003cc04";
const AFTER = "94cd0001d200000002cd0003cc04";
const CHANGES = { ...widthIs("units", "i32"), ...widthIs("model", "u16") };

test.each(["tspc", "typed-variadics build"])("%s -b follows changed widths", async (build) => {
  const root = createMonorepo();
  expect(await sh(root, `${build} -b && ${RUN_BUILT}`)).toBe(BEFORE);
  expect(await sh(writeFiles(root, CHANGES), `${build} -b && ${RUN_BUILT}`)).toBe(AFTER);
});

describe("after widths change, while the declarations on disk are old", () => {
  let root;
  beforeAll(async () => {
    root = createMonorepo();
    await sh(root, "typed-variadics build -b model");
    writeFiles(root, CHANGES);
  });

  test.each(Object.entries(HOST_COMMANDS))("%s writes the bytes of tspc -b", async (_, command) => {
    expect(await sh(root, command())).toBe(AFTER);
  });
});

test("a watcher follows the sources of projects that were never built", async () => {
  const root = createMonorepo();
  const watcher = start(root, inApp("node build.mjs --watch"));
  const prints = (bytes) =>
    watcher.until(async () => expect(await sh(root, "node app/dist/main.js")).toBe(bytes));
  await prints(BEFORE);
  writeFiles(root, widthIs("units", "i32"));
  await prints(BEFORE.replace("d10002", "d200000002"));
});
