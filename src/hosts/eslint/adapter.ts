import type { TSESLint } from "@typescript-eslint/utils";
import type TS from "typescript";
import type { Edit, Fix } from "../../rules/definition/fix.js";
import type { Finding, RuleDescription } from "../../rules/definition/rule.js";

// Says a rule and its findings in ESLint's terms.

export type EslintRule = TSESLint.RuleModule<string, readonly object[], object>;
export type RuleContext = Parameters<EslintRule["create"]>[0];
type Range = Edit["range"];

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

/** `offset` is where the linter's text starts in the file. It is not 0 for a linter that sees only a component's script. */
export function report(
  eslint: RuleContext,
  { node, end = node.end, messageId, data, fixes = [] }: Finding,
  offset: number,
): void {
  const { sourceCode } = eslint;
  const shifted = ([from, to]: Range): Range => [from - offset, to - offset];
  const isInText = ([from, to]: Range): boolean => from >= 0 && to <= sourceCode.text.length;
  const place = shifted([node.getStart(), end]);
  if (!isInText(place)) return;
  eslint.report({
    loc: { start: sourceCode.getLocFromIndex(place[0]), end: sourceCode.getLocFromIndex(place[1]) },
    messageId,
    data,
    suggest: fixes
      .filter((fix) => isSuggestion(node.getSourceFile(), fix))
      .filter(({ edits }) => edits.every(({ range }) => isInText(shifted(range))))
      .map((fix) => ({
        messageId: fix.messageId,
        data: fix.data,
        fix: () => fix.edits.map(({ range, text }) => ({ range: shifted(range), text })),
      })),
  });
}
