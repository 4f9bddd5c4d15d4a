import { existsSync } from "node:fs";
import { normalize } from "node:path";
import { createWebpackPlugin, type UnpluginBuildContext } from "unplugin";
import type { Compilation, Compiler } from "webpack";
import type { Outcome } from "../../project/outcome.js";
import { sourcePathOf, type Session } from "../../project/session.js";
import { NAME, sessionFor, sharedHooks, type Options } from "./plugin.js";

/** A module's `buildInfo` goes into webpack's caches with it, also into the one on disk. */
const FINGERPRINT = "typedVariadicsFingerprint";

function keepFingerprint(context: UnpluginBuildContext, { fingerprint }: Outcome): void {
  const native = context.getNativeBuildContext?.();
  const buildInfo = native?.framework === "webpack" ? native.loaderContext?._module?.buildInfo : undefined;
  if (buildInfo) buildInfo[FINGERPRINT] = fingerprint;
}

function rebuildStaleModules(session: Session, { webpack }: Compiler, compilation: Compilation): void {
  // A bail hook: only undefined lets other plugins answer.
  webpack.NormalModule.getCompilationHooks(compilation).needBuild.tap(NAME, ({ resource, buildInfo }) => {
    const path = sourcePathOf(resource);
    const isStale = path !== undefined && (buildInfo?.[FINGERPRINT] ?? "") !== session.fingerprintOf(path);
    return isStale || undefined;
  });
}

function watchTypeSources(session: Session, compilation: Compilation): void {
  for (const path of session.workspace.watchFiles().map(normalize)) {
    (existsSync(path) ? compilation.fileDependencies : compilation.missingDependencies).add(path);
  }
}

export const webpack = createWebpackPlugin<Options | undefined, false>((options) => {
  const session = sessionFor(options);
  return {
    ...sharedHooks(session, keepFingerprint),
    webpack(compiler) {
      session.workspace.root = compiler.context;
      compiler.hooks.compilation.tap(NAME, (compilation) =>
        rebuildStaleModules(session, compiler, compilation),
      );
      compiler.hooks.afterCompile.tap(NAME, (compilation) => watchTypeSources(session, compilation));
    },
  };
});
