// Connections and loggers that show only by what the program does with them.
import { markedCasesOf } from "./marked.js";

const WORLD = `import type * as net from "node:net"; import { PassThrough } from "node:stream"; declare const tcp: net.Socket;`;
const cases = markedCasesOf("no-untyped-packet-builder", WORLD);

const writerTo = (values) =>
  `class A { constructor(private out: NodeJS.WritableStream) {} call(${values}) { this.out.write(JSON.stringify(args)); } }`;

cases("a connection behind another type", "reachesWire", [
  `${writerTo("«...args: any[]»")} new A(tcp);`,
  `${writerTo("...args: any[]")} new A(process.stdout);`,
  "const out = new PassThrough(); out.pipe(tcp); function call(«...args: any[]») { out.write(JSON.stringify(args)); }",
  "const out = new PassThrough(); out.pipe(process.stdout); function call(...args: any[]) { out.write(JSON.stringify(args)); }",
  "interface Link { write(text: string): void } declare const conn: Link; function call(«...args: any[]») { conn.write(args.join(',')); }",
  "interface Link { write(text: string): void } declare const page: Link; function call(...args: any[]) { page.write(args.join(',')); }",
  "declare const socket: any; function emit(«...args: any[]») { socket.emit(...args); }",
]);

cases("a logger that also prints", "reachesWire", [
  "function warn(...parts: any[]) { console.warn(...parts); tcp.write(JSON.stringify(parts)); }",
  "function info(«...sections: any[]») { tcp.write(JSON.stringify(sections)); }",
  "function call(«...args: any[]») { console.debug(...args); tcp.write(JSON.stringify(args)); }",
]);
