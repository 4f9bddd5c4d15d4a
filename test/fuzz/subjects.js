// What is fuzzed: generated decoders, each with valid inputs to damage.
import fc from "fast-check";
import { run } from "../support/compile.js";
import { RANDOM_LAYOUTS, randomLayoutTypes } from "../support/random-layouts.js";
import { randomPacketTypes } from "../support/random-types.js";

const PRELUDE = `${RANDOM_LAYOUTS}
  interface Tree { id: u8; name: CString; kids: Tree[] }
  type Json = null | boolean | number | bigint | string | Json[] | { [key: string]: Json };
  type Vague = { next?: Vague; a?: u8 } | { next?: Vague; b?: string } | Vague[] | [Vague, u8];
  const plain = layout({ endian: "little", length: "u8" });
  const framed = layout({ endian: "big", length: "varint", frame: "u16", text: "utf16le" });
  const wide = layout({ endian: "big", length: "u32", frame: "varint", text: "latin1" });
`;

const tree = { id: 1, name: "é", kids: [{ id: 2, name: "", kids: [{ id: 3, name: "abc", kids: [] }] }] };

const MESSAGEPACK = [
  ["[Json]", [[{ a: [1, -200, 2n ** 63n, 0.5, null, { b: "漢字😀".repeat(9) }], c: true }]]],
  ["[Vague]", [[{ next: [{ next: [{ b: "x" }, 1] }], a: 1 }]]],
  [
    "[1, i16] | [2, string, Date?] | [3, ...number[]]",
    [
      [1, -2],
      [2, "a", new Date(1)],
      [3, 1, 300, -70000, 2 ** 31],
    ],
  ],
  [
    "[Tree, Map<u8 | string, Set<i64>>]",
    [
      [
        tree,
        new Map([
          [1, new Set([1n, 2n])],
          ["a", new Set()],
        ]),
      ],
    ],
  ],
];

const RAW = [
  [
    "[u8, i16, u32, f32, f64, i64, boolean, varint, zigzag, string]",
    [[1, -2, 3, 0.5, 1e100, -5n, true, 2 ** 31, -300, "héllo"]],
  ],
  [
    "[Tree, Fixed<string, 4>, Fixed<u16[], 2>, Trailing<Uint8Array>]",
    [[tree, "a", [1, 2], Uint8Array.of(1, 2)]],
  ],
  [
    '[Prefixed<string[][], "u32">, Float32Array, Trailing<[i16, boolean][]>]',
    [[[["a", "bc"], []], Float32Array.of(1, 2), [[1, true]]]],
  ],
  [
    "[1 & u8, boolean[]] | [2 & u8, ...CString[]]",
    [
      [1, [true, false]],
      [2, "a", "b"],
    ],
  ],
];

const LINES = [
  ["[string, i32, boolean, f32?]", ['\ufeff"a,""b""", 12 ,TRUE,0.5\r\n', "x,-7,0"]],
  [
    '[Date, u64, number | null, "a" | "b"]',
    ["2024-02-29T10:30:05.25+01:00,18446744073709551615,1e-3,a", "2026-03-04,0,,b"],
  ],
  ["[u8 | i16, ...(f64 | undefined)[]]", ["-300,.5,,1e308"]],
];

/** Each subject has `read`, `is`, its `inputs`, and `write` unless it reads text. */
export function compileSubjects(seed, randomTypes) {
  const random = randomPacketTypes(randomTypes, seed).map(({ source, values }) => [
    source,
    fc.sample(values, { seed, numRuns: 8 }),
  ]);
  const packets = [
    ...[...MESSAGEPACK, ...random].map(([type, samples]) => ({
      format: "MessagePack",
      prefix: "",
      type,
      samples,
    })),
    ...["plain.", "framed.", "wide."].flatMap((prefix) =>
      RAW.map(([type, samples]) => ({ format: "raw", prefix, type, samples })),
    ),
    ...randomLayoutTypes(randomTypes, seed).map(({ source, values }, index) => ({
      format: "raw",
      prefix: index % 2 === 0 ? "big." : "little.",
      type: `[${source}]`,
      samples: fc.sample(fc.tuple(values), { seed, numRuns: 8 }),
    })),
  ];
  const main = run(`${PRELUDE}
    export const packets = [${packets.map(({ prefix, type }) => `{ write: (v: ${type}) => ${prefix}pack(...v), read: ${prefix}unpack<${type}>, is: is<${type}> }`).join(",\n")}];
    export const lines = [${LINES.map(([type]) => `{ read: (line: string) => parse<${type}>(line, ","), is: is<${type}> }`).join(",\n")}];
  `);
  return [
    ...packets.map((packet, index) => ({
      ...packet,
      ...main.packets[index],
      inputs: packet.samples.map((values) => main.packets[index].write(values).slice()),
    })),
    ...LINES.map(([type, inputs], index) => ({ format: "parse", type, inputs, ...main.lines[index] })),
  ];
}
