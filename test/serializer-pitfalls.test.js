// Faults that other serializers have shipped.
import { join } from "node:path";
import { decode, encode } from "@msgpack/msgpack";
import { describe, expect, it } from "vitest";
import { bytes, digits, failureOf, hex } from "./support/bytes.js";
import { compile } from "./support/compile.js";
import { node } from "./support/project.js";

const { load, directory, diagnostics } = compile(`
  type Nested = Nested[];
  type Vague = { next?: Vague; a?: u8 } | { next?: Vague; b?: u8 };
  interface Tree { kids: Tree[] }
  const wire = layout({ endian: "big", length: "u32" });
  export const text = (v: string) => pack(v), readText = (b: Uint8Array) => unpack<[string]>(b)[0];
  export const rawText = (v: string) => wire.pack(v), readRawText = (b: Uint8Array) => wire.unpack<[string]>(b)[0];
  export const blob = (v: Uint8Array) => pack(v), readBlob = unpack<[Uint8Array]>, readRawBlob = wire.unpack<[Buffer]>;
  export const object = (v: { a: string; b: u8[]; c: string }) => pack("head", v), set = (v: Set<{ a: u8 }>) => pack(v);
  export const into = (target: Uint8Array, v: { a: u8 }) => packInto(target, 0, "head", v);
  export const record = (v: Record<string, { x: u8 }>) => pack(v), readRecord = unpack<[Record<string, { x: u8 }>]>;
  export const readProto = unpack<[{ __proto__: { x: u8 } }, { __proto__?: { x: u8 } }]>;
  export const big = (a: u64, b: i64) => pack(a, b), readBig = unpack<[u64, i64]>, readNumber = unpack<[number]>, readVarint = wire.unpack<[varint]>;
  export const date = (v: Date) => pack(v), readDate = unpack<[Date]>;
  export const nested = (v: Nested) => pack(v), readNested = unpack<[Nested]>, isNested = is<Nested>, readObject = unpack<[{ a?: u8 }]>;
  export const vague = (v: Vague) => pack(v), readVague = unpack<[Vague]>, isVague = is<Vague>;
  export const readFloats = unpack<[Float64Array]>, readList = unpack<[f64[]]>, readMap = unpack<[Map<u8, u8>]>;
  export const readRawList = wire.unpack<[f64[]]>, readRawTree = wire.unpack<[Tree]>, rawTree = (v: Tree) => wire.pack(v);
`);
const main = load();

/** Runs a script in a process of its own, with `main` in scope, and returns what it prints. */
function isolated(flags, script, before = "") {
  const source = `${before}; const main = require(${JSON.stringify(join(directory, "out/main.js"))}); ${script}`;
  const { stdout, stderr } = node(directory, ...flags, "-e", source);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

it("compiles", () => expect(diagnostics).toEqual([]));

describe("the shared slab", () => {
  it("never lets a later call overwrite an earlier result", () => {
    const texts = Array.from({ length: 3000 }, (_, index) => `${index}`.repeat(index % 200));
    expect(texts.map((text) => main.text(text)).map((packet) => decode(packet)[0])).toEqual(texts);
  });

  it("lets a getter pack while packing", () => {
    const inner = [];
    const getter = { get: () => inner.push(main.text("x".repeat(inner.length * 40_000))), enumerable: true };
    const packets = [1, 2, 3].map(() =>
      main.object({ a: "a", b: Object.defineProperty([], 0, getter), c: "c" }),
    );
    expect(packets.map((packet) => decode(packet))).toEqual(
      [1, 2, 3].map((count) => ["head", { a: "a", b: [count], c: "c" }]),
    );
    expect(inner.map((packet) => decode(packet)[0].length)).toEqual([0, 40_000, 80_000]);
  });

  it("lets a getter pack into another part of the same buffer", () => {
    const whole = new Uint8Array(24);
    const outer = (size) =>
      main.into(whole.subarray(0, size), {
        get a() {
          return main.into(whole.subarray(12), { a: 1 });
        },
      });
    expect(outer(11)).toBe(11);
    expect(hex(whole)).toBe(digits("92a468656164 81a161cc0b 00 92a468656164 81a161cc01 00"));
    expect(failureOf(() => outer(10)).code).toBe("no-room");
  });

  it("refuses a collection that a getter resizes", () => {
    const set = new Set();
    const growing = () => ({
      get a() {
        return set.add(growing()).size;
      },
    });
    expect(failureOf(() => main.set(set.add(growing()))).code).toBe("malformed");
  });

  it("is sound after a throw", () => {
    const before = main.text("before");
    expect(failureOf(() => main.object({ a: "a", b: [1, 300], c: "c" })).path).toEqual([1, "b", 1]);
    expect(() =>
      main.object({
        get a() {
          throw new RangeError("mine");
        },
      }),
    ).toThrow(RangeError);
    expect([decode(main.text("after")), decode(before)]).toEqual([["after"], ["before"]]);
  });

  it("survives being transferred", () => {
    for (let round = 0; round < 3; round++) {
      const packet = main.text("moved");
      expect(decode(structuredClone(packet, { transfer: [packet.buffer] }))).toEqual(["moved"]);
    }
  });

  it("shows nothing but packets and zeros", () => {
    const script = `for (let i = 0; i < 50; i++) Buffer.allocUnsafeSlow(65536).fill(0xc1); gc();
      const slabs = new Set(Array.from({ length: 5000 }, () => main.text("a".repeat(100)).buffer));
      console.log([...slabs].some((slab) => new Uint8Array(slab).includes(0xc1)));`;
    expect(isolated(["--expose-gc"], script)).toBe(false);
  });

  it("is not pinned by one huge message, packed or refused", () => {
    const script = `const held = async () => { for (let i = 0; i < 3; i++) { gc(); await new Promise((r) => setTimeout(r, 20)); } return process.memoryUsage().arrayBuffers < 5e6; };
      const steps = [
        () => main.readBlob(main.blob(new Uint8Array(5e7))),
        () => { try { main.object({ a: "a".repeat(5e7), b: [300], c: "" }); } catch {} },
        () => main.into(new Uint8Array(5e7), { a: 1 }),
      ];
      (async () => {
        const released = [];
        for (const step of steps) { step(); released.push(await held()); }
        console.log(JSON.stringify([released, main.readText(main.text("next"))]));
      })();`;
    expect(isolated(["--expose-gc"], script)).toEqual([[true, true, true], "next"]);
  });
});

describe("strings, at every length that a fast path could start", () => {
  // As source, so that the same cases run in a process without Buffer.
  const check = `(() => {
    const codeOf = (action) => { try { action(); } catch (error) { return error.code; } };
    const utf8 = (text) => new TextEncoder().encode(text);
    const isSame = (a, b) => a.length === b.length && a.every((byte, index) => byte === b[index]);
    const faults = [];
    for (const length of [...Array(140).keys(), 255, 256, 1023, 1024, 4095, 4096, 4097, 8191, 16383, 70000]) {
      for (const filler of ["a", "é", "漢"]) {
        const pad = filler.repeat(length);
        for (const text of [pad, "\\ufeff" + pad, pad + "😀", pad + "\\ufffd", "\\0" + pad + "\\x7f\\x80\\u07ff\\u0800\\ud7ff\\ue000\\uffff\\u{10ffff}"]) {
          const body = utf8(text), packet = main.text(text), raw = main.rawText(text);
          const isRight = isSame(packet.subarray(packet.length - body.length), body) && isSame(raw.subarray(4), body);
          if (!isRight || main.readText(packet) !== text || main.readRawText(raw) !== text) faults.push(["text", filler, length]);
        }
        for (const text of [pad + "\\ud83d", "\\ude00" + pad, pad + "\\ud83da", pad + "\\ude00\\ud83d"]) {
          if (codeOf(() => main.text(text)) !== "malformed") faults.push(["surrogate", filler, length]);
        }
        const padding = utf8(pad);
        for (const bad of [[0xc0, 0x80], [0xc1, 0xbf], [0xe0, 0x9f, 0xbf], [0xf0, 0x8f, 0xbf, 0xbf], [0xed, 0xa0, 0x80], [0xf4, 0x90, 0x80, 0x80], [0x80], [0xc3], [0xe2, 0x82], [0xe2, 0x28, 0xa1], [0xf0, 0x9f, 0x98], [0xff]]) {
          for (const [first, second] of [[padding, bad], [bad, padding]]) {
            const size = first.length + second.length, packet = new Uint8Array(6 + size + 1);
            packet.set([0x91, 0xdb, 0, size >> 16, size >> 8, size]);
            packet.set(first, 6);
            packet.set(second, 6 + first.length);
            // The byte after the text would complete a cut character, if a reader strayed that far.
            packet[6 + size] = 0x80;
            try { main.readText(packet); } catch (error) { if (error.code === "malformed" && error.path.length === 1) continue; }
            faults.push(["invalid", filler, length, bad]);
          }
        }
      }
    }
    return faults;
  })()`;

  it.each([
    ["with Node's Buffer", ""],
    [
      "with the decoder that Node 24 gets",
      'Object.defineProperty(process.versions, "node", { value: "24.0.0" })',
    ],
    ["without Buffer or isWellFormed", "delete globalThis.Buffer; delete String.prototype.isWellFormed"],
  ])("%s", (_, before) => {
    expect(isolated([], `console.log(JSON.stringify(${check}))`, before)).toEqual([]);
  });

  it("counts bytes, not characters", () => {
    expect([hex(main.text("é😀")), hex(main.rawText("é😀"))]).toEqual([
      "91a6c3a9f09f9880",
      "00000006c3a9f09f9880",
    ]);
  });
});

it("gives __proto__ back as an own property", () => {
  const entry = "81 a9 5f5f70726f746f5f5f 81a178cc01";
  const value = JSON.parse('{ "__proto__": { "x": 1 } }');
  expect(hex(main.record(value))).toBe(digits(`91 ${entry}`));
  for (const read of [
    ...main.readRecord(bytes(`91 ${entry}`)),
    ...main.readProto(bytes(`92 ${entry} ${entry}`)),
  ]) {
    expect(Object.entries(read)).toEqual([["__proto__", { x: 1 }]]);
    expect(Object.getPrototypeOf(read)).toBe(Object.prototype);
  }
});

it("never rounds 64-bit values, or reads a cut varint as zero", () => {
  const values = [2n ** 64n - 1n, -(2n ** 53n) - 1n];
  expect(main.readBig(main.big(...values))).toEqual(values);
  expect(failureOf(() => main.readNumber(bytes("91 cf0020000000000001"))).code).toBe("out-of-range");
  expect(failureOf(() => main.readVarint(bytes("80"))).code).toBe("truncated");
});

it.each([
  -8.64e15,
  -1001,
  -1,
  0,
  2 ** 31 * 1000,
  2 ** 32 * 1000 - 1,
  2 ** 32 * 1000,
  2 ** 34 * 1000 - 1,
  2 ** 34 * 1000,
  8.64e15,
])("keeps the date at %d ms", (time) => {
  const packet = main.date(new Date(time));
  expect(hex(packet)).toBe(hex(encode([new Date(time)])));
  expect(main.readDate(packet)).toEqual([new Date(time)]);
});

it.each([3, 64, 65, 5000])("reads at a byteOffset, and copies %d bytes out of a Buffer", (size) => {
  for (const [header, read] of [
    [[0x91, 0xc5, size >> 8, size], main.readBlob],
    [[0, 0, size >> 8, size], main.readRawBlob],
  ]) {
    const input = Buffer.concat([Buffer.from([9, 9, 9, ...header]), Buffer.alloc(size, 7)]).subarray(3);
    const [copy] = read(input);
    input.fill(0);
    expect([...new Uint8Array(copy.buffer)]).toEqual(new Array(size).fill(7));
  }
});

describe("limits", () => {
  const nest = (levels) => (levels === 1 ? [] : [nest(levels - 1)]);

  it("values nest 512 levels and no more", () => {
    const packet = main.nested(nest(512));
    expect([main.readNested(packet), main.isNested(nest(512)), main.isNested(nest(513))]).toEqual([
      [nest(512)],
      true,
      false,
    ]);
    expect(failureOf(() => main.nested(nest(513))).code).toBe("too-deep");
    expect(failureOf(() => main.readNested(Uint8Array.of(0x91, ...packet))).code).toBe("too-deep");
    const loop = { kids: [] };
    loop.kids.push(loop);
    expect(failureOf(() => main.rawTree(loop)).code).toBe("too-deep");
  });

  it("a recursive union of look-alike members takes no exponential time", () => {
    const chain = (last) => Array.from({ length: 300 }).reduce((next) => ({ next, b: 1 }), last);
    expect(main.readVague(main.vague(chain({ a: 1 })))).toEqual([chain({ a: 1 })]);
    expect(main.isVague(chain({ next: 5 }))).toBe(false);
    expect(failureOf(() => main.readVague(encode([chain({ next: 5 })], { maxDepth: 400 }))).code).toBe(
      "wrong-type",
    );
  });

  it("huge claims, nested claims and deep nesting are refused under a 128 MB heap", () => {
    const script = `const hex = (text) => Buffer.from(text, "hex");
      const padded = (text) => Buffer.concat([hex(text), Buffer.alloc(2e6, 0xc1)]);
      const attempts = [
        ...["readList", "readFloats", "readNested"].map((name) => [name, hex("91ddffffffff")]),
        ["readMap", hex("91dfffffffff")], ["readText", hex("91dbffffffff")], ["readBlob", hex("91c6ffffffff")],
        ["readObject", hex("9181a178c9ffffffff01")], ["readRawList", hex("ffffffff")], ["readRawText", hex("ffffffff")],
        ["readNested", padded("91" + "dd001e0000".repeat(500))],
        ["readRawTree", padded("00070000".repeat(250))],
        ["readNested", Buffer.alloc(1e7, 0x91)],
        ["readObject", Buffer.concat([hex("9181a178"), Buffer.alloc(1e7, 0x91)])],
        ["readRawTree", hex("00000001".repeat(1e6))],
      ];
      const codes = attempts.map(([name, input]) => { try { main[name](input); } catch (error) { return error.code; } });
      console.log(JSON.stringify(codes));`;
    expect(isolated(["--max-old-space-size=128"], script)).toEqual([
      ...new Array(9).fill("truncated"),
      "malformed",
      "truncated",
      "too-deep",
      "too-deep",
      "too-deep",
    ]);
  });
});
