// npm run bench:protocols: a header of bit fields and a framed message, against binary-parser and DataView code.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { median } from "../median.js";

/** The engine does not optimise the same code alike each time. */
const PROCESSES = 7;

const node = (...args) =>
  execFileSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

node(createRequire(import.meta.url).resolve("ts-patch/bin/tspc.js"), "-p", import.meta.dirname);
const runs = Array.from({ length: PROCESSES }, () =>
  JSON.parse(node(join(import.meta.dirname, "one-run.js"))),
);

const rows = runs[0].map(({ name, ofPeer }, row) => {
  const all = (key) => runs.map((run) => run[row][key]);
  const spread = (key) =>
    `${median(all(key)).toFixed(2)} (${Math.min(...all(key)).toFixed(2)} to ${Math.max(...all(key)).toFixed(2)})`;
  const columns = { ns: Math.round(median(all("own"))), "DataView code": spread("ofHand") };
  return [name, ofPeer ? { ...columns, "binary-parser": spread("ofPeer") } : columns];
});
console.log(
  `Node ${process.version}. Our time, and its ratio to that of each other: the median and range of ${PROCESSES} processes.`,
);
console.table(Object.fromEntries(rows));
