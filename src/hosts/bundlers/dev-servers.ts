import type { DevEnvironment, FSWatcher, ViteDevServer } from "vite";
import { COMPONENT, SOURCE } from "../../project/disk.js";
import { sourcePathOf, type Session } from "../../project/session.js";

/** Our own events are no news to any session. */
let isForwarding = false;

/** A framework's plugin compares a saved component with its old text, and would find nothing to update. */
function reload(environments: readonly DevEnvironment[], path: string): void {
  for (const environment of environments) {
    for (const module of environment.moduleGraph.getModulesByFile(path) ?? [])
      if (module.id === path) void environment.reloadModule(module);
  }
}

/**
 * Reports a module whose rewrite changed as if it had been saved: Vite then updates it, and Vitest runs its
 * tests. `addWatchFile` would make each type source an import, and so turn hot updates into page loads.
 */
export class DevServers {
  /** Each project of Vitest has a server, and only the main one has a watcher that works. */
  private readonly servers = new Set<ViteDevServer>();

  constructor(private readonly session: Session) {}

  add(server: ViteDevServer): void {
    if (this.servers.has(server)) return;
    this.servers.add(server);
    for (const event of ["change", "add", "unlink"]) {
      server.watcher.prependListener(event, (path: string) => this.forward(path, server.watcher));
    }
  }

  watchOutsideRoot(): void {
    const added = this.session.takeWatchFiles();
    for (const { watcher, config } of this.servers) {
      const outside = added.filter((path) => !path.startsWith(`${config.root}/`));
      if (outside.length > 0) watcher.add(outside);
    }
  }

  private forward(changed: string, source: FSWatcher): void {
    if (isForwarding || !(SOURCE.test(changed) || changed.endsWith(".json"))) return;
    isForwarding = true;
    try {
      for (const path of this.session.takeStalePaths()) {
        for (const { environments, watcher } of this.servers) {
          // At once, so that no reload that the first change causes can fetch the old code.
          for (const { moduleGraph } of Object.values(environments)) moduleGraph.onFileChange(path);
          if (watcher === source && path === sourcePathOf(changed)) continue;
          watcher.emit("change", path);
          if (COMPONENT.test(path)) reload(Object.values(environments), path);
        }
      }
      this.watchOutsideRoot();
    } finally {
      isForwarding = false;
    }
  }
}
