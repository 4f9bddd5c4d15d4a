import { createVitePlugin, type UnpluginOptions } from "unplugin";
import type { Plugin, ViteDevServer } from "vite";
import { sourcePathOf, type Session } from "../../project/session.js";
import { RUNTIME_MODULE } from "../../transformer/edits.js";
import { DevServers } from "./dev-servers.js";
import { NAME, sessionFor, sharedHooks, type Options } from "./plugin.js";
import { rollupHooks } from "./rollup.js";

interface VitestContext {
  readonly vitest: { readonly vite: ViteDevServer };
  experimental_defineCacheKeyGenerator?(generate: (module: { id: string }) => string | undefined): void;
}

function pluginOf(hooks: UnpluginOptions, vite: Partial<Plugin>): Plugin {
  return createVitePlugin(() => ({ ...hooks, vite }))() as Plugin;
}

function buildPlugin(session: Session): Plugin {
  // A worker is built inside the main build, with plugins of its own. It shares the program and the watching.
  const workerPlugin = (): Plugin =>
    pluginOf({ ...sharedHooks(session, () => {}), buildStart: undefined }, {});
  return pluginOf(rollupHooks(session), {
    apply: "build",
    config: () => ({ worker: { plugins: () => [workerPlugin()] } }),
    configResolved: ({ root }) => void (session.workspace.root = root),
  });
}

function servePlugin(session: Session): Plugin {
  const servers = new DevServers(session);
  const forVitest = {
    configureVitest(context: VitestContext): void {
      servers.add(context.vitest.vite);
      // Vitest can keep transformed modules on disk.
      context.experimental_defineCacheKeyGenerator?.(({ id }) => {
        const path = sourcePathOf(id);
        const fingerprint = path && session.give(path).fingerprint;
        servers.watchOutsideRoot();
        return fingerprint;
      });
    },
  };
  return pluginOf(
    sharedHooks(session, () => servers.watchOutsideRoot()),
    {
      ...forVitest,
      apply: "serve",
      // Vite's scan cannot see the import that we add, and would reload the page on meeting it.
      config: () => ({ optimizeDeps: { include: [NAME, RUNTIME_MODULE] } }),
      configResolved: ({ root }) => void (session.workspace.root = root),
      configureServer: (server) => servers.add(server),
    },
  );
}

export function vite(options?: Options): Plugin[] {
  const session = sessionFor(options);
  return [buildPlugin(session), servePlugin(session)];
}
