// Builds dist/: the runtime file by file as ESM and CommonJS, and the tools as CommonJS bundles.
import { execFileSync } from "node:child_process";
import { existsSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { bundleTools } from "./bundle-tools.js";
import { noticesFor } from "./notices.js";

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
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", noticesFor(await bundleTools("dist/cjs")));

// Examples, tests and benchmarks import the package by name, as its users do.
if (!existsSync("node_modules/typed-variadics")) {
  symlinkSync(process.cwd(), "node_modules/typed-variadics", "junction");
}
