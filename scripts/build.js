// Builds dist/: the runtime file by file as ESM and CommonJS, and each tool as one CommonJS bundle.
import { execFileSync } from "node:child_process";
import { existsSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

function compileRuntime(module, outDir) {
  const options = ["-p", "src/runtime", "--module", module, "--outDir", outDir];
  execFileSync(process.execPath, [tsc, ...options], { stdio: "inherit" });
}

rmSync("dist", { recursive: true, force: true });
compileRuntime("es2022", "dist/esm");
compileRuntime("commonjs", "dist/cjs");
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');

buildSync({
  entryPoints: ["transformer", "eslint", "editor"]
    .map((tool) => ({ in: `src/${tool}/index.ts`, out: tool }))
    .filter((entry) => existsSync(entry.in)),
  outdir: "dist/cjs",
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["typescript", "eslint"],
  // ts-patch, ESLint and tsserver each want the plugin itself as `module.exports`.
  footer: { js: "module.exports = module.exports.default;" },
});

// Examples, tests and benchmarks import the package by name, as its users do.
if (!existsSync("node_modules/typed-variadics")) {
  symlinkSync(process.cwd(), "node_modules/typed-variadics", "junction");
}
