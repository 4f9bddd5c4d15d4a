// Installs the types of a checkout's dependencies beside it. The checkout is only read, and its lockfile and .npmrc
// are ignored.
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { filesIn, SOURCE_EXTENSIONS } from "./program.js";
import { createOnce, fetchPackages, PUBLISHED_BEFORE, registrySpecOf } from "./registry.js";

/** Typings of platforms, whose globals a project uses with no import. */
const PLATFORM_TYPINGS =
  /^@citizenfx\/(client|server)$|^@altv\/types|ragemp|rage-mp|^bun-types$|^@cloudflare\/workers-types$|^@types\/(bun|deno|chrome|w3c-.+|web-bluetooth)$/;

/** The benchmark has its own types of Node, and leaves tests out. */
const UNWANTED = /^(@types\/)?(node|jest|mocha|jasmine|vitest|cypress)$/;

const readJson = (path) => ts.readConfigFile(path, ts.sys.readFile).config ?? {};
const packageOf = (specifier) => /^(@[^/]*\/)?[^/]*/.exec(specifier)[0];
const withTypings = (name) => [name, `@types/${name.replace(/^@(.*)\//, "$1__")}`];

/** A pattern is much faster than a parser here. What it finds in a comment is dropped unless a manifest names it. */
function packagesImportedBy(paths) {
  const imports = /\b(?:from|import|require|types\s*=)\s*\(?\s*["']([@\w][^"'\s]*)["']/g;
  const specifiers = paths.flatMap((path) =>
    Array.from((ts.sys.readFile(path) ?? "").matchAll(imports), ([, specifier]) => specifier),
  );
  return [...new Set(specifiers.map(packageOf))].flatMap(withTypings);
}

/** A range that pnpm or Bun keeps in a catalog, for the whole workspace. */
function catalogRangeOf(checkout, name) {
  const catalogs = ["pnpm-workspace.yaml", "package.json"].map((file) =>
    ts.sys.readFile(join(checkout, file)),
  );
  const entries = Array.from(catalogs.join("\n").matchAll(/^\s+["']?([@\w/.-]+)["']?:\s*["']?([^"'#\n]+)/gm));
  return entries.find(([, key, range]) => key === name && !range.startsWith("catalog:"))?.[2];
}

/** Each dependency's range. Where the packages of a workspace disagree, the first one's counts. */
function rangesDeclaredIn(checkout) {
  const manifests = filesIn(checkout, ["package.json"]).map(readJson);
  const fields = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
  const ranges = new Map();
  for (const manifest of manifests)
    for (const [name, range] of fields.flatMap((field) => Object.entries(manifest[field] ?? {})))
      if (!ranges.has(name) && typeof range === "string")
        ranges.set(name, (range.startsWith("catalog:") && catalogRangeOf(checkout, name)) || range);
  for (const { name } of manifests) ranges.delete(name);
  return ranges;
}

/** The entries of every tsconfig's `types`, and the platforms' typings. */
function globalTypesOf(checkout, ranges) {
  const configs = filesIn(checkout, [".json"]).filter((path) => /tsconfig[^/]*$/.test(path));
  const named = configs.flatMap((path) => readJson(path).compilerOptions?.types ?? []);
  const platforms = [...ranges.keys()].filter((name) => PLATFORM_TYPINGS.test(name));
  return [...new Set([...named, ...platforms])].filter(
    (name) => !ts.isExternalModuleNameRelative(name) && !UNWANTED.test(packageOf(name)),
  );
}

/** The name and range of each dependency that an installed package's types import. */
function neededBy(folder, projectRanges) {
  const { dependencies = {}, peerDependencies = {} } = readJson(join(folder, "package.json"));
  const peers = Object.keys(peerDependencies).flatMap(withTypings);
  return packagesImportedBy(ts.sys.readDirectory(folder, [".d.ts", ".d.mts", ".d.cts"])).map((name) => [
    name,
    dependencies[name] ?? (peers.includes(name) ? projectRanges.get(name) : undefined),
  ]);
}

function install({ checkout, directory }, target, store) {
  const ranges = rangesDeclaredIn(checkout);
  const globals = globalTypesOf(checkout, ranges);
  const imported = packagesImportedBy(filesIn(directory, SOURCE_EXTENSIONS));
  const [seen, installed, skipped] = [new Set(), [], []];
  let wanted = [...imported, ...globals.map(packageOf).flatMap(withTypings)].map((name) => [
    name,
    ranges.get(name),
  ]);
  while (wanted.length > 0) {
    const round = wanted
      .filter(
        ([name, range]) => range !== undefined && !UNWANTED.test(name) && !seen.has(name) && seen.add(name),
      )
      .map(([name, range]) => ({ name, range, spec: registrySpecOf(name, range) }));
    const fetched = fetchPackages(
      round.flatMap(({ spec }) => spec ?? []),
      store,
    );
    wanted = round.flatMap(({ name, range, spec }) => {
      const { folder, refusal } = fetched.get(spec) ?? { refusal: "not a registry version" };
      if (refusal) {
        skipped.push(`${name}@${range} (${refusal})`);
        return [];
      }
      cpSync(folder, join(target, "node_modules", name), { recursive: true });
      installed.push(name);
      return neededBy(folder, ranges);
    });
  }
  return { installed, skipped, globals };
}

/** Returns the `folder` that holds their node_modules, and the lists `installed`, `skipped` and `globals`. */
export function installTypes(repository, cache) {
  const root = join(cache, PUBLISHED_BEFORE);
  const folder = join(root, "repositories", `${repository.name}@${repository.labels.commit}`);
  const summary = "summary.json";
  if (!existsSync(folder)) console.error(`Installing types for ${repository.name}`);
  createOnce(folder, (draft) => {
    const result = install(repository, draft, join(root, "packages"));
    writeFileSync(join(draft, summary), JSON.stringify(result));
  });
  return { folder, ...JSON.parse(readFileSync(join(folder, summary), "utf8")) };
}
