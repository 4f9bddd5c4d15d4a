import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { run } from "../support/compile.js";
import { command, createProject, tsconfig } from "../support/project.js";
import { lint, lintAll } from "./lint.js";
import { markedCasesOf } from "./marked.js";

const RULE = "no-unsafe-packet-cast";

const PRELUDE = `import { EventEmitter } from "node:events";
import type { Socket as Tcp } from "node:net";
import type { Server, Socket } from "socket.io";
import type { Socket as Client } from "socket.io-client";
import { Type } from "@sinclair/typebox";
import { Value } from "@sinclair/typebox/value";
import { z } from "zod";
import { cast, checked } from "typed-variadics";
import * as alt from "alt-server";
import { HubConnection } from "@microsoft/signalr";
import { Room, type Client as Player } from "@colyseus/core";
import { JSONRPCServer } from "json-rpc-2.0";
import { ConnectedSocket, MessageBody, SubscribeMessage } from "@nestjs/websockets";
import { createDecodeStream } from "msgpack-lite";
import { of } from "rxjs";
import { webSocket } from "rxjs/webSocket";
import { Socket as NgxSocket } from "ngx-socket-io";
import { Bus } from "some-bus";
interface Move { x: number; y: number }
declare const io: Server, socket: Socket, client: Client, tcp: Tcp, hub: HubConnection;
declare const typed: Client<{ move(move: Move, at: number): void }>;
declare function apply(move: Move): void;
`;

const HOSTS = `
declare function onNet(name: string, listener: Function): void;
declare const mp: { events: { add(name: "playerDeath", listener: (player: PlayerMp, reason: number) => void): void; add(name: string, listener: (...args: any[]) => void): void } };
interface PlayerMp { kick(): void }
declare module "alt-server" { class Player { kick(): void } function onClient(name: string, listener: (player: Player, ...args: any[]) => void): void; function on(name: string, listener: (...args: any[]) => void): void }
declare module "@microsoft/signalr" { class HubConnection { on(name: string, listener: (...args: any[]) => any): void; onclose(listener: (error?: Error) => void): void } }
declare module "@colyseus/core" { interface Client { leave(): void } class Room { onMessage<T = any>(type: string, listener: (client: Client, message: T) => void): void } }
declare module "json-rpc-2.0" { class JSONRPCServer { addMethod(name: string, method: (params: any) => unknown): void } }
declare module "@nestjs/websockets" { function SubscribeMessage(name: string): MethodDecorator; function MessageBody(pipe?: unknown): ParameterDecorator; function ConnectedSocket(): ParameterDecorator }
declare module "msgpack-lite" { function createDecodeStream(): import("node:stream").Transform }
declare module "ngx-socket-io" { class Socket { fromEvent<T>(name: string): import("rxjs").Observable<T> } }
declare module "some-bus" { class Bus { on(name: string, listener: (...args: any[]) => void): void } }
`;

const SETTINGS = { others: { "hosts.d.ts": HOSTS }, compilerOptions: { experimentalDecorators: true } };
const cases = markedCasesOf(RULE, PRELUDE, SETTINGS);

cases("a remote listener is reported once, at its data parameters", "remoteListener", [
  'onNet("move", («move: Move») => apply(move));',
  'onNet("move",(«a:Move,b:number»)=>{apply(a as Move);b++})',
  'socket.on("move", («move: Move, at: number», done: () => void) => { apply(move); done(); });',
  'io.on("connection", (s) => s.on("closeRoom", («id: string») => s.leave(id)));',
  'client.once("move", function («{ x }: Move») { return x + 1; });',
  'typed.on("move", («move, at») => apply(move));',
  'socket.on("move", («move») => apply(move));',
  'socket.on("move", («move») => move.x + 1);',
  'socket.on("move", («move: unknown») => apply(move as Move));',
  'declare const gameSocket: any; gameSocket.on("move", («v: unknown») => v as Move); gameSocket.on("error", (v: unknown) => v as Error);',
  'declare const gameSocket: any; gameSocket.on("userConnected", («name: string») => name.length);',
  'webSocket<Move>("ws://127.0.0.1").subscribe((«move») => apply(move));',
  'webSocket<Move>("ws://127.0.0.1").subscribe({ next: («move») => apply(move), error: (error: Move) => error.x });',
  'new NgxSocket().fromEvent<Move>("move").subscribe((«move») => apply(move));',
  'client.emit("where", («reply: unknown») => reply as Move);',
  'tcp.pipe(createDecodeStream()).on("data", («move: Move») => apply(move));',
  'socket.on("move", («...args: [Move, number]») => apply(args[0]));',
  'client.emit("where", 1, («move: Move») => apply(move));',
  'client.timeout(5).emit("where", (error: Error | null, «move: Move») => apply(move));',
  'alt.onClient("move", (player: alt.Player, «move: Move») => apply(move));',
  'mp.events.add("move", (player: PlayerMp, «move: Move») => apply(move));',
  'hub.on("move", («move: Move») => apply(move));',
  'class Game extends Room { start() { this.onMessage("move", (player: Player, «move: Move») => apply(move)); } }',
  'new JSONRPCServer().addMethod("move", («move: Move») => apply(move));',
  'class Gate { @SubscribeMessage("move") move(@ConnectedSocket() from: Socket, «@MessageBody() move: Move») { apply(move); } }',
  'class Gate { @SubscribeMessage("move") move(from: Socket, «move: Move») { apply(move); } }',
  'function onMove(«move: Move») { apply(move); } socket.on("move", onMove); client.on("move", onMove);',
  'class A { constructor() { socket.on("move", this.move.bind(this, 1)); } move(id: number, «move: Move») { apply(move); } }',
  'class A { move = («move: Move») => apply(move); start() { socket.on("move", this.move); } }',
  'const handlerFor = (room: string) => («move: Move») => apply(move); socket.on("move", handlerFor("a"));',
  'socket.on("move", («move: Move») => { if (typeof move.x === "number") apply(move); });',
]);

cases("the program's own wrappers are seen through", "remoteListener", [
  'function listen(name: string, listener: (...args: any[]) => void) { socket.on(name, listener); } listen("move", («move: Move») => apply(move)); listen("disconnect", (reason: string) => reason.length);',
  'function listen(name: string, listener: (...args: any[]) => void) { onNet(name, (...args: any[]) => listener(7, ...args)); } listen("move", (source: number, «move: Move») => apply(move));',
  'function send(name: string, ...args: unknown[]) { client.emit(name, ...args); } send("where", 1, («move: Move») => apply(move));',
  'function listen<T>(name: string, listener: (value: T) => void) { socket.on(name, (value: T) => listener(value)); } listen<Move>("move", («move») => apply(move));',
  'function On(name: string) { return (_: object, __: string) => {}; } function OnNet(name: string) { return (_: object, __: string, descriptor: PropertyDescriptor) => onNet(name, descriptor.value); } class A { @OnNet("move") move(«move: Move») { apply(move); } @On("tick") tick(move: Move) {} }',
]);

cases("these are no boundary", "none", [
  'socket.on("disconnect", (reason) => reason.length); client.on("connect_error", (error) => error.message);',
  'client.io.on("reconnect_attempt", (count: number) => count + 1); hub.onclose((error) => error?.message);',
  'mp.events.add("playerDeath", (player, reason) => reason + 1); alt.on("tick", (move: Move) => apply(move));',
  'new EventEmitter().on("move", (move: Move) => apply(move));',
  'new Bus().on("move", (move: Move) => apply(move));',
  'tcp.on("data", (chunk: Buffer) => chunk.length); tcp.on("data", (text: string) => text.length);',
  'socket.on("chat", (text: string) => io.emit("chat", text));',
  "of({ x: 1, y: 2 }).subscribe((move: Move) => apply(move));",
  'socket.on("move", (move: Move) => { if (!Value.Check(Type.Object({ x: Type.Number(), y: Type.Number() }), move)) return; apply(move); });',
  'const schema = z.object({ x: z.number(), y: z.number() }); socket.on("move", (move) => { const result = schema.safeParse(move); if (result.success) apply(result.data); });',
  'declare function isMove(value: unknown): value is Move; socket.on("move", (move: Move) => { if (isMove(move)) apply(move); });',
  'declare function isValid(value: unknown): boolean; function listen(name: string, listener: (value: any) => void) { socket.on(name, (value) => { if (isValid(value)) listener(value); }); } listen("move", (move: Move) => apply(move));',
  'socket.on("c", checked((d: { id: string }) => one(d), console.warn)); function one(raw: unknown) { socket.join((raw as { id: string }).id); }',
  'socket.on("save", (done) => done(1));',
  'socket.on("ping me", (done: () => void) => done());',
  'socket.on("move", (move) => console.log(move));',
  'socket.on("move", (move: unknown) => io.emit("move", move));',
  'socket.on("move", checked((move: Move) => apply(move), () => {}));',
  'const onMove = checked((move: Move) => apply(move), () => {}); socket.on("move", onMove);',
  'socket.on("move", (move: unknown) => apply(cast<Move>(move)));',
  'socket.on("name", (name: string) => { if (typeof name !== "string") return; socket.join(name); });',
  'socket.on("move", (move: Move) => { if (typeof move?.x !== "number" || typeof move.y !== "number") return; apply(move); });',
  'const schema = z.object({ x: z.number(), y: z.number() }); socket.on("move", (move: Move) => apply(schema.parse(move)));',
  'function valid<T>(schema: z.ZodType<T>, listener: (value: T) => void) { return (value: unknown) => listener(schema.parse(value)); } socket.on("n", valid(z.number(), (n) => n + 1));',
  'class Gate { @SubscribeMessage("move") move(@MessageBody(z.any()) move: Move) { apply(move); } }',
]);

markedCasesOf(RULE, PRELUDE, { ...SETTINGS, options: { scope: "possible" } })(
  "an audit adds emitters that cannot be cleared",
  "possibleListener",
  [
    'new Bus().on("move", («move: Move») => apply(move));',
    'declare const link: any; link.on("move", («move: Move») => apply(move));',
    'new EventEmitter().on("move", (move: Move) => apply(move));',
  ],
);

describe("the suggestion", () => {
  const WRAPPED = [
    'socket.on("move", «(move: Move) => apply(move)»);',
    'typed.on("move", «(move) => apply(move)»);',
    'onNet("move",«function(a:Move){apply(a)}»)',
    'function onMove(move: Move) { apply(move); } socket.on("move", «onMove»);',
    'class A { start() { socket.on("move", «this.move.bind(this)»); } move(move: Move) { apply(move); } }',
    'alt.onClient("move", «(player, move: Move) => apply(move)»);',
  ];
  const WITHHELD = [
    ['socket.on("move", (move) => move.x + 1);', "Write the types"],
    [
      'function onMove(move: Move) { apply(move); } socket.on("move", onMove); socket.off("move", onMove);',
      "added or removed",
    ],
    ['socket.on("move", function self(move: Move) { socket.off("move", self); apply(move); });', "checked"],
    ['client.timeout(5).emit("where", (error: Error, move: Move) => apply(move));', "checked"],
    ['socket.on("a", checked((d: any) => d.id + 1, console.warn));', "lets an untyped value through"],
    ['socket.on("id", (id: bigint) => id + 1n);', "A type has to change first"],
    [
      'export function listen<T>(all: T[]) { socket.on("one", (one: T) => all.push(one)); }',
      "codec parameter",
    ],
    [
      'declare const asks: Client<{ size(name: string): number }>; asks.on("size", (name) => name.length);',
      "checked",
    ],
  ];
  const unmarked = (source) => source.replace(/[«»]/g, "");
  const reportsOf = lintAll(
    RULE,
    PRELUDE,
    [...WRAPPED.map(unmarked), ...WITHHELD.map(([each]) => each)],
    SETTINGS,
  );

  test.each(WRAPPED)("%s", (source) => {
    const [{ suggestions }] = reportsOf(unmarked(source));
    const wrapped = source
      .replace("«", "checked(")
      .replace("»", ', (error) => console.warn("Dropped", "move", error))');
    expect(suggestions.map(({ output }) => output)).toEqual([PRELUDE + wrapped]);
  });

  test("names a cast that is outside the listener", () => {
    const source =
      'socket.on("a", (raw: unknown) => one(raw));\nfunction one(raw: unknown) { apply(raw as Move); }';
    const line = PRELUDE.split("\n").length + 1;
    expect(lint(RULE, { "main.ts": PRELUDE + source, "hosts.d.ts": HOSTS })).toMatchObject([
      { text: "raw: unknown", message: expect.stringContaining(`\`raw as Move\` (line ${line})`) },
    ]);
  });

  test("checks an untyped value where it is cast", () => {
    const files = {
      "main.ts": `${PRELUDE}socket.on("move", (move) => apply(move as Move));`,
      "hosts.d.ts": HOSTS,
    };
    const [{ output }] = lint(RULE, files)[0].suggestions;
    expect(output).toContain("apply(cast<Move>(move))");
    expect(lint(RULE, { ...files, "main.ts": output })).toEqual([]);
  });

  test.each(WITHHELD)("is not made for %s", (source, advice) => {
    expect(reportsOf(source)).toMatchObject([{ message: expect.stringContaining(advice), suggestions: [] }]);
  });

  test.each([
    ['socket.on("move", (move: Move, note?: string) => note ?? apply(move));', "fails.$"],
    ['socket.on("at", (at: Date) => at.getTime());', "Date"],
    [
      'socket.on("move", (move: Move, done: () => void) => { apply(move); done?.(); });',
      "before the code can test it",
    ],
    ['socket.on("file", (file: { body: Uint8Array }) => file.body[0]);', "JSON's rules"],
    ['onNet("move", (move: Move) => apply(move));', "JSON's rules"],
  ])("says what a right program could notice in %s", (source, caution) => {
    const files = { "main.ts": PRELUDE + source, "hosts.d.ts": HOSTS };
    expect(lint(RULE, files)[0].suggestions[0].description).toMatch(new RegExp(caution));
  });

  test("ends the report, and a real server then drops a wrong call", async () => {
    const source = `import { createServer } from "node:http";
import { Server } from "socket.io";
export { io as connect } from "socket.io-client";
export const http = createServer();
export const server = new Server(http);
export const moves: unknown[] = [];
server.on("connection", (socket) => {
  socket.on("move", (move: { x: number }, done: (x: number) => void) => { moves.push(move); done(move.x + 1); });
});`;
    const [{ suggestions }] = lint(RULE, { "main.ts": source });
    const fixed = { "main.ts": suggestions[0].output };
    expect(lint(RULE, fixed)).toEqual([]);

    const { http, server, moves, connect } = run(fixed);
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    await once(http.listen(0, "127.0.0.1"), "listening");
    const client = connect(`http://127.0.0.1:${http.address().port}`, { transports: ["websocket"] });
    onTestFinished(async () => {
      warn.mockRestore();
      client.close();
      await server.close();
    });
    client.emit("move", { x: "1" }, () => {});
    expect(await client.emitWithAck("move", { x: 1 })).toBe(2);
    expect(moves).toEqual([{ x: 1 }]);
    expect(warn.mock.calls).toMatchObject([["Dropped", "move", { code: "wrong-type", path: ["move", "x"] }]]);
  });
});

test("a listener in another file is reported there, and the report names the subscription", () => {
  const reports = lint(RULE, {
    "main.ts": "export function onMove(move: { x: number }) { return move.x; }",
    "wiring.ts":
      'import type { Socket } from "socket.io";\nimport { onMove } from "./main";\nexport const wire = (socket: Socket) => socket.on("move", onMove);',
  });
  expect(reports).toMatchObject([
    { text: "move: { x: number }", message: expect.stringContaining('`socket.on("move")` (wiring.ts:3)') },
  ]);
});

test("check --fix wraps only the listeners whose peers cannot notice, also from another file", () => {
  const lines = [
    'import type { Socket } from "socket.io";',
    'import { onMove } from "./handlers";',
    "declare const socket: Socket;",
    'socket.on("move", onMove);',
    'socket.on("name", (name: string) => void name.trim());',
    'socket.on("at", (at: Date) => at.getTime());',
    'socket.on("note", (note: { text: string }) => note?.text.trim());',
  ];
  const directory = createProject({
    "tsconfig.json": tsconfig(),
    "main.ts": lines.join("\n"),
    "handlers.ts": "export const onMove = (move: { x: number }) => void (move.x + 1);",
  });
  command(directory, "check", "--fix");
  expect(readFileSync(join(directory, "main.ts"), "utf8").split("\n")).toEqual([
    'import { checked } from "typed-variadics";',
    ...lines.slice(0, 3),
    'socket.on("move", checked(onMove, (error) => console.warn("Dropped", "move", error)));',
    'socket.on("name", checked((name: string) => void name.trim(), (error) => console.warn("Dropped", "name", error)));',
    ...lines.slice(5),
  ]);
});
