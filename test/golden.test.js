// Bytes that released versions wrote. Every later version must read them, so entries are added and never changed.
import { describe, expect, it } from "vitest";
import { bytes, digits, hex } from "./support/bytes.js";
import { run } from "./support/compile.js";

const PRELUDE = `
  interface Item { name: string; id: u16 } interface Tree { kids?: Tree[]; Tag: 1 | 2 }
  interface Base { name: CString; id: u16 } interface Derived extends Base { more: u8 }
  const checksums = { size: (bytes: Uint8Array) => Uint8Array.of(bytes.length) };
  const custom = {
    inverse: { write: (value: u8) => Uint8Array.of(~value), read: (bytes: Uint8Array, at: number) => [bytes[at] ^ 0xff, at + 1] as const },
  };
`;
const NUMBERS = [
  "[u8, i8, u16, i16, u32, i32, f32, f64, u64, i64]",
  [200, -100, 258, -2, 16909060, -16909060, 1.5, -0.1, 2n ** 63n + 1n, -2n],
];

// [layout, type, values, bytes]
const GOLDEN = [
  [
    "",
    ...NUMBERS,
    "9a ccc8 d09c cd0102 d1fffe ce01020304 d2fefdfcfc ca3fc00000 cbbfb999999999999a cf8000000000000001 d3fffffffffffffffe",
  ],
  [
    "",
    "number[]",
    [127, -32, 128, -33, 65536, 2 ** 32, -0, 0.5],
    "98 7f e0 cc80 d0df ce00010000 cf0000000100000000 cb8000000000000000 cb3fe0000000000000",
  ],
  [
    "",
    "[bigint, bigint, varint, zigzag]",
    [-1n, 2n ** 63n, 1, -1],
    "94 d3ffffffffffffffff cf8000000000000000 ce00000001 d2ffffffff",
  ],
  [
    "",
    "[string, string, boolean, null, undefined, Uint8Array]",
    ["é😀", "a".repeat(32), false, null, undefined, Uint8Array.of(1)],
    `96 a6c3a9f09f9880 d920${"61".repeat(32)} c2 c0 c0 c40101`,
  ],
  [
    "",
    "Date[]",
    [new Date(1000), new Date(1001), new Date(-1)],
    "93 d6ff00000001 d7ff003d090000000001 c70cff3b8b87c0ffffffffffffffff",
  ],
  [
    "",
    "[Set<u8>, Int16Array, [u8, string?]]",
    [new Set([2, 1]), Int16Array.of(-2), [1]],
    "93 92cc02cc01 91d1fffe 91cc01",
  ],
  [
    "",
    "[Item, Record<string, u8>, Map<u8, boolean>]",
    [{ name: "a", id: 1 }, { b: 1, a: 2 }, new Map([[2, true]])],
    "93 82a26964cd0001a46e616d65a161 82a162cc01a161cc02 81cc02c3",
  ],
  [
    "",
    "[Tree, u8 | i16, u8 | string]",
    [{ Tag: 1, kids: [{ Tag: 2 }] }, 5, 5],
    "93 82a354616701a46b6964739181a354616702 05 cc05",
  ],
  [
    'endian: "big"',
    ...NUMBERS,
    "c8 9c 0102 fffe 01020304 fefdfcfc 3fc00000 bfb999999999999a 8000000000000001 fffffffffffffffe",
  ],
  [
    'endian: "little"',
    ...NUMBERS,
    "c8 9c 0201 feff 04030201 fcfcfdfe 0000c03f 9a9999999999b9bf 0100000000000080 feffffffffffffff",
  ],
  [
    'endian: "little", length: "u16"',
    "[boolean, varint, zigzag, Item[], Uint8Array]",
    [true, 300, -2, [{ name: "é", id: 1 }], Uint8Array.of(9)],
    "01 ac02 03 0100 0200c3a9 0100 0100 09",
  ],
  [
    'endian: "big", frame: "u32", text: "latin1"',
    '[Prefixed<string, "u8">, Fixed<string, 3>, CString, Trailing<u16[]>]',
    ["é", "a", "b", [1, 2]],
    "0000000b 01e9 610000 6200 00010002",
  ],
  [
    'endian: "big", frame: "varint", length: "varint", text: "utf16le"',
    "[string, CString]",
    ["a".repeat(64), "€"],
    `8601 8001${"6100".repeat(64)} ac200000`,
  ],
  [
    'endian: "big", length: "u24", number: "i16"',
    '[Framed<[CString, Prefixed<u32[], "i16">], "i32", 4>, Prefixed<string | null, "i32">[], Padded<Prefixed<string, "varint", 1>, 4>, number]',
    [["a", [1]], [null, "b"], "c", -2],
    "0000000c 6100 0001 00000001 000002 ffffffff 0000000162 02630000 fffe",
  ],
  ...[
    ["big", "f234 02 0001 0002 00000001"],
    ["little", "4f23 02 0100 0200 01000000"],
  ].map(([endian, golden]) => [
    `endian: "${endian}"`,
    '[Bit, Bits<3, "signed">, Bits<12>, { n: u8; all: Counted<u16[], "n"> }, Fixed<boolean, 4>]',
    [true, -1, 0x234, { n: 2, all: [1, 2] }, true],
    golden,
  ]),
  [
    'endian: "little", checksums, custom',
    'Framed<Checksummed<Tagged<[1] | [2, Custom<u8, "inverse">, Fixed<CString, 3>], u16>, "size", 1>, "u8", -1>',
    [2, 1, "a"],
    "06 0200 fe 610000 06",
  ],
  [
    'endian: "big"',
    "[varint<u64>, varint<i64>, zigzag<i64>, varint<i32>, Readonly<Derived>]",
    [2n ** 63n, -1n, -2n, -1, { name: "a", id: 1, more: 2 }],
    "80808080808080808001 ffffffffffffffffff01 03 ffffffff0f 6100 0001 02",
  ],
];

const { codecs } = run(`${PRELUDE}
  export const codecs = [${GOLDEN.map(([options, type]) => {
    const via = options && `layout({ ${options} }).`;
    return `{ write: (values: ${type}) => ${via}pack(...values), read: (bytes: Uint8Array) => ${via}unpack<${type}>(bytes) }`;
  }).join(",\n")}];`);

describe.each(GOLDEN.map((entry, index) => [...entry, codecs[index]]))(
  "{%s} %s",
  (_layout, _type, values, golden, codec) => {
    it("is read whole", () => expect(codec.read(bytes(golden))).toStrictEqual(values));
    it("is still written", () => expect(hex(codec.write(values))).toBe(digits(golden)));
  },
);
