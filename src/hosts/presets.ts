import type { RuleDescription } from "../rules/definition/rule.js";

export type Preset = "recommended" | "strict";

/** The options in which a preset departs from a rule's defaults. Both presets have every rule. */
export function presetOptions(preset: Preset, { options }: RuleDescription): object | undefined {
  return preset === "strict" ? options?.strict : undefined;
}
