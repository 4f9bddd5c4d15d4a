// Full tspc builds with this transformer and with one that does nothing, and `typed-variadics build`, in turns.
//   npm run bench:build -- --files 1000 --rounds 9
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { median } from "../median.js";
import { CALLS_PER_FILE, writeProject } from "./project.js";

const require = createRequire(import.meta.url);
const { values: options } = parseArgs({
  options: { files: { type: "string", default: "500,1000,2000" }, rounds: { type: "string", default: "5" } },
});
const sizes = options.files.split(",").map(Number);
const rounds = Number(options.rounds);
if (![...sizes, rounds].every((count) => Number.isInteger(count) && count > 0)) {
  throw new Error("--files takes counts such as 500,1000, and --rounds takes one count");
}

function build(directory, name) {
  rmSync(join(directory, `out-${name}`), { recursive: true, force: true });
  const preload = ["--import", new URL("report-cpu.js", import.meta.url).href];
  const [script, ...args] =
    name === "command"
      ? [fileURLToPath(new URL("../../dist/cjs/command.js", import.meta.url)), "build"]
      : [require.resolve("ts-patch/bin/tspc.js")];
  const start = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    [...preload, script, ...args, "-p", `tsconfig.${name}.json`],
    { cwd: directory, encoding: "utf8", stdio: ["ignore", "pipe", "pipe", "pipe"] },
  );
  if (status !== 0) throw new Error(`The build failed:\n${output[1]}${output[2]}`);
  return { cpu: Number(output[3]), clock: performance.now() - start };
}

async function checkOutput(directory, name) {
  const { move } = await import(pathToFileURL(join(directory, `out-${name}/entity0.js`)));
  if (move(1, 2, 3).join() !== "1,2,3") throw new Error("The measured build gave wrong bytes");
}

async function measure(files) {
  const directory = fileURLToPath(new URL(`../../.scratch/bench-build/${files}`, import.meta.url));
  writeProject(directory, files);
  // The first run of tspc patches the compiler and caches it.
  for (const name of ["ours", "command"]) {
    build(directory, name);
    await checkOutput(directory, name);
  }
  const pairs = Array.from({ length: rounds }, (_, round) => {
    const order = round % 2 ? ["command", "ours", "nothing"] : ["nothing", "ours", "command"];
    return Object.fromEntries(order.map((name) => [name, build(directory, name)]));
  });
  const ratios = (kind) => pairs.map(({ ours, nothing }) => ours[kind] / nothing[kind]);
  const added = median(pairs.map(({ ours, nothing }) => ours.cpu - nothing.cpu));
  return {
    files,
    calls: files * CALLS_PER_FILE,
    "nothing, CPU ms": Math.round(median(pairs.map((pair) => pair.nothing.cpu))),
    "ours, CPU ms": Math.round(median(pairs.map((pair) => pair.ours.cpu))),
    "CPU ratio": median(ratios("cpu")).toFixed(2),
    range: [Math.min, Math.max].map((pick) => pick(...ratios("cpu")).toFixed(2)).join(" to "),
    "clock ratio": median(ratios("clock")).toFixed(2),
    "command to tspc, CPU": median(pairs.map(({ command, ours }) => command.cpu / ours.cpu)).toFixed(2),
    "command to tspc, clock": median(pairs.map(({ command, ours }) => command.clock / ours.clock)).toFixed(2),
    "added µs per call": Math.round((added * 1000) / (files * CALLS_PER_FILE)),
  };
}

const rows = [];
for (const files of sizes) rows.push(await measure(files));
console.log(
  `Node ${process.version}, TypeScript ${require("typescript/package.json").version}, ` +
    `${availableParallelism()} cores of ${cpus()[0].model}, medians of ${rounds} rounds`,
);
console.table(rows);
