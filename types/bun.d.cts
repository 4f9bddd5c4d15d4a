import type { Options } from "./bundler-options.cjs";

/** The plugin for `Bun.build`. Loading this module, as a preload, also rewrites the files that Bun runs. */
declare function typedVariadics(options?: Options): { name: string; setup(build: unknown): void };

export = typedVariadics;
