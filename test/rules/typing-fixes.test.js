// The suggestions that give a builder's list a type. Each is applied, built and run, and must send the same text.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run } from "../support/compile.js";
import { command, createProject, tsconfig } from "../support/project.js";
import { lint, lintAll } from "./lint.js";

const RULE = "no-untyped-packet-builder";

const WIRE = `export const sent: string[] = [];
const ws = { send: (text: string) => void sent.push(text) } as unknown as WebSocket;
`;
const OPTIONS = { lib: ["es2023", "dom"], noUnusedLocals: true, declaration: true };

/** Applies the first suggestion of the first report, which must end every report and change no message. */
function fixed(code, id, { others = {}, prelude = WIRE, compilerOptions } = {}) {
  const before = { "main.ts": prelude + code, ...others };
  const [{ suggestions }] = lint(RULE, before, { compilerOptions });
  expect(suggestions[0]?.id).toBe(id);
  const after = { ...before, "main.ts": suggestions[0].output };
  expect(lint(RULE, after, { compilerOptions })).toEqual([]);
  const [old, current] = [before, after].map((files) => run(files, { ...OPTIONS, ...compilerOptions }).sent);
  expect(old.length).toBeGreaterThan(0);
  expect(current).toEqual(old);
  return after["main.ts"];
}

const EMIT = "function emit(name: string, ...args: any[]) { ws.send(JSON.stringify([name, ...args])); }\n";

describe("an event map", () => {
  test("has the calls' labels, widened literals, optional elements and quoted keys", () => {
    const output = fixed(
      `${EMIT}interface Point { x: number; y: number }
const player = { id: 7, getName: () => "ann" }, to: Point = { x: 1, y: 2 };
emit("move", player.id, to);
emit("move", 8);
emit("chat:say", player.getName(), { loud: true }, [1, 2]);
emit("ping");`,
      "writeEventMap",
    );
    expect(output).toContain(`export interface EmitEvents {
  move: [id: number, to?: Point];
  "chat:say": [name: string, value2: { loud: boolean }, value3: number[]];
  ping: [];
}

function emit<K extends keyof EmitEvents>(name: K, ...args: EmitEvents[K]) {`);
  });

  test("has enum keys, and imports the types that it names", () => {
    const output = fixed(
      `import { Op, load } from "./model.js";
function send(op: Op, ...args: unknown[]) { ws.send(JSON.stringify({ op, args })); }
const user = load();
send(Op.Join, user);
send(Op.Leave, user.id, null);
send(Op.Leave, user.id, "bored");`,
      "writeEventMap",
      {
        others: {
          "model.ts": `export enum Op { Join, Leave } export interface User { id: number }
            export const load = (): User => ({ id: 1 });`,
        },
      },
    );
    expect(output).toContain('import type { User } from "./model.js";');
    expect(output).toContain("[Op.Join]: [user: User];\n  [Op.Leave]: [id: number, value2: string | null];");
  });

  test("keeps an acknowledgement, undefined, NaN and an instance with toJSON", () => {
    const output = fixed(
      `class Money { #cents = 5; toJSON() { return this.#cents / 100; } }
function emit(name: string, ...args: any[]) {
  const ack = typeof args.at(-1) === "function" ? args.pop() : undefined;
  ws.send(JSON.stringify([name, ...args]));
  ack?.(true);
}
const price = new Money();
emit("buy", price, undefined, NaN, (ok: boolean) => sent.push(String(ok)));`,
      "writeEventMap",
    );
    expect(output).toContain("price: Money");
    expect(output).toContain("callback: (ok: boolean) => void]");
  });

  test("types a whole chain at once, from either end", () => {
    const code = `class Client {
  private write(name: string, args: unknown[]) { ws.send(JSON.stringify({ name, args })); }
  emit(name: string, ...args: any[]) { this.write(name, args); }
  broadcast(room: number, event: string, ...args: any[]) { if (room) this.emit(event, ...args); }
}
const client = new Client(), text = "hi";
client.emit("say", text);
client.broadcast(1, "kick", 4);`;
    const output = fixed(code, "writeEventMap");
    expect(output.match(/args: ClientEmitEvents\[K\]/g)).toHaveLength(2);
    const reports = lint(RULE, { "main.ts": WIRE + code });
    expect(reports.map(({ suggestions }) => suggestions[0].output)).toEqual([output, output]);
  });

  test("is named after its class, and types the interface's property and an array of values too", () => {
    const output = fixed(
      `interface Link { post: (type: string, values: any[]) => void }
class Peer implements Link { post(type: string, values: any[]) { ws.send(JSON.stringify({ type, values })); } }
const link: Link = new Peer(), volume = 3;
link.post(volume ? "play" : "stop", [volume]);`,
      "writeEventMap",
    );
    expect(output).toContain("play: [volume: number];\n  stop: [volume: number];");
    expect(output.match(/values: LinkPostEvents\[K\]/g)).toHaveLength(2);
  });

  test("leaves a body that changes its list as it ran, also without semicolons", () => {
    const output = fixed(
      `function emit(name: string, ...args: any[]) {
  const stamp = name.length
  args.unshift(name, stamp)
  ws.send(JSON.stringify(args))
}
emit("a", true)`,
      "writeEventMap",
    );
    expect(output).toContain(";(args as any[]).unshift(name, stamp)");
  });

  test("is not written for what a library exports, whose users send other events", () => {
    const others = { "package.json": { type: "commonjs", exports: "./out/main.js" } };
    fixed(`export ${EMIT}emit("a", 1);`, "annotateJson", { others });
    fixed(`export ${EMIT}emit("a", 1);`, "writeEventMap");
    fixed(`${EMIT}emit("a", 1);`, "writeEventMap", { others });
    const fromSource = { "package.json": { type: "commonjs", main: "./main.ts" } };
    fixed(`export ${EMIT}emit("a", 1);`, "annotateJson", { others: fromSource });
    const published = { "package.json": { type: "commonjs", version: "1.0.0" } };
    const compilerOptions = { declaration: true };
    fixed(`export ${EMIT}emit("a", 1);`, "annotateJson", { others: published, compilerOptions });
  });

  test("follows the file's indentation, quotes and line ends", () => {
    const code = `function emit(name: string, ...args: any[]) {\n\tws.send(JSON.stringify([name, args]));\n}\nemit('a-b', 1);\n`;
    const output = fixed((WIRE + code).replaceAll("\n", "\r\n"), "writeEventMap", { prelude: "" });
    expect(output).toContain("{\r\n\t'a-b': [value1: number];\r\n}\r\n");
    expect(output).not.toMatch(/[^\r]\n/);
  });

  test("fits into a file of one line", () => {
    const code = `const e=(n:string,...a:any[])=>ws.send(JSON.stringify([n,a]));e("a",1);e('"\\n*/',"x")`;
    fixed(code, "writeEventMap", { prelude: WIRE.replaceAll("\n", "") });
  });
});

describe("a JSON builder whose events are not all known", () => {
  test("is annotated, and its calls are then checked", () => {
    const output = fixed(
      `${EMIT}for (const name of ["a", "b"]) emit(name, 1, { at: new Date(0) }, undefined);`,
      "annotateJson",
    );
    expect(output).toContain("emit<T extends any[]>(name: string, ...args: Variadic<T, typeof json>)");
    expect(() => run({ "main.ts": `${output} emit("c", 1n);` }, OPTIONS)).toThrow("bigint");
  });

  test("is annotated with its interface, its override and the functions that call it", () => {
    const output = fixed(
      `interface Rpc { call(method: string, ...params: any[]): void }
class Base implements Rpc { call(method: string, ...params: any[]) { ws.send(JSON.stringify({ method, params })); } }
class Signed extends Base { call(method: string, ...params: any[]) { super.call(method, "key", ...params); } }
const rpc: Rpc = new Signed();
const notify = (...values: unknown[]) => rpc.call(String(values.length), ...values);
notify(1, "a");`,
      "annotateJson",
    );
    expect(output.match(/Variadic<T, typeof json>/g)).toHaveLength(4);
  });

  test.each([
    [
      "an instance with toJSON",
      "class Id { n = 1; toJSON() { return 'id' + this.n; } } const value = { ids: [new Id()] };",
    ],
    ["a getter", "class Box { w = 1; get area() { return 2; } } const value = new Box();"],
    ["a null that its type hides", "const value: string = null;", { strict: false }],
    ["Infinity", "const value = 1; emit(String(value), Infinity);"],
    ["an untyped value", "const value: any = 1;"],
  ])("is not annotated if a check would refuse %s", (_, code, compilerOptions) => {
    fixed(`${EMIT}${code} emit(String(1), value);`, "takeJsonValues", { compilerOptions });
  });

  test("takes a callback if its body looks for one, and the interfaces that its callers pass", () => {
    const output = fixed(
      `interface Point { x: number }
function emit(name: string, ...args: any[]) {
  const last = args.at(-1);
  ws.send(JSON.stringify([name, ...args.filter((each) => typeof each !== "function")]));
  if (typeof last === "function") last(1);
}
const to: Point = { x: 1 };
emit(String(1), to, (reply: number) => sent.push(String(reply)));`,
      "takeJsonValues",
    );
    expect(output).toContain("...args: (JsonValue | Point | ((...values: any[]) => void))[]");
  });

  test("leaves a body that takes its callback out of the list as it ran", () => {
    const output = fixed(
      `function emit(name: string, ...args: any[]) {
  let reply: ((ok: boolean) => void) | undefined;
  if (typeof args[args.length - 1] === "function") reply = args.pop();
  ws.send(JSON.stringify([name, ...args]));
  reply?.(true);
}
emit(String(1), 2, (ok: boolean) => sent.push(String(ok)));`,
      "takeJsonValues",
    );
    expect(output).toContain("reply = (args as any[]).pop()");
    expect(() => run({ "main.ts": `${output} emit("b", new Map());` }, OPTIONS)).toThrow("Map");
  });

  const TAKES_CALLBACK = `function send(name: string, ...args: any[]) {
  const reply = typeof args.at(-1) === "function" ? args.pop() : undefined;
  ws.send(JSON.stringify([name, ...args]));
  reply?.();
}
`;

  test("still takes a callback that only the builder behind it looks for", () => {
    const code = `export const relay = (name: string, ...args: any[]) => send(name, ...args);
${TAKES_CALLBACK} relay(String(1), 2);`;
    const [{ suggestions }] = lint(RULE, { "main.ts": WIRE + code });
    const main = `${suggestions[0].output} relay("a", () => sent.push("called"));`;
    expect(run({ "main.ts": main }, OPTIONS).sent).toEqual(['["1",2]', '["a"]', "called"]);
  });

  test("keeps the typed end of an overload's tuple, and the callback that its implementation looks for", () => {
    const code = `export interface Api {
  send(name: string, ...args: [...any[], () => void]): void;
  send(name: string, ...args: any[]): void;
}
${TAKES_CALLBACK} export const api: Api = { send }; api.send(String(1), 2);`;
    const { output } = lint(RULE, { "main.ts": WIRE + code })[0].suggestions[0];
    expect(output).toContain("...args: [...(JsonValue | ((...values: any[]) => void))[], () => void]");
    const main = `${output} api.send("a", () => sent.push("called"));`;
    expect(run({ "main.ts": main }, OPTIONS).sent).toEqual(['["1",2]', '["a"]', "called"]);
  });

  test("takes any object if its callers pass more interfaces than a union can list", () => {
    const calls = Array.from(
      { length: 13 },
      (_, n) => `interface P${n} { x: number } post([{ x: ${n} } as P${n}]);`,
    );
    const code = `function post(values: any[]) { ws.send(JSON.stringify(values)); } ${calls.join("\n")}`;
    expect(fixed(code, "takeJsonValues")).toContain("values: JsonArgument[]");
  });

  test("casts the unknown value of one call, so that the others are checked", () => {
    const output = fixed(
      `${EMIT}const relay = <T,>(name: string, value: T, more: unknown[]) => emit(name, name ? value : more[0], value, ...more);
relay("a", 1, [2]); emit("b", 3);`,
      "takeJsonValues",
    );
    expect(output).toContain("value as JsonValue, ...more");
  });

  test("still takes a call that gives its own type argument", () => {
    const output = fixed(
      `export function invoke<R = void>(name: string, ...args: any[]) { ws.send(JSON.stringify([name, args])); return null as R; }
interface Point { x: number }
const to: Point = { x: 1 };
invoke<number>(String(1), 1, "a", to, null);`,
      "annotateJson",
    );
    expect(() => run({ "main.ts": `${output} invoke<number>("b", 1n);` }, OPTIONS)).toThrow("1n");
  });

  test("still takes the interfaces of a library's users", () => {
    const others = { "package.json": { type: "commonjs", exports: "./out/main.js" } };
    const code = "export function post(values: any[]) { ws.send(JSON.stringify(values)); } post([1]);";
    const user = "interface Point { x: number } const to: Point = { x: 1 }; post([to]);";
    const output = fixed(code, "takeJsonValues", { others });
    expect(run({ "main.ts": output + user }, OPTIONS).sent).toEqual(["[1]", '[{"x":1}]']);
  });

  test("gets its import above a directive, in the file's style", () => {
    const missing = '  // @ts-expect-error\n  import type { Gone } from "./gone.js"\n';
    const code = `${EMIT}export type Kept = Gone; emit(String(1), 1);`;
    const output = fixed(code, "annotateJson", { prelude: missing + WIRE });
    expect(output).toContain(`  import type { json, Variadic } from "typed-variadics"\n${missing}`);
  });

  test("uses the JsonValue of an earlier fix", () => {
    const builder = (name) =>
      `export function ${name}(values: any[]) { ws.send(JSON.stringify(values)); } ${name}([1]);`;
    const output = fixed(fixed(builder("first"), "takeJsonValues") + builder("second"), "takeJsonValues", {
      prelude: "",
    });
    expect(output.match(/type JsonValue/g)).toHaveLength(1);
  });

  test("declares no type that clashes with another module's under export *", () => {
    const code = "export function post(values: any[]) { ws.send(JSON.stringify(values)); } post([1]);";
    const beside = (other) => ({
      others: { "other.ts": other, "index.ts": 'export * from "./main.js"; export * from "./other.js";' },
    });
    expect(fixed(code, "takeJsonValues", beside("export type JsonValue = 1;"))).toContain(
      "values: JsonValue_2[]",
    );
    const [same] = /export type JsonValue[^]*?};/.exec(fixed(code, "takeJsonValues"));
    expect(fixed(code, "takeJsonValues", beside(same))).toContain(
      'import type { JsonValue } from "./other.js";',
    );
  });

  test("keeps its own type parameter", () => {
    const body = "{ ws.send(JSON.stringify(values)); } send([1]);";
    expect(fixed(`function send<A extends unknown[]>(...values: A) ${body}`, "annotateJson")).toContain(
      "send<A extends unknown[]>(...values: Variadic<A, typeof json>)",
    );
    expect(fixed(`function send<A extends unknown[]>(values: A) ${body}`, "takeJsonValues")).toContain(
      "send<A extends JsonValue[]>(values: A)",
    );
  });

  test("gets the target JSON if it was annotated for MessagePack", () => {
    const output = fixed(
      `import type { Variadic } from "typed-variadics";
function send<T extends unknown[]>(...values: Variadic<T>) { ws.send(JSON.stringify(values)); }
function relay<T extends unknown[]>(...values: Variadic<T>) { send("relay", ...values); }
relay(1);`,
      "annotateJson",
    );
    expect(output.match(/Variadic<T, typeof json>/g)).toHaveLength(2);
  });

  test("takes JSON values if its list is an array", () => {
    const output = fixed(
      `export function call(id: number, params?: readonly any[]) { ws.send(JSON.stringify({ id, params })); }
call(Date.UTC(2000), [1, { a: [null] }, new Date(0)]);`,
      "takeJsonValues",
    );
    expect(output).toContain("params?: readonly JsonValue[]");
    expect(() => run({ "main.ts": `${output} call(1, [new Map()]);` }, OPTIONS)).toThrow("Map");
  });
});

describe("delimited text", () => {
  test("takes the type of the encoder that it hands its list to", () => {
    const output = fixed(
      `const encode = (parts: (string | Buffer)[]) => parts.join("|");
export function send(parts: any[]) { ws.send(encode(parts)); }
send(["a"]);`,
      "writeUnion",
    );
    expect(output).toContain("send(parts: (string | Buffer)[])");
  });

  const LIBRARY = { others: { "package.json": { type: "commonjs", exports: "./out/main.js" } } };

  test.each([
    ["a test", `parts.map((part) => (Array.isArray(part) ? part.join("|") : part)).join("|")`],
    ["flat", `parts.flat().join("|")`],
    ["flat at any depth", `parts.flat(Infinity).join("|")`],
  ])("takes nested arrays if its body looks for them with %s", (_, text) => {
    const code = `export function send(...parts: any[]) { ws.send(${text}); } send("a", [1, 2]);`;
    const output = fixed(code, "writeUnion", LIBRARY);
    expect(output).toContain("type TextValue = string | number | boolean | readonly TextValue[];");
    expect(run({ "main.ts": `${output} send(["b", true]);` }, OPTIONS).sent.at(-1)).toBe("b|true");
    expect(() => run({ "main.ts": `${output} send([new Map()]);` }, OPTIONS)).toThrow("Map");
  });

  const OVERLOADS = `set(key: string, field: string, value: number): void;
  set(key: string, fields: Record<string, number>): void;`;
  const SET = `set(key: string, ...params: any[]) {
    const parts: (string | number)[] = [key];
    if (typeof params[0] === "object") parts.push(...Object.entries<number>(params[0]).flat());
    else parts.push(...params);
    ws.send(parts.join("|"));
  }`;
  const CALLS = `connect().set("k", "a", 1); connect().set("k", { b: 2 });`;
  const implementing = (modifier) => `export interface Store { ${OVERLOADS} }
${modifier} class Client implements Store { ${SET} }
export function connect(): Store { return new Client(); } ${CALLS}`;

  test.each([
    ["its own", `export class Client { ${OVERLOADS} ${SET} } const connect = () => new Client(); ${CALLS}`],
    ["its interface's", implementing("")],
  ])("takes what %s overloads let through", (_, code) => {
    expect(fixed(code, "writeUnion", LIBRARY)).toContain(
      "...params: (string | number | Record<string, number>)[]",
    );
  });

  test("has no literals beside string in its union", () => {
    const output = fixed(
      `function send(command: "A" | "B", ...words: string[]): void;
function send(tag: number, command: "A" | "B", ...words: string[]): void;
function send(first: unknown, ...rest: any[]) { ws.send([first, ...rest].join("|")); }
send("A", "x"); send(1, "B");`,
      "writeUnion",
    );
    expect(output).toContain("...rest: string[]");
  });

  test("is not held to its interface if a library's users can call the class itself", () => {
    const files = { "main.ts": WIRE + implementing("export"), ...LIBRARY.others };
    expect(lint(RULE, files)).toMatchObject([{ suggestions: [] }]);
  });

  test("takes the union of what the callers pass", () => {
    const output = fixed(
      `function send(...parts: any[]) { ws.send(parts.join("|")); }
const relay = (...parts: unknown[]) => send("relay", ...parts);
send("move", 1); relay(2n);`,
      "writeUnion",
    );
    expect(output.match(/\.\.\.parts: \(string \| number \| bigint\)\[\]/g)).toHaveLength(2);
  });
});

test("a MessagePack builder keeps its own type parameter", () => {
  const source = `import { encode } from "@msgpack/msgpack";
    const send = <A extends unknown[]>(...values: A) => encode(values); export const packet = send(1);`;
  const [{ suggestions }] = lint(RULE, { "main.ts": source });
  expect(suggestions.at(-1).output).toContain("<A extends unknown[]>(...values: Variadic<A>)");
});

describe("check --fix", () => {
  const BUILDER = `${WIRE}export ${EMIT}`;

  /** Returns the fixed files, which must send what the old ones did. */
  function fixedByCommand(files) {
    const directory = createProject({ ...files, "tsconfig.json": tsconfig(OPTIONS) });
    expect(command(directory, "check", "--fix")).toMatchObject({ status: 0 });
    const after = Object.fromEntries(
      Object.keys(files).map((name) => [name, readFileSync(join(directory, name), "utf8")]),
    );
    expect(run(after, OPTIONS).sent).toEqual(run(files, OPTIONS).sent);
    return after;
  }

  test("mends a chain that crosses files, where an editor mends only the part in one file", () => {
    const files = {
      "wire.ts": BUILDER,
      "main.ts": `import { emit } from "./wire.js"; export { sent } from "./wire.js";
export interface Seat { row: number }
function toRoom(name: string, ...args: any[]) { emit(name, ...args); }
const seat: Seat = { row: 1 };
toRoom("sit", seat); emit("wave", 2);`,
    };
    expect(lint(RULE, files)[0].suggestions[0].output).toContain("interface ToRoomEvents");
    const after = fixedByCommand(files);
    expect(after["wire.ts"]).toContain('import type { Seat } from "./main.js";');
    expect(after["wire.ts"]).toContain("sit: [seat: Seat];\n  wave: [value1: number];");
    expect(after["main.ts"]).toContain("(name: K, ...args: EmitEvents[K])");
  });

  test("mends a builder whose callers are too large to check in a lint run", () => {
    const files = {
      "main.ts": BUILDER,
      "user.ts": `import { emit } from "./main.js"; /* ${"long ".repeat(200_000)} */ emit("wave", 2);`,
    };
    expect(lint(RULE, files)).toMatchObject([{ suggestions: [] }]);
    expect(fixedByCommand(files)["main.ts"]).toContain("wave: [value1: number];");
  });
});

describe("nothing is offered that would not compile, or that would only hide the report", () => {
  const cases = [
    `type Parts = [name: string, ...values: any[]]; export function send(...parts: Parts) { ws.send(parts.join("|")); } send("a", 1);`,
    `export function send(...parts: any[]) { ws.send(parts.map((part) => part.id).join("|")); }`,
    `export function send(...parts: any[]) { ws.send(parts.join("|")); } export const relay = (value: unknown) => send(value);`,
    `export const api = new Proxy({}, { get: (_, name) => (...args: any[]) => ws.send(JSON.stringify([name, args])) });`,
    `${EMIT}export const relay = (name: string, value: unknown) => emit(name, value);`,
  ];
  const reportsOf = lintAll(RULE, WIRE, cases);
  test.each(cases)("%s", (code) => expect(reportsOf(code)).toMatchObject([{ suggestions: [] }]));
});
