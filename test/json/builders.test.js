// `Variadic<T, typeof json>`: the calls check their values, and the builder stays as it was written.
import { describe, expect, it } from "vitest";
import { failureOf } from "../support/bytes.js";
import { compileCases } from "../support/cases.js";
import { compile } from "../support/compile.js";

const WORLD = `
  type List = readonly unknown[];
  const lie = <T,>(value: unknown) => value as T;
  function call<T extends List>(method: string, ...params: Variadic<T, typeof json>) { return JSON.stringify({ method, params }); }
  function signed<T extends List>(...params: Variadic<T, typeof json>) { return call("signed", 1 as u8, ...params, lie<boolean>(params.length < 2 || 0)); }
  function count<T extends unknown[]>(...params: Variadic<T, typeof json>) { params.pop(); return arguments.length; }
  interface Events { move: [id: u8, to?: { x: number }]; say: [text: string]; ask: [done: () => void] }
  function emit<K extends keyof Events>(name: K, ...args: Variadic<Events[K], typeof json>) { return JSON.stringify([name, ...args]); }
  function relay<K extends keyof Events>(name: K, ...args: Variadic<Events[K], typeof json>) { return emit(name, ...(args as Events[K])); }
  interface Rpc { call<T extends List>(method: string, ...params: Variadic<T, typeof json>): string }
  class Plain implements Rpc { call(...args: any[]) { return JSON.stringify(args); } }
  class Message<T extends List> { text: string; constructor(...values: Variadic<T, typeof json>) { this.text = JSON.stringify(values); } }
  function overloaded(id: number): string;
  function overloaded<T extends List>(...values: Variadic<T, typeof json>): string;
  function overloaded<T extends List>(...values: Variadic<T, typeof json>) { return JSON.stringify(values); }
  const user: { name: string } = Object.assign({ name: "a" }, { extra: 1 });
  const ask = <T,>(text: string, reply = json.codec<T>()) => reply.parse(text);
  const tell = <T,>(value: T, format?: Codec<T, typeof json>) => format!.stringify(value);
`;

const SENT = [
  ['call("move", 1, "north", null, [true])', '{"method":"move","params":[1,"north",null,[true]]}'],
  [
    'call("who", user, new Date(0))',
    '{"method":"who","params":[{"name":"a","extra":1},"1970-01-01T00:00:00.000Z"]}',
  ],
  ['call("all", ...[1, 2], "x")', '{"method":"all","params":[1,2,"x"]}'],
  ['signed("a")', '{"method":"signed","params":[1,"a",true]}'],
  ['emit("move", 1) + relay("say", "hi")', '["move",1]["say","hi"]'],
  ["count(1, 2, 3)", 3],
  ["new Message(1, 'a').text + overloaded(1) + overloaded('a', 2)", '[1,"a"][1]["a",2]'],
  // No hidden argument: anything can call it, and anything can stand in its place.
  [
    '(call as any)("m", 1) + call.apply(null, ["m", 2])',
    '{"method":"m","params":[1]}{"method":"m","params":[2]}',
  ],
  ['(new Plain() as Rpc).call("m", 1)', '["m",1]'],
  [
    '{ const rpc: Rpc = new Proxy({} as Rpc, { get: () => (...args: unknown[]) => args.length }); return rpc.call("m", 1); }',
    2,
  ],
  [
    '{ const plain: (method: string, id: number) => string = call; return plain("m", 1); }',
    '{"method":"m","params":[1]}',
  ],
  ['ask<{ id: u8; data: unknown }>(\'{"id":1,"data":[2]}\')', { id: 1, data: [2] }],
  ["tell(user)", '{"name":"a","extra":1}'],
  ["[user].map(json.stringify<{ name: string }>)", ['{"name":"a","extra":1}']],
];

const THROWN = [
  ['call("m", 1, NaN)', { code: "out-of-range", path: [1] }],
  ['call("m", { to: [lie<u8>(256)] })', { code: "out-of-range", path: [0, "to", 0] }],
  ['call("m", lie<string>(1n))', { code: "wrong-type", path: [0] }],
  ["signed(1, 2)", { code: "wrong-type", path: [3] }],
  ['emit("move", 1, { x: Infinity })', { code: "out-of-range", path: ["to", "x"] }],
  ['emit(lie<"move" | "say">("say"), lie<string>(5))', { code: "wrong-type", path: ["text"] }],
  ['(new Plain() as Rpc).call("m", NaN)', { code: "out-of-range", path: [0] }],
  ["new Message(NaN)", { code: "out-of-range", path: [0] }],
  ["tell(1, codec<number>() as never)", { code: "wrong-type", path: ["format"] }],
];

const REFUSED = [
  ['call("m", 1n)', "unpackable-type"],
  ['call("m", new Map<string, number>())', "unpackable-type"],
  ['call("m", { ids: new Set([1]) })', "unpackable-type"],
  ['call("m", new Uint8Array(1))', "unpackable-type"],
  ['call("m", () => 1)', "unpackable-type"],
  ['emit("ask", () => {})', "unpackable-type"],
  ['call("m", lie<any>(1))', "untyped-value"],
  ['call("m", lie<unknown>(1))', "untyped-value"],
  ["json.stringify(lie<unknown>(1))", "untyped-value"],
  ['json.parse("1")', "missing-type-argument"],
  ['json.parse<{ id: bigint }>("1")', "unpackable-type"],
  ["json.codec<Set<u8>>()", "unpackable-type"],
  ["<T extends List>(...v: Variadic<T, typeof json>) => pack(...v)", "target-mismatch"],
  ['<T extends List>(...v: Variadic<T>) => call("m", ...v)', "target-mismatch"],
  ["<T extends List>(...v: Variadic<T, typeof json>) => tagsOf(v)", "target-mismatch"],
  [
    "{ const rpc: Rpc = { call: <T extends List>(m: string, ...v: Variadic<T>) => String(pack(...v)) }; }",
    "unannotated-function",
  ],
];

const cases = compileCases(WORLD, [...SENT, ...THROWN, ...REFUSED]);

it.each(SENT)("%s", (code, sent) => expect(cases.run(code)).toEqual(sent));
it.each(THROWN)("%s throws", (code, failure) =>
  expect(failureOf(() => cases.run(code))).toMatchObject(failure),
);
it.each(REFUSED)("%s is refused", (code, name) => expect(cases.errorsOf(code)).toMatchObject([{ name }]));

describe("a library", () => {
  const source = `import { json, type Variadic } from "typed-variadics";
    export const replies = json.codec<{ id: number }>(), { parse } = json, same = json;
    export function call<T extends readonly unknown[]>(...params: Variadic<T, typeof json>) { return JSON.stringify(params); }`;
  const library = compile({ "library.ts": source }, { declaration: true });

  it("keeps its builder's text", () => {
    expect(library.diagnostics).toEqual([]);
    expect(library.output("library.js")).toContain(
      "function call(...params) { return JSON.stringify(params); }",
    );
  });

  it("has its calls checked through its declarations", () => {
    const { diagnostics } = compile({
      "library.d.ts": library.output("library.d.ts"),
      "main.ts": 'import { call, replies } from "./library.js"; call(replies.parse("{}").id); call(1n);',
    });
    expect(diagnostics).toMatchObject([{ name: "unpackable-type", text: "1n" }]);
  });
});
