// Builds generated programs with tspc and with the esbuild plugin, runs them, and names each one's outcome.
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { decode } from "@msgpack/msgpack";
import { build } from "esbuild";
import { hex } from "../support/bytes.js";
import { createProject, tsconfig, tspc } from "../support/project.js";
import { WORLD, WORLD_IMPORT } from "./world.js";

const require = createRequire(import.meta.url);

/** Exports `body0`, `body1` and so on, one to a line from line 2. */
export function mainOf(bodies) {
  return [
    WORLD_IMPORT,
    ...bodies.map((body, index) => `export async function body${index}() { ${body} }`),
  ].join("\n");
}

/** The error code of each body that a report blames, by the body's index. */
function errorsIn(report) {
  const errors = [...report.matchAll(/main\.ts\((\d+),\d+\): error TS(\d+)/g)];
  return new Map(errors.reverse().map(([, line, code]) => [line - 2, Number(code)]));
}

async function withTspc(directory) {
  const errors = errorsIn(tspc(directory).stdout);
  return { errors, main: require(join(directory, "out/main.js")) };
}

/** A bundler stops at a build error, so the bodies that it refuses are left out of a second build. */
async function withEsbuild(directory, bodies) {
  const outfile = join(directory, "bundle.cjs");
  const bundle = () =>
    build({
      absWorkingDir: directory,
      entryPoints: ["main.ts"],
      outfile,
      bundle: true,
      platform: "node",
      logLevel: "silent",
      plugins: [require("typed-variadics/esbuild")()],
    });
  const errors = await bundle().then(
    () => new Map(),
    (failure) => errorsIn(failure.errors.map(({ text }) => text).join("\n")),
  );
  if (errors.size > 0) {
    writeFileSync(
      join(directory, "main.ts"),
      mainOf(bodies.map((body, index) => (errors.has(index) ? "" : body))),
    );
    await bundle();
  }
  return { errors, main: require(outfile) };
}

async function outcomeOf({ format, values, isDeclared }, { errors, main }, index) {
  const [original, refactored] = [2 * index, 2 * index + 1];
  if (errors.has(original)) return "WRONG: the original is refused";
  if (errors.has(refactored)) {
    const code = errors.get(refactored);
    if (code < 90000) return `WRONG: TS${code}`;
    return format === "raw" ? "build error" : `WRONG: TS${code} in MessagePack`;
  }
  try {
    const [before, after] = [await main[`body${original}`](), await main[`body${refactored}`]()];
    const expected = new Function(`return ${values}`)();
    if (format === "msgpack" && !isDeepStrictEqual(decode(after, { useBigInt64: true }), expected))
      return "WRONG: other values";
    if (hex(before) === hex(after)) return "same bytes";
    // MessagePack may merge widths that a call infers, since that loses nothing.
    return format === "msgpack" && !isDeclared ? "same values" : "WRONG: other bytes";
  } catch (error) {
    return `WRONG: throws ${error.code ?? error.name}`;
  }
}

/** One row for each program and host. */
export async function outcomesOf(programs) {
  const bodies = programs.flatMap(({ original, refactored }) => [original, refactored]);
  const directory = createProject({
    "tsconfig.json": tsconfig(),
    "world.ts": WORLD,
    "main.ts": mainOf(bodies),
  });
  const rows = [];
  for (const [host, buildWith] of Object.entries({ tspc: withTspc, esbuild: withEsbuild })) {
    const built = await buildWith(directory, bodies);
    for (const [index, program] of programs.entries())
      rows.push({ ...program, host, outcome: await outcomeOf(program, built, index) });
  }
  rmSync(directory, { recursive: true });
  return rows;
}

export function addToTally(tally, rows) {
  for (const { host, format, outcome } of rows) {
    const counts = (tally[`${host}, ${format}`] ??= {});
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  }
  return tally;
}

export const isWrong = ({ outcome }) => outcome.startsWith("WRONG");
