import type { WebpackPluginInstance } from "webpack";
import type { Options } from "./bundler-options.cjs";

/** The webpack plugin, which rewrites calls before the types are stripped. */
declare function typedVariadics(options?: Options): WebpackPluginInstance;

export = typedVariadics;
