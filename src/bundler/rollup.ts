import type { Plugin } from "rollup";
import { createRollupPlugin } from "unplugin";
import { addWatchFiles, sessionFor, sharedHooks, type Options } from "./plugin.js";
import { sourcePathOf, type Session } from "./session.js";

/** Rollup keeps a module for as long as its text is the same. So does Vite up to version 7, in watch builds. */
export function cacheHooks(session: Session): Pick<Plugin, "shouldTransformCachedModule"> {
  return {
    shouldTransformCachedModule: {
      order: "pre",
      handler({ id }) {
        const path = sourcePathOf(id);
        const isStale = path !== undefined && session.isStale(path);
        addWatchFiles(session, this);
        return isStale || null;
      },
    },
  };
}

export const rollup = createRollupPlugin<Options | undefined, false>((options) => {
  const session = sessionFor(options);
  return {
    ...sharedHooks(session, (context) => addWatchFiles(session, context)),
    rollup: cacheHooks(session),
  };
});
