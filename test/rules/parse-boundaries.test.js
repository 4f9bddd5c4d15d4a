// A parse or a number is reported once, where it enters, unless the code checks it.
import { describe, expect, test } from "vitest";
import { run } from "../support/compile.js";
import { lint, lintAll } from "./lint.js";
import { markedCasesOf } from "./marked.js";

const RULE = "no-unsafe-packet-cast";
const others = {
  "node_modules/ioredis/index.d.ts": `export class Redis { get(key: string): Promise<string | null>;
    publish(channel: string, text: string): void; on(event: string, listener: (channel: string, text: string) => void): void }`,
  "node_modules/standard/index.d.ts": `export interface Schema<T> { "~standard": { types?: T } }
    export function run<T>(schema: Schema<T>, input: any): T;`,
};
const WORLD = `import * as net from "node:net"; import * as fs from "node:fs"; import { decode } from "@msgpack/msgpack";
  import { cast, is, json, type u8 } from "typed-variadics";
  interface Move { kind: "move"; x: number } enum Op { Move, Stop }
  declare const out: Buffer, ws: WebSocket, tcp: net.Socket, flag: boolean, scores: Map<string, number>;
  declare function apply(move: Move): void;`;
const cases = markedCasesOf(RULE, WORLD, { others });
const listening = (body) => `ws.onmessage = (event) => { ${body} };`;

cases("with no type, or one further on", "wireData", [
  ...[
    "const [name, points] = ‹JSON.parse(event.data)›; scores.set(name, points);",
    "const { name } = ‹JSON.parse(event.data)›;",
    "const m = ‹JSON.parse(event.data)›; console.log(m.name);",
    "let m; try { m = ‹JSON.parse(event.data)›; } catch { return; } if (m.kind === 'move') apply(m);",
    "const m: unknown = ‹JSON.parse(event.data)›; apply(m as Move); (m as Move).x++;",
    "const m = «JSON.parse(event.data) as any»; apply(m.first as Move); apply(m.second);",
    "for (const each of ‹JSON.parse(event.data)›) scores.delete(each);",
    "(event.data as string).split('\\n').map((line) => ‹JSON.parse(line)›).forEach(apply);",
    "const m = ‹JSON.parse(event.data)›; if (!Array.isArray(m)) return; const [name] = m; scores.delete(name);",
    "const m = JSON.parse(event.data); console.log(m); ws.send(JSON.stringify(m));",
    "const m: unknown = JSON.parse(event.data); void m;",
  ].map(listening),
  "ws.onmessage=e=>{let[a,b]=‹JSON.parse(e.data)›;scores.set(a,b)};",
  "const message = ‹decode(out)›; message as { id: number };",
  "for (const each of ‹decode(out)› as unknown[]) each as number;",
  "export const read = (event: MessageEvent) => ‹JSON.parse(event.data)›;",
  "class A { last: any; read() { this.last = ‹decode(out)›; } get x(): number { return this.last.x; } }",
  "import type { Type } from 'protobufjs'; declare const type: Type; «type.toObject(type.decode(out)) as Move»;",
  "function decodeValue(b: Buffer): any { return b[0] ? [decodeValue(b.subarray(1))] : b[1]; } tcp.on('data', (d) => 1 + ‹decodeValue(d)›[0]);",
]);

cases("the ways that a text arrives", "wireData", [
  "declare const channel: { addMessageListener(f: (text: string) => void): void }; channel.addMessageListener((text) => «JSON.parse(text) as Move»);",
  "export class A { constructor(private link: { send(text: string): void }) {} ask() { this.link.send(JSON.stringify([1])); } take(text: string) { return «JSON.parse(text) as Move»; } }",
  "import { Redis } from 'ioredis'; const redis = new Redis(); redis.on('message', (_, text) => «JSON.parse(text) as Move»); async () => JSON.parse((await redis.get('a'))!) as Move;",
  "import { Redis } from 'ioredis'; const redis = new Redis(); ws.onmessage = async (e) => JSON.parse((await redis.get(`room:${e.data}`))!) as Move;",
  "export class Mock { send(data: Buffer) { return JSON.parse(data.toString()) as Move; } }",
  "export class A { take(text: string) { return JSON.parse(text) as Move; } }",
  "export const read = (data: Buffer | ArrayBuffer | Buffer[]) => «JSON.parse(data.toString()) as Move»;",
  "declare function decrypt(text: string): string; ws.onmessage = (e) => «JSON.parse(decrypt(atob(e.data))) as Move»;",
  "tcp.on('readable', () => «JSON.parse(tcp.read(8)) as Move»);",
  "import type { IncomingMessage } from 'node:http'; export const read = (r: IncomingMessage) => r.on('data', (d: Buffer) => JSON.parse(d.toString()) as Move);",
  "import { spawn } from 'node:child_process'; spawn('a').stdout.on('data', (d: Buffer) => JSON.parse(d.toString()) as Move);",
  "import { spawn } from 'node:child_process'; const p = spawn('a'); p.stdin.write(`${JSON.stringify([1])}\\n`); p.stdout.on('data', (d: Buffer) => «JSON.parse(d.toString()) as Move»);",
  "export const read = (bytes: Buffer) => «JSON.parse(bytes.toString()) as Move»; read(Buffer.from(JSON.stringify({})));",
  "async () => JSON.parse(await (await fetch('/')).text()) as Move;",
  "fs.readFile('a', (error, bytes) => JSON.parse(bytes.toString()) as Move);",
]);

cases(
  "checked by hand",
  "wireData",
  [
    "const [name, points] = JSON.parse(event.data); if (typeof name !== 'string' || typeof points !== 'number') return; scores.set(name, points);",
    "const [name, points] = ‹JSON.parse(event.data)›; if (typeof name !== 'string') return; scores.set(name, points);",
    "const m = JSON.parse(event.data); if (typeof m?.name === 'string' && Number.isInteger(m.points)) scores.set(m.name, m.points);",
    "const m = JSON.parse(event.data); if (typeof m.name !== 'string') return; const { name } = m; scores.delete(name);",
    "const m = JSON.parse(event.data); if (m.kind === 'move' && typeof m.x === 'number') apply(m);",
    "const m = JSON.parse(event.data) as Move; if (m.kind !== 'move' || typeof m.x !== 'number') throw new Error(); apply(m);",
    "const m = «JSON.parse(event.data) as Move»; if (m.kind !== 'move') return; apply(m);",
    "const m = ‹JSON.parse(event.data)›; apply(m); if (typeof m.x !== 'number' || m.kind !== 'move') return;",
    "const isMove = (v: any): v is Move => v.kind === 'move' && v.x > 0; const m = JSON.parse(event.data); if (isMove(m)) apply(m);",
    "const isRecord = (v: unknown): v is Record<string, any> => !!v; const m = ‹JSON.parse(event.data)›; if (isRecord(m)) scores.delete(m.name);",
    "const toName = (v: any) => { if (typeof v.name !== 'string') throw new Error(); return v.name as string; }; scores.delete(toName(JSON.parse(event.data)));",
    "const m = JSON.parse(event.data); scores.set(String(m.name), Number(m.points));",
  ].map(listening),
);

cases("checked with a schema", "wireData", [
  ...[
    "apply(S.parse(JSON.parse(event.data)));",
    "const m = JSON.parse(event.data); const result = S.safeParse(m); if (result.success) apply(result.data);",
    "const m = JSON.parse(event.data); S.parse(m); apply(m as Move);",
    "const m = ‹JSON.parse(event.data)›; apply(m); S.parse(m);",
  ].map(
    (body) =>
      `import { z } from "zod"; const S = z.object({ kind: z.literal("move"), x: z.number() }); ${listening(body)}`,
  ),
  `import { run, type Schema } from "standard"; declare const S: Schema<Move>; ${listening("apply(run(S, JSON.parse(event.data)));")}`,
  listening("apply(cast<Move>(JSON.parse(event.data))); apply(json.parse<Move>(event.data));"),
  listening("const m = JSON.parse(event.data); if (is<Move>(m)) apply(m);"),
]);

cases("a number", "wireNumber", [
  "«out.readUInt8(0) as Op»; «<1 | 2>out[1]»; «((out[2]! >> 4) & 7) as Op»;",
  "export const read = (view: DataView) => { const n = view.getUint16(0); return «n as Op»; };",
  "class Reader { at = 0; constructor(private bytes: Buffer) {} byte(): number { return this.bytes[this.at++]!; } } tcp.on('data', (d) => «new Reader(d).byte() as Op»);",
  "export const read = <T extends u8>(bytes: Buffer) => «bytes.readUInt8(0) as T»;",
  "(out[0]! & 1) as Op; out.readUInt8(0) as u8; scores.size as Op; fs.readFileSync('a').readUInt8(0) as Op;",
  "const n = out.readUInt8(0); if (n in Op) n as Op;",
  "export function read() { const op = out.readUInt8(0) as Op; if (Op[op] === undefined) throw new Error(); return op; }",
  "switch (out.readUInt8(0) as Op) { case Op.Move: break; default: throw new Error(); }",
]);

cases("a type parameter for a width", "mayNotFit", [
  "export const narrow = <T extends u8>(n: number) => «n as T»;",
  "export const same = <T extends u8>(n: u8) => n as T;",
]);

cases("a callback among a builder's values", "builderValue", [
  "export function send(...values: any[]) { let done: Function | null = values.at(-1); if (!(done instanceof Function)) done = null; ws.send(JSON.stringify(values)); }",
  listening(
    "const values = json.parse<any[]>(event.data); let done: Function | null = values.at(-1); if (!(done instanceof Function)) done = null;",
  ),
]);

const UNTRACED = [
  "export const texts = new Map<number, string>(); «JSON.parse(texts.get(1)!) as Move»;",
  "declare function connect(host?: string): { read(): string }; «JSON.parse(connect(process.env.HOST).read()) as Move»;",
  "declare const link: any; async () => { const stats = ‹JSON.parse(await link.ask('STATS'))›; };",
  "declare const link: { ask(name: string): Promise<string> }; async () => «JSON.parse(await link.ask('STATS')) as Move»;",
  "export const read = (text: string) => «JSON.parse(flag ? text : fs.readFileSync('a', 'utf8')) as Move»;",
  "JSON.parse(fs.readFileSync('a', 'utf8')) as Move; JSON.parse(localStorage.getItem('a') ?? '{}') as Move;",
  "JSON.parse(process.env.A!) as Move; JSON.parse(JSON.stringify(scores)) as Move;",
  "export const read = (text: string) => cast<Move>(JSON.parse(text));",
];
markedCasesOf(RULE, WORLD, { options: { scope: "possible" } })('scope: "possible"', "wireData", UNTRACED);
cases(
  "the same by default",
  "wireData",
  UNTRACED.map((source) => source.replace(/[«»‹›]/g, "")),
);

test("a report says where the data comes from", () => {
  const [report] = lint(RULE, {
    "main.ts": "export const read = (text: string) => JSON.parse(text).name;",
    "link.ts": `import { read } from "./main";\ndeclare const socket: WebSocket;\nsocket.addEventListener("message", (event) => read(event.data));`,
  });
  expect(report.message).toContain("the `message` listener of `socket` (link.ts:3)");
  expect(report.message).toContain("json.parse<T>(text)");
  expect(report.suggestions).toEqual([]);
});

describe("a suggestion compiles, ends the report and refuses a wrong message", () => {
  const HEAD = `interface Move { x: number } enum Op { Move, Stop } const take = (move: Move) => move.x;\n`;
  const MOVES = [Buffer.from('{"x":1}'), Buffer.from('{"x":"1"}')];
  const ROWS = [
    ["const m = JSON.parse(String(bytes)); return (m as Move).x;", "json.parse<Move>(", MOVES],
    ["const m = JSON.parse(String(bytes)); return take(m);", "json.parse<Move>(", MOVES],
    ["const m: unknown = JSON.parse(String(bytes)); return take(m as Move);", "cast<Move>(m)", MOVES],
    [
      "const m = JSON.parse(String(bytes)); return bytes.length ? take(m) : take(m as Move);",
      "take(cast<Move>(m)) : take(cast<Move>(m))",
      MOVES,
    ],
    ["return bytes.readUInt8(0) as Op;", "cast<Op>(bytes.readUInt8(0))", [Buffer.of(1), Buffer.of(7)]],
  ].map(([body, ...rest]) => [`export function read(bytes: Buffer) { ${body} }`, ...rest]);
  const reportsOf = lintAll(
    RULE,
    HEAD,
    ROWS.map(([source]) => source),
  );

  test.each(ROWS)("%s", (source, expected, [right, wrong]) => {
    const [{ suggestions }, ...more] = reportsOf(source);
    const fixed = { "main.ts": suggestions[0].output };
    expect(more).toEqual([]);
    expect(fixed["main.ts"]).toContain(expected);
    expect(lint(RULE, fixed)).toEqual([]);
    const { read } = run(fixed);
    expect(read(right)).toBe(1);
    expect(() => read(wrong)).toThrow(expect.objectContaining({ name: "VariadicError" }));
  });
});

test("a reply in an envelope that was checked by hand is reported once, at the function that hands it out", () => {
  const reports = lint(
    RULE,
    `declare const ws: WebSocket; const pending = new Map<number, (value: any) => void>();
    ws.onmessage = ({ data }) => { const reply = JSON.parse(data); if (typeof reply.id === "number") pending.get(reply.id)?.(reply.result); };
    export function ask(id: number): Promise<any> { ws.send(String(id)); return new Promise((resolve) => pending.set(id, resolve)); }
    export const name = async () => (await ask(1)) as string;`,
  );
  expect(reports).toMatchObject([{ id: "uncheckedReplies", text: "ask" }]);
});
