import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { TSESLint } from "@typescript-eslint/utils";
import { name, version } from "../../../package.json";
import type { RuleDescription } from "../../rules/definition/rule.js";
import { boundTo } from "../compiler-bound.js";
import { presetOptions, type Preset } from "../presets.js";
import { metaOf, report, type EslintRule } from "./adapter.js";
import { compilerOf, isMadeBy, refuseLaterCompiler } from "./parsers-compiler.js";

/** Each rule of ../rule-list.ts without its code. The build fills it in, so that loading needs no compiler. */
declare const RULE_DESCRIPTIONS: Record<string, RuleDescription>;

// typescript-eslint would stop the run next, and knows nothing of our way out.
refuseLaterCompiler(process.cwd());

function ruleOf(ruleName: string, description: RuleDescription): EslintRule {
  const url = pathToFileURL(join(__dirname, `../../docs/rules/${ruleName}.md`)).href;
  return {
    name: ruleName,
    meta: metaOf(description, url),
    create(eslint) {
      const { ast, parserServices } = eslint.sourceCode;
      const [program, file] = [parserServices?.program, parserServices?.esTreeNodeToTSNodeMap?.get(ast)];
      if (!program || !file) {
        throw new Error(
          `${eslint.id} needs type information, and ESLint has none for this file. In eslint.config.js, set ` +
            "languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } }, " +
            "with tseslint imported from typescript-eslint. See https://typescript-eslint.io/getting-started/typed-linting",
        );
      }
      const ts = compilerOf(file, eslint.cwd);
      const bound = boundTo(ts, "rules");
      if (!isMadeBy(ts, file)) bound.completeNativeChecker(program);
      return {
        "Program:exit"(): void {
          const input = { file, options: eslint.options[0], cwd: eslint.cwd };
          for (const finding of bound.findingsOf(ruleName, program, input)) report(eslint, finding);
        },
      };
    },
  };
}

const rules = Object.fromEntries(
  Object.entries(RULE_DESCRIPTIONS).map(([ruleName, description]) => [
    ruleName,
    ruleOf(ruleName, description),
  ]),
);

const plugin = {
  meta: { name, version, namespace: name },
  rules,
  configs: {} as Record<Preset, TSESLint.FlatConfig.Config>,
};

function presetOf(preset: Preset): TSESLint.FlatConfig.Config {
  const entries = Object.entries(RULE_DESCRIPTIONS).map(
    ([ruleName, rule]): [string, TSESLint.FlatConfig.RuleEntry] => {
      const options = presetOptions(preset, rule);
      return [`${name}/${ruleName}`, options ? ["error", options] : "error"];
    },
  );
  return {
    name: `${name}/${preset}`,
    // JavaScript files, such as eslint.config.js itself, often have no type information.
    files: ["**/*.{ts,tsx,mts,cts}"],
    plugins: { [name]: plugin },
    rules: Object.fromEntries(entries),
  };
}

plugin.configs = { recommended: presetOf("recommended"), strict: presetOf("strict") };

export default plugin;
