import { createVitePlugin } from "unplugin";
import type { Plugin, ViteDevServer } from "vite";
import { RUNTIME_MODULE } from "../transformer/edits.js";
import { addWatchFiles, NAME, sessionFor, sharedHooks, type Options } from "./plugin.js";
import { cacheHooks } from "./rollup.js";
import { sourcePathOf, type Session } from "./session.js";

interface VitestContext {
  experimental_defineCacheKeyGenerator?(generate: (module: { id: string }) => string | undefined): void;
}

/**
 * Reports a module whose rewrite changed as if it had been saved: Vite then updates it, and Vitest runs its
 * tests. `addWatchFile` would make each type source an import, and so turn hot updates into page loads.
 */
function forwardTypeChanges(session: Session, server: ViteDevServer): void {
  let isForwarding = false;
  const forward = (changed: string): void => {
    if (isForwarding || !/\.([cm]?[jt]sx?|json)$/.test(changed)) return;
    isForwarding = true;
    try {
      for (const path of session.takeStalePaths()) {
        // At once, so that no reload that the first change causes can fetch the old code.
        for (const { moduleGraph } of Object.values(server.environments)) moduleGraph.onFileChange(path);
        if (path !== sourcePathOf(changed)) server.watcher.emit("change", path);
      }
      watchOutsideRoot(session, server);
    } finally {
      isForwarding = false;
    }
  };
  for (const event of ["change", "add", "unlink"]) server.watcher.prependListener(event, forward);
}

function watchOutsideRoot(session: Session, { watcher, config }: ViteDevServer): void {
  const outside = session.takeWatchFiles().filter((path) => !path.startsWith(`${config.root}/`));
  if (outside.length > 0) watcher.add(outside);
}

export function vite(options?: Options): Plugin {
  const session = sessionFor(options);
  let server: ViteDevServer | undefined;
  const hooks = {
    ...cacheHooks(session),
    config: () => ({
      // Vite's scan cannot see the import that we add, and would reload the page on meeting it.
      optimizeDeps: { include: [NAME, RUNTIME_MODULE] },
      // Workers are bundled with plugins of their own. They share our program.
      worker: { plugins: () => [workerPluginOf(session)] },
    }),
    buildEnd() {
      if (!server) addWatchFiles(session, this);
    },
    configResolved: ({ root }) => void (session.workspace.root = root),
    configureServer: (started) => forwardTypeChanges(session, (server = started)),
    // Vitest can keep transformed modules on disk.
    configureVitest: (vitest: VitestContext) =>
      vitest.experimental_defineCacheKeyGenerator?.(({ id }) => {
        const path = sourcePathOf(id);
        return path && session.give(path).fingerprint;
      }),
  } as Partial<Plugin>;
  const shared = sharedHooks(session, (context) =>
    server ? watchOutsideRoot(session, server) : addWatchFiles(session, context),
  );
  return createVitePlugin<undefined, false>(() => ({ ...shared, vite: hooks }))() as Plugin;
}

/** A worker is built inside the main build, which has already looked at the disk and does the watching. */
function workerPluginOf(session: Session): Plugin {
  return createVitePlugin<undefined, false>(() => ({
    ...sharedHooks(session, () => {}),
    buildStart: undefined,
  }))() as Plugin;
}
