import { dirname, resolve } from "node:path";
import type { TSESLint } from "@typescript-eslint/utils";
import { name, version } from "../../../package.json";
import { compilerFor } from "../../project/compiler.js";
import { boundTo } from "../compiler-bound.js";

/**
 * The parser of `configs.standalone`. Our rules need no tree from it, but it gives a whole one, with scopes: on a
 * stub, the user's other rules would pass without having run, and their disable comments would count as unused.
 */
export const parser = {
  meta: { name: `${name}/parser`, version },
  parseForESLint(text: string, options: TSESLint.ParserOptions = {}): { ast: unknown } {
    const ts = compilerFor([process.cwd(), dirname(resolve(options.filePath ?? "file.ts"))]);
    const { parseForESLint, withoutProjectParserOptions } = boundTo(ts, "parser");
    return parseForESLint(text, {
      // Types come from our own program, which can read the settings of TypeScript 7.
      ...withoutProjectParserOptions(options),
      programs: null,
      // Its warning would send users to a package that they have not installed.
      onUnsupportedTypeScriptVersion: "ignore",
      warnOnUnsupportedTypeScriptVersion: undefined,
    });
  },
};
