// The tests run the manual's own recipes, so that a page cannot drift from what works.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../support/project.js";

/** The code blocks under a heading: `files` by the name in their first line, and the shell `commands`. */
export function recipe(page, heading) {
  const sections = readFileSync(join(ROOT, "docs", page), "utf8").split(/^## /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  if (!section) throw new Error(`docs/${page} has no section "${heading}"`);
  const files = {};
  const commands = [];
  for (const [, language, code] of section.matchAll(/^```(\w+)\n(.*?)^```$/gms)) {
    if (language === "sh") commands.push(...code.trim().split("\n"));
    else files[/^(?:\/\/|#) (\S+)\n/.exec(code)[1]] = code;
  }
  return { files, commands };
}
