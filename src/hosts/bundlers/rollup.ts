import type { Plugin } from "rollup";
import { createRollupPlugin, type UnpluginOptions } from "unplugin";
import { sourcePathOf, type Session } from "../../project/session.js";
import { NAME, sessionFor, sharedHooks, type Options } from "./plugin.js";

/** For Rollup and for Vite's builds. One plugin may serve several builds, so these keep no state of their own. */
export function rollupHooks(session: Session): UnpluginOptions & Pick<Plugin, "shouldTransformCachedModule"> {
  const watchTypeSources = (context: { addWatchFile(path: string): void }): void => {
    for (const path of session.workspace.watchFiles()) context.addWatchFile(path);
  };
  return {
    // After a failure, `buildEnd` comes too late to add files.
    ...sharedHooks(session, (context, { error }) => void (error && watchTypeSources(context))),
    buildEnd() {
      watchTypeSources(this);
    },
    // Rollup keeps a module for as long as its text is the same.
    shouldTransformCachedModule: {
      order: "pre",
      handler({ id, meta }) {
        const path = sourcePathOf(id);
        return (path !== undefined && (meta[NAME] ?? "") !== session.fingerprintOf(path)) || null;
      },
    },
  };
}

export const rollup = createRollupPlugin<Options | undefined, false>((options) =>
  rollupHooks(sessionFor(options)),
);
