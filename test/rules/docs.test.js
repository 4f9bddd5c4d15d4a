import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run } from "../support/compile.js";
import { ROOT } from "../support/project.js";
import { lint, plugin, WITH_DOM } from "./lint.js";

describe.each(Object.keys(plugin.rules))("the examples of %s", (rule) => {
  const page = readFileSync(join(ROOT, "docs/rules", `${rule}.md`), "utf8");
  const examplesUnder = (heading) =>
    page
      .split(/^#+ /m)
      .filter((section) => section.startsWith(heading))
      .flatMap((section) => [...section.matchAll(/```ts\n([^]*?)```/g)].map(([, code]) => code));
  const [incorrect, correct] = ["Incorrect", "Correct"].map(examplesUnder);

  test("are all marked as correct or incorrect", () => {
    expect(Math.min(incorrect.length, correct.length)).toBeGreaterThan(0);
    expect(incorrect.length + correct.length).toBe(page.match(/```ts/g).length);
  });

  test("are reported on the lines that say so", () => {
    for (const code of incorrect) {
      const marked = code.split("\n").filter((line) => line.includes("// reported"));
      const reports = lint(rule, { "main.ts": code });
      expect(reports).toHaveLength(marked.length);
      reports.forEach(({ text }, index) => expect(marked[index]).toContain(text));
    }
  });

  test("pass every rule, build and run when they are correct", () => {
    for (const code of correct) {
      expect(Object.keys(plugin.rules).flatMap((each) => lint(each, { "main.ts": code }))).toEqual([]);
      expect(() => run({ "main.ts": code }, WITH_DOM)).not.toThrow();
    }
  });
});
