// Compiles and runs the examples in the manual. `// => text` is a line that the example must print.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "node:util";
import { describe, expect, it, vi } from "vitest";
import { compile, IMPORTS } from "./support/compile.js";
import { ROOT } from "./support/project.js";

// The pages on linting, the editor, builds and bundlers are run by the tests of those hosts.
const PAGES = [
  "README.md",
  ...[
    "api",
    "architecture",
    "casts-and-parse",
    "codecs",
    "coming-from-csharp",
    "errors",
    "json",
    "layouts",
    "migrating",
    "other-libraries",
    "overloads",
    "wire-format",
    "wire-types",
  ].map((name) => `docs/${name}.md`),
];

function examplesIn(page) {
  const text = readFileSync(join(ROOT, page), "utf8");
  return [
    ...text.matchAll(
      /^```ts( refused)?\n(.*?)^```\n(?:\n<!-- prettier-ignore -->\n```js generated\n(.*?)^```)?/gms,
    ),
  ].map(({ 1: isRefused, 2: code, 3: generated, index }) => {
    const before = text.slice(0, index);
    const heading = [...before.matchAll(/^#+ (.*)/gm)].at(-1)[1];
    return {
      name: `${page.replace(/\W/g, "-")}-${before.split("\n").length}`,
      heading,
      isRefused,
      code,
      generated,
    };
  });
}

const examples = PAGES.flatMap(examplesIn);
const files = Object.fromEntries(
  examples.map(({ name, code, isRefused }) => [`${name}.ts`, `${isRefused ? IMPORTS : ""}${code}export {};`]),
);
const { diagnostics, directory, output } = compile({ ...files, "package.json": { type: "module" } });
const errorsOf = (name) => diagnostics.filter(({ file }) => file === `${name}.ts`);

describe("the manual", () => {
  it.each(PAGES)("%s has examples", (page) => expect(examplesIn(page)).not.toEqual([]));

  it.each(examples.filter(({ isRefused }) => !isRefused))(
    "$name runs as shown",
    async ({ name, code, generated }) => {
      expect(errorsOf(name)).toEqual([]);
      const printed = [];
      const log = vi.spyOn(console, "log").mockImplementation((...args) => printed.push(format(...args)));
      await import(join(directory, "out", `${name}.js`)).finally(() => log.mockRestore());
      expect(printed).toEqual([...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => line));
      if (generated) expect(output(`${name}.js`)).toContain(generated.trim());
    },
  );

  it.each(examples.filter(({ isRefused }) => isRefused))(
    "$name is refused as $heading",
    ({ name, heading }) => {
      expect(errorsOf(name)).toMatchObject([{ name: heading.split(" ")[0] }]);
    },
  );
});
