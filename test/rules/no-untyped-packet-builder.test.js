import { describe, expect, test } from "vitest";
import { lint } from "./lint.js";

const RULE = "no-untyped-packet-builder";
const WORLD = `
  import * as net from "node:net"; import * as dgram from "node:dgram"; import * as fs from "node:fs";
  import { createHash } from "node:crypto"; import { EventEmitter } from "node:events"; import { format } from "node:util";
  import { encode, Encoder } from "@msgpack/msgpack";
  declare const socket: net.Socket, ws: WebSocket, out: Buffer, view: DataView, bytes: Uint8Array;
`;

const sinkOf = ({ message }) => / in `(.*?)` \(/.exec(message)[1];
const sinksIn = (source, settings) =>
  lint(RULE, typeof source === "string" ? WORLD + source : source, settings).map(sinkOf);

describe("reports values that reach", () => {
  test.each([
    ["Buffer#write", "for (const v of args) out.writeInt16LE(v);", "out.writeInt16LE"],
    ["a DataView", "args.forEach((v, i) => view.setUint8(i, v));", "view.setUint8"],
    [
      "a computed setter",
      'const m = "setInt8" as string; (view as any)[m](0, args.shift());',
      "(view as any)[m]",
    ],
    ["an element of bytes", "for (let i = 0; i < args.length; i++) bytes[i] = args[i] & 0xff;", "bytes[i]"],
    [
      "a typed array",
      "const list = [1]; list.push(args[0] >> 8); return new Uint8Array(list);",
      "Uint8Array",
    ],
    ["Buffer.from, one by one", "return args.map((v) => Buffer.from(String(v)));", "Buffer.from"],
    ["Buffer.from as a callback", "return args.map(Buffer.from);", "Buffer.from"],
    [
      "a TextEncoder, as JSON",
      "return new TextEncoder().encode(JSON.stringify(args));",
      "new TextEncoder().encode",
    ],
    ["bytes, joined by NUL", 'return Buffer.from(args.join("\\0"));', "Buffer.from"],
    ["an encoder, in an object", "return encode({ kind: 1, body: { args } });", "encode"],
    ["an encoder's method", "return new Encoder().encode([1, ...args]);", "new Encoder().encode"],
    ["an encoder under another name", "const toBytes = encode; return toBytes(args);", "toBytes"],
    ["an encoder, by apply", "return encode.apply(null, [args]);", "encode"],
    ["bytes, by their own method", "return Buffer.concat(args.map((v) => v.toBuffer()));", "Buffer.concat"],
    ["bytes, by a wider array", "return new Uint8Array(new Float32Array([args[0]]).buffer);", "Uint8Array"],
    [
      "bytes that are saved and also returned",
      'const all = Buffer.from(args); fs.writeFileSync("a", all); return all;',
      "Buffer.from",
    ],
    ["pack", "return pack(1, ...args);", "pack"],
    ["a WebSocket", "ws.send(JSON.stringify({ method: 1, params: args }));", "ws.send"],
    ["a TCP socket, as delimited text", 'socket.write(`%xt%${args.join("%")}%`);', "socket.write"],
    ["a TCP socket, as a CRLF line", 'socket.write(args.join(" ") + "\\r\\n");', "socket.write"],
    ["a TCP socket, by a bound method", "const write = socket.write.bind(socket); write(args[0]);", "write"],
    [
      "a UDP socket, by the bytes of a text",
      'dgram.createSocket("udp4").send(Buffer.from(args.join("|")));',
      'dgram.createSocket("udp4").send',
    ],
    [
      "bytes, by destructuring",
      "const [, { value }, ...others] = args; out.writeInt8(value);",
      "out.writeInt8",
    ],
    ["bytes, by entries", "for (const [i, v] of args.entries()) out.writeInt8(v, i);", "out.writeInt8"],
    ["bytes, by reduce", "args.reduce((at, v) => out.writeInt8(v, at), 0);", "out.writeInt8"],
    [
      "bytes, by a schema's map",
      'return encode(["a"].map((key, i) => ({ key, value: args[i] })));',
      "encode",
    ],
    ["bytes, by a borrowed method", "return encode(Array.prototype.slice.call(args, 1));", "encode"],
    ["bytes, later", "setTimeout(async () => ws.send(encode(await Promise.all(args))));", "encode"],
  ])("%s", (_, body, sink) => {
    expect(sinksIn(`function f(...args: any[]) { ${body} }`)).toEqual([sink]);
  });
});

describe("follows values through", () => {
  test.each([
    [
      "a helper's result",
      "const flat = (v: any): any[] => (Array.isArray(v) ? v.flatMap(flat) : [v]); const f = (...args: any[]) => encode(flat(args));",
    ],
    [
      "a helper that fills a list",
      "function add(list: any[], v: any) { list.push(v); } function f(...args: any[]) { const all: any[] = []; add(all, args[0]); return encode(all); }",
    ],
    [
      "a callback given to a helper",
      "function each(list: any[], act: (v: any) => void) { for (const v of list) act(v); } function f(...args: any[]) { each(args, (v) => encode(v)); }",
    ],
    [
      "a table of writers",
      "const table: Record<string, (v: any) => void> = { b(v) { encode(v); } }; function f(form: string, ...args: any[]) { table[form[0]](args[0]); }",
    ],
    [
      "a Map of writers",
      'const table = new Map([["b", (v: any) => encode(v)]]); function f(form: string, ...args: any[]) { table.get(form)!(args[0]); }',
    ],
    [
      "a method whose name is computed",
      "class W { writeA(v: any) { encode(v); } } function f(kind: string, ...args: any[]) { (new W() as any)[`write${kind}`](args[0]); }",
    ],
    [
      "a class that is kept in a field",
      "class M { constructor(list: unknown[]) { encode(list); } } class S { Make: new (list: unknown[]) => object = class extends M {}; f(...args: any[]) { new this.Make(args); } }",
    ],
    [
      "a field",
      "class M { #items: unknown[] = []; add(...args: unknown[]) { this.#items.push(...args); } done() { return encode(this.#items); } }",
    ],
    [
      "a getter",
      "class M { private list: unknown[]; constructor(...args: unknown[]) { this.list = args; } get items() { return this.list; } } const write = ({ items }: M) => encode(items);",
    ],
    [
      "a parameter property",
      "class M { constructor(readonly items: unknown[]) {} } const f = (...args: any[]) => new M(args); const write = (m: M) => encode(m.items);",
    ],
    [
      "a whole instance",
      "class M { items: unknown[]; constructor(...args: any[]) { this.items = args; } done() { return encode(this); } }",
    ],
    [
      "a returned message",
      "const f = (kind: string, ...args: any[]) => ({ kind, args }); encode(f('a', 1));",
    ],
    [
      "a module's queue",
      "const queue: unknown[][] = []; function f(...args: any[]) { queue.push(args); } function flush() { encode(queue.shift()); }",
    ],
    [
      "an interface method",
      "interface Link { put(list: unknown[]): void } class Tcp implements Link { put(list: unknown[]) { encode(list); } } function f(link: Link, ...args: any[]) { link.put(args); }",
    ],
    [
      "an interface that is only fitted",
      "interface Link { put(list: unknown[]): void } class Tcp { put(list: unknown[]) { encode(list); } } function f(link: Link, ...args: any[]) { link.put(args); }",
    ],
    [
      "a schema of generic codecs",
      "interface Field<T> { put(value: T): unknown } const all: Field<any>[] = [{ put() {} }, { put() {} }, { put() {} }, { put: (v) => encode(v) }]; const f = (...args: any[]) => all.map((codec, i) => codec.put(args[i]));",
    ],
    [
      "a generic queue of whole messages",
      "class Queue<T> { items: T[] = []; add(item: T) { this.items.push(item); } } const queue = new Queue<unknown[]>(); const f = (...args: any[]) => queue.add(args); encode(queue.items[0]);",
    ],
    [
      "an override",
      "abstract class A { abstract put(list: unknown[]): void; f(...args: any[]) { this.put(args); } } class B extends A { put(list: unknown[]) { encode(list); } }",
    ],
    [
      "a throttled function",
      "declare function throttle<F>(f: F, ms: number): F; const later: (list: unknown[]) => void = throttle((list: unknown[]) => encode(list), 5); function f(...args: any[]) { later(args); }",
    ],
    ["arguments", "function f(...args: any[]): void; function f() { encode(Array.from(arguments)); }"],
    [
      "a generator",
      "function* parts(list: any[]) { for (const v of list) yield v; } const f = (...args: any[]) => encode([...parts(args)]);",
    ],
  ])("%s", (_, source) => {
    expect(sinksIn(source)).toEqual(["encode"]);
  });

  test("an interface method that is set to a library's function", () => {
    const source =
      "interface Link { put(list: unknown[]): unknown } const link: Link = { put: encode }; const f = (...args: any[]) => link.put(args);";
    expect(sinksIn(source)).toEqual(["link.put"]);
  });

  test("other files, and names the place", () => {
    const [report] = lint(RULE, {
      "main.ts":
        'import put from "./wire"; export function send(...values: unknown[]) { values.forEach((v) => put(v)); }',
      "wire/index.ts": 'export { writeValue as default } from "./value";',
      "wire/value.ts":
        "export function writeValue(v: unknown) {\n  if (typeof v === 'number') Buffer.alloc(4).writeInt32BE(v);\n}",
    });
    expect(report).toMatchObject({ id: "reachesBytes", text: "...values: unknown[]" });
    expect(report.message).toContain(
      "`values` become bytes in `Buffer.alloc(4).writeInt32BE` (wire/value.ts:2)",
    );
  });

  test("a result that another file imports by another name", () => {
    const files = {
      "main.ts": "export default function message(...args: any[]) { return { args }; }",
      "user.ts": 'import make from "./main"; new WebSocket("").send(JSON.stringify(make(1)));',
    };
    expect(lint(RULE, files)).toMatchObject([{ id: "reachesWire" }]);
  });
});

test.each([
  "const f = (...args: any) => encode(args);",
  "const f = (...args: Array<unknown>) => encode(args);",
  "const f = (...args: readonly any[]) => encode(args);",
  "const f = (...args: ReadonlyArray<unknown>) => encode(args);",
  "type Args = any[]; const f = (...args: Args) => encode(args);",
  "const f = (...args: [number, ...any[]]) => encode(args);",
  "const f = (...args) => encode(args);",
  "const f = (...[first]: any[]) => encode(first);",
  "class A { static f(this: void, op: number, ...args: any[]) { encode(args); } }",
  "const make = (op: number) => (...args: any[]) => encode([op, args]);",
])("reports the spelling %s", (source) => {
  expect(sinksIn(source, { compilerOptions: { noImplicitAny: false } })).toEqual(["encode"]);
});

test("reports each untyped signature in front of a builder", () => {
  const source = `
    interface Link { send(...a: any[]): void }
    class Tcp implements Link {
      send(first: number): void;
      send(...b: unknown[]): void;
      send(...c: any[]) { encode(c); }
    }
    const relay = (link: Link, ...d: any[]) => link.send(...d);`;
  expect(lint(RULE, WORLD + source).map(({ text }) => text.slice(3, 4))).toEqual(["a", "b", "c", "d"]);
});

describe("knows packages", () => {
  const settings = { allowErrors: true };
  test.each([
    ['import { encode } from "notepack.io";', "encode(args)", "encode"],
    [
      'import WS from "ws"; interface Peer extends WS { id: number } declare const peer: Peer;',
      "peer.send(args.join())",
      "peer.send",
    ],
    [
      'import { WebSocket } from "ws"; declare const all: Set<WebSocket>;',
      "all.forEach((peer) => peer.send(args.join()))",
      "peer.send",
    ],
    ['import { encode } from "https://example.com/x/msgpack@1.4/mod.ts";', "encode(args)", "encode"],
    ['import * as cbor from "cbor";', "cbor.encode(args)", "cbor.encode"],
    ['const codec = require("msgpack5")();', "codec.encode(args)", "codec.encode"],
    ['const { encode: e } = require("msgpack-lite");', "e(args)", "e"],
    ['import WS from "ws"; declare const peer: WS | undefined;', "peer?.send(args.join())", "peer?.send"],
    [
      'import { io } from "socket.io-client"; let peer: any; peer = io();',
      'peer.emit("e", ...args)',
      "peer.emit",
    ],
  ])("without types: %s", (head, call, sink) => {
    expect(sinksIn({ "main.ts": `${head} export const f = (...args: any[]) => ${call};` }, settings)).toEqual(
      [sink],
    );
  });

  test("without types, through a re-export", () => {
    const files = {
      "deps.ts": 'export { encode as squeeze } from "cborg";',
      "main.ts": 'import { squeeze } from "./deps"; export const f = (...args: any[]) => squeeze(args);',
    };
    expect(sinksIn(files, settings)).toEqual(["squeeze"]);
  });

  test("Buffer, in a project without the types of Node", () => {
    const source =
      "export const f = (...args: any[]) => { const out = Buffer.alloc(1); out.writeUInt8(args[0]); };";
    expect(sinksIn({ "main.ts": source }, { ...settings, compilerOptions: { types: [] } })).toEqual([
      "out.writeUInt8",
    ]);
  });

  test("by where their types are installed, or by an encoder's signature", () => {
    const files = {
      "node_modules/@types/ws/index.d.ts":
        "export class WebSocket { send(data: unknown): void; emit(...data: unknown[]): void }",
      "node_modules/homemade/index.d.ts":
        "export function squeeze(value: unknown): Uint8Array; export function encode(value: unknown): string;",
      "main.ts": `import { WebSocket } from "ws"; import { squeeze, encode } from "homemade";
        class Peer extends WebSocket { a(...args: any[]) { this.send(args); } b(...args: any[]) { this.emit(args); } }
        const c = (...args: any[]) => squeeze(args); const d = (...args: any[]) => encode(args);`,
    };
    expect(sinksIn(files)).toEqual(["this.send", "squeeze"]);
  });
});

describe("leaves alone", () => {
  test.each([
    [
      "a logger with typeof",
      'function packets(...args: any[]) { console.log(args.map((v) => (typeof v === "string" ? v : JSON.stringify(v)))); }',
    ],
    [
      "a logger that encodes a line",
      'const log = (...args: any[]) => new TextEncoder().encode(args.map(String).join(" ") + "\\n");',
    ],
    ["a logger that encodes tabbed text", 'const log = (...args: any[]) => Buffer.from(args.join("\\t"));'],
    [
      "a logger that builds a line",
      'function log(...args: any[]) { let line = ""; for (const v of args) line += ` ${v}`; socket.write(line); }',
    ],
    ["a logger that formats", "const log = (...args: any[]) => socket.write(format(...args));"],
    ["a logger on stdout", "const log = (...args: any[]) => process.stdout.write(JSON.stringify(args));"],
    [
      "a logger on a file",
      "function log(...args: any[]) { const line = Buffer.from(JSON.stringify(args)); fs.writeSync(1, line, 0, line.length); }",
    ],
    [
      "a cache key",
      'const key = (...args: any[]) => createHash("md5").update(Buffer.from(JSON.stringify(args))).digest();',
    ],
    [
      "Node's emitter",
      'const bus = new EventEmitter(); const emit = (...args: any[]) => bus.emit("e", ...args);',
    ],
    ["a socket's own events", 'const emit = (...args: any[]) => socket.emit("e", ...args);'],
    [
      "an emitter of one's own",
      "class Bus { all: Function[] = []; emit(...args: any[]) { this.all.forEach((f) => f(...args)); } } new Bus().all.push(encode);",
    ],
    [
      "debounce",
      "function debounce(f: (...a: any[]) => void) { return (...args: any[]) => setTimeout(() => f.apply(null, args)); } debounce((v) => encode(v));",
    ],
    [
      "a mixin",
      "const Mixin = <B extends new (...a: any[]) => object>(Base: B) => class extends Base { constructor(...args: any[]) { super(...args); } };",
    ],
    [
      "a subclass's relay",
      "class A { constructor(id: number) { out.writeInt8(id); } } class B extends A { constructor(...args: any[]) { super(...(args as [number])); } }",
    ],
    [
      "a stand-in for a fixed signature",
      "const peer = { raw(data: Uint8Array) {} }; peer.raw = (...args: any[]) => ws.send(Buffer.from(args[0]));",
    ],
    [
      "finished bytes",
      "function raw(data: Uint8Array) { socket.write(data); } const f = (...args: any[]) => raw(args[0]);",
    ],
    [
      "an option parser",
      "class C { options: any; constructor(...args: any[]) { this.options = args[0]; } hello() { out.writeInt8(this.options.version); } }",
    ],
    [
      "a service that is handed on",
      "class Db { id = 1; open() {} } function use(db: Db) { out.writeInt8(db.id); } const f = (...args: any[]) => use(args[0]);",
    ],
    [
      "an observer among many",
      "interface Observer<T> { next(value: T): void } const all: Observer<unknown>[] = [{ next() {} }, { next() {} }, { next() {} }, { next: (v) => encode(v) }]; const of = (to: Observer<unknown>, ...args: any[]) => to.next(args[0]);",
    ],
    [
      "a generic container",
      "class List<T> { items: T[] = []; constructor(...args: any[]) { this.items.push(...args); } } encode(new List<number>().items[0]);",
    ],
    [
      "a generic container of nodes",
      "class List<T> { head?: { value: T }; constructor(...args: any[]) { this.head = { value: args[0] }; } } encode(new List<number>().head?.value);",
    ],
    [
      "a vector in a typed array",
      "class Vec { data = new Float32Array(2); constructor(...args: any[]) { this.data[0] = args[0]; this.data.set(args); this.data = new Float32Array(args); } }",
    ],
    [
      "a file with a mark in front",
      'function save(...args: any[]) { let all = out.subarray(3); all = Buffer.concat([all, Buffer.from(args[0])]); fs.writeFileSync("a", all); }',
    ],
    [
      "a type that is derived from an event",
      "type Params<E> = any[]; const f = <E>(event: E, ...args: Params<E>) => encode(args);",
    ],
    [
      "a utility whose result is sent",
      "const compact = (...items: any[]) => items.filter(Boolean); encode(compact(1, 0));",
    ],
    [
      "a helper that a builder shares",
      "const same = (v: any) => v; const log = (...args: any[]) => console.log(same(args)); encode(same(1));",
    ],
    [
      "a field of the same name",
      "class A { items: any[] = []; add(...args: any[]) { this.items = args; } } class B { items = [1]; f() { encode(this.items); } }",
    ],
    [
      "another property of the holder",
      "function f(...args: any[]) { const job = { id: 1, args }; encode(job.id); }",
    ],
    [
      "the count, an offset and a size",
      "function f(...args: any[]) { out.writeInt8(args.length); out.writeInt8(1, args[0]); new Uint8Array(args[1]); }",
    ],
    [
      "names that only sound like sinks",
      "const peer = { send(v: any) {}, writeUInt8(v: any) {} }; declare const loose: any; function buildPacket(...args: any[]) { peer.send(args); peer.writeUInt8(args[0]); loose.send(args); }",
    ],
    [
      "a shadowed Buffer",
      "function f(...args: any[]) { const Buffer = { from: (v: any) => v }; Buffer.from(args); }",
    ],
    [
      "typed and annotated parameters",
      "const f = (...args: number[]) => encode(args); const g = <T extends unknown[]>(...args: Variadic<T>) => pack(...args);",
    ],
    [
      "recursion and a recursive tuple",
      "type R = [R, ...R[]]; function a(...args: any[]): any { return b({ args }, [args]); } function b(...args: any[]): any { return a(...args); } const c = (...args: R) => encode(args);",
    ],
  ])("%s", (_, source) => {
    expect(sinksIn(source)).toEqual([]);
  });
});

test("the search ends on a call graph with 2^40 paths, and still finds the near sink", () => {
  const levels = Array.from(
    { length: 40 },
    (_, n) => `function g${n}(v: any) { g${n + 1}(v); g${n + 1}([v]); }`,
  );
  const source = `${levels.join("\n")} function g40(v: any) {} function f(...args: any[]) { g0(args); encode(args); }`;
  expect(sinksIn(source)).toEqual(["encode"]);
});

describe("options", () => {
  const source = `interface Bus { post(v: unknown): void } declare const bus: Bus, loose: any; declare function transmit(v: unknown): void;
    const a = (...args: any[]) => bus.post(args), b = (...args: any[]) => transmit(args), c = (...args: any[]) => loose.push2(args);`;
  test.each([
    [[], []],
    [["Bus.post"], ["bus.post"]],
    [
      ["post", "transmit"],
      ["bus.post", "transmit"],
    ],
    [["loose.push2", "Other.post"], ["loose.push2"]],
  ])("sinks: %j", (sinks, expected) => {
    expect(sinksIn(source, { options: { sinks } })).toEqual(expected);
  });

  test('scope: "all" adds other functions, but not function types or mixins', () => {
    const all = `const log = (...a: unknown[]) => console.log(a), send = (...b: any[]) => encode(b);
      type Wrap<F extends (...c: any[]) => any> = F;
      const Mixin = <B extends new (...d: any[]) => object>(Base: B) => class extends Base { constructor(...e: any[]) { super(...e); } };`;
    expect(lint(RULE, WORLD + all, { options: { scope: "all" } })).toMatchObject([
      { id: "untypedRest", text: "...a: unknown[]" },
      { id: "reachesBytes", text: "...b: any[]" },
    ]);
  });
});
