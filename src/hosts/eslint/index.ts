import type { TSESLint } from "@typescript-eslint/utils";
import { name, version } from "../../../package.json";
import noEscapingVariadic from "../../rules/no-escaping-variadic.js";
import noPacketBuffer from "../../rules/no-packet-buffer.js";
import noUnsafePacketCast from "../../rules/no-unsafe-packet-cast.js";
import noUntypedPacketBuilder from "../../rules/no-untyped-packet-builder.js";
import validVariadicCall from "../../rules/valid-variadic-call.js";

type Preset = "recommended" | "strict";

const rules = {
  "no-escaping-variadic": noEscapingVariadic,
  "no-packet-buffer": noPacketBuffer,
  "no-unsafe-packet-cast": noUnsafePacketCast,
  "no-untyped-packet-builder": noUntypedPacketBuilder,
  "valid-variadic-call": validVariadicCall,
};

const plugin = {
  meta: { name, version, namespace: name },
  rules,
  configs: {} as Record<Preset, TSESLint.FlatConfig.Config>,
};

function presetOf(preset: Preset): TSESLint.FlatConfig.Config {
  const entries = Object.entries(rules).flatMap(
    ([ruleName, { meta }]): [string, TSESLint.FlatConfig.RuleEntry][] => {
      const { recommended, strict } = meta.docs!;
      if (preset === "recommended" && !recommended) return [];
      return [[`${name}/${ruleName}`, preset === "strict" && strict ? ["error", ...strict] : "error"]];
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
