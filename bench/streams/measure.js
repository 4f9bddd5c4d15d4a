// Each figure is a ratio of medians, from rounds that take turns in this process.
import { createRequire } from "node:module";
import { decodeMultiStream } from "@msgpack/msgpack";
import { median } from "../median.js";

const { small, entities, rawEntities, blob } = createRequire(import.meta.url)(process.argv[2]);

const MB = 1e6;
const SEGMENT = 1460;
const ROUNDS = 7;

function chunksOf(bytes, size) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
}

/** The median milliseconds of reading each stream to its end. */
async function timesOf(streams, expected) {
  const times = streams.map(() => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, open] of streams.entries()) {
      globalThis.gc();
      const start = performance.now();
      let count = 0;
      for await (const value of open()) if (value) count++;
      if (count !== expected) throw new Error(`Read ${count} packets of ${expected}`);
      if (round > 0) times[index].push(performance.now() - start);
    }
  }
  return times.map((each) => median(each));
}

function packetOf(codec, size) {
  if (codec === blob) return codec.encode(new Uint8Array(size).fill(1));
  const list = (length) =>
    Array.from({ length }, (_, id) => ({ id, name: `entity ${id % 1000}`, x: id, y: 0.5 }));
  return codec.encode(list(Math.round(size / (codec.encode(list(1000)).length / 1000))));
}

const ratio = (one, other) => `${(one / other).toFixed(2)}x`;
const large = {};
for (const [name, codec] of Object.entries({
  "objects, MessagePack": entities,
  "objects, a layout with no frame": rawEntities,
  "one blob": blob,
})) {
  const [whole, tenth] = [packetOf(codec, 40 * MB), packetOf(codec, 4 * MB)];
  const inputs = [[whole], chunksOf(whole, SEGMENT), chunksOf(tenth, SEGMENT)];
  const [inOne, inSegments, ofTenth] = await timesOf(
    inputs.map((chunks) => () => codec.decodeStream(chunks)),
    1,
  );
  large[name] = {
    "ms in one chunk": Math.round(inOne),
    "in 1,460-byte chunks": ratio(inSegments, inOne),
    "40 MB against 4 MB": ratio(inSegments, ofTenth),
  };
}
console.log("One packet of 40 MB: time");
console.table(large);

const COUNT = 200_000;
const packets = Buffer.concat(
  Array.from({ length: COUNT }, (_, id) => small.encode([7, id, id, 0.5, `player ${id % 100}`, true])),
);
const many = {};
for (const size of [SEGMENT, 65_536]) {
  const chunks = chunksOf(packets, size);
  async function* source() {
    yield* chunks;
  }
  const [ours, theirs] = await timesOf(
    [() => small.decodeStream(source()), () => decodeMultiStream(source())],
    COUNT,
  );
  many[`chunks of ${size}`] = {
    "ns a packet": Math.round((ours * 1e6) / COUNT),
    "against decodeMultiStream": ratio(theirs, ours),
  };
}
console.log(`${COUNT} small packets: speed`);
console.table(many);
