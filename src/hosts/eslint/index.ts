import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { TSESLint } from "@typescript-eslint/utils";
import { name, version } from "../../../package.json";
import { compilerFor } from "../../project/compiler.js";
import { boundTo } from "../compiler-bound.js";
import { presetOptions, type Preset } from "../presets.js";
import { compilerOf, isMadeBy, refuseLaterCompiler } from "./parsers-compiler.js";
import type { Rule } from "./rules.js";

/** Each rule of ../rule-list.ts without its code. The build fills it in, so that loading needs no compiler. */
declare const RULE_DESCRIPTIONS: Record<string, Omit<Rule, "create">>;

// typescript-eslint would stop the run next, and knows nothing of our way out.
refuseLaterCompiler(process.cwd());

function ruleOf(ruleName: string, { meta, ...description }: Omit<Rule, "create">): Rule {
  const url = pathToFileURL(join(__dirname, `../../docs/rules/${ruleName}.md`)).href;
  return {
    ...description,
    meta: { ...meta, docs: { ...meta.docs!, url } },
    create(context) {
      const { ast, parserServices } = context.sourceCode;
      const file = parserServices?.esTreeNodeToTSNodeMap?.get(ast);
      // With another parser, the rule has only to say what is missing.
      const ts = file ? compilerOf(file, context.cwd) : compilerFor([context.cwd, __dirname]);
      const bound = boundTo(ts, "rules");
      if (file && parserServices?.program && !isMadeBy(ts, file))
        bound.completeNativeChecker(parserServices.program);
      return bound.rules[ruleName]!.create(context);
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
  const entries = Object.entries(rules).flatMap(
    ([ruleName, { meta }]): [string, TSESLint.FlatConfig.RuleEntry][] => {
      const options = presetOptions(preset, meta.docs!);
      return options ? [[`${name}/${ruleName}`, options.length > 0 ? ["error", ...options] : "error"]] : [];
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
