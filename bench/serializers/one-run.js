// One run of the benchmark, in Node or in a browser.
import { tasksOf } from "./contestants.js";
import { measure } from "./measure.js";
import { WORKLOADS } from "./workloads.js";

export function runOnce(ours, rivals, { only, rounds }) {
  // All the checks run before any timing, so shared code is optimised for mixed input, as in a real program.
  const chosen = WORKLOADS.flatMap((workload, index) =>
    new RegExp(only).test(workload.name) ? { workload, tasks: tasksOf(workload, ours[index], rivals) } : [],
  );
  return chosen.map(({ workload: { name, batch, calls }, tasks }) => {
    const times = measure(tasks, Number(rounds), calls);
    const results = tasks.map(({ contestant, isPeer, operation, size }, index) => ({
      contestant,
      isPeer,
      operation,
      size,
      ns: times[index],
    }));
    return { name, batch, results };
  });
}
