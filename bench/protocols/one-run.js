// Checks that all agree on the bytes and the values, then measures them in one process.
import assert from "node:assert/strict";
import fc from "fast-check";
import { measure } from "../serializers/measure.js";
import * as binaryParser from "./binary-parser.js";
import * as byHand from "./by-hand.js";
import * as ours from "./dist/ours.js";

const ROUNDS = 15;

const bits = (size) => fc.noBias(fc.integer({ min: 0, max: 2 ** size - 1 }));
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const word = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(..."abcdefghij $="), minLength, maxLength, size: "max" });

const VALUES = {
  header: record({
    version: bits(4),
    words: bits(4),
    service: bits(6),
    congestion: bits(2),
    length: bits(16),
    id: bits(16),
    reserved: fc.boolean(),
    keepWhole: fc.boolean(),
    hasMore: fc.boolean(),
    fragment: bits(13),
    hops: bits(8),
    protocol: bits(8),
    checksum: bits(16),
    source: bits(32),
    destination: bits(32),
  }),
  message: record({
    type: fc.constant(0x50),
    body: record({ statement: word(0, 8), query: word(20, 60), types: fc.array(bits(12), { maxLength: 6 }) }),
  }),
};

/** Flags as numbers, as binary-parser has them. */
const loosely = (value) =>
  JSON.parse(
    JSON.stringify(value, (key, each) =>
      key === "size" || key === "count" ? undefined : typeof each === "boolean" ? +each : each,
    ),
  );

const rows = [];
for (const [name, arbitrary] of Object.entries(VALUES)) {
  // Parsing gives flat strings and plain objects, as a program's own data has.
  const values = JSON.parse(JSON.stringify(fc.sample(arbitrary, { seed: 1, numRuns: 256 })));
  const all = Buffer.concat(values.map((value) => ours[name].write(value)));
  let at = 0;
  const packets = values.map((value) => all.subarray(at, (at += ours[name].write(value).length)));
  for (const [index, value] of values.entries()) {
    assert.deepEqual(Buffer.from(byHand[name].write(value)), packets[index]);
    for (const each of [ours, byHand, binaryParser])
      assert.deepEqual(loosely(each[name].read(packets[index])), loosely(value));
  }
  for (const [direction, inputs] of Object.entries({ read: packets, write: values })) {
    const functions = [ours, byHand, binaryParser].flatMap((each) => each[name][direction] ?? []);
    const [own, hand, peer] = measure(
      functions.map((each) => ({ functions: [each], inputs, size: 0 })),
      ROUNDS,
    );
    rows.push({ name: `${name}, ${direction}`, own, ofHand: own / hand, ofPeer: own / peer });
  }
}
console.log(JSON.stringify(rows));
