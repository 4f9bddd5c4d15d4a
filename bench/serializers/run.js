// npm run bench -- [--only <pattern>] [--runs <n>] [--rounds <n>] [--commonjs] [--chart <file.svg>]
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { chartOf } from "./chart.js";
import { buildOurs } from "./ours.js";
import { leadTable, targetTable, workloadTable } from "./report.js";

const { values: options } = parseArgs({
  options: {
    only: { type: "string", default: "" },
    runs: { type: "string", default: "1" },
    rounds: { type: "string", default: "11" },
    commonjs: { type: "boolean" },
    chart: { type: "string" },
  },
});

buildOurs(options.commonjs ? "commonjs" : "module");
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);

// Where the engine places arrays, and whether freed memory goes back to the system, differs by process.
const runs = Array.from({ length: Number(options.runs) }, (_, index) => {
  console.error(`Run ${index + 1} of ${options.runs}`);
  const command = ["--expose-gc", join(import.meta.dirname, "one-run.js"), options.only, options.rounds];
  return JSON.parse(execFileSync(process.execPath, command, { stdio: ["ignore", "pipe", "inherit"] }));
});

/** For each workload, its results in each run. */
const series = runs[0].workloads.map((_, index) => runs.map(({ workloads }) => workloads[index]));

for (const repeats of series) console.log(`${workloadTable(repeats)}\n`);
console.log(`${leadTable(series)}\n`);
if (!options.only) console.log(targetTable(runs));
if (options.chart) {
  const title = `Speed against the fastest of five serializers, Node ${parseInt(process.versions.node)}`;
  writeFileSync(options.chart, chartOf(series, title));
}
