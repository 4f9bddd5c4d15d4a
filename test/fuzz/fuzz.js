import assert from "node:assert/strict";
import { compileSubjects } from "./subjects.js";

const DECODING_CODES = ["wrong-type", "out-of-range", "malformed", "truncated", "too-deep"];
const TELLING_BYTES = [
  0x00, 0x01, 0x7f, 0x80, 0x81, 0x8f, 0x91, 0x9f, 0xbf, 0xc0, 0xc1, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcf, 0xd3,
  0xd7, 0xdb, 0xdd, 0xdf, 0xed, 0xf4, 0xff,
];
const TELLING_CHARACTERS = [...'",,; \t\r\n.-+eE0199TZ:é\0\ufeff\ufffd', "\ud800"];

function createRandom(seed) {
  let state = seed >>> 0;
  return (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
}

function mutate(input, below) {
  const isText = typeof input === "string";
  const items = [...input];
  const telling = isText ? TELLING_CHARACTERS : TELLING_BYTES;
  const newItem = () => (isText || below(2) ? telling[below(telling.length)] : below(256));
  const edits = [
    (at) => items.splice(at, 1, newItem()),
    (at) => items.splice(at, 0, newItem()),
    (at) => items.splice(at, 1 + below(4)),
    (at) => items.splice(at, 0, ...items.slice(below(items.length)).slice(0, 1 + below(16))),
    (at) => items.splice(at, 4, ...new Array(below(50) ? 4 : 600).fill(newItem())),
    (at) => (isText ? items.splice(at, 1, String(below(10))) : (items[at] ^= 1 << below(8))),
    (at) => items.splice(at),
  ];
  for (let count = 1 + below(2) * below(4); count > 0; count--)
    edits[below(edits.length)](below(items.length));
  // As a view into other bytes, which a decoder must not reach.
  return isText ? items.join("") : Uint8Array.from([0x91, ...items, 0x80, 0x80]).subarray(1, -2);
}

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
