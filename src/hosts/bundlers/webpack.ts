import { existsSync } from "node:fs";
import { join, normalize } from "node:path";
import type { Compilation, Compiler, NormalModule, WebpackPluginInstance } from "webpack";
import { SOURCE } from "../../project/disk.js";
import { sourcePathOf, type Session } from "../../project/session.js";
import { PLUGINS_SESSION } from "./loader.js";
import { NAME, sessionFor, type Options } from "./plugin.js";

/** A module's `buildInfo` goes into webpack's caches with it, also into the one on disk. */
const FINGERPRINT = "typedVariadicsFingerprint";

/** A resource is a path, a query and a fragment. A `#` or `?` that is part of the path has an escape before it. */
function idOf(resource: string): string {
  return resource.replace(/(?<![\0\u200b])#.*/s, "").replace(/[\0\u200b](?=[#?])/g, "");
}

function trackFingerprints(session: Session, { webpack }: Compiler, compilation: Compilation): void {
  const hooks = webpack.NormalModule.getCompilationHooks(compilation);
  const fingerprintOf = ({ resource, type }: NormalModule): string => {
    const path = type.startsWith("asset") ? undefined : sourcePathOf(idOf(resource));
    return path ? session.fingerprintOf(path) : "";
  };
  hooks.loader.tap(NAME, (context, module) => {
    Object.assign(context, { [PLUGINS_SESSION]: session });
    module.buildInfo![FINGERPRINT] = fingerprintOf(module);
  });
  // A bail hook: only undefined lets other plugins answer.
  hooks.needBuild.tap(
    NAME,
    (module) => (module.buildInfo?.[FINGERPRINT] ?? "") !== fingerprintOf(module) || undefined,
  );
}

function watchTypeSources(session: Session, compilation: Compilation): void {
  for (const path of session.workspace.watchFiles().map(normalize)) {
    (existsSync(path) ? compilation.fileDependencies : compilation.missingDependencies).add(path);
  }
}

export function webpack(options?: Options): WebpackPluginInstance {
  const session = sessionFor(options);
  return {
    apply(compiler) {
      session.workspace.root = compiler.context;
      // Of the loaders that see the source, the last in the list runs first.
      compiler.options.module.rules.push({
        test: SOURCE,
        enforce: "pre",
        loader: join(__dirname, "loader.js"),
        options: { ...options },
      });
      compiler.hooks.thisCompilation.tap(NAME, () => session.startBuild());
      compiler.hooks.compilation.tap(NAME, (compilation) =>
        trackFingerprints(session, compiler, compilation),
      );
      compiler.hooks.afterCompile.tap(NAME, (compilation) => watchTypeSources(session, compilation));
    },
  };
}
