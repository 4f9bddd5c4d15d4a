// The tools carry their libraries with them. As dependencies, those would be in every production install,
// and so would their optional peers: ESLint, TypeScript and the bundlers.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { build } from "esbuild";

const require = createRequire(import.meta.url);

const hostEntry = (name) => `module.exports = require("./hosts.js").${name};\n`;

/** The small files in front of hosts.js. */
const ENTRIES = {
  ...Object.fromEntries(
    ["vite", "rollup", "esbuild", "webpack", "loader"].map((name) => [`${name}.js`, hostEntry(name)]),
  ),
  // As a preload, being loaded is all that happens to it.
  "bun.js": `${hostEntry("bun")}globalThis.Bun?.plugin(module.exports());\n`,
  "register.js": 'require("./hosts.js").register();\n',
  "node-hooks.mjs": 'import hosts from "./hosts.js";\nexport const { load, resolve } = hosts.threadHooks;\n',
  "node-load.mjs": 'export { load } from "./node-hooks.mjs";\n',
};

/** ts-patch, ESLint and tsserver each want the plugin itself as `module.exports`. */
const AS_PLUGIN = { footer: { js: "module.exports = module.exports.default;" } };

/** See src/hosts/compiler-bound.ts. */
const FOR_ANY_COMPILER = {
  banner: { js: 'module.exports = (require) => {\n"use strict";\nconst module = {};' },
  footer: { js: "return module.exports;\n};" },
};

/** Returns the paths of all the files that went into the bundles. */
export async function bundleTools(outdir) {
  const bundle = (entryPoints, options) =>
    build({
      outdir,
      entryPoints,
      bundle: true,
      platform: "node",
      target: "node20",
      external: ["typescript", "eslint", "webpack"],
      metafile: true,
      ...options,
    });
  const results = await Promise.all([
    bundle({ transformer: "src/transformer/index.ts", editor: "src/hosts/editor/index.ts" }, AS_PLUGIN),
    bundle(
      {
        rules: "src/hosts/eslint/rules.ts",
        parser: "src/hosts/eslint/bundled-parser.ts",
        inspection: "src/hosts/command/inspection.ts",
      },
      FOR_ANY_COMPILER,
    ),
    bundle({ hosts: "src/hosts/index.ts" }),
    bundle({ command: "src/hosts/command/index.ts" }, { banner: { js: "#!/usr/bin/env node" } }),
  ]);
  const { rules } = require(resolve(outdir, "rules.js"))(require);
  const define = { RULE_DESCRIPTIONS: JSON.stringify(rules) };
  results.push(await bundle({ eslint: "src/hosts/eslint/index.ts" }, { ...AS_PLUGIN, define }));
  for (const [name, text] of Object.entries(ENTRIES)) writeFileSync(`${outdir}/${name}`, text);
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}
