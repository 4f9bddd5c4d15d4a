import { readFileSync } from "node:fs";
import { extname } from "node:path";
import type { Loader, Plugin, PluginBuild } from "esbuild";
import { SOURCE } from "../../project/disk.js";
import { withInlineMap } from "../../project/outcome.js";
import { loadErrorOf, NAME, sessionFor, type Options } from "./plugin.js";

/** Contexts that share the plugin run at the same time and each watch for themselves, so each gets a session. */
function setup(build: PluginBuild, options: Options | undefined): void {
  const { absWorkingDir, tsconfig, loader: loaders } = build.initialOptions;
  const session = sessionFor(options);
  session.workspace.root = absWorkingDir ?? process.cwd();
  session.workspace.tsconfig ??= tsconfig;
  build.onStart(() => session.startBuild());
  build.onLoad({ filter: SOURCE, namespace: "file" }, ({ path, suffix, with: attributes }) => {
    const loader = loaders?.[extname(path)];
    const isData = attributes?.type !== undefined || (loader && !/^([jt]sx?|default)$/.test(loader));
    if (isData) return undefined;
    const outcome = session.transform(readFileSync(path, "utf8"), path + suffix);
    const watchFiles = session.takeWatchFiles();
    const error = loadErrorOf(path, outcome);
    if (error) return { errors: [{ text: error }], watchFiles };
    if (!outcome.output) return { watchFiles };
    const syntax = /[jt]sx?$/.exec(path)![0] as Loader;
    return { contents: withInlineMap(outcome.output), loader: loader ?? syntax, watchFiles };
  });
}

export function esbuild(options?: Options): Plugin {
  return { name: NAME, setup: (build) => setup(build, options) };
}
