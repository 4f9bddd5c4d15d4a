// The plugin takes whichever compiler its parser has.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  createPackedProject,
  installPacked,
  packedTarball,
  pinned,
  scratchFolder,
  writeFiles,
} from "../support/packed.js";
import { ROOT } from "../support/project.js";
import { PNPM } from "./support/packages.js";
import { attempt, sh } from "./support/shell.js";

const CONFIG = /```js\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/linting.md"), "utf8"))[1];

const PROJECT = {
  "eslint.config.mjs": CONFIG,
  "tsconfig.json": {
    compilerOptions: { strict: true, module: "nodenext", jsx: "preserve", lib: ["es2022"], types: [] },
  },
  "main.ts": `import { is, pack, type u8 } from "typed-variadics";
    export const build = (...values: number[]) => pack(values[0] as u8, () => 1).buffer;
    declare const list: unknown[]; export const fine = (hp: u8 | null) => pack(hp, list.filter(is<u8>), { kind: "a", ok: true });
    [1].map(pack);`,
  "old.mts": "export const old = (...values: any[]) => new Uint8Array(values);",
  "view.tsx": "export const view = <p />;",
};

const REPORTS = [
  "2 no-packet-buffer",
  "2 no-unsafe-packet-cast",
  "2 valid-variadic-call",
  "4 no-escaping-variadic",
  "1 no-untyped-packet-builder",
];

async function resultsIn(directory) {
  const { status, output } = await attempt(directory, "eslint --format json --output-file report.json .");
  expect(status, output).toBe(1);
  return JSON.parse(readFileSync(join(directory, "report.json"), "utf8"));
}

const reportsOf = (results) =>
  results.flatMap(({ messages }) => messages.map(({ line, ruleId }) => `${line} ${ruleId?.split("/")[1]}`));

test("each package of a pnpm workspace is linted with its own TypeScript", async () => {
  const packageWith = (name, typescript) => {
    const tools = Object.fromEntries(["eslint", "typescript-eslint"].map((tool) => pinned(tool).split("@")));
    const dependencies = { ...tools, typescript, "typed-variadics": `file:${packedTarball()}` };
    return Object.entries({ ...PROJECT, "package.json": { name, dependencies } }).map(([file, text]) => [
      `${name}/${file}`,
      text,
    ]);
  };
  const root = writeFiles(scratchFolder("workspace"), {
    "package.json": { private: true },
    "pnpm-workspace.yaml": "packages: [old, new]",
    ...Object.fromEntries([...packageWith("old", "5.9"), ...packageWith("new", "6.0")]),
  });
  const pnpm = join(installPacked([PNPM]), "node_modules/.bin/pnpm");
  await sh(root, `${pnpm} install --no-frozen-lockfile --store-dir ${join(root, "../pnpm-store")}`);
  for (const name of ["old", "new"]) expect(reportsOf(await resultsIn(join(root, name)))).toEqual(REPORTS);
});

test("the parser's native backend gives the reports of its usual one, on the rules' own examples too", async () => {
  const examples = [
    "no-escaping-variadic",
    "no-packet-buffer",
    "no-unsafe-packet-cast",
    "no-untyped-packet-builder",
  ];
  const pages = [...examples.map((rule) => `rules/${rule}`), "api", "layouts", "overloads"];
  const files = pages.flatMap((page) =>
    [...readFileSync(join(ROOT, `docs/${page}.md`), "utf8").matchAll(/```ts\n([^]*?)```/g)].map(
      ([, code], index) => [`x/${page}-${index}.ts`, `${code}export {};`],
    ),
  );
  const project = createPackedProject({ ...PROJECT, ...Object.fromEntries(files) }, [
    ...["eslint", "typescript", "typescript-eslint"],
    "@typescript/native@npm:typescript@7.1",
  ]);
  const usual = reportsOf(await resultsIn(project));
  expect(usual.slice(0, REPORTS.length)).toEqual(REPORTS);
  writeFiles(project, {
    "eslint.config.mjs": CONFIG.replace(
      "projectService: true",
      'projectService: { EXPERIMENTAL_backend: "tsgo" }',
    ),
  });
  expect(reportsOf(await resultsIn(project))).toEqual(usual);
});
