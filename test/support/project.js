import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** Inside the repository, so that projects there find its node_modules. */
export const SCRATCH = join(ROOT, ".scratch", "projects");

export const TRANSFORMER = { transform: "typed-variadics/transformer", transformProgram: true };

export const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  lib: ["es2023"],
  module: "nodenext",
  types: ["node"],
  skipLibCheck: true,
  rootDir: ".",
  outDir: "out",
};

/** Writes a project to a new folder. A value that is no string is written as JSON. */
export function createProject(files) {
  mkdirSync(SCRATCH, { recursive: true });
  const directory = mkdtempSync(join(SCRATCH, "project-"));
  for (const [name, content] of Object.entries({ "package.json": { type: "commonjs" }, ...files })) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), typeof content === "string" ? content : JSON.stringify(content));
  }
  return directory;
}

export function tsconfig(compilerOptions = {}) {
  return { compilerOptions: { ...COMPILER_OPTIONS, plugins: [TRANSFORMER], ...compilerOptions } };
}

export function node(directory, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: directory, encoding: "utf8" });
  return { status, stdout, stderr };
}

export function tspc(directory, ...args) {
  return node(directory, join(ROOT, "node_modules/ts-patch/bin/tspc.js"), "--pretty", "false", ...args);
}

export function command(directory, ...args) {
  return node(directory, join(ROOT, "dist/cjs/command.js"), ...args);
}

export function tsc(directory, ...args) {
  return node(directory, join(ROOT, "node_modules/typescript/bin/tsc"), "--pretty", "false", ...args);
}
