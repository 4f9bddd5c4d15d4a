import { expect, test } from "vitest";
import { run } from "../support/compile.js";
import { lint } from "./lint.js";

const RULE = "no-escaping-variadic";
const WORLD = `
  function send<T extends readonly unknown[]>(...values: Variadic<T>) { return pack(...values); }
  class Peer { send<T extends readonly unknown[]>(...values: Variadic<T>) { return pack(...values); } }
  function debounce<F extends (...args: any[]) => unknown>(f: F): F { return ((...args) => f(...args)) as F; }
  const peer = new Peer();
`;

/** What must be reported stands between « and ». Each of these builds, and throws when it is run. */
test.each([
  "[1].forEach(«send»);",
  "[1].map(«pack»);",
  "[new Uint8Array([0x90])].map(«unpack»);",
  "[1].forEach(«peer.send.bind(peer)»);",
  "const f: (n: number) => unknown = «send»; f(1);",
  "let f: ((n: number) => unknown) | undefined; f = Date.now() ? «send» : undefined; f!(1);",
  "const get = (): ((n: number) => unknown) => «send»; get()(1);",
  "const table: Record<string, (n: number) => unknown> = { «send» }; table.send(1);",
  "const list: ((n: number) => unknown)[] = [«send»]; list[0](1);",
  "Reflect.apply(«send», null, [1]);",
  "const load = <T,>(b: Uint8Array, c = codec<T>()) => c.decode(b); const plain: (b: Uint8Array) => u8 = «load<u8>»; plain(pack());",
  "interface Plain { put(n: u8): void } class A implements Plain { «put»<T>(v: T, c = codec<T>()) {} } const a: unknown = new A(); (a as Plain).put(1);",
  "(«send» as (n: number) => unknown)(1);",
  "(«send» as unknown as (n: number) => unknown)(1);",
  "(«send» as any)(1);",
  "(«peer» as any).send(1);",
  "const plain: { send(n: number): unknown } = «peer»; plain.send(1);",
  "[1].forEach(«<T extends readonly unknown[]>(...values: Variadic<T>) => pack(...values)»);",
  "interface Plain { put(n: number): void } class A implements Plain { «put»<T extends readonly unknown[]>(...v: Variadic<T>) { pack(...v); } } const a: unknown = new A(); (a as Plain).put(1);",
  "class Base { put(n: number) {} go() { this.put(1); } } class A extends Base { «put»<T extends readonly unknown[]>(...v: Variadic<T>) { pack(...v); } } new A().go();",
  "const peers = new Map([[1, peer]]); const plain: ReadonlyMap<number, { send(n: number): unknown }> = «peers»; plain.get(1)!.send(1);",
])("reports %s", (marked) => {
  const source = WORLD + marked.replace(/[«»]/g, "");
  expect(lint(RULE, source).map(({ text }) => text)).toEqual([/«(.*)»/.exec(marked)[1]]);
  expect(() => run(source)).toThrow(expect.objectContaining({ code: "not-transformed" }));
});

const marks = (marked) => [...marked.matchAll(/«(.*?)»/g)].map(([, text]) => text);

test.each([
  [
    "escapes",
    "const later = Promise.resolve(peer); const plain: Promise<{ send(n: number): unknown }> = «later»;",
  ],
  ["escapes", "async function connect(): Promise<{ send(n: number): unknown }> { return «peer»; }"],
  [
    "escapes",
    "async function use() { const plain: { send(n: number): unknown } = «await Promise.resolve(peer)»; }",
  ],
  ["extraValues", "function hit(...v: Variadic<[id: u32]>) { return pack(...v); } [1].forEach(«hit»);"],
  [
    "decorated",
    "const logged = <F>(f: F, _: unknown) => f; class A { «@logged» put<T extends readonly unknown[]>(...v: Variadic<T>) {} @logged hit(...v: Variadic<[u8]>) {} }",
  ],
  ["decorated", "const bound = (_: undefined, __: unknown) => {}; class A { «@bound» put = send; }"],
  [
    "spied",
    'import { mock } from "node:test"; «mock.method(peer, "send")»; «mock.method(Peer.prototype, "send")»; mock.method({ hit(...v: Variadic<[u8]>) {} }, "hit");',
  ],
  [
    "spied",
    'declare const vi: { spyOn(on: object, key: string): void }; const key = "send"; «vi.spyOn(peer, key)»;',
  ],
  ["spied", "«new Proxy(send, {})»; new Proxy(peer, {});"],
])("reports %s: %s", (id, marked) => {
  const reports = lint(RULE, WORLD + marked.replace(/[«»]/g, ""));
  expect(reports).toMatchObject(marks(marked).map((text) => ({ id, text })));
});

test("reports a generic wrapper, whose body sees only the constraint", () => {
  expect(lint(RULE, `${WORLD} debounce(send);`)).toMatchObject([{ id: "escapes", text: "send" }]);
});

test("names the member that escapes with an object", () => {
  const [{ message }] = lint(
    RULE,
    `${WORLD} const holder = { peer }; const plain: { peer: { send(n: number): unknown } } = holder;`,
  );
  expect(message).toMatch(/^`holder.peer.send` works only/);
});

test.each([
  "[1].forEach((n) => send(n));",
  "const alias = send; alias(1); export { send }; export default { send };",
  "const same: typeof send = send; same(1);",
  "function use(f: typeof send, p: Peer) { f(1); p.send(1); } use(send, peer);",
  "const all = new Map<string, typeof send>(); all.set('a', send); all.get('a')!(1);",
  "const keep = <V>(v: V) => v; keep(send)(1); Object.freeze({ send }).send(1);",
  "[1, 300].filter(is<u8>);",
  "const save = <T,>(v: T, c = codec<T>()) => c.encode(v); const given: (v: u8, c: Codec<u8>) => unknown = save; given(1, codec<u8>());",
  "function hit(...v: Variadic<[u8]>) { return pack(...v); } const f: (n: number) => unknown = hit; f(1); debounce(hit)(1); (hit as any)(1);",
  "interface Plain { put(n: number): void } class A implements Plain { put(...v: Variadic<[u8]>) { pack(...v); } } const a: Plain = new A(); a.put(1);",
  "String(send); void (peer as any).other; const empty: object = peer;",
  "interface Typed { put(...v: Variadic<[u8]>): void } class A implements Typed { put(...v: Variadic<[u8]>) { pack(...v); } } const t: Typed = new A(); t.put(1);",
])("allows %s, which runs", (code) => {
  expect(lint(RULE, WORLD + code)).toEqual([]);
  expect(() => run(WORLD + code)).not.toThrow();
});
