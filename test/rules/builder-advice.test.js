// The advice fits the builder's format, and following it ends the report.
import { describe, expect, test } from "vitest";
import { IMPORTS, run } from "../support/compile.js";
import { lint, lintAll } from "./lint.js";
import { markedCasesOf } from "./marked.js";

const RULE = "no-untyped-packet-builder";
const WORLD = `${IMPORTS} import * as net from "node:net"; import { EventEmitter } from "node:events";
  import { encode } from "@msgpack/msgpack"; import type { Socket } from "socket.io-client";
  declare const out: Buffer, tcp: net.Socket, ws: WebSocket, io: Socket;
  declare function frame(message: unknown): string;
  interface Events { move: [id: number, to: string]; quit: [] }
`;
const cases = markedCasesOf(RULE, WORLD);

const AS_JSON = /event map or as `Variadic<T, typeof json>`/;
const AS_EMIT = /event map.*`checked`/;
const AS_TEXT = /union of what its callers pass/;
const AS_TYPES = /a tuple, a union or an event map/;
const AS_BYTES = /Annotate the parameter as `Variadic<T>`/;

const BODIES = [
  ['ws.send(JSON.stringify({ method: "m", params: args }));', AS_JSON],
  ['tcp.write(JSON.stringify(args) + "\\n");', AS_JSON],
  ["return Buffer.from(JSON.stringify(args));", AS_JSON],
  ["const text = JSON.stringify(args); out.writeUInt16BE(text.length); out.write(text, 2);", AS_JSON],
  ['ws.send(`42${JSON.stringify(["m", ...args])}`);', AS_JSON],
  ["const queue: unknown[] = []; queue.push({ args }); ws.send(JSON.stringify(queue));", AS_JSON],
  ["const list: unknown[] = [...args]; list.pop(); ws.send(JSON.stringify(list));", AS_JSON],
  ["ws.send(encode(JSON.stringify(args)));", AS_JSON],
  ['io.emit("m", ...args);', AS_EMIT],
  ['io.emit("m", { args });', AS_EMIT],
  ['tcp.write(`%xt%${args.join("%")}%`);', AS_TEXT],
  ['tcp.write(args.join(" ") + "\\r\\n");', AS_TEXT],
  ['tcp.write(Buffer.from(args.map(String).join("|")));', AS_TEXT],
  ['let line = "m"; for (const value of args) line += "," + String(value); ws.send(line);', AS_TEXT],
  ["ws.send(frame(args));", AS_TYPES],
];

const OTHER_RULES = [
  "no-escaping-variadic",
  "no-unsafe-packet-cast",
  "no-lost-wire-type",
  "no-packet-buffer",
  "valid-variadic-call",
];

const UNTYPED = "(...args: any[])";
const GENERIC = "<T extends unknown[]>(...args: T)";
const FOR_MESSAGE_PACK = "<T extends unknown[]>(...args: Variadic<T>)";
const FOR_JSON = "<T extends unknown[]>(...args: Variadic<T, typeof json>)";
const TYPED = [
  FOR_JSON,
  "<K extends keyof Events>(name: K, ...args: Events[K])",
  "<K extends keyof Events>(name: K, ...args: Variadic<Events[K]>)",
  "(...args: [id: number, to: string])",
  "(...args: (string | number)[])",
  "<T extends (string | number)[]>(...args: T)",
];

const builder = (signature, body) => `export function send${signature} { ${body} }`;

/** Declares tests from rows of a source and a pattern for each of its reports. */
function advises(title, rows, rule = RULE) {
  describe(title, () => {
    const reportsOf = lintAll(
      rule,
      WORLD,
      rows.map(([source]) => source),
    );
    test.each(rows)("%s", (source, ...patterns) =>
      expect(reportsOf(source).map(({ message }) => message)).toEqual(
        patterns.map((pattern) => expect.stringMatching(pattern)),
      ),
    );
  });
}

describe.each([UNTYPED, GENERIC, "(args: unknown[])", FOR_MESSAGE_PACK])(
  "%s that writes no bytes",
  (signature) => {
    const sources = BODIES.map(([body]) => builder(signature, body));
    const reportsOf = lintAll(RULE, WORLD, sources);
    const forJson = { "(args: unknown[])": AS_TYPES, [FOR_MESSAGE_PACK]: /to `Variadic<T, typeof json>`/ };
    test.each(BODIES)("%s", (body, advice) => {
      const [{ message }, ...others] = reportsOf(builder(signature, body));
      expect(others).toEqual([]);
      expect(message).toMatch(advice === AS_JSON ? (forJson[signature] ?? advice) : advice);
      expect(message).not.toMatch(/pack|codec|`Variadic<T>`/);
      expect(message.length).toBeLessThan(250);
    });
  },
);

describe("a list with types ends the report, with the body as it was", () => {
  const source = TYPED.flatMap((signature, row) =>
    BODIES.map(([body], column) => `export function send${row}_${column}${signature} { ${body} }`),
  ).join("\n");
  test(RULE, () => expect(lint(RULE, { "main.ts": WORLD + source })).toEqual([]));
});

describe("no rule minds what a JSON builder does with its list, or who calls it", () => {
  const source = `${BODIES.map(([body], index) => `export function send${index}${FOR_JSON} { ${body} }`).join("\n")}
    export class Client {
      pending: unknown[][] = [];
      call${FOR_JSON} {
        if (typeof args.at(-1) === "string") args.pop();
        args.unshift(args[0] as number);
        this.pending.push(args);
        this.write(args as unknown[]);
      }
      write(list: unknown[]) { ws.send(JSON.stringify(list)); }
    }
    const plain: (id: number) => void = send0;
    setTimeout(send0, 1, "a");
    new EventEmitter().on("tick", send0);
    export const spied = new Proxy(send0, {}), bound = new Client().call.bind(null);`;
  test.each([RULE, ...OTHER_RULES])("%s", (rule) =>
    expect(lint(rule, { "main.ts": WORLD + source })).toEqual([]),
  );
});

const BY_HAND = "for (const value of args) out.writeInt32BE(Number(value));";
const BOTH = "ws.send(ws.protocol ? JSON.stringify(args) : encode(args));";

advises("bytes", [
  [builder(UNTYPED, BY_HAND), AS_BYTES],
  [builder(UNTYPED, "ws.send(encode(args));"), AS_BYTES],
  [
    builder(
      UNTYPED,
      "for (const v of args) typeof v === 'number' ? out.writeInt8(v) : out.write(JSON.stringify(v));",
    ),
    AS_BYTES,
  ],
  [builder(UNTYPED, "return encode([1, args]);"), /codec of the whole message/],
  [builder("(args: any[])", "return encode({ id: 1, args });"), /codec of the whole message/],
  [builder(FOR_MESSAGE_PACK, BY_HAND), /`pack\(\.\.\.args\)`/],
  [
    builder(FOR_MESSAGE_PACK, `const held = { args }; for (const v of held.args) out.writeInt8(Number(v));`),
    /`pack\(\.\.\.args\)`/,
  ],
  [builder(FOR_JSON, BY_HAND), /not JSON/],
  [builder(FOR_JSON, "for (const v of args) out.writeUInt8(parseInt(String(v)));"), /not JSON/],
  [builder(FOR_JSON, "ws.send(encode(args));"), /not JSON/],
  [builder("(...args: Variadic<[id: number], typeof json>)", BY_HAND), /not JSON/],
]);

advises("JSON inside a packet", [[builder(UNTYPED, "tcp.write(pack(1, JSON.stringify(args)));"), AS_JSON]]);

advises("both bytes and JSON", [
  [builder(UNTYPED, BOTH), AS_TYPES],
  [builder(FOR_JSON, BOTH), AS_TYPES],
  [builder("(...args: [id: number])", BOTH)],
]);

advises("the route", [
  [
    `function post(message: object) { ws.send(JSON.stringify(message)); } ${builder(UNTYPED, "post({ args });")}`,
    /^The untyped values of `args` go on the wire as JSON in `ws.send` \(line \d+\), by way of `post` > `JSON.stringify`\. /,
  ],
  [
    `const a = (m: object) => b(m), b = (m: object) => c(m), c = (m: object) => tcp.write(JSON.stringify(m)); ${builder(UNTYPED, "a({ args });")}`,
    /by way of `a` > \.\.\. > `JSON.stringify`\. /,
  ],
  [
    `const wrap = (list: unknown) => ({ list }); ${builder(UNTYPED, "console.log(args); ws.send(JSON.stringify(wrap(args)));")}`,
    /by way of `wrap` > `JSON.stringify`\. /,
  ],
  [
    builder(UNTYPED, 'tcp.write(args.join("|"));'),
    /as text in `tcp.write` \(line \d+\), by way of `args.join`\. /,
  ],
  [builder(UNTYPED, 'io.emit("m", ...args);'), /in `io.emit` \(line \d+\)\. /],
]);

const SENDS_JSON = "ws.send(JSON.stringify(args));";
const RELAY = "export const relay = (...values: any[]) => send(1, ...values);";

advises("a builder that forwards to another", [
  [builder(UNTYPED, SENDS_JSON) + RELAY, AS_JSON, /Mend the builder `send` \(line \d+\) first/],
  [builder(UNTYPED, BY_HAND) + RELAY, AS_BYTES, /Mend the builder `send`/],
  [builder(FOR_MESSAGE_PACK, SENDS_JSON) + RELAY, /typeof json/, /as JSON.*Mend the builder `send`/],
  [
    `${builder(UNTYPED, SENDS_JSON)}${RELAY} const outer = (...all: any[]) => relay(...all);`,
    AS_JSON,
    /`send` \(line \d+\) first/,
    /`relay` \(line \d+\) first/,
  ],
  [builder(FOR_JSON, SENDS_JSON) + RELAY, AS_JSON],
  [builder(FOR_MESSAGE_PACK, "return pack(...args);") + RELAY, AS_BYTES],
  [builder(UNTYPED, `if (args.length > 9) send(...args.slice(1)); ${SENDS_JSON}`), AS_JSON],
]);

cases("a type parameter that takes any list", "reachesWire", [
  ...[
    "<T extends any[]>(«...args: T»)",
    "<T extends readonly unknown[]>(name: string, «...args: T»)",
    "<T extends Array<any> = []>(«...args: T»)",
    "<T extends [] | unknown[]>(«...args: T»)",
    "<T extends [string, ...any[]]>(«...args: T»)",
    "<T extends any[]>(«...args: [...T]»)",
    "<T extends any[]>(«...args: [name: string, ...T]»)",
    "<T extends any[]>(«...args: Readonly<T>»)",
    "<U extends any[], T extends U>(«...args: T»)",
    "<T extends any[]>(event: { name: string; args?: T }, ...args: T)",
    "<F extends (...all: any[]) => void>(...args: Parameters<F>)",
    "<E extends Record<string, any[]>, K extends keyof E>(name: K, ...args: E[K])",
  ].map((signature) => builder(signature, SENDS_JSON)),
  `class Message<T extends any[]> { constructor(«...args: T») { ${SENDS_JSON} } }`,
  `class Channel<T extends any[]> { send(...args: T) { ${SENDS_JSON} } }`,
  `const channel = <T extends any[]>() => (...args: T) => { ${SENDS_JSON} };`,
  "const traced = <T extends any[]>(f: (...all: T) => void) => (...args: T) => f(...args); traced((text: string) => ws.send(text));",
  "const later = <T extends any[]>(f: (...all: T) => void, ...args: T) => setTimeout(() => f(...args)); later((text: string) => ws.send(text), 'a');",
  "const bus = new EventEmitter(); const emit = <T extends any[]>(name: string, ...args: T) => bus.emit(name, ...args);",
  "const tuple = <T extends unknown[]>(...args: T) => args; ws.send(JSON.stringify(tuple(1, 2)));",
]);

cases("a plain list of such a type", "untypedList", [
  builder("<T extends any[]>(«args: T»)", SENDS_JSON),
  builder("<T extends any[]>(«args: [...T]»)", BY_HAND),
  builder("<T extends any[]>(«args: T», unused = codec<T>())", BY_HAND),
  builder("<T extends any[]>(args: T, list = codec<T>())", "tcp.write(list.encode(args));"),
  builder("<T extends any[]>(args: T, list = json.codec<T>())", "tcp.write(list.stringify(args));"),
]);

test('a generic wrapper is outside the scope "all"', () => {
  const source = "const log = <T extends unknown[]>(...args: T) => console.log(...args);";
  expect(lint(RULE, source, { options: { scope: "all" } })).toEqual([]);
});

const EMIT =
  "export function emit<K extends keyof Events>(name: K, ...args: Events[K]) { write([name, ...args]); }";

cases("the helper of a builder that has types", "untypedList", [
  `function write(args: unknown[]) { ${SENDS_JSON} } ${EMIT}`,
  `function post(args: unknown[]) { ${SENDS_JSON} } function write(list: unknown[]) { post(list); } ${EMIT}`,
  `export function write(«args: unknown[]») { ${SENDS_JSON} } ${EMIT}`,
  `function write(«args: unknown[]») { ${SENDS_JSON} } ${EMIT} export const other = (value: unknown) => write([value]);`,
  `function write(«args: unknown[]») { ${BY_HAND} } ${EMIT}`,
]);

const GUESS = "const id = args[0] as number;";

advises(
  "a cast of a builder's value",
  [
    [builder(UNTYPED, GUESS + SENDS_JSON), /Give the builder's list its types/],
    [builder(FOR_MESSAGE_PACK, GUESS + SENDS_JSON), /Give the builder's list its types/],
    [builder(UNTYPED, `${GUESS} io.emit("m", ...args);`), /Give the builder's list its types/],
    [builder(UNTYPED, GUESS + BY_HAND), /Annotate the builder as `Variadic<T>`/],
    [builder(FOR_MESSAGE_PACK, GUESS + BY_HAND), /Pass the annotated values to `pack`/],
  ],
  "no-unsafe-packet-cast",
);

describe("a list that a layout takes over keeps its bytes", () => {
  const LAYOUT = 'const wire = layout({ endian: "big", length: "u16", number: "i32" });';
  const ELEMENTS =
    "...values.map((value) => { const bytes = Buffer.alloc(4); bytes.writeInt32BE(value); return bytes; })";
  const calls = (argument) => `const lists: number[][] = [[5], [], [1, -2]];
    export const packets = lists.map((list) => Buffer.from(encode(${argument})).toString("hex"));`;
  test.each([
    ["with no count", ELEMENTS, "...values", "00000005"],
    ["with a count", `Buffer.of(values.length), ${ELEMENTS}`, "values.length as u8, ...values", "0100000005"],
  ])("%s", (_, parts, packed, first) => {
    const before = `const encode = (values: any[]) => Buffer.concat([${parts}]); ${calls("list")}`;
    const after = `${LAYOUT}
      const encode = <T extends readonly unknown[]>(...values: Variadic<T, typeof wire>) => wire.pack(${packed});
      ${calls("...list")}`;
    const [{ message }] = lint(RULE, before);
    expect(message).toMatch(/rest parameter of type `Variadic<T>`, and spread the list at each call\.$/);
    expect(lint(RULE, after)).toEqual([]);
    const { packets } = run(before);
    expect(packets[0]).toBe(first);
    expect(run(after).packets).toEqual(packets);
  });
});
