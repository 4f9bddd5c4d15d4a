import { reportsIn } from "./builder-cases.js";

const reports = reportsIn("");

reports("reports a builder written as", [
  [
    "a typeof ladder over a list of numbers",
    `function f(...args: unknown[]) { const all: number[] = []; for (const v of args) { if (typeof v === "number") all.push(v >> 8, v & 255); else if (typeof v === "boolean") all.push(v ? 1 : 0); } return Uint8Array.from(all); }`,
    "Uint8Array.from",
  ],
  [
    "a loop over characters",
    `function f(...args: any[]) { let all: number[] = []; for (const v of args) all = all.concat([...v].map((c) => c.charCodeAt(0))); return Buffer.from(all); }`,
    "Buffer.from",
  ],
  [
    "a list of flags",
    `const f = (...args: any[]) => Uint8Array.from(args.map((v) => (v ? 1 : 0)));`,
    "Uint8Array.from",
  ],
  [
    "a mapping to a typed array",
    `const f = (...args: any[]) => Uint8Array.from(args, Number);`,
    "Uint8Array.from",
  ],
  [
    "a chained DataView writer",
    `class W { view = new DataView(new ArrayBuffer(9)); at = 0; u8(v: number) { this.view.setUint8(this.at++, v); return this; } } const f = (op: number, ...args: any) => new W().u8(op).u8(args[0]);`,
    "this.view.setUint8",
  ],
  [
    "a writer that collects numbers",
    `class W { private all: number[] = []; varint(v: number) { do { this.all.push(v & 127); v >>>= 7; } while (v); } done() { return new Uint8Array(this.all); } } function f(...args: any[]) { const w = new W(); args.forEach(w.varint, w); return w.done(); }`,
    "Uint8Array",
  ],
  [
    "a format string",
    `class P { static pack(form: string, ...args: unknown[]) { const out = Buffer.alloc(9); for (const c of form) switch (c) { case "h": out.writeInt16BE(args.shift() as number); } return out; } }`,
    "out.writeInt16BE",
  ],
  [
    "a table of method names",
    `const NAMES = { b: "writeInt8", h: "writeInt16BE" } as const; function f(kind: "b" | "h", ...args: any[]) { const out = Buffer.alloc(2); out[NAMES[kind]](args[0]); }`,
    "out[NAMES[kind]]",
  ],
  [
    "a writer's method that a schema names",
    `class W { int(v: any) { encode(v); } text(v: any) {} } function f(schema: ("int" | "text")[], ...args: any[]) { const w = new W(); schema.forEach((kind, i) => w[kind](args[i])); }`,
    "encode",
  ],
  [
    "a proxy's closure",
    `const api = new Proxy({}, { get: (_, method) => (...params: unknown[]) => new Promise(() => ws.send(JSON.stringify({ method, params }))) });`,
    "ws.send",
  ],
  [
    "a relay by apply",
    `class C { raw(op: number, v: number) { socket.write(Buffer.of(op, v)); } f(...args: any[]) { this.raw.apply(this, args as [number, number]); } }`,
    "Buffer.of",
  ],
  [
    "a message class with toJSON",
    `class M { private list: unknown[]; constructor(...args: unknown[]) { this.list = args; } toJSON() { return this.list; } } ws.send(JSON.stringify(new M(1)));`,
    "ws.send",
  ],
  [
    "a message filled key by key",
    `function f(keys: string[], ...args: any[]) { const body: any = {}; keys.forEach((key, i) => (body[key] = args[i])); return encode(body); }`,
    "encode",
  ],
  [
    "a message made from entries",
    `const f = (keys: string[], ...args: any[]) => encode(Object.fromEntries(keys.map((key, i) => [key, args[i]])));`,
    "encode",
  ],
  [
    "a binary string",
    `const f = (...args: any[]) => socket.write(String.fromCharCode.apply(null, args));`,
    "socket.write",
  ],
  [
    "a tagged template",
    `function tag(parts: TemplateStringsArray, ...args: unknown[]) { return Buffer.concat(args.map((v) => Buffer.of(Number(v)))); }`,
    "Buffer.of",
  ],
]);

reports("follows a message to a transport that is", [
  [
    "kept by a subclass of the platform's",
    `class C extends EventTarget { constructor(private out: (m: object) => void) { super(); } f(...args: any[]) { this.out({ args }); } } new C((m) => encode(m));`,
    "encode",
  ],
  [
    "a package's function that is given a socket",
    `const f = (...args: any[]) => writeFrame(new Session(socket), [1, args]);`,
    "writeFrame",
  ],
  [
    "behind a codec that hangs on the socket",
    `const f = (to: net.Socket | any, ...args: any[]) => to.write(to.codec.frame(1, JSON.stringify(args)));`,
    "to.write",
  ],
  [
    "a constructor's callback",
    `class C { constructor(private out: (m: object) => void) {} f(...args: any[]) { this.out({ args }); } } new C((m) => encode(m));`,
    "encode",
  ],
  [
    "a factory's bound method",
    `const make = (out: (m: string) => void) => (...args: any[]) => out(JSON.stringify(args)); make(ws.send.bind(ws));`,
    "out",
  ],
  [
    "an option",
    `interface O { post: (m: unknown) => void } function make({ post }: O) { return (...args: any[]) => post([1, args]); } make({ post: (m) => encode(m) });`,
    "encode",
  ],
  [
    "set by a method",
    `class C { out?: (m: unknown) => void; use(out: (m: unknown) => void) { this.out = out; } f(...args: any[]) { this.out?.(args); } } new C().use(encode);`,
    "this.out",
  ],
  [
    "a socket behind an interface",
    `class C { constructor(private to: { write(text: string): void }) {} f(...args: any[]) { this.to.write(JSON.stringify(args)); } } new C(socket);`,
    "this.to.write",
  ],
  [
    "an object behind any",
    `class T { put(m: unknown) { encode(m); } } class C { constructor(private to: any) {} f(...args: any[]) { this.to.put({ args }); } } new C(new T());`,
    "encode",
  ],
  [
    "untyped, and given JSON",
    `const f = (peer: any, ...args: any[]) => peer.send(JSON.stringify({ args }));`,
    "peer.send",
  ],
  [
    "declared to take bytes",
    `const f = (out: (data: string | Uint8Array) => void, ...args: any[]) => out(JSON.stringify(args));`,
    "out",
  ],
  [
    "a package's client on a socket",
    `const client = new Client(new Session(socket)); const f = (...args: any[]) => client.call("a", args);`,
    "client.call",
  ],
  [
    "a package's client on a byte stream",
    `class C { #to: Client; constructor(out: WritableStream<Uint8Array>) { this.#to = new Client(out); } f(...args: any[]) { this.#to.call("a", args); } }`,
    "this.#to.call",
  ],
  [
    "behind a package's encoder",
    `const f = (...args: any[]) => socket.write(squeeze({ args }) + "\\n");`,
    "socket.write",
  ],
  [
    "behind a codec that is not supplied",
    `function f(codec: { to(m: unknown): any }, ...args: any[]) { const data = codec.to([1, args]); ws.send(data); }`,
    "ws.send",
  ],
]);

reports("follows a message that waits in", [
  [
    "a list by key",
    `class C { all: Record<string, unknown[]> = {}; f(id: string, ...args: any[]) { let list = this.all[id]; if (!list) list = this.all[id] = []; list.push({ args }); } flush(id: string) { encode(this.all[id]); } }`,
    "encode",
  ],
  [
    "a list that is made on first use",
    `const all: Record<string, unknown[]> = {}; function f(...args: any[]) { (all.a ??= []).push(args); } encode(all.a);`,
    "encode",
  ],
  [
    "a Map of lists",
    `const all = new Map<number, unknown[]>(); function f(...args: any[]) { all.get(1)!.push(args); } for (const [, list] of all) encode(list);`,
    "encode",
  ],
]);

reports("reports a signature whose implementation is", [
  [
    "only fitted",
    `interface Link { put(...a: any[]): void } class Tcp { put(...b: any[]) { encode(b); } }`,
    "encode",
    "encode",
  ],
  [
    "assigned later",
    `interface Link { put(...a: any[]): void } declare const link: Link; link.put = (...b: any[]) => encode(b);`,
    "encode",
    "encode",
  ],
]);

reports("leaves alone", [
  [
    "a list for an observer among many",
    `interface O<T> { next(value: T): void } const all: O<unknown>[] = [{ next() {} }, { next() {} }, { next() {} }, { next: (v) => encode(v) }]; const f = (to: O<unknown>, ...args: any[]) => to.next(args);`,
  ],
  [
    "an emitter's own event with JSON",
    `class C extends EventTarget { send(text: string) {} f(...args: any[]) { this.send(JSON.stringify(args)); } }`,
  ],
  [
    "a package's function that is given the terminal",
    `const f = (...args: any[]) => writeFrame(process.stdout, args);`,
  ],
  ["a console that is redirected", `console.log = (...args: any[]) => ws.send(JSON.stringify(args));`],
  [
    "a debouncing class",
    `class D { constructor(private run: (...a: any[]) => void) {} f(...args: any[]) { setTimeout(() => this.run(...args)); } } new D((v) => encode(v));`,
  ],
  [
    "a debouncing class that stores",
    `class D { last: any[] = []; constructor(private run: Function) {} f(...args: any[]) { this.last = args; } fire() { this.run.apply(null, this.last); } } new D(encode);`,
  ],
  [
    "a logger that is handed the terminal",
    `class L { constructor(private to: { write(v: string | Uint8Array): void }) {} f(...args: any[]) { this.to.write(JSON.stringify(args)); } } new L(process.stdout);`,
  ],
  [
    "a logger that is handed a file",
    `class L { constructor(private to: any) {} f(...args: any[]) { this.to.write(JSON.stringify(args)); } } new L(fs.createWriteStream("a"));`,
  ],
  [
    "a logger on an untyped stream",
    `const f = (to: any, ...args: any[]) => to.write(JSON.stringify(args) + "\\n");`,
  ],
  [
    "a logger that sends a line",
    `const f = (to: any, ...args: any[]) => to.send(args.map((v) => JSON.stringify(v)).join(" "));`,
  ],
  [
    "a logger with a text callback",
    `const f = (out: (line: string) => void, ...args: any[]) => out(JSON.stringify(args));`,
  ],
  [
    "a logger that measures its entry",
    `const f = (...args: any[]) => console.log(Buffer.byteLength(JSON.stringify(args)));`,
  ],
  [
    "a logger that encodes for the terminal",
    `const f = (...args: any[]) => process.stdout.write(Buffer.from(JSON.stringify(args)));`,
  ],
  [
    "a logger that prints bytes as hex",
    `const f = (...args: any[]) => console.log(args.map((v) => Buffer.from(v).toString("hex")));`,
  ],
  [
    "a package's logger on a socket",
    `const to = new Client(socket); const f = (...args: any[]) => to.info(args);`,
  ],
  [
    "a package's client on the terminal",
    `const to = new Client(process.stdout); const f = (...args: any[]) => to.call("a", args);`,
  ],
  [
    "a callback that another caller supplies",
    `function give(list: any, to: (l: any[]) => void) { to(list); } give([1], encode); const f = (...args: any[]) => give(args, console.log);`,
  ],
  [
    "a dispatcher that sends the answer",
    `async function f(run: (a: unknown[]) => unknown, ...args: any[]) { ws.send(JSON.stringify({ result: await run(args) })); }`,
  ],
  ["a wrapper that sends the result", `const f = (run: Function, ...args: any[]) => ws.send(run(...args));`],
  [
    "a memo's key",
    `const seen = new Map<string, number>(); const f = (...args: any[]) => seen.set(JSON.stringify(args), 1);`,
  ],
  ["a state machine", `const f = (machine: any, ...args: any[]) => machine.send({ type: "a", args });`],
  [
    "a copy of a list",
    `const all: unknown[] = []; function f(...args: any[]) { const mine = [...all]; mine.push(args); } encode(all);`,
  ],
]);
