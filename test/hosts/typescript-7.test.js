import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packedTarball, pinned, scratchFolder, writeFiles } from "../support/packed.js";
import { APP, CONSOLE, healthIs, printed } from "./support/app.js";
import { recipe } from "./support/recipes.js";
import { attempt, failing, sh } from "./support/shell.js";

/** Laid out as Vite's template is, with settings that only version 7 has. */
function configsFor(version) {
  const later =
    version === "7.0"
      ? { target: "es2023", lib: ["ES2023"], checkers: 2, singleThreaded: false }
      : {
          target: "es2026",
          lib: ["es2026"],
          deduplicatePackages: true,
          disableDynamicImportExtensionRewriting: true,
        };
  const compilerOptions = { module: "esnext", types: [], verbatimModuleSyntax: true, noEmit: true };
  return {
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.base.json": { compilerOptions: later },
    "tsconfig.app.json": { extends: "./tsconfig.base.json", compilerOptions, include: ["src"] },
  };
}

test.each(["7.0", "7.1"])(
  "a Vite project on TypeScript %s works after the one command that it is told",
  async (version) => {
    const app = writeFiles(scratchFolder("app"), {
      ...{ ...APP, ...CONSOLE, ...configsFor(version), ...recipe("bundlers.md", "Vite").files },
      "package.json": { type: "module", scripts: { build: "tsc -b && vite build --ssr src/main.ts" } },
    });
    await sh(app, `npm install ${packedTarball()} && npm install -D typescript@${version} ${pinned("vite")}`);
    const commandIn = (output) => /^ +(npm install .*)$/m.exec(output)[1];
    const fix = commandIn(await failing(app, "npm run build"));
    expect(fix.replace("-D", "--save-dev")).toBe(recipe("builds.md", "TypeScript 7").commands[0]);
    for (const command of ["typed-variadics build -b", "typed-variadics check"])
      expect(commandIn(await failing(app, command))).toBe(fix);

    for (const install of [fix, "npm install", "npm ci"])
      expect(await sh(app, `${install} && tsc --version`)).toContain(`Version ${version}.`);
    await sh(app, "npm run build");
    expect(await sh(app, "node dist/main.js")).toBe(printed());
    await sh(writeFiles(app, healthIs("tv.i32")), "npm run build");
    expect(await sh(app, "node dist/main.js")).toBe(printed("i32"));

    expect(await sh(app, "typed-variadics check")).toMatch(/^Found no problems/);
    expect(await sh(app, "typed-variadics build -b")).toBe("");
    await sh(app, "npm ci --omit=dev");
    expect(readdirSync(join(app, "node_modules")).filter((name) => /^(typescript|typed)/.test(name))).toEqual(
      ["typed-variadics"],
    );
    expect(await sh(app, "node dist/main.js")).toBe(printed("i32"));
  },
);

test("the command reads a later target with its library, and still refuses a misspelt option", async () => {
  const configWith = (options) => ({
    "tsconfig.json": {
      compilerOptions: { target: "es2026", module: "nodenext", skipLibCheck: true, ...options },
    },
  });
  const app = writeFiles(scratchFolder("app"), {
    "package.json": {},
    "main.ts": `import { pack } from "typed-variadics";
      export const later = () => Error.isError(1);
      @((target: unknown) => void console.log(pack(true).join())) class Decorated {}`,
    ...configWith({ quiet: true, builders: 2, pprofDir: "profiles", runExternalCode: false }),
  });
  await sh(app, `npm install ${packedTarball()}`);
  expect(await attempt(app, "typed-variadics build")).toEqual({
    status: 2,
    output: expect.stringMatching(
      /has no TypeScript to get types from\. Add it:\s+npm install -D typescript@6/,
    ),
  });
  await sh(app, `npm install -D typescript@7.1 && ${recipe("builds.md", "TypeScript 7").commands[0]}`);
  expect(await sh(app, "typed-variadics build && node main.js")).toBe("145,195");
  writeFiles(app, configWith({ strct: true }));
  expect(await failing(app, "typed-variadics build")).toMatch(
    /tsconfig\.json\(1,\d+\): error TS5025: .*'strct'/,
  );
});
