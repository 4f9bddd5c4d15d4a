import { expect, test } from "vitest";
import { run } from "../support/compile.js";
import { lint } from "./lint.js";
import { markedCasesOf } from "./marked.js";

const RULE = "no-unsafe-packet-cast";
const others = {
  "node_modules/socket.io/index.d.ts":
    "export class Socket { on(name: string, listener: (...args: any[]) => void): void; emit(...args: any[]): void }",
};
const WORLD = `import * as net from "node:net"; import * as fs from "node:fs"; import { decode, decodeMulti, encode } from "@msgpack/msgpack";
  import * as readline from "node:readline";
  import type { Socket } from "socket.io";
  interface Move { kind: "move"; x: number } declare const out: Buffer, ws: WebSocket, socket: net.Socket, io: Socket, flag: boolean;`;
const cases = markedCasesOf(RULE, WORLD, { others });

cases("a message's text", "wireData", [
  "const read = (text: string) => «JSON.parse(text) as Move»; ws.onmessage = (event) => read(event.data);",
  "class A { go() { ws.addEventListener('message', ({ data }) => this.a(data)); } a(t: string) { this.b(t.trim()); } b(t: string) { «JSON.parse(t) as Move»; } }",
  "class A { go() { socket.on('data', this.read.bind(this)); } read(text: string) { «JSON.parse(text) as Move»; } }",
  "ws.onmessage = (event) => { const outer = ‹JSON.parse(event.data)›; «JSON.parse(outer.body) as Move»; };",
  "const inner = (m: { body: string }) => «JSON.parse(m.body) as Move»; const outer: any = ‹decode(out)›; inner(outer);",
  "let rest = ''; socket.on('data', (chunk) => { rest += chunk; for (const line of rest.split('\\n')) «JSON.parse(line) as Move»; });",
  "class A { text = ''; go() { socket.on('data', (d) => { this.text += d.toString(); }); } read() { «JSON.parse(this.text) as Move»; } }",
  "class A { rest = Buffer.alloc(0); go() { socket.on('end', () => {}).on('data', (d) => { this.rest = Buffer.concat([this.rest, d]); }); } read() { while (this.rest.length) { const part = this.rest.subarray(4); this.rest = this.rest.subarray(9); «JSON.parse(part.toString()) as Move»; } } }",
  "async function read() { for await (const chunk of socket) «JSON.parse(String(chunk)) as Move»; }",
  "const read = (text: string) => JSON.parse(text) as Move; read(localStorage.getItem('a')!);",
  "const read = (bytes: Buffer) => JSON.parse(bytes.toString()) as Move; read(fs.readFileSync('a'));",
  "decode(fs.readFileSync('a')) as Move;",
]);

cases("lines, lists and clones", "wireData", [
  "readline.createInterface({ input: socket }).on('line', (line) => «JSON.parse(line) as Move»);",
  "async function read(input: net.Socket) { const lines = readline.createInterface({ input }); for await (const line of lines) «JSON.parse(line) as Move»; }",
  "for (const input of [process.stdin]) readline.createInterface({ input }).on('line', (line) => JSON.parse(line) as Move);",
  "readline.createInterface(fs.createReadStream('a')).on('line', (line) => JSON.parse(line) as Move);",
  "«[...decodeMulti(out)] as Move[]»; «Array.from(decodeMulti(out)) as Move[]»;",
  "const clone = (move: Move) => decode(encode(move)) as Move;",
]);

test("the advice fits the cast", () => {
  const [date, plain, generic, annotated] = lint(
    RULE,
    `import { decode } from "@msgpack/msgpack"; declare const b: Buffer;
    const dated: { at: Date } = JSON.parse(b.toString()), plain: { at?: number } = JSON.parse(b.toString());
    const read = <T>() => decode(b) as T[];
    const build = <T extends unknown[]>(...a: Variadic<T>) => Buffer.of(a[0] as number);`,
  );
  expect(date.suggestions).toMatchObject([{ id: "useJsonParse" }]);
  expect(plain.suggestions).toMatchObject([{ id: "useJsonParse" }]);
  expect(generic.message).toContain("codec parameter");
  expect(annotated.message).toContain("Pass the annotated values to `pack`");
});

cases("a decoded value in another function", "wireData", [
  "const handle = (message: unknown) => message as Move; handle(‹decode(out)›);",
  "const parse = (text: string): unknown => ‹JSON.parse(text)›; ws.onmessage = (e) => parse(e.data) as Move; parse(localStorage.a) as Move;",
]);

cases("a declared type in place of a cast", "wireDataByType", [
  "const move: Move = «JSON.parse(out.toString())»;",
  "function read(bytes: Buffer): Move { return «JSON.parse(bytes.toString())»; }",
  "const read = async (bytes: Buffer): Promise<Move> => «JSON.parse(bytes.toString())»;",
  "let move: Move; ws.onmessage = (event) => { move = «JSON.parse(event.data)»; };",
  "declare function apply(move: Move): void; ws.onmessage = (event) => apply(«JSON.parse(event.data)»);",
  "let parsed; parsed = ‹JSON.parse(out.toString())›; const id: number = parsed[0];",
  "const event: { move: Move } = { move: «JSON.parse(out.toString())» };",
  "const parsed = ‹JSON.parse(out.toString())›; const move: Move = parsed;",
  "const a: unknown = JSON.parse(out.toString()), b: any = JSON.parse(out.toString()); console.log(JSON.parse(out.toString()));",
  "const settings: Move = JSON.parse(fs.readFileSync('a').toString());",
]);

cases("only the values that reach the cast", "wireData", [
  "let list: unknown; if (flag) list = decode(out); else { list = []; (list as any[]).push(0); }",
  "let list: unknown = decode(out); list = []; list as number[];",
  "let list: unknown = []; list as number[]; list = decode(out);",
  "let list: unknown = []; if (flag) list = ‹decode(out)›; list as number[];",
  "let list: unknown = []; while (flag) { list as number[]; list = ‹decode(out)›; }",
  "let list: unknown; const read = () => list as number[]; list = ‹decode(out)›;",
]);

cases("after a test of the kind", "wireData", [
  "declare function kindOf(v: unknown): string; const v = decode(out); if (kindOf(v) === 'move') v as Move;",
  "declare function kindOf(v: unknown): string; const v = decode(out); let kind = kindOf(v); switch (kind) { case 'move': v as Move; }",
  "declare function isMove(v: unknown): boolean; function f() { const v = decode(out); if (!isMove(v)) return; v as Move; }",
  "declare function checkMove(v: unknown): void; function f() { const v = decode(out); checkMove(v); v as Move; }",
  "const isMove = (v: unknown): v is Move => (v as Move).x > 0; isMove(decode(out));",
  "const v = decode(out); typeof (v as Move).x === 'number'; v as { x?: unknown }; v as object;",
  "declare function isMove(v: unknown): boolean; const v = ‹decode(out)›, w = decode(out); if (isMove(w)) v as Move;",
  "const v = ‹decode(out)›; if (typeof v === 'object') v as Move; if (Array.isArray(v)) v as string[];",
  "declare function isText(v: unknown): boolean; const v = ‹decode(out)›; if (isText(v)) v as string; else v as number;",
  "const v: any = ‹decode(out)›; if (typeof v.x === 'number') v.x as number; if (typeof v.x !== 'string') v.x as number;",
  "type Json = string | number | boolean | null | Json[] | { [key: string]: Json }; JSON.parse(out.toString()) as Json;",
  "function f() { const v: any = decode(out); if (typeof v.kind !== 'string' || typeof v.x !== 'number') return; v as Move; }",
  "const v: any = ‹decode(out)›; if (typeof v.kind === 'string') v as Move; console.log(v.x as any);",
  "const v: any = ‹decode(out)›; if (v.kind === 'move') v as Move;",
]);

cases("a builder's values", "builderValue", [
  "function f(...args: unknown[]) { let size = 0; for (const v of args) size += («v as string»).length; Buffer.alloc(size).write(String(args[0])); }",
  "const sizeOf = (v: unknown): number => («v as string»).length; function f(...args: unknown[]) { Buffer.alloc(sizeOf(args[0])).write(String(args[0])); }",
  "function f(values: unknown[]) { out.writeInt8(«values[0] as number»); }",
  "declare function kindOf(v: unknown): string; function f(...args: unknown[]) { for (const v of args) if (kindOf(v) === 'int') out.writeInt8(v as number); }",
  "function f(format: string, ...args: unknown[]) { if (format === 'b') out.writeInt8(«args[0] as number»); }",
  "function f(...args: unknown[]) { const done = args.pop() as () => void; out.writeInt8(Number(args[0])); done(); }",
]);

test("the suggestion for a declared type checks the value", () => {
  const source =
    "export function read(bytes: Buffer): { x: number } { return JSON.parse(bytes.toString()); }";
  const [{ suggestions }] = lint(RULE, { "main.ts": source });
  const { read } = run({ "main.ts": suggestions[0].output });
  expect(read(Buffer.from('{"x":1}'))).toEqual({ x: 1 });
  expect(() => read(Buffer.from('{"x":"1"}'))).toThrow(expect.objectContaining({ code: "wrong-type" }));
});
