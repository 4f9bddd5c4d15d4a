// Codecs for the tests of streams, each with an arbitrary of its values.
import fc from "fast-check";
import { run } from "../support/compile.js";
import { randomPacketTypes } from "../support/random-types.js";

const byte = fc.integer({ min: 0, max: 255 });
const text = fc.string({ unit: "grapheme", maxLength: 20 }).filter((value) => !value.includes("\0"));
const short = (item) => fc.array(item, { maxLength: 4 });
const { tree } = fc.letrec((tie) => ({
  tree: fc.record(
    { name: text, kids: fc.oneof({ maxDepth: 3 }, fc.constant([]), short(tie("tree"))) },
    { noNullPrototype: true },
  ),
}));

/** One for each way in which a layout can say where a value ends. */
const RAW = [
  ["wire", "u16", byte],
  ["wire", "[varint, string, CString, Uint8Array]", fc.tuple(fc.nat(), text, text, fc.uint8Array())],
  ["wide", "[CString, string, zigzag[]]", fc.tuple(text, text, short(fc.integer()))],
  ["wire", "Tree", tree],
  ["wire", 'Prefixed<CString[][], "varint">', short(short(text))],
  ["wire", '[Prefixed<string | null, "i16">, Padded<CString, 4>, u8]', fc.tuple(fc.option(text), text, byte)],
  ["wire", 'Framed<[u8, Trailing<string>], "i32", 4>', fc.tuple(byte, text)],
  [
    "wire",
    '[flag: Bit, count: Bits<7>, items: Counted<string[], "count">]',
    short(text).map((items) => [true, items.length, items]),
  ],
  [
    "wire",
    '[head: { name: string; size: varint }, body: Counted<Uint8Array, "head.size">]',
    fc
      .tuple(text, fc.uint8Array({ maxLength: 200 }))
      .map(([name, body]) => [{ name, size: body.length }, body]),
  ],
  [
    "wire",
    "Tagged<[1, string] | [2, u16[]] | [3], u8>",
    fc.oneof(fc.tuple(fc.constant(1), text), fc.tuple(fc.constant(2), short(byte)), fc.constant([3])),
  ],
  [
    "wire",
    'Tagged<[string, "a", u8] | [string, "bc", CString], CString>[]',
    short(fc.oneof(fc.tuple(text, fc.constant("a"), byte), fc.tuple(text, fc.constant("bc"), text))),
  ],
  [
    "wire",
    "Tagged<[1, Bits<4>, string] | [2, Bits<4>], Bits<4>>",
    fc.oneof(fc.tuple(fc.constant(1), fc.nat(15), text), fc.tuple(fc.constant(2), fc.nat(15))),
  ],
  ["wire", '[Checksummed<string, "sum", 1>, Custom<number, "unary">[]]', fc.tuple(text, short(fc.nat(9)))],
  ["framed", "[u8, ...string[]]", fc.tuple(byte, short(text)).map(([first, rest]) => [first, ...rest])],
];

const TAGGED = [
  ...randomPacketTypes(12).map(({ source, values }) => [source, values]),
  ["Tree", tree],
  [
    "string | Date | Uint8Array",
    fc.oneof(
      fc.string({ maxLength: 400, size: "max" }),
      fc.date({ noInvalidDate: true }),
      fc.uint8Array({ maxLength: 400, size: "max" }),
    ),
  ],
  ["u8[]", fc.array(byte, { maxLength: 40, size: "max" })],
].map((each) => ["", ...each]);

const ALL = [...TAGGED, ...RAW];

const { codecs } = run(`
  interface Tree { name: string; kids: Tree[] }
  const wire = layout({
    endian: "big",
    length: "u16",
    checksums: { sum: (input) => Uint8Array.of(input.reduce((sum, each) => sum + each, 0)) },
    custom: { unary: {
      write: (value: number) => Uint8Array.from({ length: value + 1 }, (_, index) => Number(index < value)),
      read(input, offset) { const end = input.indexOf(0, offset); return end < 0 ? [0, input.length + 1] : [end - offset, end + 1]; },
    } },
  });
  const wide = layout({ endian: "little", length: "varint", text: "utf16le" });
  const framed = layout({ endian: "little", length: "u8", frame: "varint" });
  export const codecs = [${ALL.map(([via, type]) => `${via && `${via}.`}codec<${type}>()`).join(",\n")}];
`);

export const SUBJECTS = ALL.map(([via, type, values], index) => ({
  name: `${via || "MessagePack"} ${type}`.slice(0, 90),
  codec: codecs[index],
  values,
}));
