// npm run bench:scaling: time and memory of packets of 1, 10 and 100 MB, each in a process of its own.
import { execFileSync } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import { median } from "../median.js";
import { buildOurs, loadOurs } from "./ours.js";
import { ENTITY, makeMessage, WORKLOADS } from "./workloads.js";

const MB = 1e6;
const pool = Array.from({ length: 1000 }, () => makeMessage(ENTITY));

// The workload whose type is used, and a value that packs to about `size` bytes.
const KINDS = {
  objects: [
    "100 objects",
    (size) => Array.from({ length: size / 62.6 }, (_, index) => pool[index % pool.length]),
  ],
  floats: ["10,000 floats", (size) => new Array(Math.floor(size / 9)).fill(0.5)],
  text: ["non-ASCII text, 10", (size) => Buffer.alloc(size, "aé漢😀").toString()],
  bytes: ["64 KB blob", (size) => Buffer.alloc(size, 1)],
};

async function heldMemory() {
  for (let round = 0; round < 3; round++) {
    globalThis.gc();
    await setTimeout(20);
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function timed(action) {
  const start = performance.now();
  return [action(), performance.now() - start];
}

async function measureOne(kind, size) {
  const [workload, make] = KINDS[kind];
  const [codec] = (await loadOurs())[WORKLOADS.findIndex(({ name }) => name === workload)];
  const roundTrip = (value) => {
    const [packet, encode] = timed(() => codec.pack({ value }));
    const [[decoded], decode] = timed(() => codec.unpack(packet));
    if (decoded.length !== value.length) throw new Error("The round trip changed the value.");
    return [encode, decode];
  };
  for (let round = 0; round < 200; round++) roundTrip(make(10_000));
  const value = make(size);
  const before = await heldMemory();
  const residentBefore = process.memoryUsage().rss;
  const times = roundTrip(value);
  const peak = process.resourceUsage().maxRSS * 1024 - residentBefore;
  const left = (await heldMemory()) - before;
  // Using the value here keeps it alive, so that freeing it cannot hide a leak.
  return value.length > 0 && [...times, peak / MB, left / MB];
}

const [kind, size] = process.argv.slice(2);
if (kind) {
  console.log(JSON.stringify(await measureOne(kind, Number(size))));
} else {
  buildOurs("module");
  console.log(
    "| Packet | MB | Encode, ms | Decode, ms | Peak growth, MB | Held afterwards, MB |\n| --- | --- | --- | --- | --- | --- |",
  );
  for (const name of Object.keys(KINDS)) {
    for (const megabytes of [1, 10, 100]) {
      const runs = [0, 1, 2].map(() =>
        JSON.parse(
          execFileSync(process.execPath, ["--expose-gc", import.meta.filename, name, megabytes * MB]),
        ),
      );
      const medians = runs[0].map((_, column) => median(runs.map((run) => run[column])));
      console.log(
        `| ${name} | ${megabytes} | ${medians.map((figure) => Math.max(figure, 0).toFixed(1)).join(" | ")} |`,
      );
    }
  }
}
