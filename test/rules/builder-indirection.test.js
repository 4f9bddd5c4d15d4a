import { reportsIn } from "./builder-cases.js";

const reports = reportsIn(`
  import { promisify } from "node:util"; import { deflateSync } from "node:zlib"; import { createCipheriv } from "node:crypto";
  class Link { put(value: unknown) { return encode(value); } note(value: unknown) { console.log(value); } }
`);

reports("follows values through an object typed any, such as", [
  ["a cast of this", `class A extends Link { f(...args: any[]) { (this as any).put(...args); } }`, "encode"],
  [
    "a field",
    `class A { link: any = new Link(); f(...args: any[]) { for (const v of args) this.link.put(v); } }`,
    "encode",
  ],
  [
    "a constructor's argument",
    `class A { link: any; constructor(link: Link) { this.link = link; } f(...args: any[]) { this.link.put(args[0]); } }`,
    "encode",
  ],
  [
    "a helper's buffer",
    `const put = (to: any, v: any) => to.writeInt32BE(v); const f = (...args: any[]) => put(Buffer.alloc(4), args[0]);`,
    "to.writeInt32BE",
  ],
  [
    "a codec that many callers pass",
    `const f = (codec: any, ...args: any[]) => codec.put(...args); ${"f(new Link());".repeat(12)}`,
    "encode",
  ],
  [
    "a client from require",
    `const wrap = require("framer"); const to = wrap(socket); const f = (...args: any[]) => to.publish(args);`,
    "to.publish",
  ],
]);

reports("follows values into", [
  [
    "a table that is assigned to",
    `const all: Record<string, (v: any) => void> = {}; all.number = (v) => Buffer.of(v); const f = (...args: any[]) => args.forEach((v) => all[typeof v]!(v));`,
    "Buffer.of",
  ],
  [
    "a map that is filled",
    `const all = new Map<string, (v: any) => void>(); all.set("number", (v) => Buffer.of(v)); const f = (...args: any[]) => args.forEach((v) => all.get(typeof v)!(v));`,
    "Buffer.of",
  ],
  [
    "a list that is pushed to",
    `const all: ((v: any) => void)[] = []; all.push((v) => Buffer.of(v)); const f = (...args: any[]) => args.forEach((v, i) => all[i]!(v));`,
    "Buffer.of",
  ],
  [
    "a proxy",
    `const stub: any = new Proxy({}, { get: (_, name) => (v: unknown) => encode([name, v]) }); const f = (...args: any[]) => stub.move(...args);`,
    "encode",
  ],
  [
    "a typed proxy from a factory",
    `const make = <T>() => new Proxy({}, { get() { return encode_; } }) as T; const encode_ = (v: unknown) => encode(v); const stub = make<{ move(v: unknown): void }>(); const f = (...args: any[]) => stub.move(args);`,
    "encode",
  ],
  [
    "an inherited proxy",
    `const stub: any = new Proxy({ __proto__: new Proxy({}, { get: () => (v: unknown) => encode(v) }) }, {}); const f = (...args: any[]) => stub.move(args);`,
    "encode",
  ],
  [
    "a promisified write",
    `const write = promisify(socket.write).bind(socket); const f = (...args: any[]) => write(args.join("|"));`,
    "write",
  ],
  [
    "the writer of a byte stream",
    `declare const to: WritableStreamDefaultWriter<Uint8Array>; const f = (...args: any[]) => to.write(new TextEncoder().encode(args.join("|")));`,
    "to.write",
  ],
  [
    "compression",
    `const f = (...args: any[]) => socket.write(deflateSync(JSON.stringify(args)));`,
    "socket.write",
  ],
  [
    "a cipher",
    `const cipher = createCipheriv("", "", ""); const f = (...args: any[]) => socket.write(cipher.update(args.join("|")));`,
    "socket.write",
  ],
  ["a blob", `const f = (...args: any[]) => ws.send(new Blob(args));`, "ws.send"],
]);

reports("reports a signature that is implemented by", [
  [
    "an assignment to an untyped object",
    `interface Stub { move(...args: any[]): void } function make(): Stub { const stub: any = {}; stub.move = (v: unknown) => encode(v); return stub; }`,
    "encode",
  ],
  [
    "a known function",
    `import { HubConnection } from "@microsoft/signalr"; declare const hub: HubConnection; interface Stub { move(name: string, ...args: any[]): void } const stub: Stub = { move: hub.send };`,
    "hub.send",
  ],
]);

reports("reports a line whose CRLF", [
  [
    "follows trimming",
    String.raw`const f = (...args: any[]) => socket.write(args.join(" ").trimEnd() + "\r\n");`,
    "socket.write",
  ],
  [
    "is a constant",
    'const END = "\\r\\n"; const f = (...args: any[]) => socket.write(`${args.join(" ")}${END}`);',
    "socket.write",
  ],
  [
    "joins it to others",
    String.raw`const f = (...args: any[]) => socket.write([args.join(" "), ""].join("\r\n"));`,
    "socket.write",
  ],
]);

reports("leaves alone", [
  [
    "another method of an untyped object",
    `const link: any = new Link(); const f = (...args: any[]) => link.note(...args);`,
  ],
  [
    "a method that only shares a name",
    `declare const link: any; const f = (...args: any[]) => link.put(...args);`,
  ],
  [
    "a proxy that logs",
    `const stub: any = new Proxy({}, { get: () => (v: unknown) => console.log(v) }); const f = (...args: any[]) => stub.put(args);`,
  ],
  [
    "a class of its own named Proxy",
    `class Proxy { constructor(a: object, b: object) {} } const stub: any = new Proxy({}, { get: () => (v: unknown) => encode(v) }); const f = (...args: any[]) => stub.move(args);`,
  ],
  [
    "a compressed log file",
    `const f = (...args: any[]) => fs.writeFileSync("log", deflateSync(JSON.stringify(args)));`,
  ],
  ["a compressed line of prose", `const f = (...args: any[]) => socket.write(deflateSync(args.join(" ")));`],
  [
    "a stream of objects",
    `declare const to: WritableStreamDefaultWriter<unknown[]>; const f = (...args: any[]) => to.write(args);`,
  ],
  [
    "a logger's signature",
    `interface Log { info(...args: any[]): void } const log: Log = { info: console.log };`,
  ],
]);
