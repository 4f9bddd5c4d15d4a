// One process of the benchmark. Takes the workload pattern and the number of rounds, and prints JSON.
import { OURS, tasksOf } from "./contestants.js";
import { allocationOf, measure } from "./measure.js";
import { loadOurs } from "./ours.js";
import { WORKLOADS } from "./workloads.js";

const [only, rounds] = process.argv.slice(2);
const ours = await loadOurs();

// All the checks run before any timing, so shared code is optimised for mixed input, as in a real program.
const chosen = WORKLOADS.flatMap((workload, index) =>
  new RegExp(only).test(workload.name) ? { name: workload.name, tasks: tasksOf(workload, ours[index]) } : [],
);
const workloads = chosen.map(({ name, tasks }) => {
  const times = measure(tasks, Number(rounds));
  return {
    name,
    results: tasks.map(({ contestant, operation, size }, index) => ({
      contestant,
      operation,
      size,
      ns: times[index],
    })),
  };
});
const packInto = chosen
  .flatMap(({ tasks }) => tasks)
  .find(({ contestant, operation }) => contestant === OURS && operation === "encodeInto");

console.log(JSON.stringify({ workloads, allocated: packInto && allocationOf(packInto) }));
