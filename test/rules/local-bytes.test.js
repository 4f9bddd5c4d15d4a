import { expect, test } from "vitest";
import { lintAll } from "./lint.js";

const WORLD = `import * as crypto from "node:crypto"; import * as fs from "node:fs"; import * as zlib from "node:zlib"; import * as v8 from "node:v8";
  import type { ServerResponse } from "node:http"; import type { Socket } from "node:net"; import { decode, encode } from "@msgpack/msgpack";
  declare const res: ServerResponse, socket: Socket, key: string;`;
const JSON_BYTES = "Buffer.from(JSON.stringify(a))";
const PARTS = "Buffer.concat(a.map((x) => Buffer.from(String(x))))";

const cases = [
  [`fetch("/", { method: "POST", body: ${JSON_BYTES} });`, 0],
  [`const b = ${JSON_BYTES}; res.setHeader("content-length", b.length); res.end(b);`, 0],
  [`crypto.createHash("md5").update(${PARTS});`, 0],
  [`return crypto.sign(null, ${JSON_BYTES}, key);`, 0],
  [`fs.writeFileSync("a", zlib.gzipSync(${JSON_BYTES}));`, 0],
  ["return v8.deserialize(v8.serialize(a));", 0],
  ["return decode(encode(a));", 0],
  ['fetch("/", { method: "POST", body: Buffer.from(encode(a)) });', 1],
  [`new Request("/", { body: ${JSON_BYTES} });`, 1],
  [`socket.write(${PARTS});`, 1],
  [`socket.write(zlib.gzipSync(${JSON_BYTES}));`, 1],
  [`const b = ${JSON_BYTES}; crypto.sign(null, b, key); return { body: b };`, 1],
].map(([body, count]) => [`export function f(...a: any[]) { ${body} }`, count]);

const reportsOf = lintAll(
  "no-untyped-packet-builder",
  WORLD,
  cases.map(([source]) => source),
  { options: { sinks: ["Request"] } },
);
test.each(cases)("%s", (source, count) => expect(reportsOf(source)).toHaveLength(count));
