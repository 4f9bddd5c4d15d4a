import { describe, expect, test } from "vitest";
import { run } from "../support/compile.js";
import { lint, lintAll } from "./lint.js";
import { markedCasesOf } from "./marked.js";

const RULE = "no-unsafe-packet-cast";

const PRELUDE = `import { cast, json } from "typed-variadics";
import type { Socket as Client } from "socket.io-client";
import { HubConnection } from "@microsoft/signalr";
import { Rpc } from "some-rpc";
import type { z } from "zod";
interface Move { x: number }
declare const socket: WebSocket, client: Client, hub: HubConnection, worker: Worker, tcp: import("node:net").Socket;
declare const typed: Client<{}, { where(id: number, done: (move: Move) => void): void }>;
declare function apply(move: Move): void;
const pending = new Map<string, (value: any) => void>();
`;
const SETTINGS = {
  others: {
    "hosts.d.ts":
      'declare module "@microsoft/signalr" { class HubConnection { invoke<T = any>(name: string, ...args: any[]): Promise<T> } }\n' +
      'declare module "some-rpc" { class Rpc { constructor(socket?: object); request(name: string): Promise<unknown> } }',
  },
};
const cases = markedCasesOf(RULE, PRELUDE, SETTINGS);

const SETTLE =
  "socket.onmessage = ({ data }) => { const reply = json.parse<{ id: string; result: unknown }>(data); pending.get(reply.id)?.(reply.result); };";
const WAIT = "return new Promise((resolve) => { pending.set(id, resolve); socket.send(id); });";

cases("a request function is reported once, at its name", "uncheckedReplies", [
  `${SETTLE} function «ask»(id: string): Promise<any> { ${WAIT} }`,
  `${SETTLE} function «ask»(id: string): Promise<unknown> { ${WAIT} } async function where() { apply((await ask("a")) as Move); }`,
  `${SETTLE} function «ask»<T>(id: string): Promise<T> { ${WAIT} } function again<T>(id: string): Promise<T> { return ask<T>(id); }`,
  `${SETTLE} function «ask»(id: string): Promise<any> { ${WAIT} } async function again(id: string) { const reply = await ask(id); return reply; } again("a").then((reply) => apply(reply as Move));`,
  "const «a»=(b:string)=>new Promise(c=>{pending.set(b,c),socket.send(b)})",
  "class Peer { waiting: Record<number, { resolve: Function }> = {}; «call»<T>(id: number) { this.#write(id); return new Promise<T>((resolve) => { this.waiting[id] = { resolve }; }); } #write(id: number) { socket.send(String(id)); } }",
  "class Deferred<T> { resolve!: (value: T) => void; promise = new Promise<T>((resolve) => (this.resolve = resolve)); } const all: Deferred<any>[] = []; function «ask»(id: string): Promise<any> { const reply = new Deferred<any>(); all.push(reply); socket.send(id); return reply.promise; }",
  `class Peer { constructor(private transport: { send(text: string): void }) {} «ask»(id: string): Promise<any> { return new Promise((resolve) => { pending.set(id, resolve); this.transport.send(id); }); } }`,
  "function «ask»<T>(name: string): Promise<T> { return new Promise((resolve) => client.emit(name, (reply: T) => resolve(reply))); }",
  "function «ask»(name: string): Promise<any> { return new Promise((resolve) => client.emit(name, resolve)); }",
  "let next = 0; function «ask»(name: string, done: (reply: any) => void) { const id = String(next++); pending.set(id, done); socket.send(id + name); } function again(): Promise<any> { return new Promise((resolve) => ask('a', resolve)); }",
  "let next = 0; function «ask»(done: Function) { const id = String(next++); pending.set(id, (reply) => done(null, reply)); socket.send(id); }",
  "const wait = (id: string) => new Promise((resolve) => pending.set(id, resolve)); async function «ask»(id: string) { const [reply] = await Promise.all([wait(id), socket.send(id)]); return reply; }",
  `function «procedure»(id: string) { return (): Promise<any> => { ${WAIT} }; }`,
  "function «ask»(name: string): Promise<any> { return hub.invoke(name); }",
]);

cases("a library's request is reported where its reply gets a type", "uncheckedReply", [
  'async function f() { apply(await hub.«invoke»<Move>("where")); }',
  'async function f() { const move: Move = await hub.«invoke»("where"); apply(move); }',
  'async function f() { apply((await client.«emitWithAck»("where")) as Move); }',
  'async function f() { return (await typed.«emitWithAck»("where", 1)).x; }',
  'async function f() { (await new Rpc(tcp).«request»("a")) as Move; (await new Rpc().request("a")) as Move; }',
  'hub.invoke("start").then(() => apply({ x: 1 })).catch(() => {});',
  "function ask<T>(name: string): Promise<T> { return hub.«invoke»<T>(name); }",
  'async function f() { await hub.invoke("start"); await hub.invoke<Move>("step"); }',
  'async function f() { apply(cast<Move>(await hub.invoke("where"))); }',
]);

cases("these are no boundary", "none", [
  "function ask(id: string): Promise<any> { return new Promise((resolve) => { pending.set(id, resolve); worker.postMessage(id); }); }",
  "function pause() { socket.send('wait'); return new Promise((resolve) => setTimeout(resolve, 5)); }",
  "function open(): Promise<any> { return new Promise((resolve) => { socket.onopen = () => { socket.send('hi'); resolve(true); }; }); }",
  "function subscribe(topic: string, listener: (value: any) => void) { pending.set(topic, listener); socket.send(topic); }",
  `function ask(id: string): Promise<void> { ${WAIT} }`,
  "function later(id: string): Promise<any> { return new Promise((resolve) => pending.set(id, resolve)); }",
  "function ask<T>(id: string, schema: z.ZodType<T>): Promise<T> { return new Promise((resolve) => { pending.set(id, resolve); socket.send(id); }).then((reply) => schema.parse(reply)); }",
]);

markedCasesOf(RULE, PRELUDE, { ...SETTINGS, options: { scope: "possible" } })(
  "an audit adds functions that keep a resolver",
  "uncheckedReplies",
  [
    `function «ask»(id: string): Promise<{ id: string; result: any }> { ${WAIT} }`,
    "function «later»(id: string): Promise<any> { return new Promise((resolve) => pending.set(id, resolve)); } const again = (id: string) => later(id) as Promise<unknown>; function more(id: string): Promise<any> { return later(id); }",
    "declare const replies: { wait(id: string): Promise<unknown> }; async function «ask»(id: string) { socket.send(id); return await replies.wait(id); }",
  ],
);

describe("the suggestion", () => {
  const WITHHELD = [
    `function ask<T>(id: string, ...more: string[]): Promise<T> { ${WAIT} }`,
    `function ask<T>(id: string): Promise<T> { ${WAIT} } ["a"].map(ask);`,
    `function ask<T>(id: string): Promise<T> { ${WAIT} } ask<bigint>("a");`,
    `function ask(id: string): Promise<any> { ${WAIT} } ask("a").then((reply) => reply.x);`,
  ];
  const LIBRARY = 'async function f() { apply(await hub.invoke<Move>("where")); }';
  const reportsOf = lintAll(RULE, PRELUDE, [...WITHHELD, LIBRARY], SETTINGS);

  test.each(WITHHELD)("is not made for %s", (source) => {
    expect(reportsOf(source)).toMatchObject([
      { message: expect.stringContaining("codec parameter"), suggestions: [] },
    ]);
  });

  test("gives a promise of any a type parameter, which its callers fill", () => {
    const source = `${PRELUDE}function ask(id: string): Promise<any> { ${WAIT} }
export async function where() { const move: Move = await ask("a"); return move; }`;
    const [{ output }] = lint(RULE, { "main.ts": source, ...SETTINGS.others })[0].suggestions;
    expect(output).toContain("function ask<T = unknown>(id: string, reply = json.codec<T>()): Promise<T>");
    expect(lint(RULE, { "main.ts": output, ...SETTINGS.others })).toEqual([]);
  });

  test("checks a library's reply with cast, which ends the report", () => {
    const [{ output }] = reportsOf(LIBRARY)[0].suggestions;
    expect(output).toContain('apply(cast<Move>(await hub.invoke<Move>("where")))');
    expect(lint(RULE, { "main.ts": output, ...SETTINGS.others })).toEqual([]);
  });

  test("adds a codec parameter, which ends the report and refuses a wrong reply", async () => {
    const source = `import { json } from "typed-variadics";
export class Peer {
  private pending = new Map<number, (result: any) => void>();
  constructor(private socket: { send(text: string): void }) {}
  receive(text: string) {
    const { id, result } = json.parse<{ id: number; result: unknown }>(text);
    this.pending.get(id)?.(result);
  }
  ask<T>(id: number): Promise<T> {
    return new Promise((resolve) => { this.pending.set(id, resolve); this.socket.send(String(id)); });
  }
  where(id: number) { return this.ask<{ x: number }>(id); }
}`;
    const [{ suggestions }] = lint(RULE, { "main.ts": source });
    const fixed = { "main.ts": suggestions[0].output };
    expect(fixed["main.ts"]).toContain("ask<T>(id: number, reply = json.codec<T>())");
    expect(lint(RULE, fixed)).toEqual([]);

    const sent = [];
    const peer = new (run(fixed).Peer)({ send: (text) => sent.push(text) });
    const [right, wrong] = [peer.where(1), peer.where(2)];
    peer.receive('{"id":1,"result":{"x":3}}');
    peer.receive('{"id":2,"result":{"x":"3"}}');
    await expect(wrong).rejects.toMatchObject({ code: "wrong-type", path: ["x"] });
    expect([await right, sent]).toEqual([{ x: 3 }, ["1", "2"]]);
  });
});
