import type { TSESLint } from "@typescript-eslint/utils";
import type TS from "typescript";
import type { Fix } from "../../rules/definition/fix.js";
import type { Finding, RuleDescription } from "../../rules/definition/rule.js";

// Says a rule and its findings in ESLint's terms.

export type EslintRule = TSESLint.RuleModule<string, readonly object[], object>;
export type RuleContext = Parameters<EslintRule["create"]>[0];

export function metaOf(rule: RuleDescription, url: string): EslintRule["meta"] {
  const { description, options, hasSuggestions, messages } = rule;
  const schema = options ? [{ type: "object", properties: options.schema, additionalProperties: false }] : [];
  return {
    type: "problem",
    docs: { description, recommended: true, requiresTypeChecking: true, url } as { description: string },
    ...(hasSuggestions && { hasSuggestions }),
    schema: schema as EslintRule["meta"]["schema"],
    ...(options && { defaultOptions: [options.defaults] }),
    messages,
  };
}

/** ESLint can edit only the file that it lints, and tries no fix first. `check --fix` alone gets the others. */
function isSuggestion(linted: TS.SourceFile, { edits, isUntried }: Fix): boolean {
  return !isUntried && edits.every(({ file = linted }) => file === linted);
}

export function report(
  eslint: RuleContext,
  { node, end = node.end, messageId, data, fixes = [] }: Finding,
): void {
  const { sourceCode } = eslint;
  eslint.report({
    loc: { start: sourceCode.getLocFromIndex(node.getStart()), end: sourceCode.getLocFromIndex(end) },
    messageId,
    data,
    suggest: fixes
      .filter((fix) => isSuggestion(node.getSourceFile(), fix))
      .map((fix) => ({
        messageId: fix.messageId,
        data: fix.data,
        fix: () => fix.edits.map(({ range, text }) => ({ range, text })),
      })),
  });
}
