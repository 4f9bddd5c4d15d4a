// How the bundler plugins find a file's project and keep it up to date, without a bundler around them.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, relative } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { sessionFor } from "../../src/hosts/bundlers/plugin.js";
import { writeFiles } from "../support/packed.js";
import { createProject } from "../support/project.js";
import { BUNDLED_APP, BUNDLER_OPTIONS, healthIs } from "./support/app.js";

const ts = createRequire(import.meta.url)("typescript");

function open(files = {}, options = undefined) {
  const root = createProject({ ...BUNDLED_APP, ...files });
  const session = sessionFor(options);
  session.workspace.root = root;
  const transform = (name, query = "") =>
    session.transform(readFileSync(join(root, name), "utf8"), join(root, name) + query);
  const change = (changed) => {
    writeFiles(root, changed);
    return session.takeStalePaths().map((path) => basename(path));
  };
  return { root, session, transform, change };
}

const configWith = (options, rest) => ({
  compilerOptions: { ...BUNDLER_OPTIONS, ...options },
  include: ["src"],
  ...rest,
});

/** Passes its value to `pack`. The comment above the generated function names the type. */
const packing = (type, head = "") => `import { pack } from "typed-variadics"; ${head}
  export const send = (value: ${type}) => pack(value);`;
const packedType = ({ output, error }) => error ?? /^\/\/ .*?\b([iu]\d+)\b/m.exec(output.code)[1];
const width = (name) => `import("typed-variadics").${name}`;

test("an edit reads one source again, and analyses only the files that import it", () => {
  const { root, transform, change } = open();
  transform("src/status.ts");
  const network = transform("src/network.ts");
  const read = vi.spyOn(ts.sys, "readFile");
  onTestFinished(() => read.mockRestore());

  expect(change(healthIs("tv.i32"))).toEqual(["status.ts"]);
  const sources = read.mock.calls.map(([path]) => path).filter((path) => path.endsWith(".ts"));
  expect(sources).toEqual([join(root, "src/health.ts")]);
  expect(transform("src/network.ts")).toBe(network);
  expect(change(healthIs("tv.i32 /* the same */"))).toEqual([]);
});

test.each([
  ["declare global", "Stats", `declare global { interface Stats { hp: Hp } }`],
  ["declare module", `import("./stats").Stats`, `declare module "./stats" { interface Stats { hp: Hp } }`],
])("a type that arrives through %s is followed, from two files away", (_, type, declaration) => {
  const hpIs = (name) => ({ "src/hp.ts": `export type Hp = ${width(name)};` });
  const { transform, change } = open({
    ...hpIs("u8"),
    "src/stats.ts": "export interface Stats {}",
    "src/augment.ts": `import type { Hp } from "./hp"; ${declaration}`,
    "src/send.ts": packing(`${type}["hp"]`),
  });
  expect(packedType(transform("src/send.ts"))).toBe("u8");
  expect(change(hpIs("u32"))).toEqual(["send.ts"]);
  expect(packedType(transform("src/send.ts"))).toBe("u32");
});

test("a missing import is watched, and is found when it appears", () => {
  const { root, session, transform, change } = open({ "src/send.ts": packing(`import("../later").Hp`) });
  expect(transform("src/send.ts").error).toContain("untyped-value");
  expect(session.takeWatchFiles()).toContain(join(root, "later.ts"));
  expect(change({ "later.ts": `export type Hp = ${width("u16")};` })).toEqual(["send.ts"]);
  expect(packedType(transform("src/send.ts"))).toBe("u16");
  rmSync(join(root, "later.ts"));
  expect(change({})).toEqual(["send.ts"]);
});

test("only files that can affect the bundle are watched, and so never its own output", () => {
  const { root, session, transform } = open({
    "tsconfig.json": { compilerOptions: { ...BUNDLER_OPTIONS, allowJs: true } },
    "dist/main.js": "(() => {})();",
    "dist/main.d.ts": `export * from "./status";`,
    "dist/status.d.ts": "export {};",
  });
  transform("src/status.ts");
  const watched = session.takeWatchFiles().filter((path) => path.startsWith(root) && existsSync(path));
  expect(watched.map((path) => relative(root, path)).sort()).toEqual([
    "package.json",
    ...["console.d", "globals.d", "health", "network", "player", "rpc-checks", "rpc", "status"].map(
      (name) => `src/${name}.ts`,
    ),
    "tsconfig.json",
  ]);
});

test("a change in an extended tsconfig is followed, and a broken one is an error until it is mended", () => {
  const pathTo = (name) => ({ "base.json": configWith({ paths: { hp: [`./src/${name}.ts`] } }) });
  const { root, session, transform, change } = open({
    ...pathTo("small"),
    "tsconfig.json": { extends: "./base.json" },
    "src/small.ts": `export type Hp = ${width("u8")};`,
    "src/large.ts": `export type Hp = ${width("u32")};`,
    "src/send.ts": packing(`import("hp").Hp`),
  });
  expect(packedType(transform("src/send.ts"))).toBe("u8");
  expect(session.takeWatchFiles()).toContain(join(root, "base.json"));
  change({ "base.json": "{ not json" });
  expect(transform("src/send.ts").error).toMatch(/cannot get types from .*tsconfig\.json:\n.*base\.json\(1,/);
  change(pathTo("large"));
  expect(packedType(transform("src/send.ts"))).toBe("u32");
});

test("a referenced project is read from its sources, not from its old declarations", () => {
  const { transform } = open({
    "tsconfig.json": configWith({}, { references: [{ path: "lib" }] }),
    "lib/tsconfig.json": configWith({ composite: true, rootDir: "src", outDir: "dist" }),
    "lib/src/index.ts": `export type Hp = ${width("u32")};`,
    "lib/dist/index.d.ts": `export type Hp = ${width("u8")};`,
    "src/send.ts": packing(`import("../lib/src/index").Hp`),
  });
  expect(packedType(transform("src/send.ts"))).toBe("u32");
});

test("a package that ships its sources is rewritten with the project that imports it", () => {
  const { transform } = open({
    "node_modules/sources/index.ts": packing(width("i8")),
    "src/send.ts": `export { send } from "sources";`,
  });
  transform("src/send.ts");
  expect(packedType(transform("node_modules/sources/index.ts"))).toBe("i8");
});

test("the tsconfig option names the project", () => {
  const files = {
    "tsconfig.wide.json": configWith({}, { include: ["wide"] }),
    "wide/globals.d.ts": `type Level = ${width("u32")};`,
    "src/send.ts": packing("Level"),
  };
  const typeUnder = (options) => packedType(open(files, options).transform("src/send.ts"));
  expect(typeUnder()).toBe("u8");
  expect(typeUnder({ tsconfig: "tsconfig.wide.json" })).toBe("u32");
  expect(typeUnder({ tsconfig: "absent.json" })).toMatch(/names .*absent\.json, which does not exist/);
});

test.each([["tsconfig.json"], [null], [{ project: "tsconfig.json" }], [{ tsconfig: true }]])(
  "the options %j are refused",
  (options) => expect(() => sessionFor(options)).toThrow("the plugin takes { tsconfig?: string }"),
);

test("a file that is imported as text is left alone, and other queries are not", () => {
  const { transform } = open();
  expect(transform("src/status.ts", "?raw").output).toBeUndefined();
  expect(transform("src/status.ts", "?worker_file&type=module").output.code).toContain("internal/v1");
});

test("an edit that no watcher has reported yet is picked up", () => {
  const { root, transform } = open({ "src/send.ts": packing(width("u8")) });
  transform("src/send.ts");
  writeFiles(root, { "src/send.ts": packing(width("u16")) });
  expect(packedType(transform("src/send.ts"))).toBe("u16");
});
