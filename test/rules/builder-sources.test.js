import { expect, test } from "vitest";
import { IMPORTS, run } from "../support/compile.js";
import { lint } from "./lint.js";
import { markedCasesOf } from "./marked.js";

const RULE = "no-untyped-packet-builder";
const cases = markedCasesOf(
  RULE,
  `${IMPORTS} import * as net from "node:net"; import { encode } from "@msgpack/msgpack";
  declare const out: Buffer, socket: net.Socket;`,
);

cases("a plain list", "untypedList", [
  "function write(«values: any[]») { for (const v of values) out.writeInt8(v); }",
  "function write(id: number, «values?: readonly unknown[]») { return encode([id, values]); }",
  "function write(«values: Array<any> | null») { return encode(values); }",
  "type Row = any[]; const write = («row: Row») => Buffer.of(row[0] >> 8, row[1]);",
  "function write(«[id, x]: any[]») { out.writeInt8(id); out.writeFloatBE(x, 1); }",
  "class Link { queue: unknown[][] = []; send(«values: unknown[]») { this.queue.push(values); } flush() { encode(this.queue); } }",
  `interface Composer { toArray(): any[] }
   class Format { encode(header: number, «values: any[]») { values.forEach((v) => out.writeInt16BE(v)); } }
   const send = (format: Format, composer: Composer) => format.encode(1, composer.toArray());`,
  "interface Statement { run(values?: any[]): void } const statement: Statement = { run: («values?: any[]») => encode(values) };",
  "const write = («batch: unknown[][]») => batch.map((each) => encode(each));",
  "const write = («values: any[]») => encode([values[0], values[1]]);",
  "const write = («values: any[]») => pack(1, ...values);",
  "const write = (values: unknown[]) => [pack(values.filter(is<u8>)), pack(...cast<[u8, string]>(values))];",
  "const write = (values: number[]) => Buffer.from(values);",
  "const log = (parts: unknown[]) => socket.write(parts.join(' '));",
  "const size = (values: unknown[]) => Buffer.of(values.length);",
  "declare const rows: any[][]; rows.forEach((row: any[]) => encode(row));",
  "function receive(message: any[]) { if (message[0] === 0) socket.write(encode([1, message[1], 'ok'])); }",
  "class Peer { last: unknown; receive([, id]: any[]) { this.last = id; } resume() { encode(this.last); } }",
]);

cases("of a chain of lists, only the entry point", "untypedList", [
  "function body(list: any[]) { return encode(list); } function frame(list: any[]) { return body([1, list]); } export function send(«list: any[]») { frame(list); }",
  "function write(«list: any[]») { for (const v of list) Array.isArray(v) ? nested(v) : out.writeInt8(v); } function nested(list: any[]) { write(list); }",
  "function writeArray(list: unknown[]) { list.forEach(write); } export function write(v: unknown) { if (Array.isArray(v)) writeArray(v); else out.writeInt8(Number(v)); }",
  "function writeArray(list: any[]) { for (const v of list) out.writeInt8(v); } export function write(m: any) { for (const key in m) writeArray(m[key]); }",
]);

cases("not a list under a rest parameter", "reachesBytes", [
  "function body(list: any[]) { return encode(list); } function send(«...values: any[]») { body(values); }",
  "class M { constructor(readonly items: unknown[]) {} done() { encode(this.items); } } const make = («...values: any[]») => new M(values);",
]);

cases("an annotated builder that encodes by hand", "encodesByHand", [
  "function build<T extends any[]>(format: string, «...args: Variadic<T>») { for (let i = 0; i < format.length; i++) out.writeUInt8(args[i] & 255, i); }",
  "function body(list: readonly unknown[]) { return encode(list); } function send<T extends unknown[]>(«...args: Variadic<T>») { body(args); }",
  "function move(«...args: Variadic<[x: u8, y: u16]>») { return Buffer.from(args); }",
  "function send<T extends unknown[]>(«...args: Variadic<T>») { socket.write(JSON.stringify(args)); }",
  "function send<T extends unknown[]>(...args: Variadic<T>) { socket.write(pack(1, ...args)); }",
  "function move(...args: Variadic<[x: u8, y: u16]>) { const [x, y] = args; socket.write(pack(x, y)); }",
  'const wire = layout({ endian: "big" }); function send<T extends unknown[]>(...args: Variadic<T, typeof wire>) { socket.write(wire.pack(...args)); }',
  "const put = overload((v: u8) => out.writeUInt8(v)); function send<T extends unknown[]>(...args: Variadic<T, typeof put>) { put.each(args); }",
  "function send<T extends any[]>(...args: Variadic<T>) { tagsOf(args).forEach((tag, i) => tag === 'u8' && out.writeUInt8(args[i])); }",
  "function move(...args: Variadic<[x: u8]>) { socket.write(codec<[u8]>().encode(args)); }",
  "function log<T extends unknown[]>(...args: Variadic<T>) { console.log(...args); }",
]);

test("the advice names the next step", () => {
  const [list, annotated] = lint(
    RULE,
    "const a = (list: any[]) => Buffer.from(list); const b = <T extends any[]>(...args: Variadic<T>) => Buffer.from(args);",
  );
  expect(list.message).toMatch(/rest parameter of type `Variadic<T>`, and spread the list/);
  expect(annotated.message).toContain("`pack(...args)`");
});

test("a list that follows the advice is no longer reported, and is written by its types", () => {
  const source = `function write<T extends readonly unknown[]>(values: T, list = codec<T>()) { return list.encode(values); }
    export const bytes = [...write<[u16]>([1])];`;
  expect(lint(RULE, source)).toEqual([]);
  expect(run(source).bytes).toEqual([0x91, 0xcd, 0, 1]);
});

test("a list that is no builder is outside every scope", () => {
  expect(lint(RULE, "const first = (list: any[]) => list[0];", { options: { scope: "all" } })).toEqual([]);
});
