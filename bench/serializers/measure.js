import { median } from "../median.js";
import { shuffled } from "./workloads.js";

/** Large packets cost most when they are collected, so a round must last long enough to collect its own. */
const roundMs = (size) => (size < 1000 ? 12 : 50);

/** The latest results stay reachable, so the engine cannot skip making them. */
const kept = new Array(64);

let loops = 0;

/** Each task gets a loop compiled for it alone: in a shared one, the first would be inlined and the others not. */
function createLoop({ functions, inputs, target }) {
  const callee = functions.length === 1 ? "only" : `functions[at % ${functions.length}]`;
  const source = `// ${loops++}
    const only = functions[0];
    let next = 0;
    return (count) => {
      let at = next;
      for (let index = 0; index < count; index++) {
        kept[index & 63] = ${callee}(inputs[at]${target ? ", target" : ""});
        if (++at === inputs.length) at = 0;
      }
      next = at;
    };`;
  return new Function("functions", "inputs", "target", "kept", source)(functions, inputs, target, kept);
}

function time(loop, count) {
  const start = performance.now();
  loop(count);
  return performance.now() - start;
}

/** Nanoseconds per call of each task: the median of rounds that take turns, so that noise hits all alike. */
export function measure(tasks, rounds) {
  const duration = roundMs(tasks[0].size);
  const runs = tasks.map((task) => {
    const loop = createLoop(task);
    let count = 8;
    // Each call site has functions of its own for the engine to optimise, so many sites take longer to warm up.
    const warmUpRounds = 8 + 2 * task.functions.length;
    for (let step = 0; step < warmUpRounds; step++)
      count = Math.ceil(count * Math.min(10, duration / time(loop, count)));
    return { loop, count, samples: [] };
  });
  for (let round = 0; round < rounds; round++) {
    // A new order each round, so that no task always collects the garbage of the same neighbour.
    for (const run of shuffled(runs)) run.samples.push((time(run.loop, run.count) * 1e6) / run.count);
  }
  return runs.map(({ samples }) => median(samples));
}

/** Bytes of heap that one call leaves behind, once the code is optimised. Needs --expose-gc. */
export function allocationOf(task) {
  const loop = createLoop(task);
  for (let step = 0; step < 100; step++) loop(20_000);
  // Few enough calls that even 100 bytes each would not fill the young generation and start a collection.
  const count = 10_000;
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  loop(count);
  return (process.memoryUsage().heapUsed - before) / count;
}
