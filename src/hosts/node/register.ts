import Module, { type LoadFnOutput, type LoadHookContext, type ResolveHookContext } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { hookRequire } from "./commonjs.js";
import { overlay } from "./overlay.js";
import { codeToRun, rewrittenFile } from "./rewritten.js";

// The hooks work on the main thread and on Node's thread for hooks, where `next` gives a promise.

type Loaded = LoadFnOutput | Promise<LoadFnOutput>;

function load(url: string, context: LoadHookContext, next: (url: string, context: object) => Loaded): Loaded {
  const isCode = url.startsWith("file:") && context.importAttributes?.type === undefined;
  const rewritten = isCode ? rewrittenFile(fileURLToPath(url)) : undefined;
  if (!rewritten) return next(url, context);
  // CommonJS may come with no source, and is then left to `require`.
  const finish = (loaded: LoadFnOutput): LoadFnOutput => {
    const { source } = loaded;
    if (!source) return loaded;
    const code = typeof source === "string" ? source : new TextDecoder().decode(source);
    return { ...loaded, source: codeToRun(rewritten, code) };
  };
  const hide = overlay(rewritten.path, rewritten.text);
  let loaded: Loaded | undefined;
  try {
    // Node's own step, the last, reads the file only if it is given no source.
    loaded = next(url, { ...context, source: rewritten.text });
    return loaded instanceof Promise ? loaded.then(finish).finally(hide) : finish(loaded);
  } finally {
    if (!(loaded instanceof Promise)) hide();
  }
}

type Resolve = (specifier: string, context: ResolveHookContext) => unknown;

interface Hooks {
  readonly load: typeof load;
  readonly resolve?: (specifier: string, context: ResolveHookContext, next: Resolve) => unknown;
}

/**
 * The hook that is added last runs around all others, as `load` has to. So it is added again when the entry point
 * is resolved, which is after every `--import`.
 */
function hooksThatRejoin(addLoad: () => void): Hooks {
  let hasRejoined = false;
  return {
    load,
    resolve(specifier, context, next) {
      if (!hasRejoined && context.parentURL === undefined) {
        hasRejoined = true;
        addLoad();
      }
      return next(specifier, context);
    },
  };
}

const threadModule = (name: string): URL => pathToFileURL(join(__dirname, name));

/** What dist/cjs/node-hooks.mjs exports. */
export const threadHooks = hooksThatRejoin(() => Module.register(threadModule("node-load.mjs")));

/** The first release of each line in which hooks on the main thread work with CommonJS. tsx changes over there too. */
const SYNCHRONOUS_SINCE: Record<number, string> = { 22: "22.22.3", 24: "24.11.1", 25: "25.1.0" };

function hasSynchronousHooks(): boolean {
  const version = process.versions.node;
  const since = SYNCHRONOUS_SINCE[parseInt(version)] ?? "26.0.0";
  return version.localeCompare(since, "en", { numeric: true }) >= 0;
}

export function register(): void {
  hookRequire();
  if (!hasSynchronousHooks()) return Module.register(threadModule("node-hooks.mjs"));
  const { registerHooks } = Module as unknown as { registerHooks: (hooks: Hooks) => void };
  registerHooks(hooksThatRejoin(() => registerHooks({ load })));
}
