// The suggestions that put `pack` in the place of another library's encoder.
import { describe, expect, test } from "vitest";
import { compile, run } from "../support/compile.js";
import { lint, lintAll } from "./lint.js";

const RULE = "no-untyped-packet-builder";
const OFFICIAL = 'import { encode } from "@msgpack/msgpack";\n';
const MSGPACKR = 'import { pack } from "msgpackr";\n';

/** Applies the first suggestion, which must build and leave nothing to report. */
function finished(source, id = "annotateAndPack") {
  const [{ suggestions }] = lint(RULE, { "main.ts": source });
  expect(suggestions[0].id).toBe(id);
  const files = { "main.ts": suggestions[0].output };
  expect(compile(files, { noUnusedLocals: true }).diagnostics).toEqual([]);
  expect(lint(RULE, files)).toEqual([]);
  return files["main.ts"];
}

function expectSameBytes(before, after) {
  const [theirs, ours] = [before, after].map((text) =>
    run({ "main.ts": text }).packets.map((each) => Buffer.from(each).toString("hex")),
  );
  expect(ours.length).toBeGreaterThan(0);
  expect(ours).toEqual(theirs);
}

const SIZES = "[0, 1, 15, 16, 31, 32, 63, 64, 85, 86, 127, 128, 255, 256, 21845, 21846, 65535, 65536]";
const SIZED = `...${SIZES}.map((n) => send("a".repeat(n), "é".repeat(n), "€".repeat(n), "😀".repeat(n), new Uint8Array(n), Array<boolean>(n).fill(true)))`;

describe("pack gives the bytes of", () => {
  test("@msgpack/msgpack", () => {
    const source = `${OFFICIAL}const send = (name: string, ...args: any[]) => encode([name, ...args]);
      const numbers = [0, 5, 7, 8, 15, 16, 31, 32, 33, 53, 64].flatMap((n) => [2 ** n - 1, 2 ** n, -(2 ** n), -(2 ** n) - 1]);
      export const packets = [send("a"), send("a", null, undefined, 1.5, NaN, [[1], ["b"]], { a: 1, b: { c: "d" } }), ${SIZED},
        ...numbers.map((n) => send("n", n)), ...[0, 1, -1, 1e12, 5e12, 2e13].map((n) => send("d", new Date(n)))];`;
    const output = finished(source);
    expect(output).toContain(
      'import { pack, type Variadic } from "typed-variadics";\nconst send = <T extends any[]>(name: string, ...args: Variadic<T>) => pack(name, ...args).slice();',
    );
    expectSameBytes(source, output);
  });

  test("msgpackr, as a Buffer", () => {
    const source = `${MSGPACKR}const send = (...args: unknown[]) => pack(args);
      export const packets = [send(null, 0, 64, 127, 128, -32, -33, 65536, 2147483647, -2147483647, 1.5), ${SIZED}];
      export const hex = send("a").toString("hex");`;
    const output = finished(source);
    expect(output).toContain("=> Buffer.from(pack(...args));");
    expectSameBytes(source, output);
  });

  test("a builder that is already annotated", () => {
    const source = `import * as msgpack from "@msgpack/msgpack"; import type { Variadic } from "typed-variadics";
      function send<T extends unknown[]>(...args: Variadic<T>) { return msgpack.encode([7, ...args, true]); }
      function relay<T extends unknown[]>(...args: Variadic<T>) { return send("relayed", ...args); }
      export const packets = [send(1, "a"), relay(300)];`;
    expectSameBytes(source, finished(source, "usePack"));
  });
});

describe("the packet is copied unless it is only sent", () => {
  test("so that its buffer starts with its bytes", () => {
    const source = `${OFFICIAL}const send = (...a: any[]) => new Uint8Array(encode(a).buffer, 0, 3);
      export const packets = [send("a"), send("b")];`;
    expectSameBytes(source, finished(source));
  });

  const cases = [
    ["export const f = (...a: any[]) => ws.send(encode(a));", false],
    ["const f = (...a: any[]) => encode(a); const b = f(1); ws.send(b);", false],
    [
      "const f = (...a: any[]) => encode(a); const b = f(1); ws.send(b); postMessage(b, { transfer: [b.buffer] });",
      true,
    ],
    ["export const f = (...a: any[]) => encode(a); ws.send(f(1));", true],
  ];
  const reportsOf = lintAll(
    RULE,
    `${OFFICIAL}declare const ws: WebSocket;`,
    cases.map(([source]) => source),
  );
  test.each(cases)("%s", (source, isCopied) => {
    expect(/pack\(\.\.\.a\)(\.slice)?/.exec(reportsOf(source)[0].suggestions[0].output)[0]).toBe(
      isCopied ? "pack(...a).slice" : "pack(...a)",
    );
  });
});

describe("a method is annotated unless its object passes for another type", () => {
  const cases = [
    [
      "interface Sender { send(...a: any[]): Uint8Array } declare function use(s: Sender): void; use(new Conn());",
      0,
    ],
    ["const conn = new Conn(); export const s: { send(a: number, b: number): Uint8Array } = conn;", 0],
    ["export const all = (c: Conn): { send(a: number): unknown }[] => [c];", 0],
    [
      "const use = <S extends { send(a: number): unknown }>(all: S[]) => all[0].send(1); use([new Conn()]);",
      0,
    ],
  ];
  const prelude = `${OFFICIAL}class Conn { send(...a: any[]) { return encode(a); } }`;
  const reportsOf = lintAll(
    RULE,
    prelude,
    cases.map(([source]) => source),
  );
  test.each(cases)("%s", (source, count) => expect(reportsOf(source)[0].suggestions).toHaveLength(count));
  test("an object that keeps its class", () => {
    const source = `${prelude} const use = (c: Conn) => c.send(1); use(new Conn()); console.log(new Conn());`;
    expect(lint(RULE, { "main.ts": source })[0].suggestions).toHaveLength(2);
  });
});

test("values that are nested in a message are sent to a codec, which keeps the bytes", () => {
  const nested = `${OFFICIAL}import type { Variadic } from "typed-variadics";
    const send = <T extends any[]>(m: string, ...a: Variadic<T>) => encode([0, 1, m, a]); export const packets = [send("a", 1, "b")];`;
  expect(lint(RULE, { "main.ts": nested })).toMatchObject([{ id: "nestsByHand", suggestions: [] }]);
  expectSameBytes(
    nested,
    `import { codec } from "typed-variadics";
    const send = <T extends unknown[]>(m: string, a: [...T], packet = codec<[number, number, string, T]>()) => packet.encode([0, 1, m, a]);
    export const packets = [send("a", [1, "b"])];`,
  );
});

describe("only the annotation is offered where the bytes could change", () => {
  const cases = [
    [
      "a width",
      `${OFFICIAL}import { u32 } from "typed-variadics"; const send = (...a: any[]) => encode(a); send(u32(1));`,
    ],
    [
      "a width before the values",
      `${OFFICIAL}import type { u8 } from "typed-variadics"; const send = (op: u8, ...a: any[]) => encode([op, ...a]);`,
    ],
    [
      "an object, which may have more keys",
      `${OFFICIAL}const send = (...a: any[]) => encode(a); declare const p: { x: number }; send(p);`,
    ],
    ["keys out of order", `${OFFICIAL}const send = (...a: any[]) => encode(a); send({ y: 1, x: 1 });`],
    ["a Map", `${OFFICIAL}const send = (...a: any[]) => encode(a); send(new Map<string, string>());`],
    ["a typed array", `${OFFICIAL}const send = (...a: any[]) => encode(a); send(new Float32Array(1));`],
    ["-0", `${OFFICIAL}const send = (...a: any[]) => encode(a); send(-0);`],
    ["options", `${OFFICIAL}const send = (...a: any[]) => encode(a, { forceFloat32: true });`],
    ["a nested list", `${OFFICIAL}const send = (...a: any[]) => encode([1, a]);`],
    [
      "a number that msgpackr may write as a float",
      `${MSGPACKR}const send = (...a: any[]) => pack(a); send(Date.now());`,
    ],
    ["undefined for msgpackr", `${MSGPACKR}const send = (...a: any[]) => pack(a); send(undefined);`],
    [
      "an instance",
      'import { Packr } from "msgpackr"; const packr = new Packr(); const send = (...a: any[]) => packr.pack(a);',
    ],
    ["another format", 'import { encode } from "cbor-x"; const send = (...a: any[]) => encode(a);'],
  ];
  const reportsOf = lintAll(
    RULE,
    "",
    cases.map(([, source]) => source),
  );
  test.each(cases)("%s", (_, source) => {
    expect(reportsOf(source)).toMatchObject([{ suggestions: [{ id: "annotate" }] }]);
  });
});

describe("the warning about JavaScript callers", () => {
  const cases = [
    ["export function f(...a: any[]) { encode(a); }", true],
    ["const f = (...a: any[]) => encode(a); export { f as send };", true],
    ["export default class { f(...a: any[]) { encode(a); } }", true],
    ["class A { f(...a: any[]) { encode(a); } } export const link = new A();", true],
    ["export function connect() { return { f(...a: any[]) { encode(a); } }; }", true],
    ["export class A { private f(...a: any[]) { encode(a); } }", false],
    ["function f(...a: any[]) { encode(a); } export const hello = () => f('hello');", false],
  ];
  const reportsOf = lintAll(
    RULE,
    OFFICIAL,
    cases.map(([source]) => source),
  );
  test.each(cases)("%s", (source, isExported) => {
    const [{ suggestions }] = reportsOf(source);
    expect(suggestions.map(({ description }) => /JavaScript/.test(description))).toEqual([
      isExported,
      isExported,
    ]);
  });
});
