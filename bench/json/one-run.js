// One run of the benchmark, in Node or in a browser.
import { measure } from "../serializers/measure.js";
import { flat, times } from "../serializers/workloads.js";
import { codecs } from "./dist/ours.js";
import { PEERS } from "./schemas.js";
import { SPELLINGS, textsOf, WORKLOADS } from "./workloads.js";

function checked(isValid, value) {
  if (!isValid(value)) throw new Error("A peer refuses a right value");
  return value;
}

function withPeers(make) {
  return Object.fromEntries(Object.entries(PEERS).map(([name, testOf]) => [name, make(testOf)]));
}

const readersOf = (type) => ({
  JSON: (text) => JSON.parse(text),
  ours: codecs[type].parse,
  ...withPeers((testOf) => {
    const isValid = testOf(type, true);
    return (text) => checked(isValid, JSON.parse(text));
  }),
});

const writersOf = (type) => ({
  JSON: (value) => JSON.stringify(value),
  ours: codecs[type].stringify,
  ...withPeers((testOf) => {
    const isValid = testOf(type, false);
    return (value) => JSON.stringify(checked(isValid, value));
  }),
});

/** Results are compared as JSON, in which our Date equals the others' text. */
function verify({ workload, operation, contestants, inputs }) {
  for (const [name, run] of Object.entries(contestants)) {
    if (inputs.some((input) => JSON.stringify(run(input)) !== JSON.stringify(contestants.JSON(input))))
      throw new Error(`${name} gives another result for ${workload.name}, ${operation}`);
  }
}

const SHORTEST_IN_PIECES = 13;

/** Text that was put together from pieces stays in pieces until it is first read, which would burden one writer. */
function flatten(value) {
  for (const [key, member] of Object.entries(value)) {
    if (typeof member === "string" && member.length >= SHORTEST_IN_PIECES) value[key] = flat(member);
    else if (member && typeof member === "object") flatten(member);
  }
  return value;
}

function contestsOf(workload) {
  const values = times(workload.count ?? 1024, () => flatten(workload.make()));
  const compact = textsOf(values, "compact");
  const size = compact.reduce((sum, { length }) => sum + length, 0) / compact.length;
  const readers = readersOf(workload.type);
  return [
    ...Object.keys(SPELLINGS)
      .map((operation) => ({ operation, contestants: readers, inputs: textsOf(values, operation) }))
      .filter(
        ({ operation, inputs }) => operation === "compact" || inputs.some((text, at) => text !== compact[at]),
      ),
    { operation: "write", contestants: writersOf(workload.type), inputs: values },
  ].map((contest) => ({ ...contest, workload, size }));
}

/** For each workload and operation, the nanoseconds that each contestant takes. */
export function runOnce({ only, rounds }, clock) {
  const contests = WORKLOADS.flatMap(contestsOf).filter(({ workload, operation }) =>
    new RegExp(only).test(`${workload.name}, ${operation}`),
  );
  // All the checks run before any timing, so shared code is optimised for mixed input, as in a real program.
  contests.forEach(verify);
  return contests.map(({ workload: { name, isLarge }, operation, contestants, inputs, size }) => {
    const tasks = Object.values(contestants).map((run) => ({ functions: [run], inputs, size }));
    // A reader that has met unexpected text pauses its fast path, for fewer texts than this.
    for (let count = 0; count < 64; count++) contestants.ours(inputs[count % inputs.length]);
    const taken = measure(tasks, Number(rounds), undefined, clock);
    const ns = Object.fromEntries(Object.keys(contestants).map((contestant, at) => [contestant, taken[at]]));
    return { name, isLarge, operation, size, ns };
  });
}
