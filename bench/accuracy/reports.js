// Lints a checkout with ESLint and the built plugin.
import { createRequire } from "node:module";
import { join } from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { ROOT } from "./program.js";

export const RULES = {
  builders: "no-untyped-packet-builder",
  casts: "no-unsafe-packet-cast",
  buildErrors: "valid-variadic-call",
};

/**
 * `rules` are keys of `RULES`. Each report says which of the `scopes` it was made in. `build` is the folder of a built
 * copy of this package.
 */
export function reportsIn(program, sources, { rules, scopes = ["default"], build = ROOT }) {
  const plugin = createRequire(join(build, "package.json"))("typed-variadics/eslint");
  const configFor = (scope) => ({
    ...plugin.configs.recommended,
    rules: Object.fromEntries(
      rules.map((rule) => [
        `typed-variadics/${RULES[rule]}`,
        scope === "default" ? "error" : ["error", { scope }],
      ]),
    ),
    languageOptions: { parser, parserOptions: { programs: [program] } },
    linterOptions: { noInlineConfig: true },
  });
  return sources.flatMap(({ file, path }) => {
    const linter = new Linter({ cwd: file.fileName.slice(0, -path.length) });
    return scopes.flatMap((scope) =>
      // A later scope takes the syntax tree of the first.
      linter
        .verify(linter.getSourceCode() ?? file.text, configFor(scope), file.fileName)
        .flatMap(({ ruleId, line, column, endLine, messageId, message, suggestions = [] }) => {
          // The others say that a file does not parse, or that its comments have no effect.
          const rule = rules.find((each) => ruleId?.endsWith(RULES[each]));
          if (!rule) return [];
          const position = file.getPositionOfLineAndCharacter(line - 1, column - 1);
          const place = `${path}:${line}:${column}`;
          return { rule, scope, file, path, line, endLine, position, place, messageId, message, suggestions };
        }),
    );
  });
}
