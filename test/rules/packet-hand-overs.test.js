import { expect, test } from "vitest";
import { IMPORTS, run } from "../support/compile.js";
import { lint } from "./lint.js";
import { markedCasesOf } from "./marked.js";

const RULE = "no-packet-buffer";
const cases = markedCasesOf(
  RULE,
  `${IMPORTS} import * as threads from "node:worker_threads"; import * as web from "node:stream/web";
  declare const p: Packet, worker: Worker, store: IDBObjectStore, flag: boolean;`,
);

cases("a packet that is cloned", "cloned", [
  'worker.postMessage(«pack("hi")»); postMessage(«p»); structuredClone(«p.subarray(1)»);',
  "threads.parentPort?.postMessage(«p»); new BroadcastChannel('a').postMessage(flag ? «p» : null);",
  "worker.postMessage({ id: 1, «p», all: [«pack(1)»] });",
  "declare const queue: Packet[], message: { body?: { packet: Packet } }; postMessage(«queue»); postMessage(«message»);",
  "const plain: Uint8Array = pack(1); postMessage(«plain»);",
  "function post(bytes: Uint8Array) { worker.postMessage(«bytes»); } post(p);",
  "new threads.Worker('a', { workerData: «p» }); store.put(«p»); history.pushState(«p», '');",
  "postMessage(Buffer.from(«p.buffer», p.byteOffset, p.length)); postMessage({ buf: «p.buffer», off: p.byteOffset, len: p.length });",
  "const view = new DataView(«p.buffer», p.byteOffset, p.length); postMessage({ view });",
  "const { «buffer», byteOffset, length } = p; postMessage({ buffer, byteOffset, length });",
  "postMessage(p.buffer.slice(p.byteOffset, p.byteOffset + p.length)); postMessage(Buffer.from(Buffer.from(p.buffer, p.byteOffset, p.length)));",
  "postMessage(p.slice()); postMessage({ size: p.length }); postMessage([...p]); postMessage(Buffer.from(p));",
  "const link = { postMessage(bytes: Uint8Array) {} }; link.postMessage(p); new Set<Packet>().add(p);",
]);

cases("a packet that is transferred", "transferred", [
  'new ReadableStream({ type: "bytes", pull(controller) { controller.enqueue(«pack(1)»); } });',
  'new web.ReadableStream({ type: "bytes", start: (controller: any) => controller.enqueue(«p») });',
  "const put = (controller: ReadableByteStreamController) => controller.enqueue(«p»);",
  "const read = (reader: ReadableStreamBYOBReader) => reader.read(«p»);",
  "new ReadableStream({ pull(controller) { controller.enqueue(p); } });",
]);

cases("a packet in a transfer list", "copyOnce", [
  "worker.postMessage({ buf: «p.buffer», off: p.byteOffset, len: p.length }, [«p.buffer»]);",
  "const transfer = [«p.buffer»]; structuredClone(«p», { transfer });",
  "const copy = p.slice(); worker.postMessage(copy, [copy.buffer]);",
]);

test("no separate copies are suggested for a message and its transfer list", () => {
  const reports = lint(RULE, "declare const w: Worker, p: Packet; w.postMessage(p, [p.buffer]);");
  expect(reports).toMatchObject([{ suggestions: [] }, { suggestions: [] }]);
});

test("the suggestion keeps null", () => {
  const source =
    "const clone = (p: Packet | null) => structuredClone({ p }).p; export const all = [clone(null), clone(pack(1))?.buffer.byteLength];";
  const { suggestions } = lint(RULE, source).find(({ id }) => id === "cloned");
  expect(run({ "main.ts": suggestions[0].output }).all).toEqual([null, 2]);
});

test.each([
  ['structuredClone(pack("hi"))', ""],
  ["structuredClone({ packet })", ".packet"],
  ["structuredClone(list)", "[0]"],
])("the suggestion for %s leaves the slab behind", (clone, part) => {
  const source = `const packet = pack("hi"), list = [packet]; export const size = ${clone}${part}.buffer.byteLength;`;
  expect(run(source).size).toBeGreaterThan(4);
  const { suggestions } = lint(RULE, source).find(({ id }) => id === "cloned");
  expect(run({ "main.ts": suggestions[0].output }).size).toBe(4);
});
