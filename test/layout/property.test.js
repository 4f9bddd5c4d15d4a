import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { failureOf, hex } from "../support/bytes.js";
import { run } from "../support/compile.js";
import { closed, RANDOM_LAYOUTS, randomLayoutTypes, sealed } from "../support/random-layouts.js";
import { SEED } from "../support/random-types.js";

const seed = Number(process.env.LAYOUT_SEED ?? SEED);
const types = randomLayoutTypes(Number(process.env.LAYOUT_TYPES ?? 80), seed);
const isLittle = (index) => index % 2 === 1;

const functionsFor = ({ source }, index) => {
  const wire = isLittle(index) ? "little" : "big";
  return `{
    write: (value: ${source}) => ${wire}.pack<[${source}]>(value),
    into: (target: Uint8Array, value: ${source}) => ${wire}.packInto<[${source}]>(target, 1, value),
    read: ${wire}.unpack<[${source}]>,
    readFrom: ${wire}.unpackFrom<[${source}]>,
  }`;
};
const GROUPS = { plain: types, closed: types.map(closed), sealed: types.map(sealed) };
const compiled = run(
  RANDOM_LAYOUTS +
    Object.entries(GROUPS)
      .map(([name, group]) => `export const ${name} = [${group.map(functionsFor).join(",\n")}];`)
      .join("\n") +
    `export const codecs = [${types.map(({ source }, index) => `${isLittle(index) ? "little" : "big"}.codec<${source}>()`).join(",\n")}];`,
);

function forEachValue(group, count, check) {
  for (const [index, type] of GROUPS[group].entries()) {
    for (const value of fc.sample(type.values, { seed, numRuns: count })) {
      const expected = Uint8Array.from(type.encode(value, isLittle(index)));
      try {
        check(compiled[group][index], value, expected);
      } catch (cause) {
        throw new Error(`${type.source} failed on ${hex(expected)}`, { cause });
      }
    }
  }
}

/** Each place in a short packet, and evenly spread ones in a long packet. */
const placesBelow = (count, most) =>
  Array.from({ length: Math.min(count, most) }, (_, index) =>
    Math.floor((index * count) / Math.min(count, most)),
  );

describe("random nestings of the wrappers", () => {
  it("hold each wrapper inside another type", () => {
    const all = types.map(({ source }) => source).join();
    for (const name of ["Framed", "Prefixed", "Tagged", "Padded", "Checksummed", "Counted", "Bits", "Custom"])
      expect(all).toMatch(
        new RegExp(`(Framed|Padded|Checksummed)<[[({ a-z:]*${name}<|, ${name}<|: ${name}<`),
      );
  });

  it("have the bytes of a separate encoder, and are read back", () => {
    forEachValue("plain", 20, ({ write, into, read }, value, expected) => {
      expect(hex(write(value))).toBe(hex(expected));
      expect(read(expected)).toStrictEqual([value]);
      const target = new Uint8Array(expected.length + 1).fill(0xee);
      expect([into(target, value), hex(target)]).toEqual([target.length, `ee${hex(expected)}`]);
    });
  });

  it("end where they should in a stream, and make every prefix truncated", () => {
    forEachValue("closed", 4, ({ read, readFrom }, value, expected) => {
      expect(readFrom(Uint8Array.of(1, ...expected, 1), 1)).toStrictEqual([[value], expected.length + 1]);
      for (const length of placesBelow(expected.length, 100)) {
        const { code, offset } = failureOf(() => read(expected.subarray(0, length)));
        expect([code, offset <= length]).toEqual(["truncated", true]);
      }
    });
  });

  it("go through a codec, and through a stream that is cut anywhere if they have an end of their own", async () => {
    for (const [index, { source, values, encode, isOpen }] of types.entries()) {
      const { encode: write, decode, decodeStream } = compiled.codecs[index];
      const samples = fc.sample(values, { seed, numRuns: 4 });
      const packets = samples.map((value) => Uint8Array.from(encode(value, isLittle(index))));
      expect(
        samples.map((value) => hex(write(value))),
        source,
      ).toEqual(packets.map(hex));
      expect(
        packets.map((packet) => decode(packet)),
        source,
      ).toStrictEqual(samples);
      if (isOpen) {
        expect(failureOf(() => decodeStream([])).code, source).toBe("wrong-type");
        continue;
      }
      const all = Buffer.concat(packets);
      const read = async (size, options) => {
        const chunks = Array.from({ length: Math.ceil(all.length / size) }, (_, at) =>
          all.subarray(at * size, (at + 1) * size),
        );
        const seen = [];
        for await (const value of decodeStream(chunks, options)) seen.push(value);
        return seen;
      };
      const maxSize = Math.max(...packets.map(({ length }) => length));
      for (const size of [1, 7, all.length])
        expect(await read(size, { maxSize }), source).toStrictEqual(samples);
      if (maxSize > 1)
        await expect(read(3, { maxSize: maxSize - 1 }), source).rejects.toMatchObject({ code: "too-large" });
    }
  });

  it("are malformed with any one bit flipped under a checksum", () => {
    forEachValue("sealed", 2, ({ read }, _, expected) => {
      for (const bit of placesBelow((expected.length - 2) * 8, 160)) {
        const damaged = expected.slice();
        damaged[2 + (bit >> 3)] ^= 1 << (bit % 8);
        expect(failureOf(() => read(damaged)).code).toBe("malformed");
      }
    });
  });
});
