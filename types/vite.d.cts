import type { Plugin } from "vite" with { "resolution-mode": "import" };
import type { Options } from "./bundler-options.cjs";

/** The Vite plugin, which rewrites calls before the types are stripped. */
declare function typedVariadics(options?: Options): Plugin;

export = typedVariadics;
