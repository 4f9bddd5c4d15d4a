import { readFileSync } from "node:fs";
import { SOURCE } from "../../project/disk.js";
import { withInlineMap } from "../../project/outcome.js";
import { loadErrorOf, NAME, sessionFor, type Options } from "./plugin.js";

// The parts that we use of Bun's plugin API.

interface Loaded {
  readonly contents: string;
}

interface Builder {
  /** Only `Bun.build` has one. */
  readonly config?: { readonly tsconfig?: string };
  onLoad(
    constraints: { filter: RegExp; namespace: string },
    load: (file: { path: string }) => Loaded | undefined,
  ): void;
}

export interface BunPlugin {
  readonly name: string;
  setup(builder: Builder): void;
}

export function bun(options?: Options): BunPlugin {
  return {
    name: NAME,
    setup(builder) {
      const session = sessionFor(options);
      session.workspace.tsconfig ??= builder.config?.tsconfig;
      builder.onLoad({ filter: SOURCE, namespace: "file" }, ({ path }) => {
        session.catchUp();
        const outcome = session.transform(readFileSync(path.replace(/\?.*/s, ""), "utf8"), path);
        const error = loadErrorOf(path, outcome);
        if (error) throw new Error(error);
        // With no loader named, Bun keeps the one that it chose.
        return outcome.output && { contents: withInlineMap(outcome.output) };
      });
    },
  };
}
