// What the lock says of two types, against what the generated writers and readers do with their values.
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { differenceOf } from "../../src/model/lock/difference.js";
import { parseType, printType } from "../../src/model/lock/notation.js";
import { readabilityOf } from "../../src/model/lock/readability.js";
import { programOf } from "../rules/lint.js";
import { hex } from "../support/bytes.js";
import { compileCodecs } from "../support/codecs.js";
import { IMPORTS } from "../support/compile.js";
import { createProject } from "../support/project.js";
import { randomPacketTypes, SEED } from "../support/random-types.js";
import { entriesOf } from "./lock-support.js";

const EDITS = [
  ...["u8", "i16", "u32", "f32", "f64", "i64", "number", "string"].map((to) => [
    /\b([uif]\d+|number|bigint|boolean)\b/,
    to,
  ]),
  [/"(\w+)": /, '"$1"?: '],
  [/\{ /, "{ extra: u8; "],
  [/\{ /, "{ extra?: u8; "],
  [/\bstring\b(?!,)/, "(string | null)"],
  [/ \| null/, ""],
  [/Record</, "Map<"],
  [/\]$/, ", u8?]"],
];

function packetsOf(types) {
  const directory = createProject({
    "main.ts":
      IMPORTS +
      types
        .map((type, index) => `export const f${index} = (value: ${type}) => pack<[${type}]>(value);`)
        .join("\n"),
  });
  const entries = entriesOf(programOf(directory, [join(directory, "main.ts")]), directory, "main.ts");
  return new Map(
    entries
      .filter(({ packet }) => packet.direction === "write")
      .map(({ packet, place }) => [types[place.owner.slice(1)], packet]),
  );
}

const attempt = (work) => {
  try {
    return [work()];
  } catch (error) {
    if (error.name !== "VariadicError") throw error;
    return [];
  }
};

test("its verdicts on random edits of random types hold for real values", () => {
  const pairs = randomPacketTypes(150).flatMap((type, index) => {
    const fitting = EDITS.filter(([from]) => from.test(type.source));
    const edited = type.source.replace(...fitting[(index * 7) % fitting.length]);
    return edited === type.source ? [] : [{ ...type, edited }];
  });
  const types = [...new Set(pairs.flatMap(({ source, edited }) => [source, edited]))];
  const [codecs, packets] = [compileCodecs(types), packetsOf(types)];
  const tally = { always: 0, sometimes: 0, never: 0, alike: 0 };
  for (const { source, edited, values } of pairs) {
    const [written, read] = [packets.get(source), packets.get(edited)];
    expect(printType(parseType(printType(written.type)))).toBe(printType(written.type));
    const samples = fc
      .sample(values, { seed: SEED, numRuns: 30 })
      .map((value) => codecs[source].write(value).slice());
    const results = samples.flatMap((bytes) => attempt(() => codecs[edited].read(bytes)));
    const verdict = readabilityOf(written, read);
    tally[verdict]++;
    if (verdict !== "sometimes")
      expect(results.length, `${source} as ${edited}`).toBe(verdict === "always" ? 30 : 0);
    if (differenceOf(written, read)) continue;
    tally.alike++;
    expect(results.map((value) => hex(codecs[edited].write(value)))).toEqual(
      samples.map((bytes) => hex(codecs[source].write(codecs[source].read(bytes)))),
    );
  }
  expect(Math.min(tally.always, tally.sometimes, tally.never)).toBeGreaterThan(10);
  expect(tally.alike).toBeGreaterThan(0);
});

test("a wide family of types that all refer to each other gives a short line", () => {
  const names = Array.from({ length: 40 }, (_, index) => `Node${index}`);
  const packetWith = (width) => {
    const nodes = names.map(
      (name, index) =>
        `interface ${name} { kind: ${index}; any: Any[]; next: ${names.at(index - 1)} | null; id: ${index === 20 ? width : "u8"} }`,
    );
    const directory = createProject({
      "main.ts": `${IMPORTS} type Any = ${names.join(" | ")}; ${nodes.join("\n")} export const send = (value: Any) => pack(value);`,
    });
    return entriesOf(programOf(directory, [join(directory, "main.ts")]), directory, "main.ts")[0].packet;
  };
  const [narrow, wide] = [packetWith("u8"), packetWith("u16")];
  const text = printType(narrow.type);
  expect(text.length).toBeLessThan(10_000);
  expect(differenceOf({ ...narrow, type: parseType(text) }, narrow)?.path).toBeUndefined();
  expect(differenceOf(narrow, wide)).toBeDefined();
  expect([readabilityOf(narrow, wide), readabilityOf(wide, narrow)]).toEqual(["always", "sometimes"]);
});
