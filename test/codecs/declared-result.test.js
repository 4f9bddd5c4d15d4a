// A codec parameter is filled for the type that the call's result is declared to have.
import { describe, expect, it } from "vitest";
import { encode } from "@msgpack/msgpack";
import { digits, hex } from "../support/bytes.js";
import { compileCases } from "../support/cases.js";

const PRELUDE = `
  const wire = layout({ endian: "big", length: "u16" });
  interface Player { name: string; guild?: string } interface Guest { name: string; host?: string }
  interface Item { id: u8 } interface Weapon extends Item { damage: u8 }
  const name = "a", ada: Player = { name, guild: "g" }, sword: Weapon = { id: 1, damage: 2 }, small: u8 = 1;
  interface Sink<V> { write(value: V): Uint8Array }
  abstract class Base<K, V> { key?: K; abstract write(value: V): Uint8Array }
  class Synced<T> extends Base<string, T> {
    constructor(public value: T, private format = codec<T>()) { super(); }
    write(value: T) { return this.format.encode(value); }
    watch() { return this; }
  }
  class Child<U> extends Synced<U> {}
  class Raw<T> { constructor(value: T, readonly format = wire.codec<T>()) {} }
  class Patches<T> { constructor(value: T, readonly format = codec<Partial<T>>()) {} }
  const synced = <T>(value: T, format = codec<T>()) => new Synced(value);
  const opened = async <T>(value: T, format = codec<T>()) => new Synced(value);
  const writer = <T>(value: T, format = codec<T>()) => (next: T) => format.encode(next);
  const batch = <T>(value: T, format = codec<{ all: T[] }>()): Sink<T> => ({ write: (next) => format.encode({ all: [next] }) });
  const patcher = <T>(value: T, format = codec<Partial<T>>()): Sink<T> => ({ write: (next) => format.encode(next) });
  const load = <T>(bytes: Uint8Array, fallback: T, format = codec<T>()) => format.decode(bytes);
  let saved: Uint8Array;
  const save = <T>(value: T, format = codec<T>()) => ((saved = format.encode(value)), value);
  const saveRaw = <T>(value: T, format = wire.codec<T>()) => ((saved = format.encode(value)), value);
  const send = (to: Synced<Player>) => to.write(ada);`;

const sent = (declaration, place = "me") => `{ ${declaration}; return ${place}.write(ada); }`;
const WHOLE_PLAYER = [
  sent("const me: Synced<Player> = new Synced({ name })"),
  sent("const me: Synced<Player> = new Child({ name })"),
  sent("const me: Synced<Player> = synced({ name })"),
  sent("const me: Synced<Player> = new Synced({ name }).watch()"),
  sent("const part = { name }, me: Synced<Player> = new Synced(part)"),
  sent("let me: Synced<Player> | undefined; me ??= new Synced({ name })"),
  sent("let me: Synced<Player> | string | null; me = name ? new Synced({ name }) : synced({ name })"),
  sent("const me: Readonly<Synced<Player>> = new Synced({ name })"),
  sent("const me: Sink<Player> = new Synced({ name })"),
  sent("const me: Base<string, Player> = new Synced({ name })"),
  sent("interface Own { write(value: Player): Uint8Array } const me: Own = new Synced({ name })"),
  sent("type Mine = Synced<Player>; const me: Mine = new Synced({ name })"),
  sent("const me = new Synced({ name }) as Synced<Player>"),
  sent("const me = new Synced({ name }) as unknown as Synced<Player>"),
  sent("const me = new Synced({ name }) satisfies Synced<Player>"),
  sent("class Room { me: Synced<Player> = new Synced({ name }) }", "new Room().me"),
  sent(
    "class Room { me: Synced<Player>; constructor() { this.me = new Synced({ name }) } }",
    "new Room().me",
  ),
  sent("function make(): Synced<Player> { return new Synced({ name }) }", "make()"),
  sent("const make: () => Synced<Player> = () => new Synced({ name })", "make()"),
  sent("const make = (me: Synced<Player> = new Synced({ name })) => me", "make()"),
  sent("const all: Synced<Player>[] = [new Synced({ name })]", "all[0]"),
  sent("const all: Synced<Player>[] = []; all.push(new Synced({ name }))", "all[0]"),
  sent("const all: Synced<Player>[] = [name].map((name) => new Synced({ name }))", "all[0]"),
  sent("const all: Synced<Player>[] = [...[name].map((name) => new Synced({ name }))]", "all[0]"),
  sent(
    "const all: Record<string, Synced<Player>> = Object.fromEntries([name].map((name) => [name, new Synced({ name })]))",
    "all.a",
  ),
  sent("const all: Record<string, Synced<Player>> = { a: new Synced({ name }) }", "all.a"),
  sent("const all: { a?: Synced<Player> } = Object.freeze({ a: new Synced({ name }) })", "all.a!"),
  sent('const all: Map<string, Synced<Player>> = new Map([["a", new Synced({ name })]])', 'all.get("a")!'),
  sent("const me: Synced<Player | null> = new Synced(null)"),
  sent("const me: Synced<Player | undefined> = new Synced(undefined)"),
  sent("const me: Patches<Player> = new Patches({ name })", "{ write: me.format.encode }"),
  sent(
    "const make = <U>(format = codec<U | null>()): Synced<U | null> => new Synced(null)",
    "make<Player>()",
  ),
  "send(new Synced({ name }))",
  "{ const write: (value: Player) => Uint8Array = writer({ name }); return write(ada); }",
  "(async () => { const me: Synced<Player> = await opened({ name }); return me.write(ada); })()",
  "(async (): Promise<Synced<Player>> => new Synced({ name }))().then(send)",
  "(async (): Promise<Synced<Player>> => opened({ name }))().then(send)",
  "((): Promise<Synced<Player>> => Promise.resolve(new Synced({ name })))().then(send)",
  "{ const me: Player = load(codec<Player>().encode(ada), { name }); return codec<Player>().encode(me); }",
];
const ADA = { guild: "g", name: "a" };
const BYTES = [
  ["{ const all: Synced<Player[]> = new Synced([]); return all.write([ada]); }", hex(encode([ADA]))],
  [sent("const me: Sink<Player> = batch({ name })"), hex(encode({ all: [ADA] }))],
  ['{ const text: Raw<CString> = new Raw(""); return text.format.encode("a"); }', "61 00"],
  ["{ const hp: Raw<u16> = new Raw(0); return hp.format.encode(300); }", "012c"],
  ["{ const hp: Synced<u16> = new Synced(small); return hp.write(300); }", "cd012c"],
  ['{ const ids: Raw<Prefixed<u8[], "u8">> = new Raw([small]); return ids.format.encode([5]); }', "01 05"],
  ['{ const text: CString | undefined = saveRaw("a"); return saved; }', "61 00"],
  // A type that says nothing, and plain data that only goes to a wider type, leave the inferred type as it is.
  ["{ const any: Synced<any> = new Synced(small); return any.write(1); }", "cc01"],
  ["{ const { value } = new Synced(small), one = new Synced(small); return one.write(value); }", "cc01"],
  ["{ const item: Item = save(sword); return saved; }", "82 a664616d616765 cc02 a26964 cc01"],
  ["{ const hp: number = save(small); return saved; }", "cc01"],
  ['{ const text: string | number = saveRaw("a"); return saved; }', "0001 61"],
  ['{ const text: string | (() => void) = save("a"); return saved; }', "a161"],
];
const REFUSED = [
  ["{ const me: Synced<Player> | Synced<Guest> = new Synced({ name }); }", "ambiguous-values"],
  ["{ const me: Sink<Player> = patcher({ name }); }", "missing-type-argument"],
  ["{ const me: Synced<{ name: string; more?: unknown }> = new Synced({ name }); }", "untyped-value"],
];
const cases = compileCases(PRELUDE, [...WHOLE_PLAYER.map((code) => [code]), ...BYTES, ...REFUSED]);

describe("a codec parameter", () => {
  it.each(WHOLE_PLAYER)("writes every key of a Player in %s", async (code) =>
    expect(hex(await cases.run(code))).toBe(hex(encode(ADA))),
  );

  it.each(BYTES)("gives its bytes in %s", (code, bytes) => expect(hex(cases.run(code))).toBe(digits(bytes)));

  it.each(REFUSED)("is refused in %s", (code, name) =>
    expect(cases.errorsOf(code)).toMatchObject([{ name }]),
  );
});
