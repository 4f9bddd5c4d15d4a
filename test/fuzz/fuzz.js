import assert from "node:assert/strict";
import { createRandom, mutate } from "./mutate.js";
import { compileSubjects } from "./subjects.js";

const DECODING_CODES = ["wrong-type", "out-of-range", "malformed", "truncated", "too-deep"];

/** "value", or the error's code. Throws on any other outcome. */
function outcomeOf({ read, write, is }, input) {
  let values;
  try {
    values = read(input);
  } catch (error) {
    if (error.name !== "VariadicError" || !DECODING_CODES.includes(error.code)) throw error;
    assert(error.offset >= 0 && error.offset <= input.length, `offset ${error.offset} is outside the input`);
    return error.code;
  }
  assert(is(values), "the value is not of the declared type");
  // Whatever was read can be written and read again. Only the first pass may round, to f32.
  const again = write && read(write(values));
  if (write) assert.deepEqual(read(write(again)), again);
  return "value";
}

/** Damages valid inputs, `runs` times for each format, and counts the outcomes. */
export function fuzz({ seed, runs, randomTypes }) {
  const below = createRandom(seed);
  const all = compileSubjects(seed, randomTypes);
  const tally = {};
  for (const [format, count] of Object.entries(runs)) {
    const subjects = all.filter((subject) => subject.format === format);
    const expected = subjects.map(({ read, inputs }) => inputs.map((input) => read(input)));
    const outcomes = (tally[format] = {});
    for (let run = 0; run < count; run++) {
      const subject = subjects[run % subjects.length];
      const sample = below(subject.inputs.length);
      const input = mutate(subject.inputs[sample], below);
      try {
        const outcome = outcomeOf(subject, input);
        outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
        assert.deepEqual(
          subject.read(subject.inputs[sample]),
          expected[run % subjects.length][sample],
          "the next call went wrong",
        );
      } catch (cause) {
        const shown = typeof input === "string" ? JSON.stringify(input) : Buffer.from(input).toString("hex");
        throw new Error(`Seed ${seed}: ${subject.prefix ?? ""}${subject.type} failed on ${shown}`, { cause });
      }
    }
  }
  return tally;
}
