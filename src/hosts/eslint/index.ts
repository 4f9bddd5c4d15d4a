import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { TSESLint } from "@typescript-eslint/utils";
import { name, version } from "../../../package.json";
import type { RuleDescription } from "../../rules/definition/rule.js";
import { boundTo } from "../compiler-bound.js";
import { presetOptions, type Preset } from "../presets.js";
import { metaOf, report, type EslintRule } from "./adapter.js";
import { parser } from "./parser.js";
import { warnOfLaterCompiler } from "./parsers-compiler.js";
import { withTypes } from "./type-information.js";

/** Each rule of ../rule-list.ts without its code. The build fills it in, so that loading needs no compiler. */
declare const RULE_DESCRIPTIONS: Record<string, RuleDescription>;

warnOfLaterCompiler(process.cwd());

function ruleOf(ruleName: string, description: RuleDescription): EslintRule {
  const url = pathToFileURL(join(__dirname, `../../docs/rules/${ruleName}.md`)).href;
  return {
    name: ruleName,
    meta: metaOf(description, url),
    create: (eslint) => ({
      "Program:exit"(): void {
        withTypes(eslint, ({ ts, program, file, offset }) => {
          const input = { file, options: eslint.options[0], cwd: eslint.cwd };
          for (const finding of boundTo(ts, "rules").findingsOf(ruleName, program, input))
            report(eslint, finding, offset);
        });
      },
    }),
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
  configs: {} as Record<Preset | "standalone", TSESLint.FlatConfig.Config>,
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

plugin.configs = {
  recommended: presetOf("recommended"),
  strict: presetOf("strict"),
  standalone: { ...presetOf("recommended"), name: `${name}/standalone`, languageOptions: { parser } },
};

export default plugin;
