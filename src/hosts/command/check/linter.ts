import { astConverter } from "@typescript-eslint/typescript-estree/use-at-your-own-risk";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { name as pluginName } from "../../../../package.json";
import type { Fix } from "../../../rules/definition/fix.js";
import { rules, type Rule } from "../../eslint/rules.js";
import { presetOptions, type Preset } from "../../presets.js";
import { disablingOf } from "./directives.js";
import { traverse } from "./traverse.js";

// As much of ESLint as the rules use, around the syntax tree that its parser would give them.

export interface LintSettings {
  readonly preset: Preset;
  /** For the rules that have such an option. */
  readonly sinks: readonly string[];
}

export interface DescribedFix extends Fix {
  readonly description: string;
}

export interface Finding {
  readonly rule: string;
  readonly message: string;
  readonly start: number;
  readonly end: number;
  /** Best first. */
  readonly fixes: readonly DescribedFix[];
  /** A comment turns the rule off here. */
  readonly isDisabled: boolean;
}

function messageOf({ meta }: Rule, { messageId, data }: Pick<Fix, "messageId" | "data">): string {
  return meta.messages[messageId]!.replace(/\{\{\s*(\w+)\s*\}\}/g, (hole, key: string) =>
    data && key in data ? String(data[key]) : hole,
  );
}

function optionsOf({ meta }: Rule, { preset, sinks }: LintSettings): readonly unknown[] | undefined {
  const options = presetOptions(preset, meta.docs!);
  const [defaults] = (meta.defaultOptions ?? []) as (object | undefined)[];
  return options && defaults && "sinks" in defaults ? [{ ...(options[0] as object), sinks }] : options;
}

/** The file must have no syntax errors. */
export function lintFile(program: ts.Program, file: ts.SourceFile, settings: LintSettings): Finding[] {
  // This also gives every node its parent.
  program.getTypeChecker();
  const parseSettings = { range: true, loc: true, comment: true, allowInvalidAST: true };
  const { estree: ast, astMaps } = astConverter(
    file,
    parseSettings as Parameters<typeof astConverter>[1],
    true,
  );
  const isDisabled = disablingOf(ast.comments ?? []);
  const indexOf = ({ line, column }: TSESTree.Position): number => file.getLineStarts()[line - 1]! + column;
  const sourceCode = {
    ast,
    text: file.text,
    parserServices: { program, ...astMaps },
    getLocFromIndex(index: number): TSESTree.Position {
      const { line, character } = file.getLineAndCharacterOfPosition(index);
      return { line: line + 1, column: character };
    },
  };
  const findings: Finding[] = [];
  const listeners = Object.entries(rules).flatMap(([name, rule]) => {
    const options = optionsOf(rule, settings);
    const id = `${pluginName}/${name}`;
    const report = (descriptor: TSESLint.ReportDescriptor<string> & { fixes?: readonly Fix[] }): void => {
      const place = descriptor.loc ?? (descriptor as { node: TSESTree.Node }).node.loc;
      const { start, end } = "start" in place ? place : { start: place, end: place };
      const message = messageOf(rule, descriptor);
      const fixes = (descriptor.fixes ?? []).map((fix) => ({ ...fix, description: messageOf(rule, fix) }));
      findings.push({
        rule: id,
        message,
        start: indexOf(start),
        end: indexOf(end),
        fixes,
        isDisabled: isDisabled(id, start),
      });
    };
    const context = {
      id,
      options,
      sourceCode,
      report,
      cwd: process.cwd(),
      filename: file.fileName,
      settings: {},
    };
    return options ? [rule.create(context as unknown as Parameters<Rule["create"]>[0])] : [];
  });
  traverse(ast, listeners);
  return findings;
}
