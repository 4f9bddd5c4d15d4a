// Builds the bodies of generated programs with tspc and with the esbuild plugin, and minifies them.
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build, transform } from "esbuild";
import { minify } from "terser";
import { createProject, tsconfig, tspc } from "../support/project.js";
import { HELPERS, HELPERS_IMPORT } from "./signatures.js";
import { VALUES, WORLD, WORLD_IMPORT } from "./world.js";

const require = createRequire(import.meta.url);

/** Exports `body0`, `body1` and so on, one to a line from line 2. */
export function mainOf(bodies, imports = "") {
  return [
    WORLD_IMPORT + imports,
    ...bodies.map((body, index) => `export async function body${index}() { ${body} }`),
  ].join("\n");
}

const NAMES = VALUES.map(({ name }) => name);

/** The world, with `assign` to replace a value from outside, as a lie through `any` would. */
const MUTABLE_WORLD = `${WORLD.replace(new RegExp(`^export const (?=(${NAMES.join("|")}):)`, "gm"), "export let ")}
export function assign(name: string, value: any) { ${NAMES.map((name) => `if (name === "${name}") ${name} = value;`).join(" ")} }`;

const moduleOf = (bodies) => mainOf(bodies, `${HELPERS_IMPORT} export { assign } from "./world.js";`);

/** The error code of each body that a report blames, by the body's index. */
function errorsIn(report, module) {
  const errors = [...report.matchAll(new RegExp(`${module}\\.ts\\((\\d+),\\d+\\): error TS(\\d+)`, "g"))];
  return new Map(errors.reverse().map(([, line, code]) => [line - 2, Number(code)]));
}

function evaluate(code) {
  const module = { exports: {} };
  new Function("module", "exports", code)(module, module.exports);
  return module.exports;
}

const MINIFIERS = {
  terser: async (code) => (await minify(code, { toplevel: true })).code,
  "esbuild --minify": async (code) => (await transform(code, { minify: true, format: "cjs" })).code,
};

/**
 * `modules` are lists of bodies, by name. For each name, gives a build by each host: `{ host, assign, get(body) }`,
 * where `get` gives the body's function or the code of its build error. The module `minified` is also minified.
 * A bundler stops at a build error, so it gets only what tspc took, unless `bundlesRefused`, which costs a build.
 */
export async function buildsOf(modules, { minified, bundlesRefused }) {
  const lists = Object.entries(modules).map(([name, bodies]) => ({ name, bodies: [...new Set(bodies)] }));
  const directory = createProject({
    "tsconfig.json": tsconfig({ types: [] }),
    "world.ts": MUTABLE_WORLD,
    "helpers.ts": HELPERS,
    ...Object.fromEntries(lists.map(({ name, bodies }) => [`${name}.ts`, moduleOf(bodies)])),
  });
  const bundleWithout = (refusals) => {
    for (const { name, bodies } of lists) {
      const errors = errorsIn(refusals, name);
      writeFileSync(
        join(directory, `${name}.ts`),
        moduleOf(bodies.map((body, at) => (errors.has(at) ? "" : body))),
      );
    }
    return build({
      absWorkingDir: directory,
      entryPoints: lists.map(({ name }) => `${name}.ts`),
      outdir: "bundles",
      write: false,
      bundle: true,
      platform: "node",
      logLevel: "silent",
      plugins: [require("typed-variadics/esbuild")()],
    });
  };
  const report = tspc(directory).stdout;
  let bundlerReport = bundlesRefused ? "" : report;
  const { outputFiles } = await bundleWithout(bundlerReport).catch((failure) =>
    bundleWithout((bundlerReport += failure.errors.map(({ text }) => text).join("\n"))),
  );

  const builds = {};
  for (const { name, bodies } of lists) {
    const indexes = new Map(bodies.map((body, index) => [body, index]));
    const buildOf = (host, exported, errors) => ({
      host,
      assign: exported.assign,
      get: (body) => errors.get(indexes.get(body)) ?? exported[`body${indexes.get(body)}`],
    });
    const { text } = outputFiles.find(({ path }) => path.endsWith(`${name}.js`));
    const errors = errorsIn(bundlerReport, name);
    builds[name] = [
      buildOf("tspc", require(join(directory, `out/${name}.js`)), errorsIn(report, name)),
      buildOf("esbuild", evaluate(text), errors),
    ];
    for (const [host, minifier] of name === minified ? Object.entries(MINIFIERS) : [])
      builds[name].push(buildOf(host, evaluate(await minifier(text)), errors));
  }
  rmSync(directory, { recursive: true });
  return builds;
}
