// Types that are rebuilt from a wrapped one, keys that are named like brands, and types that only look unwritable.
import { describe, expect, it } from "vitest";
import { digits, failureOf, hex } from "../support/bytes.js";
import { compileCases } from "../support/cases.js";

function check(prelude, { written = [], refused = [], thrown = [] }) {
  const cases = compileCases(
    `const wire = layout({ endian: "big", length: "u16" }); const as = <T>(value: unknown) => value as T; ${prelude}`,
    [...written, ...refused, ...thrown],
  );
  it.each(written)("%s is written", (code, bytes) => expect(hex(cases.run(code))).toBe(digits(bytes)));
  it.each(refused)("%s is refused", (code, message) =>
    expect(cases.errorsOf(code)).toMatchObject([{ message: expect.stringMatching(message) }]),
  );
  it.each(thrown)("%s throws", (code, path) =>
    expect(failureOf(() => cases.run(code))).toMatchObject({ code: "wrong-type", path }),
  );
}

describe("a mapped type", () => {
  const FIELDS = [
    ['Prefixed<u8[], "u8">', "[5]", "01 05"],
    ["Fixed<u8[], 1>", "[5]", "05"],
    ["Trailing<u16[]>", "[5]", "0005"],
    ['Framed<[u8, u16], "u8">', "[5, 6]", "03 05 0006"],
    ['Framed<Point, "u8">', "{ x: 5 }", "01 05"],
    ['Prefixed<Point[], "u8">', "[{ x: 5 }]", "01 05"],
    ['Prefixed<u8[], "u8">[]', "[[5]]", "0001 01 05"],
    ['[u8, Prefixed<u8[], "u8">]', "[4, [5]]", "04 01 05"],
    ['Prefixed<u8[] | null, "i16">', "null", "ffff"],
    ["Tagged<[1, u8] | [2, u16], u8>", "[2, 5]", "02 0005"],
    ["Fixed<Uint8Array, 1>", "Uint8Array.of(5)", "05"],
    ['{ inner: Prefixed<u8[], "u8"> }', "{ inner: [5] }", "01 05"],
    ['Box<Prefixed<u8[], "u8">>', "{ value: [5] }", "01 05"],
  ];
  const throughEach = ["Frozen", "Copied"].flatMap((mapping) =>
    FIELDS.map(([type, value, bytes]) => [
      `wire.pack(as<${mapping}<{ v: ${type} }>>({ v: ${value} }))`,
      bytes,
    ]),
  );
  check(
    `type Primitive = string | number | bigint | boolean | null | undefined | Function;
    type Frozen<T> = T extends Primitive ? T : T extends readonly [infer A, infer B] ? readonly [Frozen<A>, Frozen<B>]
      : T extends readonly (infer E)[] ? readonly Frozen<E>[] : FrozenObject<T>;
    type FrozenObject<T> = { readonly [K in keyof T]: Frozen<T[K]> };
    type Copied<T> = T extends Primitive ? T : { [K in keyof T]: Copied<T[K]> };
    type Widened<T> = { [K in keyof T]: T[K] extends unknown[] ? u16[] : T[K] };
    type Lists<T> = { [K in keyof T]: u8[] };
    interface Point { x: u8 } interface Box<T> { value: T }
    interface State { ids: Prefixed<u8[], "u8">; rows: Fixed<u8[], 1>[] }
    const frozen: Frozen<State> = { ids: [5], rows: [[6]] }, copied = as<Copied<State>>(frozen);
    const blob = as<Copied<{ bytes: Uint8Array; at: Date; wide: Uint16Array; buffer: Buffer }>>(
      { bytes: Uint8Array.of(5), at: new Date(0), wide: Uint16Array.of(5), buffer: Buffer.of(5) });`,
    {
      written: [
        ...throughEach,
        ["wire.pack(frozen.ids, frozen['ids'], copied.ids)", "0105 0105 0105"],
        [
          "wire.pack(frozen.rows[0] ? frozen.ids : as<State>(frozen).ids, as<Partial<Frozen<State>>>(frozen).ids!)",
          "0105 0105",
        ],
        ["wire.pack(as<Frozen<{ all: { [key: string]: State['ids'] } }>>({ all: frozen }).all.ids)", "01 05"],
        ["{ const { ids } = frozen; return wire.pack(ids); }", "01 05"],
        ["{ for (const row of frozen.rows) return wire.pack(row, frozen.rows[0]); }", "06 06"],
        ["wire.codec<Frozen<State>>().encode(frozen)", "01 05 0001 06"],
        ['wire.pack(as<Frozen<Box<Prefixed<u8[], "u8">>>>({ value: [5] }))', "01 05"],
        ["wire.pack(as<Lists<{ ids: State['ids'] }>>(frozen))", "0001 05"],
        ["wire.pack(frozen.ids as readonly u8[])", "0001 05"],
        [
          "pack(frozen.ids, copied.ids, as<Widened<{ ids: State['ids'] }>>(frozen))",
          "93 91cc05 91cc05 81a369647391cd0005",
        ],
        ["pack(blob.bytes, blob.at, blob.buffer)", "93 c40105 d6ff00000000 c40105"],
        ["wire.pack(blob.bytes, blob.wide)", "0001 05 0001 0005"],
      ],
      refused: [
        ["wire.pack(as<Widened<State>>(frozen))", /field ids, whose wrapper a mapped type has lost/],
        ["wire.pack(as<Copied<Fixed<Uint8Array, 1>>>(0))", /a mapped type has taken apart/],
        ["wire.pack([frozen.ids])", /frozen.ids/],
      ],
    },
  );
});

describe("a spread in a tuple type", () => {
  const DROPS = /The spread \.\.\..* drops the wrapper/;
  check(
    `type Body = Framed<[u8, u8], "u8">; type Message = [u8, ...Body]; type With<B extends unknown[]> = [op: u8, ...body: B];
    interface Events { bad: Message; good: [u8, ...u16[]] }
    const message: Message = [1, 2, 3], body: Body = [2, 3];
    const send = (...values: Variadic<Message, typeof wire>) => values;
    const emit = <K extends keyof Events>(name: K, ...values: Variadic<Events[K], typeof wire>) => wire.pack(...values);
    function lead<T extends unknown[]>(...values: Variadic<[u8, ...T], typeof wire>) { return wire.pack(...values); }`,
    {
      written: [
        ["wire.pack<[u8, Body]>(1, [2, 3])", "01 02 0203"],
        ["wire.pack<With<[u8, u8]>>(1, 2, 3)", "01 0203"],
        ["wire.pack<[u8, ...Trailing<u8[]>]>(1, 2, 3)", "01 0203"],
        ["pack<Message>(1, 2, 3)", "93 cc01 cc02 cc03"],
        ['emit("good", 1, 2)', "01 0002"],
      ],
      refused: [
        "wire.pack<[u8, ...Body]>(1, 2, 3)",
        "wire.pack<With<Body>>(1, 2, 3)",
        "wire.pack<[...Padded<[u8], 4>]>(1)",
        'wire.pack<[u8, ...Prefixed<u8[], "u8">]>(1, 2)',
        'wire.pack<Framed<Message, "u8">>(1, 2, 3)',
        "wire.pack(...message)",
        "{ const copy = [u8(1), ...body] as const; return wire.pack(...copy); }",
        "wire.unpack<Message>(Uint8Array.of())",
        "wire.codec<Message>()",
        "send(1, 2, 3)",
        'emit("bad", 1, 2, 3)',
        "lead<Body>(1, 2, 3)",
        "{ const led = <T extends unknown[]>(rest: T): [u8, ...T] => [1, ...rest]; return wire.pack(...led(body)); }",
      ].map((code) => [code, DROPS]),
    },
  );
});

describe("a key that is named like a brand", () => {
  check(
    `interface Point { x: u8 } interface Car { x: u8; _brand: { id: u8 } } const car: Car = { x: 1, _brand: { id: 2 } };
    const point: Point = { x: 1 }; class Secret { x: u8 = 1; private _brand = { id: 2 } }`,
    {
      written: [
        ["pack(car)", "91 82 a65f6272616e64 81a26964cc02 a178cc01"],
        ["pack(unpack<[Car]>(pack(car))[0]._brand.id)", "91 cc02"],
        ["pack(as<Point & { _brand: { id: u8 } }>(car))", "91 82 a65f6272616e64 81a26964cc02 a178cc01"],
        ["pack([point, car])", "91 92 81a178cc01 82 a65f6272616e64 81a26964cc02 a178cc01"],
        ["pack(as<{ _brand: null }>({ _brand: null }))", "91 81 a65f6272616e64 c0"],
        ["pack(as<Car>(point))", "91 81a178cc01"],
        ["wire.pack(as<{ x: u8; _brand: { Point: true } }>(point))", "01"],
        ["wire.pack(as<{ __phantom?: Car; x: u8 }>(point))", "01"],
      ],
      refused: [
        ["wire.pack(car)", /field _brand, which is named like a brand but typed like data/],
        ["pack(as<u8[] & { _meta: Point }>([]))", /bytes cannot carry/],
      ],
      thrown: [
        ["pack(as<{ x: u8; _brand: any }>(car))", [0, "_brand"]],
        ["pack(new Secret())", [0, "_brand"]],
        ["wire.pack(as<{ x: u8; _brand?: { id: u8 } }>(car))", [0, "_brand"]],
        ["wire.pack(as<[Point & { _brand: { id: u8 } }]>([car]))", [0, 0, "_brand"]],
        ['wire.pack(as<Point & { __tag: "a" | "b" }>({ x: 1, __tag: "a" }))', [0, "__tag"]],
      ],
    },
  );
});

describe("a type that only looks unwritable", () => {
  check(
    `type Json = string | number | boolean | null | JsonArray | { [key: string]: Json };
    interface JsonArray extends Array<Json> {} interface List<T> extends ReadonlyArray<T> {} interface Ids extends List<u8> {}
    type Short = Prefixed<u8[], "u8">; interface Few extends Short {} interface Blob extends Uint8Array {}
    interface Counted2 extends Array<u8> { total: u8 }
    const name = as<CString>(""), maybe = as<CString | undefined>(undefined), tag = as<Fixed<string, 2>>(""), plain = as<string>("b");`,
    {
      written: [
        ["pack<[{}]>({})", "91 80"],
        ["pack(...unpack<[{ body: {} }]>(pack({ body: {} })))", "91 81a4626f647980"],
        ["pack<[{} | { a: u8 }]>({ a: 1 })", "91 81a161cc01"],
        ["wire.pack(...wire.unpack<[u8, {}]>(Uint8Array.of(1)))", "01"],
        ['pack(...unpack<[Json]>(pack<[Json]>([1, ["a", { b: [] }]])))', "91 92 01 92 a161 81a16290"],
        [
          "wire.pack(as<List<u16>>([1]), as<Ids>([2]), as<Few>([3]), as<Blob>(Uint8Array.of(4)))",
          "00010001 000102 0103 000104",
        ],
        ['wire.pack(name || "a", maybe ?? "b", plain ? "c" : name)', "6100 6200 6300"],
        ['{ const shown = tag || "a"; return wire.pack(shown); }', "6100"],
      ],
      refused: [
        ["(value: unknown) => value != null && pack(value)", /has type \{\}/],
        ["pack(as<Counted2>([]))", /bytes cannot carry/],
        ["wire.pack(name || plain)", /writes differently/],
        ['wire.pack(name || tag || "a")', /./],
      ],
      thrown: [
        ["pack<[{}]>({ a: 1 })", [0, "a"]],
        ["pack<[{}]>(1)", [0]],
        ["wire.pack<[{}]>({ a: 1 })", [0, "a"]],
        ["wire.pack<[{}]>(1)", [0]],
      ],
    },
  );
});
