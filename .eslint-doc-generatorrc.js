import { format, resolveConfig } from "prettier";

// The generator is pointed at dist/cjs/eslint.js, and takes its paths from there.
export default {
  pathRuleDoc: "../../../docs/rules/{name}.md",
  pathRuleList: "../../../docs/linting.md",
  // It has the rules of `recommended`.
  ignoreConfig: ["standalone"],
  configEmoji: [
    ["recommended", "✅"],
    ["strict", "🔒"],
  ],
  postprocess: async (text, filepath) => format(text, { ...(await resolveConfig(filepath)), filepath }),
};
