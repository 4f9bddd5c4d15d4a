import { isDeepStrictEqual } from "node:util";
import { decode, encode } from "@msgpack/msgpack";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { failureOf, hex } from "../support/bytes.js";
import { run } from "../support/compile.js";
import { randomPacketTypes, SEED } from "../support/random-types.js";

const PEER = { useBigInt64: true };

function compileCodecs(sources) {
  const codecs = sources.map((source, index) => {
    const parameters = `...v: ${source}`;
    return `export const codec${index} = {
      write: (${parameters}) => pack(...v),
      forward: (${parameters}) => send(...v),
      into: (target: Uint8Array, ${parameters}) => packInto(target, 1, ...v),
      read: unpack<${source}>, readFrom: unpackFrom<${source}>, is: is<${source}>,
    };`;
  });
  const main = run(
    `const send = <T extends readonly unknown[]>(...v: Variadic<T>) => pack(...v);\n${codecs.join("\n")}`,
  );
  return sources.map((_, index) => main[`codec${index}`]);
}

function checkAgreement(codec, values, peerValues) {
  const packet = codec.write(...values);
  const same = (actual, expected) =>
    isDeepStrictEqual(actual, expected) || expect(actual).toStrictEqual(expected);
  same(codec.read(packet), values);
  same(decode(packet, PEER), peerValues);
  same(codec.read(encode(peerValues, PEER)), values);
  expect(hex(codec.forward(...values))).toBe(hex(packet));
  expect(codec.is(values)).toBe(true);

  const target = new Uint8Array(packet.length + 3).fill(0xee);
  expect(codec.into(target.subarray(0, -2), ...values)).toBe(packet.length + 1);
  expect(hex(target)).toBe(`ee${hex(packet)}eeee`);
  same(codec.readFrom(target, 1), [values, packet.length + 1]);
  expect(failureOf(() => codec.into(target.subarray(0, -3), ...values)).code).toBe("no-room");
  return packet;
}

describe("random types", () => {
  const types = randomPacketTypes(150);
  const codecs = compileCodecs(types.map(({ source }) => source));

  it.each(types.map((type, index) => [type.source.slice(0, 80), type, codecs[index]]))(
    "%s",
    (_, type, codec) => {
      const property = fc.property(type.values, fc.nat(), (values, cut) => {
        const packet = checkAgreement(codec, values, type.toPeer(values));
        expect(failureOf(() => codec.read(packet.subarray(0, cut % packet.length))).code).toBe("truncated");
      });
      fc.assert(property, { seed: SEED, numRuns: 25 });
    },
  );
});

describe("at the size boundaries, the bytes equal the peer's", () => {
  const entries = (size) => Array.from({ length: size }, (_, index) => [`k${index}`, index]);
  const padded = (size, character) => {
    const width = Buffer.byteLength(character);
    return character.repeat(Math.floor(size / width)) + "a".repeat(size % width);
  };
  const KINDS = [
    ["string", (size) => padded(size, "a")],
    ["string", (size) => padded(size, "é")],
    ["string", (size) => padded(size, "€")],
    ["string", (size) => padded(size, "😀")],
    ["Uint8Array", (size) => new Uint8Array(size).fill(size)],
    ["number[]", (size) => entries(size).map(([, value]) => value)],
    ["Set<string>", (size) => new Set(entries(size).map(([key]) => key)), Array.from],
    ["Record<string, number>", (size) => Object.fromEntries(entries(size))],
    ["Map<string, number>", (size) => new Map(entries(size)), Object.fromEntries],
  ];
  const codecs = compileCodecs([...KINDS.map(([source]) => `[${source}]`), "number[]"]);

  it.each(
    KINDS.map(([source, make, toPeer = (value) => value], index) => [source, make, toPeer, codecs[index]]),
  )("%s", (_, make, toPeer, codec) => {
    for (const size of [0, 15, 16, 31, 32, 255, 256, 65535, 65536]) {
      const value = make(size);
      expect(hex(checkAgreement(codec, [value], [toPeer(value)]))).toBe(hex(encode([toPeer(value)])));
    }
  });

  it("the number of values in a packet", () => {
    for (const size of [0, 15, 16, 255, 256]) {
      const values = new Array(size).fill(1);
      expect(hex(checkAgreement(codecs.at(-1), values, values))).toBe(hex(encode(values)));
    }
  });

  it("every integer form", () => {
    const edges = [5, 7, 8, 15, 16, 31, 32, 53]
      .flatMap((bits) => [2 ** bits, -(2 ** bits)])
      .flatMap((edge) => [edge - 1, edge, edge + 1]);
    const packet = codecs.at(-1).write(...edges);
    expect(hex(packet)).toBe(hex(encode(edges)));
    expect(codecs.at(-1).read(packet)).toEqual(edges);
  });
});
