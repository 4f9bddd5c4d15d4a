// `checked`: a listener's arguments are read by JSON's rules, and a bad call is reported, never thrown.
import { EventEmitter } from "node:events";
import { checked, VariadicError } from "typed-variadics";
import { describe, expect, it } from "vitest";
import { failureOf } from "../support/bytes.js";
import { explain } from "../../src/model/lock/explanation.js";
import { printLock } from "../../src/model/lock/lock-text.js";
import { changesBetween, entriesAroundEdits } from "../command/lock-support.js";
import { markedCasesOf } from "../rules/marked.js";
import { compileCases } from "../support/cases.js";
import { compile, run } from "../support/compile.js";

const WORLD = `import { checked } from "typed-variadics"; import * as tv from "typed-variadics";
  export const errors: VariadicError[] = [];
  const report = (error: VariadicError) => errors.push(error);
  interface Point { x: number; y: number }
  interface Tree { children: Tree[] }
  interface Events { move(id: u32, to: Point): void; say(text: string, volume?: u8): void; ask(id: u8, ack: (ok: boolean) => void): void }
  const on = <K extends keyof Events>(name: K, listener: Events[K]) => listener;
  const untyped = (listener: (...args: any[]) => void) => listener;
  const withThis = (listener: (this: { base: number }, add: u8) => unknown) => listener;
  function named(id: u8, note = "none") { return [id, note]; }
  class Room { base = 10; add(first: u8, second: u8) { return this.base + first + second; } }
  const room = new Room();
  function overloaded(id: number): void; function overloaded(id: string): void; function overloaded(id: unknown) {}
  const wide = (id: number) => id, narrow = (id: u8) => id + 0, flag = Date.now() > 0;
`;

const ack = () => {};
const bytes = Buffer.of(1, 2);
const point = { x: 1, y: 2 };
const nested = (levels, wrap, value) => Array.from({ length: levels }).reduce(wrap, value);
const deep = nested(100_000, (inner) => [inner], []);
const cycle = { children: [] };
cycle.children.push(cycle, cycle);

const gives = (args, result) => ({ args, result });
const reports = (args, code, ...path) => ({ args, code, path });

const LISTENERS = [
  [
    "checked((id: u32, to: Point) => [id, to], report)",
    gives([1, point], [1, point]),
    gives([1, { ...point, z: 3 }], [1, { ...point, z: 3 }]),
    reports([-1, point], "out-of-range", "id"),
    reports([1, { x: 1, y: "2" }], "wrong-type", "to", "y"),
    reports([1], "wrong-type", "to"),
    reports([1, null], "wrong-type", "to"),
    reports([], "wrong-type", "id"),
    reports([{ toString: 1, valueOf: 1 }], "wrong-type", "id"),
    reports([1, JSON.parse('{"__proto__":{"x":1,"y":2}}')], "wrong-type", "to", "x"),
    reports([1, { ...point, junk: deep }], "too-deep", "to", "junk", ...Array(511).fill(0)),
  ],
  [
    'on("move", checked((id, to) => [id + 1, to.x], report))',
    gives([1, point], [2, 1]),
    reports([1.5, point], "out-of-range", "id"),
  ],
  ['on("move", checked((id: number) => id, report))', gives([-1], -1)],
  [
    "untyped(checked((id: u8, count = 1, other) => id + count, report))",
    gives([1, null], 2),
    reports([256], "out-of-range", "id"),
    reports([1, "2"], "wrong-type", "count"),
  ],
  ['on("move", checked((id) => id, report))', gives([1, "not read"], 1)],
  [
    'on("move", checked((...args) => args, report))',
    gives([1, point, "extra", ack], [1, point, "extra", ack]),
    reports([2 ** 32, point], "out-of-range", "id"),
  ],
  [
    'on("move", checked((id, { x }) => id + x, report))',
    gives([1, point], 2),
    reports([1, { x: 1 }], "wrong-type", 1, "y"),
  ],
  [
    'on("say", checked((text, volume = 5) => [text, volume], report))',
    gives(["hi"], ["hi", 5]),
    gives(["hi", null], ["hi", 5]),
    reports(["hi", 256], "out-of-range", "volume"),
    // Arguments never move: an acknowledgement in the place of an optional value is a wrong value.
    reports(["hi", ack], "wrong-type", "volume"),
    gives(["hi", null, ack], ["hi", 5]),
  ],
  [
    'on("ask", checked((id, reply) => reply, report))',
    gives([1, ack], ack),
    reports([1], "wrong-type", "reply"),
    reports([1, null], "wrong-type", "reply"),
    reports([1, { call: 1 }], "wrong-type", "reply"),
  ],
  [
    "checked(function (done?: () => void) { return [done, arguments.length]; }, report)",
    gives([ack], [ack, 1]),
    gives([], [undefined, 0]),
    gives([null], [undefined, 1]),
    reports(["done"], "wrong-type", "done"),
  ],
  [
    "checked((first: u8 | (() => void), second: Function | null) => [first, second], report)",
    gives([ack, null], [ack, null]),
    gives([1, ack], [1, ack]),
    reports(["1", ack], "wrong-type", "first"),
    reports([1], "wrong-type", "second"),
  ],
  [
    "checked((a: string | null | undefined, b: void, c: { at: Date; note?: string }, d?: Date) => [a, b, c, d], report)",
    gives(
      [null, null, Object.freeze({ at: new Date(5).toJSON(), note: null }), new Date(6).toJSON()],
      [null, undefined, { at: new Date(5), note: undefined }, new Date(6)],
    ),
    reports(["a", null, { at: "yesterday" }], "wrong-type", "c", "at"),
  ],
  [
    "checked((a: unknown, b: any, c?: unknown) => [a, b, c], report)",
    gives([null, ack, cycle], [null, ack, cycle]),
    gives([], [undefined, undefined, undefined]),
  ],
  ["checked((...args: any) => args, report)", gives([1, null], [1, null])],
  [
    "checked((file: { data: Uint8Array }, raw: ArrayBuffer | Buffer) => [file, raw], report)",
    gives([{ data: bytes }, bytes], [{ data: bytes }, bytes]),
    gives([{ data: bytes }, new ArrayBuffer(1)], [{ data: bytes }, new ArrayBuffer(1)]),
    reports([{ data: [1, 2] }, bytes], "wrong-type", "file", "data"),
    reports([{ data: bytes }, { byteLength: 1 }], "wrong-type", "raw"),
  ],
  [
    "checked((name: string, ...ids: u8[]) => ids, report)",
    gives(["a"], []),
    gives(["a", 1, 2], [1, 2]),
    reports(["a", 1, 256], "out-of-range", 2),
  ],
  [
    "checked((...args: [...ids: u8[], done: () => void]) => args, report)",
    gives([1, 2, ack], [1, 2, ack]),
    reports([1, 2], "wrong-type", "done"),
    reports([], "wrong-type", "done"),
  ],
  [
    "checked((first = 1, second: string) => [first * 1, second], report)",
    gives([null, "b"], [1, "b"]),
    reports([1], "wrong-type", "second"),
  ],
  ["checked(named, report)", gives([1], [1, "none"]), reports([1, 2], "wrong-type", "note")],
  ["checked(room.add.bind(room), report)", gives([1, 2], 13), reports([1, 256], "out-of-range", "second")],
  ["checked(room.add.bind(room, 1), report)", gives([2], 13), reports([256], "out-of-range", "second")],
  ["checked<(id: u8) => number>((id) => id, report)", reports([256], "out-of-range", "id")],
  ["checked(flag ? narrow : (other: u8) => other, report)", reports([256], "out-of-range", "id")],
  ["tv?.checked(narrow, report)", gives([1], 1), reports([256], "out-of-range", "id")],
  [
    "withThis(checked(function (add) { return this.base + add; }, function (error) { errors.length = this.base - 7; report(error); })).bind({ base: 7 })",
    gives([1], 8),
    reports([-1], "out-of-range", "add"),
  ],
];

const OTHERS = {
  tree: "checked((tree: Tree) => 1, report)",
  async: "checked(async (id: u8) => { if (id === 0) throw new Error('own'); return id; }, report)",
  throwing: "checked((id: number) => u8(id), report)",
  noHandler: "checked(narrow, undefined as never)",
};

const REFUSED = [
  ["checked(overloaded, report)", "ambiguous-values", /several signatures/],
  ["checked(flag ? wide : narrow, report)", "ambiguous-values", /each of them/],
  ["checked((...args: [u8] | [string, u8]) => 1, report)", "ambiguous-values", /not one list/],
  ["checked(<T,>(value: T) => value, report)", "unresolved-type", /is generic/],
  ["<F extends (id: number) => void>(f: F) => checked(f, report)", "unresolved-type", /is generic/],
  ["<A extends unknown[]>(f: (...args: A) => void) => checked(f, report)", "unresolved-type", /Call checked/],
  ["<T,>(f: (value: T) => void) => checked(f, report)", "unresolved-type", /Parameter value has type T/],
  ["untyped(checked((ids = []) => 1, report))", "untyped-value", /Write its type/],
  ["checked(wide as any, report)", "untyped-value", /has type any/],
  ["checked((id: bigint) => 1, report)", "unpackable-type", /Parameter id is a bigint/],
  ["checked((to: { ids: Set<u8> }) => 1, report)", "unpackable-type", /Parameter to\.ids is a Set/],
  ["checked((to: { done(): void }) => 1, report)", "unpackable-type", /Parameter to/],
];

const cases = compileCases(`${WORLD} export const reported = () => errors.splice(0);`, [
  ...LISTENERS,
  ...Object.values(OTHERS).map((code) => [code]),
  ...REFUSED,
  ["reported()"],
]);
const reported = () => cases.run("reported()");

it.each(LISTENERS)("%s", (source, ...calls) => {
  const listener = cases.run(source);
  for (const { args, result, code, path } of calls) {
    expect(listener(...args)).toStrictEqual(result);
    const errors = reported();
    expect(errors.map(({ code, path }) => ({ code, path }))).toEqual(code ? [{ code, path }] : []);
    for (const error of errors) expect(error).toBeInstanceOf(VariadicError);
  }
});

it.each(REFUSED)("%s is refused", (code, name, message) =>
  expect(cases.errorsOf(code)).toMatchObject([{ name, message: expect.stringMatching(message) }]),
);

it("reports what is too deep, cyclic or unreadable, and the emitter goes on", () => {
  const emitter = new EventEmitter().on("tree", cases.run(OTHERS.tree));
  const cause = new Error("no");
  const unreadable = {
    get children() {
      throw cause;
    },
  };
  const tall = nested(100_000, (child) => ({ children: [child] }), { children: [] });
  for (const tree of [tall, cycle, unreadable, { children: [] }]) emitter.emit("tree", tree);
  expect(reported()).toMatchObject([
    { code: "too-deep" },
    { code: "too-deep" },
    { code: "wrong-type", cause },
  ]);
});

it("leaves the listener's result, errors and length alone", async () => {
  await expect(cases.run(OTHERS.async)(1)).resolves.toBe(1);
  await expect(cases.run(OTHERS.async)(0)).rejects.toThrow("own");
  expect(failureOf(() => cases.run(OTHERS.throwing)(256))).toMatchObject({ code: "out-of-range" });
  expect(cases.run(OTHERS.throwing)).toHaveLength(1);
  expect(reported()).toEqual([]);
});

it("throws at once without onInvalid, and without the rewrite", () => {
  expect(failureOf(() => cases.run(OTHERS.noHandler))).toMatchObject({ path: ["onInvalid"] });
  expect(failureOf(() => checked(ack, ack))).toMatchObject({ code: "not-transformed" });
});

describe("other settings", () => {
  const source = `import { checked } from "typed-variadics";
    export const errors: string[] = [];
    export const listener = checked((a: string | null, done: (() => void) | null, b?: u8) => [a, done, b], (error) => errors.push(error.message));`;

  it.each([{ strict: false }, { exactOptionalPropertyTypes: true }, { declaration: true }])(
    "%o",
    (options) => {
      const { listener, errors } = run(source, options);
      expect(listener(null, null, null)).toEqual([null, null, undefined]);
      listener("a", 1);
      expect(errors).toEqual(['expected Function | null, got 1 at ["done"]']);
    },
  );

  it("reads JSDoc", () => {
    const script = `const { checked } = require("typed-variadics");
      /** @param {import("typed-variadics").u8} id @param {string} [note] @param {...number} more */
      function move(id, note, ...more) { return id; }
      exports.errors = /** @type {unknown[]} */ ([]);
      exports.listener = checked(move, (error) => exports.errors.push(error.path));`;
    const { listener, errors } = compile({ "main.cjs": script }, { allowJs: true }).load("main.cjs");
    expect([listener(1), listener(256), listener(1, "a", 2, "3")]).toEqual([1, undefined, undefined]);
    expect(errors).toEqual([["id"], [3]]);
  });
});

describe("the lock", () => {
  const prelude = `import { checked } from "typed-variadics";
    declare function on(event: string | number, listener: (...args: any[]) => void): void; const log = console.error;`;
  const CHANGED = [
    ['on("move", checked((id: «u32¦string») => {}, log));', /was u32, and is now string/],
    ['on("«move¦walk»", checked((id: u32) => {}, log));', /led by "move", and is now led by "walk"/],
    ['on("ask", checked((id: u32«¦, done: () => void») => {}, log));', /done|Function/],
    [
      "enum Op { A = «1¦2», B = 5 } const handle = (op: Op) => {}; checked(handle, log);",
      /A was 1, and is now 2/,
    ],
    ["enum Op { A = «1¦2» } checked((op: number) => op === Op.A, log);", /A was 1, and is now 2/],
  ];
  const SAME = [
    'on("move", checked((«id¦key»: u32, done?: (() => void) | null) => { «¦log(1);» }, log));',
    'on("move", checked((«id?: u32¦id: u32 | undefined») => {}, log));',
  ];
  const sources = [...CHANGED.map(([code]) => code), ...SAME];
  const [before, after] = entriesAroundEdits(sources.map((code) => prelude + code));
  function reportsOn(code) {
    const index = sources.indexOf(code);
    expect(printLock(before[index])).toMatch(/^read json /m);
    expect(changesBetween(before[index], before[index])).toEqual([]);
    return changesBetween(before[index], after[index]).map(explain).join("\n");
  }

  it.each(CHANGED)("fails on %s", (code, report) => expect(reportsOn(code)).toMatch(report));
  it.each(SAME)("holds after %s", (code) => expect(reportsOn(code)).toBe(""));
});

const castCases = markedCasesOf(
  "no-unsafe-packet-cast",
  `import { checked } from "typed-variadics"; interface Move { kind: "move"; x: number }
  declare function onNet(event: string, listener: (...args: any[]) => void): void; const log = console.error;`,
);
castCases("an untyped parameter is still a boundary", "remoteListener", [
  'onNet("move", checked((«move: unknown») => move as Move, log));',
]);
castCases("the cast rule trusts only the types that were checked", "wireData", [
  'onNet("move", checked((move: Move) => { const { x }: { x: number } = move; return move as Readonly<Move>; }, log));',
  'onNet("move", checked((message: { body: any }) => «message.body as Move», log));',
  'onNet("move", checked(({ body }: { id: number; body: unknown }) => «body as Move», log));',
  'onNet("move", checked((list: { id: number; items: unknown[] }) => «list.items[0] as Move», log));',
  'onNet("move", checked((text: string) => «JSON.parse(text) as Move», log));',
]);

describe("a platform's own object before the values", () => {
  const platform = "export class Player { id: number; toString(): string; kick(reason: string): void }";
  const build = (parameters) =>
    compile({
      "platform.d.ts": platform,
      "main.ts": `import { checked, type u8 } from "typed-variadics"; import type { Player } from "./platform.js";
        export const listener = checked((${parameters}) => level, (error) => { throw error; });`,
    });

  it("is known by a method, and passes untouched", () => {
    const { listener } = build("player: Player, level: u8").load("main.js");
    const player = { id: 1, kick() {} };
    player.self = player;
    expect(listener(player, 2)).toBe(2);
    expect(failureOf(() => listener(player, 256))).toMatchObject({ code: "out-of-range", path: ["level"] });
    for (const forged of [{ id: 1 }, { id: 1, kick: "x" }, null, undefined, "player"])
      expect(failureOf(() => listener(forged, 2))).toMatchObject({ code: "wrong-type", path: ["player"] });
  });

  it("is refused among the values, where a peer would have to send it", () =>
    expect(build("level: u8, player: Player").diagnostics).toMatchObject([{ name: "unpackable-type" }]));
});
