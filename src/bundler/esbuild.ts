import { extname } from "node:path";
import type { BuildOptions, Loader } from "esbuild";
import { createEsbuildPlugin } from "unplugin";
import { addWatchFiles, sessionFor, sharedHooks, type Options } from "./plugin.js";
import { SCRIPT } from "./workspace.js";

export const esbuild = createEsbuildPlugin<Options | undefined, false>((options) => {
  const session = sessionFor(options);
  let loaders: BuildOptions["loader"];
  return {
    ...sharedHooks(session, (context) => addWatchFiles(session, context)),
    esbuild: {
      onLoadFilter: SCRIPT,
      loader: (_code, path) => loaders?.[extname(path)] ?? (extname(path).replace(/^\.[cm]?/, "") as Loader),
      config({ absWorkingDir, tsconfig, loader }) {
        session.workspace.root = absWorkingDir ?? process.cwd();
        session.workspace.tsconfig ??= tsconfig;
        loaders = loader;
      },
    },
  };
});
