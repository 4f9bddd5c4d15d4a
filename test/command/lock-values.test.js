// The values that the lock holds, and those that it leaves free. In each case, `«old¦new»` marks an edit.
import { describe, expect, test } from "vitest";
import { explain } from "../../src/model/lock/explanation.js";
import { changesBetween, entriesAroundEdits } from "./lock-support.js";

const GENERIC = "<T extends readonly unknown[]>";
const COMMON = `declare const bytes: Uint8Array, name: string, id: u8, ok: boolean, chunks: AsyncIterable<Uint8Array>;
  const wire = layout({ endian: "big", length: "u16" });\n`;
const BUILD = `function build${GENERIC}(op: u8, ...v: Variadic<T>) { return pack(op, ...v); }`;
const OP = "enum Op { A = «1¦2», B = «2¦1» }";
const TABLE = "const Op = { A: «1¦2», B: «2¦1» } as const; type Op = (typeof Op)[keyof typeof Op];";
const READ = "const [op] = unpack<[u8]>(bytes);";

/** Each uses `Op`, and none has it at the start of a packet. */
const WRITTEN = {
  "in a width's function": "pack(id, u8(Op.B));",
  "as a cast": "pack(id, Op.B as u8);",
  "as flags": "pack(id, u8(Op.A | (ok ? Op.B : 0)));",
  "as flags that are gathered":
    "export function f() { let flags = 0; if (ok) flags |= Op.B; return wire.pack(id, u8(flags)); }",
  "as a bit's position": "pack(id, u8(1 << Op.B));",
  "through variables": "const a: number = Op.B; let b: u8 = 0; b = a; pack(id, b);",
  "through a helper's parameter": "const send = (op: u8) => pack(id, op); send(Op.B);",
  "through a typed parameter that nothing calls": "export const send = (op: Op) => pack(id, u8(op));",
  "from the last of many callers": `const send = (op: u8) => pack(id, op); ${"send(id);".repeat(20)} send(Op.B);`,
  "through a long chain of helpers": `function h0(op: u8) { pack(id, op); } ${Array.from({ length: 150 }, (_, n) => `function h${n + 1}(op: u8) { h${n}(op); }`).join("")} h150(Op.B);`,
  "through a helper's result": "function pick(): u8 { return Op.B; } pack(id, pick());",
  "through a promise": "const pick = async (): Promise<u8> => Op.B; void pick().then((op) => pack(id, op));",
  "through a default": "function send(op: u8 = Op.B) { pack(id, op); } send();",
  "through a rest parameter": "function send(a: string, ...ops: u8[]) { pack(a, ops); } send(name, 0, Op.B);",
  "through a helper that calls itself with the rest":
    "function send(...[op, ...more]: u8[]) { pack(id, op!); if (more.length > 0) send(...more); } send(0, 0, Op.B);",
  "through an option": "function send({ op }: { op: u8 }) { pack(id, op); } send({ op: Op.B });",
  "through a callback": "function each(run: (op: u8) => void) { run(Op.B); } each((op) => pack(id, op));",
  "through a method of an interface":
    "interface L { send(op: u8): void } export class T implements L { send(op: u8) { pack(id, op); } } export const go = (l: L) => l.send(Op.B);",
  "through a subclass":
    "class P { constructor(private op: u8) {} send() { return pack(id, this.op); } } export class Q extends P { constructor() { super(Op.B); } }",
  "through a getter": "class P { get op(): u8 { return Op.B; } } pack(id, new P().op);",
  "through a setter":
    "class P { #op: u8 = 0; set op(value: u8) { this.#op = value; } send() { pack(id, this.#op); } } new P().op = Op.B;",
  "in a u8 field": "interface M { op: u8 } const m: M = { op: Op.B }; pack(id, m);",
  "in a field that is set elsewhere":
    "interface M { op: u8 } export const set = (m: M) => { m.op = Op.B; }, send = (all: { list: M[] }) => pack(id, all);",
  "in a field of an object that is made elsewhere":
    "interface M { op: u8 } export const make = (): M => ({ op: Op.B }), send = (m: M) => wire.pack(id, m);",
  "in a class's field": "class M { op: u8 = Op.B; } pack(id, new M());",
  "in a list that is filled": "const ops: u8[] = []; ops.push(Op.B); pack(id, ops);",
  "in a list that is mapped": "pack(id, [Op.A, Op.B].map((op) => u8(op)));",
  "in a list that is reduced":
    "export const send = (ops: Op[]) => pack(id, u8(ops.reduce<number>((all, op) => all | op, 0)));",
  "in a loop": "for (const op of [Op.A, Op.B]) pack(id, u8(op));",
  "in a typed array": "pack(id, Uint8Array.of(Op.B));",
  "from a map": `const ops = new Map<string, u8>([["b", Op.B]]); pack(id, ops.get(name)!);`,
  "from a record": "const ops: Record<string, u8> = { b: Op.B }; pack(id, ops[name]!);",
  "as a key": "const counts: Record<number, u8> = { [Op.B]: 1 }; pack(id, counts);",
  "in text": "pack(id, `op ${Op.B}`);",
  "through a builder": `${BUILD} build(id, u8(Op.B));`,
  "through a builder that declares its list":
    "function send(...v: Variadic<[u8, u8]>) { return pack(...v); } send(id, Op.B);",
  "through a codec": "codec<[u8, { op: u8 }]>().encode([id, { op: Op.B }]);",
  "through a codec that is filled in":
    "function send<T>(value: T, own = codec<T>()) { return own.encode(value); } send<[u8, u8]>([id, Op.B]);",
  "through a method's result":
    "class P { flags(): u8 { let all = 0; for (const op of [Op.A]) all += op; return all; } } pack(id, new P().flags());",
  "in a field that a constructor sets":
    "class M { op: u8; constructor(op: number) { this.op = op; } } new M(Op.B); export const send = (m: M) => pack(id, m);",
  "in a copy of an object": "const m = { op: u8(Op.B) }; pack(id, { ...m, name });",
  "in a nested list of a codec":
    "interface M { ops: u8[] } export const c = codec<M>(), add = (m: M) => m.ops.push(Op.B);",
  "in a list that a helper fills":
    "const fill = (ops: u8[]) => ops.push(Op.B); const all: u8[] = []; fill(all); pack(id, all);",
  "through a generic helper": "const first = <T>(all: T[]) => all[0]!; pack(id, u8(first<number>([Op.B])));",
  "through Math": "pack(id, u8(Math.max(0, Number(Op.B))));",
  "into a target": "packInto(bytes, 0, id, u8(Op.B));",
  "through an overload set": "const write = overload((v: u8) => v); write(u8(Op.B));",
};

const COMPARED = {
  "with ===": `${READ} if (op === Op.B) console.log();`,
  "with >=": `${READ} if (Op.B >= op) console.log();`,
  "in a switch": "switch (wire.unpack<[u8, string]>(bytes)[0]) { case Op.B: }",
  "as a mask": `${READ} if (op & Op.B) console.log();`,
  "after a shift": `${READ} if (op >> 4 === Op.B) console.log();`,
  "as the key of a table": `${READ} const handlers: Record<number, () => void> = { [Op.B]() {} }; handlers[op]!();`,
  "as the key of a map": `${READ} const handlers = new Map<number, string>(); const on = (key: number) => handlers.set(key, name); on(Op.B); handlers.get(op);`,
  "as the index of a list": `${READ} const names: string[] = []; names[Op.B] = name; console.log(names[op]);`,
  "in a set": `${READ} new Set<number>([Op.B]).has(op);`,
  "in a list": `${READ} const known: number[] = [Op.B]; known.includes(op);`,
  "by a cast": `${READ} export const kind = op as Op;`,
  "by a check": `${READ} export const kind = cast<Op>(op);`,
  "in a helper": `${READ} const same = (a: number, b: number) => a === b; same(op, Op.B);`,
  "in a field, in another function":
    "interface M { op: u8 } const handle = (m: { op: number }) => m.op === Op.B; handle(codec<M>().decode(bytes));",
  "after it was stored":
    "class C { op = 0; read() { [this.op] = unpack<[u8]>(bytes); } isB() { return this.op === Op.B; } }",
  "after a queue":
    "const queue: [u8][] = []; queue.push(unpack<[u8]>(bytes)); export const isB = () => queue.shift()![0] === Op.B;",
  "in a listener": `const listeners: ((op: u8) => void)[] = []; const on = (run: (op: u8) => void) => listeners.push(run);
    on((op) => op === Op.B); ${READ} for (const run of listeners) run(op);`,
  "in a list of routes": `${READ} const routes: { op: number }[] = [{ op: Op.B }]; routes.find((route) => route.op === op);`,
  "in a switch on true": `${READ} switch (true) { case (op & Op.B) !== 0: }`,
  "after a rest pattern":
    "const [, ...rest] = unpack<[string, u8, u8]>(bytes); console.log(rest[1] === Op.B);",
  "in a handler that gets a spread":
    "const handle = (_: string, op: u8) => op === Op.B; handle(...unpack<[string, u8]>(bytes));",
  "from the next of a stream":
    "export const isB = async () => (await codec<[u8]>().decodeStream(chunks).next()).value[0] === Op.B;",
  "in a table of a class": `class C { private all: Partial<Record<Op, () => void>> = {}; on() { ${READ} this.all[op as Op]?.(); } }`,
  "from an offset": "const [[op]] = unpackFrom<[u8]>(bytes, 0); console.log(op === Op.B);",
  "from a stream":
    "export async function f() { for await (const { op } of codec<{ op: u8 }>().decodeStream(chunks)) if (op === Op.B) return; }",
  "from a line": `const [op] = parse<[u8]>(name, ","); console.log(op === Op.B);`,
  "from a reader in a variable": "const read = unpack<[u8]>; console.log(read(bytes)[0] === Op.B);",
  "from a reader as a callback": "[bytes].map(codec<[u8]>().decode).filter(([op]) => op === Op.B);",
  "from a reply": `declare function ask(): Promise<Uint8Array>; const request = async <R>(own = codec<R>()) => own.decode(await ask());
    export const isB = async () => (await request<{ op: u8 }>()).op === Op.B;`,
};

const RENUMBERED = {
  ...Object.fromEntries(
    Object.entries({ ...WRITTEN, ...COMPARED }).map(([how, code]) => [how, `${OP} ${code}`]),
  ),
  "by its name": `${OP} ${READ} console.log(Op[op]);`,
  "with in": `${OP} ${READ} console.log(op in Op);`,
  "by being passed": `${OP} ${READ} declare function handle(op: Op): void; handle(op);`,
  "by being assigned": `${OP} ${READ} export const kind: Op = op & 3;`,
  "a const enum": `const ${OP} pack(id, u8(Op.B));`,
  "a string enum": `enum Op { A = "«a¦b»" } const text: string = Op.A; pack(id, text);`,
  "a string enum that is compared": `enum Op { A = "«a¦b»" } console.log(unpack<[string]>(bytes)[0] === Op.A);`,
  "an enum in a namespace": `namespace N { export ${OP} } pack(id, u8(N.Op.B));`,
  "a member that is taken out": `${OP} const { B } = Op; pack(id, u8(B));`,
  "a table with a type, written": `${TABLE} pack(id, u8(Op.B));`,
  "a table with a type, compared": `${TABLE} ${READ} console.log(op === Op.B);`,
  "a table's type, converted": `${TABLE} export const send = (op: Op) => pack(id, u8(op));`,
  "in a header that a builder writes itself": `${OP} function send${GENERIC}(to: string, a: u8, op: u8, ...v: Variadic<T>) { return Uint8Array.of(a, op, ...pack(...v)); } send(name, id, Op.B, name);`,
};

const LED = {
  "a number": "pack(«7¦8», name);",
  "a width's function": "wire.pack(u8(«7¦8»), name);",
  "a cast": "pack(«7¦8» as u8);",
  "a negative number": "pack(i8(-«7¦8»));",
  "a bigint": "pack(«7¦8»n);",
  "an event's name": `pack("«login¦signIn»", name);`,
  "a constant in a function": "export function f() { const op = «7¦8»; return pack(op, name); }",
  "a variable that is chosen":
    "export function f() { let op: u8 = 1; if (ok) op = «7¦8»; return pack(op, name); }",
  "another member of an enum": "enum Op { A, B } pack(u8(Op.«A¦B»), name);",
  "a table that nothing writes to": "const OPS = { a: 1, b: «2¦3» }; pack(u8(OPS.b), name);",
  "a constant with flags from data":
    "export const f = (qos: number) => wire.pack(u8((«3¦4» << 4) | qos), name);",
  "another key of a table": "const OPS = { a: 1, b: 2 } as const; pack(OPS.«a¦b», name);",
  "another key, through a helper": `const OPS = { a: 1, b: 2 } as const; const send = (key: "a" | "b") => pack(u8(OPS[key])); send("«a¦b»");`,
  "a builder's argument": `${BUILD} build(«7¦8», name);`,
  "a chain of builders": `${BUILD} const outer = ${GENERIC}(to: string, op: u8, ...v: Variadic<T>) => build(op, ...v); outer(name, «7¦8», name);`,
  "a builder's own": `${BUILD} const login = ${GENERIC}(...v: Variadic<T>) => build(«7¦8», ...v); login(name);`,
  "the first of a builder's values": `const send = ${GENERIC}(to: string, ...v: Variadic<T>) => pack(...v); send("x", «7¦8», name);`,
  "the first of a declared list":
    "function send(...v: Variadic<[op: u8, string]>) { return pack(...v); } send(«7¦8», name);",
  "a builder's flag": `const reply = ${GENERIC}(op: u8, ...v: Variadic<T>) => pack(u8(op | 128), ...v); reply(«7¦8»);`,
  "a builder's own header": `function send${GENERIC}(op: u8, ...v: Variadic<T>) { bytes[0] = op; return packInto(bytes, 1, ...v); } send(«7¦8», name);`,
  "a header before a literal type": `function send${GENERIC}(op: u8, ...v: Variadic<T>) { return Uint8Array.of(op, ...pack(...v)); } send(«7¦8», "on" as const);`,
  "a builder with an overload set": `const write = overload((v: string) => v);
    function send${GENERIC}(op: u8, ...v: Variadic<T, typeof write>) { return [op, write.each(v)]; } send(«7¦8», name);`,
  "a builder of another package": `declare function send${GENERIC}(to: object, op: u8, ...v: Variadic<T>): void; send({}, «7¦8», name);`,
  "a plain helper's argument": "const send = (op: u8) => pack(op, name); send(1); send(«7¦8»);",
  "a helper's result": "function op(): u8 { return «7¦8»; } pack(op(), name);",
  "a subclass's argument":
    "class P { constructor(readonly op: u8) {} send() { return pack(this.op); } } export class Q extends P { constructor() { super(«7¦8»); } }",
  "a builder's method": `class L { send${GENERIC}(op: u8, ...v: Variadic<T>) { return pack(op, ...v); } go() { this.send(«7¦8», name); } }`,
  "a builder's default": `function send${GENERIC}(op: u8 = «7¦8», ...v: Variadic<T>) { return pack(op, ...v); } send(undefined, name);`,
  "a builder that a factory makes": `const sender = (op: u8) => ${GENERIC}(...v: Variadic<T>) => pack(op, ...v); const login = sender(«7¦8»); login(name);`,
  "a builder behind a signature": `${BUILD} const hit: (op: u8, ...v: Variadic<[string]>) => unknown = build; hit(«7¦8», name);`,
  "a template": "pack(`v«1¦2»`, name);",
  "a key that is taken out": "export function f() { const { a } = { a: «7¦8» } as const; return pack(a); }",
  "a character's code": `wire.pack(u8("«Q¦P»".charCodeAt(0)), name);`,
  "a tag of a union":
    "const c = wire.codec<Tagged<[1, u8] | [2, u8], u8>>(); export const f = () => c.encode([«1¦2», id]);",
  "a spread tuple": "const values: [u8, string] = [«7¦8», name]; pack(...values);",
  "a packet in a target": "packInto(bytes, 0, u8(«7¦8»), name);",
  "a list with a wrapper": `wire.pack<Framed<[u8, string], "u8">>(«7¦8», name);`,
  "a codec's tuple": "const c = codec<[u8, string]>(); c.encode([«7¦8», name]);",
  "a codec's method on its own":
    "const { encodeInto } = wire.codec<[u8, string]>(); encodeInto(bytes, 0, [«7¦8», name]);",
  "a codec that is handed in": "export const send = (c: Codec<[u8, string]>) => c.encode([«7¦8», name]);",
  "the first field of a layout's struct":
    "interface H { op: u8; size: u8 } wire.codec<H>().encode({ size: 1, op: «7¦8» });",
};

const SWAPPED = {
  functions: "export const a = () => pack(«1¦2», name), b = () => pack(«2¦1», name);",
  "callers of a helper":
    "const send = (op: u8) => pack(op); export const a = () => send(«1¦2»), b = () => send(«2¦1»);",
  branches: "export function f() { if (ok) pack(«1¦2», name); else pack(«2¦1», name); }",
  "the sides of a condition": "export const f = () => pack(ok ? «1¦2» : «2¦1», name);",
  "the cases of a helper": `function opOf(key: string): u8 { switch (key) { case "a": return «1¦2»; case "b": return «2¦1»; } return id; } pack(opOf(name));`,
  "packets of two types": "pack(«1¦2», name); pack(«2¦1», id);",
};

const reading = (union) => `wire.unpack<Tagged<${union}, u8>>(bytes);`;

const RETAGGED = {
  "tuples with labels": reading("[«1¦2», name: string] | [«2¦1», text: string]"),
  "tuples with names": `type Join = [«1¦2», string]; type Leave = [«2¦1», string]; ${reading("Join | Leave")}`,
  "tuples of named bodies": `interface Join { id: u8 } interface Leave { id: u8 } ${reading("[«1¦2», Join] | [«2¦1», Leave]")}`,
  interfaces: `interface Join { kind: «1¦2»; id: u8 } interface Leave { kind: «2¦1»; id: u8 }
    type M = Tagged<Join | Leave, u8>; export const c = wire.codec<{ all: M[] }>();`,
  "objects with other keys": `export const send = (m: Tagged<{ k: «1¦2»; x: u8 } | { k: «2¦1»; y: u8 }, u8>) => wire.pack(m);`,
  "a union that is written":
    "type M = Tagged<[«1¦2», a: u8] | [«2¦1», b: u8] | [3], u8>; export const send = (m: M) => wire.pack(id, m);",
  "text tags": `wire.unpack<Tagged<["«a¦b»", x: u8] | ["«b¦a»", y: u8], CString>>(bytes);`,
  "tags with a width": "wire.unpack<[«1¦2» & u8, x: u8] | [«2¦1» & u8, y: u8]>(bytes);",
  MessagePack: `type Join = { k: "«a¦b»" }; type Leave = { k: "«b¦a»" }; unpack<[Join | Leave]>(bytes);`,
};

const FREE = {
  "a table that is written to":
    "const stats = { sent: «0¦1» }; export const f = () => (stats.sent++, pack(stats.sent));",
  "an enum beside a field that lies deep": `${OP} class Unit { state = Op.A; data = { values: { name } }; }
    class Camera { data = { values: { unit: new Unit() } }; }
    export function f(camera: Camera) { const unit = camera.data.values.unit; return pack(1, unit.data.values.name); }`,
  "an enum beside a field that lies deep in a list": `${OP} class Unit { state = Op.A; name = name; }
    export function f(world: { a: { b: { c: { units: Unit[] } } } }) { return pack(1, world.a.b.c.units[0].name); }`,
  "a brand that is no primitive":
    "export const f = (p: { x: u8 }«¦ & { __brand: { Point: true } }») => pack(1, p);",
  "a greeting": `const GREETING = "«hi¦hello»"; ${BUILD} build(1, GREETING); pack(1, GREETING, "«a¦b»", «true¦false»);`,
  "a greeting in a table": `const TEXT = { hi: "«hi¦hello»", max: «1¦2» } as const; ${BUILD} build(1, TEXT.hi, { max: TEXT.max }, [TEXT.hi]); pack(1, TEXT);`,
  "a greeting with a literal type": `const hi = "«hi¦hello»" as const; wire.pack(u8(1), hi); pack({ hi });`,
  "a greeting through a codec": `const GREETING = "«hi¦hello»"; codec<[u8, string]>().encode([1, GREETING]);`,
  "a greeting that is compared": `const GREETING = "«hi¦hello»"; console.log(unpack<[string]>(bytes)[0] === GREETING);`,
  "an unrelated key": "const OPS = { login: 1, timeout: «5¦6» } as const; pack(OPS.login, name);",
  "an unused member of a table with a type":
    "const Op = { A: 1, B: «2¦3» } as const; type Op = (typeof Op)[keyof typeof Op]; pack(u8(Op.A), u8(Op.A));",
  "an enum that meets no packet": `${OP} ${READ} let state: number = Op.A; if (state === Op.B) pack(op);`,
  "an enum that only decides": `${OP} export const send = (op: Op) => pack(id, op === Op.A ? name : "", op === Op.B);`,
  "an enum that only looks up": `${OP} const names = { [Op.A]: "a", [Op.B]: "b" }; export const send = (op: Op) => pack(id, names[op], Op[op]);`,
  "an enum in another field": `${OP} const both = { op: Op.A, id }; pack(both.id);`,
  "an enum whose list is counted": `${OP} pack(u8([Op.A].length));`,
  "an enum that shares a helper": `${OP} const low = (n: number) => u8(n & 15); console.log(low(Op.A)); pack(low(id));`,
  "an enum beside a value that was read": `${OP} ${READ} const both = { op, state: Op.A as number }; console.log(both.state === Op.B);`,
  "an enum that a read value selects": `${OP} ${READ} const states = [Op.A, Op.B]; console.log(states[op] === Op.B);`,
  "a builder's argument that is not sent": `${OP} function send${GENERIC}(op: Op, to: u8, ...v: Variadic<T>) { console.log(op, to); return pack(...v); } send(Op.A, «1¦2», name);`,
  "a constant with a width after the opcode":
    "const LIMIT: u8 = «1¦2»; const TEXT = { a: 1, b: «2¦3» } as const; wire.pack(u8(1), LIMIT, u8(TEXT.b));",
  "an enum of a field that is not sent": `${OP} interface P { hp: u8; op: u8 } const p: P = { hp: id, op: Op.A }; pack(id, p.hp);`,
  "an enum of a class whose field is sent": `${OP} class P { state = Op.A; hp = id; send() { if (this.state === Op.B) pack(id, this.hp); } }`,
  "a greeting that is chosen": `const TEXT = { a: "«a¦b»", b: "c" } as const; export const f = (key: "a" | "b") => pack(1, TEXT[key], ok ? TEXT.a : TEXT.b);`,
  "an offset": "packInto(bytes, «1¦2», id);",
  "a counter's start": "export function f() { let next = «0¦1»; return () => pack(u8(next++)); }",
  "a field's first value": "class P { hp: u8 = «1¦2»; send() { return pack(this.hp); } }",
  "a literal that becomes a constant": `«¦const LOGIN = 7;» export const f = () => pack(«7¦LOGIN», name);`,
  "a literal that goes into a table": `«¦const OPS = { a: "a" } as const;» export const f = () => pack(«"a"¦OPS.a», name);`,
  "a literal that becomes an enum": `«¦enum Op { A = 7 }» ${BUILD} export const f = () => build(«7¦Op.A», name);`,
  "calls that go behind a builder": `«¦${BUILD}» export const a = () => «pack(u8(1),¦build(1,» name), b = () => «pack(u8(2),¦build(2,» name);`,
  "calls that go behind a declared builder": `«¦function send(op: u8, ...v: Variadic<[string]>) { return pack(op, ...v); }» «pack(u8(1),¦send(1,» name); «pack(u8(2),¦send(2,» name);`,
  "calls that go behind a helper": `«¦const send = (op: u8) => pack(op, name);» export const a = () => «pack(u8(1), name)¦send(1)», b = () => «pack(u8(2), name)¦send(2)»;`,
  "a call that goes to a codec":
    "const c = codec<[u8, string]>(); export const f = () => «pack(u8(1), name)¦c.encode([1, name])»;",
  "codecs that go behind a helper": `const a = codec<[u8]>(), b = codec<[u8, u8]>(); «¦const send = <T>(c: Codec<T>, v: T) => c.encode(v);»
    «a.encode(¦send(a, »[1]); «b.encode(¦send(b, »[2, id]);`,
  "a condition that is turned round":
    "export function f() { if («ok¦!ok») pack(«1¦2», name); else pack(«2¦1», name); }",
  "functions that are renamed and reordered":
    "export const «a = () => pack(1), b = () => pack(2)¦d = () => pack(2), c = () => pack(1)»;",
  "members that are renamed and reordered": reading("«[1, a: u8] | [2, b: u8]¦[2, d: u8] | [1, c: u8]»"),
};

const ADDED = `${BUILD} build(1, name); export const relay = (op: u8) => build(op, name); «¦build(2, name);»`;

const sources = [ADDED, ...[RENUMBERED, LED, SWAPPED, RETAGGED, FREE].flatMap(Object.values)];
const [before, after] = entriesAroundEdits(sources.map((code) => COMMON + code));

function reportsOn(code) {
  const index = sources.indexOf(code);
  expect(before[index]).not.toEqual([]);
  expect(changesBetween(before[index], before[index])).toEqual([]);
  return changesBetween(before[index], after[index]).map(explain);
}

describe("the lock reports", () => {
  test.each(Object.entries(RENUMBERED))("an enum: %s", (_, code) => {
    expect(reportsOn(code)).toContainEqual(expect.stringMatching(/^The enum Op, .* has changed: [AB] was/));
  });

  test.each(Object.entries(LED))("an opcode: %s", (_, code) => {
    expect(reportsOn(code)).toEqual([
      expect.stringMatching(/was led by \S+, and is now led by |value 1 was \w+\(\d\), and is now/),
    ]);
  });

  test.each(Object.entries(SWAPPED))("opcodes that are swapped between %s", (_, code) => {
    expect(reportsOn(code)).toEqual(Array(2).fill(expect.stringContaining("has changed")));
  });

  test.each(Object.entries(RETAGGED))("tags that are swapped: %s", (_, code) => {
    expect(reportsOn(code)).toContainEqual(expect.stringContaining("have exchanged their tags"));
  });

  test("a new opcode with a known type", () => {
    expect(reportsOn(ADDED)).toEqual([
      expect.stringMatching(/not in the lock\.\n {2}now: msgpack led by 2: \[u8, string\]/),
    ]);
  });
});

test.each(Object.entries(FREE))("the lock holds after a change of %s", (_, code) => {
  expect(reportsOn(code)).toEqual([]);
});
