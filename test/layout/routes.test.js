// The ways by which values reach a layout: each must bring the list's own wrappers, and the layout's own functions.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { bytes, digits, failureOf, hex } from "../support/bytes.js";
import { compileCases } from "../support/cases.js";
import { compile } from "../support/compile.js";

const PRELUDE = `
  type List = readonly unknown[];
  const wire = layout({ endian: "big", length: "u8" }), framed = layout({ endian: "big", frame: "u24" });
  type Message = Tagged<[1, name: string] | [2, ...scores: i16[]], u8>;
  type Pair = Framed<[u8, u16], "u8">;
  interface Events { move: Framed<[x: i8], "u8">; say: [text: string] }
  function send<T extends List>(...values: Variadic<T, typeof wire>) { return wire.pack(u8(9), ...values, u8(8)); }
  function enclose<T extends List>(...values: Variadic<Framed<T, "u16">, typeof wire>) { return wire.pack(...values); }
  function message(...values: Variadic<Message, typeof wire>) { return wire.pack(...values); }
  function flags(...values: Variadic<[on: Bit, n: Bits<7>, items: Counted<u8[], "n">], typeof wire>) { return wire.pack(...values); }
  function emit<K extends keyof Events>(key: K, ...values: Variadic<Events[K], typeof wire>) { return wire.pack(...values); }
  function relay(...values: Variadic<Pair, typeof wire>) { return send(u8(7), ...values); }
  function tags(...values: Variadic<Message, typeof wire>) { return tagsOf(values); }
  function first<T extends u8[]>(items: Prefixed<T, "u8">) { return items[0]; }
  const pair = (): Pair => [1, 2], named = (): Message => [1, "a"], scores: i16[] = [1, 2], either = (): keyof Events => "move";
  const nibble: Bits<4> = 5, counted: Counted<u8[], "n"> = [1, 2];
  const made = (mark: number) => layout({
    endian: "big",
    checksums: { check: () => Uint8Array.of(mark) },
    custom: { shifted: { write: (value: number) => Uint8Array.of(value + mark), read: (bytes, at) => [bytes[at] - mark, at + 1] } },
  });
  const one = made(1), two = made(2);
  type Both = Checksummed<[Custom<number, "shifted">], "check", 1>;
  const both: Both = [5], into = (write: (target: Uint8Array) => number, target = new Uint8Array(9)) => target.subarray(0, write(target));
  function viaOne<T extends List>(...values: Variadic<T, typeof one>) { return one.pack(...values); }
  function viaTwo<T extends List>(...values: Variadic<T, typeof one>) { return two.pack(u8(0), ...values); }
  function chained<T extends List>(...values: Variadic<T, typeof two>) { return viaOne(...values, both); }
  function declared(via: typeof one, ...values: Variadic<Both, typeof one>) { return via.pack(...values); }
`;

const PACKETS = [
  ["wire.pack<Pair>(1, 2)", "03 01 0002"],
  ["wire.pack(...pair())", "03 01 0002"],
  ["wire.pack(pair())", "03 01 0002"],
  ["into((target) => wire.packInto<Pair>(target, 0, 1, 2))", "03 01 0002"],
  ["framed.pack<Pair>(1, 2)", "000004 03 01 0002"],
  ["framed.pack(...pair())", "000004 03 01 0002"],
  ['wire.pack<Message>(1, "a")', "01 0161"],
  ["wire.pack<Message>(2, 1, 2)", "02 0001 0002"],
  ["wire.pack<Message>(2, ...scores)", "02 0001 0002"],
  ["wire.pack(...named())", "01 0161"],
  ["((m) => (m[0] === 1 ? wire.pack(m) : undefined))(named())", "01 0161"],
  ["send(...pair())", "09 03010002 08"],
  ["send<Pair>(1, 2)", "09 03010002 08"],
  ["send(nibble, nibble)", "09 55 08"],
  ['enclose(u8(1), "a")', "0003 01 0161"],
  ["enclose()", "0000"],
  ['message(1, "a")', "01 0161"],
  ["message(2, 1)", "02 0001"],
  ['Reflect.apply(message, undefined, [1, "a"])', "01 0161"],
  ["relay(1, 2)", "09 07 03010002 08"],
  ["wire.codec<Pair>().encode([1, 2])", "03 01 0002"],
  ["wire.codec<Message>().encode([2, 1])", "02 0001"],
  ['framed.codec<Framed<u8 | null, "i16">>().encode(null)', "000002 ffff"],
  ["flags(true, 1, [7])", "81 07"],
  ['emit("move", -1)', "01 ff"],
  ['emit("say", "a")', "0161"],
  ["emit(either(), -1)", "01 ff"],
  ["wire.pack(u8(2), ...counted)", "02 01 02"],
  ['wire.pack<[n: u8, ...Counted<u8[], "n">[]]>(1, [2], [3])', "01 02 03"],

  ["one.pack(both)", "06 01"],
  ["two.pack(both)", "07 02"],
  ["two.pack<Both>(5)", "07 02"],
  ["into((target) => two.packInto(target, 0, both))", "07 02"],
  ["Buffer.concat([one, two].map((each) => each.pack(both)))", "0601 0702"],
  ["(Date.now() ? two : one).pack(both)", "07 02"],
  ["(({ pack }) => pack(both))(two)", "07 02"],
  ["Buffer.concat([one, two, one].map((each) => each.codec<Both>().encode([5])))", "0601 0702 0601"],
  ["into((target) => two.codec<Both>().encodeInto(target, 0, [5]))", "07 02"],
  ["viaOne(both)", "06 01"],
  ["viaTwo(both)", "00 07 02"],
  ["chained(both)", "0601 0601"],
  ["Buffer.concat([declared(one, 5), declared(two, 5)])", "0601 0702"],
];

const VALUES = [
  ["wire.unpack<Message>(Uint8Array.of(2, 0, 1))", [2, 1]],
  ["framed.unpackFrom<Pair>(Uint8Array.of(7, 0, 0, 4, 3, 1, 0, 2, 7), 1)", [[1, 2], 8]],
  [
    "((m) => (m[0] === 1 ? m[1].toUpperCase() : m[1].toFixed()))(wire.unpack<Message>(Uint8Array.of(1, 1, 97)))",
    "A",
  ],
  ['tags(1, "a")', ["u8", "string"]],
  ["first([7])", 7],
  ["[one, two].map((each, index) => each.codec<Both>().decode(Uint8Array.of(6, index + 1)))", [[5], [4]]],
  ["one.unpack<Both>(Uint8Array.of(6, 1))", [5]],
  ["two.unpackFrom<Both>(Uint8Array.of(0, 6, 2), 1)", [[4], 3]],
  ["[one, two].map((each, index) => each.unpack<Both>(Uint8Array.of(6, index + 1)))", [[5], [4]]],
  ["[Uint8Array.of(6, 2)].map(two.unpack<Both>)", [[4]]],
  ["(({ unpack }) => unpack<Both>(Uint8Array.of(6, 2)))(two)", [4]],
  ["[is<Bits<3>>(7), is<Bits<3>>(8), is<Bit>(true), is<Pair>([1, 2])]", [true, false, true, true]],
];

// [code, the error's name, part of its message]
const REFUSALS = [
  ["wire.pack(u8(1), ...pair())", "ambiguous-layout", "without the dots"],
  ['wire.pack<Framed<u8[], "u8">>(1, 2)', "ambiguous-layout", "Put the array in a tuple"],
  [
    'wire.pack(Date.now() ? (1 as Framed<u8, "u8">) : (1 as Framed<u8, "u16">))',
    "ambiguous-layout",
    "differently",
  ],
  [
    'wire.pack(...(Date.now() ? pair() : ([1, 2] as Framed<[u8, u16], "u16">)))',
    "ambiguous-layout",
    "differently",
  ],
  [
    "wire.pack(nibble)",
    "ambiguous-layout",
    "Argument 1 has bit fields that end 4 bits into a byte. Fill the byte with a field such as 0 & Bits<4>",
  ],
  ["wire.pack(nibble, u8(1), nibble)", "ambiguous-layout", "Argument 2 follows bit fields"],
  [
    "wire.unpack<[{ a: Bit; b: string }]>(new Uint8Array())",
    "ambiguous-layout",
    "T[0].b follows bit fields that end 1 bit into",
  ],
  ['wire.unpack<[Framed<Bit, "u8">, Bits<7>]>(new Uint8Array())', "ambiguous-layout", "T[0] has bit fields"],
  ["wire.unpack<[Bit[]]>(new Uint8Array())", "ambiguous-layout", "Fixed<Bit[], 8>"],
  ["wire.unpack<[Bits<33>]>(new Uint8Array())", "ambiguous-layout", "from 1 to 32"],
  ["wire.pack<[Bits<4>, Bits<4>]>(16, 0)", "literal-out-of-range", "does not fit 4 bits"],
  [
    "wire.unpack<Tagged<[256] | [1], u8>>(new Uint8Array())",
    "literal-out-of-range",
    "256, which does not fit u8",
  ],
  [
    "wire.unpack<Tagged<[-1] | [1], varint>>(new Uint8Array())",
    "literal-out-of-range",
    "does not fit varint",
  ],
  [
    "wire.unpack<[Tagged<[16, Bits<4>], Bits<4>>]>(new Uint8Array())",
    "literal-out-of-range",
    "does not fit 4 bits",
  ],
  ['wire.pack<[Fixed<string, 2>]>("aé")', "literal-out-of-range", "Fixed size of 2"],
  ['wire.unpack<[Fixed<"aé", 2>]>(new Uint8Array())', "literal-out-of-range", "Fixed size of 2"],
  [
    "wire.pack(counted)",
    "ambiguous-layout",
    'Argument 1 is Counted by "n", which is no earlier integer field',
  ],
  [
    'wire.unpack<[{ items: Counted<u8[], "n">; n: u8 }]>(new Uint8Array())',
    "ambiguous-layout",
    "T[0].items is Counted",
  ],
  [
    'wire.unpack<[n: f32, Counted<u8[], "n">]>(new Uint8Array())',
    "ambiguous-layout",
    "no earlier integer field",
  ],
  ['wire.unpack<[Prefixed<string | null, "u16">]>(new Uint8Array())', "ambiguous-layout", 'Use "i16"'],
  ['wire.unpack<[Prefixed<string, "i16"> | null]>(new Uint8Array())', "ambiguous-layout", "put null inside"],
  ['wire.unpack<[Prefixed<CString, "u8">]>(new Uint8Array())', "ambiguous-layout", "use Framed"],
  [
    'wire.unpack<[Framed<Fixed<string, 256>, "u8">]>(new Uint8Array())',
    "ambiguous-layout",
    "takes 256 bytes",
  ],
  ["wire.unpack<[Padded<Trailing<string>, 4>]>(new Uint8Array())", "ambiguous-layout", "its own padding"],
  ["wire.unpack<[Padded<u8, 0>]>(new Uint8Array())", "ambiguous-layout", "whole size from 1"],
  [
    'one.unpack<[Checksummed<Trailing<string>, "check", 1>, u8]>(new Uint8Array())',
    "ambiguous-layout",
    "inside Framed",
  ],
  ["wire.unpack<[Message, u8]>(new Uint8Array())", "ambiguous-layout", "other values can follow it"],
  [
    "wire.unpack<[Tagged<[1, u8] | [1, u16], u8>]>(new Uint8Array())",
    "ambiguous-layout",
    "no literal tells its members apart",
  ],
  [
    'wire.unpack<[Tagged<["a"] | ["b"], u8>]>(new Uint8Array())',
    "ambiguous-layout",
    "such as Fixed<string, 4>",
  ],
  [
    "wire.unpack<[Tagged<[u8, 1] | [u16, 2], u8>]>(new Uint8Array())",
    "ambiguous-layout",
    "Put the literal first",
  ],
  [
    "wire.unpack<[Tagged<[1], u8> | Tagged<[2], u16>]>(new Uint8Array())",
    "ambiguous-layout",
    "different wire types",
  ],
  ["wire.unpack<[[1, u8] | [2, u8]]>(new Uint8Array())", "ambiguous-layout", "no single width"],
  ["wire.unpack<[Fixed<boolean, 3>]>(new Uint8Array())", "ambiguous-layout", "1, 2, 4 or 8"],
  [
    'one.unpack<[Fixed<Custom<string, "shifted">, 2>]>(new Uint8Array())',
    "ambiguous-layout",
    "Let its functions write that",
  ],
  ["wire.codec<Both>()", "unknown-function", '"shifted"'],
  ["wire.codec<Bits<3>>()", "ambiguous-layout", "3 bits into a byte"],
  ['codec<Custom<URL, "url">>()', "unpackable-type", "only a layout can write"],
  ["wire.pack(both)", "unknown-function", 'Argument 1[0] names "shifted"'],
  ['one.unpack<[Checksummed<u8, "crc", 1>]>(new Uint8Array())', "unknown-function", "or use check"],
  ['one.pack<[Custom<u8, "toString">]>(1)', "unknown-function", '"toString"'],
  [
    'layout({ endian: "big", checksums: {} as Record<string, () => Uint8Array> }).pack(u8(1))',
    "unknown-target",
    '"checksums"',
  ],
  ['pack(new URL("a:") as Custom<URL, "url">)', "unpackable-type", "only a layout can write"],
  ['is<Custom<URL, "url">[]>(1)', "unpackable-type", "only a layout can write"],
];

const { run, errorsOf } = compileCases(PRELUDE, [...PACKETS, ...VALUES, ...REFUSALS]);

it.each(PACKETS)("%s", (code, expected) => expect(hex(run(code))).toBe(digits(expected)));
it.each(VALUES)("%s", (code, expected) => expect(run(code)).toEqual(expected));
it.each(REFUSALS)("refuses %s", (code, name, message) => {
  expect(errorsOf(code)).toMatchObject([{ name, message: expect.stringContaining(message) }]);
});

describe("a layout with functions in another package", () => {
  const library = compile(
    {
      "library.ts": `import { layout, type Checksummed, type Custom, type Layout, type Tagged, type u8, type Variadic } from "typed-variadics";
        const checksums = { size: (bytes: Uint8Array) => Uint8Array.of(bytes.length) };
        export const wire = layout({ endian: "big", number: "u16", checksums });
        export const annotated: Layout<{ endian: "big"; number: "u16"; checksums: "size" }> = wire;
        export function send<T extends readonly unknown[]>(...values: Variadic<T, typeof wire>) { return wire.pack(...values); }
        export function hit(...values: Variadic<Checksummed<[id: number], "size", 1>, typeof annotated>) { return wire.pack(...values); }
        // Its type is inferred, and so is spelt out in the declaration file.
        export const read = (bytes: Uint8Array) => wire.unpack<[Checksummed<Tagged<[1] | [2, u8], u8>, "size", 1>]>(bytes)[0];`,
    },
    { declaration: true },
  );
  const application = compile({
    "library.d.ts": library.output("library.d.ts"),
    "main.ts": `import { layout, type Variadic } from "typed-variadics";
      import { annotated, hit, read, send, wire } from "./library.js";
      const own = layout({ endian: "big", number: "u16", checksums: { size: () => Uint8Array.of(0xff) } });
      const message = read(Uint8Array.of(2, 7, 2));
      export const packets = [send(1, message), hit(1), wire.pack(message), annotated.pack(message), own.pack(message)];`,
    "refused.ts": `import { layout, type Variadic } from "typed-variadics";
      import { wire } from "./library.js";
      const other = layout({ endian: "big", number: "u16", checksums: { sum: () => Uint8Array.of(0) } });
      export const forward = <T extends readonly unknown[]>(...values: Variadic<T, typeof wire>) => other.pack(...values);`,
  });

  writeFileSync(join(application.directory, "out/library.js"), library.output("library.js"));

  it("brings them, and an application's own layout keeps its own", () => {
    expect([
      ...library.diagnostics,
      ...application.diagnostics.filter(({ file }) => file !== "refused.ts"),
    ]).toEqual([]);
    expect(application.load().packets.map(hex)).toEqual([
      "0001020702",
      "000102",
      "020702",
      "020702",
      "0207ff",
    ]);
  });

  it("is no target for values that were checked against other names", () => {
    expect(application.diagnostics.map(({ name }) => name)).toContain("target-mismatch");
  });
});

describe("the user's functions", () => {
  const { load, diagnostics } = compile(`
    const plain = layout({ endian: "big" });
    export const seen: [string, number][] = [];
    const spy = {
      write: (value: number) => plain.pack(u8(value), ...new Array<f64>(100).fill(0)).subarray(0, 1),
      read(bytes: Uint8Array, offset: number): [number, number] {
        seen.push([Buffer.from(bytes).toString("hex"), offset]);
        plain.unpack<[Trailing<f64[]>]>(new Uint8Array(16));
        return [bytes[offset], offset + 1];
      },
    };
    const wire = layout({ endian: "big", frame: "u8", length: "u8", custom: { spy } });
    type Values = [f32[], Framed<Custom<number, "spy">, "u8">, f32[]];
    export const write = (...values: Values) => wire.pack(...values), read = wire.unpackFrom<Values>;
    export const make = (options: any) => layout(options);
  `);
  const { seen, write, read, make } = load();

  it("may use layouts themselves, and see the packet up to the end of their frame", () => {
    expect(diagnostics).toEqual([]);
    const packet = "0c 013fc00000 0107 0140000000";
    expect(hex(write([1.5], 7, [2]))).toBe(digits(packet));
    expect(read(bytes(`ffff ${packet} ff`), 2)).toEqual([[[1.5], 7, [2]], 15]);
    expect(seen).toEqual([[digits("013fc00000 0107"), 6]]);
  });

  it.each([
    [{ custom: { a: { write() {} } } }, ["custom", "a"]],
    [{ checksums: { a: 1 } }, ["checksums", "a"]],
    [{ checksums: null }, ["checksums"]],
    [{ number: "u64" }, ["number"]],
  ])("are checked when the layout is made: %o", (options, path) => {
    expect(failureOf(() => make({ endian: "big", ...options }))).toMatchObject({ code: "wrong-type", path });
  });
});

it("a frame that claims more than maxSize is too-large before its bytes come", async () => {
  const { format } = compile(
    `export const format = layout({ endian: "big" }).codec<Tagged<[1, Framed<Trailing<string>, "u32", 4>] | [2], u8>>();`,
  ).load();
  function* chunks() {
    yield bytes("02 01 7fffffff");
    throw new Error("The stream was read on.");
  }
  const values = format.decodeStream(chunks());
  expect((await values.next()).value).toEqual([2]);
  await expect(values.next()).rejects.toMatchObject({ code: "too-large" });
});
