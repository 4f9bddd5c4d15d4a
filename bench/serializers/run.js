// npm run bench -- [--only <pattern>] [--rounds <n>] [--commonjs] [--chart <file.svg>]
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { chartOf } from "./chart.js";
import { OURS, tasksOf } from "./contestants.js";
import { allocationOf, measure } from "./measure.js";
import { buildOurs } from "./ours.js";
import { leadTable, targetTable, workloadTable } from "./report.js";
import { WORKLOADS } from "./workloads.js";

const { values: options } = parseArgs({
  options: {
    only: { type: "string" },
    rounds: { type: "string", default: "31" },
    commonjs: { type: "boolean" },
    chart: { type: "string" },
  },
});

const ours = await buildOurs(options.commonjs ? "commonjs" : "module");
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);

// All the checks run before any timing, so shared code is optimised for mixed input, as in a real program.
const chosen = WORKLOADS.flatMap((workload, index) =>
  new RegExp(options.only ?? "").test(workload.name)
    ? { name: workload.name, tasks: tasksOf(workload, ours[index]) }
    : [],
);
const measured = chosen.map(({ name, tasks }) => {
  const times = measure(tasks, Number(options.rounds));
  const workload = { name, results: tasks.map((task, index) => ({ ...task, ns: times[index] })) };
  console.log(`${workloadTable(workload)}\n`);
  return workload;
});

console.log(`${leadTable(measured)}\n`);
if (!options.only) {
  const packInto = chosen[0].tasks.find(
    ({ contestant, operation }) => contestant === OURS && operation === "encodeInto",
  );
  console.log(targetTable(measured, allocationOf(packInto)));
}
if (options.chart)
  writeFileSync(
    options.chart,
    chartOf(
      measured,
      `Speed against the fastest of five serializers, Node ${parseInt(process.versions.node)}`,
    ),
  );
