// Casts that are far from their decoder, and messages that only look as if they came from the wire.
import { markedCasesOf } from "./marked.js";

const others = {
  "node_modules/socket.io/index.d.ts": `export class Socket {
    on(name: string, listener: (...args: any[]) => void): void; emit(...args: any[]): void; emitWithAck(...args: any[]): Promise<any> }`,
  "node_modules/remote/index.d.ts":
    "export class Client { constructor(stream?: unknown); request(name: string): Promise<unknown> }",
};
const WORLD = `import { EventEmitter } from "node:events"; import type * as net from "node:net"; import { decode } from "@msgpack/msgpack";
  import { Client } from "remote"; import { json } from "typed-variadics"; import type { Socket } from "socket.io";
  interface Move { kind: "move"; x: number } declare const out: Buffer, ws: WebSocket, tcp: net.Socket, io: Socket;`;
const cases = markedCasesOf("no-unsafe-packet-cast", WORLD, { others });

const PENDING = `const pending = new Map<number, { resolve(value: any): void; reject(error: any): void }>();
  const request = (id: number) => new Promise<any>((resolve, reject) => pending.set(id, { resolve, reject }));
  ws.onmessage = ({ data }) => { const reply = json.parse<{ id: number; result: unknown }>(data); pending.get(reply.id)?.resolve(reply.result); };`;

cases("behind a promise, an event or a table", "wireData", [
  `${PENDING} async () => «(await request(1)) as Move»;`,
  `${PENDING} request(1).then((reply) => «reply as Move»); request(2).catch((error) => error as Error);`,
  `${PENDING} async () => «(await Promise.race([request(1).then((reply) => reply.move)]).finally()) as Move»;`,
  `${PENDING} async () => (await new Promise<unknown>((resolve) => resolve(localStorage.a))) as Move;`,
  "class A { waiting: ((v: unknown) => void)[] = []; next() { return new Promise((done) => this.waiting.push(done)); } read() { this.waiting.shift()!(decode(out)); } async go() { «(await this.next()) as Move»; } }",
  "async () => «(await new Promise<unknown>((resolve) => io.emit('where', resolve))) as Move»;",
  "class A extends EventEmitter { read() { this.emit('message', ‹decode(out)›); this.emit('idle', 1); } } const a = new A(); a.on('message', (m) => m as Move); a.on('idle', (m) => m as Move);",
  "class A extends EventEmitter { read() { this.emit('packet', ‹decode(out)›); } } class B extends EventEmitter {} new B().on('packet', (m) => m as Move);",
  "const handlers: Record<string, (v: unknown) => void> = { move: (v) => v as Move, stop(v) { v as number; } }; const m: any = ‹decode(out)›; handlers[m.kind]!(m.body);",
  "class A { table = new Map<string, Function>(); constructor() { this.table.set('move', this.move.bind(this)); } move(v: unknown) { v as Move; } read() { const [name, ...args]: any = ‹decode(out)›; this.table.get(name)!(...args); } }",
  "function listen(callback: (v: unknown) => void) { tcp.on('data', (bytes) => callback(decode(bytes))); } listen((v) => «v as Move»);",
  "const attempt = (run: () => unknown) => run(); attempt(() => ‹decode(out)›) as Move; attempt(() => 1) as Move;",
  "const use = (v: Record<string, unknown>) => v as unknown as Move; use(‹decode(out)› as Record<string, unknown>);",
  "class Reply { constructor(readonly body: unknown) {} } const read = (reply: Reply) => «reply.body as Move»; read(new Reply(decode(out)));",
  "const read = (): Record<string, unknown> => ({ body: decode(out), at: Date.now() }); const { body, at } = read(); «body as Move»; at as number;",
]);

cases("a promise that is returned", "wireDataByType", [
  `${PENDING} const where = (): Promise<Move> => «request(1)», raw = (): Promise<unknown> => request(2);`,
  `${PENDING} async function where(): Promise<Move> { const first: Move = await «request(1)»; return «request(first.x)»; }`,
]);

cases("connections and decoders without types", "wireData", [
  "declare const conn: any; conn.on('message', (text: string) => «JSON.parse(text) as Move»); conn.on('move', (v: unknown) => v as Move);",
  "declare const peer: any; peer.on('message', (text: string) => «JSON.parse(text) as Move»); peer.on('data', (text: string) => JSON.parse(text) as Move);",
  "process.on('message', (text: string) => JSON.parse(text) as Move);",
  "declare const format: { deserialize(data: string): unknown }; ws.onmessage = (e) => «format.deserialize(e.data) as Move»; format.deserialize(localStorage.a) as Move;",
]);

cases("not from the wire, or checked on the way", "wireData", [
  "declare function sendHello(key: Buffer): any; sendHello(out) as Move;",
  "const v = decode(out); if (typeof v === 'object') v as Record<string, any>;",
  "declare const worker: Worker; worker.onmessage = (event) => JSON.parse(event.data) as Move;",
  "declare function once<F>(f: F): F; declare const port: MessagePort; port.onmessage = once((event: MessageEvent) => JSON.parse(event.data) as Move);",
  "window.addEventListener('message', ({ data }) => JSON.parse(data) as Move); addEventListener('message', (e) => JSON.parse(e.data) as Move);",
  "const read = (event: MessageEvent) => JSON.parse(event.data) as Move; new EventSource('/').onmessage = (event) => read(event);",
  "declare function isValid(v: unknown): boolean; const use = (v: unknown) => v as Move; const m = decode(out); if (isValid(m)) use(m);",
  "declare function isValid(v: unknown): boolean; const use = (v: any) => «v.body as Move»; const m = decode(out); if (isValid(m)) use(m);",
]);
