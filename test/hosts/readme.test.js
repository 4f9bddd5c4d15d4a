// Follows the README's set-up as a new user would, with the packed package.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { createPackedProject } from "../support/packed.js";
import { node, ROOT } from "../support/project.js";

const readme = readFileSync(join(ROOT, "README.md"), "utf8");
const block = (language) => new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "ms").exec(readme)[1];

const directory = createPackedProject(
  {
    "package.json": { private: true },
    "tsconfig.json": block("json"),
    "eslint.config.mjs": block("js"),
    "main.ts": block("ts"),
    "old.ts": "export const build = (...values: any[]) => new Uint8Array(values);",
  },
  /--save-dev (.*)/.exec(block("sh"))[1].split(" "),
);
const bin = (name, ...args) => node(directory, join("../node_modules/.bin", name), ...args);

it("builds and runs the first example", () => {
  expect(bin("tspc")).toMatchObject({ status: 0, stdout: "" });
  expect(node(directory, "main.js").stdout).toBe("[ 7, -2, 'hi', true ]\n");
});

it("lints an untyped builder, and leaves the example alone", () => {
  const results = JSON.parse(bin("eslint", "--format", "json", "main.ts", "old.ts").stdout);
  expect(results.map(({ messages }) => messages.map(({ ruleId }) => ruleId))).toEqual([
    [],
    ["typed-variadics/no-untyped-packet-builder"],
  ]);
});
