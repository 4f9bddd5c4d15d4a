import { extname } from "node:path";
import type { BuildOptions, Loader, Plugin } from "esbuild";
import { createEsbuildPlugin, type UnpluginOptions } from "unplugin";
import { SCRIPT } from "../../project/disk.js";
import { NAME, sessionFor, sharedHooks, type Options } from "./plugin.js";

function hooksFor(
  options: Options | undefined,
  { absWorkingDir, tsconfig, loader }: BuildOptions,
): UnpluginOptions {
  const session = sessionFor(options);
  session.workspace.root = absWorkingDir ?? process.cwd();
  session.workspace.tsconfig ??= tsconfig;
  return {
    ...sharedHooks(session, (context) => {
      for (const path of session.takeWatchFiles()) context.addWatchFile(path);
    }),
    esbuild: {
      onLoadFilter: SCRIPT,
      loader: (_code, path) => loader?.[extname(path)] ?? (extname(path).replace(/^\.[cm]?/, "") as Loader),
    },
  };
}

/** Contexts that share the plugin run at the same time and each watch for themselves, so each gets a session. */
export function esbuild(options?: Options): Plugin {
  return {
    name: NAME,
    setup: (build) => createEsbuildPlugin(() => hooksFor(options, build.initialOptions))().setup(build),
  };
}
