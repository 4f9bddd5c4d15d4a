import type { Plugin as RollupPlugin } from "rollup";
import type { Plugin, ViteDevServer } from "vite";
import { sourcePathOf, type Session } from "../../project/session.js";
import { RUNTIME_MODULE } from "../../transformer/edits.js";
import { DevServers } from "./dev-servers.js";
import { NAME, sessionFor, type Options } from "./plugin.js";
import { foreignModuleError, rollupHooks, transformHook } from "./rollup.js";

interface VitestContext {
  readonly vitest: { readonly vite: ViteDevServer };
  experimental_defineCacheKeyGenerator?(generate: (module: { id: string }) => string | undefined): void;
}

/** Vite runs Rollup's hooks, but declares them with Rolldown's types. */
function pluginOf(hooks: Partial<RollupPlugin>, vite: Partial<Plugin> = {}): Plugin {
  return { name: NAME, enforce: "pre", ...(hooks as Partial<Plugin>), ...vite };
}

/** For a build inside the main one, with plugins of its own. It shares the program and the watching. */
function innerPlugin(session: Session): Plugin {
  return pluginOf({ transform: transformHook(session) });
}

function buildPlugin(session: Session): Plugin {
  return pluginOf(rollupHooks(session), {
    apply: "build",
    config: () => ({ worker: { plugins: () => [innerPlugin(session)] } }),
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
    {
      buildStart: () => session.startBuild(),
      transform: transformHook(session, () => servers.watchOutsideRoot()),
    },
    {
      ...forVitest,
      apply: "serve",
      config: () => ({
        optimizeDeps: {
          // Vite's scan cannot see the import that we add, and would reload the page on meeting it.
          include: [NAME, RUNTIME_MODULE],
          rolldownOptions: { plugins: [dependencyPlugin(session)] },
        },
      }),
      configResolved: ({ root }) => void (session.workspace.root = root),
      configureServer: (server) => servers.add(server),
    },
  );
}

/** Dependencies are bundled apart, and may ship their sources. Vite's scan of the user's files runs this too. */
function dependencyPlugin(session: Session): Plugin {
  const hook = transformHook(session) as Extract<RollupPlugin["transform"], { handler: unknown }>;
  return pluginOf({ transform: { ...hook, filter: { id: /[\\/]node_modules[\\/]/ } } });
}

/** The dev server parses no module, so `moduleParsed` is of no use there. */
function lastServePlugin(session: Session): Plugin {
  return {
    name: `${NAME}:foreign-modules`,
    apply: "serve",
    enforce: "post",
    transform(code, id) {
      const error = foreignModuleError(session, code, id);
      if (error) this.error(error);
    },
  };
}

export function vite(options?: Options): Plugin[] {
  const session = sessionFor(options);
  return [buildPlugin(session), servePlugin(session), lastServePlugin(session)];
}
