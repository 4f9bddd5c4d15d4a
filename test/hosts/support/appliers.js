// Both ways of applying a rewrite: to the tree under tsc, and to the text in bundlers.
import { createRequire } from "node:module";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { expect } from "vitest";
import { compile } from "../../support/compile.js";
import { createProject, tsconfig } from "../../support/project.js";

const require = createRequire(import.meta.url);

const OPTIONS = { allowJs: true, isolatedModules: true };
const EXTERNAL = ["typed-variadics", "typed-variadics/internal/v1"];

/** Each builds main.ts to out/main.js, and returns the project's folder. */
export const BUILDERS = {
  tsc(files) {
    const { directory, diagnostics } = compile(files, OPTIONS);
    expect(diagnostics).toEqual([]);
    return directory;
  },
  async esbuild(files) {
    const absWorkingDir = createProject({ ...files, "tsconfig.json": tsconfig(OPTIONS) });
    const plugins = [require("typed-variadics/esbuild")()];
    const output = { outfile: "out/main.js", bundle: true, platform: "node", external: EXTERNAL };
    expect((await esbuild({ absWorkingDir, entryPoints: ["main.ts"], plugins, ...output })).warnings).toEqual(
      [],
    );
    return absWorkingDir;
  },
  async vite(files) {
    const root = createProject({ ...files, "tsconfig.json": tsconfig(OPTIONS) });
    const rollupOptions = { external: EXTERNAL, output: { format: "cjs", entryFileNames: "main.js" } };
    const plugins = [require("typed-variadics/vite")()];
    const build = { ssr: "main.ts", outDir: "out", rollupOptions };
    await vite({ root, configFile: false, logLevel: "silent", plugins, build });
    return root;
  },
};
