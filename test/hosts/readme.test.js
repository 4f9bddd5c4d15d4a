// Follows the README's set-up as a new user would, with the packed package.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { createPackedProject, installPacked } from "../support/packed.js";
import { ROOT } from "../support/project.js";
import { COMPILER } from "./support/packages.js";
import { sh } from "./support/shell.js";

const readme = readFileSync(join(ROOT, "README.md"), "utf8");
const block = (language) => new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "ms").exec(readme)[1];

it("builds and runs the first example, in which check finds nothing", async () => {
  const app = createPackedProject(
    {
      "package.json": { type: "module" },
      "tsconfig.json": { compilerOptions: { module: "nodenext" } },
      "main.ts": block("ts"),
    },
    COMPILER,
  );
  const [install, build] = block("sh").trim().split("\n");
  expect(install).toBe("npm install typed-variadics");
  expect(await sh(app, build)).toBe("");
  expect(await sh(app, "node main.js")).toBe("[ 7, -2, 'hi', true ]");
  expect(await sh(app, "typed-variadics check")).toBe("Found no problems in 1 file.");
});

it("the package ships the manual, and each rule links to its page there", async () => {
  const installed = join(installPacked(COMPILER), "node_modules/typed-variadics");
  const pages = (root) => readdirSync(join(root, "docs"), { recursive: true }).sort();
  expect(pages(installed)).toEqual(pages(ROOT));
  const script = `JSON.stringify(Object.entries(require("typed-variadics/eslint").rules).map(([name, rule]) => [name, rule.meta.docs.url]))`;
  const links = JSON.parse(await sh(dirname(installed), `node -p '${script}'`));
  expect(links.length).toBeGreaterThan(4);
  for (const [name, url] of links) {
    expect(url).toBe(`file://${installed}/docs/rules/${name}.md`);
    expect(existsSync(new URL(url))).toBe(true);
  }
});
