import { existsSync, readFileSync } from "node:fs";
import { extname, relative, resolve } from "node:path";
import { scriptsOf } from "../../project/components/component.js";
import { COMPONENT, slashed } from "../../project/disk.js";
import { SetupError } from "../../project/setup-error.js";
import type { RuleContext } from "./adapter.js";

/** What the linter has, as a whole file for the compiler. */
export interface LintedText {
  readonly path: string;
  readonly text: string;
  /** Where the linter's own text starts in `text`. */
  readonly offset: number;
}

/** A processor's block, such as README.md/0.ts, becomes README.md.0.ts, so that its imports start beside its file. */
function pathOf({ cwd, filename, physicalFilename }: RuleContext): string {
  const file = resolve(cwd, physicalFilename);
  const block = slashed(relative(file, resolve(cwd, filename))).replaceAll("/", ".");
  const path = slashed(block ? `${file}.${block}` : file);
  if (extname(path)) return path;
  throw new SetupError(
    `the text ${filename} has no file extension, so there is no type information for it. Name it, as with --stdin-filename.`,
  );
}

/** oxlint hands over each script of a component on its own. It takes the place of the saved one that is most like it. */
function inComponent(path: string, script: string): LintedText {
  const saved = existsSync(path) ? readFileSync(path, "utf8").replace(/^\uFEFF/, "") : "";
  const scripts = scriptsOf(saved).map(({ start, end }) => ({ start, end, code: saved.slice(start, end) }));
  const same = scripts.find(({ code }) => code.trim() === script.trim() && code.includes(script));
  if (same) return { path, text: saved, offset: saved.indexOf(script, same.start) };
  const lines = new Set(script.split("\n").filter((line) => line.trim()));
  const sharedLines = (code: string): number => code.split("\n").filter((line) => lines.has(line)).length;
  const [closest] = scripts.sort((left, right) => sharedLines(right.code) - sharedLines(left.code));
  const [before, after] = closest
    ? [saved.slice(0, closest.start), saved.slice(closest.end)]
    : ['<script lang="ts">', "</script>"];
  return { path, text: before + script + after, offset: before.length };
}

export function lintedTextOf(eslint: RuleContext): LintedText {
  const path = pathOf(eslint);
  const { text, ast } = eslint.sourceCode;
  // For markup with no script, Vue's parser gives an empty body, and Svelte's gives nodes of its own.
  const hasStatements = ast.body.some(({ type }) => !type.startsWith("Svelte"));
  const isBareScript = COMPONENT.test(path) && hasStatements && scriptsOf(text).length === 0;
  return isBareScript ? inComponent(path, text) : { path, text, offset: 0 };
}
