// The tools carry their libraries with them. As dependencies, those would be in every production install,
// and so would their optional peers: ESLint, TypeScript and the bundlers.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const BUNDLERS = ["vite", "rollup", "esbuild", "webpack"];

/** unplugin loads one of its dependencies in a way that esbuild does not follow. */
const followUnpluginRequire = {
  name: "follow-unplugin-require",
  setup({ onLoad }) {
    onLoad({ filter: /unplugin[\\/]dist[\\/]index\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("__require(", "require("),
    }));
  },
};

/** Returns the paths of all the files that went into the bundles. */
export async function bundleTools(outdir) {
  const shared = {
    outdir,
    bundle: true,
    platform: "node",
    target: "node20",
    external: ["typescript", "eslint", "webpack"],
    metafile: true,
  };
  const results = await Promise.all([
    build({
      ...shared,
      entryPoints: {
        transformer: "src/transformer/index.ts",
        eslint: "src/hosts/eslint/index.ts",
        editor: "src/hosts/editor/index.ts",
      },
      // ts-patch, ESLint and tsserver each want the plugin itself as `module.exports`.
      footer: { js: "module.exports = module.exports.default;" },
    }),
    build({
      ...shared,
      entryPoints: { bundler: "src/hosts/bundlers/index.ts" },
      define: { "import.meta.dirname": "__dirname", "import.meta.url": "__filename" },
      plugins: [followUnpluginRequire],
    }),
    // unplugin gives webpack the path of this loader, relative to itself.
    build({
      ...shared,
      entryPoints: { "webpack/loaders/transform": "unplugin/webpack/loaders/transform" },
      format: "esm",
      outExtension: { ".js": ".mjs" },
    }),
  ]);
  for (const name of BUNDLERS) {
    writeFileSync(`${outdir}/${name}.js`, `module.exports = require("./bundler.js").${name};\n`);
  }
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}
