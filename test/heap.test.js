import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { bytes, failureOf } from "./support/bytes.js";
import { compile } from "./support/compile.js";
import { node, ROOT } from "./support/project.js";

const keys = (count, type) => Array.from({ length: count }, (_, index) => `k${index}${type}`).join("; ");

const PRELUDE = `
  const wire = layout({ endian: "big", length: "u8" });
  type Many<T> = Prefixed<T[], "u32">;
  type Blank = { ${keys(40, ": u8 | undefined")} };
  type Sparse = { ${keys(200, "?: u8")} };
  type Nest = { [key: number]: Nest };
  type Sets = Set<Sets>;
  type Tree = { 0?: Tree; 1?: Tree; ${keys(60, ": u8 | undefined")} };`;

const key = (index) =>
  Buffer.from(`k${index}`)
    .toString("hex")
    .replace(/.+/, (text) => `a${text.length / 2}${text}`);
const hex = (value) => value.toString(16).padStart(2, "0");

// [type, one element of its outermost list, or a function from the index to one]
// prettier-ignore
const DECODED = [
  ["Map<u8, u8>[]", "80"],
  ["Record<number, u8>[]", "81 cd03e8 00"],
  ["Record<number, u8>[]", "81 04 00"],
  ["Record<number, u8>[]", "81 7f 00"],
  ["Record<string, u8>[]", "82 14 00 7f 00"],
  ["Record<string, u8>[]", (index) => `82 a2${hex(48 + (index % 70))}${hex(48 + ((index / 70) % 70 | 0))} 00 ${hex(224 + (index % 31))} 00`],
  ["Record<number, Map<u8, u8>>[]", "81 04 80"],
  ["Nest[]", `${"81 04".repeat(50)} 80`],
  ["{ 1000: u8 }[]", "81 cd03e8 00"],
  ["{ 127?: u8 }[]", "81 7f 00"],
  ["{ 127: u8 | undefined }[]", "81 7f 00"],
  ["{ 127: u8; [key: string]: u8 }[]", "81 7f 00"],
  ["Sparse[]", (index) => `82 ${key(index % 100)} 00 ${key(100 + ((index / 100) % 100 | 0))} 00`],
  ["Set<u8>[]", "90"],
  ["Sets[]", `${"91".repeat(50)} 90`],
  ["Float64Array[]", "90"],
  ["Uint8Array[]", "c400"],
  ["Buffer[]", "c40100"],
  ["Date[]", "d6ff 7fffffff"],
  ["[[[[u8?]?]?]?][]", "91919190"],
  ["Map<u8, u8>[][]", `dc0011 ${"80".repeat(17)}`],
  ["({ a?: u8 } | { b?: u8 })[]", "80"],
  ["Blank[]", `81 ${key(1)} 00`],
  ["Many<Uint8Array>", "00"],
  ["Many<Float32Array>", "00"],
  ["Many<{ 1000: u16 }>", "0000"],
  ["Many<Fixed<Bit[], 8>>", "00"],
  ["Many<Fixed<{ on: Bit; level: Bits<3> }[], 2>>", "00"],
  ['Many<{ n: u8; a: Counted<Uint8Array, "n">; b: Counted<Uint8Array, "n"> }>', "01 00 00"],
];

// Nothing can keep these under the limit.
// prettier-ignore
const REFUSED = [
  ["Blank[]", "80"],
  ["{ 127: u8 | undefined }[]", "80"],
  ["Tree[]", "82 00 80 01 80"],
  ["Set<Map<u8, u8>>", "80"],
  ["Map<Map<u8, u8>, Map<u8, u8>>[]", `85 ${"80".repeat(10)}`],
  ["(Blank | { other?: u8; more: u8 } | u8)[]", "80"],
  ["Many<{ 1000: u8 }>", "00"],
  ["Many<Fixed<{ on: Bit }[], 8>>", "00"],
  ["Many<[[[[[u8]]]]]>", "00"],
  ['Many<{ n: u8; a: Counted<Uint8Array, "n">; b: Counted<Uint8Array, "n"> }>', "00"],
  ["Many<Tagged<[1, Fixed<Uint8Array, 0>, Fixed<Uint8Array, 0>] | [2], u8>>", "01"],
];

const ROWS = [...DECODED, ...REFUSED];
const isLayout = (type) => type.startsWith("Many");
const program = compile(`${PRELUDE}
  export const codecs = [${ROWS.map(([type]) => `${isLayout(type) ? "wire." : ""}codec<${type}>()`)}];
  export const readBlanks = (packet: Uint8Array) => unpack<[Blank[]]>(packet)[0];`);

function packetOf([type, element], size) {
  const elementAt = (index) => bytes(typeof element === "string" ? element : element(index));
  const count = Math.ceil(size / elementAt(0).length);
  const header = bytes(`${isLayout(type) ? "" : "dd"}${count.toString(16).padStart(8, "0")}`);
  const body =
    typeof element === "string"
      ? [Buffer.alloc(count * elementAt(0).length, elementAt(0))]
      : Array.from({ length: count }, (_, index) => elementAt(index));
  return { count, packet: Buffer.concat([header, ...body]) };
}

/** Decodes a packet of each row in a process of its own, which has 256 MB of heap. */
function measure(rows, size) {
  expect(program.diagnostics).toEqual([]);
  const folder = mkdtempSync(join(program.directory, "packets-"));
  const counts = rows.map((row) => {
    const { count, packet } = packetOf(row, size);
    writeFileSync(join(folder, String(ROWS.indexOf(row))), packet);
    return count;
  });
  const script = [join(ROOT, "test/support/measure-heap.js"), join(program.directory, "out/main.js"), folder];
  const { status, stdout, stderr } = node(ROOT, "--max-old-space-size=256", "--expose-gc", ...script);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return rows.map((row, index) => ({
    type: row[0],
    count: counts[index],
    ...JSON.parse(stdout)[ROWS.indexOf(row)],
  }));
}

function expectWithinLimit(results) {
  expect(results.filter(({ ratio, length, count }) => !(ratio <= 200 && length === count))).toEqual([]);
}

describe("a decoded value takes at most 200 times its packet's size in heap", () => {
  it("for the costliest packets of 120 KB", () => {
    const results = measure(DECODED, 120_000).sort((a, b) => b.ratio - a.ratio);
    console.log(
      results
        .slice(0, 3)
        .map(({ type, ratio }) => `${ratio?.toFixed(0)} times: ${type}`)
        .join("\n"),
    );
    expectWithinLimit(results);
  });

  it("for 1.2 MB of empty maps, and of records with one large key", () => {
    expectWithinLimit(measure(DECODED.slice(0, 2), 1_200_000));
  });

  it("or is refused before the heap runs out", () => {
    expect(measure(REFUSED, 1_200_000).filter(({ code }) => code !== "too-large")).toEqual([]);
  });
});

describe("a type whose heap is counted", () => {
  const blanks = () => program.load().codecs[ROWS.indexOf(REFUSED[0])];

  it("is refused by unpack and by a stream too", async () => {
    const { packet } = packetOf(REFUSED[0], 10_000);
    expect(failureOf(() => program.load().readBlanks(Buffer.concat([bytes("91"), packet]))).code).toBe(
      "too-large",
    );
    await expect(blanks().decodeStream([packet]).next()).rejects.toMatchObject({ code: "too-large" });
  });

  it("reads any number of small packets", async () => {
    const { packet } = packetOf(REFUSED[0], 1000);
    const lengths = [];
    for await (const value of blanks().decodeStream([Buffer.concat(Array(20).fill(packet))]))
      lengths.push(value.length);
    expect(lengths).toEqual(Array(20).fill(1000));
  });

  it("reads what it writes", () => {
    const value = Array(5000).fill({ k1: 1 });
    expect(blanks().decode(blanks().encode(value))).toEqual(value);
  });
});

it("a record keeps its keys when they move to a hash table", () => {
  const value = [{ 1: 1, 1000: 2, 1073741824: 3 }, { 1073741824: 3, 4000000000: 4 }, { 1000: 5 }];
  const records = program.load().codecs[1];
  expect(records.decode(records.encode(value))).toStrictEqual(value);
});
