import type { UnpluginBuildContext, UnpluginOptions } from "unplugin";
import type { Outcome } from "../../project/outcome.js";
import { Session } from "../../project/session.js";

export interface Options {
  readonly tsconfig?: string;
}

export const NAME = "typed-variadics";

export function sessionFor(options: Options = {}): Session {
  const { tsconfig, ...others } = { ...options };
  const isValid = Object(options) === options && ["string", "undefined"].includes(typeof tsconfig);
  if (isValid && Object.keys(others).length === 0) return new Session(tsconfig);
  throw new TypeError(
    `typed-variadics: the plugin takes { tsconfig?: string }, and got ${JSON.stringify(options)}.`,
  );
}

/** The hooks that all bundlers share. `track` tells the bundler what a module's outcome depends on. */
export function sharedHooks(
  session: Session,
  track: (context: UnpluginBuildContext, outcome: Outcome) => void,
): UnpluginOptions {
  // Rollup and Vite read `order`: we need the text as it was written.
  const first = { order: "pre" };
  return {
    name: NAME,
    enforce: "pre",
    buildStart: () => session.startBuild(),
    transform: {
      ...first,
      filter: { id: /\.[cm]?[jt]sx?(\?|$)/ },
      handler(code, id) {
        const outcome = session.transform(code, id);
        track(this, outcome);
        if (outcome.error) return void this.error(outcome.error);
        if (!outcome.output) return undefined;
        // Hosts change the map that they are given, and an outcome is used again. Rollup caches `meta`.
        const { code: rewritten, map } = outcome.output;
        return { code: rewritten, map: { ...map }, meta: { [NAME]: outcome.fingerprint } };
      },
    },
  };
}
