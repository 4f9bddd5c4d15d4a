// npm run bench -- [options]: docs/performance.md lists them.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { chartOf } from "./chart.js";
import { runInChromium } from "./in-chromium.js";
import { buildOurs, OURS_FILE } from "./ours.js";
import { leadTable, summaryTable, workloadTable } from "./report.js";

const { values: options } = parseArgs({
  options: {
    only: { type: "string", default: "" },
    runs: { type: "string", default: "1" },
    rounds: { type: "string", default: "19" },
    node: { type: "string", default: process.execPath },
    chromium: { type: "string" },
    commonjs: { type: "boolean" },
    chart: { type: "string" },
  },
});

/**
 * glibc otherwise hands freed memory back to the system now and then. Whichever contestant comes next pays for the
 * page faults, which cost twenty times as much as copying a blob.
 */
const env = {
  ...process.env,
  MALLOC_TRIM_THRESHOLD_: String(2 ** 31),
  MALLOC_MMAP_THRESHOLD_: String(2 ** 25),
};

const CHROMIUM_ENTRY = `
import { codecs } from ${JSON.stringify(OURS_FILE)};
import { runOnce } from "./one-run.js";
import { PEERS } from "./peers.js";
globalThis.run = (options) => runOnce(codecs, { peers: PEERS }, options);`;

function runInNode() {
  const output = (...args) => execFileSync(options.node, args, { env, stdio: ["ignore", "pipe", "inherit"] });
  const workloads = JSON.parse(output(join(import.meta.dirname, "in-node.js"), JSON.stringify(options)));
  return { host: `Node ${output("--version").toString().trim().slice(1)}`, workloads };
}

buildOurs(options.commonjs ? "commonjs" : "module");

// Where the engine places arrays, and whether freed memory goes back to the system, differs by process.
const runs = [];
while (runs.length < Number(options.runs)) {
  console.error(`Run ${runs.length + 1} of ${options.runs}`);
  runs.push(options.chromium ? await runInChromium(options.chromium, CHROMIUM_ENTRY, options) : runInNode());
}
const [{ host }] = runs;
console.log(`${host}, ${cpus().length} cores of ${cpus()[0].model}\n`);

/** For each workload, its results in each run. */
const series = runs[0].workloads.map((_, index) => runs.map(({ workloads }) => workloads[index]));

for (const repeats of series) console.log(`${workloadTable(repeats)}\n`);
console.log(`${leadTable(series)}\n\n${summaryTable(runs.map(({ workloads }) => workloads))}`);
if (options.chart) writeFileSync(options.chart, chartOf(series, `Speed against the fastest peer, ${host}`));
