// A builder that declares its list is an ordinary function.
import { describe, expect, it, vi } from "vitest";
import { digits, failureOf, hex } from "../support/bytes.js";
import { compileCases } from "../support/cases.js";
import { run } from "../support/compile.js";

const WORLD = `
  const yes: boolean = Date.now() > 0, no: boolean = !yes;
  const join = (...packets: Uint8Array[]) => Buffer.concat(packets), seen = (...args: unknown[]) => Uint8Array.of(args.length);
  function cached<Self, Args extends unknown[], Result>(method: (this: Self, ...args: Args) => Result, _: unknown) {
    const results = new Map<unknown, Result>();
    return function (this: Self, ...args: Args): Result {
      if (!results.has(args[0])) results.set(args[0], method.apply(this, args));
      return results.get(args[0])!;
    };
  }
  class Game { @cached hit(...v: Variadic<[id: u32]>) { return pack(...v); } }
  function hit(op: u8, ...v: Variadic<[u32]>) { return pack(op, ...v); }
  function relay(...v: Variadic<[u32]>) { return hit(9, ...v); }
  interface Api { move(...v: Variadic<[x: i16]>): Uint8Array }
  function generic<T extends readonly unknown[]>(...v: Variadic<T>) { return pack(...v); }
  class Generic implements Api { move<T extends readonly unknown[]>(...v: Variadic<T>) { return pack(...v); } }
  const net = { send: generic }, debug = { send(n: number) { return Uint8Array.of(n); }, isDebug: true }, logger = { send: seen };
  interface Events { hit: [id: u16]; say: [text: string, loud?: boolean] }
  function emit<K extends keyof Events>(name: K, ...v: Variadic<Events[K]>) { return pack(name, ...v); }
  const either = (...v: Variadic<[u8] | [string, u16]>) => pack(...v);
`;

const CASES = [
  ["join(new Game().hit(1), new Game().hit(2))", "91ce00000001 91ce00000002"],
  [
    "join(hit.call(undefined, 1, 2), hit.apply(undefined, [1, 2]), hit.bind(undefined, 1)(2))",
    "92cc01ce00000002".repeat(3),
  ],
  ["(hit as any)(1, 2)", "92 cc01 ce00000002"],
  ["{ const args: Parameters<typeof hit> = [1, 2]; return hit(...args); }", "92 cc01 ce00000002"],
  ["relay(2)", "92 cc09 ce00000002"],
  [
    'join((emit as any)("hit", 1), (emit as any)("say", "a"), emit("say", "a", true))',
    "92a3686974cd0001 92a3736179a161 93a3736179a161c3",
  ],
  ['join((either as any)(1), either("a", 1))', "91cc01 92a161cd0001"],
  // What stands behind the signature gets only the caller's values, unless it needs their types.
  ["new Proxy({} as Api, { get: () => seen }).move(1)", "01"],
  ["{ const api: Api = { move: seen }; return api.move(1); }", "01"],
  ["{ const api: Api = new Generic(); return api.move(1); }", "91 d10001"],
  ["{ const api: Api | undefined = yes ? { move: generic } : undefined; return api?.move(1); }", "91 d10001"],
  [
    '{ const table: Record<string, Api["move"]> = { generic, seen }; return join(...["generic", "seen"].map((key) => table[key](1))); }',
    "91d10001 01",
  ],
  ["{ const api = new Generic(), move: Api['move'] = api.move.bind(api); return move(1); }", "91 d10001"],
  ["join((no ? net : debug).send(1), (yes ? net : debug).send(1))", "01 9101"],
];

describe.each([{}, { target: "es2015" }])("compiled with %o", (options) => {
  const cases = compileCases(WORLD, CASES, options);
  it.each(CASES)("%s", (code, bytes) => expect(hex(cases.run(code))).toBe(digits(bytes)));
});

describe("under a spy", () => {
  const { link, login, inject, hit } = run(`
    export const link = { send(...v: Variadic<[op: u8, text: string]>) { return pack(...v); } };
    export const login = () => link.send(7, "secret");
    export const inject = (send: typeof link.send) => send(7, "secret");
    export const hit = (...v: Variadic<[id: u8]>) => pack(...v);
  `);

  it("the calls are recorded as they were written, and go through", () => {
    const spy = vi.spyOn(link, "send");
    expect(hex(login())).toBe(digits("92 cc07 a6736563726574"));
    expect(spy.mock.calls).toEqual([[7, "secret"]]);
  });

  it("a mock can be passed in its place", () => {
    const mock = vi.fn();
    inject(mock);
    expect(mock.mock.calls).toEqual([[7, "secret"]]);
  });

  it("plain JavaScript gets every check", () => {
    expect(failureOf(() => hit(256))).toMatchObject({ code: "out-of-range", path: ["id"] });
    expect(failureOf(() => hit())).toMatchObject({ code: "wrong-type" });
    expect(failureOf(() => hit(1, 2))).toMatchObject({ code: "wrong-type" });
    expect(failureOf(() => hit({ typedVariadics1: "msgpack" }))).toMatchObject({ code: "wrong-type" });
  });
});

it("a generic builder that the checker merges into a plain function is refused at the call", () => {
  const code = "{ const link = yes ? net : logger; return link.send(1); }";
  expect(compileCases(WORLD, [[code]]).errorsOf(code)).toMatchObject([
    { name: "unannotated-function", text: "link.send" },
  ]);
});

describe("Variadic anywhere but on a rest parameter", () => {
  const MISPLACED = [
    ["<T extends readonly unknown[]>(values: Variadic<T>) => pack(...values)"],
    [
      "class<T extends readonly unknown[]> { values!: Variadic<T>; write() { return pack(...this.values); } }",
    ],
  ];
  const cases = compileCases("", MISPLACED);
  it.each(MISPLACED)("is called misplaced: %s", (code) =>
    expect(cases.errorsOf(code)).toMatchObject([
      { name: "not-a-rest-parameter", message: expect.stringContaining("misplaced") },
    ]),
  );
});
