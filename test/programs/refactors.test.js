import { expect, it } from "vitest";
import { SEED } from "../support/random-types.js";
import { generatePrograms } from "./generate.js";
import { addToTally, isWrong, outcomesOf } from "./outcomes.js";

const rows = await outcomesOf(generatePrograms(SEED, 400));
const tally = addToTally({}, rows);
const wrongAt = (...steps) => rows.filter((row) => steps.includes(row.step) && isWrong(row));

it("a refactor gives the same bytes or a build error, and in MessagePack the same values", () => {
  expect(wrongAt("refactor", "container")).toEqual([]);
  // Refusing every program would pass too.
  expect(tally["refactor, tspc, raw"]["same bytes"]).toBeGreaterThan(50);
  expect(tally["refactor, tspc, raw"]["build error"]).toBeGreaterThan(50);
  for (const step of ["refactor", "container"])
    expect(tally[`${step}, esbuild, raw`]).toEqual(tally[`${step}, tspc, raw`]);
});

it("an invalid value throws, wherever it is", () => {
  expect(wrongAt("invalid value")).toEqual([]);
  for (const format of ["msgpack", "raw"])
    expect(tally[`invalid value, tspc, ${format}`].throws).toBeGreaterThan(100);
});

it("a call through a declared signature gives the same arguments or bytes, also after a minifier", () => {
  expect(wrongAt("signature")).toEqual([]);
  for (const host of ["tspc", "esbuild", "terser", "esbuild --minify"]) {
    for (const format of ["msgpack", "raw"])
      expect(Object.keys(tally[`signature, ${host}, ${format}`]).sort()).toEqual([
        "same arguments",
        "same bytes",
      ]);
  }
});
