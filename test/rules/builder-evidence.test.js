// Sinks that no list of packages names.
import { markedCasesOf } from "./marked.js";

const RULE = "no-untyped-packet-builder";
const others = {
  "node_modules/quill/index.d.ts": `
    export class Writer { writeU8(n: number): this; writeText(s: string): this; getBuffer(): Uint8Array }
    export class Chain { u16(n: number): this; add(n: number): this; readonly bytes: Uint8Array }
    export class Sheet { write(value: unknown): this; finish(): Promise<Uint8Array> }
    export class Words { putInt(n: number): void }
    export class Page { writeLine(s: string): void; toString(): string }
    export class Hash { write(s: string): void; digest(): Uint8Array }
    export class Zip { add(name: string): void; toBuffer(): Uint8Array }`,
  "node_modules/alt-server/index.d.ts": `
    export class Player { emit(name: string, ...args: any[]): void }
    export function emitClient(to: Player, name: string, ...args: any[]): void;
    export function emit(name: string, ...args: any[]): void;`,
  "hosts.d.ts": `
    declare function emitNet(name: string, ...args: any[]): void;
    declare function TriggerClientEvent(name: string, to: number, ...args: any[]): void;
    declare function TriggerEvent(name: string, ...args: any[]): void;
    declare interface PlayerMp { call(name: string, args?: any[]): void }
    declare const mp: { events: { callRemote(name: string, ...args: any[]): void; call(name: string, ...args: any[]): void } };
    declare module "framer";`,
};
const cases = markedCasesOf(
  RULE,
  `import { Chain, Hash, Page, Sheet, Words, Writer, Zip } from "quill"; import * as alt from "alt-server"; import * as framer from "framer";
  import { encode } from "@msgpack/msgpack"; import { spawn } from "node:child_process"; import { EventEmitter } from "node:events";`,
  { others },
);

cases("a writer, by its shape", "reachesBytes", [
  "function f(«...args: any[]») { const w = new Writer(); for (const v of args) w.writeU8(v); return w.getBuffer(); }",
  "function f(w: Writer, «...args: any[]») { w.writeU8(1).writeText(String(args[0])); }",
  "function f(w: Chain, «...args: any[]») { w.u16(args[0]); }",
  "function f(w: Chain, «...args: any[]») { w.add(args[0]); }",
  "function f(w: any, «...args: any[]») { w.writeUInt16LE(args[0]); }",
  "function f(w: Sheet, «...args: any[]») { args.forEach((v) => w.write(v)); }",
  "function f(w: Words, «...args: any[]») { w.putInt(args[0]); }",
  "function f(page: Page, ...args: any[]) { page.writeLine(args[0]); }",
  "function f(hash: Hash, ...args: any[]) { hash.write(args[0]); }",
  "function f(zip: Zip, ...args: any[]) { zip.add(args[0]); }",
]);

cases("a game runtime's remote events", "reachesWire", [
  "const f = (name: string, «...args: any[]») => emitNet(name, ...args);",
  "const f = (name: string, «...args: any[]») => TriggerClientEvent(name, -1, { args });",
  "const f = (to: alt.Player, «...args: any[]») => alt.emitClient(to, 'a', ...args);",
  "const f = (to: alt.Player, «...args: any[]») => to.emit('a', ...args);",
  "const f = («...args: any[]») => mp.events.callRemote('a', JSON.stringify(args));",
  "const f = (to: PlayerMp, «...args: any[]») => to.call('a', args);",
  "const f = (...args: any[]) => [TriggerEvent('a', ...args), alt.emit('a', ...args), mp.events.call('a', ...args)];",
  "interface Own { emit(name: string, ...all: number[]): void } const f = (player: Own, «...args: any[]») => player.emit('a', ...args);",
  "declare const host: any; const f = (...args: any[]) => host.CallPlayer(1, ...args);",
  "function emitServer(name: string, list: unknown) {} const f = (...args: any[]) => emitServer('a', args);",
]);

cases("an encoder that no type declares", "reachesBytes", [
  "const coder: any = {}; coder.encode = (list: any) => Buffer.from(list); const f = («...args: any[]») => coder.encode(args);",
  "const coder: any = {}; coder.encode = encode; const f = («...args: any[]») => coder.encode(args);",
  "const coder: any = { write(v: any) { return encode(v); } }; const f = («...args: any[]») => coder.write(args[0]);",
  "const coder: Record<string, Function> = {}; coder.encode = (v: any) => encode(v); const f = («...args: any[]») => coder.encode(args);",
  "const coder = {} as any; Object.assign(coder, { encode }); const f = («...args: any[]») => coder.encode(args);",
  "const coder: any = {}; coder['write'] = (v: any) => encode(v); const { write } = coder; const f = («...args: any[]») => write(args);",
  "const f = («...args: any[]») => framer.encode([1, ...args]);",
  "const coder: any = {}; coder.encode = (v: any) => String(v); const f = (...args: any[]) => coder.encode(args);",
  "const f = (...args: any[]) => framer.format(args);",
]);

cases("a connection that no type declares", "reachesWire", [
  "const f = (socket: any, «...args: any[]») => socket.emit('a', ...args);",
  "class A { conn: any; f(«...args: any[]») { this.conn.write(args.join('|')); } }",
  "const child = spawn('a'); const f = («...params: any[]») => child.stdin.write(JSON.stringify({ params }));",
  "const f = (bus: any, ...args: any[]) => bus.emit('a', ...args);",
  "const f = (socket: any, ...args: any[]) => socket.write(args.join(' '));",
]);

cases("an event that the program itself listens to", "reachesBytes", [
  "const bus = new EventEmitter(); bus.on('outgoing', (message) => encode(message)); const f = («...args: any[]») => bus.emit('outgoing', { args });",
  "const bus = new EventEmitter(); bus.on('saved', (message) => encode(message)); const f = (...args: any[]) => bus.emit('shown', { args });",
]);

cases("bytes that are only measured", "reachesBytes", [
  "const f = (...values: any[]) => new TextEncoder().encode(JSON.stringify(values)).length;",
  "function f(...values: any[]) { const bytes = Buffer.from(JSON.stringify(values)); return bytes.byteLength > 100; }",
  "function f(...values: any[]) { const { length } = encode(values); return length; }",
  "const bytesOf = (v: unknown) => encode(v); const f = (...values: any[]) => bytesOf(values).length;",
  "const bytesOf = (v: unknown) => encode(v); const f = («...values: any[]») => bytesOf(values); bytesOf(1).length;",
  "function f(«...values: any[]») { const bytes = encode(values); return bytes.length > 100 ? undefined : bytes; }",
]);

cases("a bound function", "reachesBytes", [
  "function put(tag: string, v: any) { Buffer.of(v); } const putA = put.bind(null, 'a'); const f = («...args: any[]») => putA(args[0]);",
  "function put(v: any, note: any) { Buffer.of(v); } const putOne = put.bind(null, 1); const f = (...args: any[]) => putOne(args[0]);",
]);

cases("each caller of a shared helper gets its own result", "reachesBytes", [
  "const same = (v: any) => v; const f = («...a: any[]») => encode(same(a)); const g = (...b: any[]) => console.log(same(b));",
  "const same = (v: any) => v; const g = (...b: any[]) => console.log(same(b)); const f = («...a: any[]») => encode(same(a));",
]);
