// Lints a checkout with ESLint and the built plugin.
import { createRequire } from "node:module";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { sourcesOf } from "./program.js";

const plugin = createRequire(import.meta.url)("typed-variadics/eslint");

export const RULES = {
  builders: "no-untyped-packet-builder",
  casts: "no-unsafe-packet-cast",
  buildErrors: "valid-variadic-call",
};

/** `kinds` are keys of `RULES`. */
export function reportsIn(program, directory, kinds) {
  const linter = new Linter({ cwd: directory });
  const config = {
    ...plugin.configs.recommended,
    rules: Object.fromEntries(kinds.map((kind) => [`typed-variadics/${RULES[kind]}`, "error"])),
    languageOptions: { parser, parserOptions: { programs: [program] } },
    linterOptions: { noInlineConfig: true },
  };
  return sourcesOf(program, directory).flatMap(({ file, path }) =>
    linter
      .verify(file.text, config, file.fileName)
      .flatMap(({ ruleId, line, column, message, suggestions = [] }) => {
        // The others say that a file does not parse, or that its comments have no effect.
        const rule = kinds.find((kind) => ruleId?.endsWith(RULES[kind]));
        const position = rule && file.getPositionOfLineAndCharacter(line - 1, column - 1);
        return rule
          ? [{ rule, file, position, place: `${path}:${line}:${column}`, message, suggestions }]
          : [];
      }),
  );
}
