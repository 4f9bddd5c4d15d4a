// Lints the current folder once, and prints what that cost. "ours" adds our preset, and "timed" also times its rules.
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";

function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const mode = process.argv[2];
let inOurRules = 0;

function timed(listener) {
  return (node) => {
    const start = cpuMilliseconds();
    listener(node);
    inOurRules += cpuMilliseconds() - start;
  };
}

async function ourPreset() {
  const { default: plugin } = await import("typed-variadics/eslint");
  for (const rule of mode === "timed" ? Object.values(plugin.rules) : []) {
    const { create } = rule;
    rule.create = (context) =>
      Object.fromEntries(
        Object.entries(create(context)).map(([event, listener]) => [event, timed(listener)]),
      );
  }
  return plugin.configs.recommended;
}

const overrideConfig = [
  ...tseslint.configs.recommendedTypeChecked,
  { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: process.cwd() } } },
  ...(mode === "base" ? [] : [await ourPreset()]),
];
const results = await new ESLint({ overrideConfigFile: true, overrideConfig }).lintFiles("src");
const messages = results.flatMap((result) => result.messages);
const fatal = messages.find((message) => message.fatal);
if (fatal) throw new Error(fatal.message);
const reports = messages.filter(({ ruleId }) => ruleId?.startsWith("typed-variadics/")).length;
console.log(JSON.stringify({ cpu: cpuMilliseconds(), inOurRules, files: results.length, reports }));
