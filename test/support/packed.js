// Installs the package as users get it, from `npm pack`, outside the repository and its node_modules.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject } from "vitest";
import { ROOT } from "./project.js";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** A new empty folder, which is removed after the run. */
export function scratchFolder(prefix = "project") {
  return mkdtempSync(join(inject("packedRoot"), `${prefix}-`));
}

/** A value that is no string is written as JSON. */
export function writeFiles(directory, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), typeof content === "string" ? content : JSON.stringify(content));
  }
  return directory;
}

/** The environment of a user's shell: `npm test` and vitest leave settings that would steer a child. */
export function userEnvironment() {
  const isInherited = (name) =>
    !/^(npm_(package|lifecycle|config_(local_)?prefix)|VITEST|NODE_ENV$|NODE_PATH$)/.test(name);
  const inherited = Object.entries(process.env).filter(([name]) => isInherited(name));
  return { ...Object.fromEntries(inherited), DO_NOT_TRACK: "1", NEXT_TELEMETRY_DISABLED: "1" };
}

/** Runs npm, and returns what it printed. Throws if it fails. */
export function npm(directory, ...args) {
  const { status, stdout, stderr } = spawnSync("npm", args, {
    cwd: directory,
    encoding: "utf8",
    env: userEnvironment(),
  });
  if (status !== 0) throw new Error(`npm ${args.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout;
}

export const QUIET_INSTALL = ["install", "--prefer-offline", "--no-audit", "--no-fund"];

/** Fills a folder once in a run. Test files are separate processes, so the others wait for the first. */
function once(name, fill) {
  const directory = join(inject("packedRoot"), name);
  const outcome = `${directory}.outcome`;
  if (mkdirSync(directory, { recursive: true }) !== undefined) {
    let failure = "";
    try {
      fill(directory);
    } catch (error) {
      failure = String(error);
    }
    writeFileSync(`${directory}.failure`, failure);
    mkdirSync(outcome);
  }
  const deadline = Date.now() + 300_000;
  while (!existsSync(outcome)) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${directory}`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
  }
  const failure = readFileSync(`${directory}.failure`, "utf8");
  if (failure) throw new Error(failure);
  return directory;
}

/** The path of the tarball of the present dist/. `changes` are merged into its package.json. */
export function packedTarball(changes = {}) {
  const manifest = { ...readJson(join(ROOT, "package.json")), ...changes };
  const directory = once(`tarball-${manifest.version}`, (tarballs) => {
    // A copy without scripts is packed, because `prepare` would rebuild dist/ under the other tests.
    const copy = writeFiles(scratchFolder("package"), { "package.json": { ...manifest, scripts: {} } });
    for (const name of [...manifest.files, "LICENSE", "README.md"]) {
      if (existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(copy, name), { recursive: true });
    }
    npm(copy, "pack", "--pack-destination", tarballs);
    rmSync(copy, { recursive: true });
  });
  return join(directory, `${manifest.name}-${manifest.version}.tgz`);
}

/** `name@version` of one of our own development dependencies. A name with a version is left as it is. */
export function pinned(name) {
  if (name.lastIndexOf("@") > 0) return name;
  return `${name}@${readJson(join(ROOT, "package-lock.json")).packages[`node_modules/${name}`].version}`;
}

/** A folder with the packed package and `packages` installed. Tests with the same list share it. */
export function installPacked(packages = []) {
  const specifiers = packages.map(pinned).sort();
  const key = createHash("sha256").update(specifiers.join()).digest("hex").slice(0, 12);
  return once(`install-${key}`, (directory) => {
    writeFiles(directory, { "package.json": { private: true } });
    npm(directory, ...QUIET_INSTALL, packedTarball(), ...specifiers);
  });
}

/** Writes a project to a new folder inside such an install, so that it finds the node_modules there. */
export function createPackedProject(files, packages = []) {
  const directory = mkdtempSync(join(installPacked(packages), "project-"));
  return writeFiles(directory, { "package.json": { type: "commonjs" }, ...files });
}
