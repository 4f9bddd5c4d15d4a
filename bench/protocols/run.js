// npm run bench:protocols: a header of bit fields and a framed message, against binary-parser and DataView code.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import fc from "fast-check";
import { measure } from "../serializers/measure.js";
import * as binaryParser from "./binary-parser.js";
import * as byHand from "./by-hand.js";

const ROUNDS = 41;

const tspc = createRequire(import.meta.url).resolve("ts-patch/bin/tspc.js");
execFileSync(process.execPath, [tspc, "-p", import.meta.dirname], { stdio: "inherit" });
const ours = await import("./dist/ours.js");

const bits = (size) => fc.noBias(fc.integer({ min: 0, max: 2 ** size - 1 }));
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const word = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(..."abcdefghij $="), minLength, maxLength, size: "max" });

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
const loosely = (value) => JSON.parse(JSON.stringify(value, (key, each) => (key === "size" || key === "count" ? undefined : typeof each === "boolean" ? +each : each)));

const rows = {};
for (const [name, arbitrary] of Object.entries(VALUES)) {
  // Parsing gives flat strings and plain objects, as a program's own data has.
  const values = JSON.parse(JSON.stringify(fc.sample(arbitrary, { seed: 1, numRuns: 256 })));
  const all = Buffer.concat(values.map((value) => ours[name].write(value)));
  let at = 0;
  const packets = values.map((value) => all.subarray(at, (at += ours[name].write(value).length)));
  for (const [index, value] of values.entries()) {
    assert.deepEqual(Buffer.from(byHand[name].write(value)), packets[index]);
    for (const each of [ours, byHand, binaryParser]) assert.deepEqual(loosely(each[name].read(packets[index])), loosely(value));
  }
  for (const [direction, inputs] of Object.entries({ read: packets, write: values })) {
    const functions = [ours, byHand, binaryParser].flatMap((each) => each[name][direction] ?? []);
    const [own, hand, peer] = measure(functions.map((each) => ({ functions: [each], inputs, size: 0 })), ROUNDS);
    const ratio = (other) => Number((own / other).toFixed(2));
    rows[`${name}, ${direction}`] = {
      "ours (ns)": Number(own.toFixed(1)),
      "of DataView's time": ratio(hand),
      ...(peer && { "of binary-parser's time": ratio(peer) }),
    };
  }
}
console.log(`Node ${process.version}; the median of ${ROUNDS} rounds that take turns`);
console.table(rows);
