// Builds dist/: the runtime file by file as ESM and CommonJS, and the tools as CommonJS bundles.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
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

/** The compiler re-exports through getters, which would add half to the time of a small packet. */
function flattenInternalExports() {
  const lists = [
    ...readFileSync("dist/esm/runtime/internal-v1.js", "utf8").matchAll(/^export \{(.*)\} from (".*");$/gm),
  ];
  const requires = lists.map(([, names, file]) => `const {${names}} = require(${file});\n`);
  const names = lists.flatMap(([, list]) => list.match(/\w+/g));
  const exported = `module.exports = { ${names.join(", ")}, __esModule: true };\n`;
  writeFileSync("dist/cjs/runtime/internal-v1.js", `"use strict";\n${requires.join("")}${exported}`);
}

const STANDARD_SCHEMA = "node_modules/@standard-schema/spec/dist/index.d.ts";

/** Standard Schema is only types. A copy of them beside ours spares users a dependency. */
function includeStandardSchema(outDir) {
  copyFileSync(STANDARD_SCHEMA, `${outDir}/runtime/standard-schema.d.ts`);
  const path = `${outDir}/runtime/signatures.d.ts`;
  writeFileSync(path, readFileSync(path, "utf8").replace("@standard-schema/spec", "./standard-schema.js"));
}

rmSync("dist", { recursive: true, force: true });
compileRuntime("es2022", "dist/esm");
compileRuntime("commonjs", "dist/cjs");
["dist/esm", "dist/cjs"].forEach(includeStandardSchema);
flattenInternalExports();
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
writeFileSync(
  "dist/THIRD-PARTY-NOTICES.txt",
  noticesFor([STANDARD_SCHEMA, ...(await bundleTools("dist/cjs"))]),
);

// Examples, tests and benchmarks import the package by name, as its users do.
if (!existsSync("node_modules/typed-variadics")) {
  symlinkSync(process.cwd(), "node_modules/typed-variadics", "junction");
}
