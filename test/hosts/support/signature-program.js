// One program with every kind of function behind a declared signature. It needs nothing of Node, so Hermes can run it.

const WORLD = `
import { layout, pack, packInto, tagsOf, type i16, type u32, type u8, type Variadic } from "typed-variadics";

type List = readonly unknown[];
type Hit = (op: u8, ...v: Variadic<[id: u32, hp: i16]>) => unknown;
interface Api { hit(op: u8, ...v: Variadic<[id: u32, hp: i16]>): unknown }
interface Events { hit: [id: u32]; say: [text: string, loud?: boolean] }
type Emit = <K extends keyof Events>(name: K, ...v: Variadic<Events[K]>) => unknown;

const hex = (bytes: Uint8Array) => Array.from(bytes, (byte) => (256 + byte).toString(16).slice(1)).join("");
const wire = layout({ endian: "big", length: "u16" });
// A minifier cannot see through this, so each function stays a value behind its signature.
const hide = <T,>(value: T): T => [value][Date.now() > 0 ? 0 : 1];
const call = (hit: Hit) => hide(hit)(7, 1, -2);
const failure = (run: () => unknown) => { try { return run(); } catch (error: any) { return error.code ?? error.name; } };
const wrap = (inner: any, change = (args: any[]) => args) => function (this: unknown, ...args: any[]) { return inner.apply(this, change(args)); };
const seen = (...args: unknown[]) => JSON.stringify(args);

function send<T extends List>(op: u8, ...v: Variadic<T>) { return hex(pack(op, ...v)); }
function usedOnce<T extends List>(op: u8, ...v: Variadic<T>) { return hex(pack(op, ...v)); }
function declared(op: u8, ...v: Variadic<[id: u32, hp: i16]>) { return hex(pack(op, ...v)); }
function* steps<T extends List>(op: u8, ...v: Variadic<T>) { yield hex(pack(op, ...v)); }
function* pattern<T extends List>(op: u8, ...[first, second]: Variadic<T>) { yield [op, first, second].join(); }
async function later<T extends List>(op: u8, ...v: Variadic<T>) { await null; return hex(pack(op, ...v)); }
async function* stream<T extends List>(op: u8, ...v: Variadic<T>) { yield hex(pack(op, ...v)); }
const publish = (op: unknown, format: string, v: unknown) => seen(op, format, v);

class Plain implements Api {
  name = "plain";
  constructor() { this.hit = this.hit.bind(this); }
  hit(op: u8, id: u32, hp = 0) { return seen(this.name, op, id, hp); }
}
class Generic implements Api {
  last = true;
  constructor(bind = false) { if (bind) this.hit = this.hit.bind(this); }
  hit<T extends List>(op: u8, ...v: Variadic<T>) { return hex(pack(op, ...v, this.last)); }
}
class Base { name = "base"; hit(op: u8, ...v: Variadic<[id: u32, hp: i16]>) { return this.name + hex(pack(op, ...v)); } }
class Derived extends Base {
  #hit: Hit = function (this: Derived, ...args: unknown[]) { return seen(this.name, ...args); };
  override hit(op: u8, ...v: Variadic<[id: u32, hp: i16]>) { return super.hit(op, v[0], v[1]) + super["hit"](op, ...v); }
  callPrivate(other: Derived) { return [this.#hit(7, 1, -2), other.#hit(7, 1, -2), hide(other).#hit(7, 1, -2)].join(" "); }
}
const api: Api = hide<Api>(new Generic()), holder = { api }, missing = hide<typeof holder | undefined>(undefined);
`;

const BYTES = "93cc07ce00000001d1fffe";
const WITH_THIS = "94cc07ce00000001d1fffec3";
const ARGUMENTS = "[7,1,-2]";

/** Each is a name, an expression or a function's body, and its result. */
const CASES = [
  ["plain", "call(seen)", ARGUMENTS],
  [
    "plain, calling a builder",
    'call((op, id, hp) => seen(op, id, hp) + usedOnce(op, "ack"))',
    `${ARGUMENTS}92cc07a361636b`,
  ],
  [
    "plain, with a target's name",
    'call(function (op: u8, ...v: unknown[]) { return publish(op, "msgpack", v); })',
    '[7,"msgpack",[1,-2]]',
  ],
  [
    "plain, shaped like a check",
    'call(function (op: u8, id: u32, ...v: unknown[]) { return publish(id, "msgpack", "send") + v; })',
    '[1,"msgpack","send"]-2',
  ],
  [
    "plain, containing a builder",
    "call(function (op: u8, id: u32, hp: i16) { function inner<T extends List>(...v: Variadic<T>) { return hex(pack(...v)); } return seen(op, id, hp) + inner(hp); })",
    `${ARGUMENTS}91d1fffe`,
  ],
  ["plain, bound in a constructor", "call(new Plain().hit)", '["plain",7,1,-2]'],
  ["plain, wrapped", "call(wrap(seen))", ARGUMENTS],
  [
    "plain, a proxy that has every property",
    "{ const api: Api = { hit: new Proxy<any>(seen, { get: () => () => 0 }) }; return hide(api).hit(7, 1, -2); }",
    ARGUMENTS,
  ],

  ["declared", "call(declared)", BYTES],
  ["declared, bound", "call(declared.bind(null))", BYTES],
  ["declared, wrapped", "call(wrap(declared))", BYTES],

  ["generic", "call(send)", BYTES],
  ["generic, an arrow", "call(<T extends List>(op: u8, ...v: Variadic<T>) => tagsOf(v).join())", "u32,i16"],
  ["generic, bound", "call(send.bind(null))", BYTES],
  ["generic, bound in a constructor", "call(new Generic(true).hit)", WITH_THIS],
  ["generic, wrapped twice", "call(wrap(wrap(send)))", BYTES],
  ["generic, behind a proxy", "call(new Proxy(send, {}))", BYTES],
  [
    "generic, with a pattern",
    "call(<T extends List>(op: u8, ...[id, hp]: Variadic<T>) => seen(op, id, hp))",
    ARGUMENTS,
  ],
  ["generic, a generator", "(call(steps) as Generator).next().value", BYTES],
  ["generic, a generator with a pattern", "(call(pattern) as Generator).next().value", "7,1,-2"],
  ["generic, a generator called by name", "steps(7, 1 as u32, -2 as i16).next().value", BYTES],
  ["generic, async", "call(later)", BYTES],
  [
    "generic, an async generator",
    "(call(stream) as AsyncGenerator).next().then(({ value }) => value)",
    BYTES,
  ],
  ["generic, with no values", "hide<(op: u8, ...v: Variadic<[]>) => string>(send)(7)", "91cc07"],
  [
    "generic, with undefined",
    "hide<(op: u8, ...v: Variadic<[undefined]>) => string>(send)(7, undefined)",
    "92cc07c0",
  ],
  [
    "generic, with NaN",
    "hide<(op: u8, ...v: Variadic<[number, number]>) => string>(<T extends List>(op: u8, ...v: Variadic<T>) => v.join())(7, NaN, NaN)",
    "NaN,NaN",
  ],
  [
    "generic, with a value that looks like the hidden argument",
    'hide<(op: u8, ...v: Variadic<[{ typedVariadics1: string }]>) => string>(send)(7, { typedVariadics1: "msgpack" })',
    "92cc0781af747970656456617269616469637331a76d73677061636b",
  ],
  [
    "generic, for events",
    '{ const emit = hide<Emit>(<T extends List>(name: string, ...v: Variadic<T>) => hex(pack(name, ...v))); return [emit("hit", 1), emit("say", "a"), emit("say", "a", true)].join(); }',
    "92a3686974ce00000001,92a3736179a161,93a3736179a161c3",
  ],
  ["pack", "hex(hide<(...v: Variadic<[u32]>) => Uint8Array>(pack)(1))", "91ce00000001"],
  [
    "packInto",
    "hide<(to: Uint8Array, at: number, ...v: Variadic<[u32]>) => number>(packInto)(new Uint8Array(9), 1, 1)",
    7,
  ],
  [
    "a layout's pack",
    "hex(hide<(...v: Variadic<[u32, string], typeof wire>) => Uint8Array>(wire.pack)(1, 'a'))",
    "00000001000161",
  ],

  ["a method", "api.hit(7, 1, -2)", WITH_THIS],
  ["a method of a property", "holder.api.hit(7, 1, -2)", WITH_THIS],
  ["a method by a computed key", 'holder.api[hide("hit" as const)](7, 1, -2)', WITH_THIS],
  [
    "a method under a cast",
    "(holder.api.hit as Hit)(7, 1, -2) + ' ' + api.hit!(7, 1, -2)",
    `${WITH_THIS} ${WITH_THIS}`,
  ],
  ["a spread", "{ const args: [u8, u32, i16] = [7, 1, -2]; return holder.api.hit(...args); }", WITH_THIS],
  ["super", "new Derived().hit(7, 1, -2)", `base${BYTES}base${BYTES}`],
  ["a private field", "new Derived().callPrivate(new Derived())", Array(3).fill('["base",7,1,-2]').join(" ")],
  [
    "an optional chain",
    "[hide<typeof holder | undefined>(holder)?.api.hit(7, 1, -2), api?.hit(7, 1, -2), api.hit?.(7, 1, -2)].join()",
    Array(3).fill(WITH_THIS).join(),
  ],
  [
    "an optional chain that is cut short",
    "{ let runs = 0; const none = hide<Partial<Api>>({}); return seen(missing?.api.hit(7, runs++, 0)!.toString(), none.hit?.(7, runs++, 0), runs); }",
    "[null,null,0]",
  ],
  [
    "a missing method",
    "[failure(() => hide<Api | undefined>({} as Api)?.hit(7, 1, -2)), failure(() => hide({} as Api).hit(7, 1, -2))].join()",
    "TypeError,TypeError",
  ],
  [
    "the order of evaluation",
    `{ const log: string[] = [], note = <T,>(name: string, value: T) => (log.push(name), value);
       const own: Api = { get hit() { holder.api.hit(0, 0, 0); return note("get", function (this: unknown) { return this === own; }); } };
       return [note("receiver", own)[note("key", "hit" as const)](note("argument", 7), 1, -2), log].join(); }`,
    "true,receiver,key,get,argument",
  ],
  [
    "an argument that replaces the method",
    "{ const own: Api = hide<Api>({ hit: send }); return own.hit(7, (own.hit = seen, 1), -2); }",
    BYTES,
  ],
  ["a call among the arguments", "holder.api.hit(7, (holder.api.hit(0, 0, 0), 1), -2)", WITH_THIS],
  ["await among the arguments", "(async () => holder.api.hit(7, await 1, -2))()", WITH_THIS],

  [
    "a wrapper that makes the same call first",
    "call(wrap(send, (args) => (call(seen), hide<Hit>(seen)(0, 5, 5), args)))",
    BYTES,
  ],
  [
    "a wrapper that catches an error first",
    "call(wrap(send, (args) => (failure(() => hide<Hit>(send)(0, hide(-1), 0)), args)))",
    BYTES,
  ],
  [
    "a wrapper that changes the leading argument",
    "call(wrap(send, (args) => [8, args[1], args[2]]))",
    "93cc08ce00000001d1fffe",
  ],
  [
    "a wrapper that changes a value",
    "failure(() => call(wrap(send, (args) => [7, 2, args[2]])))",
    "not-transformed",
  ],
  [
    "a wrapper that adds a value",
    "failure(() => call(wrap(send, (args) => [...args, 1])))",
    "not-transformed",
  ],
  [
    "a wrapper that drops a value",
    "failure(() => call(wrap(send, (args) => args.slice(0, 2))))",
    "not-transformed",
  ],
  [
    "a builder for another target",
    "failure(() => call(wrap(wire.pack, (args) => args.slice(1))))",
    "not-transformed",
  ],
  ["the same values after the call", "(call(seen), failure(() => wrap(send)(7, 1, -2)))", "not-transformed"],
  [
    "the same values after a throw",
    "(failure(() => call(() => { throw new Error(); })), failure(() => wrap(send)(7, 1, -2)))",
    "not-transformed",
  ],
  ["a value out of range", "failure(() => hide<Hit>(send)(7, 1, hide(40000)))", "out-of-range"],
];

export const EXPECTED = Object.fromEntries(CASES.map(([name, , result]) => [name, result]));

/** Babel and swc move a generator's parameters into its body, which starts only after the offer has ended. */
export const EXPECTED_WHEN_LOWERED = {
  ...EXPECTED,
  "generic, a generator": "not-transformed",
  "generic, a generator with a pattern": "not-transformed",
  "generic, an async generator": "not-transformed",
};

/** Prints its results as JSON. */
export const PROGRAM = `${WORLD}
const cases: Record<string, () => unknown> = {
${CASES.map(([name, code]) => `${JSON.stringify(name)}: () => ${code},`).join("\n")}
};
declare const print: ((text: string) => void) | undefined;
(async () => {
  const results: Record<string, unknown> = {};
  for (const name of Object.keys(cases)) {
    try { results[name] = await cases[name](); } catch (error: any) { results[name] = error.code ?? String(error); }
  }
  (typeof print === "function" ? print : console.log)(JSON.stringify(results));
})();
`;
