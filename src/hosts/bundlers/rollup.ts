import { isAbsolute } from "node:path";
import type { Plugin, PluginContext } from "rollup";
import { slashed, SOURCE } from "../../project/disk.js";
import type { Outcome } from "../../project/outcome.js";
import { sourcePathOf, type Session } from "../../project/session.js";
import { importsThisPackage } from "../../project/unrewritten.js";
import { NAME, sessionFor, type Options } from "./plugin.js";

const SOURCE_ID = new RegExp(SOURCE.source.replaceAll("$", "(\\?|$$)"));

/** `track` tells the bundler what a module's outcome depends on. */
export function transformHook(
  session: Session,
  track: (context: PluginContext, outcome: Outcome) => void = () => {},
): Plugin["transform"] {
  return {
    // We need the text as it was written.
    order: "pre",
    filter: { id: SOURCE_ID },
    handler(code, id) {
      const outcome = session.transform(code, id);
      track(this, outcome);
      if (outcome.error) this.error(outcome.error);
      if (!outcome.output) return undefined;
      // Hosts change the map that they are given, and an outcome is used again. Rollup caches `meta`.
      const { code: rewritten, map } = outcome.output;
      return { code: rewritten, map: { ...map }, meta: { [NAME]: outcome.fingerprint } };
    },
  };
}

/** The error for a call of ours in what another plugin made of its own kind of file, such as a page's script. */
export function foreignModuleError(session: Session, code: string, id: string): string | undefined {
  const path = slashed(id.replace(/\?.*/s, ""));
  const isForeign = isAbsolute(path) && !SOURCE.test(path) && importsThisPackage(code);
  return isForeign ? session.checkLooseCode(code, path).error : undefined;
}

/** For Rollup and for Vite's builds. One plugin may serve several builds, so these keep no state of their own. */
export function rollupHooks(session: Session): Plugin {
  const watchTypeSources = (context: PluginContext): void => {
    for (const path of session.workspace.watchFiles()) context.addWatchFile(path);
  };
  return {
    name: NAME,
    buildStart: () => session.startBuild(),
    // After a failure, `buildEnd` comes too late to add files.
    transform: transformHook(session, (context, { error }) => void (error && watchTypeSources(context))),
    moduleParsed({ code, id }) {
      const error = foreignModuleError(session, code ?? "", id);
      if (error) this.error(error);
    },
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

export function rollup(options?: Options): Plugin {
  return rollupHooks(sessionFor(options));
}
