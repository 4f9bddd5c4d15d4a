// Lints scratch projects with the real ESLint, parser and compiler, and the built plugin.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { IMPORTS } from "../support/compile.js";
import { hostOf, ts } from "../support/compiler-host.js";
import { COMPILER_OPTIONS, createProject } from "../support/project.js";

export const plugin = createRequire(import.meta.url)("typed-variadics/eslint");

export const WITH_DOM = { lib: ["es2023", "dom"] };

export function programOf(directory, roots, compilerOptions = {}) {
  const json = { ...COMPILER_OPTIONS, ...WITH_DOM, ...compilerOptions };
  const { options } = ts.convertCompilerOptionsFromJson(json, directory);
  return ts.createProgram(roots, options, hostOf(directory, options));
}

export function lintFile(program, directory, path, config) {
  const languageOptions = { parser, parserOptions: { programs: [program] } };
  const linterOptions = { noInlineConfig: true };
  const messages = new Linter({ cwd: directory }).verify(
    readFileSync(path, "utf8"),
    [config, { languageOptions, linterOptions }],
    path,
  );
  return messages;
}

/** `source` is files by name, or the text of main.ts, which then gets every import of the package. */
export function filesOf(source) {
  return typeof source === "string" ? { "main.ts": IMPORTS + source } : source;
}

/** Returns a function from a file's name to the reports of one rule. Code that does not compile would prove nothing. */
function linterOf(rule, files, { options, compilerOptions, allowErrors } = {}) {
  const directory = createProject(files);
  const roots = Object.keys(files).filter((name) => /^(?!node_modules).*\.tsx?$/.test(name));
  const program = programOf(
    directory,
    roots.map((name) => join(directory, name)),
    compilerOptions,
  );
  const rules = { [`typed-variadics/${rule}`]: options ? ["error", options] : "error" };
  return (name) => {
    const path = join(directory, name);
    const file = program.getSourceFile(path);
    const messages = lintFile(program, directory, path, { ...plugin.configs.recommended, rules });
    const [error] = allowErrors ? [] : program.getSemanticDiagnostics(file);
    if (error)
      throw new Error(
        `The case does not compile: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`,
      );
    return messages.map((message) => reportOf(file, message));
  };
}

function reportOf(
  file,
  { fatal, messageId, message, line, column, endLine, endColumn, fix, suggestions = [] },
) {
  if (fatal || fix) throw new Error(fatal ? message : "No rule may fix code by itself");
  const offsetOf = (line, column) => file.getPositionOfLineAndCharacter(line - 1, column - 1);
  return {
    id: messageId,
    message,
    text: file.text.slice(offsetOf(line, column), offsetOf(endLine, endColumn)),
    suggestions: suggestions.map(({ messageId: id, desc, fix: { range, text } }) => ({
      id,
      description: desc,
      output: file.text.slice(0, range[0]) + text + file.text.slice(range[1]),
    })),
  };
}

/** The reports of one rule on main.ts. */
export function lint(rule, source, settings) {
  const files = filesOf(source);
  return linterOf(rule, files, settings)(Object.keys(files).find((name) => name.startsWith("main.")));
}

/**
 * Lints many cases in one program, each as a module of its own after `prelude`, when the first is asked for.
 * Returns a function from a case to its reports.
 */
export function lintAll(rule, prelude, sources, { others = {}, ...settings } = {}) {
  const nameOf = (source) => `case${sources.indexOf(source)}.ts`;
  const files = { ...others, ...Object.fromEntries(sources.map((each) => [nameOf(each), prelude + each])) };
  let linter;
  return (source) => (linter ??= linterOf(rule, files, settings))(nameOf(source));
}
