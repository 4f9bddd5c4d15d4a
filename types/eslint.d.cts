import type { ESLint, Linter } from "eslint";

declare const plugin: Omit<ESLint.Plugin, "configs"> & {
  readonly configs: {
    readonly recommended: Linter.Config;
    readonly strict: Linter.Config;
    readonly standalone: Linter.Config;
  };
};

export = plugin;
