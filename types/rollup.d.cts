import type { Plugin } from "rollup";
import type { Options } from "./bundler-options.cjs";

/** The Rollup plugin, which rewrites calls before the types are stripped. */
declare function typedVariadics(options?: Options): Plugin;

export = typedVariadics;
