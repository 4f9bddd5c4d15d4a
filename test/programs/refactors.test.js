import { expect, it } from "vitest";
import { SEED } from "../support/random-types.js";
import { generatePrograms } from "./generate.js";
import { addToTally, isWrong, outcomesOf } from "./outcomes.js";

it("a refactor gives the same bytes or a build error, and in MessagePack the same values", async () => {
  const rows = await outcomesOf(generatePrograms(SEED, 400));
  expect(rows.filter(isWrong)).toEqual([]);
  const tally = addToTally({}, rows);
  // Refusing every program would pass too.
  expect(tally["tspc, raw"]["same bytes"]).toBeGreaterThan(50);
  expect(tally["tspc, raw"]["build error"]).toBeGreaterThan(50);
  expect(tally["esbuild, raw"]).toEqual(tally["tspc, raw"]);
});
