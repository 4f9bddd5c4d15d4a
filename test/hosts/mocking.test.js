// Runs the examples of docs/testing.md under the runners that they are for.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { createProject, node, ROOT, tsconfig } from "../support/project.js";

const page = readFileSync(join(ROOT, "docs/testing.md"), "utf8");
const FILES = {
  ...Object.fromEntries(
    [...page.matchAll(/^```ts\n\/\/ (\S+)\n(.*?)^```/gms)].map(([, name, code]) => [name, code]),
  ),
  "package.json": { type: "module" },
};

test("they compile, and pass under node:test", () => {
  const { diagnostics, directory } = compile(FILES);
  expect(diagnostics).toEqual([]);
  const { stdout } = node(
    directory,
    "--test",
    "--test-reporter=tap",
    "out/declared.node.js",
    "out/generic.node.js",
  );
  expect(stdout).toContain("# pass 2\n# fail 0");
});

test("they pass under Vitest", () => {
  const directory = createProject({
    ...FILES,
    "tsconfig.json": tsconfig({ plugins: [] }),
    "vitest.config.js": `import typedVariadics from "typed-variadics/vite";
      export default { plugins: [typedVariadics()], test: { include: ["*.vitest.ts"] } };`,
  });
  const { stdout } = node(directory, join(ROOT, "node_modules/vitest/vitest.mjs"), "run", "--reporter=json");
  expect(JSON.parse(stdout)).toMatchObject({ numPassedTests: 3, numFailedTests: 0 });
});
