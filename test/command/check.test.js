import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { describe, expect, test } from "vitest";
import { plugin, programOf, WITH_DOM } from "../rules/lint.js";
import { command, createProject, ROOT, tsconfig } from "../support/project.js";

const SMALL = tsconfig({ plugins: [], types: [] });
const builder = (name) => `export const ${name} = (...values: any[]) => new Uint8Array(values);`;
const RULE = "typed-variadics/no-untyped-packet-builder";

function findingsIn(directory, ...flags) {
  const { stdout, stderr } = command(directory, "check", "--format", "json", ...flags);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

const placesOf = (findings) => findings.map(({ file, line, rule }) => `${file}:${line} ${rule}`);

describe("against ESLint", () => {
  const examples = Object.keys(plugin.rules).flatMap((rule) =>
    [...readFileSync(join(ROOT, "docs/rules", `${rule}.md`), "utf8").matchAll(/```ts\n([^]*?)```/g)].map(
      ([, code], index) => [`${rule}-${index}.ts`, `${code}export {};`],
    ),
  );
  const comments = [
    [`${builder("a")} // eslint-disable-line`, builder("b")],
    [
      `${builder("a")} /* eslint-disable-line no-console, ${RULE} -- why */`,
      `${builder("b")} // eslint-disable-line no-console`,
    ],
    [`// eslint-disable-next-line "${RULE}"`, builder("a"), builder("b")],
    [
      `/* eslint-disable-next-line\n  ${RULE}\n*/`,
      builder("a"),
      `// eslint-disable-next-line no-console -- ${RULE}`,
      builder("b"),
    ],
    [builder("a"), "/* eslint-disable */", builder("b"), `/* eslint-enable ${RULE} */`, builder("c")],
    [`/* eslint-disable ${RULE} */ ${builder("a")} /* eslint-enable */ ${builder("b")}`],
    ["// eslint-disable", builder("a"), `export const text = "/* eslint-disable */";`, builder("b")],
    [builder("a"), `/* eslint ${RULE}: "off" */`],
    [`/* eslint-disabled */`, `/* eslint no-console: off */`, `\r\n/* \u{1F600} */ ${builder("a")}`],
  ].map((lines, index) => [`comments-${index}.ts`, lines.join("\n")]);
  const sources = Object.fromEntries([
    ...examples,
    ...comments,
    [
      "view.tsx",
      `${builder("a")} export const log = (...values: any[]) => <p>// eslint-disable-line {values.length}</p>;`,
    ],
    [
      "sink.mts",
      `declare function emit(value: unknown): void; export const send = (...values: any[]) => emit(values);`,
    ],
  ]);
  const options = { ...WITH_DOM, jsx: "preserve" };
  const directory = createProject({ ...sources, "tsconfig.json": tsconfig(options) });
  const paths = Object.keys(sources).map((name) => join(directory, name));
  const program = programOf(directory, paths, options);

  const lintWith = (config) =>
    paths.flatMap((path) =>
      new Linter({ cwd: directory })
        .verify(
          readFileSync(path, "utf8"),
          [config, { languageOptions: { parser, parserOptions: { programs: [program] } } }],
          path,
        )
        .filter(({ ruleId }) => ruleId?.startsWith("typed-variadics/"))
        .map(({ line, column, endLine, endColumn, ruleId: rule, message }) => {
          return { file: relative(directory, path), line, column, endLine, endColumn, rule, message };
        }),
    );
  const sorted = (findings) => findings.map((finding) => JSON.stringify(finding)).sort();

  test("gives the same findings, for every rule and every kind of comment", () => {
    const findings = findingsIn(directory);
    expect(sorted(findings)).toEqual(sorted(lintWith(plugin.configs.recommended)));
    expect(new Set(findings.map(({ rule }) => rule))).toEqual(
      new Set(Object.keys(plugin.configs.recommended.rules)),
    );
    expect(findings.filter(({ file }) => file.startsWith("comments-"))).toHaveLength(10);
  });

  test("and the same under --strict", () => {
    expect(sorted(findingsIn(directory, "--strict"))).toEqual(sorted(lintWith(plugin.configs.strict)));
  });
});

test("on a project that does not use the package, it prints as tsc does, and takes more sinks", () => {
  const directory = createProject({
    "tsconfig.json": SMALL,
    "old.ts": `${builder("a")}\ndeclare function note(value: unknown): void;\nexport const b = (...values: any[]) => note(values);`,
  });
  const { status, stdout } = command(directory, "check");
  expect(status).toBe(1);
  expect(stdout).toMatch(
    new RegExp(`^old\\.ts\\(1,19\\): error ${RULE}: The untyped .*\n\nFound 1 problem in 1 file\\.\n$`),
  );
  expect(placesOf(findingsIn(directory, "--sink", "note"))).toEqual([`old.ts:1 ${RULE}`, `old.ts:3 ${RULE}`]);
});

test("it covers references once each, syntax errors, and components with their markup", () => {
  const project = (references) => ({
    ...tsconfig({ plugins: [], types: [], composite: true, module: "preserve" }),
    references,
  });
  const directory = createProject({
    "tsconfig.json": { files: [], references: [{ path: "app" }, { path: "lib" }] },
    "lib/tsconfig.json": project([]),
    "lib/index.ts": `import { pack, type u8, type Variadic } from "typed-variadics";
      ${builder("old")}
      export class Link {
        send<T extends readonly unknown[]>(...values: Variadic<T>) { return pack(...values); }
        ask<T = u8>(reply?: import("typed-variadics").Codec<T>) { return reply; }
        hit(...values: Variadic<[id: u8]>) { return pack(...values); }
      }`,
    "app/tsconfig.json": project([{ path: "../lib" }]),
    "app/broken.ts": "export const = 1;",
    "app/macros.d.ts": "declare function defineProps<T>(): T;",
    "app/App.vue": `<script setup lang="ts">
      import { pack } from "typed-variadics";
      import { Link } from "../lib/index";
      defineProps<{ given: Link }>();
      const links = [new Link()], held = { value: new Link() };
      pack(() => 1);
      </script>
      <template>
        <a @click="given.send(1)" />
        <a v-on:click='held?.send("a")' />
        <a v-for="(link, index) in links" :key="link.send(index)" />
        {{ true ? [...pack<[1]>(1)] : 0 }}
        <a @click="given.ask()" />
        <a @click="given.hit(1)" title="pack(1)">{{ "pack(1)" }} pack(1)</a>
      </template>`,
    "app/App.svelte": `<script>
      import { Link } from "../lib/index";
      const links = [new Link()], $unused = 1;
      </script>
      <p>It's {links.length}</p>
      {#each links as link}<a onclick={() => { if (link) { link.send("}"); } }}>{link.hit(1)}</a>{/each}`,
  });
  expect(placesOf(findingsIn(directory)).filter((place) => !/broken/.test(place))).toEqual([
    "app/App.svelte:6 typed-variadics/unrewritten-call",
    "app/App.vue:6 typed-variadics/valid-variadic-call",
    ...[9, 10, 11, 12, 13].map((line) => `app/App.vue:${line} typed-variadics/unrewritten-call`),
    `lib/index.ts:2 ${RULE}`,
  ]);
  expect(command(directory, "check", "-p", "app").stdout).toContain("app/broken.ts(1,14): error TS1134:");
});

describe("usage", () => {
  const directory = createProject({
    "main.ts": "",
    "tsconfig.json": SMALL,
    "broken.json": "{ not json",
    "empty.json": { files: [] },
    "dangling.json": { references: [{ path: "absent" }] },
  });

  test.each(["", "build", "check", "lock"])("%s --help", (name) => {
    expect(command(directory, ...[name, "--help"].filter(Boolean))).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Usage: typed-variadics ${name}`),
    });
  });

  test("build passes on the flags that compile nothing", () => {
    expect(command(directory, "build", "--version")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Version 6/),
    });
    expect(JSON.parse(command(directory, "build", "--showConfig").stdout).files).toEqual(["./main.ts"]);
  });

  test.each([
    ["", "Usage:"],
    ["chekc", "Did you mean check?"],
    ["check --format xml", "Allowed choices are text, json"],
    ["check main.ts", "too many arguments"],
    ["check -p absent", "absent, which does not exist"],
    ["check -p broken.json", "broken.json(1,3): error TS"],
    ["check -p empty.json", "includes no files"],
    ["check -p dangling.json", "absent/tsconfig.json, which does not exist"],
    ["build main.ts", "takes its files from a tsconfig"],
  ])("%j could not run", (line, message) => {
    const { status, stdout, stderr } = command(directory, ...line.split(" ").filter(Boolean));
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
