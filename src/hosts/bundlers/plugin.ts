import { COMPONENT } from "../../project/disk.js";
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

/** In esbuild and Bun one plugin alone loads a file, and for a component that has to be its framework's. */
export function loadErrorOf(path: string, { error, output }: Outcome): string | undefined {
  if (error || !output || !COMPONENT.test(path)) return error;
  return (
    `typed-variadics: ${path} has calls to rewrite, and this bundler lets only one plugin load a component. ` +
    `Move them to a TypeScript module, or build with Vite.`
  );
}
