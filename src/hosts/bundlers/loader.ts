import { existsSync } from "node:fs";
import { normalize } from "node:path";
import type { LoaderContext } from "webpack";
import type { Outcome } from "../../project/outcome.js";
import { sourcePathOf, type Session } from "../../project/session.js";
import { sessionFor, type Options } from "./plugin.js";

/** The webpack plugin lends its session under this key, and then tracks changes itself. Threads get none. */
export const PLUGINS_SESSION = Symbol("typed-variadics session");

type Context = LoaderContext<Options> & { [PLUGINS_SESSION]?: Session };

const sessions = new Map<string, Session>();

function ownSession(context: Context): Session {
  const options = context.getOptions();
  const key = JSON.stringify([context.rootContext, options]);
  const session = sessions.get(key) ?? sessionFor(options);
  session.workspace.root = context.rootContext ?? process.cwd();
  sessions.set(key, session);
  return session;
}

/** The host keeps the result until one of its dependencies changes. A file with no calls may gain some that way. */
function transformAlone(context: Context, code: string, id: string, path: string): Outcome {
  const session = ownSession(context);
  session.catchUp(() => session.dependenciesOf(path));
  const outcome = session.transform(code, id);
  // An error may be mended by a file that is not there yet.
  const missing = outcome.error ? session.workspace.watchFiles().filter((each) => !existsSync(each)) : [];
  for (const each of session.dependenciesOf(path)) context.addDependency(normalize(each));
  for (const each of missing) context.addMissingDependency?.(normalize(each));
  // A new file may declare a global type.
  if (outcome.fingerprint) context.cacheable?.(false);
  return outcome;
}

/** A loader in webpack's manner, for Turbopack, Rspack and the webpack plugin. */
export function loader(
  this: Context,
  code: string,
  map?: string,
  meta?: Parameters<Context["callback"]>[3],
): void {
  const id = this.resourcePath + (this.resourceQuery ?? "");
  const path = this._module?.type?.startsWith("asset") ? undefined : sourcePathOf(id);
  if (!path) return this.callback(null, code, map, meta);
  const { error, output } =
    this[PLUGINS_SESSION]?.transform(code, id) ?? transformAlone(this, code, id, path);
  // The stack of this call says nothing about the user's code.
  if (error) this.callback(Object.assign(new Error(error), { stack: "", hideStack: true }));
  else if (output) this.callback(null, output.code, JSON.parse(output.map.toString()) as typeof map);
  else this.callback(null, code, map, meta);
}
