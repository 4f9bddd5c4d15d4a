// npm run bench:json -- [options]: checked reading and writing against the engine's JSON, Zod and TypeBox.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { median } from "../median.js";
import { runInChromium } from "../serializers/in-chromium.js";

const { values: options } = parseArgs({
  options: {
    only: { type: "string", default: "" },
    runs: { type: "string", default: "1" },
    rounds: { type: "string", default: "31" },
    node: { type: "string", default: process.execPath },
    chromium: { type: "string" },
  },
});

const CONTESTANTS = ["ours", "TypeBox", "Zod"];
const CHROMIUM_ENTRY = `
import { runOnce } from ${JSON.stringify(join(import.meta.dirname, "one-run.js"))};
globalThis.run = runOnce;`;

const output = (program, ...args) =>
  execFileSync(program, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

function runInNode() {
  const script = join(import.meta.dirname, "in-node.js");
  // With helper threads, one contestant's CPU time would include the compiling and collecting for another.
  const printed = output(options.node, "--single-threaded", script, JSON.stringify(options));
  return {
    host: `Node ${output(options.node, "--version").trim().slice(1)}`,
    workloads: JSON.parse(printed),
  };
}

const tspc = createRequire(import.meta.url).resolve("ts-patch/bin/tspc.js");
execFileSync(process.execPath, [tspc, "-p", import.meta.dirname], { stdio: "inherit" });

// The engine does not optimise the same code alike in each process.
const runs = [];
while (runs.length < Number(options.runs))
  runs.push(options.chromium ? await runInChromium(options.chromium, CHROMIUM_ENTRY, options) : runInNode());

const rows = runs[0].workloads.map((row, index) => {
  const overRuns = (figureOf) => median(runs.map(({ workloads }) => figureOf(workloads[index].ns)));
  const speeds = CONTESTANTS.map((name) => [name, overRuns((ns) => ns.JSON / ns[name])]);
  return { ...row, ns: overRuns((ns) => ns.JSON), speeds: Object.fromEntries(speeds) };
});

const geometricMean = (figures) =>
  Math.exp(figures.reduce((sum, figure) => sum + Math.log(figure), 0) / figures.length);
const columnsOf = (figureOf) =>
  Object.fromEntries(CONTESTANTS.map((name) => [name, Number(figureOf(name).toFixed(2))]));

console.log(
  `${runs[0].host}. Speed as a multiple of unchecked JSON's: the median of ${runs.length} processes.`,
);
for (const operation of new Set(rows.map((row) => row.operation))) {
  const own = rows.filter((row) => row.operation === operation);
  const table = own.map(({ name, size, ns, speeds }) => [
    name,
    {
      characters: Math.round(size),
      "JSON, ns": Math.round(ns),
      ...columnsOf((contestant) => speeds[contestant]),
    },
  ]);
  const usual = own.filter(({ isLarge }) => !isLarge);
  const mean = columnsOf((contestant) => geometricMean(usual.map(({ speeds }) => speeds[contestant])));
  console.log(operation === "write" ? "\nWriting" : `\nReading: ${operation}`);
  console.table({ ...Object.fromEntries(table), "geometric mean, but for the large one": mean });
}
