import type { Plugin } from "esbuild";
import type { Options } from "./bundler-options.cjs";

/** The esbuild plugin, which rewrites calls before the types are stripped. */
declare function typedVariadics(options?: Options): Plugin;

export = typedVariadics;
