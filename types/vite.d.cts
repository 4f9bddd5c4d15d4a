import type { Plugin } from "vite" with { "resolution-mode": "import" };
import type { Options } from "./bundler-options.cjs";

/** The Vite plugins, for builds and for the dev server, which rewrite calls before the types are stripped. */
declare function typedVariadics(options?: Options): Plugin[];

export = typedVariadics;
