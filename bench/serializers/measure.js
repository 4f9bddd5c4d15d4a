import { median } from "../median.js";
import { shuffled } from "./workloads.js";

/** Short, so that most rounds escape other processes. Large packets cost most when collected, which takes longer. */
const roundMs = (size) => (size < 1000 ? 1.5 : 6);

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

function time(loop, count, clock) {
  const start = clock();
  loop(count);
  return clock() - start;
}

/** Runs a loop until it gets no faster, and returns the milliseconds of one call. */
function warmUp(loop, clock, sites = 1) {
  // Each call site has functions of its own for the engine to optimise, so many sites need more patience.
  const patience = 12 + 2.5 * sites;
  let best = Infinity;
  for (let count = 4, waited = 0; waited < patience;) {
    const taken = Math.max(time(loop, count, clock), 0.01);
    if (taken / count < best * 0.93) [best, waited] = [taken / count, 0];
    else waited += Math.min(taken, 3);
    count = Math.ceil(count * Math.min(10, 2 / taken));
  }
  return best;
}

/** A peer that takes this many times as long as another cannot be the fastest, and is timed no further. */
const HOPELESS = 2;
const FIRST_ROUNDS = 4;

/**
 * Nanoseconds per call of each task: the median of rounds that take turns, so that noise hits all alike.
 * With `calls`, a round has that many, so that all tasks ask the system for the same amount of memory.
 */
export function measure(tasks, rounds, calls, clock = () => performance.now()) {
  const duration = roundMs(tasks[0].size);
  const runs = tasks.map((task) => {
    const loop = createLoop(task);
    return { task, loop, count: Math.ceil(duration / warmUp(loop, clock, task.sites)), samples: [] };
  });
  const best = ({ samples }) => Math.min(...samples);
  const isHopeless = (run) =>
    run.task.isPeer &&
    runs.some(
      (other) =>
        other.task.isPeer &&
        other.task.operation === run.task.operation &&
        best(other) * HOPELESS < best(run),
    );
  for (let round = 0; round < rounds; round++) {
    // A new order each round, so that no task always collects the garbage of the same neighbour.
    for (const run of shuffled(round < FIRST_ROUNDS ? runs : runs.filter((run) => !isHopeless(run)))) {
      const taken = time(run.loop, calls ?? run.count, clock);
      run.samples.push((taken * 1e6) / (calls ?? run.count));
      run.count = Math.ceil(run.count * Math.min(2, duration / taken));
    }
  }
  return runs.map(({ samples }) => median(samples));
}
