import ts from "typescript";
import { name as pluginName } from "../../../../package.json";
import { contextOf } from "../../../analysis/context.js";
import type { Fix } from "../../../rules/definition/fix.js";
import type { Rule } from "../../../rules/definition/rule.js";
import { presetOptions, type Preset } from "../../presets.js";
import { rules } from "../../rule-list.js";
import { disablingOf } from "./directives.js";

// Runs the rules with no linter.

export interface LintSettings {
  readonly preset: Preset;
  /** These two are for the rules that have such an option. */
  readonly scope?: "possible";
  readonly sinks: readonly string[];
}

export interface DescribedFix extends Fix {
  readonly description: string;
}

/** A rule's finding, put into words. */
export interface Report {
  readonly rule: string;
  readonly message: string;
  readonly start: number;
  readonly end: number;
  /** Best first. */
  readonly fixes: readonly DescribedFix[];
  /** A comment turns the rule off here. */
  readonly isDisabled: boolean;
}

function messageOf({ messages }: Rule, { messageId, data }: Pick<Fix, "messageId" | "data">): string {
  return messages[messageId]!.replace(/\{\{\s*(\w+)\s*\}\}/g, (hole, key: string) =>
    data && key in data ? String(data[key]) : hole,
  );
}

/** The file must have no syntax errors. */
export function lintFile(
  program: ts.Program,
  file: ts.SourceFile,
  { preset, scope, sinks }: LintSettings,
): Report[] {
  const context = contextOf(ts, program);
  const isDisabled = disablingOf(file);
  return Object.entries(rules).flatMap(([name, rule]) => {
    const id = `${pluginName}/${name}`;
    const options = {
      ...rule.options?.defaults,
      ...presetOptions(preset, rule),
      ...(scope && { scope }),
      sinks,
    };
    return rule.check({ context, file, options, cwd: process.cwd() }).map((finding): Report => {
      const { node, end = node.end, fixes = [] } = finding;
      const start = node.getStart();
      return {
        rule: id,
        message: messageOf(rule, finding),
        start,
        end,
        fixes: fixes.map((fix) => ({ ...fix, description: messageOf(rule, fix) })),
        isDisabled: isDisabled(id, start),
      };
    });
  });
}
