import type { RuleDocs } from "../rules/definition/rule.js";

export type Preset = "recommended" | "strict";

/** The options with which a preset runs a rule, or nothing if it leaves the rule out. */
export function presetOptions(
  preset: Preset,
  { recommended, strict }: RuleDocs,
): readonly unknown[] | undefined {
  if (preset === "strict") return strict ?? [];
  return recommended ? [] : undefined;
}
