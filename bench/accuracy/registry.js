// Fetches the TypeScript files of packages with `npm pack`, which installs no dependency and runs no script of theirs.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** No later version is taken, so that every run sees the same types. */
export const PUBLISHED_BEFORE = "2026-12-24";

/** These mean that the registry will not give a package. Any other error, such as a lost connection, stops the run. */
const REFUSALS = new Set(["E401", "E403", "E404", "ETARGET", "ENOVERSIONS", "EINVALIDTAGNAME"]);

/** What to ask the registry for. It is undefined for a Git, URL or file dependency, which may run code or be anywhere. */
export function registrySpecOf(name, range) {
  const [, realName = name, realRange = range] = /^npm:(@?[^@]+)@?(.*)$/.exec(range) ?? [];
  const isName = (text) => /^(@\w[\w.-]*\/)?\w[\w.-]*$/.test(text);
  const isRange = /^(?!\.)[\w .^~<>=|*+-]*$/.test(realRange.trim()) && !/\.(tgz|tar|gz)\s*$/i.test(realRange);
  return isName(name) && isName(realName) && isRange ? `${realName}@${realRange.trim() || "*"}` : undefined;
}

/** Fills a folder under another name first, so that a run that stops or runs alongside never leaves half of one. */
export function createOnce(folder, fill) {
  if (existsSync(folder)) return;
  mkdirSync(join(folder, ".."), { recursive: true });
  const draft = mkdtempSync(`${folder}.draft-`);
  try {
    fill(draft);
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

function keepOnlyTypes(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) keepOnlyTypes(path);
    else if (!entry.isFile() || !/\.[cm]?tsx?$|^package\.json$/.test(entry.name)) rmSync(path);
  }
}

/** npm gives all of the packages or none, so a list that fails is tried in halves. */
function pack(specs, cwd) {
  const flags = ["--json", "--ignore-scripts", "--prefer-offline", `--before=${PUBLISHED_BEFORE}`];
  const { stdout, stderr, error } = spawnSync("npm", ["pack", ...flags, "--", ...specs], {
    cwd,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (error) throw error;
  const result = JSON.parse(stdout || "{}");
  if (result.length === specs.length) return result.map(({ filename }) => ({ tarball: join(cwd, filename) }));
  if (!REFUSALS.has(result.error?.code))
    throw new Error(`npm could not fetch ${specs.join(", ")}:\n${stderr}`);
  if (specs.length === 1) return [{ refusal: result.error.code }];
  const half = specs.length >> 1;
  return [...pack(specs.slice(0, half), cwd), ...pack(specs.slice(half), cwd)];
}

/** Maps each spec to its `folder` in the store, or to npm's error code as `refusal`. */
export function fetchPackages(specs, store) {
  const folderOf = (spec) => join(store, encodeURIComponent(spec).replaceAll("*", "%2A"));
  const results = new Map(specs.map((spec) => [spec, { folder: folderOf(spec) }]));
  const missing = [...results.keys()].filter((spec) => !existsSync(folderOf(spec)));
  if (missing.length === 0) return results;
  mkdirSync(store, { recursive: true });
  const downloads = mkdtempSync(join(store, "downloads-"));
  try {
    // With a manifest here, npm reads the .npmrc of no folder further up.
    writeFileSync(join(downloads, "package.json"), "{}");
    pack(missing, downloads).forEach(({ tarball, refusal }, index) => {
      if (refusal) return results.set(missing[index], { refusal });
      createOnce(folderOf(missing[index]), (draft) => {
        execFileSync("tar", ["-xzf", tarball, "-C", draft, "--strip-components=1", "--no-same-owner"], {
          stdio: "pipe",
        });
        keepOnlyTypes(draft);
      });
    });
  } finally {
    rmSync(downloads, { recursive: true, force: true });
  }
  return results;
}
