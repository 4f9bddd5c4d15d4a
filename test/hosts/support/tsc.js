import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { createPackedProject } from "../../support/packed.js";
import { TRANSFORMER } from "../../support/project.js";
import { APP, CONSOLE } from "./app.js";
import { COMPILER } from "./packages.js";

export const TSPC = "tspc --pretty false";

export function tsconfigWith(options = {}, rest = {}) {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    lib: ["es2022"],
    types: [],
    skipLibCheck: true,
    rootDir: "src",
    outDir: "dist",
    plugins: [TRANSFORMER],
    ...options,
  };
  return { compilerOptions, include: ["src"], ...rest };
}

export function createApp(options, files = {}) {
  return createPackedProject(
    { ...APP, ...CONSOLE, "tsconfig.json": tsconfigWith(options), ...files },
    COMPILER,
  );
}

function describeOutput(directory, describe) {
  const names = readdirSync(directory, { recursive: true }).filter((name) => name.endsWith(".js"));
  return Object.fromEntries(names.map((name) => [name, describe(join(directory, name))]));
}

export function emittedTexts(directory) {
  return describeOutput(directory, (path) => readFileSync(path, "utf8"));
}

/** The names of the JavaScript files in `directory` that `action` writes. */
export async function writtenDuring(directory, action) {
  const times = () => describeOutput(directory, (path) => statSync(path).mtimeMs);
  const before = times();
  await action();
  return Object.entries(times()).flatMap(([name, time]) => (time === before[name] ? [] : [name]));
}
